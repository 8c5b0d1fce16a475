/* From a constant's tree to a sum. A real part that has no other form becomes an atom of its own.
 */
#include "number/search.h"

#define MAX_EXPONENT_BITS 20

typedef struct
{
    search *s;
    const tree_struct *tree;
} reader;

static sum read_node(const reader *r, slong index);

static sum
other_atom(search *s, const char *text)
{
    atom candidate = {.kind = ATOM_OTHER};
    landen_ctx_struct quiet = *s->ctx;

    quiet.progress = NULL;
    for (int k = 0; k < s->atoms.length; k++)
        if (closed_get_atom(s, k)->kind == ATOM_OTHER &&
            strcmp(closed_get_atom(s, k)->text, text) == 0)
            return closed_atom(s, k);
    if (!closed_afford(s, 100 + (double) strlen(text)) ||
        landen_constant_set_str(candidate.constant, text, &quiet) != LANDEN_OK)
        return FAILED_SUM;
    candidate.text = text;
    *(atom *) closed_append(s, &s->atoms, sizeof(atom)) = candidate;
    return closed_atom(s, (int) s->atoms.length - 1);
}

static sum
keep_whole(const reader *r, slong index)
{
    const char *const text = closed_own(r->s, tree_text(r->tree, index));
    const int is_call = r->tree->nodes[index].kind == NODE_FUNCTION;

    return closed_afford(r->s, (double) r->tree->length / 8)
               ? other_atom(r->s, is_call ? text : CLOSED_FORMAT(r->s, "(%s)", text))
               : FAILED_SUM;
}

/* a^exponent. For a negative exponent, all terms of a must have the same atoms. */
static sum
whole_power(search *s, sum a, slong exponent)
{
    sum res = closed_sum_of(s, closed_si(s, 1, 1)), rest;

    if (exponent < 0 && a.length > 0)
    {
        term inverse = a.terms[0];

        inverse.z = closed_pow(s, closed_collapse(s, closed_select(&rest, s, a, a.terms)), -1);
        inverse.has_i = 0;
        for (int k = 0; k < inverse.count; k++)
            inverse.factors[k].exponent *= -1;
        a = (sum){.has_failed = rest.length > 0};
        closed_push(s, &a, inverse);
    }
    else if (exponent < 0)
        return FAILED_SUM;
    if (a.length == 1 && a.terms->count == 0 && !a.terms->has_i && !a.has_failed)
        return closed_sum_of(s, closed_pow(s, a.terms->z, labs(exponent)));
    for (slong bit = (slong) FLINT_BIT_COUNT((ulong) labs(exponent)) - 1; bit >= 0; bit--)
    {
        res = closed_times(s, res, res);
        res = (labs(exponent) >> bit) & 1 ? closed_times(s, res, a) : res;
    }
    return res;
}

static sum
divide(search *s, sum a, sum b)
{
    return closed_times(s, a, whole_power(s, b, -1));
}

static const fmpq *
get_small_fmpq(search *s, sum a)
{
    const fmpq *const value = closed_get_fmpq(s, closed_collapse(s, a));
    return value != NULL && fmpq_height_bits(value) <= MAX_EXPONENT_BITS ? value : NULL;
}

/* exp(i z), if z is a rational multiple of pi. */
static number
on_unit_circle(search *s, sum z)
{
    const fmpq *const turns = get_small_fmpq(s, divide(s, z, closed_atom(s, PI_ATOM)));
    return turns == NULL
               ? NULL
               : closed_unit(s, fmpz_get_si(fmpq_numref(turns)), fmpz_get_si(fmpq_denref(turns)));
}

static sum
read_trigonometric(search *s, int function, sum z)
{
    const fmpq *const turns = get_small_fmpq(s, divide(s, z, closed_atom(s, PI_ATOM)));
    qqbar_struct *const res = closed_new_number(s);

    return turns != NULL && closed_afford(s, 10 * pow(fmpz_get_d(fmpq_denref(turns)), 2)) &&
                   algebraic_at_angle(res, function, turns)
               ? closed_sum_of(s, res)
               : FAILED_SUM;
}

static sum
read_exponential(search *s, sum z)
{
    const fmpq *const power = get_small_fmpq(s, z);

    if (power != NULL && fmpz_is_one(fmpq_denref(power)))
        return whole_power(s, other_atom(s, "exp(1)"), fmpz_get_si(fmpq_numref(power)));
    return closed_sum_of(s, on_unit_circle(s, closed_times_si(s, closed_times_i(s, z), -1, 1)));
}

/* sqrt(sign x^2 + offset) */
static number
other_side(search *s, number x, slong sign, slong offset)
{
    return closed_root(
        s, closed_add(s, closed_scale(s, closed_pow(s, x, 2), sign, 1), closed_si(s, offset, 1)),
        2);
}

/* The argument is real, and in the function's domain. */
static sum
read_inverse(search *s, int function, number x)
{
    const number one = closed_si(s, 1, 1);

    if (function == FUNCTION_ATAN)
        return closed_angle(s, closed_add(s, one, closed_mul(s, x, closed_i(s))));
    if (function == FUNCTION_ATANH)
        return closed_times_si(
            s,
            closed_log_size(
                s, closed_sub(s, closed_div(s, closed_si(s, 2, 1), closed_sub(s, one, x)), one)),
            1, 2);

    /* For |x| < 1, the principal root of x^2 - 1 is i sqrt(1 - x^2). */
    const number b = closed_add(s, x, other_side(s, x, 1, function == FUNCTION_ASINH ? 1 : -1));
    if (function == FUNCTION_ASINH || function == FUNCTION_ACOSH)
        return closed_log_size(s, b);
    return function == FUNCTION_ACOS
               ? closed_angle(s, b)
               : closed_minus(s, closed_times_si(s, closed_atom(s, PI_ATOM), 1, 2),
                              closed_angle(s, b));
}

static int
is_function(const reader *r, slong index, int function)
{
    return r->tree->nodes[index].kind == NODE_FUNCTION && r->tree->nodes[index].detail == function;
}

static sum
read_logarithm(const reader *r, slong argument)
{
    search *const s = r->s;

    if (is_function(r, argument, FUNCTION_ABS))
        return closed_log_size(s, closed_collapse(s, read_node(r, r->tree->nodes[argument].child)));

    const number b = closed_collapse(s, read_node(r, argument));
    const sum size = closed_log_size(s, b);
    return closed_plus(s, size, closed_times_i(s, closed_angle(s, b)));
}

static sum
read_algebraic(search *s, int function, number x)
{
    if (x == NULL)
        return FAILED_SUM;
    if (function == FUNCTION_SQRT)
        return closed_sum_of(s, closed_root(s, x, 2));
    if (!qqbar_is_real(x))
        return function == FUNCTION_ABS
                   ? closed_sum_of(s, closed_root(s, closed_mul(s, x, closed_conj(s, x)), 2))
                   : FAILED_SUM;

    const int sign = qqbar_sgn_re(x) < 0 ? -1 : 1;
    const number size = closed_scale(s, x, sign, 1);
    if (function == FUNCTION_ABS)
        return closed_sum_of(s, size);
    if (function == FUNCTION_CBRT)
        return closed_sum_of(s, closed_scale(s, closed_root(s, size, 3), sign, 1));
    return tree_is_hyperbolic(function) ? FAILED_SUM : read_inverse(s, function, x);
}

static sum
read_function(const reader *r, const tree_node *node)
{
    search *const s = r->s;

    if (node->detail == FUNCTION_LOG)
        return read_logarithm(r, node->child);

    sum z = read_node(r, node->child);
    if (tree_is_trigonometric(node->detail))
        return read_trigonometric(s, node->detail, z);
    if (node->detail == FUNCTION_EXP)
        return read_exponential(s, z);
    if (node->detail == FUNCTION_CONJ)
        return closed_conjugate(s, z);
    if (node->detail != FUNCTION_RE && node->detail != FUNCTION_IM)
        return read_algebraic(s, node->detail, closed_collapse(s, z));
    if (node->detail == FUNCTION_IM)
        z = closed_times_si(s, closed_times_i(s, z), -1, 1);
    return closed_times_si(s, closed_plus(s, z, closed_conjugate(s, z)), 1, 2);
}

/* z^(p/q) is the p-th power of the principal q-th root. */
static sum
read_power(const reader *r, const tree_node *node)
{
    search *const s = r->s;
    const sum exponent = read_node(r, r->tree->nodes[node->child].next);
    const fmpq *const rational = get_small_fmpq(s, exponent);

    if (r->tree->nodes[node->child].kind == NODE_E)
        return read_exponential(s, exponent);
    if (rational == NULL)
        return FAILED_SUM;

    sum base = read_node(r, node->child);
    if (!fmpz_is_one(fmpq_denref(rational)))
        base = closed_sum_of(
            s, closed_root(s, closed_collapse(s, base), fmpz_get_si(fmpq_denref(rational))));
    return whole_power(s, base, fmpz_get_si(fmpq_numref(rational)));
}

static sum
read_children(const reader *r, const tree_node *node)
{
    search *const s = r->s;
    sum res = closed_sum_of(s, closed_si(s, node->kind == NODE_PRODUCT, 1));

    for (slong child = node->child; child != NO_NODE && !res.has_failed;
         child = r->tree->nodes[child].next)
    {
        const int is_inverted = r->tree->nodes[child].inverted;
        sum operand = read_node(r, child);

        if (node->kind == NODE_SUM)
        {
            res = (is_inverted ? closed_minus : closed_plus)(s, res, operand);
            continue;
        }
        if (is_inverted && (operand = whole_power(s, operand, -1)).has_failed)
            operand = whole_power(s, keep_whole(r, child), -1);
        res = closed_times(s, res, operand);
    }
    return res;
}

static sum
read_node(const reader *r, slong index)
{
    const tree_node *const node = r->tree->nodes + index;
    qqbar_struct *copy;
    sum res;

    switch (node->kind)
    {
        case NODE_NUMBER:
            return closed_sum_of(r->s, closed_fmpq(r->s, node->value));
        case NODE_I:
            return closed_sum_of(r->s, closed_i(r->s));
        case NODE_PI:
            return closed_atom(r->s, PI_ATOM);
        case NODE_E:
            return other_atom(r->s, "exp(1)");
        case NODE_ROOT:
            qqbar_set(copy = closed_new_number(r->s), node->root);
            return closed_sum_of(r->s, copy);
        case NODE_SUM:
        case NODE_PRODUCT:
            return read_children(r, node);
        case NODE_POWER:
        case NODE_FUNCTION:
            res = node->kind == NODE_POWER ? read_power(r, node) : read_function(r, node);
            return res.has_failed ? keep_whole(r, index) : res;
        default:
            return FAILED_SUM;
    }
}

sum
closed_read(search *s, const landen_constant_t c)
{
    /* The recursion must fit any thread's stack. */
    return c->data->depth > SHALLOW_NESTING ? FAILED_SUM
                                            : read_node(&(reader){s, c->data->tree}, c->data->root);
}
