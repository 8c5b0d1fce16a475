/* All that differs between FLINT 2.9 with Arb 2.23 and Calcium 0.4, and FLINT 3, beyond the public
 * types. */
#ifndef CORE_COMPAT_H
#define CORE_COMPAT_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "core/tuning.h"
#include "landen/base.h"

#include <flint/fmpq_vec.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

#if __FLINT_RELEASE >= 30000
#include <flint/acb_calc.h>
#include <flint/acb_poly.h>
#include <flint/arb_calc.h>
#include <flint/arb_fmpz_poly.h>
#include <flint/nmod.h>
#include <flint/qqbar.h>
#else
#include <acb_calc.h>
#include <acb_poly.h>
#include <arb_fmpz_poly.h>
#include <calcium/qqbar.h>
#endif

#if FLINT_BITS != 64
#error "landen needs 64-bit words: its exponents and size estimates do not fit in 32 bits"
#endif

/* FLINT 3.0 to 3.2 divide long numbers by Newton's method, which gives NaN for the midpoint 0. Such
   a quotient is only a radius, so a short division is as good. */
#if __FLINT_RELEASE >= 30000 && __FLINT_RELEASE < 30300
static inline void
compat_arb_div(arb_t res, const arb_t x, const arb_t y, slong prec)
{
    arb_div(res, x, y, arf_is_zero(arb_midref(x)) ? FLINT_BITS : prec);
}

static inline void
compat_arb_div_fmpz(arb_t res, const arb_t x, const fmpz_t y, slong prec)
{
    arb_div_fmpz(res, x, y, arf_is_zero(arb_midref(x)) ? FLINT_BITS : prec);
}

static inline void
compat_acb_div_fmpz(acb_t res, const acb_t x, const fmpz_t y, slong prec)
{
    compat_arb_div_fmpz(acb_realref(res), acb_realref(x), y, prec);
    compat_arb_div_fmpz(acb_imagref(res), acb_imagref(x), y, prec);
}

static inline void
compat_acb_div(acb_t res, const acb_t x, const acb_t y, slong prec)
{
    acb_t conjugate;
    arb_t norm;

    acb_init(conjugate);
    arb_init(norm);
    acb_conj(conjugate, y);
    arb_sqr(norm, acb_realref(y), prec);
    arb_addmul(norm, acb_imagref(y), acb_imagref(y), prec);
    acb_mul(res, x, conjugate, prec);
    compat_arb_div(acb_realref(res), acb_realref(res), norm, prec);
    compat_arb_div(acb_imagref(res), acb_imagref(res), norm, prec);
    acb_clear(conjugate);
    arb_clear(norm);
}

#define arb_div compat_arb_div
#define arb_div_fmpz compat_arb_div_fmpz
#define acb_div compat_acb_div
#define acb_div_fmpz compat_acb_div_fmpz
#endif

/* Before 3.2, fmpz_mpoly_factor can misplace a leading coefficient, and then aborts. */
#define COMPAT_FACTORING_MAY_ABORT (__FLINT_RELEASE < 30200)

/* GCC 11 and later mistake a FLINT-style object for its first member, and then report the rest of
   it as an overflow. FLINT's own build turns the same two warnings off. */
#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 11
#pragma GCC diagnostic ignored "-Wstringop-overflow"
#pragma GCC diagnostic ignored "-Wstringop-overread"
#endif

#endif
