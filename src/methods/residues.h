/* Integrals by certified roots and logarithms. */
#ifndef METHODS_RESIDUES_H
#define METHODS_RESIDUES_H

#include "antiderivative/hermite.h"
#include "problem/interval.h"
#include "roots/roots.h"

/* An antiderivative: its rational part, and the poles of its logarithms. */
typedef struct
{
    hermite_t h;
    roots_struct *poles; /* of each of its factors; NULL until it is prepared */
} residues_struct;

typedef residues_struct residues_t[1];

void residues_init(residues_t r);
void residues_clear(residues_t r);

/* For an f in lowest terms. */
landen_status residues_prepare(residues_t r, const landen_integrand_t f, landen_ctx_t ctx);

/* Gives LANDEN_DIVERGES, as pole_search does, if the balls show a root of f's denominator on the
   piece. *pole_free tells whether they show that there is none. */
landen_status residues_find_pole(int *pole_free, pole_t pole, const residues_t r,
                                 const landen_integrand_t f, const interval_part *piece,
                                 landen_ctx_t ctx);

/* The integral over a piece that is free of poles. The ball narrows as prec grows. */
landen_status residues_integral(arb_t res, residues_t r, const interval_part *piece, slong prec,
                                landen_ctx_t ctx);

#endif
