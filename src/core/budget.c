#include "core/budget.h"

#include "core/tuning.h"

void
budget_init(budget_t b, double effort, landen_ctx_t ctx)
{
    *b = (budget_struct){.ctx = ctx, .effort = effort, .limit = INFINITY};
}

void
budget_start_stage(budget_t b, double share)
{
    budget_end_stage(b);
    b->limit = b->spent + share * b->effort * TUNE_STAGE_WORK;
}

landen_status
budget_end_stage(budget_t b)
{
    b->limit = INFINITY;
    b->has_declined = 0;
    if (b->status == LANDEN_CANCELLED)
        return FAIL(b->ctx, LANDEN_CANCELLED, "cancelled");
    b->status = LANDEN_OK;
    return LANDEN_OK;
}

int
budget_afford(budget_t b, double work)
{
    if (b->activity != NULL && b->spent + work > b->reported + TUNE_WORK_BETWEEN_REPORTS)
    {
        b->reported = b->spent;
        BUDGET_CHECK(b, ctx_progress(b->activity, 0, 0, b->ctx));
    }
    if (b->spent + work > b->limit)
    {
        b->has_declined = 1;
        return 0;
    }
    b->spent += work;
    return b->status == LANDEN_OK;
}

int
budget_spend(budget_t b, double work)
{
    if (!budget_afford(b, work))
        BUDGET_FAIL(b, LANDEN_REASON_EFFORT,
                    "the search is past its limit of work; a higher effort raises it");
    return b->status == LANDEN_OK;
}
