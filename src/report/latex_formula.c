/* The library's own one-line formulas, as LaTeX mathematics that needs no package. */
#include <ctype.h>

#include "report/writers.h"

#define LONGEST_NAME 400
/* TeX cannot break a line inside a fraction, a root or sized brackets, so longer ones are written
 * flat. */
#define LONGEST_UNBROKEN 56
#define DIGITS_PER_BREAK 10
#define MAX_PLAIN_DEPTH 20

static const char GREEK[] =
    " alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu "
    "xi pi rho varrho sigma tau upsilon phi varphi chi psi omega Gamma Delta Theta Lambda Xi "
    "Sigma Upsilon Phi Psi Omega ";
static const char OPERATORS[] = " sin cos tan cot sec csc log ln exp sinh cosh tanh coth ";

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

static int
is_long(piece text)
{
    return text.end - text.begin > LONGEST_UNBROKEN;
}

void
writer_latex_digits(FILE *out, const char *text, size_t length)
{
    for (size_t k = 0; k < length; k++)
    {
        fputs(length > LONGEST_UNBROKEN - 10 && k > 0 && k % DIGITS_PER_BREAK == 0
                  ? "\\allowbreak%\n"
                  : "",
              out);
        fputc(text[k], out);
    }
}

static void
write_word(FILE *out, piece word)
{
    const int length = (int) FLINT_MIN(word.end - word.begin, LONGEST_NAME);
    char text[LONGEST_NAME + 1];

    snprintf(text, sizeof(text), "%.*s", length, word.begin);
    if (is_among(word, GREEK))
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
write_group(FILE *out, piece text)
{
    const int is_tall =
        !is_long(text) && memchr(text.begin, '/', (size_t) (text.end - text.begin)) != NULL;
    write_between(out, is_tall ? "\\left(" : "(", text, is_tall ? "\\right)" : ")");
}

static void
write_call(FILE *out, piece name, piece argument)
{
    const int length = (int) (name.end - name.begin);

    if (is_among(name, " sqrt cbrt ") && !is_long(argument))
        write_between(out, *name.begin == 's' ? "\\sqrt{" : "\\sqrt[3]{", argument, "}");
    else if (is_among(name, " sqrt cbrt "))
        write_between(out, *name.begin == 's' ? "\\surd(" : "\\sqrt[3]{}(", argument, ")");
    else if (is_among(name, " abs "))
        write_between(out, "\\mathopen|", argument, "\\mathclose|");
    else
    {
        if (is_among(name, " atan asin acos "))
            fprintf(out, "\\arc%.3s", name.begin + 1);
        else if (is_among(name, OPERATORS))
            fprintf(out, "\\%.*s", length, name.begin);
        else if (is_among(name, " re im "))
            fputs(*name.begin == 'r' ? "\\mathop{\\mathrm{Re}}" : "\\mathop{\\mathrm{Im}}", out);
        else
            fprintf(out, "\\mathop{\\mathrm{%.*s}}", length, name.begin);
        write_group(out, argument);
    }
}

static void
write_atom(FILE *out, piece text)
{
    const size_t length = (size_t) (text.end - text.begin);
    const char *const open = memchr(text.begin, '(', length);
    const char *const scale = memchr(text.begin, 'e', length);

    if (open == text.begin)
        write_group(out, ungroup(text));
    else if (length == strlen("exp(1)") && strncmp(text.begin, "exp(1)", length) == 0)
        fputc('e', out);
    else if (open != NULL)
        write_call(out, (piece){text.begin, open}, (piece){open + 1, text.end - 1});
    else if (!isdigit((unsigned char) *text.begin) && *text.begin != '.')
        write_name(out, text);
    else if (scale == NULL)
        writer_latex_digits(out, text.begin, length);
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

/* Whether a factor starts with a name in several letters, which would run into its neighbour. */
static int
is_word(piece factor)
{
    piece word = {factor.begin, factor.begin};

    while (word.end < factor.end && isalpha((unsigned char) *word.end))
        word.end++;
    return word.end - word.begin > 1 && *word.end != '(' && !is_among(word, GREEK);
}

/* Writes the factors that follow that operator, unless out is NULL, and returns how many there are.
   The first factor follows a *. A lone one needs no brackets if is_alone. */
static int
write_factors(FILE *out, piece text, char operator, int is_alone)
{
    int count = 0, follows_word = 0;

    for (const char *at = text.begin, *end; at < text.end; at = end + 1)
    {
        end = find_operator((piece){at, text.end}, "*/");

        const piece factor = trim((piece){at, end});
        if ((at == text.begin ? '*' : at[-1]) != operator)
            continue;
        if (out != NULL && count > 0)
            fputs(isdigit((unsigned char) *factor.begin) || follows_word || is_word(factor)
                      ? " \\cdot "
                  : is_long(text) ? " \\allowbreak "
                                  : " ",
                  out);
        if (out != NULL && is_alone && is_group(factor))
            write_sum(out, ungroup(factor));
        else if (out != NULL)
            write_power(out, factor);
        follows_word = is_word(factor);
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
    const int is_fraction = below > 0 && text.end - text.begin <= LONGEST_UNBROKEN;

    fputs(is_fraction ? "\\frac{" : "", out);
    write_factors(out, text, '*', is_fraction && write_factors(NULL, text, '*', 0) == 1);
    if (below == 0)
        return;
    fputs(is_fraction ? "}{" : below > 1 ? "/\\allowbreak(" : "/\\allowbreak ", out);
    write_factors(out, text, '/', is_fraction && below == 1);
    fputs(is_fraction ? "}" : below > 1 ? ")" : "", out);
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
        fprintf(out, *end == ',' ? "%c\\allowbreak " : " %c ", *end);
    }
}

void
writer_latex_formula(FILE *out, const char *text)
{
    write_sum(out, (piece){text, text + strlen(text)});
}

/* The end of the number or name at text, or NULL if that would not be written well. */
static const char *
after_operand(const char *text)
{
    const char *const digits = text + strspn(text, "0123456789.");
    const piece word = {
        digits, digits + strspn(digits, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ")};
    const slong length = word.end - word.begin;

    if (digits > text)
        return length == 0 || (length == 1 && strchr("eEIij", *digits) == NULL) ? word.end : NULL;
    if (*word.end == '(')
        return is_among(word, OPERATORS) || is_among(word, " sqrt abs atan ") ? word.end : NULL;
    if (length != 1 && !is_among(word, GREEK))
        return NULL;
    return word.end + (*word.end == '_') + strspn(word.end + (*word.end == '_'), "0123456789");
}

int
writer_is_plain_formula(const char *text)
{
    int depth = 0, wants_operand = 1;
    int last = '\0';

    while (text != NULL && *text != '\0' && depth >= 0 && depth <= MAX_PLAIN_DEPTH)
    {
        const char next = *text;

        if (wants_operand && isalnum((unsigned char) next))
        {
            text = after_operand(text);
            wants_operand = text != NULL && *text == '(' && isalpha((unsigned char) next);
            last = last == '^' ? '^' : 'a';
            continue;
        }
        if (next != ' ' &&
            (wants_operand ? next != '(' && !(next == '-' && (last == '\0' || last == '('))
                           : strchr("+-*/^)", next) == NULL || (next == '^' && last == '^')))
            return 0;
        if (next == ' ' && (last == '^' ? wants_operand : text[strspn(text, " ")] == '^'))
            return 0;
        depth += (next == '(') - (next == ')');
        wants_operand = next == ' ' ? wants_operand : next != ')';
        last = next == ' ' ? last : next;
        text++;
    }
    return text != NULL && depth == 0 && !wants_operand;
}
