/* The poles of one irreducible factor, and sums over them. */
#ifndef CLOSED_POLES_H
#define CLOSED_POLES_H

#include "number/search.h"
#include "problem/interval.h"
#include "roots/roots.h"

typedef struct
{
    const fmpz_poly_struct *poly;
    slong degree;
    fmpq_poly_t modulus, residue; /* the residue at a pole z is a polynomial in z */
    fmpq_poly_t num, slope;       /* and also the quotient of these two, which are far shorter */
    fmpq_poly_t power_sums;
    fmpz_poly_t residue_poly; /* the residues' minimal polynomial; 0 until it is needed */
    roots_t roots;
    slong *entries; /* of each pole; twice that of roots, plus 1 for its conjugate */
} pole_set;

/* For the residues of num/den at the roots of poly, where slope is the derivative of den. Returns 0
   if that is past the budget. Clear the set in either case. */
int closed_poles_init(pole_set *set, search *s, const fmpz_poly_t poly, const fmpq_poly_t num,
                      const fmpq_poly_t slope);
void closed_poles_clear(pole_set *set);

/* Each gives a ball with about prec bits, and returns the precision at which to compute with it. */
slong closed_pole_ball(acb_t res, pole_set *set, slong index, slong prec);
slong closed_residue_ball(acb_t res, pole_set *set, slong index, slong prec);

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
