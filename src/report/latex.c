/* A LaTeX fragment that needs no package. */
#include <ctype.h>

#include "report/writers.h"

/* A longer side of a fraction, as plain text, would pass the page's width. */
#define LONGEST_FRACTION 60

static size_t
write_term(FILE *out, writer_term term)
{
    fputs(term.sign, out);
    fputs(term.needs_brackets ? "(" : "", out);
    if (term.power == 0 || strcmp(term.size, "1") != 0)
        writer_latex_formula(out, term.size);
    fputs(term.needs_brackets ? ")" : term.is_formula ? " " : "", out);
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
        fputs(part != c->first ? ",\\quad " : "", out);
        writer_latex_formula(out, part->text);
    }
}

static void
write_mathematics(FILE *out, const cell *c)
{
    if (c->kind == CELL_NUMBER || c->kind == CELL_REAL || c->kind == CELL_FORMULA ||
        c->kind == CELL_EXPRESSION)
        writer_latex_formula(out, c->text);
    else if (c->kind == CELL_CONDITIONS)
        write_conditions(out, c);
    else if (c->kind == CELL_POLYNOMIAL)
        writer_polynomial(out, c, write_term);
    else if (c->kind == CELL_BALL)
    {
        writer_latex_formula(out, c->first->text);
        if (c->is_brief)
            return;
        fputs(" \\pm ", out);
        writer_latex_formula(out, c->last->text);
    }
    else if (c->kind == CELL_INTEGRAND)
    {
        fputs("\\frac{", out);
        writer_polynomial(out, c->first, write_term);
        fputs("}{", out);
        writer_polynomial(out, c->last, write_term);
        fputc('}', out);
    }
    else
        writer_plain(out, c);
}

static void
write_value(FILE *out, const cell *c, const char *style)
{
    if (c == NULL || c->kind == CELL_NONE)
        fputs("--", out);
    else if (c->kind == CELL_TEXT || c->kind == CELL_TRUE || c->kind == CELL_WORD)
        writer_latex_text(out, c->text);
    else if (c->kind == CELL_INTEGER && c->integer >= 0)
        writer_plain(out, c);
    else
    {
        fprintf(out, "$%s", c->kind == CELL_BALL || c->kind <= CELL_NUMBER ? "" : style);
        write_mathematics(out, c);
        fputc('$', out);
    }
}

void
writer_latex_value(FILE *out, const cell *c)
{
    write_value(out, c, "");
}

void
writer_latex_label(FILE *out, const char *label)
{
    static const char *const heads[][2] = {
        {"l2", "$L_2$"},
        {"linf", "$L_\\infty$"},
        {"order", "order $m$"},
        {"re", "real part"},
        {"im", "imaginary part"},
        {"exact", "closed form"},
        {"eigenvalue_1", "$\\lambda_1$"},
        {"eigenvalue_2", "$\\lambda_2$"},
        {"b \\ a", "$b \\backslash a$"},
        {"minpoly of value/pi", "minimal polynomial of value$/\\pi$"}};
    const size_t length = strlen(label), primes = length > 0 && label[length - 1] == '\'';
    char *const text = memcpy(flint_calloc(length + 1, 1), label, length - primes);
    const char *head = NULL;

    for (int i = 0; i < LENGTH(heads); i++)
        head = strcmp(label, heads[i][0]) == 0 ? heads[i][1] : head;
    if (head != NULL)
        fputs(head, out);
    else if (isalpha((unsigned char) text[0]) && text[1 + strspn(text + 1, "_0123456789")] == '\0')
    {
        fputc('$', out);
        writer_latex_formula(out, text);
        fputs(primes ? "'$" : "$", out);
    }
    else
    {
        for (char *c = strchr(text, '_'); c != NULL; c = strchr(c, '_'))
            *c = ' ';
        writer_latex_text(out, text);
    }
    flint_free(text);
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
                fprintf(out, "step %ld, ", step);
                write_field(out, poly);
            }
        }
    else if (c->kind == CELL_INTEGRAND && FLINT_MAX(writer_plain(NULL, c->first),
                                                    writer_plain(NULL, c->last)) > LONGEST_FRACTION)
    {
        write_field(out, c->first);
        write_field(out, c->last);
    }
    else
    {
        writer_latex_label(out, cell_label(c));
        fputs(": ", out);
        write_value(out, c, "\\displaystyle ");
        fputs(" \\par\n", out);
    }
}

/* A power, a letter with an index, or one of the letters that notes use for numbers. */
static int
is_mathematics(const char *word)
{
    return strchr(word, '^') != NULL || (strlen(word) == 3 && word[1] == '_') ||
           (strlen(word) == 1 && strchr("mnp", *word) != NULL);
}

/* A column's name looks as in the table's head. */
static void
write_sentences(FILE *out, const char *text)
{
    for (size_t length; *text != '\0'; text += length)
    {
        length = FLINT_MAX(1, strcspn(text, " "));
        length -= length > 1 && strchr(".,:", text[length - 1]) != NULL;

        char *const word = memcpy(flint_calloc(length + 1, 1), text, length);
        if (is_mathematics(word))
        {
            fputc('$', out);
            writer_latex_formula(out, word);
            fputc('$', out);
        }
        else if (strcmp(word, "l2") == 0 || strcmp(word, "linf") == 0 ||
                 strcmp(word, "digits_per_stored") == 0)
            writer_latex_label(out, word);
        else
            writer_latex_text(out, word);
        flint_free(word);
    }
    fputs(" \\par\n", out);
}

void
writer_latex(FILE *out, const report *r)
{
    layout l;

    layout_init(&l, r->root, CELL_FOR_READERS);
    fputs("{\\raggedright\\setlength{\\parskip}{4pt}\\setlength{\\lineskip}{3pt}\n", out);
    for (slong i = 0; i < l.field_count; i++)
        write_field(out, l.fields[i]);
    if (l.rows > 0)
        writer_latex_table(out, &l);
    for (const cell *note = r->notes->first; note != NULL; note = note->next)
        write_sentences(out, note->text);
    layout_clear(&l);
    if (r->conclusion != NULL)
    {
        layout_init(&l, r->conclusion, CELL_FOR_READERS);
        write_sentences(out, r->conclusion->text);
        writer_latex_table(out, &l);
        layout_clear(&l);
    }
    fputs("}\n", out);
}
