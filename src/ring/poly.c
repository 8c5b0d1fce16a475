/* Arithmetic on the ring's polynomials. A product is estimated before it is made. */
#include "ring/ring.h"

/* One product may take this many operations on words, for each byte of the memory limit. */
#define WORK_PER_BYTE 16
/* FLINT multiplies dense polynomials in about this many operations for each word of the result. */
#define DENSE_WORK 200

ring_poly
ring_fmpq(ring_t r, const fmpq_t value)
{
    fmpq_mpoly_struct *const res = ring_new(r);

    fmpq_mpoly_set_fmpq(res, value, r->flint);
    return ring_finish(r, res);
}

ring_poly
ring_si(ring_t r, slong value)
{
    return ring_scale(r, r->one, value, 1);
}

ring_poly
ring_power_of(ring_t r, slong generator, slong exponent)
{
    fmpq_mpoly_struct *const res = ring_new(r);

    fmpq_mpoly_gen(res, generator, r->flint);
    fmpq_mpoly_pow_ui(res, res, (ulong) exponent, r->flint);
    return ring_finish(r, res);
}

ring_poly
ring_fmpq_poly(ring_t r, const fmpq_poly_t f, slong generator)
{
    fmpq_mpoly_struct *const res = ring_new(r);

    fmpq_mpoly_set_fmpq_poly(res, f, generator, r->flint);
    return ring_finish(r, res);
}

ring_poly
ring_fmpz_poly(ring_t r, const fmpz_poly_t f, slong generator)
{
    return ring_fmpq_poly(
        r,
        &(const fmpq_poly_struct){
            .coeffs = f->coeffs, .den = {1}, .alloc = f->alloc, .length = f->length},
        generator);
}

/* Whether a result of that many terms, each of that many bits, may be made. */
static int
fits(ring_t r, double terms, double bits)
{
    const double term_bits = bits + 64 + 8 * (double) r->size;

    BUDGET_CHECK(r->budget,
                 ctx_check_exact_size(terms * term_bits, "a value of this size", r->budget->ctx));
    return ring_is_ok(r);
}

static ring_poly
combine(ring_t r, ring_poly a, ring_poly b, int subtracts)
{
    fmpq_mpoly_struct *const res = ring_new(r);

    /* Over a common denominator, each term may grow by the other's content. */
    if (!fits(r, (double) (a->zpoly->length + b->zpoly->length),
              (double) (fmpq_height_bits(a->content) + fmpq_height_bits(b->content))))
        return r->one;
    if (subtracts)
        fmpq_mpoly_sub(res, a, b, r->flint);
    else
        fmpq_mpoly_add(res, a, b, r->flint);
    return ring_finish(r, res);
}

ring_poly
ring_add(ring_t r, ring_poly a, ring_poly b)
{
    return combine(r, a, b, 0);
}

ring_poly
ring_sub(ring_t r, ring_poly a, ring_poly b)
{
    return combine(r, a, b, 1);
}

ring_poly
ring_scale(ring_t r, ring_poly a, slong above, slong below)
{
    fmpq_mpoly_struct *const res = ring_new(r);

    fmpq_mpoly_scalar_mul_si(res, a, above, r->flint);
    fmpq_mpoly_scalar_div_si(res, res, below, r->flint);
    return ring_finish(r, res);
}

ring_poly
ring_reduce(ring_poly *quotient, ring_t r, ring_poly a, ring_poly divisor)
{
    const slong mark = ring_mark(r);
    fmpq_mpoly_struct *divisors[RING_MAX_SIZE], *quotients[RING_MAX_SIZE];
    slong degrees[RING_MAX_SIZE], count = 0;
    int is_needed = divisor != NULL;

    /* One relation may raise the powers of the generators after it. */
    fmpq_mpoly_degrees_si(degrees, a, r->flint);
    for (slong k = r->algebraic_start; k < r->size; k++)
    {
        is_needed |= degrees[k] >= ring_degree(r, r->generators[k].relation, k);
        if (is_needed)
            divisors[count++] = (fmpq_mpoly_struct *) r->generators[k].relation;
    }
    if (divisor != NULL)
        divisors[count++] = (fmpq_mpoly_struct *) divisor;
    if (quotient != NULL)
        *quotient = r->one;
    if (count == 0 || !ring_is_ok(r))
        return ring_is_ok(r) ? a : r->one;

    fmpq_mpoly_struct *const rest = ring_new(r);
    for (slong k = 0; k < count; k++)
        quotients[k] = ring_new(r);
    fmpq_mpoly_divrem_ideal(quotients, rest, a, divisors, count, r->flint);

    const ring_poly results[] = {ring_finish(r, rest),
                                 quotient != NULL ? ring_finish(r, quotients[count - 1]) : r->one};
    ring_keep(r, mark, results, 2);
    if (quotient != NULL)
        *quotient = results[1];
    return results[0];
}

/* The most terms that a product can have: one for each pair, or one for each monomial within its
   degrees. *dense counts the monomials within its degree in each generator. */
static double
count_terms(double *dense, ring_t r, ring_poly a, ring_poly b)
{
    const double total = (double) (fmpq_mpoly_total_degree_si(a, r->flint) +
                                   fmpq_mpoly_total_degree_si(b, r->flint));
    slong above[RING_MAX_SIZE], below[RING_MAX_SIZE];
    double simplex = 1, used = 0;

    fmpq_mpoly_degrees_si(above, a, r->flint);
    fmpq_mpoly_degrees_si(below, b, r->flint);
    *dense = 1;
    for (slong k = 0; k < r->size && ring_is_ok(r); k++)
    {
        const slong degree = above[k] + below[k];

        r->budget->status = ctx_check_range(degree, 0, LANDEN_MAX_DEGREE, "degree", r->budget->ctx);
        if (degree == 0)
            continue;
        used++;
        *dense = fmin(1e100, *dense * (double) (degree + 1));
        simplex = fmin(1e100, simplex * (total + used) / used);
    }
    return fmin(fmin(*dense, simplex), (double) a->zpoly->length * (double) b->zpoly->length);
}

ring_poly
ring_mul(ring_t r, ring_poly a, ring_poly b)
{
    if (!ring_is_ok(r))
        return r->one;
    if (ring_is_zero(r, a) || ring_equal(r, b, r->one))
        return a;
    if (ring_is_zero(r, b) || ring_equal(r, a, r->one))
        return b;

    const slong mark = ring_mark(r);
    const double bits = (double) (ring_bits(a) + ring_bits(b));
    double dense;
    const double terms = count_terms(&dense, r, a, b);
    const double work =
        (bits / 64 + 1 + (double) r->size / 8) *
        fmin((double) a->zpoly->length * (double) b->zpoly->length, DENSE_WORK * dense);
    fmpq_mpoly_struct *const res = ring_new(r);

    if (fits(r, terms, bits) && work > WORK_PER_BYTE * r->budget->ctx->max_memory)
        BUDGET_FAIL(r->budget, LANDEN_REASON_MEMORY,
                    "a product of %ld and %ld terms takes more work than the memory limit allows",
                    a->zpoly->length, b->zpoly->length);
    if (budget_spend(r->budget, work / TUNE_RING_SPEED))
        safe_fmpq_mpoly_mul(res, a, b, r->flint);
    return ring_keep_one(r, mark, ring_reduce(NULL, r, ring_finish(r, res), NULL));
}

ring_poly
ring_pow(ring_t r, ring_poly a, slong exponent)
{
    const slong mark = ring_mark(r);
    ring_poly res = r->one;

    for (slong bit = (slong) FLINT_BIT_COUNT((ulong) exponent) - 1; bit >= 0; bit--)
    {
        res = ring_mul(r, res, res);
        res = ring_keep_one(r, mark, (exponent >> bit) & 1 ? ring_mul(r, res, a) : res);
    }
    return res;
}

ring_poly
ring_derivative(ring_t r, ring_poly a, slong generator)
{
    fmpq_mpoly_struct *const res = ring_new(r);

    fmpq_mpoly_derivative(res, a, generator, r->flint);
    return ring_finish(r, res);
}

ring_poly
ring_coefficient(ring_t r, ring_poly a, slong generator, slong exponent)
{
    fmpq_mpoly_struct *const res = ring_new(r);

    fmpq_mpoly_get_coeff_vars_ui(res, a, &generator, &(const ulong){(ulong) exponent}, 1, r->flint);
    return ring_finish(r, res);
}

ring_poly
ring_lead(ring_t r, ring_poly a, slong generator)
{
    return ring_coefficient(r, a, generator, FLINT_MAX(0, ring_degree(r, a, generator)));
}

typedef struct
{
    fmpq_mpoly_univar_t terms; /* from the highest power */
    ring_poly u, v;
} substitution;

/* The terms from first up to end, as a form of degree high - low, by halves. */
static ring_poly
substitute_terms(ring_t r, const substitution *s, slong first, slong end, slong low, slong high)
{
    const slong mark = ring_mark(r), middle = (first + end) / 2;
    const slong split = fmpz_get_si(s->terms->exps + middle);
    ring_poly res;

    if (!ring_is_ok(r))
        return r->one;
    if (end - first == 1)
    {
        fmpq_mpoly_struct *const term = ring_new(r);

        fmpq_mpoly_set(term, s->terms->coeffs + first, r->flint);
        res = ring_mul(r, ring_pow(r, s->u, split - low), ring_pow(r, s->v, high - split));
        res = ring_mul(r, res, ring_finish(r, term));
    }
    else
    {
        const ring_poly upper = substitute_terms(r, s, first, middle, split + 1, high);
        const ring_poly lower = substitute_terms(r, s, middle, end, low, split);

        res = ring_mul(r, upper, ring_pow(r, s->u, split + 1 - low));
        res = ring_add(r, res, ring_mul(r, lower, ring_pow(r, s->v, high - split)));
    }
    return ring_keep_one(r, mark, res);
}

ring_poly
ring_substitute(ring_t r, ring_poly a, slong generator, slong degree, ring_poly u, ring_poly v)
{
    substitution s = {.u = u, .v = v};

    if (ring_is_zero(r, a))
        return a;
    fmpq_mpoly_univar_init(s.terms, r->flint);
    fmpq_mpoly_to_univar(s.terms, a, generator, r->flint);

    const ring_poly res = substitute_terms(r, &s, 0, s.terms->length, 0, degree);
    fmpq_mpoly_univar_clear(s.terms, r->flint);
    return res;
}

ring_poly
ring_reflect(ring_t r, ring_poly a)
{
    fmpq_mpoly_struct *const res = ring_new(r);

    fmpq_mpoly_set(res, a, r->flint);
    for (slong k = 0; k < res->zpoly->length; k++)
        if (fmpq_mpoly_get_term_var_exp_ui(res, k, RING_X, r->flint) % 2 == 1)
            fmpz_neg(res->zpoly->coeffs + k, res->zpoly->coeffs + k);
    fmpq_mpoly_reduce(res, r->flint);
    return ring_finish(r, res);
}

ring_poly
ring_real(ring_t r, ring_poly a)
{
    return ring_is_real(r, a) ? a : ring_coefficient(r, a, r->size - 1, 0);
}

ring_poly
ring_imaginary(ring_t r, ring_poly a)
{
    return ring_coefficient(r, a, r->size - 1, 1);
}

ring_poly
ring_conj(ring_t r, ring_poly a)
{
    const slong mark = ring_mark(r);
    return ring_keep_one(r, mark, ring_sub(r, ring_scale(r, ring_real(r, a), 2, 1), a));
}

int
ring_get_fmpz_poly(fmpz_poly_t res, ring_poly *factor, ring_t r, ring_poly a)
{
    fmpq_mpoly_struct *const quotient = ring_new(r);
    fmpq_mpoly_struct *const scaled = ring_new(r);
    const ring_poly lead = ring_lead(r, a, RING_X);

    fmpz_poly_zero(res);
    *factor = r->one;
    if (ring_is_zero(r, a))
        return 1;
    if (!ring_is_ok(r) || !fmpq_mpoly_divides(quotient, a, lead, r->flint) ||
        ring_first_generator(r, quotient, RING_Y) < r->size)
        return 0;
    fmpz_mpoly_get_fmpz_poly(res, quotient->zpoly, RING_X, r->flint->zctx);
    fmpq_mpoly_scalar_mul_fmpq(scaled, lead, quotient->content, r->flint);
    *factor = ring_finish(r, scaled);
    return 1;
}
