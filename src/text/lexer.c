#include "text/lexer.h"

/* Full-width and other folded characters are matched against the symbols through a window. */
#define LONGEST_SYMBOL 14
#define LONGEST_OPERATOR 8
#define INFINITY_SIGN 0x221E

typedef struct
{
    const source_struct *source;
    token_list *tokens;
    size_t at, end;
    size_t skipped_brace; /* the position of a font's closing brace, or 0 */
    character_script script;
    unsigned quote; /* the quotation mark that is open, or 0 */
    int under_integral, blocks_are_closed;
    int starts_line;   /* nothing but blanks is before this on its line */
    token_struct next; /* what is known of the next token before it is read */
    landen_status status;
} lexer;

static character
look(const lexer *lex, size_t at)
{
    return character_read(lex->source, at, lex->end);
}

static size_t
after_blanks(const lexer *lex, size_t at)
{
    return character_skip_blanks(lex->source, at, lex->end);
}

static token_kind
last_kind(const lexer *lex)
{
    return lex->tokens->length == 0 ? TOKEN_END : lex->tokens->items[lex->tokens->length - 1].kind;
}

/* Adds a token from the current position to end, and moves there. */
static void
emit(lexer *lex, token_kind kind, unsigned detail, size_t end)
{
    lex->next.kind = (unsigned char) kind;
    lex->next.detail = (unsigned char) detail;
    lex->next.begin = lex->at;
    lex->next.end = end;
    if (lex->status == LANDEN_OK)
        lex->status = tokens_append(lex->tokens, lex->next, lex->source->ctx);
    lex->under_integral |= kind == TOKEN_INTEGRAL;
    lex->next = (token_struct){.spaced = GAP_NONE};
    lex->at = end;
}

static void
widen_gap(lexer *lex, int gap)
{
    lex->next.spaced = (unsigned char) FLINT_MAX(lex->next.spaced, gap);
}

static void
skip_to(lexer *lex, size_t end)
{
    widen_gap(lex, source_breaks_line(lex->source, lex->at) ? GAP_LINE : GAP_BLANK);
    lex->at = end;
}

/* After a name's letters: digits, and subscripts in any of their spellings. */
static size_t
after_suffix(const lexer *lex, size_t at, int letters_too)
{
    for (;;)
    {
        const character c = look(lex, at);
        character inner = look(lex, c.next);

        if ((character_is_digit(c.code) && c.script != SCRIPT_SUPER) ||
            (letters_too && character_is_letter(c.code)))
            at = c.next;
        else if (c.code == '_' &&
                 (character_is_letter(inner.code) || character_is_digit(inner.code)))
            at = inner.next;
        else if (c.code == '_' && inner.code == '{')
        {
            do
                inner = look(lex, inner.next);
            while (character_is_letter(inner.code) || character_is_digit(inner.code));
            if (inner.code != '}')
                return at;
            at = inner.next;
        }
        else
            return at;
    }
}

/* Spells the text from the current position to end; fails if it is too long for a name. */
static int
spell(char name[NAME_SIZE], lexer *lex, size_t end)
{
    const token_struct token = {.begin = lex->at, .end = end};

    if (end - lex->at > MAX_NAME_LENGTH)
        lex->status = FAIL_AT(lex->source, lex->at, LANDEN_REASON_TEXT,
                              "a name may have at most %d bytes", MAX_NAME_LENGTH);
    token_name(name, lex->source, &token);
    return lex->status == LANDEN_OK;
}

static void
lex_name(lexer *lex, character first)
{
    const int is_pi = first.code == 0x3C0;
    const size_t end =
        is_pi ? first.next : after_suffix(lex, first.next, character_is_letter(first.code));
    const character after = look(lex, end);
    char name[NAME_SIZE];

    if (!spell(name, lex, end))
        return;
    const synonym *const word = spelling_word(name);
    const size_t length = strlen(name);
    if (after.code == '.' && character_is_letter(look(lex, after.next).code) &&
        spelling_module(name) != 0)
    {
        lex->next.module = spelling_module(name);
        lex->at = after.next;
    }
    else if (word != NULL)
        emit(lex, word->kind, word->detail, end);
    else if (lex->under_integral && length >= 3 && name[length - 2] == 'd' &&
             name[length - 1] == name[length - 3] && (length == 3 || end - lex->at == length))
        emit(lex, TOKEN_NAME, 0, length == 3 ? first.next : end - 2); /* xdx, axdx */
    else
        emit(lex, TOKEN_NAME, 0, end);
}

/* Enters the braces of a font if they hold one word, or skips an annotation's argument, which
   without braces is one character. */
static void
lex_braced(lexer *lex, token_kind kind)
{
    character open = look(lex, after_blanks(lex, lex->at));

    if (kind != TOKEN_FONT && open.code == '*')
        open = look(lex, after_blanks(lex, open.next));
    if (kind != TOKEN_FONT &&
        (character_is_digit(open.code) || character_is_letter(open.code) || open.code == '*'))
        lex->at = open.next;
    if (open.code != '{')
        return;

    size_t close = open.next;
    for (character c = look(lex, close); c.code != '}' && c.code != '{' && c.code != 0;
         c = look(lex, close))
    {
        if (kind == TOKEN_FONT && c.code != ' ' && !character_is_letter(c.code))
            return;
        close = c.next;
    }
    if (look(lex, close).code != '}')
        return;
    lex->skipped_brace = close;
    lex->at = kind == TOKEN_FONT ? open.next : close;
}

/* A LaTeX command, or a named character of Mathematica, whose letters start at from. */
static void
lex_command(lexer *lex, size_t from, int bracketed)
{
    char name[NAME_SIZE];
    size_t end = from;

    for (character c = look(lex, end); c.code < 0x80 && character_is_letter(c.code);
         c = look(lex, end))
        end = c.next;
    if (bracketed)
        end = look(lex, end).next;
    if (!spell(name, lex, end))
        return;

    const synonym *const command = spelling_command(name);
    lex->tokens->is_tex |= !bracketed;
    if (command == NULL && spelling_is_greek(name))
        emit(lex, TOKEN_NAME, 0, look(lex, end).code == '_' ? after_suffix(lex, end, 0) : end);
    else if (command == NULL)
        emit(lex, TOKEN_STRANGER, 1, end);
    else if (command->kind < TOKEN_BLANK)
    {
        emit(lex, command->kind, command->detail, end);
        if (command->kind == TOKEN_NAME)
            lex_braced(lex, TOKEN_FONT); /* \dd{x} */
    }
    else
    {
        skip_to(lex, end);
        widen_gap(lex, command->detail);
        lex->tokens->has_colour |= command->kind == TOKEN_COLOUR;
        if (command->kind != TOKEN_BLANK)
            lex_braced(lex, command->kind);
    }
}

/* \[Pi] is a named character, while \[x^2 opens displayed mathematics. */
static int
starts_named_character(const lexer *lex, character bracket)
{
    character c = look(lex, bracket.next);

    if (bracket.code != '[' || c.code < 'A' || c.code > 'Z')
        return 0;
    for (int length = 0; length < MAX_NAME_LENGTH && c.code < 0x80 && character_is_letter(c.code);
         length++)
        c = look(lex, c.next);
    return c.code == ']';
}

/* Quotation marks may surround an operand. Elsewhere ' would be a derivative or a transpose. */
static int
lex_quote(lexer *lex, character c)
{
    const token_kind last = last_kind(lex);

    if (c.code == lex->quote)
        lex->quote = 0;
    else if (last == TOKEN_END || last == TOKEN_OPEN || last == TOKEN_COMMA || last == TOKEN_EQUALS)
        lex->quote = c.code;
    else
        return 0;
    lex->at = c.next;
    return 1;
}

/* The symbol that starts here, and its end; or NULL. */
static const synonym *
find_symbol(size_t *end, const lexer *lex, character first)
{
    const synonym *symbol;

    if (first.code >= 0x80)
    {
        symbol = spelling_symbol(lex->source->text + lex->at, lex->end - lex->at);
        *end = first.next;
    }
    else
    {
        const size_t room = first.code == '%' ? LONGEST_SYMBOL : LONGEST_OPERATOR;
        char window[LONGEST_SYMBOL];
        size_t length = 0, ends[LONGEST_SYMBOL];
        for (character c = first;
             length < room && c.code != 0 && c.code < 0x80 && c.script == first.script;
             c = look(lex, c.next))
        {
            ends[length] = c.next;
            window[length++] = (char) c.code;
        }
        symbol = spelling_symbol(window, length);
        if (symbol != NULL)
            *end = ends[strlen(symbol->text) - 1];
    }
    return symbol;
}

static void
lex_symbol(lexer *lex, character first)
{
    size_t end = lex->at;
    const synonym *const symbol = find_symbol(&end, lex, first);

    if (symbol == NULL)
        emit(lex, TOKEN_STRANGER, 0, first.next);
    else if (symbol->kind == TOKEN_BLANK)
        skip_to(lex, end);
    else if (symbol->kind == TOKEN_SUPERSCRIPT)
    {
        emit(lex, TOKEN_POWER, 1, lex->at);
        emit(lex, TOKEN_OPEN, '{', end);
    }
    else
    {
        lex->tokens->is_tex |= symbol->kind == TOKEN_DELIMITER
                                   ? last_kind(lex) == TOKEN_END
                                   : first.code == '{' && last_kind(lex) == TOKEN_POWER;
        lex->tokens->is_code |= symbol->kind == TOKEN_AT ||
                                (symbol->kind <= TOKEN_POWER && symbol->kind >= TOKEN_PLUS &&
                                 (first.code == '.' || strcmp(symbol->text, "**") == 0));
        emit(lex, symbol->kind, symbol->detail, end);
    }
}

/* A run of superscripts reads as ^(...), and one of subscripts as _(...). Infinity has no small
   form, so it continues a run that ends in a sign. */
static void
change_script(lexer *lex, character c)
{
    if (c.script == lex->script || (c.code == INFINITY_SIGN && (last_kind(lex) == TOKEN_MINUS ||
                                                                last_kind(lex) == TOKEN_PLUS)))
        return;
    if (lex->script != SCRIPT_NONE)
        emit(lex, TOKEN_CLOSE, '(', lex->at);
    if (c.script != SCRIPT_NONE)
    {
        emit(lex, c.script == SCRIPT_SUPER ? TOKEN_POWER : TOKEN_UNDERSCORE, 1, lex->at);
        emit(lex, TOKEN_OPEN, '(', lex->at);
    }
    lex->script = c.script;
}

/* Skips the rest of a line that is continued: by a backslash, or by MATLAB's three dots. */
static int
lex_continuation(lexer *lex, character c)
{
    const int has_dots =
        lex->end - lex->at > 3 && memcmp(lex->source->text + lex->at, "...", 3) == 0;
    size_t at = has_dots ? lex->at + 3 : c.next;

    if (!has_dots && c.code != '\\')
        return 0;
    while (look(lex, at).code == ' ' && !source_breaks_line(lex->source, at))
        at = look(lex, at).next;
    if (at >= lex->end || !source_breaks_line(lex->source, at))
        return 0;
    skip_to(lex, after_blanks(lex, at));
    return 1;
}

/* Python continues a statement after three dots. */
static int
lex_prompt(lexer *lex)
{
    const char *const text = lex->source->text + lex->at;
    language_set languages = 0;

    if (lex->tokens->length > 0 && !lex->tokens->items->after_prompt)
        return 0;

    const size_t length = comments_prompt_length(&languages, text, lex->end - lex->at);
    if ((lex->tokens->prompt & LANGUAGES_PYTHON) && lex->end - lex->at > 3 &&
        memcmp(text, "...", 3) == 0 && look(lex, lex->at + 3).code == ' ')
    {
        lex->at += 3;
        return 1;
    }
    lex->next.after_prompt |= length > 0;
    if (lex->tokens->prompt == 0)
        lex->tokens->prompt = languages;
    lex->at += length;
    return length > 0;
}

/* Maxima's constants start as MATLAB's comments do. */
static int
lex_comment(lexer *lex, character c)
{
    token_list *const tokens = lex->tokens;
    size_t end = lex->at;

    if (c.code == '%' && find_symbol(&end, lex, c) != NULL &&
        !character_is_letter(look(lex, end).code))
        return 0;

    const comment found = comments_find(lex->source, lex->at, lex->end, &lex->blocks_are_closed);
    if (found.end == lex->at && c.code != '#')
        return 0;
    if (found.languages != 0)
    {
        if (tokens->commented == LANGUAGES_ALL)
            tokens->comment_position = lex->at;
        tokens->commented &= found.languages;
    }
    skip_to(lex,
            found.end > lex->at ? found.end : comments_line_end(lex->source, lex->at, lex->end));
    return 1;
}

/* Skips what gives no token and is no mere blank, and returns whether there was any. */
static int
lex_aside(lexer *lex, character c)
{
    const int starts_line = lex->starts_line;

    if (c.code == ' ')
    {
        lex->starts_line |= source_breaks_line(lex->source, lex->at);
        return 0;
    }
    lex->starts_line = 0;
    return (starts_line && lex_prompt(lex)) || lex_continuation(lex, c) ||
           (c.code < 0x80 && strchr("#%(/\"'\\", (int) c.code) != NULL && lex_comment(lex, c));
}

/* Wikipedia keeps a sentence's punctuation inside the last brace. */
static int
is_final_punctuation(const lexer *lex, character c)
{
    if ((c.code != '.' && c.code != ',') || !lex->tokens->is_tex)
        return 0;
    c = look(lex, after_blanks(lex, c.next));
    return c.code == '}' && after_blanks(lex, c.next) == lex->end;
}

static void
lex_one(lexer *lex, character c)
{
    const character second = look(lex, c.next);

    if (c.code == ' ' || (c.code == '\\' && second.code == ' ') || is_final_punctuation(lex, c))
        skip_to(lex, c.next);
    else if (c.code == '}' && lex->at == lex->skipped_brace && lex->at > 0)
        lex->at = c.next;
    else if (character_is_digit(c.code) ||
             (c.code == '.' && character_is_digit(second.code) && second.script == SCRIPT_NONE))
        emit(lex, TOKEN_NUMBER, 0,
             number_end(&(number_scan){lex->source, lex->end, lex->script, lex->under_integral,
                                       lex->quote == '`'},
                        lex->at));
    else if (character_is_letter(c.code) || character_greek_name(c.code) != NULL)
        lex_name(lex, c);
    else if (c.code == '\\' && second.code < 0x80 && character_is_letter(second.code))
        lex_command(lex, c.next, 0);
    else if (c.code == '\\' && starts_named_character(lex, second))
        lex_command(lex, second.next, 1);
    else if (!((c.code == '\'' || c.code == '"' || c.code == '`') && lex_quote(lex, c)))
        lex_symbol(lex, c);
}

landen_status
lexer_run(token_list *tokens, const source_t source, size_t begin, size_t end)
{
    lexer lex = {source,
                 tokens,
                 character_skip_blanks(source, begin, end),
                 end,
                 .blocks_are_closed = 1,
                 .starts_line = 1};

    *tokens = (token_list){.commented = LANGUAGES_ALL};
    while (lex.status == LANDEN_OK)
    {
        const character c = look(&lex, lex.at);
        change_script(&lex, c);
        if (c.code == 0)
            break;
        if (!lex_aside(&lex, c))
            lex_one(&lex, c);
    }
    /* Errors at the end point just after the last token. */
    lex.at = tokens->length > 0 ? tokens->items[tokens->length - 1].end : begin;
    emit(&lex, TOKEN_END, 0, lex.at);
    tokens_pair_brackets(tokens);
    return lex.status;
}
