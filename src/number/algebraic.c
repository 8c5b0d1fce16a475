#include "number/algebraic.h"

#include "expr/tree.h"
#include "core/accuracy.h"
#include "core/poly.h"

#define MAX_PREC (WORD(1) << 24)
#define MAX_NEWTON_STEPS 64
#define MAX_ANGLE_DENOMINATOR 512

int
algebraic_get_fmpq(fmpq_t res, const qqbar_t x)
{
    if (qqbar_is_rational(x))
        qqbar_get_fmpq(res, x);
    return qqbar_is_rational(x);
}

/* qqbar refines by Newton's method only while a step gains half as many bits again, and otherwise
   isolates every root, which takes minutes beside a close conjugate such as that of
   1 + sqrt(2)/10^400. So each result is refined here until it is past that point. */
void
algebraic_leave_cluster(qqbar_t x)
{
    acb_struct *const ball = QQBAR_ENCLOSURE(x);
    fmpz_poly_t derivative;
    acb_t next, slope;

    fmpz_poly_init(derivative);
    acb_init(next);
    acb_init(slope);
    fmpz_poly_derivative(derivative, QQBAR_POLY(x));
    for (int step = 0; step < MAX_NEWTON_STEPS && qqbar_degree(x) > 1; step++)
    {
        /* A ball around 0 has an accuracy of -WORD_MAX. */
        const slong accuracy = FLINT_MAX(0, FLINT_MIN(acb_rel_accuracy_bits(ball), MAX_PREC));
        const slong prec = 2 * FLINT_MAX(accuracy, 32) + 20;

        acb_get_mid(next, ball);
        arb_fmpz_poly_evaluate_acb(slope, QQBAR_POLY(x), next, prec);
        acb_swap(next, slope);
        arb_fmpz_poly_evaluate_acb(slope, derivative, ball, prec);
        acb_div(slope, next, slope, prec);
        acb_get_mid(next, ball);
        acb_sub(next, next, slope, prec);
        if (!acb_contains(ball, next) || acb_rel_accuracy_bits(next) > 7 * accuracy / 4)
            break;
        acb_swap(ball, next);
    }
    fmpz_poly_clear(derivative);
    acb_clear(next);
    acb_clear(slope);
}

int
algebraic_at_angle(qqbar_t res, int function, const fmpq_t r)
{
    static int (*const quotients[])(qqbar_t, slong, ulong) = {[FUNCTION_TAN] = qqbar_tan_pi,
                                                              [FUNCTION_COT] = qqbar_cot_pi,
                                                              [FUNCTION_SEC] = qqbar_sec_pi,
                                                              [FUNCTION_CSC] = qqbar_csc_pi};

    if (fmpz_cmp_si(fmpq_denref(r), MAX_ANGLE_DENOMINATOR) > 0)
        return 0;

    const ulong q = fmpz_get_ui(fmpq_denref(r));
    const slong p = (slong) fmpz_fdiv_ui(fmpq_numref(r), 2 * q);
    if (quotients[function] != NULL)
        return quotients[function](res, p, q);
    if (function == FUNCTION_SIN)
        qqbar_sin_pi(res, p, q);
    else
        qqbar_cos_pi(res, p, q);
    return 1;
}

/* The only factor that may vanish in the ball, or NULL. */
static const fmpz_poly_struct *
sole_factor(const fmpz_poly_factor_t factors, const acb_t ball, slong prec)
{
    const fmpz_poly_struct *found = NULL;
    slong count = 0;
    acb_t value;

    acb_init(value);
    for (slong i = 0; i < factors->num; i++)
    {
        arb_fmpz_poly_evaluate_acb(value, factors->p + i, ball, prec);
        if (acb_contains_zero(value))
        {
            found = factors->p + i;
            count++;
        }
    }
    acb_clear(value);
    return count == 1 ? found : NULL;
}

int
algebraic_set_root(qqbar_t res, const fmpz_poly_t poly, int is_irreducible,
                   algebraic_enclosure enclose, const void *data)
{
    accuracy_loop loop = {.guard = 64, .max_guard = MAX_PREC};
    fmpz_poly_factor_t factors;
    acb_t ball, isolated;
    int is_factored = 1;

    fmpz_poly_factor_init(factors);
    acb_init(ball);
    acb_init(isolated);
    if (is_irreducible)
        fmpz_poly_factor_insert(factors, poly, 1);
    else
        is_factored = safe_fmpz_poly_factor(factors, poly);
    while (is_factored && accuracy_try(&loop, NULL))
    {
        enclose(ball, data, loop.prec);

        const fmpz_poly_struct *const factor = sole_factor(factors, ball, loop.prec);
        loop.is_done =
            factor != NULL && _qqbar_validate_uniqueness(isolated, factor, ball, 2 * loop.prec);
        if (loop.is_done)
        {
            fmpz_poly_primitive_part(QQBAR_POLY(res), factor);
            acb_swap(QQBAR_ENCLOSURE(res), isolated);
            algebraic_leave_cluster(res);
        }
    }
    fmpz_poly_factor_clear(factors);
    acb_clear(ball);
    acb_clear(isolated);
    return loop.is_done;
}
