/* What surrounds an integrand: function heads, the integral sign, and calls that only print. */
#include "text/parser.h"

/* Calls and methods that evaluate or show their argument, with any further arguments ignored. */
static const char *const WRAPPERS[] = {
    "N",      "n",      "evalf",    "value",    "print",        "disp",    "vpa",
    "double", "bfloat", "simplify", "Simplify", "FullSimplify", "ratsimp", "doit"};

static int
peek_wrapper(const parser *p, slong ahead)
{
    for (slong i = 0; i < COUNT_OF(WRAPPERS); i++)
        if (parser_is_name(p, ahead, WRAPPERS[i]))
            return 1;
    return parser_is(p, ahead, TOKEN_CONVERSION);
}

/* The length of (x), or of Mathematica's [x_], at ahead; or 0. */
static slong
parameter_length(const parser *p, slong ahead)
{
    const slong pattern = parser_is(p, ahead + 2, TOKEN_UNDERSCORE);
    return parser_is(p, ahead, TOKEN_OPEN) && parser_is(p, ahead + 1, TOKEN_NAME) &&
                   parser_is(p, ahead + 2 + pattern, TOKEN_CLOSE)
               ? 3 + pattern
               : 0;
}

/* Skips length tokens, of which the one at variable names the variable. */
static int
take_head(parser *p, slong variable, slong length)
{
    p->at += variable;
    variable_declare(p);
    p->at += length - variable - 1;
    return 1;
}

/* One of: f(x) =, lambda x:, @(x), function(x), def f(x): return, x ->, (x) ->, y = */
static int
skip_head(parser *p)
{
    const int named = parser_is(p, 0, TOKEN_NAME);
    const slong after_word = parameter_length(p, 1), bare = parameter_length(p, 0);

    p->is_matlab |= parser_is(p, 0, TOKEN_AT);
    if (named && after_word && parser_is(p, 1 + after_word, TOKEN_EQUALS))
        return take_head(p, 2, after_word + 2);
    if (parser_is_name(p, 0, "lambda") && parser_is(p, 2, TOKEN_COLON))
        return take_head(p, 1, 3);
    if ((parser_is(p, 0, TOKEN_AT) || parser_is_name(p, 0, "function")) && after_word)
        return take_head(p, 2, after_word + 1);
    if (parser_is_name(p, 0, "def") && parameter_length(p, 2) == 3 &&
        parser_is(p, 5, TOKEN_COLON) && parser_is_name(p, 6, "return"))
        return take_head(p, 3, 7);
    if (named && parser_is(p, 1, TOKEN_ARROW))
        return take_head(p, 0, 2);
    if (bare && parser_is(p, bare, TOKEN_ARROW))
        return take_head(p, 1, bare + 1);
    if (!named || !parser_is(p, 1, TOKEN_EQUALS))
        return 0;
    p->at += 2;
    return 1;
}

static void
skip_heads(parser *p)
{
    while (skip_head(p))
        continue;
}

slong
parse_function_body(parser *p)
{
    skip_heads(p);
    return parse_sum(p);
}

static slong
parse_sign_limit(parser *p)
{
    parser_check_tex_script(p);
    return parse_signed(p, parse_primary);
}

/* A limit may name the variable, as in {x = 0}. */
static void
parse_sign_limit_into(parser *p, landen_constant_t limit)
{
    if (!parser_is(p, 0, TOKEN_OPEN) || !parser_is(p, 2, TOKEN_EQUALS))
    {
        parse_constant(p, limit, parse_sign_limit);
        if (!parser_peek(p, 0)->spaced &&
            (parser_is(p, 0, TOKEN_PI) || parser_is(p, 0, TOKEN_DIVIDE)))
            (void) REFUSE(p, parser_peek(p, 0)->begin,
                          "a limit of more than one symbol needs braces, as in ^{2*pi}");
        return;
    }

    const token_struct open = parser_open_bracket(p);
    variable_declare(p);
    parser_expect(p, TOKEN_EQUALS, "=");
    parse_constant(p, limit, parse_sum);
    parser_close_bracket(p, open);
}

/* Copying from a page puts the limits on the line, where 01 would read as a factor. */
static void
check_flattened_limits(parser *p)
{
    const token_struct *const number = parser_peek(p, parser_is(p, 0, TOKEN_MINUS));
    const char *const text = p->source->text + number->begin;

    if (number->kind == TOKEN_NUMBER && number->end - number->begin > 1 &&
        character_is_digit((unsigned char) text[1]) &&
        (!parser_peek(p, 0)->spaced || text[0] == '0'))
        (void) REFUSE(p, number->begin,
                      "ambiguous: are these digits a factor, or the limits? Write the limits as "
                      "_0^1, or a blank before a factor");
}

/* The limits of an integral sign, in either order, or the R of the whole line. */
static void
parse_sign_limits(parser *p, statement_t statement)
{
    const size_t position = parser_peek(p, -1)->begin;
    const int braced = parser_is(p, 1, TOKEN_OPEN);
    int lower = 0, upper = 0;

    if (parser_is(p, 0, TOKEN_UNDERSCORE) && parser_is_name(p, 1 + braced, "R") &&
        (!braced || parser_is(p, 3, TOKEN_CLOSE)))
    {
        p->at += 2 + 2 * braced;
        return;
    }
    for (int i = 0; i < 2; i++)
        if (!lower && parser_accept(p, TOKEN_UNDERSCORE))
        {
            lower = 1;
            parse_sign_limit_into(p, statement->from);
        }
        else if (!upper && parser_accept(p, TOKEN_POWER))
        {
            upper = 1;
            parse_sign_limit_into(p, statement->to);
        }
    if (!lower && !upper)
        check_flattened_limits(p);
    if (lower != upper)
        (void) REFUSE(p, position, "the integral sign has one limit, and needs two or none");
}

/* Whether target multiplies the whole of the expression at index. */
static int
is_factor(const tree_t tree, slong index, slong target)
{
    const tree_node *const node = tree->nodes + index;
    const int negation = node->kind == NODE_SUM && tree->nodes[node->child].next == NO_NODE;

    if (index == target)
        return 1;
    for (slong child = node->child; child != NO_NODE && (negation || node->kind == NODE_PRODUCT);
         child = tree->nodes[child].next)
        if ((negation || !tree->nodes[child].inverted) && is_factor(tree, child, target))
            return 1;
    return 0;
}

static slong
parse_with_differential(parser *p)
{
    p->outer_brackets = p->brackets;

    slong root = parse_sum(p);
    if (parser_accept(p, TOKEN_OVER))
    {
        const slong below = parse_sum(p);
        if (below != NO_NODE)
            root = tree_add_pair(p->tree, NODE_PRODUCT, root, below, 1, 0);
    }
    if (variable_differential(p) > 0)
        variable_skip_differential(p);
    if (p->status == LANDEN_OK && p->differential != NO_NODE &&
        !is_factor(p->tree, root, p->differential))
        return REFUSE(p, p->tree->nodes[p->differential].position,
                      "ambiguous: the differential must end the integrand, or multiply all of it");
    return p->status == LANDEN_OK ? root : NO_NODE;
}

/* How many wrappers or bare brackets stand at ahead before an integral; -1 if there is none. */
static slong
wrapper_depth(const parser *p, slong ahead)
{
    slong depth = 0;

    for (; depth <= MAX_NESTING && !parser_at_method_call(p, ahead); depth++)
    {
        if (parser_is(p, ahead, TOKEN_INTEGRATOR) || parser_is(p, ahead, TOKEN_INTEGRAL))
            break;
        ahead += peek_wrapper(p, ahead);
        if (!parser_is(p, ahead++, TOKEN_OPEN))
            return -1;
    }
    return depth;
}

/* Whether the first equals sign outside brackets has an integral after it and none before. */
static int
at_left_claim(const parser *p)
{
    slong ahead = 0;

    for (slong open = 0; open > 0 || !parser_is(p, ahead, TOKEN_EQUALS); ahead++)
    {
        if (parser_is(p, ahead, TOKEN_END) || parser_is(p, ahead, TOKEN_INTEGRAL) ||
            parser_is(p, ahead, TOKEN_INTEGRATOR))
            return 0;
        open += parser_is(p, ahead, TOKEN_OPEN) - parser_is(p, ahead, TOKEN_CLOSE);
    }
    return wrapper_depth(p, ahead + 1) >= 0;
}

static void
parse_claim(parser *p, statement_t statement)
{
    if (landen_constant_text(statement->value) != NULL)
        (void) REFUSE(p, parser_peek(p, 0)->begin, "a second claimed value: keep one of the two");
    parse_constant(p, statement->value, parse_sum);
}

/* Such as .evalf(30), SciPy's [0] and Mathematica's // N. */
static void
skip_postfixes(parser *p)
{
    for (;;)
    {
        if (parser_is(p, 0, TOKEN_DOT) && peek_wrapper(p, 1) && parser_is(p, 2, TOKEN_OPEN) &&
            parser_matching(p, 2))
            p->at += parser_matching(p, 2) + 1;
        else if ((parser_is(p, 0, TOKEN_DIVIDE) && parser_is(p, 1, TOKEN_DIVIDE) &&
                  peek_wrapper(p, 2)) ||
                 (parser_is(p, 0, TOKEN_OPEN) && parser_peek(p, 0)->detail == '[' &&
                  parser_is(p, 1, TOKEN_NUMBER) && parser_is(p, 2, TOKEN_CLOSE)))
            p->at += 3;
        else
            return;
    }
}

static slong
parse_wrapped(parser *p, statement_t statement, slong depth)
{
    slong root;

    if (depth > 0)
    {
        const int named = !parser_is(p, 0, TOKEN_OPEN);
        p->at += named;
        const token_struct open = parser_open_bracket(p);
        root = p->status == LANDEN_OK ? parse_wrapped(p, statement, depth - 1) : NO_NODE;
        if (named && parser_accept(p, TOKEN_COMMA))
            parser_expect(p, TOKEN_NUMBER, "a number of digits");
        parser_close_bracket(p, open);
    }
    else if (parser_is(p, 0, TOKEN_INTEGRATOR) || parser_at_method_call(p, 0))
        root = parse_call(p, statement);
    else
    {
        p->under_integral = parser_accept(p, TOKEN_INTEGRAL);
        if (p->under_integral)
            parse_sign_limits(p, statement);
        root = parse_with_differential(p);
        if (p->under_integral && parser_accept(p, TOKEN_EQUALS))
            parse_claim(p, statement);
        return root;
    }
    skip_postfixes(p);
    return root;
}

slong
parse_integrand(parser *p, statement_t statement)
{
    /* Python's value, error = quad(...) */
    if (parser_is(p, 1, TOKEN_COMMA) && parser_is(p, 3, TOKEN_EQUALS) &&
        parser_is(p, 4, TOKEN_INTEGRATOR))
        p->at += 4;
    skip_heads(p);
    if (at_left_claim(p))
    {
        parse_claim(p, statement);
        parser_expect(p, TOKEN_EQUALS, "=");
    }

    const slong depth = wrapper_depth(p, 0), root = parse_wrapped(p, statement, depth);
    if (depth >= 0 && parser_accept(p, TOKEN_EQUALS))
        parse_claim(p, statement);
    return p->status == LANDEN_OK ? root : NO_NODE;
}
