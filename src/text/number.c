/* Where a written number ends, and its exact value. */
#include "text/lexer.h"

#define EXPONENT_CEILING (WORD(1) << 50)

static character
look(const number_scan *scan, size_t at)
{
    return character_read(scan->source, at, scan->end);
}

/* Digits run on over an underscore, as in Python, and over a backslash that ends the line, as
   Maple and Mathematica wrap long numbers. */
static size_t
after_digits(const number_scan *scan, size_t at)
{
    for (const size_t start = at;;)
    {
        while (scan->script == SCRIPT_NONE && at < scan->end &&
               character_is_digit((unsigned char) scan->source->text[at]))
            at++;

        character c = look(scan, at);
        if (at > start && c.code == '_' && !scan->under_integral)
            c = look(scan, c.next);
        else if (at > start && c.code == '\\' && source_breaks_line(scan->source, c.next))
            c = look(scan, character_skip_blanks(scan->source, c.next, scan->end));
        if (!character_is_digit(c.code) || c.script != scan->script)
            return at;
        at = c.next;
    }
}

static size_t
after_decimal(const number_scan *scan, size_t at)
{
    const character point = look(scan, at = after_digits(scan, at));
    return point.code == '.' && look(scan, point.next).code != '.' && scan->script == SCRIPT_NONE
               ? after_digits(scan, point.next)
               : at;
}

size_t
number_end(const number_scan *scan, size_t begin)
{
    size_t end = after_decimal(scan, begin);

    /* The point of 2.^x belongs to the operator. */
    if (scan->source->text[end - 1] == '.' && look(scan, end).code == '^')
        end--;
    /* Mathematica's mark of precision, as in 1.5`20. */
    if (look(scan, end).code == '`' && !scan->in_backquotes)
        end = after_decimal(scan, look(scan, end).next);

    character c = look(scan, end);
    /* PARI/GP prints 1.0 E-5. */
    if (c.code == ' ' && look(scan, c.next).code == 'E' &&
        memchr(scan->source->text + begin, '.', end - begin) != NULL)
        c = look(scan, c.next);

    const int starred = c.code == '*' && look(scan, c.next).code == '^';
    if (scan->script == SCRIPT_NONE && (starred || c.code == 'e' || c.code == 'E'))
    {
        size_t digits = starred ? look(scan, c.next).next : c.next;
        c = look(scan, digits);
        if (c.code == '+' || c.code == '-')
            digits = c.next;
        if (after_digits(scan, digits) > digits)
            end = after_digits(scan, digits);
    }
    return end;
}

/* Reads the signed exponent that follows e, E or *^. */
static slong
read_exponent(const source_t source, size_t at, size_t end)
{
    slong exponent = 0, sign = 1;

    for (character c = character_read(source, at, end); c.code != 0;
         c = character_read(source, c.next, end))
    {
        if (c.code == '-')
            sign = -1;
        if (character_is_digit(c.code))
            exponent = FLINT_MIN(10 * exponent + (c.code - '0'), EXPONENT_CEILING);
    }
    return sign * exponent;
}

landen_status
token_number(fmpq_t res, fmpq_t last_place, const source_t source, const token_struct *token)
{
    char *const digits = flint_malloc(token->end - token->begin + 1);
    size_t length = 0;
    slong exponent = 0;
    int is_decimal = 0, in_precision_mark = 0;
    fmpq_t unit;

    for (size_t at = token->begin; at < token->end;)
    {
        const unsigned byte = (unsigned char) source->text[at];
        const character c = byte < 0x80 ? (character){byte, SCRIPT_NONE, at + 1}
                                        : character_read(source, at, token->end);

        at = c.next;
        if (character_is_digit(c.code) && !in_precision_mark)
        {
            digits[length++] = (char) c.code;
            exponent -= is_decimal;
        }
        else if (c.code == 'e' || c.code == 'E' || c.code == '*')
        {
            exponent += read_exponent(source, at, token->end);
            is_decimal = 1;
            break;
        }
        is_decimal |= c.code == '.';
        in_precision_mark |= c.code == '`';
    }
    digits[length] = '\0';

    const landen_status status =
        ctx_check_exact_size(((double) length + fabs((double) exponent)) / DIGITS_PER_BIT,
                             "a number of this size", source->ctx);
    if (status == LANDEN_OK)
    {
        fmpq_init(unit);
        fmpq_set_si(unit, 10, 1);
        fmpq_pow_si(unit, unit, exponent);
        fmpz_one(fmpq_denref(res));
        fmpz_set_str(fmpq_numref(res), digits, 10);
        if (exponent != 0)
            fmpq_mul(res, res, unit);
        if (last_place != NULL)
            fmpq_mul_si(last_place, unit, is_decimal);
        fmpq_clear(unit);
    }
    else
        source_locate(source, token->begin);
    flint_free(digits);
    return status;
}
