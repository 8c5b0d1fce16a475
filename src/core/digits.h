/* Counting decimal digits. */
#ifndef CORE_DIGITS_H
#define CORE_DIGITS_H

#include "core/context.h"

/* The largest n >= 0 for which x is provably at most 10^-n, or 0. Needs x != 0. */
slong digits_below(const mag_t x);

/* log2 x in floating point, for a finite x > 0 of any size. */
double digits_log2(const mag_t x);

/* The exact number of digits of |n|; 1 for zero. */
slong digits_count(const fmpz_t n);

#endif
