/* The integrand file: a bare expression, or key: value lines. */
#include <strings.h>

#include "text/parser.h"

enum
{
    KEY_INTEGRAND,
    KEY_NUMERATOR,
    KEY_DENOMINATOR,
    KEY_FROM,
    KEY_TO,
    KEY_VALUE,
    KEY_VARIABLE,
    KEY_COUNT
};

static const char *const KEYS[KEY_COUNT] = {"integrand", "numerator", "denominator", "from",
                                            "to",        "value",     "variable"};

/* Where a key stands, and its value, which runs to the next key. */
typedef struct
{
    int present;
    size_t key, begin, end;
} field;

void
statement_init(statement_t s)
{
    *s = (statement_struct){.root = NO_NODE};
    tree_init(s->tree);
}

void
statement_clear(statement_t s)
{
    tree_clear(s->tree);
    landen_constant_clear(s->from);
    landen_constant_clear(s->to);
    landen_constant_clear(s->value);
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
    field *current = NULL;

    for (size_t line = 0, end; line < source->length; line = end)
    {
        char word[NAME_SIZE];
        size_t value;

        end = next_line(source, line);
        const size_t start = character_skip_blanks(source, line, end);
        if (start == end || character_read(source, start, end).code == '#')
            continue;
        if (is_rule(source, start, end))
            return FAIL_AT(source, start, LANDEN_INVALID,
                           "ambiguous: these dashes may be a fraction bar. Write a fraction on one "
                           "line, as (a)/(b)");
        if (spelling_prompt_length(source->text + start, end - start) == 0 &&
            read_key(word, &value, source, start, end))
        {
            const int key = find_key(word);
            if (key == KEY_COUNT)
                return refuse_key(source, start, word);
            if (fields[key].present)
                return FAIL_AT(source, start, LANDEN_INVALID,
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
        return FAIL_AT(source, position, LANDEN_INVALID,
                       "give either an integrand, or a numerator and a denominator, not both");
    if (above->present != below->present)
        return FAIL_AT(source, position, LANDEN_INVALID, "the key '%s' is missing",
                       KEYS[above->present ? KEY_DENOMINATOR : KEY_NUMERATOR]);
    if (!fields[KEY_INTEGRAND].present && !above->present)
        return FAIL(source->ctx, LANDEN_INVALID, "the key 'integrand' is missing");
    return LANDEN_OK;
}

static void
open_field(parser *p, const field fields[KEY_COUNT], int key)
{
    parser_open(p, fields[key].begin, fields[key].end);
    if (parser_at_end(p, 0))
        (void) REFUSE(p, fields[key].key, "the %s is empty",
                      key != KEY_FROM && key != KEY_TO ? KEYS[key] : "limit");
}

static slong
parse_quotient(parser *p, const field fields[KEY_COUNT])
{
    slong parts[2];

    for (int i = 0; i < 2; i++)
    {
        open_field(p, fields, KEY_NUMERATOR + i);
        parts[i] = parse_polynomial(p);
        parser_close(p);
    }
    if (p->differential != NO_NODE)
        return REFUSE(p, p->tree->nodes[p->differential].position,
                      "a numerator or denominator takes no differential");
    return p->status != LANDEN_OK ? NO_NODE
                                  : tree_add_pair(p->tree, NODE_PRODUCT, parts[0], parts[1], 1,
                                                  fields[KEY_DENOMINATOR].key);
}

static void
parse_constant_field(parser *p, landen_constant_t res, const field fields[KEY_COUNT], int key)
{
    if (!fields[key].present)
        return;
    if (constant_is_set(res))
        (void) REFUSE(p, fields[key].key,
                      "the key '%s' repeats what the integrand's own integral gives", KEYS[key]);
    open_field(p, fields, key);
    parse_constant(p, res, parse_sum);
    parser_close(p);
}

/* The caller's choice has a text of its own, in which an error has no place to show. */
static void
take_chosen_variable(parser *p, const char *variable)
{
    const source_struct *const outer = p->source;
    source_t source;

    p->source = source;
    p->status = source_init(source, variable, strlen(variable), outer->ctx);
    parser_open(p, 0, source->length);
    variable_choose(p);
    if (p->status != LANDEN_OK)
        p->status = FAIL(outer->ctx, LANDEN_INVALID,
                         "the variable must be one name, such as t, omega or x_1");
    p->source = outer;
    source_clear(source);
}

landen_status
statement_read(statement_t s, const char *variable, const source_t source)
{
    field fields[KEY_COUNT] = {{0}};
    parser p;

    parser_init(&p, source, s->tree);
    p.status = split_fields(fields, source);
    if (p.status == LANDEN_OK)
        p.status = check_keys(fields, source);
    if (p.status != LANDEN_OK)
        return p.status;
    if (variable != NULL)
        take_chosen_variable(&p, variable);
    else if (fields[KEY_VARIABLE].present)
    {
        open_field(&p, fields, KEY_VARIABLE);
        variable_choose(&p);
    }
    if (fields[KEY_INTEGRAND].present)
    {
        open_field(&p, fields, KEY_INTEGRAND);
        s->root = parse_integrand(&p, s);
        parser_close(&p);
    }
    else
        s->root = parse_quotient(&p, fields);
    variable_settle(&p);
    parse_constant_field(&p, s->from, fields, KEY_FROM);
    parse_constant_field(&p, s->to, fields, KEY_TO);
    parse_constant_field(&p, s->value, fields, KEY_VALUE);
    stpcpy(s->variable, p.variable);
    parser_clear(&p);
    return p.status;
}
