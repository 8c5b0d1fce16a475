/* Moving through the tokens, and saying what is wrong with one. */
#include <stdarg.h>

#include "text/parser.h"

/* Room for one sentence of a note. */
#define NOTE_SIZE 200

void
parser_init(parser *p, const source_t source, tree_t tree)
{
    *p = (parser){.source = source,
                  .tree = tree,
                  .list_brackets = -1,
                  .bar_brackets = -1,
                  .differential = NO_NODE};
}

void
parser_clear(parser *p)
{
    flint_free(p->names.entries);
    flint_free(p->symbols.entries);
    flint_free(p->scope.bindings);
    flint_free(p->note);
    flint_free(p->tokens.items);
}

void
parser_lex(parser *p, size_t begin, size_t end)
{
    if (p->status != LANDEN_OK)
        return;
    flint_free(p->tokens.items);
    p->status = lexer_run(&p->tokens, p->source, begin, end);
    p->at = p->fence = 0;
    p->language = 0;
}

void
parser_drop(parser *p, slong count)
{
    if (p->status != LANDEN_OK || count == 0)
        return;
    p->tokens.length -= count;
    memmove(p->tokens.items, p->tokens.items + count,
            (size_t) p->tokens.length * sizeof(token_struct));
}

void
parser_drop_delimiters(parser *p)
{
    slong count = 0;

    while (parser_is(p, count, TOKEN_DELIMITER))
        count++;
    parser_drop(p, count);
}

void
parser_prepare(parser *p)
{
    if (p->status == LANDEN_OK)
        phrases_mark_functions(p);
    if (p->status == LANDEN_OK && p->stage == STAGE_SETTLED && p->language == 0)
        letters_split_tokens(p);
}

void
parser_open(parser *p, size_t begin, size_t end)
{
    parser_lex(p, begin, end);
    if (p->status == LANDEN_OK)
        p->status = lexer_check(&p->tokens, p->source, 0);
    parser_drop_delimiters(p);
    parser_prepare(p);
}

void
parser_note(parser *p, const char *format, ...)
{
    char sentence[NOTE_SIZE], *const earlier = p->note;
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(sentence, sizeof(sentence), format, arguments);
    va_end(arguments);
    if (earlier != NULL && strstr(earlier, sentence) != NULL)
        return;
    p->note =
        earlier != NULL ? utf8_format("%s %s", earlier, sentence) : utf8_format("%s", sentence);
    flint_free(earlier);
}

parser_fence
parser_put_fence(parser *p, slong ahead)
{
    if (p->status != LANDEN_OK)
        return (parser_fence){0, TOKEN_END};

    const slong place = FLINT_MIN(p->at + ahead, p->tokens.length - 1);
    const parser_fence fence = {place, p->tokens.items[place].kind};
    p->tokens.items[place].kind = TOKEN_END;
    p->fence = place;
    return fence;
}

void
parser_lift_fence(parser *p, parser_fence fence)
{
    if (p->status != LANDEN_OK)
        return;
    p->tokens.items[fence.place].kind = fence.kind;
    p->at = fence.place;
    p->fence = 0;
}

void
parser_refuse_size(parser *p, const char *what, slong limit)
{
    if (p->status == LANDEN_OK)
        p->status = FAIL_AT(p->source, parser_peek(p, 0)->begin, LANDEN_REASON_FIXED_LIMIT,
                            "%s is past the fixed limit of %ld", what, limit);
}

const token_struct *
parser_peek(const parser *p, slong ahead)
{
    static const token_struct end = {.kind = TOKEN_END};
    return p->status != LANDEN_OK
               ? &end
               : p->tokens.items + FLINT_MAX(0, FLINT_MIN(p->at + ahead, p->tokens.length - 1));
}

int
parser_is(const parser *p, slong ahead, token_kind kind)
{
    return parser_peek(p, ahead)->kind == kind;
}

int
parser_is_name(const parser *p, slong ahead, const char *name)
{
    char spelled[NAME_SIZE];
    return parser_is(p, ahead, TOKEN_NAME) &&
           strcmp(token_name(spelled, p->source, parser_peek(p, ahead)), name) == 0;
}

int
parser_is_written(const parser *p, slong ahead, const char *text)
{
    return token_is_written(p->source, parser_peek(p, ahead), text);
}

int
parser_is_word(const parser *p, slong ahead)
{
    return token_is_word(p->source, parser_peek(p, ahead));
}

int
parser_is_bracket(const parser *p, slong ahead)
{
    return parser_is(p, ahead, TOKEN_OPEN) && parser_peek(p, ahead)->detail != BRACKET_UNSEEN;
}

int
parser_was_name(const parser *p, slong ahead)
{
    const token_struct *const token = parser_peek(p, ahead);

    return token->kind == TOKEN_NAME || (token->kind == (ahead < 0 ? TOKEN_CLOSE : TOKEN_OPEN) &&
                                         token->detail == BRACKET_UNSEEN);
}

int
parser_is_integral(const parser *p, slong ahead)
{
    return parser_is(p, ahead, TOKEN_INTEGRAL) || parser_is(p, ahead, TOKEN_INTEGRATOR);
}

int
parser_accept(parser *p, token_kind kind)
{
    const int found = parser_is(p, 0, kind);
    p->at += found;
    return found;
}

int
parser_at_end(const parser *p, slong ahead)
{
    for (;; ahead++)
    {
        const token_kind kind = parser_peek(p, ahead)->kind;
        if (kind != TOKEN_SEMICOLON && kind != TOKEN_COLON && kind != TOKEN_DOT &&
            kind != TOKEN_COMMA && kind != TOKEN_DELIMITER)
            return kind == TOKEN_END;
    }
}

void
parser_refuse_token(parser *p, const char *wanted)
{
    const token_struct *const token = parser_peek(p, 0);
    char quote[QUOTE_SIZE];

    if (token->kind == TOKEN_END)
        (void) REFUSE(p, token->begin, "the text ends where %s should follow", wanted);
    else if (token->kind == TOKEN_COMMA && parser_is(p, -1, TOKEN_NUMBER) &&
             parser_is(p, 1, TOKEN_NUMBER) && !parser_peek(p, 1)->spaced)
        (void) REFUSE(
            p, token->begin,
            "a decimal comma or a thousands separator? Write 0.5 and 1000, and put a list in [ ]");
    else if (token->kind == TOKEN_CLOSE && p->brackets == 0)
        (void) REFUSE(p, token->begin, "this bracket closes nothing");
    else
        (void) REFUSE(p, token->begin, "unexpected '%s' where %s should be",
                      token->begin == token->end
                          ? "^"
                          : source_quote(quote, p->source, token->begin, token->end),
                      wanted);
}

void
parser_expect(parser *p, token_kind kind, const char *wanted)
{
    if (!parser_accept(p, kind))
        parser_refuse_token(p, wanted);
}

void
parser_close(parser *p)
{
    if (!parser_at_end(p, 0))
        parser_refuse_token(p, "an operator or the end");
}

int
parser_descend(parser *p)
{
    p->depth++;
    p->deepest = FLINT_MAX(p->deepest, p->depth);
    if (p->depth > (p->source->has_deep_stack ? MAX_NESTING : SHALLOW_NESTING) &&
        p->status == LANDEN_OK)
    {
        *p->source->is_too_deep = 1;
        parser_refuse_size(p, "the nesting of brackets, signs and powers", MAX_NESTING);
    }
    return p->status == LANDEN_OK;
}

token_struct
parser_open_bracket(parser *p)
{
    const token_struct open = *parser_peek(p, 0);

    parser_descend(p);
    parser_expect(p, TOKEN_OPEN, "an opening bracket");
    p->brackets++;
    return open;
}

void
parser_close_bracket(parser *p, token_struct open)
{
    const token_struct *const close = parser_peek(p, 0);

    if (parser_at_end(p, 0))
        (void) REFUSE(p, open.begin, "unclosed bracket");
    else if (close->kind == TOKEN_CLOSE && close->detail != open.detail)
        (void) REFUSE(p, close->begin, "this bracket does not match the unclosed '%c'",
                      open.detail);
    parser_expect(p, TOKEN_CLOSE, "an operator or a closing bracket");
    p->brackets--;
    p->depth--;
}

slong
parser_matching(const parser *p, slong ahead)
{
    const token_struct *const open = parser_peek(p, ahead);
    const slong close = ahead + open->partner;

    return open->kind == TOKEN_OPEN && open->partner > 0 &&
                   (p->fence == 0 || p->at + close < p->fence)
               ? close
               : 0;
}

slong
parser_find(const parser *p, slong ahead, slong end, token_kind kind)
{
    for (; ahead < end && !parser_is(p, ahead, TOKEN_END); ahead++)
    {
        if (parser_is(p, ahead, kind))
            return ahead;
        ahead = FLINT_MAX(ahead, parser_matching(p, ahead));
    }
    return kind == TOKEN_END ? ahead : end;
}
