/* Letters that are written together: one name, or a product? */
#include "text/parser.h"

int
letters_is_e(const char *name)
{
    return strcmp(name, "e") == 0 || strcmp(name, "E") == 0;
}

int
letters_is_unit(const char *name)
{
    return strcmp(name, "I") == 0 || strcmp(name, "i") == 0 || strcmp(name, "j") == 0;
}

int
letters_is_constant(const parser *p, const char *name)
{
    return (letters_is_e(name) || letters_is_unit(name)) && !symbols_has(&p->symbols, name);
}

int
letters_has_value(const parser *p, const char *name)
{
    return values_find(p->values, name) != NULL || script_assigns(p, name);
}

/* The bytes of the letter at the start of name, or 0. */
static int
letter_length(const char *name)
{
    const unsigned char lead = (unsigned char) *name;
    return lead >= 0x80 ? 2 : character_is_letter(lead);
}

/* Whether the name is a Greek letter, perhaps with an index. */
static int
has_greek_stem(const char *name)
{
    char stem[NAME_SIZE];

    snprintf(stem, sizeof(stem), "%.*s", (int) strcspn(name, "_0123456789"), name);
    return spelling_is_greek(stem);
}

static int
has_single_stem(const char *name)
{
    return letter_length(name + letter_length(name)) == 0 || has_greek_stem(name);
}

/* Where a letter follows the digits of an index, as in a_1x; or else the end. */
static const char *
after_index(const char *name)
{
    const char *const digits = name + strcspn(name, "0123456789");
    const char *const rest = digits + strspn(digits, "0123456789");

    return letter_length(rest) > 0 ? rest : rest + strlen(rest);
}

int
letters_is_single(const char *name)
{
    return has_single_stem(name) && *after_index(name) == '\0';
}

/* Where each letter of a token ends, with its index. Returns how many there are. */
static int
find_letters(size_t ends[MAX_NAME_LENGTH], const source_t source, const token_struct *token)
{
    character c = character_read(source, token->begin, token->end);
    int count = 0, is_braced = 0;

    while (c.code != 0 && count < MAX_NAME_LENGTH)
    {
        const character next = character_read(source, c.next, token->end);

        is_braced = c.code == '{' || (is_braced && c.code != '}');
        if (next.code == 0 || (character_is_letter(next.code) && next.script == SCRIPT_NONE &&
                               !is_braced && c.code != '_'))
            ends[count++] = c.next;
        c = next;
    }
    return count;
}

static letters_kind
kind_of(const parser *p, const char *name, const char *variable, int is_last)
{
    if (strcmp(name, variable) == 0)
        return LETTERS_VARIABLE;
    if (letters_has_value(p, name))
        return LETTERS_VALUED;
    if (letters_is_constant(p, name) && (letters_is_unit(name) || (is_last && name[0] == 'e')))
        return LETTERS_CONSTANT;
    return is_last && name[0] == 'd' && variable[0] != '\0' && strcmp(name + 1, variable) == 0 &&
                   values_find(p->values, "d") == NULL
               ? LETTERS_DIFFERENTIAL
               : LETTERS_UNKNOWN;
}

void
letters_split(letters *res, const parser *p, const token_struct *token, const char *variable)
{
    size_t ends[MAX_NAME_LENGTH] = {token->end};
    char name[NAME_SIZE];

    token_name(name, p->source, token);

    const int is_whole =
        token->detail != 0 || token->module != 0 || symbols_has(&p->symbols, name) ||
        (has_greek_stem(name) && letters_is_single(name)) ||
        p->source->text[token->begin] == '\\' || spelling_joined_function(name) != NULL ||
        character_greek_name(character_read(p->source, token->begin, token->end).code) != NULL;
    const int count = is_whole ? 1 : find_letters(ends, p->source, token);
    res->count = 0;
    memset(res->of_kind, 0, sizeof(res->of_kind));
    for (int first = 0, last; first < count; first = last + 1)
    {
        token_struct piece = *token;
        letters_kind kind;

        piece.begin = first == 0 ? token->begin : ends[first - 1];
        piece.spaced = first == 0 ? token->spaced : GAP_NONE;
        last = count;
        do
        {
            piece.end = ends[--last];
            kind = kind_of(p, token_name(name, p->source, &piece), variable, last == count - 1);
        } while (kind == LETTERS_UNKNOWN && last > first);
        res->pieces[res->count++] = piece;
        res->of_kind[kind]++;
    }
}

/* Beside a variable that the text names, the other letters need no value. That is too bold in a
   programming language, and for the letters of an index without braces, as in x_max. */
static int
is_product(parser *p, const letters *split, const token_struct *token, const char *variable)
{
    char name[NAME_SIZE];

    token_name(name, p->source, token);

    const int is_index = letters_is_single(name) && p->source->text[split->pieces->end - 1] != '}';
    if (split->of_kind[LETTERS_UNKNOWN] == 0)
        return 1;
    if (!p->variable_is_declared || split->of_kind[LETTERS_VARIABLE] == 0 || p->tokens.is_code ||
        (is_index && !p->tokens.is_tex))
        return 0;
    if (is_index || (split->count > 3 && !p->tokens.is_tex && token[1].kind != TOKEN_OPEN))
        (void) REFUSE(p, token->begin,
                      "ambiguous: is %s one name, or a product with %s in it? Write the *, or give "
                      "the name a value",
                      name, variable);
    return token[1].kind != TOKEN_OPEN || split->count <= 2 || p->tokens.is_tex;
}

void
letters_find_factors(letters *res, parser *p, slong ahead, const char *variable)
{
    const token_struct *const token = parser_peek(p, ahead);

    res->count = 0;
    if (token->kind == TOKEN_NAME && !parser_is(p, ahead - 1, TOKEN_DOT))
        letters_split(res, p, token, variable);
    if (res->count < 2 || parser_is_keyword(p, ahead) || !is_product(p, res, token, variable))
    {
        res->pieces[0] = *token;
        res->count = 1;
    }
}

void
letters_split_tokens(parser *p)
{
    token_list split = p->tokens;
    letters factors;

    split.items = NULL;
    split.length = split.alloc = 0;
    for (slong i = 0; i < p->tokens.length && p->status == LANDEN_OK; i++)
    {
        letters_find_factors(&factors, p, i, p->variable);
        for (int k = 0; k < factors.count && p->status == LANDEN_OK; k++)
            p->status = tokens_append(&split, factors.pieces[k], p->source->ctx);
    }
    flint_free(p->tokens.items);
    p->tokens = split;
    tokens_pair_brackets(&p->tokens);
}

void
letters_check_joined_function(parser *p, const char *name, size_t position)
{
    const synonym *const joined = spelling_joined_function(name);

    if (joined != NULL)
        (void) REFUSE(p, position, "ambiguous: is %s one name, or %s(%s)? Add brackets or a *",
                      name, joined->text, name + strlen(joined->text));
}

void
letters_check_pair(parser *p, const char *name, size_t position)
{
    const int first = letter_length(name), second = letter_length(name + first);

    if (!has_single_stem(name) && letter_length(name + first + second) == 0 &&
        strncmp(name, name + first, (size_t) first) != 0)
        (void) REFUSE(p, position,
                      "ambiguous: is %s one name, or the product %.*s*%s? Write the *. To keep "
                      "the name, make %s the variable, give it a value, or write it with a _",
                      name, first, name, name + first, name);
}

void
letters_check_lost_power(parser *p, const char *name, size_t position)
{
    if (name[0] != '\0' && name[1] >= '1' && name[1] <= '9' && strcmp(name + 1, "1") != 0)
        (void) REFUSE(
            p, position,
            "ambiguous: is %s a name, or a power that lost its sign? Write %c^%s or %c_%s", name,
            name[0], name + 1, name[0], name + 1);
}

void
letters_check_parameter(parser *p, const char *name, size_t position)
{
    const char *const rest = after_index(name);

    if (symbols_has(&p->symbols, name))
        return;
    letters_check_joined_function(p, name, position);
    letters_check_pair(p, name, position);
    if (name[0] == p->variable[0] && p->variable[1] == '\0')
        letters_check_lost_power(p, name, position);
    if (has_single_stem(name) && *rest != '\0')
        (void) REFUSE(p, position,
                      "ambiguous: is %s one name, or the product %.*s*%s? Write the *, or give the "
                      "name a value",
                      name, (int) (rest - name), name, rest);
    if (strchr("ij", name[0]) != NULL && character_is_digit((unsigned char) name[1]))
        (void) REFUSE(p, position,
                      "ambiguous: is %s a name, or the imaginary %s%c? Write %s*%c or %c_%s", name,
                      name + 1, name[0], name + 1, name[0], name[0], name + 1);
}
