/* What surrounds an integrand: the integral sign, a factor, a claim, and calls that only print. */
#include "text/parser.h"

/* Calls and methods that evaluate or show their argument, perhaps to some precision. */
static const char *const WRAPPERS[] = {
    "N",      "n",       "evalf",    "value",    "print",        "disp",    "vpa",
    "double", "bfloat",  "simplify", "Simplify", "FullSimplify", "ratsimp", "doit",
    "Print",  "println", "pprint",   "nprint",   "nstr",         "display", "radcan"};

int
parser_is_wrapper(const parser *p, slong ahead)
{
    /* In typeset mathematics and in Mathematica, n (...) is a product. */
    if (p->language == 0 ||
        (p->language == LANGUAGE_MATHEMATICA && parser_is_bracket(p, ahead + 1) &&
         parser_peek(p, ahead + 1)->detail != '['))
        return 0;
    for (slong i = 0; i < COUNT_OF(WRAPPERS); i++)
        if (parser_is_name(p, ahead, WRAPPERS[i]))
            return values_find(p->values, WRAPPERS[i]) == NULL ||
                   parser_is(p, ahead - 1, TOKEN_DOT);
    return parser_is(p, ahead, TOKEN_CONVERSION) && parser_peek(p, ahead)->detail == 0;
}

/* The tokens before a wrapper's bracket, as in Maple's evalf[20](...); or 0. */
static slong
wrapper_length(const parser *p, slong ahead)
{
    if (!parser_is_wrapper(p, ahead))
        return 0;
    return parser_is_name(p, ahead, "evalf") && parser_is_written(p, ahead + 1, "[") &&
                   parser_is(p, ahead + 2, TOKEN_NUMBER) && parser_is(p, ahead + 3, TOKEN_CLOSE)
               ? 4
               : 1;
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
    {
        check_flattened_limits(p);
        statement->unlimited = UNLIMITED_SIGN;
    }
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
        return REFUSE(
            p, p->tree->nodes[p->differential].position,
            "ambiguous: the differential must end the integrand, or multiply all of it. For a "
            "product, write d*x");
    return p->status == LANDEN_OK ? root : NO_NODE;
}

/* How many wrappers or bare brackets stand at ahead before an integral; -1 if there is none. */
static slong
wrapper_depth(const parser *p, slong ahead)
{
    slong depth = 0;

    for (; depth <= MAX_NESTING && !parser_at_method_call(p, ahead); depth++)
    {
        if (parser_is_integral(p, ahead))
            break;
        ahead += wrapper_length(p, ahead);
        if (!parser_is(p, ahead++, TOKEN_OPEN))
            return -1;
    }
    return depth;
}

/* How far ahead the first integral or equals sign stands outside brackets, or else the end. */
static slong
find_integral_or_equals(const parser *p, slong ahead)
{
    for (slong open = 0; !parser_is(p, ahead, TOKEN_END); ahead++)
    {
        if (open == 0 && (parser_is_integral(p, ahead) || parser_is(p, ahead, TOKEN_EQUALS)))
            break;
        open += parser_is(p, ahead, TOKEN_OPEN) - parser_is(p, ahead, TOKEN_CLOSE);
    }
    return ahead;
}

/* Whether the first equals sign outside brackets has an integral after it and none before. */
static int
at_left_claim(const parser *p)
{
    const slong ahead = find_integral_or_equals(p, 0);

    return parser_is(p, ahead, TOKEN_EQUALS) && wrapper_depth(p, 0) < 0 &&
           (wrapper_depth(p, ahead + 1) >= 0 ||
            parser_is_integral(p, find_integral_or_equals(p, ahead + 1)));
}

static void
parse_claim(parser *p, statement_t statement)
{
    if (landen_constant_text(statement->value) != NULL)
        (void) REFUSE(p, parser_peek(p, 0)->begin, "a second claimed value: keep one of the two");
    const slong end = find_integral_or_equals(p, 0);
    for (slong i = 0; i < end && values_find(p->values, "I") == NULL; i++)
        if (parser_is_name(p, i, "I") && (parser_is(p, end, TOKEN_EQUALS) || parser_at_end(p, 1)))
            (void) REFUSE(p, parser_peek(p, i)->begin,
                          "ambiguous: is I the integral's name, or the imaginary unit? Remove the "
                          "name, or write the unit as i");
    parse_claimed_value(p, statement->value);
}

/* Refuses the Evaluate or Find of an exercise, among the tokens before ahead. */
static void
check_leading_words(parser *p, slong ahead)
{
    char name[NAME_SIZE];

    for (slong i = 0; i < ahead && p->language != LANGUAGE_MATHEMATICA; i++)
        if (parser_is(p, i, TOKEN_NAME) &&
            !letters_is_single(token_name(name, p->source, parser_peek(p, i))) &&
            (parser_is(p, i + 1, TOKEN_NAME) || parser_is_integral(p, i + 1)) &&
            parser_peek(p, i + 1)->spaced && strlen(name) > 2 && !letters_has_value(p, name) &&
            p->stage != STAGE_SURVEY)
            (void) REFUSE(p, parser_peek(p, i)->begin,
                          "ambiguous: is %s a factor, or a word before the integral? Write a *, or "
                          "remove it",
                          name);
}

/* The constant before an integral, or NO_NODE. A sign alone is -1 or 1. */
static slong
parse_leading_factor(parser *p)
{
    static const char only_a_factor[] = "only a constant factor may stand before an integral";
    const slong ahead = find_integral_or_equals(p, 0);

    if (wrapper_depth(p, 0) >= 0 || !parser_is_integral(p, ahead) ||
        parser_is(p, ahead - 1, TOKEN_DOT))
        return NO_NODE;

    const token_struct *const last = parser_peek(p, ahead - 1);
    const int is_sign = last->kind == TOKEN_PLUS || last->kind == TOKEN_MINUS;
    if (is_sign ? ahead > 1 : last->kind == TOKEN_DIVIDE || last->kind == TOKEN_FUNCTION)
        return REFUSE(p, last->begin, "%s", only_a_factor);
    if (is_sign && memchr(p->source->text + last->end, '!', last[1].begin - last->end) != NULL)
        return REFUSE(
            p, last->begin,
            "ambiguous: is this a minus sign, or the bar of a principal value? Write PV, or "
            "remove the negative space");

    check_leading_words(p, ahead);

    const parser_fence fence = parser_put_fence(p, ahead - parser_is(p, ahead - 1, TOKEN_TIMES));
    p->in_constant = 1;
    const slong factor = is_sign ? parse_signed(p, parser_add_one) : parse_product(p);
    p->in_constant = 0;
    if (!parser_is(p, 0, TOKEN_END))
        (void) REFUSE(p, parser_peek(p, 0)->begin, "%s", only_a_factor);
    parser_lift_fence(p, fence);
    if (!parser_accept(p, TOKEN_TIMES))
        parser_check_factor(p);
    return factor;
}

/* A call may be followed by constants that multiply or divide it. */
static slong
parse_trailing_factors(parser *p, slong root)
{
    const slong first = root;
    const size_t position = parser_peek(p, 0)->begin;

    p->in_constant = 1;
    while (parser_accept(p, TOKEN_TIMES) || parser_accept(p, TOKEN_DIVIDE))
    {
        const int divides = parser_is(p, -1, TOKEN_DIVIDE);
        parser_append(p, &root, parse_signed(p, parse_power), divides);
    }
    p->in_constant = 0;
    return root == first ? root : tree_add(p->tree, NODE_PRODUCT, first, position);
}

/* An integrator may return its error too. The index of the value is that of the first item. */
static void
skip_index(parser *p)
{
    const int from_zero = (p->language & LANGUAGES_LIKE_PYTHON) != 0;
    const int from_one = (p->language & (LANGUAGE_MAXIMA | LANGUAGE_JULIA)) != 0;

    if (!(from_zero && parser_is_written(p, 1, "0")) &&
        !(from_one && !from_zero && parser_is_written(p, 1, "1")))
        (void) REFUSE(p, parser_peek(p, 1)->begin,
                      "this index may not give the integral, but its error or another result. "
                      "Remove it");
    p->at += 3;
}

/* Such as .evalf(30), SciPy's [0], R's $value and Mathematica's // N. */
static void
skip_postfixes(parser *p)
{
    for (;;)
    {
        if (parser_is(p, 0, TOKEN_DOT) && parser_is_wrapper(p, 1) && parser_is(p, 2, TOKEN_OPEN))
        {
            p->at += 2;
            const token_struct open = parser_open_bracket(p);
            if (!parser_is(p, 0, TOKEN_CLOSE))
                call_skip_precision(p);
            parser_close_bracket(p, open);
        }
        else if (parser_is(p, 0, TOKEN_DIVIDE) && parser_is(p, 1, TOKEN_DIVIDE) &&
                 parser_is_wrapper(p, 2))
            p->at += 3;
        else if (parser_is(p, 0, TOKEN_DELIMITER) && parser_is_name(p, 1, "value"))
            p->at += 2;
        else if (parser_is_written(p, 0, "[") && parser_is(p, 1, TOKEN_NUMBER) &&
                 parser_is(p, 2, TOKEN_CLOSE))
            skip_index(p);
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
        p->at += wrapper_length(p, 0);
        const token_struct open = parser_open_bracket(p);
        root = p->status == LANDEN_OK ? parse_wrapped(p, statement, depth - 1) : NO_NODE;
        if (named && parser_accept(p, TOKEN_COMMA))
            call_skip_precision(p);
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
    head_skip(p);
    if (at_left_claim(p))
    {
        parse_claim(p, statement);
        parser_expect(p, TOKEN_EQUALS, "=");
    }

    const slong factor = parse_leading_factor(p), depth = wrapper_depth(p, 0);
    slong root = parse_wrapped(p, statement, depth);
    if (depth >= 0)
        root = parse_trailing_factors(p, root);
    if (factor != NO_NODE && p->status == LANDEN_OK)
        root = tree_add_pair(p->tree, NODE_PRODUCT, factor, root, 0, 0);
    if (depth >= 0 && parser_accept(p, TOKEN_EQUALS))
        parse_claim(p, statement);
    return p->status == LANDEN_OK ? root : NO_NODE;
}
