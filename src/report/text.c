/* Plain text. A report that holds an integrand is an integrand file, whose extras are comments. */
#include "report/writers.h"

#define TERMINAL_WIDTH 79

static size_t
put(FILE *out, const char *text)
{
    if (out != NULL)
        fputs(text, out);
    return strlen(text);
}

/* On one line, so that a file's name cannot pass for a result. */
static size_t
put_printable(FILE *out, const char *given)
{
    char *const text = writer_printable_text(given);

    for (char *c = strpbrk(text, "\r\n"); c != NULL; c = strpbrk(c, "\r\n"))
        *c = ' ';

    const size_t length = put(out, text);
    flint_free(text);
    return length;
}

static int
is_sum(const char *formula)
{
    for (slong open = 0; *formula != '\0' && (open > 0 || *formula != ' '); formula++)
        open += (*formula == '(') - (*formula == ')');
    return *formula != '\0';
}

size_t
writer_polynomial(FILE *out, const cell *c, size_t (*write)(FILE *, writer_term))
{
    slong power = c->integer;
    size_t length = 0;

    for (const cell *coefficient = c->first; coefficient != NULL;
         coefficient = coefficient->next, power--)
    {
        const int is_first = coefficient == c->first,
                  is_formula = coefficient->kind == CELL_FORMULA;
        const int needs_brackets = is_formula && c->integer > 0 && is_sum(coefficient->text);
        const int negative = coefficient->text[0] == '-' && !needs_brackets;

        if (is_first || strcmp(coefficient->text, "0") != 0)
            length += write(
                out, (writer_term){is_first ? (negative ? "-" : "") : (negative ? " - " : " + "),
                                   coefficient->text + negative, c->text != NULL ? c->text : "x",
                                   is_formula, needs_brackets, power});
    }
    return length;
}

static size_t
write_term(FILE *out, writer_term term)
{
    const int has_factor = term.power == 0 || strcmp(term.size, "1") != 0;
    char exponent[32] = "";
    size_t length = 0;

    if (term.power > 1)
        snprintf(exponent, sizeof(exponent), "^%ld", term.power);

    const char *const parts[] = {term.sign,
                                 term.needs_brackets ? "(" : "",
                                 has_factor ? term.size : "",
                                 term.needs_brackets ? ")" : "",
                                 has_factor && term.power > 0 ? "*" : "",
                                 term.power > 0 ? term.variable : "",
                                 exponent};
    for (int i = 0; i < LENGTH(parts); i++)
        length += put(out, parts[i]);
    return length;
}

size_t
writer_plain(FILE *out, const cell *c)
{
    char number[24];
    size_t length = 0;

    switch (c != NULL ? c->kind : CELL_NONE)
    {
        case CELL_NONE:
            return put(out, "-");
        case CELL_INTEGER:
            snprintf(number, sizeof(number), "%ld", c->integer);
            return put(out, number);
        case CELL_CONDITIONS:
            for (const cell *part = c->first; part != NULL; part = part->next)
            {
                length += put(out, part != c->first ? " and " : "");
                length += put(out, part->text);
            }
            return c->first != NULL ? length : put(out, "none");
        case CELL_POLYNOMIAL:
            return writer_polynomial(out, c, write_term);
        case CELL_BALL:
            if (c->is_brief)
                return put(out, c->first->text);
            for (int i = 0; i < 5; i++)
                length +=
                    put(out, (const char *[]){"[", c->first->text, " +/- ", c->last->text, "]"}[i]);
            return length;
        case CELL_TEXT:
            return put_printable(out, c->text);
        default:
            return put(out, c->text);
    }
}

static void
write_field(FILE *out, const cell *c)
{
    slong step = 0;

    if (c->kind == CELL_STAGES)
        for (const cell *stage = c->first; stage != NULL; stage = stage->next)
        {
            step++;
            for (const cell *poly = stage->first; poly != NULL; poly = poly->next)
            {
                fprintf(out, "# step %ld, ", step);
                write_field(out, poly);
            }
        }
    else if (c->kind == CELL_INTEGRAND)
    {
        write_field(out, c->first);
        write_field(out, c->last);
    }
    else
    {
        fprintf(out, "%s: ", cell_label(c));
        writer_plain(out, c);
        fputc('\n', out);
    }
}

/* Row -1 is the header. */
static size_t
write_entry(FILE *out, const layout *l, slong row, slong column)
{
    return row < 0 ? put(out, l->labels[column])
                   : writer_plain(out, l->cells[row * l->columns + column]);
}

static void
write_table(FILE *out, const layout *l)
{
    size_t *const widths = flint_calloc((size_t) l->columns, sizeof(size_t));
    int waiting = 0;

    for (slong row = -1; row < l->rows; row++)
        for (slong i = 0; i < l->columns; i++)
        {
            const size_t width = write_entry(NULL, l, row, i);
            widths[i] = FLINT_MAX(widths[i], width);
        }
    for (slong row = -1; row < l->rows; row++)
        for (slong i = 0; i < l->columns; i++)
        {
            const int padding = (int) (widths[i] - write_entry(NULL, l, row, i));
            const int after = layout_aligns_left(l, i) ? padding : 0;

            const int is_blank = (size_t) padding == widths[i];

            /* Blanks wait for something to follow them, so that no line ends in one. */
            waiting += padding - after;
            if (!is_blank)
            {
                fprintf(out, "%*s", waiting, "");
                write_entry(out, l, row, i);
                waiting = 0;
            }
            waiting = i + 1 < l->columns ? waiting + after + 2 : 0;
            fputs(i + 1 < l->columns ? "" : "\n", out);
        }
    flint_free(widths);
}

static void
write_sentences(FILE *out, const char *prefix, const char *text)
{
    const size_t room = TERMINAL_WIDTH - strlen(prefix);

    while (*text != '\0')
    {
        size_t length = strcspn(text, " ");

        for (size_t next = length; next <= room; next += 1 + strcspn(text + next + 1, " "))
            if (text[length = next] == '\0')
                break;
        fprintf(out, "%s%.*s\n", prefix, (int) length, text);
        text += length + (text[length] == ' ');
    }
}

void
writer_text(FILE *out, const report *r)
{
    int is_file = 0;
    layout l;

    layout_init(&l, r->root, CELL_FOR_READERS);
    for (slong i = 0; i < l.field_count; i++)
    {
        fputs(is_file && l.fields[i]->kind == CELL_CONDITIONS ? "# " : "", out);
        write_field(out, l.fields[i]);
        is_file |= l.fields[i]->kind == CELL_INTEGRAND;
    }
    if (l.rows > 0)
    {
        fputs(l.field_count > 0 ? "\n" : "", out);
        write_table(out, &l);
        fputs(r->notes->first != NULL ? "\n" : "", out);
    }
    for (const cell *note = r->notes->first; note != NULL; note = note->next)
        write_sentences(out, is_file ? "# " : "", note->text);
    layout_clear(&l);
    if (r->conclusion == NULL)
        return;
    layout_init(&l, r->conclusion, CELL_FOR_READERS);
    fputc('\n', out);
    write_sentences(out, "", r->conclusion->text);
    write_table(out, &l);
    layout_clear(&l);
}
