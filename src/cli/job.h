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

    int has_read;
    landen_integral_t integral;
    landen_integrand_t integrand; /* over the line, for a command that takes steps */
    int half_line;
    landen_constant_struct *constants;
    int constant_count;
} job;

/* With is_followed, the work shows its progress, and stops once its report outgrows the memory. */
void job_init(job *j, const options *opts, int is_followed);
void job_clear(job *j);

/* Fails before any work if the files of -o and --plot could not be written. */
landen_status job_check_outputs(job *j);

/* Reads one row of an input. On failure, blames the option that is at fault, if any. */
landen_status job_read_row(job *j, const landen_input *input, slong row);

/* Reads the one input of a command that takes no sweep. */
landen_status job_read_alone(job *j);

/* Shows a terminal what was read. */
void job_show_reading(const job *j);

/* Adds to the report what was read and what that assumed, if the job has read an input. */
void job_describe_reading(job *j);

/* Writes the failure to standard error, with what the reading assumed. */
void job_print_failure(const job *j, const char *blame);

/* Sets the integrand, which must have rational coefficients. */
landen_status job_reduce_to_line(job *j);

/* Returns the status of a call on that integrand. The call knew no name for the variable, so if the
   integral diverges, this has the message written again. */
landen_status job_name_pole(job *j, landen_status status);

/* Reads the arguments after the first as constants. */
landen_status job_read_constants(job *j);

/* The name of the variable if that has several letters, and otherwise NULL. */
const char *job_long_variable(const job *j);

/* Tells the reader which variable was taken, if that has several letters. */
void job_note_variable(job *j);

/* Draws to the file of --plot, if there is one. */
landen_status job_plot(job *j, plot_picture picture);

/* A job is cancelled only when its report outgrows the memory, which is a limit. */
landen_status job_explain(job *j, landen_status status);

/* Writes the report if status is LANDEN_OK, and else the failure. Returns the exit code. */
int job_finish(job *j, landen_status status);

static inline slong
options_or(slong given, slong otherwise)
{
    return given >= 0 ? given : otherwise;
}

#endif
