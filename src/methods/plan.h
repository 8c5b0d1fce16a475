/* An integral over an interval, split into what the engine and what the residues must do. */
#ifndef METHODS_PLAN_H
#define METHODS_PLAN_H

#include "poles/endpoint.h"

#define MAX_PIECES 2

typedef struct
{
    endpoint_t from, to;
} plan_piece;

/* The integral is that of f over the pieces, plus turns times its integral over the whole line. It
   converges if all of these parts do. If multiple is not 0, a symmetry has shown that all of this
   is multiple times the integral of line over the whole line. Both integrands are in lowest terms.
 */
typedef struct
{
    landen_integrand_t f, line;
    fmpq_t turns, multiple;
    plan_piece pieces[MAX_PIECES];
    slong piece_count;
    int pieces_cancel; /* their sum is provably 0, and they remain only to be searched for poles */
} plan_struct;

typedef plan_struct plan_t[1];

void plan_init(plan_t plan);
void plan_clear(plan_t plan);

/* Each sets the pieces and turns, once plan->f is set. The problem must outlive the plan. */
void plan_rational(plan_t plan, const landen_problem_t problem);
landen_status plan_periodic(plan_t plan, const landen_problem_t problem, landen_ctx_t ctx);

/* The same for either kind, with no use of the integrand or of any symmetry that it has. */
landen_status plan_interval(plan_t plan, const landen_problem_t problem, landen_ctx_t ctx);

static inline int
plan_stays_at_infinity(const plan_piece *piece)
{
    return piece->from->infinity != 0 && piece->from->infinity == piece->to->infinity;
}

/* Whether pieces remain to be integrated. */
int plan_has_pieces(const plan_t plan);

/* Looks for a symmetry that folds a lone piece into the whole line, or that cancels it. */
void plan_fold(plan_t plan);

/* Turns a pole of f, in t = tan(g x / 2), into one at an x in the problem's interval. f may be NULL
 * if no symmetry of it was used. */
void plan_place_periodic_pole(pole_t pole, const landen_integrand_struct *f,
                              const landen_problem_t problem);

#endif
