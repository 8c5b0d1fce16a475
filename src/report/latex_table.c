/* Tables that fit the page: in a smaller type if that is enough, and else in several parts. */
#include <ctype.h>
#include <math.h>
#include <stdlib.h>

#include "report/writers.h"

/* In points, for the article class at its default size. */
#define TEXT_WIDTH 345.0
#define COLUMN_GAP 8.0
#define DIGIT_WIDTH 5.0
#define LETTER_WIDTH 5.6
#define ROWS_PER_PAGE 43

static const struct
{
    const char *command;
    double scale;
} SIZES[] = {{"", 1}, {"\\small", 0.93}, {"\\footnotesize", 0.86}};

static double
number_width(const char *text)
{
    const size_t mantissa = strcspn(text, "e");
    const size_t exponent = text[mantissa] == 'e' ? strlen(text + mantissa + 1) : 0;

    return DIGIT_WIDTH * (double) mantissa + (text[0] == '-' ? 1 : 0) +
           (exponent > 0 ? 25 + 4.5 * (double) exponent : 0);
}

static double
formula_width(const char *text)
{
    double width = 0;

    for (const char *c = text; *c != '\0'; c++)
        width += isdigit((unsigned char) *c) ? DIGIT_WIDTH
                 : *c == '.'                 ? 3
                 : *c == '*'                 ? 0
                 : strchr("+-", *c) != NULL  ? (c == text ? 8 : 12)
                                             : LETTER_WIDTH + 1;
    return width;
}

/* An upper estimate for usual texts. */
static double
cell_width(const cell *c)
{
    if (c != NULL && (c->kind == CELL_NUMBER || c->kind == CELL_REAL))
        return number_width(c->text);
    if (c != NULL && c->kind == CELL_FORMULA)
        return formula_width(c->text);
    if (c != NULL && c->kind == CELL_BALL)
        return number_width(c->first->text) + (c->is_brief ? 0 : 13 + number_width(c->last->text));
    return (c == NULL || c->kind < CELL_WORD ? DIGIT_WIDTH
                                             : LETTER_WIDTH + (c->kind != CELL_TEXT)) *
           (double) (writer_plain(NULL, c) + (c == NULL || c->kind == CELL_NONE));
}

/* A long head stands in two lines, which part at the blank or underscore nearest to its middle. */
static size_t
head_break(const char *label)
{
    const size_t length = strlen(label);
    size_t best = 0;

    for (size_t k = 2; k + 2 < length && length > 12; k++)
        if (label[k] == '_' && labs((long) (2 * k - length)) < labs((long) (2 * best - length)))
            best = k;
    return best;
}

static double
column_width(const layout *l, slong column)
{
    const size_t length = strlen(l->labels[column]), split = head_break(l->labels[column]);
    double width = DIGIT_WIDTH * (double) FLINT_MAX(split, length - split);

    for (slong row = 0; row < l->rows; row++)
    {
        const double own = cell_width(l->cells[row * l->columns + column]);
        width = FLINT_MAX(width, own);
    }
    return width;
}

static void
write_head(FILE *out, const char *label, int is_left)
{
    const size_t split = head_break(label);

    if (split == 0)
    {
        writer_latex_label(out, label);
        return;
    }

    char *const first = memcpy(flint_calloc(split + 1, 1), label, split);
    fprintf(out, "\\begin{tabular}[b]{@{}%c@{}}", is_left ? 'l' : 'r');
    writer_latex_label(out, first);
    fputs("\\\\", out);
    writer_latex_label(out, label + split + 1);
    fputs("\\end{tabular}", out);
    flint_free(first);
}

/* The first keys columns, which name a row, and those from first up to end. */
typedef struct
{
    const layout *l;
    const double *widths; /* each is negative for a column that wraps at that width */
    slong keys, first, end;
} part;

static slong
next_column(const part *p, slong column)
{
    return column + 1 == p->keys ? p->first : column + 1;
}

static void
write_row(FILE *out, const part *p, slong row)
{
    const layout *const l = p->l;

    for (slong i = p->keys > 0 ? 0 : p->first; i < p->end; i = next_column(p, i))
    {
        fputs(i > (p->keys > 0 ? 0 : p->first) ? " & " : "", out);
        if (p->widths[i] < 0)
            fprintf(out, "\\parbox[t]{%.0fpt}{\\raggedright ", -p->widths[i]);
        if (row < 0 && l->samples[i]->is_name)
        {
            fputc('$', out);
            writer_latex_formula(out, l->labels[i]);
            fputc('$', out);
        }
        else if (row < 0)
            write_head(out, l->labels[i], layout_aligns_left(l, i));
        else
            writer_latex_value(out, l->cells[row * l->columns + i]);
        fputs(p->widths[i] < 0 ? "\\strut}" : "", out);
    }
    fputs(row < 0 ? " \\\\ \\hline\n" : " \\\\\n", out);
}

/* Rows with fractions need more height. */
static double
row_stretch(const layout *l)
{
    for (slong i = 0; i < l->rows * l->columns; i++)
        if (l->cells[i] != NULL &&
            (l->cells[i]->kind == CELL_FORMULA || l->cells[i]->kind == CELL_EXPRESSION) &&
            strchr(l->cells[i]->text, '/') != NULL)
            return 1.7;
    return 1.2;
}

/* A count that repeats, such as the order, needs the next column to name a row. */
static slong
count_keys(const layout *l)
{
    const cell *const first = l->cells[0], *const second =
                                               l->rows > 1 ? l->cells[l->columns] : NULL;

    if (l->columns > 2 && first != NULL && second != NULL && first->kind == CELL_INTEGER &&
        second->kind == CELL_INTEGER && first->integer == second->integer)
        return 2;
    return l->columns > 1;
}

static void
write_part(FILE *out, const part *p, const char *size)
{
    const double stretch = row_stretch(p->l);
    slong rows_per_part = (slong) (ROWS_PER_PAGE / stretch);

    for (slong i = p->first; i < p->end; i++)
        if (p->widths[i] < 0)
            rows_per_part =
                FLINT_MIN(rows_per_part, 1 + (slong) (ROWS_PER_PAGE / stretch /
                                                      (1 - column_width(p->l, i) / p->widths[i])) /
                                                 2);
    for (slong start = 0; start < p->l->rows; start += rows_per_part)
    {
        fprintf(out,
                "{%s\\setlength{\\tabcolsep}{%gpt}\\renewcommand{\\arraystretch}{%g}"
                "\\noindent\n\\begin{tabular}{@{}",
                size, COLUMN_GAP / 2, stretch);
        for (slong i = p->keys > 0 ? 0 : p->first; i < p->end; i = next_column(p, i))
            fputc(layout_aligns_left(p->l, i) ? 'l' : 'r', out);
        fputs("@{}}\n\\hline\n", out);
        for (slong row = start - 1; row < FLINT_MIN(start + rows_per_part, p->l->rows); row++)
            write_row(out, p, row < start ? -1 : row);
        fputs("\\hline\n\\end{tabular}\\par}\\medskip\n", out);
    }
}

void
writer_latex_table(FILE *out, const layout *l)
{
    double *const widths = flint_malloc((size_t) l->columns * sizeof(double));
    double total = 0;
    int size = 0;

    for (slong i = 0; i < l->columns; i++)
        total += widths[i] = column_width(l, i);
    while (size + 1 < LENGTH(SIZES) &&
           total * SIZES[size].scale + COLUMN_GAP * (double) (l->columns - 1) > TEXT_WIDTH)
        size++;
    for (slong i = 0; i < l->columns; i++)
        widths[i] *= SIZES[size].scale;
    part p = {l, widths, count_keys(l), count_keys(l), 0};
    double room = TEXT_WIDTH + COLUMN_GAP;
    for (slong i = 0; i < p.keys; i++)
    {
        widths[i] = widths[i] > TEXT_WIDTH / 3 ? -TEXT_WIDTH / 3 : widths[i];
        room -= fabs(widths[i]) + COLUMN_GAP;
    }
    for (; p.first < l->columns; p.first = p.end)
    {
        double used = 0;

        for (p.end = p.first; p.end < l->columns && (used += COLUMN_GAP + widths[p.end]) <= room;)
            p.end++;
        if (p.end == p.first)
            widths[p.end++] = COLUMN_GAP + 1 - room;
        write_part(out, &p, SIZES[size].command);
    }
    flint_free(widths);
}
