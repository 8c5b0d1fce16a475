/* The commands, a file each, and what they share. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "cli/files.h"
#include "cli/plot.h"
#include "cli/process.h"
#include "cli/report.h"

extern const command transform_command, iterate_command, integrate_command, growth_command,
    formula_command, dynamics_command, classic_command;

/* The state of a command that takes steps from one input. */
typedef struct
{
    const options *opts;
    landen_problem_t problem;
    char *variable; /* as read_problem gives it */
    int half_line;
    report report;
    landen_ctx_t ctx;
} step_job;

/* Reads the input, checks its interval and the output files, runs work, and writes the report.
   Returns the exit code. */
int run_step_job(const options *opts, landen_status (*work)(step_job *job));

/* Fails before any work if the files of -o and --plot could not be written. */
landen_status check_outputs(const options *opts, landen_ctx_t ctx);

/* Reads the arguments from first on as constants. On failure, *blame is the one at fault. */
landen_status read_constants(landen_constant_struct *res, const char **blame, const options *opts,
                             int first, landen_ctx_t ctx);

/* Tells the reader which variable was taken, unless that is NULL. */
void note_variable(report *r, const char *variable);

/* The name of a file, or NULL for an expression. */
const char *file_name(argument input);

static inline slong
or_default(slong given, slong otherwise)
{
    return given >= 0 ? given : otherwise;
}

#endif
