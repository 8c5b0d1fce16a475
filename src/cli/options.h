/* The command line. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "report/report.h"

/* The exit code for a refuted claim. The others are the library's statuses. */
#define EXIT_REFUTED 1

typedef enum
{
    OPT_EXPR,
    OPT_ORDER,
    OPT_ORDERS,
    OPT_DEGREE,
    OPT_STEPS,
    OPT_DIGITS,
    OPT_VARIABLE,
    OPT_FROM,
    OPT_TO,
    OPT_SET,
    OPT_PRINCIPAL,
    OPT_METHOD,
    OPT_EXPECT,
    OPT_EXACT,
    OPT_EFFORT,
    OPT_SHOW_WORK,
    OPT_NO_CANCEL,
    OPT_EVEN,
    OPT_TRACE,
    OPT_PLOT,
    OPT_TITLE,
    OPT_OUTPUT,
    /* Every command takes the rest. */
    OPT_FORMAT,
    OPT_JSON,
    OPT_THREADS,
    OPT_MAX_MEMORY,
    OPT_QUIET,
    OPT_HELP,
    OPTION_COUNT
} option_id;

#define TAKES(option) (1U << (option))
#define TAKES_SWEEPS TAKES(OPTION_COUNT)
#define TAKES_PLOT (TAKES(OPT_PLOT) | TAKES(OPT_TITLE))
#define TAKES_INPUT                                                                                \
    (TAKES(OPT_EXPR) | TAKES(OPT_VARIABLE) | TAKES(OPT_FROM) | TAKES(OPT_TO) | TAKES(OPT_SET))

/* A word of the command line that is no option, or the text of an -e. */
typedef struct
{
    const char *text;
    int is_expression;
} argument;

typedef struct command command;
struct job;

typedef struct
{
    const command *command;
    const char *given[OPTION_COUNT]; /* each option's text; "" for a switch; NULL if absent */
    char *order_list;                /* every -m and --orders, where a command compares them */
    char *set_list;                  /* every --set */
    argument *arguments;
    int argument_count;
    report_format format;
    slong order, degree, steps, digits, threads, effort; /* -1 if absent, except digits */
    double max_memory;
} options;

struct command
{
    const char *name, *usage, *summary;
    const char *details, *example; /* for its --help */
    unsigned takes;
    /* Fills the job's report. A command that writes as it goes sets the job's code instead. */
    landen_status (*run)(struct job *job);
};

/* argv[0] is the command's name. The format is found even on failure, so that the error can be
   written in it. */
landen_status options_parse(options *opts, int argc, char **argv, landen_ctx_t ctx);
void options_clear(options *opts);

/* Refuses any given option of the set unused, since it would have no effect on what. */
landen_status options_refuse_unused(const options *opts, unsigned unused, const char *what,
                                    landen_ctx_t ctx);

void options_print_help(FILE *out, const command *cmd);

/* A whole number, also as 1e6 or 10^6; one too large for a word saturates. -1 if it is none. */
slong options_count(const char *text, size_t length);

#endif
