/* The values of an integrand file's keys, and the caller's texts that take their place. */
#include <strings.h>

#include "text/fields.h"
#include "text/script.h"

void
statement_init(statement_t s)
{
    *s = (statement_struct){.root = NO_NODE, .values.rows = 1};
    tree_init(s->tree);
}

static void
clear_formulas(statement_t s)
{
    tree_clear(s->tree);
    tree_init(s->tree);
    landen_constant_clear(s->from);
    landen_constant_clear(s->to);
    landen_constant_clear(s->value);
}

void
statement_clear(statement_t s)
{
    clear_formulas(s);
    values_clear(&s->values);
    flint_free(s->read_as);
    flint_free(s->note);
    flint_free(s->symbols);
}

static void
open_field(parser *p, const field fields[KEY_COUNT], int key)
{
    if (key == KEY_INTEGRAND)
        script_open(p, fields[key].begin, fields[key].end);
    else
        parser_open(p, fields[key].begin, fields[key].end);
    if (parser_at_end(p, 0))
        (void) REFUSE(p, fields[key].key, "the %s is empty",
                      key != KEY_FROM && key != KEY_TO ? fields_key(key) : "limit");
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

typedef struct
{
    parser p;
    statement_struct *statement;
    field fields[KEY_COUNT];
    source_struct given[KEY_COUNT]; /* the caller's texts; unused ones have no context */
} reading;

static void
reading_init(reading *r, statement_t s, const landen_input *input, const source_t source)
{
    const char *const texts[KEY_COUNT] = {[KEY_FROM] = input->from,
                                          [KEY_TO] = input->to,
                                          [KEY_VALUE] = input->value,
                                          [KEY_VARIABLE] = input->variable,
                                          [KEY_SET] = input->set};

    *r = (reading){.statement = s};
    parser_init(&r->p, source, s->tree);
    r->p.values = &s->values;
    r->p.status = fields_find(r->fields, source);
    for (int key = 0; key < KEY_COUNT && r->p.status == LANDEN_OK; key++)
    {
        if (texts[key] == NULL)
            continue;
        r->p.status = source_init(r->given + key, texts[key], strlen(texts[key]), source->ctx);
        r->given[key].has_deep_stack = source->has_deep_stack;
        r->given[key].is_too_deep = source->is_too_deep;
        s->blame = r->p.status != LANDEN_OK ? fields_key(key) : NULL;
    }
}

static landen_status
reading_finish(reading *r)
{
    for (int key = 0; key < KEY_COUNT; key++)
        source_clear(r->given + key);
    parser_clear(&r->p);
    return r->p.status;
}

/* Parses the value of a key, which is open. */
static void
parse_value(reading *r, int key)
{
    statement_struct *const s = r->statement;

    if (key == KEY_VARIABLE)
        variable_choose(&r->p);
    else if (key == KEY_VALUE)
        parse_claimed_value(&r->p, s->value);
    else
        parse_constant(&r->p, key == KEY_FROM ? s->from : s->to, parse_sum);
    parser_close(&r->p);
}

/* Returns whether the caller gave a text for the key. */
static int
parse_given(reading *r, int key)
{
    parser *const p = &r->p;
    const source_struct *const outer = p->source;

    if (r->given[key].ctx == NULL || p->status != LANDEN_OK)
        return 0;
    p->source = r->given + key;
    if (key == KEY_SET)
        values_read(p, 0, p->source->length, 1);
    else
    {
        parser_open(p, 0, p->source->length);
        parse_value(r, key);
    }
    p->source = outer;
    if (key == KEY_VARIABLE)
        p->variable_position = 0;
    if (p->status != LANDEN_OK)
        r->statement->blame = fields_key(key);
    return 1;
}

static void
parse_constant_key(reading *r, const landen_constant_t res, int key)
{
    if (r->fields[key].present && constant_is_set(res))
        (void) REFUSE(&r->p, r->fields[key].key,
                      "the key '%s' repeats what the integrand's own integral gives",
                      fields_key(key));
    if (r->fields[key].present)
    {
        open_field(&r->p, r->fields, key);
        parse_value(r, key);
    }
    parse_given(r, key);
}

static void
parse_parameters(reading *r)
{
    parse_given(r, KEY_SET);
    if (r->fields[KEY_SET].present)
        values_read(&r->p, r->fields[KEY_SET].begin, r->fields[KEY_SET].end, 0);
}

static int
parse_yes_or_no(reading *r, int key)
{
    static const char *const words[] = {"no", "yes", "false", "true"};
    parser *const p = &r->p;
    char word[NAME_SIZE];

    if (!r->fields[key].present)
        return 0;
    open_field(p, r->fields, key);
    token_name(word, p->source, parser_peek(p, 0));
    for (int i = 0; i < COUNT_OF(words); i++)
        if (strcasecmp(word, words[i]) == 0 && parser_at_end(p, 1))
            return i % 2;
    (void) REFUSE(p, parser_peek(p, 0)->begin, "the key '%s' takes yes or no", fields_key(key));
    return 0;
}

static void
check_limits(parser *p, const statement_t s)
{
    if (constant_is_set(s->from) || constant_is_set(s->to))
        return;
    if (s->unlimited == UNLIMITED_CALL && p->status == LANDEN_OK)
        p->status = FAIL_AT(p->source, s->unlimited_position, LANDEN_REASON_NO_LIMITS,
                            "a call without limits asks for an antiderivative, and only definite "
                            "integrals are supported. Give the limits");
    if (s->unlimited == UNLIMITED_SIGN)
        parser_note(p, "The integral sign has no limits, so the whole line is assumed.");
}

static void
parse_formulas(reading *r)
{
    statement_struct *const s = r->statement;
    parser *const p = &r->p;

    clear_formulas(s);
    p->differential = NO_NODE;
    p->variable_is_named = p->variable_is_raised = p->under_integral = 0;
    if (r->fields[KEY_INTEGRAND].present)
    {
        open_field(p, r->fields, KEY_INTEGRAND);
        s->is_principal |= phrases_take_principal(p);
        s->root = parse_integrand(p, s);
        parser_close(p);
    }
    else
        s->root = parse_quotient(p, r->fields);
    parse_constant_key(r, s->from, KEY_FROM);
    parse_constant_key(r, s->to, KEY_TO);
    parse_constant_key(r, s->value, KEY_VALUE);
}

landen_status
statement_read(statement_t s, const landen_input *input, slong row, const source_t source)
{
    reading r;

    reading_init(&r, s, input, source);
    parse_parameters(&r);
    if (r.p.status == LANDEN_OK && (row < 0 || row >= s->values.rows))
        r.p.status = FAIL(source->ctx, LANDEN_INVALID, "the input has no row %ld", row);
    if (r.p.status != LANDEN_OK)
        return reading_finish(&r);

    const values_entry *const failed = values_choose(&r.p, row);
    if (failed != NULL && failed->is_from_caller)
        s->blame = fields_key(KEY_SET);
    s->is_principal = parse_yes_or_no(&r, KEY_PRINCIPAL) || input->principal;
    if (!parse_given(&r, KEY_VARIABLE) && r.fields[KEY_VARIABLE].present)
    {
        open_field(&r.p, r.fields, KEY_VARIABLE);
        parse_value(&r, KEY_VARIABLE);
    }
    if (r.fields[KEY_SYMBOLS].present)
    {
        open_field(&r.p, r.fields, KEY_SYMBOLS);
        symbols_read(&r.p);
    }
    r.p.stage = STAGE_SURVEY;
    parse_formulas(&r);
    if (survey_settle(&r.p) && r.p.status == LANDEN_OK)
        parse_formulas(&r);
    variable_check(&r.p);
    check_limits(&r.p, s);
    tree_mark_names(s->tree);
    stpcpy(s->variable, r.p.variable);
    if (r.p.status == LANDEN_OK)
    {
        restate(s, &r.p);
        s->note = r.p.note;
        r.p.note = NULL;
    }
    return reading_finish(&r);
}

typedef struct
{
    const landen_input *input;
    slong rows;
} row_count;

static landen_status
count_rows(void *data, const source_t source)
{
    row_count *const count = data;
    statement_t s;
    reading r;

    statement_init(s);
    reading_init(&r, s, count->input, source);
    parse_parameters(&r);
    count->rows = s->values.rows;
    statement_clear(s);
    return reading_finish(&r);
}

slong
landen_input_rows(const landen_input *input, landen_ctx_t ctx)
{
    row_count count = {input, 1};

    return input != NULL &&
                   source_read(count_rows, &count, input->bytes, input->length, ctx) == LANDEN_OK
               ? count.rows
               : 1;
}
