#include <string.h>
#include <sys/stat.h>

#include "cli/job.h"

#ifdef __GLIBC__
#include <malloc.h>
#endif

static const command *const COMMANDS[] = {&transform_command, &iterate_command, &integrate_command,
                                          &growth_command,    &formula_command, &dynamics_command,
                                          &classic_command};

static void
print_overview(FILE *out)
{
    fputs("Usage: landen COMMAND [OPTION...] [INPUT...]\n"
          "Rational Landen transformations, and certified integrals of rational functions.\n\n",
          out);
    for (int i = 0; i < LENGTH(COMMANDS); i++)
        fprintf(out, "  %-10s %s\n", COMMANDS[i]->name, COMMANDS[i]->summary);
    fputs("\nSee 'landen COMMAND --help' for each, and 'landen --version'.\n"
          "Exit codes: 0 done, 1 refuted, 2 invalid, 3 diverges, 4 limit, 5 system error.\n\n"
          "Example:\n  landen integrate -d 50 -e '1/(x^4 + 1)'\n",
          out);
}

static void
print_help(const command *cmd)
{
    printf("Usage: landen %s %s\n%s\n\n", cmd->name, cmd->usage, cmd->details);
    options_print_help(stdout, cmd);
    printf("\nExample:\n  %s\n", cmd->example);
}

static int
is_one_of(const char *word, const char *first, const char *second)
{
    return strcmp(word, first) == 0 || strcmp(word, second) == 0;
}

/* Where no command is known, the options cannot be parsed, and yet the error must be in JSON. */
static int
asks_for_json(int argc, char **argv)
{
    for (int i = 1; i < argc; i++)
        if (is_one_of(argv[i], "--json", "--format=json") ||
            (strcmp(argv[i], "json") == 0 && strcmp(argv[i - 1], "--format") == 0))
            return 1;
    return 0;
}

/* Keeps the message about an unknown command, unless the word looks like an input. */
static landen_status
suggest_command(const char *word, landen_ctx_t ctx)
{
    struct stat about;
    const int is_file =
        (stat(word, &about) == 0 && !S_ISDIR(about.st_mode)) || strstr(word, ".landen") != NULL;
    const char *const quote = strpbrk(word, " ()*\\$&;<>|[]{}") != NULL || !is_file ? "'" : "";

    if (is_one_of(word, "-e", "--expr") || strchr(word, '\'') != NULL)
        return failure_set(ctx, LANDEN_INVALID,
                           "a command must come first, as in: landen integrate -e TEXT");
    if (!is_file && strpbrk(word, "/^(*\\") == NULL)
        return LANDEN_INVALID;
    return failure_set(ctx, LANDEN_INVALID,
                       "a command must come first. For the value, run: landen integrate %s%s%.*s%s",
                       is_file ? "" : "-e ", quote, CLIP(word, 300), quote);
}

static landen_status
find_command(options *opts, const char *word, landen_ctx_t ctx)
{
    const char *names[LENGTH(COMMANDS)];
    slong index;

    for (int i = 0; i < LENGTH(COMMANDS); i++)
        names[i] = COMMANDS[i]->name;
    const landen_status status =
        landen_choose_name(&index, word, names, LENGTH(COMMANDS), "command", ctx);
    opts->command = COMMANDS[index];
    return status == LANDEN_OK ? status : suggest_command(word, ctx);
}

/* Prints the help or the version if that is all that is asked, and leaves *is_done set. */
static landen_status
interpret(options *opts, int *is_done, int argc, char **argv, landen_ctx_t ctx)
{
    const int asks_help =
        argc > 1 && (is_one_of(argv[1], "--help", "-h") || strcmp(argv[1], "help") == 0);
    landen_status status = LANDEN_OK;

    *is_done = 1;
    if (argc < 2)
    {
        print_overview(stderr);
        return failure_set(ctx, LANDEN_INVALID, "a command is needed");
    }
    if (is_one_of(argv[1], "--version", "version"))
        printf("landen %s (FLINT %s)\n", landen_version(), FLINT_VERSION);
    else if (asks_help && argc == 2)
        print_overview(stdout);
    else
    {
        opts->format = asks_for_json(argc, argv) ? FORMAT_JSON : FORMAT_TEXT;
        status = find_command(opts, argv[1 + asks_help], ctx);
        if (status == LANDEN_OK && !asks_help)
            status = options_parse(opts, argc - 1, argv + 1, ctx);
        *is_done = status != LANDEN_OK || asks_help || opts->given[OPT_HELP] != NULL;
        if (status == LANDEN_OK && *is_done)
            print_help(opts->command);
    }
    return status;
}

/* Each step frees its work space, and the next asks for it again. glibc would hand it back to the
   system in between, which costs a short job a fifth of its time. */
static void
keep_freed_memory(void)
{
#ifdef __GLIBC__
    mallopt(M_MMAP_THRESHOLD, 4 << 20);
    mallopt(M_TRIM_THRESHOLD, 8 << 20);
#endif
}

int
main(int argc, char **argv)
{
    keep_freed_memory();

    options opts = {.command = NULL};
    int is_done;
    job j;

    process_guard();
    job_init(&j, &opts, 1);
    landen_status status = interpret(&opts, &is_done, argc, argv, j.ctx);
    if (status == LANDEN_OK && is_done)
    {
        status = output_close(&(output){.stream = stdout}, LANDEN_OK, j.ctx);
        j.code = 0;
    }
    else if (status == LANDEN_OK)
    {
        process_configure(&opts);
        j.ctx->max_memory = opts.max_memory;
        status = job_check_outputs(&j);
        if (status == LANDEN_OK)
            status = opts.command->run(&j);
    }

    const int code = job_finish(&j, status);
    job_clear(&j);
    options_clear(&opts);
    flint_cleanup_master();
    return code;
}
