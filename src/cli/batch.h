/* Several inputs, and the rows of their sweeps: side by side on the threads, and printed in order.
 */
#ifndef CLI_BATCH_H
#define CLI_BATCH_H

#include "cli/job.h"

typedef struct
{
    /* Fills the report of a job whose integral is read, and may set its code. Calls run at once, on
       different jobs. */
    landen_status (*answer)(job *j, slong row, void *data);
    void *data;
    int is_tabular; /* an answer is short enough to be a row of a table for readers */
} batch_task;

/* Refuses a call without inputs, or one that reads standard input twice. */
landen_status batch_check_inputs(job *j);

/* Takes over the first input, which input_load gave with that status. Writes every answer and sets
   the job's code to the largest of theirs. It fails only if the output cannot be written. */
landen_status batch_run(job *j, landen_input *first, landen_status loaded, batch_task task);

/* Whether the input that was read has a swept parameter. */
int batch_is_sweep(const landen_integral_t integral);

#endif
