#include "number/function.h"

static void
cube_root(arb_t res, const arb_t x, slong prec)
{
    const int negative = arb_is_negative(x);

    arb_abs(res, x);
    if (!arb_is_zero(res))
        arb_root_ui(res, res, 3, prec);
    if (negative)
        arb_neg(res, res);
}

/* Each real domain is an interval, where an end of magnitude 2 stands for infinity. */
static const struct
{
    void (*on_reals)(arb_t, const arb_t, slong);
    void (*on_plane)(acb_t, const acb_t, slong);
    int low, high;
} FUNCTIONS[] = {
    [FUNCTION_SIN] = {arb_sin, acb_sin, -2, 2},    [FUNCTION_COS] = {arb_cos, acb_cos, -2, 2},
    [FUNCTION_TAN] = {arb_tan, acb_tan, -2, 2},    [FUNCTION_COT] = {arb_cot, acb_cot, -2, 2},
    [FUNCTION_SEC] = {arb_sec, acb_sec, -2, 2},    [FUNCTION_CSC] = {arb_csc, acb_csc, -2, 2},
    [FUNCTION_SQRT] = {arb_sqrt, acb_sqrt, 0, 2},  [FUNCTION_CBRT] = {cube_root, NULL, -2, 2},
    [FUNCTION_EXP] = {arb_exp, acb_exp, -2, 2},    [FUNCTION_LOG] = {arb_log, acb_log, 0, 2},
    [FUNCTION_ATAN] = {arb_atan, NULL, -2, 2},     [FUNCTION_ASIN] = {arb_asin, NULL, -1, 1},
    [FUNCTION_ACOS] = {arb_acos, NULL, -1, 1},     [FUNCTION_SINH] = {arb_sinh, acb_sinh, -2, 2},
    [FUNCTION_COSH] = {arb_cosh, acb_cosh, -2, 2}, [FUNCTION_TANH] = {arb_tanh, acb_tanh, -2, 2},
    [FUNCTION_COTH] = {arb_coth, acb_coth, -2, 2}, [FUNCTION_SECH] = {arb_sech, acb_sech, -2, 2},
    [FUNCTION_CSCH] = {arb_csch, acb_csch, -2, 2}, [FUNCTION_ASINH] = {arb_asinh, NULL, -2, 2},
    [FUNCTION_ACOSH] = {arb_acosh, NULL, 1, 2},    [FUNCTION_ATANH] = {arb_atanh, NULL, -1, 1},
};

void
function_real(arb_t res, int function, const arb_t x, slong prec)
{
    if (function < FUNCTION_ABS)
        FUNCTIONS[function].on_reals(res, x, prec);
    else if (function == FUNCTION_IM)
        arb_zero(res);
    else if (function == FUNCTION_ABS)
        arb_abs(res, x);
    else
        arb_set(res, x);
}

int
function_has_complex(int function)
{
    return function >= FUNCTION_ABS || FUNCTIONS[function].on_plane != NULL;
}

void
function_complex(acb_t res, int function, const acb_t z, slong prec)
{
    if (!function_has_complex(function))
        acb_indeterminate(res);
    else if (function < FUNCTION_ABS)
        FUNCTIONS[function].on_plane(res, z, prec);
    else if (function == FUNCTION_CONJ)
        acb_conj(res, z);
    else
    {
        if (function == FUNCTION_ABS)
            acb_abs(acb_realref(res), z, prec);
        else
            arb_set(acb_realref(res), function == FUNCTION_RE ? acb_realref(z) : acb_imagref(z));
        arb_zero(acb_imagref(res));
    }
}

int
function_is_outside(int function, const arb_t x)
{
    const int low = FUNCTIONS[function].low, high = FUNCTIONS[function].high;
    arb_t end;

    arb_init(end);
    arb_set_si(end, low);
    int outside = low > -2 && arb_le(x, end);
    arb_set_si(end, high);
    outside = outside || (high < 2 && arb_ge(x, end)) || arb_is_zero(x);
    arb_clear(end);
    return outside;
}
