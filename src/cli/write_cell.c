/* One cell, as plain text or as LaTeX. */
#include <ctype.h>
#include <string.h>

#include "cli/report.h"

#define DIGITS "0123456789"

int
is_ball(const json_t *cell)
{
    return json_object_get(cell, "mid") != NULL;
}

static const char *
member_text(const json_t *cell, const char *key)
{
    return json_string_value(json_object_get(cell, key));
}

static int
is_number(const char *text)
{
    text += *text == '-';
    if (!isdigit((unsigned char) *text))
        return 0;
    text += strspn(text, DIGITS ".");
    if (*text == 'e' && (text[1] == '+' || text[1] == '-') && isdigit((unsigned char) text[2]))
        text += 2 + strspn(text + 2, DIGITS);
    return *text == '\0';
}

/* An integer, a decimal or a fraction, in LaTeX's mathematics. */
static void
write_latex_number(FILE *out, const char *text)
{
    const size_t length = strcspn(text, "e/");

    fputs(text[length] == '/' ? "\\frac{" : "", out);
    fwrite(text, 1, length, out);
    if (text[length] == '/')
        fprintf(out, "}{%s}", text + length + 1);
    if (text[length] == 'e')
        fprintf(out, " \\times 10^{%s}", text + length + 1 + (text[length + 1] == '+'));
}

static void
write_term(FILE *out, const char *size, size_t power, int latex)
{
    if (power == 0 || strcmp(size, "1") != 0)
    {
        if (latex)
            write_latex_number(out, size);
        else
            fputs(size, out);
        fputs(power > 0 && !latex ? "*" : "", out);
    }
    if (power > 0)
        fputc('x', out);
    if (power > 1)
        fprintf(out, latex ? "^{%zu}" : "^%zu", power);
}

static void
write_polynomial(FILE *out, const json_t *list, int latex)
{
    const size_t length = json_array_size(list);

    for (size_t i = 0; i < length; i++)
    {
        const char *const coefficient = json_string_value(json_array_get(list, i));
        const int negative = coefficient[0] == '-';

        if (i > 0 && strcmp(coefficient, "0") == 0)
            continue;
        fputs(i == 0 ? (negative ? "-" : "") : (negative ? " - " : " + "), out);
        write_term(out, coefficient + negative, length - 1 - i, latex);
    }
}

/* FLINT writes 4*a0^2*a12; each number after a letter or a caret is a script. */
static void
write_latex_formula(FILE *out, const char *text)
{
    for (; *text != '\0'; text++)
    {
        const int length =
            isalpha((unsigned char) *text) || *text == '^' ? (int) strspn(text + 1, DIGITS) : 0;

        fputc(*text == '*' ? ' ' : *text, out);
        if (length > 0)
            fprintf(out, "%s{%.*s}", *text == '^' ? "" : "_", length, text + 1);
        text += length;
    }
}

static void
write_latex_mathematics(FILE *out, const json_t *cell)
{
    fputc('$', out);
    if (json_is_string(cell))
        write_latex_number(out, json_string_value(cell));
    else if (json_is_array(cell))
        write_polynomial(out, cell, 1);
    else if (is_ball(cell))
    {
        write_latex_number(out, member_text(cell, "mid"));
        fputs(" \\pm ", out);
        write_latex_number(out, member_text(cell, "rad"));
    }
    else if (member_text(cell, "formula") != NULL)
        write_latex_formula(out, member_text(cell, "formula"));
    else
    {
        fputs("\\displaystyle\\frac{", out);
        write_polynomial(out, json_object_get(cell, "numerator"), 1);
        fputs("}{", out);
        write_polynomial(out, json_object_get(cell, "denominator"), 1);
        fputc('}', out);
    }
    fputc('$', out);
}

void
write_cell(FILE *out, const json_t *cell, int latex)
{
    if (cell == NULL || json_is_null(cell))
        fputs(latex ? "--" : "-", out);
    else if (json_is_integer(cell))
        fprintf(out, "%" JSON_INTEGER_FORMAT, json_integer_value(cell));
    else if (json_is_real(cell))
        fprintf(out, "%.*f", json_real_value(cell) < 100 ? 3 : 1, json_real_value(cell));
    else if (latex && json_is_string(cell) && !is_number(json_string_value(cell)))
        write_latex_text(out, json_string_value(cell));
    else if (latex)
        write_latex_mathematics(out, cell);
    else if (json_is_array(cell))
        write_polynomial(out, cell, 0);
    else if (is_ball(cell))
        fprintf(out, "[%s +/- %s]", member_text(cell, "mid"), member_text(cell, "rad"));
    else
        fputs(json_is_string(cell) ? json_string_value(cell) : member_text(cell, "formula"), out);
}
