/* Work on FLINT's thread pool. No result depends on how many threads take part. */
#ifndef CORE_PARALLEL_H
#define CORE_PARALLEL_H

#include <stdatomic.h>

#include "core/context.h"

#include <flint/thread_pool.h>
#include <flint/thread_support.h>

typedef void (*parallel_func)(slong index, void *data);

/* Calls task for each index below count. bits is the size of the data that the calls work on:
   small jobs stay on this thread. */
void parallel_for(parallel_func task, void *data, slong count, double bits);

/* The same in batches, between which the caller hears of the progress and may cancel. */
landen_status parallel_for_reporting(parallel_func task, void *data, slong count, double bits,
                                     const char *stage, landen_ctx_t ctx);

/* Into how many shares to split count equal tasks. */
slong parallel_width(slong count);

/* One task that runs beside its starter. */
typedef struct
{
    void (*task)(void *data); /* NULL once it has run */
    void *data;
    thread_pool_handle *threads;
    slong thread_count;
    atomic_int finished;
} parallel_task;

/* Without a free thread, or if bits is small, the task waits for parallel_join. */
void parallel_start(parallel_task *job, void (*task)(void *), void *data, double bits);

/* Gives the thread back to the pool if the task has finished. */
void parallel_poll(parallel_task *job);

/* Lets parallel_join skip a task that has not begun. */
void parallel_abandon(parallel_task *job);

/* Returns once the task has run. */
void parallel_join(parallel_task *job);

#endif
