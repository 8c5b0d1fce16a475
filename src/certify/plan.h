/* An integral over an interval, split into what the engine and what the residues must do. */
#ifndef CERTIFY_PLAN_H
#define CERTIFY_PLAN_H

#include "certify/endpoint.h"

#define MAX_PIECES 2

typedef struct
{
    endpoint_t from, to;
} piece_struct;

/* The integral is multiple times that of line over the whole line, plus that of f over the pieces.
   Both integrands are in lowest terms. It converges if all of these parts do. */
typedef struct
{
    landen_integrand_t line, f;
    fmpq_t multiple;
    piece_struct pieces[MAX_PIECES];
    slong piece_count;
    int pieces_cancel; /* their sum is provably 0, and they remain only to be searched for poles */
    int line_is_f;     /* in the same variable, so that a pole of line is one of f */
} plan_struct;

typedef plan_struct plan_t[1];

void plan_init(plan_t plan);
void plan_clear(plan_t plan);

/* The problem must outlive the plan. With reduce = 0, line is f or is not used. */
landen_status plan_problem(plan_t plan, const landen_problem_t problem, int reduce,
                           landen_ctx_t ctx);

/* The part of plan_problem for functions of sines and cosines, once plan->f is set. */
landen_status plan_periodic(plan_t plan, const landen_problem_t problem, int reduce,
                            landen_ctx_t ctx);

/* Replaces the only piece by a multiple of an integral over the line, if a symmetry allows. */
void plan_reduce_piece(plan_t plan);

/* Turns a pole of f, in t = tan(g x / 2), into one at an x in the problem's interval. */
void periodic_place_pole(pole_t pole, const landen_integrand_t f, const landen_problem_t problem);

#endif
