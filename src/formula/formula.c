/* The denominator is c |V|^2 for a monic V whose zeros lie below the line. Each factor gives its
   part of V by square roots, and a recurrence like Routh's gives the integral (Lemma 34). */
#include "formula/formula.h"

/* Each degree of the denominator may bring this many new roots and absolute values. */
#define GENERATORS_PER_DEGREE 3

static const char OTHER_SHAPE[] =
    "no formula is known for a denominator of this shape, whose factors must be quadratics, even "
    "quartics or of the form |H(ix)|^2";

static ring_poly
translate(ring_t r, const ring_t source, const slong *places, ring_poly a)
{
    fmpq_mpoly_struct *const res = ring_new(r);

    fmpq_mpoly_compose_fmpq_mpoly_gen(res, a, places, source->flint, r->flint);
    return ring_finish(r, res);
}

static void
require_domain(formula_job *j, const ring_generator *g)
{
    int is_strict;
    const ring_poly side = ring_domain(&is_strict, j->ring, g);

    if (side != NULL && ring_is_ok(j->ring))
    {
        formula_require_positive(j, ring_frac_of(j->ring, side));
        if (j->ring->budget->status == LANDEN_INVALID)
            ctx_fail(j->ring->budget->ctx, LANDEN_REASON_INVALID,
                     "a formula takes %.100s to be real, which it is not",
                     landen_constant_text(g->constant));
    }
    formula_require_nonzero(j, ring_frac_of(j->ring, g->argument.den));
}

/* Gives the job's ring a free copy of each generator, and returns the copy of f. */
static ring_frac
copy_generators(formula_job *j, const ring_t source, ring_frac f)
{
    ring_struct *const r = j->ring;
    slong places[RING_MAX_SIZE] = {RING_X, RING_Y};

    ring_pi(r);
    for (slong k = RING_FIRST_FREE; k < source->size - 1; k++)
    {
        const ring_generator *const g = source->generators + k;
        const constant_data *const own = g->constant->data;
        const ring_generator copy = {.kind = g->kind, .function = g->function, .index = g->index};

        if (own != NULL)
            places[k] = ring_first_generator(
                r, ring_generator_get(r, own->tree, own->root, copy, NULL), RING_X);
    }
    places[source->size - 1] = r->size - 1;
    for (slong k = RING_FIRST_FREE; k < source->size - 1 && ring_is_ok(r); k++)
    {
        const ring_generator *const g = source->generators + k;

        if (g->argument.num == NULL)
            continue;

        const ring_frac argument = {ring_pin(translate(r, source, places, g->argument.num)),
                                    ring_pin(translate(r, source, places, g->argument.den))};
        r->generators[places[k]].argument = argument;
        if (!ring_has_value(g))
            require_domain(j, r->generators + places[k]);
    }
    return ring_is_ok(r) ? (ring_frac){translate(r, source, places, f.num),
                                       translate(r, source, places, f.den)}
                         : ring_frac_of(r, r->one);
}

static ring_frac
cancelled(formula_job *j, ring_frac a)
{
    BUDGET_CHECK(j->ring->budget,
                 ctx_progress("looking for a formula", 0, 0, j->ring->budget->ctx));
    formula_cofactors(&a.num, &a.den, j);

    const ring_poly content = ring_fmpq(j->ring, a.den->content);
    return (ring_frac){ring_divide_exactly(j->ring, a.num, content),
                       ring_divide_exactly(j->ring, a.den, content)};
}

/* For fractions whose denominators have no x. */
static ring_frac
remainder_of(formula_job *j, ring_frac a, ring_frac b)
{
    ring_struct *const r = j->ring;
    const slong degree = ring_degree(r, b.num, RING_X);
    ring_poly divisor = b.num, lead = ring_lead(r, divisor, RING_X);

    formula_cofactors(&divisor, &lead, j);

    const slong mark = ring_mark(r);
    while (ring_is_ok(r) && ring_degree(r, a.num, RING_X) >= degree)
    {
        const ring_poly term =
            ring_mul(r, ring_lead(r, a.num, RING_X),
                     ring_power_of(r, RING_X, ring_degree(r, a.num, RING_X) - degree));

        a = (ring_frac){ring_sub(r, ring_mul(r, a.num, lead), ring_mul(r, divisor, term)),
                        ring_mul(r, a.den, lead)};
        a = ring_keep_frac(r, mark, cancelled(j, a));
    }
    return a;
}

static ring_frac
lead_of(ring_t r, ring_frac a)
{
    return (ring_frac){ring_lead(r, a.num, RING_X), a.den};
}

/* The integral of B/|V|^2 over pi. With B = 0, it requires instead that V's zeros lie below the
 * line. */
static ring_frac
recur(formula_job *j, ring_frac B, ring_frac V)
{
    ring_struct *const r = j->ring;
    const int is_test = ring_is_zero(r, B.num);
    ring_frac P = {ring_real(r, V.num), V.den}, Q = {ring_imaginary(r, V.num), V.den};
    const slong mark = ring_mark(r);

    for (slong degree = ring_degree(r, P.num, RING_X); ring_is_ok(r); degree--)
    {
        if (ring_degree(r, Q.num, RING_X) != degree - 1)
            BUDGET_FAIL(r->budget, LANDEN_REASON_INVALID, "%s", OTHER_SHAPE);
        else if (is_test)
            formula_require_positive(j, lead_of(r, Q));
        B = remainder_of(j, B, P);
        if (degree == 1 || !ring_is_ok(r))
            break;

        const ring_frac next = ring_frac_scale(r, remainder_of(j, P, Q), -1, 1);
        P = Q;
        Q = next;
        ring_keep(r, mark, (const ring_poly[]){B.num, B.den, P.num, P.den, Q.num, Q.den}, 6);
    }
    return cancelled(
        j, (ring_frac){ring_mul(r, B.num, ring_mul(r, P.den, Q.den)),
                       ring_mul(r, B.den, ring_mul(r, ring_lead(r, P.num, RING_X), Q.num))});
}

static ring_frac
monic_coefficient(ring_t r, ring_poly a, slong exponent)
{
    return (ring_frac){ring_coefficient(r, a, RING_X, exponent), ring_lead(r, a, RING_X)};
}

static ring_frac
times_poly(ring_t r, ring_frac a, ring_poly b)
{
    return (ring_frac){ring_mul(r, a.num, b), a.den};
}

/* x^2 + bx + c has the part x + (b + i sqrt(4c - b^2))/2. */
static ring_frac
quadratic_part(formula_job *j, ring_poly a)
{
    ring_struct *const r = j->ring;
    const ring_frac b = monic_coefficient(r, a, 1), c = monic_coefficient(r, a, 0);
    const ring_poly gap =
        ring_sub(r, ring_scale(r, ring_mul(r, c.num, c.den), 4, 1), ring_mul(r, b.num, b.num));

    const slong doubts = j->doubted_count;

    /* A positive gap makes c nonzero, but must not stand in for a condition that it rests on. */
    formula_require_positive(j, ring_frac_of(r, gap));
    if (!ring_is_zero(r, b.num) && j->doubted_count == doubts)
        formula_know_nonzero(j, ring_mul(r, c.num, c.den));

    const ring_frac root = formula_positive_root(j, (ring_frac){gap, ring_mul(r, c.den, c.den)});
    return ring_frac_add(r, ring_frac_of(r, ring_power_of(r, RING_X, 1)),
                         ring_frac_scale(r, ring_frac_add(r, b, times_poly(r, root, r->i)), 1, 2));
}

/* Whether a is the square of a fraction, and then one of the two. */
static int
get_square_root(ring_frac *res, ring_t r, ring_frac a)
{
    fmpq_mpoly_struct *const root = ring_new(r);
    const int is_square = safe_fmpq_mpoly_sqrt(root, ring_mul(r, a.num, a.den), r->flint);

    *res = (ring_frac){ring_finish(r, root), a.den};
    return is_square;
}

/* Whether the first or the last term is positive. Each of the two prevails for some values. */
static int
looks_positive(ring_poly a)
{
    const int sign = fmpq_sgn(a->content);
    return sign > 0 || (sign < 0 && fmpz_sgn(a->zpoly->coeffs + a->zpoly->length - 1) < 0);
}

/* x^4 + bx^2 + c has the part x^2 + iux - v, where v^2 = c and u^2 = b + 2v. If a rational v that
 * looks positive makes u rational too, as in |H(ix)|^2, it is required to be positive. */
static ring_frac
quartic_part(formula_job *j, ring_poly a)
{
    ring_struct *const r = j->ring;
    const ring_frac b = monic_coefficient(r, a, 2), c = monic_coefficient(r, a, 0);
    ring_frac v, u;
    int is_rational = 0;

    if (ring_frac_has_symbol(r, c) && get_square_root(&v, r, c))
        for (int k = 0; k < 2 && !is_rational; k++)
        {
            v = ring_frac_scale(r, v, -1, 1);
            is_rational = looks_positive(ring_mul(r, v.num, v.den)) &&
                          get_square_root(&u, r, ring_frac_add(r, b, ring_frac_scale(r, v, 2, 1)));
        }
    formula_require_positive(j, is_rational ? v : c);
    if (!is_rational)
        v = formula_positive_root(j, c);
    u = ring_frac_add(r, b, ring_frac_scale(r, v, 2, 1));
    u = (ring_frac){formula_replace_powers(r, ring_mul(r, u.num, u.den)),
                    formula_replace_powers(r, ring_mul(r, u.den, u.den))};
    formula_require_positive(j, u);
    u = times_poly(r, formula_positive_root(j, u), ring_mul(r, r->i, ring_power_of(r, RING_X, 1)));
    return ring_frac_sub(r, ring_frac_add(r, ring_frac_of(r, ring_power_of(r, RING_X, 2)), u), v);
}

/* a(sign i x) */
static ring_poly
rotate(ring_t r, ring_poly a, slong sign)
{
    return ring_substitute(r, a, RING_X, ring_degree(r, a, RING_X),
                           ring_mul(r, ring_scale(r, r->i, sign, 1), ring_power_of(r, RING_X, 1)),
                           r->one);
}

/* Whether the two leading coefficients have, or look as if they had, the same sign. */
static int
may_be_stable(ring_t r, ring_poly h)
{
    const ring_frac next = monic_coefficient(r, h, ring_degree(r, h, RING_X) - 1);

    return ring_frac_has_symbol(r, next)
               ? fmpq_sgn(next.num->content) == fmpq_sgn(next.den->content)
               : ring_sign(r, next) > 0;
}

/* An even a with a(is) = h(s) h(-s) has the part h(-ix), made monic, if h is stable. */
static ring_frac
filter_part(formula_job *j, ring_poly a)
{
    ring_struct *const r = j->ring;
    ring_factors f = formula_factor(j, ring_frac_of(r, rotate(r, a, 1)));
    const int is_pair =
        f.count == 2 && ring_degree(r, f.bases[0], RING_X) == ring_degree(r, f.bases[1], RING_X);
    const ring_poly h = !is_pair ? r->one : f.bases[!may_be_stable(r, f.bases[0])];
    const ring_poly part = rotate(r, h, -1);
    const ring_frac res = ring_frac_realise(r, (ring_frac){part, ring_lead(r, part, RING_X)});
    const ring_frac monic = {a, ring_lead(r, a, RING_X)};

    ring_factors_clear(&f);
    if (!ring_is_zero(r,
                      ring_frac_sub(r, ring_frac_mul(r, res, ring_frac_conj(r, res)), monic).num))
        BUDGET_FAIL(r->budget, LANDEN_REASON_INVALID, "%s", OTHER_SHAPE);
    recur(j, ring_frac_of(r, r->zero), cancelled(j, res));
    return res;
}

static ring_frac
lower_part(formula_job *j, ring_poly a)
{
    ring_struct *const r = j->ring;
    const slong degree = ring_degree(r, a, RING_X);

    if (degree == 2)
        return quadratic_part(j, a);
    if (degree % 2 == 0 && ring_is_real(r, rotate(r, a, 1)))
        return degree == 4 ? quartic_part(j, a) : filter_part(j, a);
    BUDGET_FAIL(r->budget, LANDEN_REASON_INVALID, "%s", OTHER_SHAPE);
    return ring_frac_of(r, r->one);
}

static ring_frac
integrate(formula_job *j, ring_frac f)
{
    ring_struct *const r = j->ring;
    ring_frac V = ring_frac_of(r, r->one);

    formula_require_nonzero(j, ring_frac_of(r, f.den));
    f = cancelled(j, f);
    if (ring_is_zero(r, f.num))
        return f;

    ring_factors factors = formula_factor(j, ring_frac_of(r, f.den));
    for (slong k = 0; k < factors.count && ring_is_ok(r); k++)
        if (ring_degree(r, factors.bases[k], RING_X) > 0)
        {
            const ring_frac part = cancelled(j, lower_part(j, factors.bases[k]));
            V = cancelled(
                j,
                ring_frac_mul(r, V, ring_frac_pow(r, part, &(const fmpz){factors.exponents[k]})));
        }
    ring_factors_clear(&factors);

    const ring_poly lead = ring_lead(r, f.den, RING_X);
    formula_require_nonzero(j, ring_frac_of(r, lead));
    f = recur(j, ring_frac_of(r, f.num), V);
    return cancelled(j, (ring_frac){ring_mul(r, f.num, ring_pi(r).num), ring_mul(r, f.den, lead)});
}

void
formula_result_clear(formula_result *res)
{
    flint_free(res->text);
    for (slong k = 0; k < res->condition_count; k++)
        flint_free(res->conditions[k]);
    flint_free(res->conditions);
}

landen_status
formula_find(formula_result *res, const ring_t source, ring_frac f)
{
    const slong size = source->free_end + source->size - source->algebraic_start + 8 +
                       GENERATORS_PER_DEGREE * ring_degree(source, f.den, RING_X);
    formula_job j = {.positive = NULL};

    *res = (formula_result){NULL, NULL, 0};
    budget_start_stage(source->budget, TUNE_FORMULA_SHARE);
    ring_init(j.ring, FLINT_MIN(size, RING_MAX_SIZE), source->budget);

    const ring_frac value = integrate(&j, copy_generators(&j, source, f));
    if (j.ring->budget->status == LANDEN_OK)
        formula_write(res, &j, value);

    const landen_status status = j.ring->budget->status;
    flint_free(j.positive);
    flint_free(j.nonzero);
    flint_free(j.doubted);
    ring_clear(j.ring);
    return status;
}
