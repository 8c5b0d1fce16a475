/* The work that exact algebra may do, and its first failure. The ring, the search for a closed form
   and a formula all draw on one budget. FLINT cannot be interrupted, so each operation is priced
   before it starts, in about microseconds. */
#ifndef CORE_BUDGET_H
#define CORE_BUDGET_H

#include "core/context.h"

typedef struct
{
    landen_ctx_struct *ctx;
    landen_status status; /* the first failure sticks, and no more work is allowed */
    double effort;        /* multiplies what a stage may spend */
    double spent, limit;
    int has_declined; /* an operation of this stage, for its price */

    const char *activity; /* for the progress function; NULL if that must not be called */
    double reported;      /* what was spent at the last call of it */
} budget_struct;

typedef budget_struct budget_t[1];

/* Until a stage starts, only the context's memory limit applies. Nothing needs clearing. */
void budget_init(budget_t b, double effort, landen_ctx_t ctx);

/* A stage is a search that may come to nothing. Its end lifts the limit and forgets its failure,
   unless the caller has cancelled; it returns the status. Its start ends the last one, and allows a
   share of TUNE_STAGE_WORK. */
void budget_start_stage(budget_t b, double share);
landen_status budget_end_stage(budget_t b);

/* Each returns whether that much work may be done, and then counts it. If it may not, the first
   leaves the caller to look for a cheaper way, and the second fails. */
int budget_afford(budget_t b, double work);
int budget_spend(budget_t b, double work);

/* Records a failure, unless there is one already. */
#define BUDGET_FAIL(b, reason, ...)                                                                \
    ((void) ((b)->status == LANDEN_OK && ((b)->status = FAIL_FOR((b)->ctx, reason, __VA_ARGS__))))

/* The same for the status of a call, which is not made after a failure. */
#define BUDGET_CHECK(b, call) ((void) ((b)->status == LANDEN_OK && ((b)->status = (call))))

#endif
