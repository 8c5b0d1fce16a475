/* The judge of claims. Balls can refute a claim; only algebra can prove one (Lemma 31). */
#include "api/answer.h"
#include "ring/sum.h"

#include "core/accuracy.h"
#include "core/digits.h"
#include "landen/decimal.h"

/* A difference that does not show at the first of these precisions is given to the algebra. If that
   proves nothing, it is sought to the second, and to more for each bit of the claim. */
#define QUICK_REFUTATION_BITS 256
#define REFUTATION_BITS 8192
#define REFUTATION_BITS_PER_BIT 4

slong
verdict_precision(const landen_constant_t claim, slong prec)
{
    if (!constant_is_set(claim) || fmpq_is_zero(claim->data->last_place))
        return prec;

    const slong written = landen_digits_to_prec((slong) strlen(claim->data->text));
    return FLINT_MAX(prec, written);
}

/* The digits to which the relative distance of two balls is provably small, up to those of prec. */
static slong
shared_digits(const acb_t value, const acb_t claimed, slong prec)
{
    const double most = ceil((double) (prec - landen_digits_to_prec(0)) * DIGITS_PER_BIT);
    mag_t distance, size;
    acb_t difference;

    mag_init(distance);
    mag_init(size);
    acb_init(difference);
    acb_sub(difference, value, claimed, 64);
    acb_get_mag(distance, difference);
    acb_get_mag_lower(size, value);
    const int identical = mag_is_zero(distance);
    mag_div(distance, distance, size);
    const slong digits = identical ? (slong) most : digits_below(distance);
    mag_clear(distance);
    mag_clear(size);
    acb_clear(difference);
    return FLINT_MAX(0, FLINT_MIN(digits, (slong) most));
}

/* A claim that is 0 in disguise has no accurate digits, and can only agree with another 0. */
static int
get_claimed(acb_t res, const landen_constant_t claim, const acb_t value, slong prec)
{
    const accuracy_target target = accuracy_make(prec, 0);
    const int is_sharp = constant_get_accurate_acb(res, claim, prec + 8) ||
                         (acb_contains_zero(value) && accuracy_is_met(acb_realref(res), target) &&
                          accuracy_is_met(acb_imagref(res), target));
    arb_t unit;

    arb_init(unit);
    arb_set_fmpq(unit, claim->data->last_place, 64);
    arb_add_error(acb_realref(res), unit);
    arb_clear(unit);
    return is_sharp;
}

static int
shows_nonzero(const search *s, sum a, slong max_bits)
{
    accuracy_loop loop = {.guard = QUICK_REFUTATION_BITS, .max_guard = max_bits};
    acb_t ball;

    acb_init(ball);
    while (!a.has_failed && accuracy_try(&loop, NULL))
    {
        sum_get_acb(ball, s, a, loop.prec);
        loop.is_done = !acb_contains_zero(ball);
    }
    acb_clear(ball);
    return loop.is_done;
}

/* Constants that are not explained match only if they are written alike. One ring for the form and
   the claim writes them so. */
static int
matches_form(exact_value *exact, const landen_constant_t claim)
{
    tree_t tree;

    if (!constant_is_set(exact->form))
        return 0;
    tree_init(tree);
    search_allow(&exact->search, 1);

    const slong form = constant_expr(tree, exact->form);
    const slong difference = expr_sub(tree, form, constant_expr(tree, claim));
    const int is_zero =
        sum_is_zero(&exact->search, ring_read_sum(&exact->search, tree, difference));
    tree_clear(tree);
    return is_zero;
}

static landen_verdict
compare_sums(search *s, sum value, const landen_constant_t claim, sum *difference)
{
    if (value.has_failed)
        return LANDEN_VERDICT_AGREES;
    search_allow(s, 1);
    *difference = sum_minus(s, value, ring_read_sum(s, claim->data->tree, claim->data->root));
    if (shows_nonzero(s, *difference, QUICK_REFUTATION_BITS))
        return LANDEN_VERDICT_REFUTED;
    return sum_is_zero(s, *difference) ? LANDEN_VERDICT_PROVED : LANDEN_VERDICT_AGREES;
}

/* The form is the value by its making, so a claim that is written alike is too. */
static landen_verdict
judge_by_algebra(exact_value *exact, const landen_constant_t claim)
{
    search *const s = &exact->search;
    sum difference = FAILED_SUM;

    if (constant_is_set(exact->form) && constant_equal(exact->form, claim))
        return LANDEN_VERDICT_PROVED;
    search_allow(s, 1);

    const sum in_pi = sum_times(s, sum_of(s, exact->multiple), sum_atom(s, PI_ATOM));
    landen_verdict verdict = compare_sums(s, exact->value, claim, &difference);
    if (verdict == LANDEN_VERDICT_AGREES)
        verdict = compare_sums(s, in_pi, claim, &difference);
    if (verdict != LANDEN_VERDICT_AGREES)
        return verdict;
    if (matches_form(exact, claim))
        return LANDEN_VERDICT_PROVED;
    return shows_nonzero(s, difference,
                         REFUTATION_BITS + REFUTATION_BITS_PER_BIT * constant_bits(claim))
               ? LANDEN_VERDICT_REFUTED
               : LANDEN_VERDICT_AGREES;
}

/* Returns whether the claim could be evaluated closely enough. */
static int
judge_by_balls(landen_answer_t res, const landen_constant_t claim, slong prec)
{
    acb_t value, claimed;

    acb_init(value);
    acb_init(claimed);
    acb_set_arb_arb(value, res->real->value, res->imaginary);

    const int is_sharp = get_claimed(claimed, claim, value, prec);
    if (acb_overlaps(value, claimed))
    {
        res->real->verdict = LANDEN_VERDICT_AGREES;
        res->real->agreed_digits = shared_digits(value, claimed, prec);
    }
    acb_clear(value);
    acb_clear(claimed);
    return is_sharp;
}

landen_status
verdict_judge(landen_answer_t res, const landen_constant_t claim, exact_value *exact, slong prec,
              landen_ctx_t ctx)
{
    landen_result_struct *const result = res->real;

    if (!constant_is_set(claim))
        return LANDEN_OK;

    landen_status status = ctx_progress("checking the claim", 0, 0, ctx);
    result->verdict = LANDEN_VERDICT_REFUTED;
    if (status != LANDEN_OK || claim->data->infinity != 0)
        return status;

    const int is_sharp = judge_by_balls(res, claim, prec);
    if (result->verdict == LANDEN_VERDICT_AGREES && exact != NULL &&
        fmpq_is_zero(claim->data->last_place))
    {
        result->verdict = judge_by_algebra(exact, claim);
        status = budget_end_stage(exact->search.budget);
    }
    if (result->verdict == LANDEN_VERDICT_REFUTED)
        result->agreed_digits = 0;
    if (status == LANDEN_OK && result->verdict == LANDEN_VERDICT_AGREES && !is_sharp)
        return FAIL_FOR(ctx, LANDEN_REASON_UNDECIDED,
                        "the claimed value cannot be evaluated to these digits within the fixed "
                        "precision limit");
    return status;
}
