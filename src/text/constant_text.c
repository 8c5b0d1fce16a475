/* Reading constants. */
#include "number/constant.h"
#include "ring/exact.h"
#include "text/parser.h"

char *
parser_number_text(const parser *p, const token_struct *number, int is_negative)
{
    char *const text = flint_malloc(number->end - number->begin + 2),
                *out = stpcpy(text, is_negative ? "-" : "");

    for (character c = character_read(p->source, number->begin, number->end); c.code != 0;
         c = character_read(p->source, c.next, number->end))
        if (c.code != ' ' && c.code != '\\')
            *out++ = (char) c.code;
    *out = '\0';
    return text;
}

/* A bare decimal keeps its own digits, since they say how exact it is. */
static void
note_bare_decimal(constant_data *data, const parser *p, slong first)
{
    const token_struct *const start = p->tokens.items + first, *const last = parser_peek(p, -1);
    fmpq_t value;

    if (p->at == first || last->kind != TOKEN_NUMBER ||
        last - start != (start->kind == TOKEN_MINUS || start->kind == TOKEN_PLUS))
        return;
    fmpq_init(value);
    (void) token_number(value, data->last_place, p->source, last);
    fmpq_clear(value);

    data->text = parser_number_text(p, last, start->kind == TOKEN_MINUS);
}

static void
parse_into(parser *p, landen_constant_t res, slong (*rule)(parser *), int is_complex)
{
    tree_struct *const outer_tree = p->tree;
    constant_data *const data = constant_reset(res);
    const slong first = p->at;
    const size_t substituted = p->substituted_bytes;
    size_t fault = 0;

    data->is_complex = is_complex;
    p->deepest = p->depth;
    p->tree = data->tree;
    p->in_constant = 1;
    data->root = rule(p);
    data->depth = p->deepest - p->depth;
    p->in_constant = 0;
    p->tree = outer_tree;
    if (p->status != LANDEN_OK)
        return;

    note_bare_decimal(data, p, first);
    if (data->text == NULL)
        data->text = expr_text(data->tree, data->root, symbols_style(p));
    p->status = constant_validate(data, &fault, exact_get_fmpq, p->source->ctx);
    /* A claimed formula often has no value just where the integral diverges, which matters more. */
    data->is_undefined = p->status == LANDEN_INVALID && is_complex && p->stage == STAGE_SETTLED &&
                         p->substituted_bytes > substituted;
    if (data->is_undefined)
        p->status = LANDEN_OK;
    if (p->status != LANDEN_OK)
        source_locate(p->source, fault);
}

void
parse_constant(parser *p, landen_constant_t res, slong (*rule)(parser *))
{
    parse_into(p, res, rule, 0);
}

void
parse_complex_constant(parser *p, landen_constant_t res)
{
    parse_into(p, res, parse_sum, 1);
}

/* Arb leaves out the midpoint 0. */
static slong
parse_midpoint(parser *p)
{
    return parser_is(p, 0, TOKEN_PLUS_MINUS)
               ? tree_add(p->tree, NODE_NUMBER, NO_NODE, parser_peek(p, 0)->begin)
               : parse_signed(p, parse_primary);
}

void
parse_claimed_value(parser *p, landen_constant_t res)
{
    const slong open = parser_is(p, 0, TOKEN_OPEN) && parser_peek(p, 0)->detail == '[';
    const slong sign = open + parser_is(p, open, TOKEN_MINUS);

    if (!parser_is(p, sign + parser_is(p, sign, TOKEN_NUMBER), TOKEN_PLUS_MINUS))
    {
        parse_complex_constant(p, res);
        return;
    }
    p->at += open;
    parse_constant(p, res, parse_midpoint);
    parser_expect(p, TOKEN_PLUS_MINUS, "+/-");

    const token_struct radius = *parser_peek(p, 0);
    parser_expect(p, TOKEN_NUMBER, "the radius");
    if (open)
        parser_expect(p, TOKEN_CLOSE, "]");
    if (p->status == LANDEN_OK)
        p->status = token_number(res->data->last_place, NULL, p->source, &radius);
    if (p->status != LANDEN_OK)
        return;

    char *const midpoint = res->data->text, *const size = parser_number_text(p, &radius, 0);
    res->data->is_ball = 1;
    res->data->text = utf8_format("[%s +/- %s]", midpoint, size);
    flint_free(midpoint);
    flint_free(size);
}

static landen_status
read_constant(landen_constant_t c, const source_t source, int is_complex)
{
    landen_constant_t parsed;
    parser p;

    landen_constant_init(parsed);
    parser_init(&p, source, NULL);
    parser_open(&p, 0, source->length);
    parse_into(&p, parsed, parse_sum, is_complex);
    parser_close(&p);
    if (p.status == LANDEN_OK)
        constant_swap(c, parsed);
    landen_constant_clear(parsed);
    parser_clear(&p);
    return p.status;
}

static landen_status
read_real(void *c, const source_t source)
{
    return read_constant(c, source, 0);
}

static landen_status
read_complex(void *c, const source_t source)
{
    return read_constant(c, source, 1);
}

landen_status
landen_constant_set_str(landen_constant_t c, const char *text, landen_ctx_t ctx)
{
    return source_read(read_real, c, text, source_length(text), ctx);
}

landen_status
constant_set_complex_str(landen_constant_t c, const char *text, landen_ctx_t ctx)
{
    return source_read(read_complex, c, text, source_length(text), ctx);
}
