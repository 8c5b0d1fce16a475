/* The commands, a file each, and what those that take one integrand share. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "cli/files.h"
#include "cli/process.h"
#include "cli/report.h"

extern const command transform_command, iterate_command, integrate_command;

/* The state of a command that takes steps from one input. */
typedef struct
{
    const options *opts;
    landen_problem_t problem;
    int half_line;
    report report;
    landen_ctx_t ctx;
} step_job;

/* Reads the input, checks its interval and the output files, runs work, and writes the report.
   Returns the exit code. */
int run_step_job(const options *opts, landen_status (*work)(step_job *job));

/* The name of a file, or NULL for an expression. */
const char *file_name(argument input);

static inline slong
or_default(slong given, slong otherwise)
{
    return given >= 0 ? given : otherwise;
}

#endif
