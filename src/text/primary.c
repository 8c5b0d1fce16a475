/* Operands: numbers, constants, brackets and fractions. */
#include "text/parser.h"

/* Where a number is only to be shown, its value matters just as the 1 of exp(1) or the like. */
#define LONGEST_WEIGHED_NUMBER 3

slong
parser_add_pair(parser *p, tree_kind kind, slong first, slong second, size_t position)
{
    return p->status != LANDEN_OK
               ? NO_NODE
               : tree_add_pair(p->tree, kind, first, second, kind == NODE_PRODUCT, position);
}

slong
parser_add_integer(parser *p, slong value, size_t position)
{
    const slong node = tree_add(p->tree, NODE_NUMBER, NO_NODE, position);
    fmpq_set_si(p->tree->nodes[node].value, value, 1);
    return node;
}

slong
parser_add_one(parser *p)
{
    return parser_add_integer(p, 1, parser_peek(p, 0)->begin);
}

static slong
parse_number(parser *p)
{
    const token_struct *const token = parser_peek(p, 0);
    const slong node = tree_add(p->tree, NODE_NUMBER, NO_NODE, token->begin);
    const char *const text = p->source->text + token->begin;

    p->at++;
    p->has_exponent_notation |= !p->in_constant && p->language == 0 &&
                                (memchr(text, 'e', token->end - token->begin) != NULL ||
                                 memchr(text, 'E', token->end - token->begin) != NULL);
    if (p->stage != STAGE_VERBATIM || token->end - token->begin <= LONGEST_WEIGHED_NUMBER)
        p->status = token_number(p->tree->nodes[node].value, NULL, p->source, token);
    if (p->keeps_digits)
        p->tree->nodes[node].name = parser_number_text(p, token, 0);
    language_check_exponent(p, token);
    if (p->status != LANDEN_OK)
        return NO_NODE;
    if (!parser_is(p, 0, TOKEN_I) || parser_peek(p, 0)->detail == 0)
        return node;
    p->at++;
    return tree_add_pair(p->tree, NODE_PRODUCT, node,
                         tree_add(p->tree, NODE_I, NO_NODE, token->begin), 0, token->begin);
}

slong
parse_group(parser *p)
{
    const token_struct open = parser_open_bracket(p);
    slong node = parse_sum(p);

    if (parser_accept(p, TOKEN_OVER))
        node = parser_add_pair(p, NODE_PRODUCT, node, parse_sum(p), open.begin);
    parser_close_bracket(p, open);
    return p->status == LANDEN_OK ? node : NO_NODE;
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
    return parser_add_function(p, FUNCTION_ABS, inside, position);
}

slong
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
    return parser_add_integer(p, digit.code - '0', position);
}

static slong
parse_frac(parser *p)
{
    const size_t position = parser_peek(p, 0)->begin;

    p->at++;
    const slong above = parse_tex_argument(p);
    return parser_add_pair(p, NODE_PRODUCT, above, parse_tex_argument(p), position);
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
        node = parser_add_pair(p, name.detail, node, parse_sum(p), name.begin);
    }
    parser_close_bracket(p, open);
    return p->status == LANDEN_OK ? node : NO_NODE;
}

static slong
parse_leaf(parser *p)
{
    const token_struct token = *parser_peek(p, 0);

    p->at++;
    if (token.kind == TOKEN_VULGAR)
    {
        const slong above = parser_add_integer(p, token.detail / 16, token.begin);
        return parser_add_pair(p, NODE_PRODUCT, above,
                               parser_add_integer(p, token.detail % 16, token.begin), token.begin);
    }
    const slong node = tree_add(p->tree,
                                token.kind == TOKEN_PI  ? NODE_PI
                                : token.kind == TOKEN_E ? NODE_E
                                : token.kind == TOKEN_I ? NODE_I
                                                        : NODE_INFINITY,
                                NO_NODE, token.begin);
    const int is_negative = token.kind == TOKEN_INFINITY && token.detail == 1;

    p->tree->nodes[node].inverted = (unsigned char) is_negative;
    return is_negative ? tree_add(p->tree, NODE_SUM, node, token.begin) : node;
}

/* In typeset mathematics, [x] and \{x\} are not just x. */
static int
at_rounding_brackets(const parser *p)
{
    const token_struct *const open = parser_peek(p, 0);
    const int is_visible =
        open->detail == '[' || (open->detail == '{' && p->source->text[open->begin] == '\\');

    return is_visible && (p->tokens.is_tex || p->under_integral) && parser_was_name(p, 1) &&
           parser_is(p, FLINT_MAX(1, parser_matching(p, 1)) + 1, TOKEN_CLOSE);
}

/* SymPy writes S(1)/2 for an exact half. */
static int
at_sympy_number(const parser *p)
{
    return parser_is_bracket(p, 1) &&
           ((p->language & LANGUAGE_SYMPY) ||
            (parser_is(p, 2, TOKEN_NUMBER) && parser_is(p, 3, TOKEN_CLOSE))) &&
           parser_is_name(p, 0, "S") && strcmp(p->variable, "S") != 0 &&
           survey_find(&p->names, "S") == NULL && values_find(p->values, "S") == NULL;
}

slong
parse_primary(parser *p)
{
    if (variable_differential(p) > 0)
        return parse_name(p);
    if (at_sympy_number(p) || parser_is(p, 0, TOKEN_CONVERSION))
        return parse_conversion(p);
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
