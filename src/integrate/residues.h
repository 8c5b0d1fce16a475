/* Integrals by certified roots and logarithms. This shares no numerical code with the engine. */
#ifndef INTEGRATE_RESIDUES_H
#define INTEGRATE_RESIDUES_H

#include "exact/hermite.h"
#include "integrate/plan.h"

/* The sum of the integrals over pieces that are free of poles. The ball narrows as prec grows. */
landen_status residue_integral(arb_t res, const hermite_t h, const plan_piece *pieces, slong count,
                               slong prec, landen_ctx_t ctx);

#endif
