/*     root = root ( term {(+ | -) term} , constant )
       term = [number [/ number]] [*] [name [^ number]] [/ number] */
#include "text/parser.h"

static void
take_number(fmpq_t res, parser *p)
{
    if (parser_is(p, 0, TOKEN_NUMBER))
        p->status = token_number(res, NULL, p->source, parser_peek(p, 0));
    parser_expect(p, TOKEN_NUMBER, "a number of the expanded polynomial");
}

static void
take_divisor(fmpq_t coefficient, parser *p)
{
    fmpq_t divisor;

    if (!parser_accept(p, TOKEN_DIVIDE))
        return;
    fmpq_init(divisor);
    take_number(divisor, p);
    if (fmpq_is_zero(divisor))
        (void) REFUSE(p, parser_peek(p, -1)->begin, "division by zero");
    else
        fmpq_div(coefficient, coefficient, divisor);
    fmpq_clear(divisor);
}

/* The exponent of the name that may come next. All terms must have the same name. */
static slong
take_power(parser *p, char name[NAME_SIZE])
{
    slong exponent = 1;
    fmpq_t value;

    if (name[0] == '\0' && parser_is(p, 0, TOKEN_NAME))
        token_name(name, p->source, parser_peek(p, 0));
    if (!parser_is_name(p, 0, name))
        parser_refuse_token(p, "a power of the polynomial's one variable");
    p->at++;
    if (!parser_accept(p, TOKEN_POWER))
        return 1;

    const int is_braced = parser_accept(p, TOKEN_OPEN);
    fmpq_init(value);
    take_number(value, p);
    if (!fmpz_is_one(fmpq_denref(value)))
        (void) REFUSE(p, parser_peek(p, -1)->begin, "a polynomial needs whole exponents");
    else if (fmpz_cmp_si(fmpq_numref(value), ROOT_MAX_DEGREE) > 0)
        parser_refuse_size(p, "the degree in a root", ROOT_MAX_DEGREE);
    else
        exponent = fmpz_get_si(fmpq_numref(value));
    if (is_braced)
        parser_expect(p, TOKEN_CLOSE, "a closing bracket");
    fmpq_clear(value);
    return exponent;
}

static void
take_polynomial(fmpz_poly_t res, parser *p)
{
    char name[NAME_SIZE] = "";
    fmpq_t coefficient, earlier;
    fmpq_poly_t poly;

    fmpq_init(coefficient);
    fmpq_init(earlier);
    fmpq_poly_init(poly);
    do
    {
        const int is_negative = parser_accept(p, TOKEN_MINUS);
        if (!is_negative)
            parser_accept(p, TOKEN_PLUS);

        const int has_number = parser_is(p, 0, TOKEN_NUMBER);

        fmpq_one(coefficient);
        if (has_number)
            take_number(coefficient, p);
        take_divisor(coefficient, p);

        const slong power =
            !has_number || parser_accept(p, TOKEN_TIMES) || parser_is(p, 0, TOKEN_NAME)
                ? take_power(p, name)
                : 0;
        take_divisor(coefficient, p);
        fmpq_poly_get_coeff_fmpq(earlier, poly, power);
        if (is_negative)
            fmpq_sub(coefficient, earlier, coefficient);
        else
            fmpq_add(coefficient, earlier, coefficient);
        if (fmpq_height_bits(coefficient) + fmpz_bits(poly->den) > (ulong) ROOT_MAX_BITS)
            parser_refuse_size(p, "the number of bits in a root", (slong) ROOT_MAX_BITS);
        if (p->status == LANDEN_OK)
            fmpq_poly_set_coeff_fmpq(poly, power, coefficient);
    } while (parser_is(p, 0, TOKEN_PLUS) || parser_is(p, 0, TOKEN_MINUS));
    fmpq_poly_get_numerator(res, poly);
    fmpq_clear(coefficient);
    fmpq_clear(earlier);
    fmpq_poly_clear(poly);
}

/* Other systems write root(a, n) for the n-th root of a. */
static void
take_approximation(landen_constant_t res, parser *p)
{
    const token_struct first = *parser_peek(p, 0);
    const parser_stage stage = p->stage;
    const int in_constant = p->in_constant, keeps_digits = p->keeps_digits, deepest = p->deepest;

    p->stage = STAGE_CONSTANTS;
    p->keeps_digits = 1;
    parse_complex_constant(p, res);
    p->stage = stage;
    p->in_constant = in_constant;
    p->keeps_digits = keeps_digits;
    p->deepest = FLINT_MAX(p->deepest, deepest);
    if (p->status == LANDEN_OK && (res->data->infinity != 0 ||
                                   res->data->text[strspn(res->data->text, "0123456789")] == '\0'))
        (void) REFUSE(p, first.begin,
                      "ambiguous: root(p, 3) may be the cube root of p, or its zero near 3. Write "
                      "p^(1/3), or root(p, 3.0)");
}

static slong
add_root(parser *p, const fmpz_poly_t poly, const landen_constant_t approximation, size_t position)
{
    const constant_data *const near = approximation->data;
    slong node = NO_NODE;
    qqbar_t value;
    acb_t point;

    qqbar_init(value);
    acb_init(point);
    constant_get_acb(point, approximation, 64 + 4 * (slong) strlen(near->text));
    p->status = algebraic_nearest_root(value, poly, point, p->source->ctx);
    if (p->status != LANDEN_OK)
        source_locate(p->source, position);
    else
    {
        node = expr_algebraic(p->tree, value, near->tree, near->root);
        p->tree->nodes[node].position = position;
    }
    qqbar_clear(value);
    acb_clear(point);
    return node;
}

slong
parse_root(parser *p)
{
    const size_t position = parser_peek(p, 0)->begin;
    landen_constant_t approximation;
    fmpz_poly_t poly;

    landen_constant_init(approximation);
    fmpz_poly_init(poly);
    p->at++;

    const token_struct open = parser_open_bracket(p);
    take_polynomial(poly, p);
    parser_expect(p, TOKEN_COMMA, "a comma and an approximation of the root");
    take_approximation(approximation, p);
    parser_close_bracket(p, open);
    if (poly->length < 2)
        (void) REFUSE(p, position,
                      "root needs a polynomial with a variable, as in root(x^3 - 2, 1.26)");

    const slong node =
        p->status == LANDEN_OK ? add_root(p, poly, approximation, position) : NO_NODE;
    landen_constant_clear(approximation);
    fmpz_poly_clear(poly);
    return node;
}
