#include "cli/options.h"

#include <ctype.h>
#include <getopt.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define DEFAULT_DIGITS 30
#define MAX_THREADS 1024
#define COUNT_CEILING 1e18
/* What getopt_long returns for a long option is this plus its option_id. */
#define LONG_OPTION 256

static const struct
{
    const char *name;
    char letter;
    const char *value, *help;
} OPTIONS[OPTION_COUNT] = {
    [OPT_EXPR] = {"expr", 'e', "TEXT", "the integrand itself, in place of a file"},
    [OPT_ORDER] = {"order", 'm', "M", "the order of a step (default 2)"},
    [OPT_ORDERS] = {"orders", 0, "LIST", "the orders to compare, as 2,3,5 or 2..8 (default 2..4)"},
    [OPT_DEGREE] = {"degree", 'p', "P", "the even degree of the denominator"},
    [OPT_STEPS] = {"steps", 'n', "N", "the number of steps"},
    [OPT_DIGITS] = {"digits", 'd', "N", "significant digits (default 30)"},
    [OPT_VARIABLE] = {"variable", 0, "NAME", "the variable, where the text leaves a doubt"},
    [OPT_FROM] = {"from", 0, "A", "the lower limit (default -inf)"},
    [OPT_TO] = {"to", 0, "B", "the upper limit (default inf)"},
    [OPT_SET] = {"set", 0, "A=VALUE", "a parameter's value"},
    [OPT_PRINCIPAL] = {"principal", 0, NULL, "Cauchy's principal value at simple poles"},
    [OPT_METHOD] = {"method", 0, "NAME", "one of the methods above"},
    [OPT_EXPECT] = {"expect", 0, "VALUE", "check a claimed value, or a ball [MID +/- RAD]"},
    [OPT_EXACT] = {"exact", 0, NULL, "find a closed form, and prove or refute the claim"},
    [OPT_EFFORT] = {"effort", 0, "N", "search N times as long for a closed form (default 1)"},
    [OPT_SHOW_WORK] = {"show-work", 0, NULL, "print Manna and Moll's P, Q, H, E, Z, C and J"},
    [OPT_NO_CANCEL] = {"no-cancel", 0, NULL, "keep common polynomial factors"},
    [OPT_EVEN] = {"even", 0, NULL, "the Boros-Moll map on [0, inf)"},
    [OPT_TRACE] = {"trace", 0, NULL, "a row for each step, with its enclosure"},
    [OPT_PLOT] = {"plot", 0, "FILE", "draw a .svg, .png or .pdf, or write gnuplot's .gp script"},
    [OPT_TITLE] = {"title", 0, "TEXT", "the title of that picture; '' for none"},
    [OPT_OUTPUT] = {"output", 'o', "FILE", "write the result there, whole or not at all"},
    [OPT_FORMAT] = {"format", 0, "NAME", NULL},
    [OPT_JSON] = {"json", 0, NULL, NULL},
    [OPT_THREADS] = {"threads", 0, "N", NULL},
    [OPT_MAX_MEMORY] = {"max-memory", 0, "SIZE", NULL},
    [OPT_QUIET] = {"quiet", 'q', NULL, NULL},
    [OPT_HELP] = {"help", 'h', NULL, NULL},
};

static int
takes(const command *cmd, int option)
{
    return option >= OPT_FORMAT || (cmd->takes & TAKES(option));
}

void
options_print_help(FILE *out, const command *cmd)
{
    for (int i = 0; i < OPT_FORMAT; i++)
        if (takes(cmd, i))
        {
            const int sweeps = i == OPT_SET && (cmd->takes & TAKES_SWEEPS);
            char spelled[40];
            snprintf(spelled, sizeof(spelled), "%s %s", OPTIONS[i].name,
                     OPTIONS[i].value ? OPTIONS[i].value : "");
            if (OPTIONS[i].letter)
                fprintf(out, "  -%c, ", OPTIONS[i].letter);
            else
                fputs("      ", out);
            fprintf(out, "--%-13s %s%s\n", spelled, OPTIONS[i].help,
                    sweeps ? ", or a sweep: a=1,2,5 or a=0..1:1/10" : "");
        }
    fputs("      --format text|json|csv|latex, --json, --threads N, --max-memory 4G, -q\n", out);
}

landen_status
options_refuse_unused(const options *opts, unsigned unused, const char *what, landen_ctx_t ctx)
{
    for (int i = 0; i < OPTION_COUNT; i++)
        if ((unused & TAKES(i)) && opts->given[i] != NULL)
            return failure_set(ctx, LANDEN_INVALID, "--%s has no effect on %s; remove it",
                               OPTIONS[i].name, what);
    return LANDEN_OK;
}

static size_t
read_digits(double *value, const char *text, size_t length)
{
    size_t used = 0;

    for (*value = 0; used < length && isdigit((unsigned char) text[used]); used++)
        *value = fmin(10 * *value + (text[used] - '0'), COUNT_CEILING);
    return used;
}

slong
options_count(const char *text, size_t length)
{
    double value, exponent;
    const size_t used = read_digits(&value, text, length);

    if (used == 0)
        return -1;
    if (used < length)
    {
        if (used + 1 == length || strchr("eE^", text[used]) == NULL ||
            read_digits(&exponent, text + used + 1, length - used - 1) != length - used - 1)
            return -1;
        value = text[used] == '^' ? pow(value, exponent) : value * pow(10, fmin(exponent, 20));
    }
    return (slong) fmin(value, COUNT_CEILING);
}

static landen_status
read_count(slong *res, const options *opts, option_id option, slong least, landen_ctx_t ctx)
{
    const char *const text = opts->given[option];

    if (text == NULL)
        return LANDEN_OK;
    *res = options_count(text, strlen(text));
    return *res >= least ? LANDEN_OK
                         : failure_set(ctx, LANDEN_INVALID,
                                       "--%s needs a whole number of at least %ld, not '%.*s'",
                                       OPTIONS[option].name, least, CLIP(text, 60));
}

static landen_status
read_size(double *res, const char *text, landen_ctx_t ctx)
{
    static const char prefixes[] = "KMGT";
    char *rest;

    *res = strtod(text, &rest);
    rest += *rest == ' ';
    const char *const prefix =
        *rest == '\0' ? NULL : strchr(prefixes, toupper((unsigned char) *rest));
    if (prefix != NULL)
    {
        *res = ldexp(*res, 10 * (int) (prefix - prefixes + 1));
        rest += 1 + (rest[1] == 'i');
    }
    rest += toupper((unsigned char) *rest) == 'B';
    if (*rest == '\0' && *res >= 1 && isfinite(*res))
        return LANDEN_OK;
    return failure_set(ctx, LANDEN_INVALID,
                       "--max-memory needs a size such as 512M or 16G, not '%.*s'", CLIP(text, 60));
}

static landen_status
read_values(options *opts, landen_ctx_t ctx)
{
    landen_status status = read_count(&opts->order, opts, OPT_ORDER, 1, ctx);

    if (status == LANDEN_OK)
        status = read_count(&opts->degree, opts, OPT_DEGREE, 2, ctx);
    if (status == LANDEN_OK)
        status = read_count(&opts->steps, opts, OPT_STEPS, 0, ctx);
    if (status == LANDEN_OK)
        status = read_count(&opts->digits, opts, OPT_DIGITS, 1, ctx);
    if (status == LANDEN_OK)
        status = read_count(&opts->effort, opts, OPT_EFFORT, 1, ctx);
    if (status == LANDEN_OK)
        status = read_count(&opts->threads, opts, OPT_THREADS, 1, ctx);
    if (status == LANDEN_OK && opts->threads > MAX_THREADS)
        status = failure_set(ctx, LANDEN_LIMIT,
                             "the number of threads is past the fixed limit of %d", MAX_THREADS);
    if (status == LANDEN_OK && opts->given[OPT_MAX_MEMORY] != NULL)
        status = read_size(&opts->max_memory, opts->given[OPT_MAX_MEMORY], ctx);
    return status;
}

/* A negative number is a value. So is -pi or -sqrt(2) where the arguments are constants. */
static int
is_negative_value(const char *word, const command *cmd)
{
    if (word[0] != '-' || word[1] == '-' || word[1] == '\0')
        return 0;
    if (!isalpha((unsigned char) word[1]))
        return 1;
    if (takes(cmd, OPT_EXPR) || word[2] == '\0')
        return 0;
    return word[2 + strspn(word + 2, "0123456789")] != '\0';
}

static landen_status
refuse_option(const char *word, const command *cmd, landen_ctx_t ctx)
{
    char typed[40], spelled[OPTION_COUNT][16];
    const char *names[OPTION_COUNT];
    slong count = 0, index;

    snprintf(typed, sizeof(typed), "%.*s",
             CLIP(word, (int) FLINT_MIN(strcspn(word, "="), sizeof(typed) - 1)));
    for (int i = 0; i < OPTION_COUNT; i++)
    {
        snprintf(spelled[i], sizeof(spelled[i]), "--%s", OPTIONS[i].name);
        if (takes(cmd, i))
            names[count++] = spelled[i];
    }
    const landen_status status = landen_choose_name(&index, typed, names, count, "option", ctx);
    return status != LANDEN_OK ? status
                               : failure_set(ctx, LANDEN_INVALID, "%s takes no value", typed);
}

/* The option that getopt_long found in word, or OPTION_COUNT. Abbreviations are refused: a later
   option could make them ambiguous, and break the scripts that use them. */
static int
identify(int found, const char *word)
{
    for (int i = 0; i < OPTION_COUNT; i++)
        if (found == LONG_OPTION + i ? strcspn(word + 2, "=") == strlen(OPTIONS[i].name)
                                     : found == OPTIONS[i].letter)
            return i;
    return OPTION_COUNT;
}

static void
append(char **list, const char *separator, const char *text)
{
    const char *const joint = *list != NULL ? separator : "";
    const size_t used = *list != NULL ? strlen(*list) : 0;

    *list = flint_realloc(*list, used + strlen(joint) + strlen(text) + 1);
    stpcpy(stpcpy(*list + used, joint), text);
}

/* A second value would replace the first. An alias may preset how a job runs and is shown, so there
   the last one wins, with a warning. What is asked must be said once. */
static landen_status
store_value(options *opts, int option, const char *value, landen_ctx_t ctx)
{
    const unsigned presets =
        TAKES(OPT_DIGITS) | TAKES(OPT_FORMAT) | TAKES(OPT_THREADS) | TAKES(OPT_MAX_MEMORY);
    const char *const earlier = opts->given[option], *const name = OPTIONS[option].name;

    opts->given[option] = value;
    if (takes(opts->command, OPT_ORDERS) && (option == OPT_ORDER || option == OPT_ORDERS))
        append(&opts->order_list, ",", value);
    else if (option == OPT_SET)
        append(&opts->set_list, ";\n", value);
    else if (earlier != NULL && strcmp(earlier, value) != 0)
    {
        if (!(presets & TAKES(option)))
            return failure_set(ctx, LANDEN_INVALID, "--%s is given twice, as '%.*s' and as '%.*s'",
                               name, CLIP(earlier, 60), CLIP(value, 60));
        fprintf(stderr, "landen: warning: --%s is given twice, and the last one counts\n", name);
    }
    return LANDEN_OK;
}

static landen_status
take_option(options *opts, int found, const char *word, landen_ctx_t ctx)
{
    static const char *const formats[] = {"text", "json", "csv", "latex"};
    const int option = identify(found, word);
    slong format;

    if (found == ':')
        return failure_set(ctx, LANDEN_INVALID, "%.*s needs a value", CLIP(word, 60));
    if (found == 1 || option == OPT_EXPR)
    {
        opts->arguments[opts->argument_count++] = (argument){optarg, found != 1};
        return LANDEN_OK;
    }
    if (option == OPTION_COUNT)
        return refuse_option(word, opts->command, ctx);
    if (option != OPT_JSON && option != OPT_FORMAT)
        return store_value(opts, option, optarg != NULL ? optarg : "", ctx);

    store_value(opts, OPT_FORMAT, option == OPT_JSON ? "json" : optarg, ctx);
    const landen_status status = landen_choose_name(&format, opts->given[OPT_FORMAT], formats,
                                                    LENGTH(formats), "format", ctx);
    opts->format = (report_format) format;
    return status;
}

static void
describe_to_getopt(char *letters, struct option *longs, const command *cmd)
{
    letters = stpcpy(letters, "-:");
    for (int i = 0; i < OPTION_COUNT; i++)
        if (takes(cmd, i))
        {
            *longs++ =
                (struct option){OPTIONS[i].name, OPTIONS[i].value ? required_argument : no_argument,
                                NULL, LONG_OPTION + i};
            if (OPTIONS[i].letter)
                *letters++ = OPTIONS[i].letter;
            if (OPTIONS[i].letter && OPTIONS[i].value)
                *letters++ = ':';
        }
    *letters = '\0';
    *longs = (struct option){NULL, 0, NULL, 0};
}

landen_status
options_parse(options *opts, int argc, char **argv, landen_ctx_t ctx)
{
    char letters[2 * OPTION_COUNT + 3];
    struct option longs[OPTION_COUNT + 1];
    landen_status status = LANDEN_OK;
    landen_ctx_t later_errors;

    *opts = (options){.command = opts->command,
                      .order = -1,
                      .degree = -1,
                      .steps = -1,
                      .digits = DEFAULT_DIGITS,
                      .threads = -1,
                      .effort = -1,
                      .max_memory = ctx->max_memory};
    opts->arguments = flint_malloc((size_t) argc * sizeof(argument));
    describe_to_getopt(letters, longs, opts->command);
    for (int literal = 0; optind < argc;)
    {
        const char *const word = argv[optind];

        if (literal || is_negative_value(word, opts->command))
        {
            opts->arguments[opts->argument_count++] = (argument){argv[optind++], 0};
            continue;
        }
        const int found = getopt_long(argc, argv, letters, longs, NULL);
        literal = found == -1;
        if (!literal && status == LANDEN_OK)
            status = take_option(opts, found, word, ctx);
        else if (!literal)
            take_option(opts, found, word, later_errors);
    }
    return status != LANDEN_OK ? status : read_values(opts, ctx);
}

void
options_clear(options *opts)
{
    flint_free(opts->arguments);
    flint_free(opts->order_list);
    flint_free(opts->set_list);
}
