/* The functions of expr/tree.h, on balls. */
#ifndef NUMBER_FUNCTION_H
#define NUMBER_FUNCTION_H

#include "expr/tree.h"

/* Indeterminate outside the real domain. Unlike arb_root_ui, the cube root takes a negative x. */
void function_real(arb_t res, int function, const arb_t x, slong prec);

/* The principal value. It is indeterminate for the functions on whose branches people disagree. */
void function_complex(acb_t res, int function, const acb_t z, slong prec);
int function_has_complex(int function);

/* For an x at which function_real gave no finite ball: whether x is outside the domain, or exactly
   on an end of it. */
int function_is_outside(int function, const arb_t x);

#endif
