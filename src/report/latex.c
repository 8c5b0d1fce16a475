/* A LaTeX fragment that needs no package. */

#include "report/writers.h"

/* An integer, a decimal or a fraction. */
static void
write_number(FILE *out, const char *text)
{
    const size_t length = strcspn(text, "e/");

    fputs(text[length] == '/' ? "\\frac{" : "", out);
    fwrite(text, 1, length, out);
    if (text[length] == '/')
        fprintf(out, "}{%s}", text + length + 1);
    if (text[length] == 'e')
        fprintf(out, " \\times 10^{%s}", text + length + 1 + (text[length + 1] == '+'));
}

static size_t
write_term(FILE *out, writer_term term)
{
    fputs(term.sign, out);
    fputs(term.needs_brackets ? "\\left(" : "", out);
    if (term.power == 0 || strcmp(term.size, "1") != 0)
        (term.is_formula ? writer_latex_formula : write_number)(out, term.size);
    fputs(term.needs_brackets ? "\\right)" : term.is_formula ? " " : "", out);
    if (term.power > 0)
        writer_latex_formula(out, term.variable);
    if (term.power > 1)
        fprintf(out, "^{%ld}", term.power);
    return 0;
}

static void
write_conditions(FILE *out, const cell *c)
{
    fputs(c->first == NULL ? "\\mbox{none}" : "", out);
    for (const cell *part = c->first; part != NULL; part = part->next)
    {
        const size_t length = strcspn(part->text, "!>");
        char *const side = memcpy(flint_calloc(length + 1, 1), part->text, length);

        fputs(part != c->first ? ",\\quad " : "", out);
        writer_latex_formula(out, side);
        fputs(part->text[length] == '!' ? " \\neq 0" : " > 0", out);
        flint_free(side);
    }
}

static void
write_mathematics(FILE *out, const cell *c)
{
    fputc('$', out);
    if (c->kind == CELL_NUMBER)
        write_number(out, c->text);
    else if (c->kind == CELL_FORMULA)
        writer_latex_formula(out, c->text);
    else if (c->kind == CELL_CONDITIONS)
        write_conditions(out, c);
    else if (c->kind == CELL_POLYNOMIAL)
        writer_polynomial(out, c, write_term);
    else if (c->kind == CELL_BALL)
    {
        write_number(out, c->first->text);
        fputs(c->is_brief ? "" : " \\pm ", out);
        write_number(out, c->is_brief ? "" : c->last->text);
    }
    else
    {
        fputs("\\displaystyle\\frac{", out);
        writer_polynomial(out, c->first, write_term);
        fputs("}{", out);
        writer_polynomial(out, c->last, write_term);
        fputc('}', out);
    }
    fputc('$', out);
}

static void
write_value(FILE *out, const cell *c)
{
    if (c == NULL || c->kind == CELL_NONE)
        fputs("--", out);
    else if (c->kind == CELL_INTEGER || c->kind == CELL_REAL)
        writer_plain(out, c);
    else if (c->kind == CELL_TEXT || c->kind == CELL_TRUE || c->kind == CELL_EXPRESSION)
        writer_latex_text(out, c->text);
    else
        write_mathematics(out, c);
}

static void
write_field(FILE *out, const cell *c)
{
    slong step = 0;

    if (c->kind != CELL_STAGES)
    {
        writer_latex_text(out, cell_label(c));
        fputs(": ", out);
        write_value(out, c);
        fputs(" \\par\n", out);
        return;
    }
    for (const cell *stage = c->first; stage != NULL; stage = stage->next)
    {
        step++;
        for (const cell *poly = stage->first; poly != NULL; poly = poly->next)
        {
            fprintf(out, "step %ld, ", step);
            write_field(out, poly);
        }
    }
}

static void
write_table(FILE *out, const layout *l)
{
    fputs("\\begin{tabular}{", out);
    for (slong i = 0; i < l->columns; i++)
        fputc(layout_aligns_left(l, i) ? 'l' : 'r', out);
    fputs("}\n", out);
    for (slong row = -1; row < l->rows; row++)
    {
        for (slong i = 0; i < l->columns; i++)
        {
            fputs(i > 0 ? " & " : "", out);
            if (row < 0)
                writer_latex_text(out, l->labels[i]);
            else
                write_value(out, l->cells[row * l->columns + i]);
        }
        fputs(row < 0 ? " \\\\ \\hline\n" : " \\\\\n", out);
    }
    fputs("\\end{tabular}\n", out);
}

void
writer_latex(FILE *out, const report *r)
{
    layout l;

    layout_init(&l, r->root, CELL_FOR_READERS);
    for (slong i = 0; i < l.field_count; i++)
        write_field(out, l.fields[i]);
    if (l.rows > 0)
    {
        fputs(l.field_count > 0 ? "\n" : "", out);
        write_table(out, &l);
        fputs(r->notes->first != NULL ? "\n" : "", out);
    }
    for (const cell *note = r->notes->first; note != NULL; note = note->next)
    {
        writer_latex_text(out, note->text);
        fputs(" \\par\n", out);
    }
    layout_clear(&l);
}
