/* Functions, with or without brackets, and those that are written in others. */
#include "text/parser.h"

slong
parser_add_function(parser *p, int function, slong argument, size_t position)
{
    if (p->status != LANDEN_OK)
        return NO_NODE;

    const slong node = tree_add(p->tree, NODE_FUNCTION, argument, position);
    p->tree->nodes[node].detail = (unsigned char) function;
    return node;
}

static slong
add_of_inverse(parser *p, int function, slong argument, size_t position)
{
    const slong one = parser_add_integer(p, 1, position);

    return parser_add_function(p, function,
                               parser_add_pair(p, NODE_PRODUCT, one, argument, position), position);
}

static slong
add_logarithm(parser *p, slong argument, slong base, size_t position)
{
    const slong above = parser_add_function(p, FUNCTION_LOG, argument, position);

    return parser_add_pair(p, NODE_PRODUCT, above,
                           parser_add_function(p, FUNCTION_LOG, base, position), position);
}

/* Whether a check of the nodes from first on must wait until the names have their meanings. */
static int
must_wait(parser *p, slong first)
{
    for (; first < p->tree->length && p->stage == STAGE_SURVEY; first++)
        if (p->tree->nodes[first].kind == NODE_VARIABLE ||
            p->tree->nodes[first].kind == NODE_SYMBOL)
            return p->must_read_again = 1;
    return 0;
}

/* Below 0, Maple and many books take pi/2 - atan(z), and the other systems atan(1/z). The
   argument's nodes start at first. */
static slong
add_arccotangent(parser *p, slong argument, slong first, size_t position)
{
    const tree_node *const node = p->tree->nodes + argument;
    const int is_zero = node->kind == NODE_NUMBER && fmpq_is_zero(node->value);

    if (is_zero || p->language == LANGUAGE_MAPLE)
    {
        const slong angle = parser_add_function(p, FUNCTION_ATAN, argument, position);
        const slong pi = tree_add(p->tree, NODE_PI, NO_NODE, position);
        const slong right =
            parser_add_pair(p, NODE_PRODUCT, pi, parser_add_integer(p, 2, position), position);

        return tree_add_pair(p->tree, NODE_SUM, right, angle, 1, position);
    }
    if ((p->language == 0 || (p->language & LANGUAGE_MAPLE)) && !must_wait(p, first) &&
        !parser_has_variable_since(p, first) && !constant_node_is_positive(p->tree, argument))
        return REFUSE(p, position,
                      "ambiguous: unless z > 0, acot(z) may be atan(1/z) or pi/2 - atan(z). Write "
                      "one of those");
    return add_of_inverse(p, FUNCTION_ATAN, argument, position);
}

/* SymPy's and mpmath's cbrt is the principal root. */
static int
is_principal_cube_root(const parser *p, const token_struct *function, slong argument)
{
    const language_set possible = function->module != 0 ? function->module : p->language;

    return p->tree->nodes[argument].kind != NODE_NUMBER &&
           (function->module != 0
                ? (possible & (LANGUAGE_SYMPY | LANGUAGE_MPMATH)) != 0
                : language_is_among(possible, LANGUAGE_SYMPY | LANGUAGE_MPMATH | LANGUAGE_SAGE));
}

static slong
add_root(parser *p, slong radicand, slong index, size_t position)
{
    const slong one = parser_add_integer(p, 1, position);

    return parser_add_pair(p, NODE_POWER, radicand,
                           parser_add_pair(p, NODE_PRODUCT, one, index, position), position);
}

static slong
apply(parser *p, const token_struct *function, slong argument, slong first)
{
    static const int of_inverse[] = {FUNCTION_ACOS, FUNCTION_ASIN, FUNCTION_ATANH, FUNCTION_ACOSH,
                                     FUNCTION_ASINH};
    const size_t position = function->begin;
    const int name = function->detail;

    if (p->status != LANDEN_OK)
        return NO_NODE;
    if (name == DERIVED_ACOT)
        return add_arccotangent(p, argument, first, position);
    if (name >= DERIVED_ASEC && name <= DERIVED_ACSCH)
        return add_of_inverse(p, of_inverse[name - DERIVED_ASEC], argument, position);
    if (name == DERIVED_LOG2 || name == DERIVED_LOG10)
        return add_logarithm(
            p, argument, parser_add_integer(p, name == DERIVED_LOG2 ? 2 : 10, position), position);
    if (name == FUNCTION_CBRT && is_principal_cube_root(p, function, argument))
        return add_root(p, argument, parser_add_integer(p, 3, position), position);
    return parser_add_function(p, name == DERIVED_REAL_CUBE_ROOT ? FUNCTION_CBRT : name, argument,
                               position);
}

/* The 2x of cos 2x, or the 2 pi f t of cos 2 pi f t: an operand, and the names that follow it. */
static slong
parse_bare_argument(parser *p)
{
    const int starts_product = !parser_is(p, 0, TOKEN_FUNCTION);
    const slong first = parse_power(p);
    slong last = first, node = first;

    while (starts_product && (parser_was_name(p, 0) || parser_is(p, 0, TOKEN_PI)) &&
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
            (p->tokens.is_tex && parser_was_name(p, i)))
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
           (is_periodic && (is_bare || is_compound) && parser_was_name(p, sign) &&
            variable_differential(p) == 0 &&
            (sign == 0 || p->stage == STAGE_SURVEY || parser_is_name(p, sign, p->variable)));
}

static slong
parse_argument(parser *p, const token_struct *function)
{
    const int is_bare = !parser_is_bracket(p, 0);
    const slong first = p->tree->length;

    if (is_bare && (function->detail == FUNCTION_SQRT || function->detail == FUNCTION_CBRT))
        return p->source->text[function->begin] == '\\' ? parse_tex_argument(p) : parse_primary(p);

    const int is_compound = !is_bare && p->language != LANGUAGE_MATHEMATICA && at_compound_group(p);
    const slong node = is_bare ? parse_bare_argument(p) : parse_group(p);
    if (!p->in_constant && may_continue_argument(p, function->detail, is_bare, is_compound) &&
        !parser_has_variable_since(p, first))
        return REFUSE(
            p, parser_peek(p, 0)->begin,
            "ambiguous: is this part of the argument, as in sin((n+1)x), or a factor, as in "
            "sin(n+1)*x? Add brackets");
    return node;
}

static int
has_two_arguments(const parser *p)
{
    const slong close = parser_matching(p, 0);
    return close > 0 && parser_find(p, 1, close, TOKEN_COMMA) < close;
}

static int
is_integer(const parser *p, slong index, slong value)
{
    return p->tree->nodes[index].kind == NODE_NUMBER &&
           fmpq_equal_si(p->tree->nodes[index].value, value);
}

/* A logarithm with its base, or a real root with its index. */
static slong
parse_two_arguments(parser *p, const token_struct *function)
{
    const token_struct open = parser_open_bracket(p);
    const slong first = parse_sum(p);

    parser_expect(p, TOKEN_COMMA, "a comma");
    const slong second = parse_sum(p);
    parser_close_bracket(p, open);
    if (p->status != LANDEN_OK)
        return NO_NODE;
    if (function->detail == DERIVED_REAL_ROOT)
        return is_integer(p, second, 3)
                   ? parser_add_function(p, FUNCTION_CBRT, first, function->begin)
                   : add_root(p, first, second, function->begin);
    if (open.detail == '[' || p->language == LANGUAGE_JULIA)
        return add_logarithm(p, second, first, function->begin);
    if (language_is_among(p->language, LANGUAGES_LIKE_PYTHON | LANGUAGE_R) &&
        function->module != LANGUAGE_NUMPY)
        return add_logarithm(p, first, second, function->begin);
    return REFUSE(
        p, function->begin,
        "ambiguous: the base may be the first argument or the second. Write log(a)/log(b)");
}

/* The base in Maple's log[2](8) and in \log_2 8; or NO_NODE. */
static slong
parse_base(parser *p)
{
    if (parser_accept(p, TOKEN_UNDERSCORE))
        return parse_tex_argument(p);
    if (!parser_is(p, 0, TOKEN_OPEN) || parser_peek(p, 0)->detail != '[' ||
        p->language == LANGUAGE_MATHEMATICA)
        return NO_NODE;

    const token_struct *const next = parser_peek(p, parser_matching(p, 0) + 1);
    if (parser_matching(p, 0) == 0 || next->kind != TOKEN_OPEN || next->detail != '(' ||
        next->spaced)
        return NO_NODE;
    if (p->language != LANGUAGE_MAPLE)
        return REFUSE(p, parser_peek(p, 0)->begin,
                      "ambiguous: is this the base, as in Maple, or the argument? Write "
                      "log(a)/log(b), or a *");
    return parse_group(p);
}

/* The 2 of sin^2 x; or NO_NODE. */
static slong
parse_function_power(parser *p)
{
    if (!parser_accept(p, TOKEN_POWER))
        return NO_NODE;
    if (parser_is(p, parser_is(p, 0, TOKEN_OPEN), TOKEN_MINUS))
        return REFUSE(p, parser_peek(p, -1)->begin,
                      "ambiguous: a negative power of a function may be its inverse, as in "
                      "asin(x), or 1/sin(x)");
    return parse_exponent(p);
}

slong
parse_function(parser *p)
{
    const token_struct function = *parser_peek(p, 0);
    const int is_logarithm = function.detail == FUNCTION_LOG;

    p->at++;
    if (function.detail == FUNCTION_SQRT && p->source->text[function.begin] == '\\' &&
        parser_is(p, 0, TOKEN_OPEN) && parser_peek(p, 0)->detail == '[')
    {
        const slong index = parse_group(p);
        return add_root(p, parse_tex_argument(p), index, function.begin);
    }
    if (function.detail == DERIVED_REAL_ROOT || (is_logarithm && has_two_arguments(p)))
        return parse_two_arguments(p, &function);

    const slong base = is_logarithm ? parse_base(p) : NO_NODE;
    const slong power = parse_function_power(p), first = p->tree->length;
    const slong argument = parser_descend(p) ? parse_argument(p, &function) : NO_NODE;
    p->depth--;

    const slong node = base != NO_NODE ? add_logarithm(p, argument, base, function.begin)
                                       : apply(p, &function, argument, first);
    return power == NO_NODE ? node : parser_add_pair(p, NODE_POWER, node, power, function.begin);
}

/* Python's Integer cuts a fraction off. */
slong
parse_conversion(parser *p)
{
    const token_struct name = *parser_peek(p, 0);
    const slong first = p->tree->length;

    p->at++;
    const slong node = parse_group(p);
    if (node == NO_NODE || name.detail == 0 || must_wait(p, first))
        return node;

    const tree_node *size = p->tree->nodes + node;
    while (size->kind == NODE_SUM && p->tree->nodes[size->child].next == NO_NODE)
        size = p->tree->nodes + size->child;
    if (size->kind != NODE_NUMBER || !fmpz_is_one(fmpq_denref(size->value)))
        return REFUSE(p, name.begin, "this may round its argument, which must be one whole number");
    return node;
}
