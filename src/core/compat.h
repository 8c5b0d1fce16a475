/* All that differs between FLINT 2.9 with Arb 2.23 and FLINT 3, beyond the public types. */
#ifndef CORE_COMPAT_H
#define CORE_COMPAT_H

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "landen/base.h"

#include <flint/fmpq_vec.h>
#include <flint/fmpz_poly_factor.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

#if __FLINT_RELEASE >= 30000
#include <flint/acb_poly.h>
#include <flint/arb_fmpz_poly.h>
#include <flint/nmod.h>
#else
#include <acb_poly.h>
#include <arb_fmpz_poly.h>
#endif

/* GCC 11 and later mistake a FLINT-style object for its first member, and then report the rest of
   it as an overflow. FLINT's own build turns the same two warnings off. */
#if defined(__GNUC__) && !defined(__clang__) && __GNUC__ >= 11
#pragma GCC diagnostic ignored "-Wstringop-overflow"
#pragma GCC diagnostic ignored "-Wstringop-overread"
#endif

#endif
