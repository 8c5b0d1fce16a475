/* Common factors over the field of the algebraic generators. A factor that is missed can only leave
   a question undecided: a fraction keeps its value, and balls confirm every pole. */
#include "ring/ring.h"

#include <flint/nmod_poly_factor.h>

#define FIRST_PRIME (UWORD(1) << 40)
#define MAX_PRIMES 5000

/* Values of the generators modulo a prime that meet the relations. */
typedef struct
{
    ring_struct *r;
    double last_work;
    nmod_t prime; /* 0 if there is none */
    ulong values[RING_MAX_SIZE];
} gcd_search;

/* A multiple of a's image, as a polynomial in one generator. Returns whether its degree is kept. */
static int
get_image(nmod_poly_t res, const gcd_search *s, ring_poly a, slong generator)
{
    ulong exponents[RING_MAX_SIZE];

    for (slong term = 0; term < a->zpoly->length; term++)
    {
        ulong value = fmpz_fdiv_ui(a->zpoly->coeffs + term, s->prime.n);

        fmpq_mpoly_get_term_exp_ui(exponents, a, term, s->r->flint);
        for (slong k = 0; k < s->r->size; k++)
            if (k != generator && exponents[k] > 0)
                value =
                    nmod_mul(value, nmod_pow_ui(s->values[k], exponents[k], s->prime), s->prime);

        const slong power = (slong) exponents[generator];
        nmod_poly_set_coeff_ui(res, power,
                               nmod_add(value, nmod_poly_get_coeff_ui(res, power), s->prime));
    }
    return nmod_poly_degree(res) == ring_degree(s->r, a, generator);
}

static int
solve_relation(gcd_search *s, slong generator)
{
    nmod_poly_factor_t roots;
    nmod_poly_t image;

    nmod_poly_factor_init(roots);
    nmod_poly_init(image, s->prime.n);
    if (get_image(image, s, s->r->generators[generator].relation, generator))
        nmod_poly_roots(roots, image, 0);

    const int is_solved = roots->num > 0;
    if (is_solved)
        s->values[generator] = nmod_neg(roots->p->coeffs[0], s->prime);
    nmod_poly_factor_clear(roots);
    nmod_poly_clear(image);
    return is_solved;
}

static void
start_search(gcd_search *s, ring_t r)
{
    ulong prime = FIRST_PRIME;

    *s = (gcd_search){.r = r, .last_work = r->budget->spent + TUNE_GCD_WORK};
    for (int attempt = 0; attempt < MAX_PRIMES; attempt++)
    {
        slong k = r->size - 1;

        nmod_init(&s->prime, prime = n_nextprime(prime, 0));
        while (k >= r->algebraic_start && solve_relation(s, k))
            k--;
        if (k >= r->algebraic_start)
            continue;
        for (; k >= 0; k--)
            s->values[k] = nmod_pow_ui((ulong) k + 2, 1000003, s->prime);
        return;
    }
    s->prime.n = 0;
}

/* Whether the images show that no common factor has this generator. */
static int
are_plainly_coprime(const gcd_search *s, ring_poly a, ring_poly b, slong generator)
{
    nmod_poly_t f, g;

    if (s->prime.n == 0)
        return 0;
    nmod_poly_init(f, s->prime.n);
    nmod_poly_init(g, s->prime.n);

    const int keeps_degrees = get_image(f, s, a, generator) && get_image(g, s, b, generator);
    nmod_poly_gcd(f, f, g);
    const int are_coprime = keeps_degrees && f->length == 1;
    nmod_poly_clear(f);
    nmod_poly_clear(g);
    return are_coprime;
}

static int
may_go_on(const gcd_search *s)
{
    return ring_is_ok(s->r) && s->r->budget->spent < s->last_work;
}

static ring_poly
make_monic(ring_t r, ring_poly a)
{
    return ring_mul(r, a, ring_field_inverse(r, ring_field_lead(r, a)));
}

ring_poly
ring_divide(ring_t r, ring_poly a, ring_poly divisor)
{
    const slong mark = ring_mark(r);
    const ring_poly unit = ring_field_inverse(r, ring_field_lead(r, divisor));
    ring_poly quotient = a;

    if (ring_first_generator(r, divisor, RING_X) < r->algebraic_start &&
        !ring_is_zero(r, ring_reduce(&quotient, r, a, ring_mul(r, divisor, unit))))
        return NULL;
    return ring_keep_one(r, mark, ring_mul(r, ring_reduce(NULL, r, quotient, NULL), unit));
}

ring_poly
ring_divide_exactly(ring_t r, ring_poly a, ring_poly divisor)
{
    const ring_poly quotient = ring_divide(r, a, divisor);

    if (quotient == NULL)
        BUDGET_FAIL(r->budget, LANDEN_REASON_ERROR, "an exact division left a remainder");
    return quotient != NULL ? quotient : r->one;
}

static ring_poly find_gcd(const gcd_search *s, ring_poly a, ring_poly b);

/* The gcd of common and the coefficients of a. */
static ring_poly
content(const gcd_search *s, ring_poly common, ring_poly a, slong generator)
{
    ring_struct *const r = s->r;
    const slong mark = ring_mark(r);

    for (slong k = ring_degree(r, a, generator); k >= 0 && !ring_equal(r, common, r->one); k--)
        common = ring_keep_one(r, mark, find_gcd(s, common, ring_coefficient(r, a, generator, k)));
    return common;
}

static ring_poly
primitive_part(const gcd_search *s, ring_poly a, slong generator)
{
    return make_monic(s->r, ring_divide_exactly(s->r, a, content(s, s->r->zero, a, generator)));
}

static ring_poly
pseudo_remainder(const gcd_search *s, ring_poly a, ring_poly b, slong generator)
{
    ring_struct *const r = s->r;
    const ring_poly lead = ring_lead(r, b, generator);
    const slong mark = ring_mark(r), degree = ring_degree(r, b, generator);

    while (may_go_on(s) && ring_degree(r, a, generator) >= degree)
    {
        const ring_poly term =
            ring_mul(r, ring_lead(r, a, generator),
                     ring_power_of(r, generator, ring_degree(r, a, generator) - degree));
        a = ring_keep_one(r, mark, ring_sub(r, ring_mul(r, a, lead), ring_mul(r, b, term)));
    }
    return a;
}

/* The part of the gcd that has the generator. */
static ring_poly
euclid(const gcd_search *s, ring_poly a, ring_poly b, slong generator)
{
    ring_struct *const r = s->r;
    const slong mark = ring_mark(r);

    while (may_go_on(s) && ring_degree(r, b, generator) > 0)
    {
        const ring_poly divisor = primitive_part(s, b, generator);

        b = pseudo_remainder(s, a, divisor, generator);
        a = divisor;
        ring_keep(r, mark, (const ring_poly[]){a, b}, 2);
    }
    return may_go_on(s) && ring_is_zero(r, b) ? a : r->one;
}

static int
is_rational(const ring_t r, ring_poly a)
{
    return ring_first_generator(r, a, r->algebraic_start) == r->size;
}

static ring_poly
formal_gcd(ring_t r, ring_poly a, ring_poly b)
{
    fmpq_mpoly_struct *const res = ring_new(r);
    return ring_is_ok(r) && fmpq_mpoly_gcd(res, a, b, r->flint) ? ring_finish(r, res) : r->one;
}

static ring_poly
find_gcd(const gcd_search *s, ring_poly a, ring_poly b)
{
    ring_struct *const r = s->r;
    const slong first = ring_first_generator(r, a, RING_X);
    const slong second = ring_first_generator(r, b, RING_X);

    if (ring_is_zero(r, a) || ring_is_zero(r, b))
        return ring_is_zero(r, a) ? b : a;
    if (FLINT_MAX(first, second) >= r->algebraic_start || !may_go_on(s))
        return r->one;
    if (is_rational(r, a) && is_rational(r, b))
        return formal_gcd(r, a, b);
    if (first != second)
        return first < second ? content(s, b, a, first) : content(s, a, b, second);

    const ring_poly common = content(s, content(s, r->zero, a, first), b, first);
    return are_plainly_coprime(s, a, b, first) ? common
                                               : ring_mul(r, common, euclid(s, a, b, first));
}

ring_poly
ring_gcd(ring_t r, ring_poly a, ring_poly b)
{
    const slong mark = ring_mark(r);
    gcd_search s;

    if (is_rational(r, a) && is_rational(r, b))
        return formal_gcd(r, a, b);
    start_search(&s, r);
    return ring_keep_one(r, mark, make_monic(r, find_gcd(&s, a, b)));
}

void
ring_cofactors(ring_poly *a, ring_poly *b, ring_t r)
{
    const ring_poly common = formal_gcd(r, *a, *b);
    ring_poly *const both[] = {a, b};

    for (int k = 0; k < 2 && !ring_equal(r, common, r->one); k++)
    {
        fmpq_mpoly_struct *const quotient = ring_new(r);

        if (!fmpq_mpoly_divides(quotient, *both[k], common, r->flint))
            BUDGET_FAIL(r->budget, LANDEN_REASON_ERROR, "FLINT gave a common factor that is none");
        *both[k] = ring_finish(r, quotient);
    }
}

ring_frac
ring_cancel(ring_t r, ring_frac a)
{
    const slong mark = ring_mark(r);

    ring_cofactors(&a.num, &a.den, r);
    if (!is_rational(r, a.num) || !is_rational(r, a.den))
    {
        const ring_poly common = ring_gcd(r, a.num, a.den);
        a = (ring_frac){ring_divide_exactly(r, a.num, common),
                        ring_divide_exactly(r, a.den, common)};
    }
    return ring_keep_frac(r, mark, ring_frac_make(r, a.num, a.den));
}

/* Musser's algorithm. Whatever divisors the gcds find, a stays the product of the factors so far,
   of distinct^exponent and of repeated. */
ring_factors
ring_squarefree(ring_t r, ring_poly a)
{
    const size_t room = (size_t) ring_degree(r, a, RING_X) + 1;
    ring_poly *const factors = flint_malloc(room * sizeof(ring_poly));
    slong *const exponents = flint_malloc(room * sizeof(slong));
    const slong mark = ring_mark(r);
    ring_poly repeated = ring_gcd(r, a, ring_derivative(r, a, RING_X));
    ring_poly distinct = ring_divide_exactly(r, a, repeated), rest = r->one;
    slong count = 0;

    for (slong exponent = 1; ring_degree(r, distinct, RING_X) > 0 && ring_is_ok(r); exponent++)
    {
        const ring_poly next = ring_gcd(r, distinct, repeated);
        const ring_poly factor = ring_divide_exactly(r, distinct, next);

        if (ring_degree(r, factor, RING_X) > 0)
        {
            factors[count] = ring_pin(factor);
            exponents[count++] = exponent;
        }
        else
            rest = ring_mul(r, rest, ring_pow(r, factor, exponent));
        repeated = ring_divide_exactly(r, repeated, next);
        distinct = next;
        if (ring_degree(r, distinct, RING_X) == 0)
            rest = ring_mul(r, rest, ring_pow(r, distinct, exponent + 1));
        ring_keep(r, mark, (const ring_poly[]){repeated, distinct, rest}, 3);
    }
    factors[count] = ring_degree(r, a, RING_X) > 0 ? ring_mul(r, rest, repeated) : a;
    exponents[count] = 1;
    return (ring_factors){r->one, factors, exponents, count + 1};
}

void
ring_factors_clear(ring_factors *f)
{
    flint_free(f->bases);
    flint_free(f->exponents);
}
