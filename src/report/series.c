/* The reports of several inputs, and of the rows of a sweep. */
#include "report/writers.h"

/* A column is named after its parameter, with this in front if the name is taken. */
#define COLUMN_PREFIX "set_"

static void
start_table(report_series *series)
{
    report_init(&series->gathered);
    cell_add(series->gathered.root, NULL, CELL_TABLE);
}

void
report_series_init(report_series *series, FILE *out, report_format format, int count,
                   int is_tabular)
{
    *series =
        (report_series){.out = out, .format = format, .count = count, .is_tabular = is_tabular};
    start_table(series);
}

/* Whether a result may have a column of that name. So may the column of another parameter. */
static int
is_taken(const char *name)
{
    static const char *const balls[] = {"value", "imaginary", "height", "rate"};
    static const char *const others[] = {"input",
                                         "status",
                                         "message",
                                         "principal",
                                         "method",
                                         "steps",
                                         "exact",
                                         "verdict",
                                         "agreed_digits",
                                         "closed_form",
                                         "conditions",
                                         "note",
                                         "order",
                                         "n",
                                         "size",
                                         "predicted",
                                         "ratio",
                                         "digits",
                                         "digits_per_stored",
                                         "size_cancelled",
                                         "steps_needed",
                                         "size_needed",
                                         "work_needed",
                                         "predicted_digits_per_stored"};

    for (int i = 0; i < LENGTH(balls); i++)
    {
        const char *const rest =
            strncmp(name, balls[i], strlen(balls[i])) == 0 ? name + strlen(balls[i]) : "_";

        if (*rest == '\0' || strcmp(rest, "_mid") == 0 || strcmp(rest, "_rad") == 0)
            return 1;
    }
    for (int i = 0; i < LENGTH(others); i++)
        if (strcmp(name, others[i]) == 0)
            return 1;
    return strncmp(name, COLUMN_PREFIX, strlen(COLUMN_PREFIX)) == 0 &&
           is_taken(name + strlen(COLUMN_PREFIX));
}

static void
add_parameters(cell *parent, const landen_integral_t integral, int for_programs)
{
    cell *const set = cell_add(parent, "set", CELL_RECORD);

    for (slong k = 0; k < integral->parameter_count; k++)
    {
        const landen_parameter *const p = integral->parameters + k;

        if (!for_programs && !p->is_swept)
            continue;

        cell *const c = cell_add_formula(set, NULL, p->value);
        c->is_name = for_programs || !is_taken(p->name);
        cell_set_label(c, "%s%s", c->is_name ? "" : COLUMN_PREFIX, p->name);
    }
}

static void
write_next(report_series *series, const report *r)
{
    fputs(series->format != FORMAT_JSON && series->written++ > 0 ? "\n" : "", series->out);
    report_write(series->out, r, series->format);
    fflush(series->out);
}

/* A table's rows lose their notes, except for what the reading assumed, which is said once. */
static void
keep_note(report *gathered, const char *note)
{
    for (const cell *c = gathered->notes->first; c != NULL; c = c->next)
        if (strcmp(c->text, note) == 0)
            return;
    report_note(gathered, "%s", note);
}

void
report_series_add(report_series *series, report *r, const char *input, int is_expression,
                  const landen_integral_t integral, int is_sweep)
{
    const report_format format = series->format;
    const int is_several = series->count > 1 || is_sweep;
    const int is_row = format == FORMAT_CSV ||
                       (series->is_tabular &&
                        (format == FORMAT_TEXT ? is_sweep : format == FORMAT_LATEX && is_several));
    cell *const body = r->root;

    if (format == FORMAT_JSON)
    {
        if (is_several)
            cell_add_text(body, "input", CELL_TEXT, input);
        if (integral->parameter_count > 0)
            add_parameters(body, integral, 1);
    }
    else if (is_several || is_row)
    {
        /* A long message would push a terminal's table apart, and is on standard error too. */
        if (r->has_failed && is_row && format == FORMAT_TEXT)
            cell_only(body->first->next, 0);
        const int is_mathematics = format == FORMAT_LATEX && is_expression && !r->has_failed &&
                                   writer_is_plain_formula(input);
        r->root = cell_new_record(&r->bytes);
        r->has_failed = 0;
        if (series->count > 1 || format == FORMAT_CSV)
            cell_add_text(r->root, "input", is_mathematics ? CELL_FORMULA : CELL_TEXT, input);
        add_parameters(r->root, integral, 0);
        cell_adopt(r->root, body);
        if (is_row)
            cell_only(body->first, CELL_FOR_ALL);
    }
    if (!is_row)
        write_next(series, r);
    else
    {
        cell_adopt(series->gathered.root->last, r->root);
        r->root = NULL;
        if (integral->note != NULL)
            keep_note(&series->gathered, integral->note);
    }
}

static void
write_table(report_series *series)
{
    if (series->gathered.root->last->first != NULL)
        write_next(series, &series->gathered);
    report_clear(&series->gathered);
}

void
report_series_end_input(report_series *series)
{
    if (series->format != FORMAT_TEXT)
        return;
    write_table(series);
    start_table(series);
}

void
report_series_finish(report_series *series)
{
    write_table(series);
}
