/* What can be said about convergence while parameters have no value. */
#include "api/answer.h"
#include "poles/pole.h"

/* A longer condition would not fit a message, and is put in words. */
#define LONGEST_QUOTED_CONDITION 100

/* Whether the generators of a, below end, are only parameters and pi. Those have no relation. */
static int
is_generic(const ring_t r, ring_poly a, slong end)
{
    for (slong k = RING_FIRST_FREE; (k = ring_first_generator(r, a, k)) < end; k++)
        if (k >= r->free_end || r->generators[k].argument.num != NULL)
            return 0;
    return 1;
}

/* Searches the factor of den that no parameter moves. */
static landen_status
find_fixed_pole(pole_t pole, ring_t r, ring_poly den)
{
    fmpq_mpoly_struct *const fixed = ring_new(r);
    landen_status status = LANDEN_OK;
    slong generators[RING_MAX_SIZE];
    fmpz_poly_t poly;
    ring_poly factor;

    for (slong k = RING_FIRST_FREE; k < r->free_end; k++)
        generators[k - RING_FIRST_FREE] = k;
    fmpz_poly_init(poly);
    if (fmpq_mpoly_content_vars(fixed, den, generators, r->free_end - RING_FIRST_FREE, r->flint) &&
        ring_get_fmpz_poly(poly, &factor, r, ring_finish(r, fixed)) && poly->length > 1)
        status = pole_search_fully(pole, poly, NULL, NULL, r->budget->ctx);
    fmpz_poly_clear(poly);
    return status;
}

/* Whether some values of the parameters might make a vanish. */
static int
may_vanish(ring_t r, ring_poly a)
{
    return ring_has_symbol(r, a) && !ring_is_plainly_positive(r, a) &&
           !ring_is_plainly_positive(r, ring_scale(r, a, -1, 1));
}

/* Adds an exception to the message: that a is 0, or else the given words if a is NULL. */
static void
add_exception(int *count, ring_t r, ring_poly a, const char *words)
{
    const char *const joint = (*count)++ == 0 ? ", unless" : " or";
    tree_t tree;

    tree_init(tree);

    char *const text =
        expr_short_text(tree, a != NULL ? ring_expr_positive_first(tree, r, a) : NO_NODE,
                        ring_style(r), LONGEST_QUOTED_CONDITION);
    tree_clear(tree);
    if (text != NULL)
        ctx_extend_message(r->budget->ctx, "%s %s = 0", joint, text);
    else
        ctx_extend_message(r->budget->ctx, "%s %s", joint, words);
    flint_free(text);
}

static void
describe_infinity(ring_t r, ring_frac f, const char *variable)
{
    const ring_poly lead = ring_lead(r, f.num, RING_X);
    const slong decay = ring_degree(r, f.den, RING_X) - ring_degree(r, f.num, RING_X);
    int count = 0;

    if (!may_vanish(r, lead) && !may_vanish(r, ring_lead(r, f.den, RING_X)))
    {
        pole_describe(&(const pole_struct){.order = 2 - decay, .at_infinity = 1}, variable,
                      r->budget->ctx);
        return;
    }
    ctx_fail(r->budget->ctx, LANDEN_REASON_DIVERGES,
             "the integral diverges at infinity, where the integrand must fall at least "
             "like %s^-2",
             variable);
    if (may_vanish(r, lead))
        add_exception(&count, r, lead, "the numerator's leading coefficient is 0");
}

/* For a pole that no parameter moves, or else for a denominator of odd degree. */
static void
describe_real_zero(ring_t r, ring_frac f, const pole_struct *fixed, const char *variable)
{
    const int has_x = ring_degree(r, f.num, RING_X) > 0;
    int count = 0;

    if (fixed != NULL)
        pole_describe(fixed, variable, r->budget->ctx);
    else
        ctx_fail(r->budget->ctx, LANDEN_REASON_DIVERGES,
                 "the integral diverges: a real denominator of odd degree has a real zero");
    if (fixed == NULL && may_vanish(r, ring_lead(r, f.den, RING_X)))
        add_exception(&count, r, ring_lead(r, f.den, RING_X), "its leading coefficient is 0");
    if (may_vanish(r, f.num) || (has_x && fixed == NULL && !ring_is_plainly_positive(r, f.num)))
        add_exception(&count, r, has_x ? NULL : f.num, "the numerator is 0 there too");
}

/* Whether a is a generic polynomial, perhaps times one term that has functions of parameters. */
static int
is_generic_but_for_a_factor(ring_t r, ring_poly a)
{
    fmpq_mpoly_struct *const common = ring_new(r);

    fmpq_mpoly_term_content(common, a, r->flint);

    const ring_poly factor = ring_finish(r, common);
    for (slong k = RING_FIRST_FREE; (k = ring_first_generator(r, factor, k)) < r->free_end; k++)
        if (ring_has_value(r->generators + k) && !ring_is_nonzero(r, ring_power_of(r, k, 1)))
            return 0;
    return ring_is_real(r, factor) && is_generic(r, ring_divide_exactly(r, a, factor), r->size);
}

static landen_status
check_real_zeros(ring_t r, ring_frac f, const char *variable)
{
    pole_t pole;

    f = ring_cancel(r, f);
    pole_init(pole);

    landen_status status = find_fixed_pole(pole, r, f.den);
    const int is_fixed = status == LANDEN_DIVERGES;
    if (status == LANDEN_OK && ring_degree(r, f.den, RING_X) % 2 == 1)
        status = LANDEN_DIVERGES;
    if (status == LANDEN_DIVERGES && ring_is_ok(r))
        describe_real_zero(r, f, is_fixed ? pole : NULL, variable);
    pole_clear(pole);
    return status;
}

void
answer_check_shape(problem_struct *p, ring_frac f, int is_half_line)
{
    const char *const variable = p->variable;
    ring_struct *const r = p->ring;
    const slong decay = ring_degree(r, f.den, RING_X) - ring_degree(r, f.num, RING_X);
    const int is_in_x =
        p->interval->chart == CHART_PLAIN && (is_half_line || interval_is_line(p->interval));
    landen_status status = LANDEN_OK;

    if (ring_is_zero(r, f.num) || !ring_is_ok(r))
        return;
    if (decay < 2 && !is_generic(r, ring_lead(r, f.num, RING_X), r->algebraic_start))
        BUDGET_FAIL(
            r->budget, LANDEN_REASON_UNDECIDED,
            "cannot tell whether the integrand falls like %s^-2: that depends on a relation "
            "between its constants or parameters",
            variable);
    else if (decay < 2)
    {
        describe_infinity(r, f, variable);
        status = LANDEN_DIVERGES;
    }
    else if (problem_first_symbol(p) != NULL && is_generic(r, f.den, r->size) &&
             is_generic_but_for_a_factor(r, f.num))
        status = check_real_zeros(r, f, variable);
    if (status == LANDEN_DIVERGES && !is_in_x)
        ctx_fail(r->budget->ctx, LANDEN_REASON_DIVERGES,
                 "the integral diverges for almost all values of its parameters");
    BUDGET_CHECK(r->budget, status);
}
