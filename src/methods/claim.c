#include "methods/claim.h"
#include "ring/exact.h"

#include "core/accuracy.h"
#include "core/digits.h"
#include "landen/decimal.h"

slong
claim_precision(const landen_constant_t claim, slong prec)
{
    if (!constant_is_set(claim) || fmpq_is_zero(claim->data->last_place))
        return prec;

    const slong written = landen_digits_to_prec((slong) strlen(claim->data->text));
    return FLINT_MAX(prec, written);
}

/* 1 if the claim is pi times exact, 0 if it provably is not, and -1 if that is open. */
static int
compare_exactly(const landen_constant_t claim, const qqbar_t exact)
{
    qqbar_t multiple;
    int equal = -1;

    qqbar_init(multiple);
    if (fmpq_is_zero(claim->data->last_place) &&
        exact_get_qqbar(multiple, claim->data->tree, claim->data->root, 1))
        equal = qqbar_equal(multiple, exact);
    else if (fmpq_is_zero(claim->data->last_place))
    {
        const slong prec = 8192 + 4 * constant_bits(claim);
        acb_t value, claimed;

        acb_init(value);
        acb_init(claimed);
        qqbar_get_acb(value, exact, prec);
        acb_const_pi(claimed, prec);
        acb_mul(value, value, claimed, prec);
        constant_get_acb(claimed, claim, prec);
        equal = acb_overlaps(value, claimed) ? -1 : 0;
        acb_clear(value);
        acb_clear(claimed);
    }
    qqbar_clear(multiple);
    return equal;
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

landen_status
claim_judge(landen_result_t res, const arb_struct *imaginary, const landen_constant_t claim,
            const qqbar_t exact, slong prec, landen_ctx_t ctx)
{
    landen_status status =
        constant_is_set(claim) ? ctx_progress("checking the claim", 0, 0, ctx) : LANDEN_OK;
    acb_t value, claimed;

    res->verdict = constant_is_set(claim) ? LANDEN_VERDICT_REFUTED : LANDEN_VERDICT_NONE;
    if (status != LANDEN_OK || constant_infinity(claim, 1) != 0)
        return status;
    acb_init(value);
    acb_init(claimed);
    acb_set_arb(value, res->value);
    if (imaginary != NULL)
        arb_set(acb_imagref(value), imaginary);

    const int is_sharp = get_claimed(claimed, claim, value, prec);
    if (acb_overlaps(value, claimed))
    {
        const int equal = fmpz_poly_is_zero(res->minpoly) ? -1 : compare_exactly(claim, exact);

        res->verdict = equal < 0 ? LANDEN_VERDICT_AGREES
                       : equal   ? LANDEN_VERDICT_PROVED
                                 : LANDEN_VERDICT_REFUTED;
        res->agreed_digits = equal != 0 ? shared_digits(value, claimed, prec) : 0;
        if (equal < 0 && !is_sharp)
            status = FAIL(ctx, LANDEN_LIMIT,
                          "the claimed value cannot be evaluated to these digits within the fixed "
                          "precision limit");
    }
    acb_clear(value);
    acb_clear(claimed);
    return status;
}
