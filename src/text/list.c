/* Lists of coefficients, separated by commas, semicolons or blanks. */
#include "text/parser.h"

static int
may_be_variable(const parser *p, slong ahead)
{
    char name[NAME_SIZE];

    token_name(name, p->source, parser_peek(p, ahead));
    return p->stage == STAGE_SURVEY ? values_find(p->values, name) == NULL
                                    : strcmp(name, p->variable) == 0;
}

/* Brackets around the whole value make a list, unless they group an expression in the variable. */
static int
at_list(const parser *p)
{
    const slong close = parser_is(p, 0, TOKEN_OPEN) && parser_peek(p, 0)->detail != '('
                            ? parser_matching(p, 0)
                            : -1;
    int has_name = 0, has_separator = 0;

    if (close < 0 || (close > 0 && !parser_at_end(p, close + 1)))
        return 0;
    for (slong i = 1; !parser_is(p, i, TOKEN_END) && i != close; i++)
    {
        has_name |= parser_is(p, i, TOKEN_NAME) && may_be_variable(p, i);
        has_separator |= parser_is(p, i, TOKEN_COMMA) || parser_is(p, i, TOKEN_SEMICOLON);
    }
    return has_separator || !has_name;
}

/* What the separators so far were like. */
typedef struct
{
    int kind;           /* a token_kind, TOKEN_BLANK, or TOKEN_END before the first */
    size_t tight_comma; /* the position of one between two digits, or 0 */
    int has_usual_comma, has_stray_blank;
} separators;

void
list_check_leading_zero(parser *p, slong ahead)
{
    const token_struct *const token = parser_peek(p, ahead);
    const char *const text = p->source->text + token->begin;

    if (token->kind == TOKEN_NUMBER && token->end - token->begin > 1 && text[0] == '0' &&
        character_is_digit((unsigned char) text[1]))
        (void) REFUSE(p, token->begin,
                      "ambiguous: an item that starts with 0 may continue the one before. Write "
                      "1000 or 1.05");
}

static void
take_separator(parser *p, separators *seen)
{
    const token_struct token = *parser_peek(p, 0);
    const int kind = parser_accept(p, TOKEN_COMMA) || parser_accept(p, TOKEN_SEMICOLON)
                         ? token.kind
                         : TOKEN_BLANK;
    const token_struct *const next = parser_peek(p, 0);

    if (kind == TOKEN_BLANK && !token.spaced)
        parser_refuse_token(p, "a comma");
    if (next->kind == TOKEN_CLOSE)
        return;
    if (seen->kind != TOKEN_END && kind != seen->kind)
        (void) REFUSE(p, token.begin,
                      "ambiguous: the list mixes separators, so one may be a decimal comma or "
                      "split a number. Use one kind, and 0.5 for a half");
    list_check_leading_zero(p, 0);
    seen->kind = kind;
    if (kind != TOKEN_COMMA)
        return;
    if (!token.spaced && !next->spaced && next->kind == TOKEN_NUMBER)
        seen->tight_comma = token.begin;
    seen->has_usual_comma |=
        next->spaced && next->begin == token.end + 1 && p->source->text[token.end] == ' ';
    seen->has_stray_blank |= token.spaced;
}

static slong
parse_list(parser *p)
{
    const token_struct open = parser_open_bracket(p);
    separators seen = {TOKEN_END, 0, 0, 0};

    if (parser_is(p, 0, TOKEN_CLOSE))
        return REFUSE(p, open.begin, "the list is empty");
    p->list_brackets = p->brackets;
    p->spaced_sign = 0;
    p->in_constant = 1;
    const slong first = parse_sum(p);
    for (slong last = first; !parser_is(p, 0, TOKEN_CLOSE) && !parser_at_end(p, 0);)
    {
        take_separator(p, &seen);
        const slong item = parser_is(p, 0, TOKEN_CLOSE) ? NO_NODE : parse_sum(p);
        if (item != NO_NODE)
            last = p->tree->nodes[last].next = item;
    }
    p->in_constant = 0;
    p->list_brackets = -1;
    parser_close_bracket(p, open);

    if (p->spaced_sign && (seen.kind == TOKEN_BLANK || seen.kind == TOKEN_END))
        return REFUSE(p, open.begin, "ambiguous: without commas, [1 - 2] may be [1, -2] or [-1]");
    if (seen.tight_comma != 0 && seen.has_usual_comma && !seen.has_stray_blank)
        return REFUSE(
            p, seen.tight_comma,
            "ambiguous: unlike the others, this may be a decimal comma. Write 0.5, or 0, 5");
    return p->status == LANDEN_OK ? tree_add(p->tree, NODE_LIST, first, open.begin) : NO_NODE;
}

slong
parse_polynomial(parser *p)
{
    return at_list(p) ? parse_list(p) : parse_sum(p);
}
