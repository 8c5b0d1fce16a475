#include "text/fields.h"

#include <ctype.h>
#include <strings.h>

static const char *const KEYS[KEY_COUNT] = {"integrand", "numerator", "denominator", "from",
                                            "to",        "value",     "variable",    "set",
                                            "principal", "symbols"};

const char *
fields_key(int key)
{
    return KEYS[key];
}

static size_t
next_line(const source_t source, size_t at)
{
    while (at < source->length)
    {
        const unsigned char byte = (unsigned char) source->text[at];
        if (byte >= ' ' && byte < 0x80)
            at++;
        else if (source_is_line_break(source_decode(source, &at)))
            break;
    }
    return at;
}

static int
find_key(const char *word)
{
    int key = 0;

    while (key < KEY_COUNT && strcasecmp(word, KEYS[key]) != 0)
        key++;
    return key;
}

/* Whether the line from begin to end starts with a word and a colon; then *value follows that.
   A known key may have an equals sign instead, unless an integrator's result is being named. */
static int
read_key(char word[NAME_SIZE], size_t *value, const source_t source, size_t begin, size_t end)
{
    token_struct token = {.begin = begin, .end = begin};
    character c = character_read(source, begin, end);

    if (!character_is_letter(c.code))
        return 0;
    for (; character_is_letter(c.code) || character_is_digit(c.code) || c.code == '_';
         c = character_read(source, c.next, end))
        token.end = c.next;
    token_name(word, source, &token);
    c = character_read(source, character_skip_blanks(source, token.end, end), end);
    *value = c.next;
    if (c.code == '=')
        return find_key(word) < KEY_VALUE;
    return c.code == ':' && character_read(source, c.next, end).code != '=';
}

static int
is_in_word(char byte)
{
    return isalnum((unsigned char) byte) || byte == '_';
}

/* Whether a line after the one that ends at at has the word, other than at its start or in a
   comment. */
static int
is_used_later(const source_t source, const char *word, size_t at)
{
    const size_t length = strlen(word);

    for (size_t end; at < source->length; at = end)
    {
        end = next_line(source, at);

        const size_t start = character_skip_blanks(source, at, end);
        for (at = start; at + length < end && source->text[at] != '#'; at++)
            if (at > start && source->text[at] == word[0] &&
                memcmp(source->text + at, word, length) == 0 && !is_in_word(source->text[at - 1]) &&
                !is_in_word(source->text[at + length]))
                return 1;
    }
    return 0;
}

/* Whether a line that looks like a key, with its value from value to end, is a script's assignment.
   Maxima's has a colon and a terminator. A key's word is a name only if the script uses it, which
   is_used keeps for each key, or has as -1. */
static int
is_assignment(signed char is_used[KEY_COUNT], const source_t source, const char *word, size_t value,
              size_t end)
{
    const int key = find_key(word);
    const int is_terminated = memchr(source->text + value, ';', end - value) != NULL ||
                              memchr(source->text + value, '$', end - value) != NULL;

    if (source->text[value - 1] != '=' && !is_terminated)
        return 0;
    if (key < KEY_COUNT && is_used[key] < 0)
        is_used[key] = (signed char) is_used_later(source, word, end);
    return key == KEY_COUNT || is_used[key];
}

static landen_status
refuse_key(const source_t source, size_t position, const char *word)
{
    slong index;

    (void) landen_choose_name(&index, word, KEYS, KEY_COUNT, "key", source->ctx);
    source_locate(source, position);
    return LANDEN_INVALID;
}

/* Maxima, Maple and Mathematica draw a fraction with a line of dashes. */
static int
is_rule(const source_t source, size_t begin, size_t end)
{
    const character first = character_read(source, begin, end);
    character c = character_read(source, first.next, end);

    if (first.code != '-' || c.code != '-')
        return 0;
    while (c.code == '-')
        c = character_read(source, c.next, end);
    return c.code == ' ' || c.code == 0;
}

/* Text before the first key is the integrand. */
static landen_status
split_fields(field fields[KEY_COUNT], const source_t source)
{
    signed char is_used[KEY_COUNT];
    field *current = NULL;

    memset(is_used, -1, sizeof(is_used));
    for (size_t line = 0, end; line < source->length; line = end)
    {
        char word[NAME_SIZE];
        language_set prompt;
        size_t value;

        end = next_line(source, line);
        const size_t start = character_skip_blanks(source, line, end);
        if (start == end || character_read(source, start, end).code == '#')
            continue;
        if (is_rule(source, start, end))
            return FAIL_AT(source, start, LANDEN_REASON_TEXT,
                           "ambiguous: these dashes may be a fraction bar. Write a fraction on one "
                           "line, as (a)/(b)");
        if (comments_prompt_length(&prompt, source->text + start, end - start) == 0 &&
            read_key(word, &value, source, start, end) &&
            !((current == NULL || current == fields + KEY_INTEGRAND) &&
              is_assignment(is_used, source, word, value, end)))
        {
            const int key = find_key(word);
            if (key == KEY_COUNT)
                return refuse_key(source, start, word);
            if (fields[key].present)
                return FAIL_AT(source, start, LANDEN_REASON_TEXT,
                               "repeated key '%s': a file holds one integral", KEYS[key]);
            current = fields + key;
            *current = (field){1, start, value, end};
        }
        else if (current == NULL)
        {
            current = fields + KEY_INTEGRAND;
            *current = (field){1, start, start, end};
        }
        current->end = end;
    }
    return current != NULL
               ? LANDEN_OK
               : FAIL(source->ctx, LANDEN_INVALID, "the input is empty: it has no integrand");
}

static landen_status
check_keys(const field fields[KEY_COUNT], const source_t source)
{
    const field *const above = fields + KEY_NUMERATOR, *const below = fields + KEY_DENOMINATOR;
    const size_t position = above->present ? above->key : below->key;

    if (fields[KEY_INTEGRAND].present && (above->present || below->present))
        return FAIL_AT(source, position, LANDEN_REASON_TEXT,
                       "give either an integrand, or a numerator and a denominator, not both");
    if (above->present != below->present)
        return FAIL_AT(source, position, LANDEN_REASON_TEXT, "the key '%s' is missing",
                       KEYS[above->present ? KEY_DENOMINATOR : KEY_NUMERATOR]);
    if (!fields[KEY_INTEGRAND].present && !above->present)
        return FAIL(source->ctx, LANDEN_INVALID, "the key 'integrand' is missing");
    return LANDEN_OK;
}

landen_status
fields_find(field fields[KEY_COUNT], const source_t source)
{
    memset(fields, 0, KEY_COUNT * sizeof(field));

    const landen_status status = split_fields(fields, source);
    return status != LANDEN_OK ? status : check_keys(fields, source);
}
