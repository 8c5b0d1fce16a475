/* Words whose meaning depends on their neighbours: requests for a principal value, and the
   functions whose names are short enough to be parameters. */
#include <strings.h>

#include "text/script.h"

static const synonym CALLED_WORDS[] = {{"re", TOKEN_FUNCTION, FUNCTION_RE},
                                       {"real", TOKEN_FUNCTION, FUNCTION_RE},
                                       {"im", TOKEN_FUNCTION, FUNCTION_IM},
                                       {"imag", TOKEN_FUNCTION, FUNCTION_IM},
                                       {"root", TOKEN_ROOT, 0},
                                       {"realpart", TOKEN_FUNCTION, FUNCTION_RE},
                                       {"imagpart", TOKEN_FUNCTION, FUNCTION_IM},
                                       {"cabs", TOKEN_FUNCTION, FUNCTION_ABS},
                                       {"conj", TOKEN_FUNCTION, FUNCTION_CONJ},
                                       {"conjugate", TOKEN_FUNCTION, FUNCTION_CONJ},
                                       {"real_root", TOKEN_FUNCTION, DERIVED_REAL_ROOT},
                                       {"surd", TOKEN_FUNCTION, DERIVED_REAL_ROOT},
                                       {"nthroot", TOKEN_FUNCTION, DERIVED_REAL_ROOT},
                                       {"log2", TOKEN_FUNCTION, DERIVED_LOG2},
                                       {"log10", TOKEN_FUNCTION, DERIVED_LOG10}};

static int
is_word(const parser *p, slong ahead, const char *word)
{
    char name[NAME_SIZE];
    return parser_is(p, ahead, TOKEN_NAME) &&
           strcasecmp(token_name(name, p->source, parser_peek(p, ahead)), word) == 0;
}

/* The tokens of PV, P.V. or v.p., perhaps in braces, before an integral or the whole text. */
static slong
prefix_length(const parser *p)
{
    const slong braced = parser_is(p, 0, TOKEN_OPEN) && parser_peek(p, 0)->detail == '{';
    const int is_dotted = parser_is(p, braced + 1, TOKEN_DOT) &&
                          ((is_word(p, braced, "p") && is_word(p, braced + 2, "v")) ||
                           (is_word(p, braced, "v") && is_word(p, braced + 2, "p")));
    slong length = braced + (is_dotted ? 3 : 1);

    if (!is_dotted && !is_word(p, braced, "pv"))
        return 0;
    length += parser_is(p, length, TOKEN_DOT);
    if (braced && !parser_is(p, length++, TOKEN_CLOSE))
        return 0;

    const token_kind next = parser_peek(p, length)->kind;
    const int opens_text = p->at == 0 && (is_dotted || parser_is_name(p, braced, "PV")) &&
                           (next == TOKEN_NUMBER || next == TOKEN_NAME || next == TOKEN_FRAC ||
                            next == TOKEN_OPEN || next == TOKEN_FUNCTION);
    return opens_text || next == TOKEN_INTEGRAL || next == TOKEN_INTEGRATOR ? length : 0;
}

int
phrases_is_option(const char *name)
{
    return strcasecmp(name, "PrincipalValue") == 0 || strcasecmp(name, "CauchyPrincipalValue") == 0;
}

/* The tokens of an integrator's option, with the comma before it. */
static slong
option_length(const parser *p, int *is_asked)
{
    char name[NAME_SIZE];

    if (!parser_is(p, 0, TOKEN_COMMA) || !parser_is(p, 1, TOKEN_NAME) ||
        !phrases_is_option(token_name(name, p->source, parser_peek(p, 1))) ||
        script_find(p, name, SIZE_MAX) != NULL)
        return 0;
    if (!parser_is(p, 2, TOKEN_CLOSE) && (is_word(p, 3, "true") || is_word(p, 3, "false")))
    {
        *is_asked = is_word(p, 3, "true");
        return 4;
    }
    return parser_is(p, 2, TOKEN_CLOSE) || parser_is(p, 2, TOKEN_COMMA) ? 2 : 0;
}

static slong
method_length(const parser *p)
{
    return parser_is(p, 0, TOKEN_DOT) && is_word(p, 1, "principal_value") &&
                   parser_is(p, 2, TOKEN_OPEN) && parser_is(p, 3, TOKEN_CLOSE)
               ? 4
               : 0;
}

int
phrases_take_principal(parser *p)
{
    const slong start = p->at;
    slong kept = start;
    int is_principal = 0;

    if (p->status != LANDEN_OK)
        return 0;
    while (p->at < p->tokens.length)
    {
        int is_asked = 1;
        const slong length = prefix_length(p) + method_length(p) + option_length(p, &is_asked);

        is_principal |= (length > 0 && is_asked) ||
                        (parser_is(p, 0, TOKEN_INTEGRAL) && parser_peek(p, 0)->detail == 1);
        if (length == 0)
            p->tokens.items[kept++] = p->tokens.items[p->at++];
        p->at += length;
    }
    p->tokens.length = kept;
    p->at = start;
    tokens_pair_brackets(&p->tokens);
    return is_principal;
}

/* Without a language log2(x) may be log(2)*x, and in Mathematica re (x) is a product. */
static int
is_called(const parser *p, const synonym *word, const token_struct *open)
{
    if (p->language == LANGUAGE_MATHEMATICA)
        return open->detail == '[';
    return p->language != 0 || (word->detail != DERIVED_LOG2 && word->detail != DERIVED_LOG10);
}

void
phrases_mark_functions(parser *p)
{
    for (slong i = 0; i + 1 < p->tokens.length; i++)
    {
        token_struct *const token = p->tokens.items + i;
        char name[NAME_SIZE];

        if (token->kind != TOKEN_NAME || !parser_is_bracket(p, i + 1 - p->at))
            continue;
        token_name(name, p->source, token);
        for (slong k = 0; k < COUNT_OF(CALLED_WORDS); k++)
            if (strcasecmp(name, CALLED_WORDS[k].text) == 0 && strcmp(name, p->variable) != 0 &&
                values_find(p->values, name) == NULL && is_called(p, CALLED_WORDS + k, token + 1))
            {
                token->kind = CALLED_WORDS[k].kind;
                token->detail = CALLED_WORDS[k].detail;
            }
    }
}
