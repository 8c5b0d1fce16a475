#include "core/stack.h"

#include <pthread.h>

#include "core/compat.h"

/* The deepest text takes under 2 MiB, and a few times that under a sanitizer. */
#define DEEP_STACK_BYTES (16UL << 20)

typedef struct
{
    void (*task)(void *data);
    void *data;
} deep_job;

static void *
run_job(void *data)
{
    const deep_job *const job = data;

    job->task(job->data);
    flint_cleanup();
    return NULL;
}

/* A thread is the one portable way to a stack of a chosen size. */
int
stack_run_deep(void (*task)(void *data), void *data)
{
    deep_job job = {task, data};
    pthread_attr_t attributes;
    pthread_t thread;

    if (pthread_attr_init(&attributes) != 0)
        return 0;
    const int started = pthread_attr_setstacksize(&attributes, DEEP_STACK_BYTES) == 0 &&
                        pthread_create(&thread, &attributes, run_job, &job) == 0;
    pthread_attr_destroy(&attributes);
    return started && pthread_join(thread, NULL) == 0;
}
