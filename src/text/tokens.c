/* Lists of tokens. */
#include "text/lexer.h"

landen_status
tokens_append(token_list *tokens, token_struct token, landen_ctx_t ctx)
{
    if (tokens->length == tokens->alloc)
    {
        const landen_status status = ctx_check_memory(
            LEXER_MEMORY_PER_TOKEN * (double) tokens->length, "an expression of this size", ctx);

        if (status != LANDEN_OK)
            return status;
        tokens->alloc += tokens->alloc / 2 + 16;
        tokens->items = flint_realloc(tokens->items, (size_t) tokens->alloc * sizeof(token_struct));
    }
    tokens->items[tokens->length++] = token;
    return LANDEN_OK;
}

/* Gives the innermost open bracket its partner, and returns the place of the one around it. */
static slong
close_bracket(token_list *tokens, slong innermost, slong partner)
{
    const slong outer = tokens->items[innermost].partner;

    tokens->items[innermost].partner = partner;
    return outer;
}

/* Until it is closed, a bracket's partner holds the place of the one around it. */
void
tokens_pair_brackets(token_list *tokens)
{
    slong innermost = -1;

    for (slong i = 0; i < tokens->length; i++)
    {
        token_struct *const token = tokens->items + i;

        token->partner = token->kind == TOKEN_OPEN ? innermost : 0;
        if (token->kind == TOKEN_OPEN)
            innermost = i;
        else if (token->kind == TOKEN_CLOSE && innermost >= 0)
            innermost = close_bracket(tokens, innermost, i - innermost);
    }
    while (innermost >= 0)
        innermost = close_bracket(tokens, innermost, 0);
}

int
token_is_word(const source_t source, const token_struct *token)
{
    return token->kind == TOKEN_NAME ||
           (token->kind > TOKEN_NAME && token->kind <= TOKEN_INTEGRATOR &&
            character_is_letter(character_read(source, token->begin, token->end).code));
}

int
token_is_written(const source_t source, const token_struct *token, const char *text)
{
    return token->end - token->begin == strlen(text) &&
           memcmp(source->text + token->begin, text, strlen(text)) == 0;
}

static landen_status
refuse_character(const source_t source, size_t position)
{
    char quote[QUOTE_SIZE];
    size_t end = position;
    const unsigned code = source_decode(source, &end);

    return FAIL_AT(source, position, LANDEN_REASON_TEXT, "unexpected character '%s' (U+%04X)%s",
                   source_quote(quote, source, position, end), code,
                   spelling_hint(character_read(source, position, end).code));
}

landen_status
lexer_check(const token_list *tokens, const source_t source, language_set possible)
{
    char name[NAME_SIZE];

    if (tokens->commented != LANGUAGES_ALL && !(tokens->commented & possible))
        return refuse_character(source, tokens->comment_position);
    for (const token_struct *token = tokens->items; token->kind != TOKEN_END; token++)
        if (token->kind == TOKEN_STRANGER)
            return token->detail == 0
                       ? refuse_character(source, token->begin)
                       : FAIL_AT(source, token->begin, LANDEN_REASON_TEXT,
                                 "the command \\%s is not supported in a rational function or a "
                                 "constant",
                                 token_name(name, source, token));
    return LANDEN_OK;
}
