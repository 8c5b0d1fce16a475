/* From a constant's tree to a sum. A real part that has no other form becomes an atom of its own.
 */
#include "number/search.h"

#define MAX_EXPONENT_BITS 20

/* Of one ball for a new atom, beside a unit for each node. */
#define ATOM_WORK 100

typedef struct
{
    search *s;
    const tree_struct *tree;
    slong top;
    sum value;
} reader;

static sum read_node(const reader *r, slong index);

static sum
other_atom(search *s, const tree_t tree, slong node)
{
    atom candidate = {.kind = ATOM_OTHER};
    landen_ctx_struct quiet = *s->budget->ctx;

    for (int k = 0; k < s->atoms.length; k++)
    {
        const constant_data *const own = search_get_atom(s, k)->constant->data;

        if (own != NULL && tree_equal(own->tree, own->root, tree, node))
            return sum_atom(s, k);
    }
    if (!search_afford(s, ATOM_WORK + (double) tree->length) ||
        constant_set_expr(candidate.constant, tree, node, &quiet) != LANDEN_OK)
        return FAILED_SUM;
    *(atom *) search_append(s, &s->atoms, sizeof(atom)) = candidate;
    return sum_atom(s, (int) s->atoms.length - 1);
}

static sum
eulers_number(search *s)
{
    tree_t tree;

    tree_init(tree);

    const sum res = other_atom(s, tree, expr_call(tree, FUNCTION_EXP, expr_si(tree, 1)));
    tree_clear(tree);
    return res;
}

/* a^exponent. For a negative exponent, all terms of a must have the same atoms. */
static sum
whole_power(search *s, sum a, slong exponent)
{
    sum res = sum_of(s, number_si(s, 1, 1)), rest;

    if (exponent < 0 && a.length > 0)
    {
        term inverse = a.terms[0];

        inverse.z = number_pow(s, sum_collapse(s, sum_select(&rest, s, a, a.terms)), -1);
        inverse.has_i = 0;
        for (int k = 0; k < inverse.count; k++)
            inverse.factors[k].exponent *= -1;
        a = (sum){.has_failed = rest.length > 0};
        sum_push(s, &a, inverse);
    }
    else if (exponent < 0)
        return FAILED_SUM;
    if (a.length == 1 && a.terms->count == 0 && !a.terms->has_i && !a.has_failed)
        return sum_of(s, number_pow(s, a.terms->z, labs(exponent)));
    for (slong bit = (slong) FLINT_BIT_COUNT((ulong) labs(exponent)) - 1; bit >= 0; bit--)
    {
        res = sum_times(s, res, res);
        res = (labs(exponent) >> bit) & 1 ? sum_times(s, res, a) : res;
    }
    return res;
}

static sum
divide(search *s, sum a, sum b)
{
    return sum_times(s, a, whole_power(s, b, -1));
}

static const fmpq *
get_small_fmpq(search *s, sum a)
{
    const fmpq *const value = number_get_fmpq(s, sum_collapse(s, a));
    return value != NULL && fmpq_height_bits(value) <= MAX_EXPONENT_BITS ? value : NULL;
}

/* exp(i z), if z is a rational multiple of pi. */
static number
on_unit_circle(search *s, sum z)
{
    const fmpq *const turns = get_small_fmpq(s, divide(s, z, sum_atom(s, PI_ATOM)));
    return turns == NULL
               ? NULL
               : number_unit(s, fmpz_get_si(fmpq_numref(turns)), fmpz_get_si(fmpq_denref(turns)));
}

static sum
read_trigonometric(search *s, int function, sum z)
{
    const fmpq *const turns = get_small_fmpq(s, divide(s, z, sum_atom(s, PI_ATOM)));
    qqbar_struct *const res = search_new_number(s);

    if (turns == NULL)
        return FAILED_SUM;

    /* The polynomial of a sine or cosine is written down, and that of a quotient is factored. */
    const double price =
        pow(fmpz_get_d(fmpq_denref(turns)), 2) * (function <= FUNCTION_COS ? 0.1 : 10);
    return search_afford(s, price) && algebraic_at_angle(res, function, turns) ? sum_of(s, res)
                                                                               : FAILED_SUM;
}

static sum
read_exponential(search *s, sum z)
{
    const fmpq *const power = get_small_fmpq(s, z);

    if (power != NULL && fmpz_is_one(fmpq_denref(power)))
        return whole_power(s, eulers_number(s), fmpz_get_si(fmpq_numref(power)));
    return sum_of(s, on_unit_circle(s, sum_times_si(s, sum_times_i(s, z), -1, 1)));
}

/* sqrt(sign x^2 + offset) */
static number
other_side(search *s, number x, slong sign, slong offset)
{
    return number_root(
        s, number_add(s, number_scale(s, number_pow(s, x, 2), sign, 1), number_si(s, offset, 1)),
        2);
}

/* A real argument is in the function's domain. */
static sum
read_inverse(search *s, int function, number x)
{
    const number one = number_si(s, 1, 1);

    if (x == NULL || !qqbar_is_real(x))
        return FAILED_SUM;
    if (function == FUNCTION_ATAN)
        return sum_angle(s, number_add(s, one, number_mul(s, x, number_i(s))));
    if (function == FUNCTION_ATANH)
        return sum_times_si(
            s,
            sum_log_size(
                s, number_sub(s, number_div(s, number_si(s, 2, 1), number_sub(s, one, x)), one)),
            1, 2);

    /* For |x| < 1, the principal root of x^2 - 1 is i sqrt(1 - x^2). */
    const number b = number_add(s, x, other_side(s, x, 1, function == FUNCTION_ASINH ? 1 : -1));
    if (function == FUNCTION_ASINH || function == FUNCTION_ACOSH)
        return sum_log_size(s, b);
    return function == FUNCTION_ACOS
               ? sum_angle(s, b)
               : sum_minus(s, sum_times_si(s, sum_atom(s, PI_ATOM), 1, 2), sum_angle(s, b));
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
        return sum_log_size(s, sum_collapse(s, read_node(r, r->tree->nodes[argument].child)));

    const number b = sum_collapse(s, read_node(r, argument));
    const sum size = sum_log_size(s, b);
    return sum_plus(s, size, sum_times_i(s, sum_angle(s, b)));
}

/* The c with a = c pi^(index *power), or NULL. */
static number
split_pi(slong *power, search *s, sum a, slong index)
{
    const int has_pi = a.length > 0 && a.terms->count == 1 && a.terms->factors->atom == PI_ATOM;
    const slong exponent = has_pi ? a.terms->factors->exponent : 0;

    *power = exponent / index;
    if (exponent % index != 0)
        return NULL;
    return sum_collapse(s, has_pi ? sum_times(s, a, whole_power(s, sum_atom(s, PI_ATOM), -exponent))
                                  : a);
}

static sum
times_pi(search *s, number x, slong power)
{
    return sum_times(s, sum_of(s, x), whole_power(s, sum_atom(s, PI_ATOM), power));
}

static sum
principal_root(search *s, sum a, slong index)
{
    slong power;
    const number x = split_pi(&power, s, a, index);

    return times_pi(s, number_root(s, x, index), power);
}

static sum
real_cube_root(search *s, sum a)
{
    slong power;
    const number x = split_pi(&power, s, a, 3);

    if (x == NULL || !qqbar_is_real(x))
        return FAILED_SUM;

    const int sign = qqbar_sgn_re(x) < 0 ? -1 : 1;
    return times_pi(s, number_scale(s, number_root(s, number_scale(s, x, sign, 1), 3), sign, 1),
                    power);
}

static sum
absolute_value(search *s, sum a)
{
    slong power;
    const number x = split_pi(&power, s, a, 1);

    if (x != NULL && qqbar_is_real(x))
        return times_pi(s, number_scale(s, x, qqbar_sgn_re(x), 1), power);
    return times_pi(s, number_root(s, number_mul(s, x, number_conj(s, x)), 2), power);
}

static sum
real_part(search *s, sum a)
{
    return sum_times_si(s, sum_plus(s, a, sum_conjugate(s, a)), 1, 2);
}

static sum
read_function(const reader *r, const tree_node *node)
{
    search *const s = r->s;

    if (node->detail == FUNCTION_LOG)
        return read_logarithm(r, node->child);

    const sum z = read_node(r, node->child);
    if (tree_is_trigonometric(node->detail))
        return read_trigonometric(s, node->detail, z);
    if (tree_is_hyperbolic(node->detail))
        return FAILED_SUM;
    switch (node->detail)
    {
        case FUNCTION_EXP:
            return read_exponential(s, z);
        case FUNCTION_SQRT:
            return principal_root(s, z, 2);
        case FUNCTION_CBRT:
            return real_cube_root(s, z);
        case FUNCTION_ABS:
            return absolute_value(s, z);
        case FUNCTION_CONJ:
            return sum_conjugate(s, z);
        case FUNCTION_RE:
            return real_part(s, z);
        case FUNCTION_IM:
            return real_part(s, sum_times_si(s, sum_times_i(s, z), -1, 1));
        default:
            return read_inverse(s, node->detail, sum_collapse(s, z));
    }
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
        base = principal_root(s, base, fmpz_get_si(fmpq_denref(rational)));
    return whole_power(s, base, fmpz_get_si(fmpq_numref(rational)));
}

static sum
read_children(const reader *r, const tree_node *node)
{
    search *const s = r->s;
    sum res = sum_of(s, number_si(s, node->kind == NODE_PRODUCT, 1));

    for (slong child = node->child; child != NO_NODE && !res.has_failed;
         child = r->tree->nodes[child].next)
    {
        const int is_inverted = r->tree->nodes[child].inverted;
        sum operand = read_node(r, child);

        if (node->kind == NODE_SUM)
        {
            res = is_inverted ? sum_minus(s, res, operand) : sum_plus(s, res, operand);
            continue;
        }
        if (is_inverted && (operand = whole_power(s, operand, -1)).has_failed)
            operand = whole_power(s, other_atom(s, r->tree, child), -1);
        res = sum_times(s, res, operand);
    }
    return res;
}

static sum
read_node(const reader *r, slong index)
{
    const tree_node *const node = r->tree->nodes + index;
    qqbar_struct *copy;
    sum res;

    switch (tree_get_fmpq(node) != NULL ? NODE_NUMBER : node->kind)
    {
        case NODE_NUMBER:
            return sum_of(r->s, number_fmpq(r->s, node->value));
        case NODE_I:
            return sum_of(r->s, number_i(r->s));
        case NODE_PI:
            return sum_atom(r->s, PI_ATOM);
        case NODE_E:
            return eulers_number(r->s);
        case NODE_ROOT:
            qqbar_set(copy = search_new_number(r->s), node->root->value);
            return sum_of(r->s, copy);
        case NODE_SUM:
        case NODE_PRODUCT:
            return read_children(r, node);
        case NODE_POWER:
        case NODE_FUNCTION:
            res = node->kind == NODE_POWER ? read_power(r, node) : read_function(r, node);
            return res.has_failed ? other_atom(r->s, r->tree, index) : res;
        default:
            return FAILED_SUM;
    }
}

static void
read_top(void *data)
{
    reader *const r = data;
    r->value = read_node(r, r->top);
}

sum
sum_read(search *s, const tree_t tree, slong node)
{
    const char *const activity = s->budget->activity;
    reader r = {s, tree, node, FAILED_SUM};

    /* Progress is only reported on the caller's thread. */
    if (tree->nodes[node].height > SHALLOW_HEIGHT)
        s->budget->activity = NULL;
    tree_recurse(tree, node, read_top, &r);
    s->budget->activity = activity;
    return r.value;
}
