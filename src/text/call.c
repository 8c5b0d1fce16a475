/* The arguments of other systems' integrators. One rule covers them all:

       call   = name ( integrand [, range] {, option} )  |  name ( x = a, b, integrand )
              | operand . name ( range {, option} )
       range  = [x (, | =)] a (, | ..) b, with the whole or the limits perhaps in brackets */
#include <strings.h>

#include "text/parser.h"

/* Options that tune a numerical method. Any other, such as a weight, might change the integral. */
static const char *const HARMLESS_OPTIONS[] = {"epsabs",
                                               "epsrel",
                                               "limit",
                                               "points",
                                               "full_output",
                                               "tol",
                                               "rtol",
                                               "atol",
                                               "maxiter",
                                               "maxevals",
                                               "method",
                                               "maxdegree",
                                               "error",
                                               "verbose",
                                               "WorkingPrecision",
                                               "PrecisionGoal",
                                               "AccuracyGoal",
                                               "MaxRecursion",
                                               "MinRecursion",
                                               "MaxPoints",
                                               "GenerateConditions",
                                               "RelTol",
                                               "AbsTol",
                                               "ArrayValued",
                                               "MaxIntervalCount",
                                               "numeric",
                                               "digits",
                                               "epsilon",
                                               "subdivisions",
                                               "algorithm",
                                               "max_points",
                                               "meijerg",
                                               "risch",
                                               "heurisch",
                                               "manual",
                                               "conds"};

static int
is_harmless_option(const parser *p, slong ahead)
{
    char name[NAME_SIZE];

    if (!parser_is(p, ahead, TOKEN_NAME))
        return 0;
    token_name(name, p->source, parser_peek(p, ahead));
    for (slong i = 0; i < COUNT_OF(HARMLESS_OPTIONS); i++)
        if (strcasecmp(name, HARMLESS_OPTIONS[i]) == 0)
            return 1;
    return 0;
}

int
parser_is_keyword(const parser *p, slong ahead)
{
    static const char *const words[] = {"def",   "return", "function", "lower",
                                        "upper", "true",   "false"};

    for (slong i = 0; i < COUNT_OF(words); i++)
        if (parser_is_name(p, ahead, words[i]))
            return 1;
    const int is_first = p->at + ahead == 0;
    const int is_assigned =
        parser_is(p, ahead + 1, TOKEN_EQUALS) && (is_first || parser_is(p, ahead - 1, TOKEN_COMMA));
    const int is_setting =
        (parser_is(p, ahead - 1, TOKEN_EQUALS) || parser_is(p, ahead - 1, TOKEN_ARROW)) &&
        is_harmless_option(p, ahead - 2);
    return is_assigned || is_setting || (is_first && parser_is(p, ahead + 1, TOKEN_COMMA)) ||
           is_harmless_option(p, ahead) || parser_is_wrapper(p, ahead);
}

/* name = value, name -> value, MATLAB's 'name', value, or a name alone. */
static void
skip_option(parser *p)
{
    char quote[QUOTE_SIZE];

    if (!is_harmless_option(p, 0))
    {
        (void) REFUSE(
            p, parser_peek(p, 0)->begin,
            "the extra argument '%s' might change the integral. Remove it",
            source_quote(quote, p->source, parser_peek(p, 0)->begin, parser_peek(p, 0)->end));
        return;
    }
    p->at += parser_is(p, 1, TOKEN_COMMA) &&
                     (parser_is(p, 2, TOKEN_NUMBER) || parser_is_name(p, 2, "true"))
                 ? 2
                 : 1;
    while (!parser_is(p, 0, TOKEN_COMMA) && !parser_is(p, 0, TOKEN_CLOSE) &&
           !parser_is(p, 0, TOKEN_END))
        p->at += 1 + (parser_is(p, 0, TOKEN_OPEN) ? parser_matching(p, 0) : 0);
}

/* Whether the bracket here holds several limits, rather than grouping part of one. */
static int
at_tuple(const parser *p)
{
    const slong close = parser_matching(p, 0);

    return close > 0 &&
           (parser_peek(p, 0)->detail == '[' || parser_find(p, 1, close, TOKEN_COMMA) < close ||
            parser_find(p, 1, close, TOKEN_RANGE) < close);
}

/* A limit, perhaps after one of the two keywords that R and SciPy give it. */
static void
parse_limit(parser *p, landen_constant_t limit, const char *keyword, const char *short_keyword)
{
    if (parser_is(p, 1, TOKEN_EQUALS) &&
        (parser_is_name(p, 0, keyword) || parser_is_name(p, 0, short_keyword)))
        p->at += 2;
    parse_constant(p, limit, parse_sum);
}

/* Whether a range starts by naming the variable, and not with a parameter as its lower limit. */
static int
at_variable(const parser *p)
{
    char name[NAME_SIZE];

    return parser_is(p, 0, TOKEN_NAME) &&
           (parser_is(p, 1, TOKEN_EQUALS) || parser_is(p, 1, TOKEN_CLOSE) ||
            (parser_is(p, 1, TOKEN_COMMA) &&
             values_find(p->values, token_name(name, p->source, parser_peek(p, 0))) == NULL));
}

/* 1 if a < b provably, -1 if a > b, and else 0. */
static int
direction(const landen_constant_t a, const landen_constant_t b)
{
    const slong prec = 256;
    const int first = constant_infinity(a, 0), second = constant_infinity(b, 0);
    arb_t x, y;

    if (first != 0 || second != 0)
        return (first < second) - (first > second);
    if (constant_has_symbol(a) || constant_has_symbol(b))
        return 0;
    arb_init(x);
    arb_init(y);
    constant_get_arb(x, a, prec);
    constant_get_arb(y, b, prec);

    const int res = arb_lt(x, y) - arb_gt(x, y);
    arb_clear(x);
    arb_clear(y);
    return res;
}

/* Mathematica and mpmath allow points between the limits. Those change nothing if they are in
   order, but a detour may meet a pole. */
static void
parse_waypoint(parser *p, statement_t statement)
{
    const size_t position = parser_peek(p, 0)->begin;
    landen_constant_t next;

    if (!parser_peek(p, 0)->spaced && parser_is(p, 0, TOKEN_NUMBER) &&
        parser_is(p, -2, TOKEN_NUMBER) && parser_peek(p, -2)->spaced)
        (void) REFUSE(p, parser_peek(p, -1)->begin,
                      "ambiguous: a decimal comma, or one more point? Write 0.5, or 0, 5");
    landen_constant_init(next);
    parse_constant(p, next, parse_sum);
    p->must_read_again = 1;
    if (p->status == LANDEN_OK && p->stage != STAGE_SURVEY &&
        direction(statement->from, statement->to) * direction(statement->to, next) <= 0)
        (void) REFUSE(p, position,
                      "the points of this path must plainly rise, or plainly fall. Give only its "
                      "two ends");
    constant_swap(statement->to, next);
    landen_constant_clear(next);
}

static void
parse_tuple(parser *p, statement_t statement, int has_variable)
{
    const token_struct open = parser_open_bracket(p);

    if (!has_variable && at_variable(p) && !parser_is(p, 1, TOKEN_CLOSE))
    {
        variable_declare(p);
        p->at++;
    }
    /* MATLAB's [a b] has no comma. */
    p->list_brackets =
        open.detail == '[' && parser_find(p, 0, open.partner - 1, TOKEN_COMMA) == open.partner - 1
            ? p->brackets
            : -1;
    parse_constant(p, statement->from, parse_sum);
    const int comma = parser_accept(p, TOKEN_COMMA);
    if (!comma && !parser_accept(p, TOKEN_RANGE) && p->list_brackets < 0)
        parser_refuse_token(p, "the upper limit");
    parse_constant(p, statement->to, parse_sum);
    while (comma && open.detail != '(' && parser_accept(p, TOKEN_COMMA))
        parse_waypoint(p, statement);
    p->list_brackets = -1;
    parser_close_bracket(p, open);
}

/* How far ahead the next argument starts. */
static slong
next_argument(const parser *p)
{
    slong ahead = 0;

    while (!parser_is(p, ahead, TOKEN_COMMA) && !parser_is(p, ahead, TOKEN_END))
        ahead++;
    return ahead + 1;
}

static void
parse_range(parser *p, statement_t statement)
{
    const int keyword = parser_is(p, 1, TOKEN_EQUALS) &&
                        (parser_is_name(p, 0, "lower") ||
                         (parser_is_name(p, 0, "a") && parser_is_name(p, next_argument(p), "b")));
    const int has_variable = !keyword && at_variable(p);

    if (parser_is(p, 1, TOKEN_EQUALS) && parser_is_name(p, 0, "upper"))
    {
        parse_limit(p, statement->to, "upper", "upper");
        parser_expect(p, TOKEN_COMMA, "the lower limit");
        parse_limit(p, statement->from, "lower", "lower");
        return;
    }
    if (has_variable)
    {
        variable_declare(p);
        if (!parser_accept(p, TOKEN_COMMA) && !parser_accept(p, TOKEN_EQUALS))
            return;
    }
    if (at_tuple(p))
    {
        parse_tuple(p, statement, has_variable);
        return;
    }
    parse_limit(p, statement->from, "lower", "a");
    if (!parser_accept(p, TOKEN_RANGE))
        parser_expect(p, TOKEN_COMMA, "the upper limit");
    parse_limit(p, statement->to, "upper", "b");
}

/* PARI/GP gives [1] and [a, -1/2] meanings of their own; only [+oo] and [-oo] are plain. */
static slong
parse_pari_limit(parser *p)
{
    const int bracketed = parser_is(p, 0, TOKEN_OPEN) && parser_peek(p, 0)->detail == '[';

    if (bracketed && !parser_is(p, parser_matching(p, 0) - 1, TOKEN_INFINITY))
        return REFUSE(p, parser_peek(p, 0)->begin,
                      "PARI's bracketed limits are not supported. Write the limit alone, or +oo");
    return parse_sum(p);
}

void
call_skip_precision(parser *p)
{
    static const char *const keywords[] = {"digits", "prec", "n", "maxn"};

    for (slong i = 0; i < COUNT_OF(keywords); i++)
        if (parser_is_name(p, 0, keywords[i]) && parser_is(p, 1, TOKEN_EQUALS))
            p->at += 2;
    if (parser_was_name(p, 0) && parser_is(p, 1, TOKEN_NUMBER) && parser_matching(p, 0) == 2)
        p->at += 3;
    else
        parser_expect(p, TOKEN_NUMBER, "a number of digits");
}

int
parser_at_method_call(const parser *p, slong ahead)
{
    const slong open = ahead + parser_is(p, ahead, TOKEN_FUNCTION);
    const slong last = parser_is(p, open, TOKEN_OPEN) ? parser_matching(p, open) : 0;

    return last > 0 && parser_is(p, last + 1, TOKEN_DOT) &&
           parser_is(p, last + 2, TOKEN_INTEGRATOR);
}

slong
parse_call(parser *p, statement_t statement)
{
    const int is_method = parser_at_method_call(p, 0);
    slong root = is_method ? parse_primary(p) : NO_NODE;

    p->at += 1 + is_method;
    const token_struct open = parser_open_bracket(p);
    if (is_method)
    {
        parse_range(p, statement);
        while (parser_accept(p, TOKEN_COMMA))
            skip_option(p);
    }
    else if (parser_is(p, 0, TOKEN_NAME) && parser_is(p, 1, TOKEN_EQUALS))
    {
        variable_declare(p);
        p->at++;
        parse_constant(p, statement->from, parse_pari_limit);
        parser_expect(p, TOKEN_COMMA, "the upper limit");
        parse_constant(p, statement->to, parse_pari_limit);
        parser_expect(p, TOKEN_COMMA, "the integrand");
        root = parse_sum(p);
    }
    else
    {
        /* In quad(f, 0, 1) the name is a function that is defined elsewhere. */
        const token_struct first = *parser_peek(p, 0);
        const int bare_name = first.kind == TOKEN_NAME && parser_is(p, 1, TOKEN_COMMA);

        head_skip_functions(p);
        root = parse_sum(p);
        if (parser_accept(p, TOKEN_COMMA))
            parse_range(p, statement);
        if (bare_name && !p->variable_is_named)
            return REFUSE(p, first.begin,
                          "this names a function that is defined elsewhere. Put its formula here");
        while (parser_accept(p, TOKEN_COMMA))
            skip_option(p);
    }
    parser_close_bracket(p, open);
    statement->unlimited = constant_is_set(statement->from) ? UNLIMITED_NOT : UNLIMITED_CALL;
    statement->unlimited_position = open.begin;
    if (p->differential != NO_NODE)
        return REFUSE(p, p->tree->nodes[p->differential].position, "a call takes no differential");
    return p->status == LANDEN_OK ? root : NO_NODE;
}
