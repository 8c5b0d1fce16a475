/* An iteration is a start, a step and a bracket. The driver does the rest (docs/classic.md). */
#ifndef CLASSIC_ITERATION_H
#define CLASSIC_ITERATION_H

#include "constant/constant.h"
#include "landen/classic.h"

#define MAX_ARGUMENTS 4
#define MAX_VARIABLES 14
#define MAX_SHOWN 6

typedef struct
{
    const landen_constant_struct *constants;
    arb_struct arguments[MAX_ARGUMENTS]; /* their balls; exact where they can be */
    arb_struct v[MAX_VARIABLES];         /* the first are shown; each file names its own */
    slong n;                             /* steps taken */
    slong mode[3];                       /* whatever the start decides for the step and bracket */
    double bits_per_step;                /* set by the start of a linear method, and otherwise 0 */
    int has_value;                       /* the start found the value, and put it in v[0] */
    int undecided;                       /* a sign was needed that this precision does not show */
    landen_ctx_struct *ctx;
} state;

typedef struct
{
    const char *name, *method, *parameters; /* the last as in "A B" */
    /* Checks the domain. The variables are 0 on entry. */
    landen_status (*start)(state *s, slong prec);
    void (*step)(state *s, slong prec);
    /* The value lies between the two ends, in either order. It works on a copy of the state, in
       which it may also fill variables that are only shown. */
    void (*bracket)(arb_t one_end, arb_t other_end, state *s, slong prec);
    const char *shown[MAX_SHOWN + 1];
} iteration;

/* Each file's iterations, up to one without a name. A name's default method comes first. */
extern const iteration MEAN_ITERATIONS[], COMPLETE_ITERATIONS[], INCOMPLETE_ITERATIONS[],
    CONSTANT_ITERATIONS[], SERIES_ITERATIONS[], HALVING_ITERATIONS[];

/* The sign of x - y. If the ball does not show it, this marks the state as undecided, and the
   driver then ignores whatever the start does. */
int compare(state *s, const arb_t x, slong y);

/* Checks that the two arguments from first on are positive, and makes them v[0] and v[1]. */
landen_status start_pair(state *s, int first);

/* Checks that |k| <= 1, and sets the complement sqrt(1 - k^2), which is exactly 0 for |k| = 1. */
landen_status start_modulus(arb_t complement, state *s, const arb_t k, slong prec);

/* Gauss's step on v[0] and v[1]. */
void agm_step(state *s, slong prec);

/* pi/(2 v[0]) and pi/(2 v[1]). */
void bracket_I(arb_t one_end, arb_t other_end, state *s, slong prec);

/* Starts of the complete integrals that the series share: they settle |k| = 1. */
landen_status start_K(state *s, slong prec);
landen_status start_E(state *s, slong prec);

/* Checks that the argument is positive, settles log 1, and sets v[0] to the one of X and 1/X that
   is above 1, and mode[0] to the logarithm's sign. */
landen_status start_logarithm(state *s, slong prec);

#endif
