/* The poles of one factor of an antiderivative's logarithmic part, and the residues there. */
#ifndef ANTIDERIVATIVE_POLES_H
#define ANTIDERIVATIVE_POLES_H

#include "antiderivative/hermite.h"
#include "roots/roots.h"

typedef struct
{
    const hermite_struct *h;
    fmpz_poly_t poly; /* squarefree */
    slong degree;

    /* By pole_set_isolate. Each pole's entry is twice that in roots, plus 1 for a conjugate. */
    roots_t roots;
    slong *entries;

    /* By pole_set_reduce. The residue at a pole z is a polynomial in z, and also the quotient of
       num and slope, which are far shorter. */
    fmpq_poly_t modulus, residue, num, slope, power_sums;
    fmpz_poly_t residue_poly; /* the residues' minimal polynomial; 0 until someone needs it */
} pole_set;

/* h must outlive the set. */
void pole_set_init(pole_set *set, const hermite_t h, const fmpz_poly_t poly);
void pole_set_clear(pole_set *set);

/* Each does nothing the second time. */
landen_status pole_set_isolate(pole_set *set, landen_ctx_t ctx);
void pole_set_reduce(pole_set *set);

/* The rest need isolated poles. This is 1 above the line, -1 below it, and 0 on it. */
int pole_set_side(const pole_set *set, slong index);

/* Each gives a ball with about prec bits, and returns the precision at which to compute with it.
   Poles that are not conjugates may be asked for side by side. */
slong pole_set_ball(acb_t res, pole_set *set, slong index, slong prec);
slong pole_set_residue(acb_t res, pole_set *set, slong index, slong prec);

#endif
