/* One table with a header. The fields repeat as further columns of every row. */
#include "report/writers.h"

/* A spreadsheet runs a text that starts like a formula, unless an apostrophe precedes it. */
static void
write_text(FILE *out, const char *given)
{
    char *const text = writer_printable_text(given);
    const char *const quote = strpbrk(text, ",\"\r\n") != NULL ? "\"" : "";

    fputs(quote, out);
    fputs(text[0] != '\0' && strchr("=+-@\t\r", text[0]) != NULL ? "'" : "", out);
    for (const char *c = text; *c != '\0'; c++)
        fprintf(out, *c == '"' ? "\"\"" : "%c", *c);
    fputs(quote, out);
    flint_free(text);
}

/* A constant that is one decimal number stays a number. */
static int
is_text(const cell *c)
{
    if (c->kind != CELL_EXPRESSION)
        return c->kind == CELL_TEXT || c->kind == CELL_FORMULA;

    const char *const size = c->text + (c->text[0] == '-');
    return size[strspn(size, "0123456789.")] != '\0';
}

/* A ball takes two columns. With a label, this writes the header. */
static void
write_entry(FILE *out, const char *label, const cell *sample, const cell *c)
{
    const int is_defined = c != NULL && c->kind != CELL_NONE;

    if (label != NULL)
        fprintf(out, sample->kind == CELL_BALL ? "%s_mid,%s_rad" : "%s", label, label);
    else if (sample->kind == CELL_BALL)
        fprintf(out, "%s,%s", is_defined ? c->first->text : "", is_defined ? c->last->text : "");
    else if (is_defined && is_text(c))
        write_text(out, c->text);
    else if (is_defined && c->kind == CELL_CONDITIONS)
    {
        fputs(c->first != NULL && c->first->text[0] == '-' ? "\"'" : "\"", out);
        writer_plain(out, c);
        fputc('"', out);
    }
    else if (is_defined)
        writer_plain(out, c);
}

static int
has_polynomials(const cell *c)
{
    return c->kind == CELL_STAGES || c->kind == CELL_INTEGRAND;
}

/* Writes a row's cells and the fields, and ends the line. Row -1 is the header. */
static void
finish_row(FILE *out, const layout *l, slong row, int is_begun)
{
    for (int is_late = 0; is_late <= 1; is_late++)
    {
        for (slong i = 0; i < l->columns; i++)
            if (l->samples[i]->is_late == is_late)
            {
                fputs(is_begun++ ? "," : "", out);
                write_entry(out, row < 0 ? l->labels[i] : NULL, l->samples[i],
                            row < 0 ? NULL : l->cells[row * l->columns + i]);
            }
        for (slong i = 0; i < l->field_count; i++)
            if (l->fields[i]->is_late == is_late && !has_polynomials(l->fields[i]))
            {
                fputs(is_begun++ ? "," : "", out);
                write_entry(out, row < 0 ? cell_label(l->fields[i]) : NULL, l->fields[i],
                            l->fields[i]);
            }
    }
    fputc('\n', out);
}

static void
write_coefficients(FILE *out, const layout *l, const cell *polynomials, slong step)
{
    for (const cell *poly = polynomials->first; poly != NULL; poly = poly->next)
    {
        slong power = poly->integer;
        for (const cell *c = poly->first; c != NULL; c = c->next)
        {
            fprintf(out, "%ld,%s,%ld,", step, poly->key, power--);
            write_entry(out, NULL, c, c);
            finish_row(out, l, 0, 1);
        }
    }
}

/* A result of polynomials has a row for each coefficient. */
static void
write_polynomials(FILE *out, const layout *l)
{
    fputs("step,polynomial,power,coefficient", out);
    finish_row(out, l, -1, 1);
    for (slong i = 0, step = 0; i < l->field_count; i++)
        if (l->fields[i]->kind == CELL_INTEGRAND)
            write_coefficients(out, l, l->fields[i], l->fields[i]->integer);
        else if (l->fields[i]->kind == CELL_STAGES)
            for (const cell *stage = l->fields[i]->first; stage != NULL; stage = stage->next)
                write_coefficients(out, l, stage, ++step);
}

void
writer_csv(FILE *out, const report *r)
{
    layout l;

    layout_init(&l, r->root, CELL_FOR_SHEETS);
    if (l.field_count > 0 && has_polynomials(l.fields[0]))
        write_polynomials(out, &l);
    else
        for (slong row = -1; row < FLINT_MAX(1, l.rows); row++)
            finish_row(out, &l, row, 0);
    layout_clear(&l);
}
