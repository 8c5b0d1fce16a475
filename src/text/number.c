/* The exact value of a written number. */
#include "text/lexer.h"

#define EXPONENT_CEILING (WORD(1) << 50)

/* Reads the signed exponent that follows e, E or *^. */
static slong
read_exponent(const source_t source, size_t at, size_t end)
{
    slong exponent = 0, sign = 1;

    for (character c = read_character(source, at, end); c.code != 0;
         c = read_character(source, c.next, end))
    {
        if (c.code == '-')
            sign = -1;
        if (is_digit(c.code))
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
                                        : read_character(source, at, token->end);

        at = c.next;
        if (is_digit(c.code) && !in_precision_mark)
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
        check_exact_size(((double) length + fabs((double) exponent)) / DIGITS_PER_BIT,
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
