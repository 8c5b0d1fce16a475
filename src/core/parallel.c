#include "core/parallel.h"

typedef struct
{
    parallel_func task;
    void *data;
    slong count;
    atomic_long next;
} queue_struct;

/* Tasks differ in cost, so each thread takes the next one as it comes free. */
static void
drain_queue(slong worker, void *data)
{
    queue_struct *const queue = data;

    (void) worker;
    for (slong i = queue->next++; i < queue->count; i = queue->next++)
        queue->task(i, queue->data);
}

slong
parallel_width(slong count)
{
    return FLINT_MIN(count, flint_get_num_threads());
}

static void
run_range(parallel_func task, void *data, slong first, slong end, double bits)
{
    queue_struct queue = {task, data, end, first};
    const slong workers = parallel_width(end - first);

    if (workers <= 1 || bits < TUNE_PARALLEL_BITS)
        drain_queue(0, &queue);
    else
        flint_parallel_do(drain_queue, &queue, workers, (int) workers, FLINT_PARALLEL_STRIDED);
}

void
parallel_for(parallel_func task, void *data, slong count, double bits)
{
    run_range(task, data, 0, count, bits);
}

landen_status
parallel_for_reporting(parallel_func task, void *data, slong count, double bits, const char *stage,
                       landen_ctx_t ctx)
{
    const slong batch = FLINT_MAX(4 * parallel_width(count),
                                  (slong) ((double) count * fmin(1, TUNE_BATCH_BITS / bits)));
    landen_status status = LANDEN_OK;

    for (slong first = 0; first < count && status == LANDEN_OK; first += batch)
    {
        status = ctx_progress(stage, first, count, ctx);
        if (status == LANDEN_OK)
            run_range(task, data, first, FLINT_MIN(count, first + batch), bits);
    }
    return status;
}

static void
run_background(void *data)
{
    parallel_task *const job = data;

    job->task(job->data);
    job->finished = 1;
}

void
parallel_start(parallel_task *job, void (*task)(void *), void *data, double bits)
{
    job->task = task;
    job->data = data;
    job->threads = NULL;
    job->finished = 0;
    job->thread_count = bits < TUNE_PARALLEL_BITS ? 0 : flint_request_threads(&job->threads, 2);
    if (job->thread_count > 0)
        thread_pool_wake(global_thread_pool, job->threads[0], 0, run_background, job);
}

void
parallel_poll(parallel_task *job)
{
    if (job->finished)
        parallel_join(job);
}

static void
do_nothing(void *data)
{
    (void) data;
}

void
parallel_abandon(parallel_task *job)
{
    if (job->task != NULL && job->thread_count == 0)
        job->task = do_nothing;
}

void
parallel_join(parallel_task *job)
{
    if (job->task == NULL)
        return;
    if (job->thread_count > 0)
        thread_pool_wait(global_thread_pool, job->threads[0]);
    else
        job->task(job->data);
    flint_give_back_threads(job->threads, job->thread_count);
    job->task = NULL;
}
