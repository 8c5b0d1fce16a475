/* Operands: numbers, constants, brackets, fractions and functions. */
#include "text/parser.h"

static slong
add_pair(parser *p, tree_kind kind, slong first, slong second, size_t position)
{
    return p->status != LANDEN_OK
               ? NO_NODE
               : tree_add_pair(p->tree, kind, first, second, kind == NODE_PRODUCT, position);
}

static slong
add_integer(parser *p, slong value, size_t position)
{
    const slong node = tree_add(p->tree, NODE_NUMBER, NO_NODE, position);
    fmpq_set_si(p->tree->nodes[node].value, value, 1);
    return node;
}

slong
parser_add_one(parser *p)
{
    return add_integer(p, 1, parser_peek(p, 0)->begin);
}

static slong
parse_number(parser *p)
{
    const token_struct *const token = parser_peek(p, 0);
    const slong node = tree_add(p->tree, NODE_NUMBER, NO_NODE, token->begin);
    const char *const text = p->source->text + token->begin;

    p->at++;
    p->has_exponent_notation |=
        !p->in_constant && (memchr(text, 'e', token->end - token->begin) != NULL ||
                            memchr(text, 'E', token->end - token->begin) != NULL);
    p->status = token_number(p->tree->nodes[node].value, NULL, p->source, token);
    return p->status == LANDEN_OK ? node : NO_NODE;
}

static slong
parse_group(parser *p)
{
    const token_struct open = parser_open_bracket(p);
    slong node = parse_sum(p);

    if (parser_accept(p, TOKEN_OVER))
        node = add_pair(p, NODE_PRODUCT, node, parse_sum(p), open.begin);
    parser_close_bracket(p, open);
    return p->status == LANDEN_OK ? node : NO_NODE;
}

static slong
add_function(parser *p, int function, slong argument, size_t position)
{
    if (p->status != LANDEN_OK)
        return NO_NODE;

    const slong node = tree_add(p->tree, NODE_FUNCTION, argument, position);
    p->tree->nodes[node].detail = (unsigned char) function;
    return node;
}

static slong
parse_bars(parser *p)
{
    const size_t position = parser_peek(p, 0)->begin;
    const int outer = p->bar_brackets;

    p->at++;
    p->bar_brackets = p->brackets;
    const slong inside = parser_descend(p) ? parse_sum(p) : NO_NODE;
    p->depth--;
    p->bar_brackets = outer;
    parser_expect(p, TOKEN_BAR, "the bar that closes an absolute value");
    return add_function(p, FUNCTION_ABS, inside, position);
}

/* LaTeX takes a group or one character, so \frac12 is a half. */
static slong
parse_tex_argument(parser *p)
{
    if (!parser_is(p, 0, TOKEN_NUMBER))
    {
        const slong node = parser_descend(p) ? parse_primary(p) : NO_NODE;
        p->depth--;
        return node;
    }

    token_struct *const token = p->tokens.items + p->at;
    const character digit = character_read(p->source, token->begin, token->end);
    const size_t position = token->begin;
    if (!character_is_digit(digit.code) ||
        !(digit.next == token->end ||
          character_is_digit(character_read(p->source, digit.next, token->end).code)))
        return REFUSE(p, position,
                      "ambiguous: LaTeX takes one character here. Put the number in { }");
    if (digit.next == token->end)
        p->at++;
    else
        token->begin = digit.next;
    return add_integer(p, digit.code - '0', position);
}

static slong
parse_frac(parser *p)
{
    const size_t position = parser_peek(p, 0)->begin;

    p->at++;
    const slong above = parse_tex_argument(p);
    return add_pair(p, NODE_PRODUCT, above, parse_tex_argument(p), position);
}

static slong
parse_binary(parser *p)
{
    const token_struct name = *parser_peek(p, 0);

    p->at++;
    const token_struct open = parser_open_bracket(p);
    slong node = parse_sum(p);
    if (name.detail == NODE_POWER || parser_is(p, 0, TOKEN_COMMA))
    {
        parser_expect(p, TOKEN_COMMA, "a comma");
        node = add_pair(p, name.detail, node, parse_sum(p), name.begin);
    }
    parser_close_bracket(p, open);
    return p->status == LANDEN_OK ? node : NO_NODE;
}

/* The 2x of cos 2x, or the 2 pi f t of cos 2 pi f t: an operand, and the names that follow it. */
static slong
parse_bare_argument(parser *p)
{
    const int starts_product = !parser_is(p, 0, TOKEN_FUNCTION);
    const slong first = parse_power(p);
    slong last = first, node = first;

    while (starts_product && (parser_is(p, 0, TOKEN_NAME) || parser_is(p, 0, TOKEN_PI)) &&
           !variable_differential(p))
    {
        if (p->stage == STAGE_SETTLED && p->tree->nodes[last].kind == NODE_VARIABLE)
            return REFUSE(p, parser_peek(p, 0)->begin,
                          "ambiguous: f x a may be f(x)*a or f(x*a). Add brackets");
        parser_append(p, &last, parse_power(p), 0);
    }
    if (last != first)
        node = tree_add(p->tree, NODE_PRODUCT, first, p->tree->nodes[first].position);
    if (parser_is(p, 0, TOKEN_DIVIDE) && parser_is(p, 1, TOKEN_NUMBER))
        return REFUSE(p, parser_peek(p, 0)->begin,
                      "ambiguous: f a/2 may be f(a)/2 or f(a/2). Add brackets");
    return p->status == LANDEN_OK ? node : NO_NODE;
}

/* Whether the brackets that start here hold a sum, or in LaTeX a product with a name in it. */
static int
at_compound_group(const parser *p)
{
    const slong close = parser_matching(p, 0);

    for (slong i = 1; i < close && close > 2; i++)
        if ((i > 1 && (parser_is(p, i, TOKEN_PLUS) || parser_is(p, i, TOKEN_MINUS))) ||
            (p->tokens.is_tex && parser_is(p, i, TOKEN_NAME)))
            return 1;
    return 0;
}

/* After a constant argument, textbooks go on with the rest: sin(n+1)x, sin pi(1-x), sin 2 pi*x. */
static int
may_continue_argument(const parser *p, int function, int is_bare, int is_compound)
{
    const int is_periodic = tree_is_trigonometric(function) || tree_is_hyperbolic(function);
    const slong sign = is_bare && parser_is(p, 0, TOKEN_TIMES);

    return (is_bare && parser_is(p, 0, TOKEN_OPEN) && parser_peek(p, 0)->detail != '{') ||
           (is_periodic && (is_bare || is_compound) && parser_is(p, sign, TOKEN_NAME) &&
            variable_differential(p) == 0 &&
            (sign == 0 || p->stage == STAGE_SURVEY || parser_is_name(p, sign, p->variable)));
}

static slong
parse_argument(parser *p, token_struct function)
{
    const int is_bare = !parser_is(p, 0, TOKEN_OPEN);
    const slong first = p->tree->length;

    if (is_bare && (function.detail == FUNCTION_SQRT || function.detail == FUNCTION_CBRT))
        return p->source->text[function.begin] == '\\' ? parse_tex_argument(p) : parse_primary(p);

    const int is_compound = !is_bare && at_compound_group(p);
    const slong node = is_bare ? parse_bare_argument(p) : parse_group(p);
    if (!p->in_constant && may_continue_argument(p, function.detail, is_bare, is_compound) &&
        !parser_has_variable_since(p, first))
        return REFUSE(
            p, parser_peek(p, 0)->begin,
            "ambiguous: is this part of the argument, as in sin((n+1)x), or a factor, as in "
            "sin(n+1)*x? Add brackets");
    return node;
}

/* Also \sqrt[n]{a}, and sin^2 x for the square of sin x. */
static slong
parse_function(parser *p)
{
    const token_struct function = *parser_peek(p, 0);
    slong power = NO_NODE;

    p->at++;
    if (function.detail == FUNCTION_SQRT && p->source->text[function.begin] == '\\' &&
        parser_is(p, 0, TOKEN_OPEN) && parser_peek(p, 0)->detail == '[')
    {
        const slong one = add_integer(p, 1, function.begin);
        power = add_pair(p, NODE_PRODUCT, one, parse_group(p), function.begin);
        return add_pair(p, NODE_POWER, parse_tex_argument(p), power, function.begin);
    }
    if (parser_accept(p, TOKEN_POWER))
    {
        if (parser_is(p, parser_is(p, 0, TOKEN_OPEN), TOKEN_MINUS))
            return REFUSE(p, parser_peek(p, -1)->begin,
                          "ambiguous: a negative power of a function may be its inverse, as in "
                          "asin(x), or 1/sin(x)");
        power = parse_exponent(p);
    }

    const slong argument = parser_descend(p) ? parse_argument(p, function) : NO_NODE;
    p->depth--;
    const slong node = add_function(p, function.detail, argument, function.begin);
    return power == NO_NODE ? node : add_pair(p, NODE_POWER, node, power, function.begin);
}

static slong
parse_leaf(parser *p)
{
    const token_struct token = *parser_peek(p, 0);

    p->at++;
    if (token.kind == TOKEN_VULGAR)
    {
        const slong above = add_integer(p, token.detail / 16, token.begin);
        return add_pair(p, NODE_PRODUCT, above, add_integer(p, token.detail % 16, token.begin),
                        token.begin);
    }
    const slong node = tree_add(p->tree,
                                token.kind == TOKEN_PI  ? NODE_PI
                                : token.kind == TOKEN_E ? NODE_E
                                : token.kind == TOKEN_I ? NODE_I
                                                        : NODE_INFINITY,
                                NO_NODE, token.begin);
    p->tree->nodes[node].inverted = token.detail;
    return token.detail ? tree_add(p->tree, NODE_SUM, node, token.begin) : node;
}

/* In typeset mathematics, [x] and \{x\} are not just x. */
static int
at_rounding_brackets(const parser *p)
{
    const token_struct *const open = parser_peek(p, 0);
    const int is_visible =
        open->detail == '[' || (open->detail == '{' && p->source->text[open->begin] == '\\');

    return is_visible && (p->tokens.is_tex || p->under_integral) && parser_is(p, 1, TOKEN_NAME) &&
           parser_is(p, 2, TOKEN_CLOSE);
}

/* SymPy writes S(1)/2 for an exact half. */
static int
at_sympy_number(const parser *p)
{
    return parser_is(p, 1, TOKEN_OPEN) && parser_is(p, 2, TOKEN_NUMBER) &&
           parser_is(p, 3, TOKEN_CLOSE) && parser_is_name(p, 0, "S") &&
           strcmp(p->variable, "S") != 0 && survey_find(&p->names, "S") == NULL &&
           values_find(p->values, "S") == NULL;
}

slong
parse_primary(parser *p)
{
    if (variable_differential(p) > 0)
        return parse_name(p);
    if (at_sympy_number(p) || parser_is(p, 0, TOKEN_CONVERSION))
    {
        p->at++;
        return parse_group(p);
    }
    switch (parser_peek(p, 0)->kind)
    {
        case TOKEN_NUMBER:
            return parse_number(p);
        case TOKEN_NAME:
            return parse_name(p);
        case TOKEN_OPEN:
            return at_rounding_brackets(p) ? REFUSE(p, parser_peek(p, 0)->begin,
                                                    "ambiguous: these brackets may mean the whole "
                                                    "or the fractional part. Write ( )")
                                           : parse_group(p);
        case TOKEN_BAR:
            return parse_bars(p);
        case TOKEN_FRAC:
            return parse_frac(p);
        case TOKEN_FUNCTION:
            return parse_function(p);
        case TOKEN_ROOT:
            return parse_root(p);
        case TOKEN_BINARY:
            return parse_binary(p);
        case TOKEN_VULGAR:
        case TOKEN_PI:
        case TOKEN_E:
        case TOKEN_I:
        case TOKEN_INFINITY:
            return parse_leaf(p);
        case TOKEN_INTEGRAL:
        case TOKEN_INTEGRATOR:
            return REFUSE(p, parser_peek(p, 0)->begin,
                          "an integral must be the whole text, apart from a constant factor");
        default:
            parser_refuse_token(p, "a number, a name or a bracket");
            return NO_NODE;
    }
}
