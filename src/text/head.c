/* What names a function or an integral before its formula, such as f(x) = and lambda x: */
#include "text/parser.h"

/* The length of (x), or of Mathematica's [x_], at ahead; or 0. */
static slong
argument_length(const parser *p, slong ahead)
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
skip_function_head(parser *p)
{
    const int named = parser_is(p, 0, TOKEN_NAME);
    const slong after_word = argument_length(p, 1), bare = argument_length(p, 0);

    if (named && after_word && parser_is(p, 1 + after_word, TOKEN_EQUALS))
    {
        char name[NAME_SIZE];

        /* H(jw) is a function of w. */
        if (strchr("ij", token_name(name, p->source, parser_peek(p, 2))[0]) != NULL &&
            p->variable[0] == '\0' && p->language == 0)
            letters_check_pair(p, name, parser_peek(p, 2)->begin);
        return take_head(p, 2, after_word + 2);
    }
    if (parser_is_name(p, 0, "lambda") && parser_is(p, 2, TOKEN_COLON))
        return take_head(p, 1, 3);
    if ((parser_is(p, 0, TOKEN_AT) || parser_is_name(p, 0, "function")) && after_word)
        return take_head(p, 2, after_word + 1);
    if (parser_is_name(p, 0, "def") && argument_length(p, 2) == 3 && parser_is(p, 5, TOKEN_COLON) &&
        parser_is_name(p, 6, "return"))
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

void
head_skip_functions(parser *p)
{
    while (skip_function_head(p))
        continue;
}

/* The length of I = or I(a, b) =; or 0. A name with a value starts a claim instead. */
static slong
integral_head_length(const parser *p)
{
    char name[NAME_SIZE];
    slong length = 1;

    if (!parser_is(p, 0, TOKEN_NAME) ||
        values_find(p->values, token_name(name, p->source, parser_peek(p, 0))) != NULL)
        return 0;
    if (parser_is(p, 1, TOKEN_OPEN))
    {
        for (length = 2; parser_is(p, length, TOKEN_NAME) || parser_is(p, length, TOKEN_COMMA) ||
                         parser_is(p, length, TOKEN_SEMICOLON) ||
                         parser_is(p, length, TOKEN_UNDERSCORE);)
            length++;
        if (!parser_is(p, length++, TOKEN_CLOSE))
            return 0;
    }
    return parser_is(p, length, TOKEN_EQUALS) ? length + 1 : 0;
}

void
head_skip(parser *p)
{
    slong ahead = 0;

    while (!parser_is(p, ahead, TOKEN_END) && !parser_is_integral(p, ahead))
        ahead++;
    if (!parser_is_integral(p, ahead))
        head_skip_functions(p);
    else
        while (integral_head_length(p) > 0)
            p->at += integral_head_length(p);
}
