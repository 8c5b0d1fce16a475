/* The library's own one-line formulas, as LaTeX mathematics that needs no package. */
#include <ctype.h>

#include "report/writers.h"

#define LONGEST_NAME 400

typedef struct
{
    const char *begin, *end;
} piece;

/* The first of these operators outside brackets, or the end. A sign is no operator. */
static const char *
find_operator(piece text, const char *operators)
{
    slong open = 0;

    for (const char *c = text.begin; c < text.end; c++)
    {
        if (open == 0 && c > text.begin && strchr(operators, *c) != NULL &&
            strchr("^*/", c[-1]) == NULL &&
            !(c > text.begin + 1 && c[-1] == 'e' && isdigit((unsigned char) c[-2])))
            return c;
        open += (*c == '(') - (*c == ')');
    }
    return text.end;
}

static piece
trim(piece text)
{
    while (text.begin < text.end && *text.begin == ' ')
        text.begin++;
    while (text.begin < text.end && text.end[-1] == ' ')
        text.end--;
    return text;
}

static int
is_group(piece text)
{
    return *text.begin == '(' && find_operator(text, "+-*/^") == text.end;
}

static piece
ungroup(piece text)
{
    return is_group(text) ? (piece){text.begin + 1, text.end - 1} : text;
}

static int
is_among(piece word, const char *words)
{
    char padded[LONGEST_NAME + 3];

    snprintf(padded, sizeof(padded), " %.*s ", (int) FLINT_MIN(word.end - word.begin, LONGEST_NAME),
             word.begin);
    return strstr(words, padded) != NULL;
}

static void
write_word(FILE *out, piece word)
{
    static const char commands[] =
        " alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu "
        "nu "
        "xi pi rho varrho sigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi "
        "Sigma Upsilon Phi Psi Omega ";
    const int length = (int) FLINT_MIN(word.end - word.begin, LONGEST_NAME);
    char text[LONGEST_NAME + 1];

    snprintf(text, sizeof(text), "%.*s", length, word.begin);
    if (is_among(word, commands))
        fprintf(out, "\\%s ", text);
    else if (is_among(word, " I inf "))
        fputs(length == 1 ? "i" : "\\infty ", out);
    else if (length == 1 || text[strspn(text, "0123456789")] == '\0')
        fputs(text, out);
    else
    {
        fputs("\\textit{", out);
        writer_latex_text(out, text);
        fputc('}', out);
    }
}

/* What follows an underscore, or the letters, is an index. */
static void
write_name(FILE *out, piece name)
{
    const char *stem = name.begin;

    while (stem < name.end && *stem != '_' && !isdigit((unsigned char) *stem))
        stem++;
    write_word(out, (piece){name.begin, stem});
    if (stem == name.end)
        return;
    fputs("_{", out);
    write_word(out, (piece){stem + (*stem == '_'), name.end});
    fputc('}', out);
}

static void write_sum(FILE *out, piece text);

static void
write_between(FILE *out, const char *open, piece text, const char *close)
{
    fputs(open, out);
    write_sum(out, text);
    fputs(close, out);
}

static void
write_call(FILE *out, piece name, piece argument)
{
    const int length = (int) (name.end - name.begin);

    if (is_among(name, " sqrt cbrt "))
        write_between(out, *name.begin == 's' ? "\\sqrt{" : "\\sqrt[3]{", argument, "}");
    else if (is_among(name, " abs "))
        write_between(out, "\\left|", argument, "\\right|");
    else
    {
        if (is_among(name, " atan asin acos "))
            fprintf(out, "\\arc%.3s", name.begin + 1);
        else
            fprintf(out, "\\mathop{\\mathrm{%.*s}}\\nolimits", length, name.begin);
        write_between(out, "\\left(", argument, "\\right)");
    }
}

static void
write_atom(FILE *out, piece text)
{
    const size_t length = (size_t) (text.end - text.begin);
    const char *const open = memchr(text.begin, '(', length);
    const char *const scale = memchr(text.begin, 'e', length);

    if (open == text.begin)
        write_between(out, "\\left(", ungroup(text), "\\right)");
    else if (open != NULL)
        write_call(out, (piece){text.begin, open}, (piece){open + 1, text.end - 1});
    else if (!isdigit((unsigned char) *text.begin) && *text.begin != '.')
        write_name(out, text);
    else if (scale == NULL)
        fwrite(text.begin, 1, length, out);
    else
        fprintf(out, "%.*s \\times 10^{%.*s}", (int) (scale - text.begin), text.begin,
                (int) (text.end - scale - 1), scale + 1);
}

static void
write_power(FILE *out, piece text)
{
    const char *const caret = find_operator(text, "^");

    write_atom(out, (piece){text.begin, caret});
    if (caret == text.end)
        return;

    const piece exponent = ungroup((piece){caret + 1, text.end});
    if (strspn(exponent.begin, "0123456789/-") >= (size_t) (exponent.end - exponent.begin))
        fprintf(out, "^{%.*s}", (int) (exponent.end - exponent.begin), exponent.begin);
    else
        write_between(out, "^{", exponent, "}");
}

/* Writes the factors that follow that operator, unless out is NULL, and returns how many there are.
   The first factor follows a *. A lone one needs no brackets if is_alone. */
static int
write_factors(FILE *out, piece text, char operator, int is_alone)
{
    int count = 0;

    for (const char *at = text.begin, *end; at < text.end; at = end + 1)
    {
        end = find_operator((piece){at, text.end}, "*/");
        if ((at == text.begin ? '*' : at[-1]) != operator)
            continue;
        if (out != NULL && count > 0)
            fputs(isdigit((unsigned char) *at) ? " \\cdot " : " ", out);
        if (out != NULL && is_alone && is_group((piece){at, end}))
            write_sum(out, ungroup((piece){at, end}));
        else if (out != NULL)
            write_power(out, (piece){at, end});
        count++;
    }
    return count;
}

static void
write_product(FILE *out, piece text)
{
    for (; *text.begin == '-'; text.begin++)
        fputc('-', out);

    const int below = write_factors(NULL, text, '/', 0);
    fputs(below > 0 ? "\\frac{" : "", out);
    write_factors(out, text, '*', below > 0 && write_factors(NULL, text, '*', 0) == 1);
    if (below == 0)
        return;
    fputs("}{", out);
    write_factors(out, text, '/', below == 1);
    fputc('}', out);
}

static void
write_sum(FILE *out, piece text)
{
    for (const char *end; text.begin < text.end; text.begin = end + 1)
    {
        text = trim(text);
        end = find_operator(text, "+-,");
        write_product(out, trim((piece){text.begin, end}));
        if (end == text.end)
            break;
        fprintf(out, *end == ',' ? "%c " : " %c ", *end);
    }
}

void
writer_latex_formula(FILE *out, const char *text)
{
    write_sum(out, (piece){text, text + strlen(text)});
}
