/* An iteration is a start, a step and a bracket, on a state of its own. The driver does the rest
   (docs/proofs/classic.md). */
#ifndef CLASSIC_ITERATION_H
#define CLASSIC_ITERATION_H

#include "number/constant.h"
#include "landen/classic.h"

#define CLASSIC_MAX_ARGUMENTS 4
#define CLASSIC_MAX_SHOWN 6

/* What every iteration has, beside its state. */
typedef struct
{
    const landen_constant_struct *constants;
    arb_struct arguments[CLASSIC_MAX_ARGUMENTS]; /* their balls; exact where they can be */
    slong n;                                     /* steps taken */
    slong prec;
    double bits_per_step; /* set by the start of a linear method, and otherwise 0 */
    int has_value;        /* the start found the value at once */
    arb_t value;
    int undecided; /* a sign was needed that this precision does not show */
    landen_ctx_struct *ctx;
} classic_frame;

/* A state is a structure that begins with its balls, and those with the ones that are shown. */
typedef struct
{
    size_t size;
    slong balls;
} classic_shape;

#define CLASSIC_SHAPE(type, last_ball)                                                             \
    {                                                                                              \
        sizeof(type), offsetof(type, last_ball) / sizeof(arb_t) + 1                                \
    }

typedef struct
{
    const char *name, *method;
    const char *parameters; /* as in "A B" */
    classic_shape shape;
    /* Checks the domain. The state is 0 on entry. */
    landen_status (*start)(void *state, classic_frame *f);
    void (*step)(void *state, const classic_frame *f);
    /* The value lies between the two ends, in either order. It works on a copy of the state, in
       which it may also fill variables that are only shown. */
    void (*bracket)(arb_t one_end, arb_t other_end, void *state, const classic_frame *f);
    const char *shown[CLASSIC_MAX_SHOWN + 1];
    int infinite_arguments; /* how many of the last ones may be infinite */
} classic_iteration;

/* Each file's iterations, up to one without a name. A name's default method comes first. */
extern const classic_iteration classic_means[], classic_complete[], classic_incomplete[],
    classic_constants[], classic_series[], classic_halving[], classic_grid[];

void classic_frame_init(classic_frame *f, const landen_constant_struct *constants,
                        landen_ctx_t ctx);
void classic_frame_clear(classic_frame *f);
void *classic_state_new(classic_shape shape);
void classic_state_free(void *state, classic_shape shape);

/* The sign of x - y. If the ball does not show it, this marks the frame as undecided, and the
   driver then ignores whatever the start does. */
int classic_compare(classic_frame *f, const arb_t x, slong y);

/* Two positive numbers. The states of all that Gauss's step drives begin with one. */
typedef struct
{
    arb_t a, b;
} classic_pair;

/* Checks that the two arguments from first on are positive, and copies them. */
landen_status classic_start_pair(classic_pair *pair, classic_frame *f, int first);

/* Gauss's step, on a state that begins with a pair. */
void classic_agm_step(void *state, const classic_frame *f);

/* pi/(2a) and pi/(2b), for such a state. */
void classic_bracket_I(arb_t one_end, arb_t other_end, void *state, const classic_frame *f);

/* Checks that |k| <= 1, and sets the pair to 1 and sqrt(1 - k^2), which is exactly 0 for |k| = 1.
 */
landen_status classic_start_modulus(classic_pair *pair, classic_frame *f, const arb_t k);

/* The same for the argument of K or of E, which also settles |k| = 1. */
landen_status classic_start_complete(classic_pair *pair, classic_frame *f, int is_K);

/* Checks that the argument X is positive, and settles log 1. Sets res to the one of X and 1/X that
   is above 1, and *sign to the logarithm's. */
landen_status classic_start_logarithm(arb_t res, int *sign, classic_frame *f);

#endif
