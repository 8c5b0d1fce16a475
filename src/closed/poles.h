/* The poles of one irreducible factor as algebraic numbers, and sums over them. */
#ifndef CLOSED_POLES_H
#define CLOSED_POLES_H

#include "antiderivative/poles.h"
#include "number/search.h"
#include "problem/interval.h"

/* Isolates and reduces an irreducible set, which the rest need. Returns 0 if that is past the
   budget. */
int closed_prepare(search *s, pole_set *set);

number closed_pole(search *s, pole_set *set, slong index);
number closed_residue(search *s, pole_set *set, slong index);

/* The sum of f(z) over all the poles. */
const fmpq *closed_trace(search *s, const pole_set *set, const fmpq_poly_t f);

/* Sets groups[k] to the first pole that has the same residue as pole k. Returns 0 on failure. */
int closed_group_poles(slong *groups, search *s, pole_set *set);

/* The sum of the residues times rational weights, times i if has_i (Lemma 32). */
sum closed_weigh(search *s, pole_set *set, const fmpq *weights, int has_i);

/* The logarithms that these poles add to the integral, whose finite ends must be algebraic.
   A pole with is_left_out[k] has the residue 0
   in the whole integrand; is_left_out may be NULL. */
sum closed_logarithms(search *s, pole_set *set, const interval_t where, const char *is_left_out);

#endif
