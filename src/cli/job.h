/* The commands, a file each, and the job that each of them fills. */
#ifndef CLI_JOB_H
#define CLI_JOB_H

#include "cli/files.h"
#include "cli/process.h"
#include "report/plot.h"

extern const command transform_command, iterate_command, integrate_command, growth_command,
    formula_command, dynamics_command, classic_command;

typedef struct job
{
    const options *opts;
    report report;
    landen_ctx_t ctx;
    const char *blame; /* the file or option that a failure is in, or NULL */
    int code;          /* the exit code, once the result is written; -1 before */

    landen_problem_t problem;
    char *variable; /* as input_read gives it */
    int half_line;
    landen_constant_struct *constants;
    int constant_count;
} job;

/* With is_followed, the work shows its progress, and stops once its report outgrows the memory. */
void job_init(job *j, const options *opts, int is_followed);
void job_clear(job *j);

/* Fails before any work if the files of -o and --plot could not be written. */
landen_status job_check_outputs(job *j);

/* Reads the one input of a command that takes steps, and checks its interval. */
landen_status job_read_for_steps(job *j);

/* Reads the arguments after the first as constants. */
landen_status job_read_constants(job *j);

/* Tells the reader which variable was taken, if that has several letters. */
void job_note_variable(job *j);

/* Draws to the file of --plot, if there is one. */
landen_status job_plot(job *j, plot_picture picture);

/* Writes the report if status is LANDEN_OK, and else the failure. Returns the exit code. */
int job_finish(job *j, landen_status status);

static inline slong
options_or(slong given, slong otherwise)
{
    return given >= 0 ? given : otherwise;
}

#endif
