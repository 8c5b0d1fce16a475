/*     values = {name = (constant {, constant} | constant .. constant [: constant]) [; | ,]} */
#include "text/parser.h"
#include "ring/exact.h"

#define MAX_LISTED_VALUES 1000

void
values_clear(values_list *values)
{
    for (slong i = 0; i < values->count; i++)
        landen_constant_clear(values->entries[i].value);
    flint_free(values->entries);
}

values_entry *
values_find(const values_list *values, const char *name)
{
    for (slong i = 0; values != NULL && i < values->count; i++)
        if (strcmp(values->entries[i].name, name) == 0)
            return values->entries + i;
    return NULL;
}

/* How far ahead the first token of that kind stands outside brackets, or else the end. */
static slong
find_outside_brackets(const parser *p, slong ahead, token_kind kind)
{
    const slong found = parser_find(p, ahead, WORD_MAX, kind);
    return found < WORD_MAX ? found : parser_find(p, ahead, WORD_MAX, TOKEN_END);
}

static int
at_range(const parser *p)
{
    return !parser_is(p, find_outside_brackets(p, 0, TOKEN_RANGE), TOKEN_END);
}

/* Reads the first value, the last and the step, as multiples of the power of pi that it returns. */
static int
parse_range(parser *p, fmpq parts[3])
{
    const size_t position = parser_peek(p, 0)->begin;
    values_list *const values = p->values;
    landen_constant_struct ends[3] = {{NULL}, {NULL}, {NULL}};
    int power = 0, fits = 0;

    p->values = NULL;
    parse_constant(p, ends, parse_sum);
    parser_expect(p, TOKEN_RANGE, "the two dots of a range");
    parse_constant(p, ends + 1, parse_sum);
    if (parser_accept(p, TOKEN_COLON))
        parse_constant(p, ends + 2, parse_sum);
    else
        landen_constant_set_fmpq(ends + 2, &(const fmpq){1, 1});
    parser_close(p);
    p->values = values;
    for (; power < 2 && !fits && p->status == LANDEN_OK; power += !fits)
    {
        fits = 1;
        for (int i = 0; i < 3 && fits; i++)
            fits = constant_infinity(ends + i, 1) == 0 &&
                   exact_constant_get_fmpq(parts + i, ends + i, power);
    }
    if (!fits)
        (void) REFUSE(p, position,
                      "the ends and the step of a range must all be rational, or all rational "
                      "multiples of pi. The step is 1 unless it is given, as in 0..pi:pi/8");
    for (int i = 0; i < 3; i++)
        landen_constant_clear(ends + i);
    return power;
}

static slong
count_range(parser *p)
{
    const size_t position = parser_peek(p, 0)->begin;
    fmpq *const parts = _fmpq_vec_init(3);
    fmpz *const steps = fmpq_numref(parts + 1);
    slong count = 1;

    parse_range(p, parts);
    fmpq_sub(parts + 1, parts + 1, parts);
    if (fmpq_is_zero(parts + 2) || fmpq_sgn(parts + 1) * fmpq_sgn(parts + 2) < 0)
        (void) REFUSE(p, position,
                      "the step does not lead to the end of this range. Write 0..3, or 3..0:-1");
    if (p->status == LANDEN_OK)
    {
        fmpq_div(parts + 1, parts + 1, parts + 2);
        fmpz_fdiv_q(steps, steps, fmpq_denref(parts + 1));
        count += fmpz_cmp_si(steps, LANDEN_MAX_ROWS) < 0 ? fmpz_get_si(steps) : LANDEN_MAX_ROWS;
    }
    _fmpq_vec_clear(parts, 3);
    return count;
}

static slong
count_list(parser *p)
{
    slong count = 1;

    for (slong comma = find_outside_brackets(p, 0, TOKEN_COMMA); !parser_at_end(p, comma);
         comma = find_outside_brackets(p, comma + 1, TOKEN_COMMA))
    {
        list_check_leading_zero(p, comma + 1);
        count++;
    }
    if (count > MAX_LISTED_VALUES)
        parser_refuse_size(p, "the number of values in a list", MAX_LISTED_VALUES);
    return count;
}

/* Reads one name and counts its values, which run to the end of the tokens. */
static void
add_entry(parser *p, int is_from_caller)
{
    values_list *const values = p->values;
    const token_struct name = *parser_peek(p, 0);
    values_entry entry = {.is_from_caller = is_from_caller, .source = p->source};

    parser_expect(p, TOKEN_NAME, "the name of a parameter, as in a = 2,");
    parser_expect(p, TOKEN_EQUALS, "=");
    if (parser_at_end(p, 0))
        parser_refuse_token(p, "a value");
    if (values->count == LANDEN_MAX_NAMES)
        parser_refuse_size(p, "the number of parameters", LANDEN_MAX_NAMES);
    if (p->status != LANDEN_OK)
        return;

    const values_entry *const earlier =
        values_find(values, token_name(entry.name, p->source, &name));
    if (earlier != NULL && earlier->is_from_caller == is_from_caller)
        (void) REFUSE(p, name.begin, "%s is set twice. For a sweep, write %s = 1, 2", entry.name,
                      entry.name);
    if (earlier != NULL)
        return;

    /* A list may stand in the brackets of another system. */
    const slong close =
        parser_is(p, 0, TOKEN_OPEN) && parser_peek(p, 0)->detail != '(' ? parser_matching(p, 0) : 0;
    if (close > 1 && parser_at_end(p, close + 1))
        p->tokens.items[p->at++ + close].kind = TOKEN_END;
    entry.begin = parser_peek(p, 0)->begin;
    entry.end = parser_peek(p, find_outside_brackets(p, 0, TOKEN_END) - 1)->end;
    entry.is_swept = at_range(p);
    entry.count = entry.is_swept ? count_range(p) : count_list(p);
    entry.is_swept |= entry.count > 1;
    if (values->rows * entry.count > LANDEN_MAX_ROWS)
        parser_refuse_size(p, "the number of rows in a sweep", LANDEN_MAX_ROWS);
    if (p->status != LANDEN_OK)
        return;
    values->rows *= entry.count;
    values->entries =
        flint_realloc(values->entries, (size_t) (values->count + 1) * sizeof(values_entry));
    values->entries[values->count++] = entry;
}

void
values_read(parser *p, size_t begin, size_t end, int is_from_caller)
{
    parser_open(p, begin, end);
    do
    {
        slong next = 2;

        while (!parser_is(p, next, TOKEN_END) &&
               !(parser_is(p, next, TOKEN_NAME) && parser_is(p, next + 1, TOKEN_EQUALS)))
            next++;

        const parser_fence fence = parser_put_fence(p, next);
        add_entry(p, is_from_caller);
        parser_lift_fence(p, fence);
    } while (!parser_is(p, 0, TOKEN_END));
}

static void
choose_from_range(parser *p, values_entry *entry, slong index)
{
    fmpq *const parts = _fmpq_vec_init(3);
    const int power = parse_range(p, parts);
    tree_t tree;

    fmpq_mul_si(parts + 2, parts + 2, index);
    fmpq_add(parts, parts, parts + 2);
    tree_init(tree);
    if (p->status == LANDEN_OK)
        p->status = constant_set_expr(
            entry->value, tree, power > 0 ? expr_times_pi(tree, parts) : expr_fmpq(tree, parts),
            p->source->ctx);
    tree_clear(tree);
    _fmpq_vec_clear(parts, 3);
}

static void
choose_from_list(parser *p, values_entry *entry, slong index)
{
    landen_constant_t value;

    for (slong i = 0; i < index; i++)
        p->at += find_outside_brackets(p, 0, TOKEN_COMMA) + 1;
    landen_constant_init(value);
    parse_complex_constant(p, value);
    if (!parser_is(p, 0, TOKEN_COMMA))
        parser_close(p);
    if (p->status == LANDEN_OK)
        constant_swap(entry->value, value);
    landen_constant_clear(value);
}

const values_entry *
values_choose(parser *p, slong row)
{
    const source_struct *const outer = p->source;
    slong stride = p->values->rows;

    for (slong i = 0; i < p->values->count; i++)
    {
        values_entry *const entry = p->values->entries + i;

        stride /= entry->count;
        p->source = entry->source;
        parser_open(p, entry->begin, entry->end);
        if (at_range(p))
            choose_from_range(p, entry, row / stride % entry->count);
        else
            choose_from_list(p, entry, row / stride % entry->count);
        p->source = outer;
        if (p->status != LANDEN_OK)
            return entry;
    }
    return NULL;
}
