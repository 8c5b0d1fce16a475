#include "problem/evaluate.h"

#include "ring/exact.h"
#include "problem/fraction.h"

/* The work stops at the first failure, or at the first node of another kind. */
typedef struct
{
    tree_struct *tree;
    landen_ctx_struct *ctx;
    fmpq_t frequency; /* once it is nonzero, the polynomials are in t = tan(frequency x / 2) */
    int is_rational;
    landen_status status;
    size_t fault;
} evaluator;

static void evaluate(fraction_t res, evaluator *ev, slong index);

static int
goes_on(const evaluator *ev)
{
    return ev->is_rational && ev->status == LANDEN_OK;
}

/* Takes the status of an operation for that node. */
static void
record(evaluator *ev, slong index, landen_status status)
{
    ev->status = status;
    ev->fault = ev->tree->nodes[index].position;
}

/* A constant such as sqrt(4) is still a rational coefficient. */
static void
evaluate_constant(fraction_t res, evaluator *ev, slong index)
{
    fmpq_t value;

    ev->status = constant_validate_node(&ev->fault, ev->tree, index, 1, exact_get_fmpq, ev->ctx);
    if (ev->status != LANDEN_OK)
        return;
    fmpq_init(value);
    ev->is_rational = exact_get_fmpq(value, ev->tree, index, 0);
    fraction_set_fmpq(res, value);
    fmpq_clear(value);
}

/* Operands wait here to be merged with others of their own size, which keeps a long sum or product
   from costing the square of its length. Slot k holds 2^k of them if that bit of count is set. */
typedef struct
{
    fraction_struct *slots;
    slong count, alloc;
    landen_status (*merge)(fraction_t, fraction_t, landen_ctx_t);
} merger;

static landen_status
merger_add(merger *m, fraction_t operand, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;
    slong k = 0;

    for (; (m->count >> k) & 1; k++)
        if (status == LANDEN_OK)
            status = m->merge(operand, m->slots + k, ctx);
    if (k == m->alloc)
    {
        m->slots = flint_realloc(m->slots, (size_t) ++m->alloc * sizeof(fraction_struct));
        fraction_init(m->slots + k);
    }
    fraction_swap(m->slots + k, operand);
    m->count++;
    return status;
}

/* Merges what waits into res, for the node, and releases the merger. */
static void
merger_finish(fraction_t res, merger *m, evaluator *ev, slong index)
{
    for (slong k = 0; k < m->alloc; k++)
    {
        if (goes_on(ev) && ((m->count >> k) & 1))
            record(ev, index, m->merge(res, m->slots + k, ev->ctx));
        fraction_clear(m->slots + k);
    }
    flint_free(m->slots);
}

/* Sets res to the sum, for the node, and releases that. */
static void
polynomial_finish(fraction_t res, fraction_sum *polynomial, evaluator *ev, slong index)
{
    if (goes_on(ev))
        record(ev, index, fraction_sum_get(res, polynomial, ev->ctx));
    fraction_sum_clear(polynomial);
}

static void
evaluate_sum(fraction_t res, evaluator *ev, slong index)
{
    merger fractions = {NULL, 0, 0, fraction_add};
    fraction_sum polynomial = {NULL, 0};

    for (slong child = ev->tree->nodes[index].child; child != NO_NODE && goes_on(ev);
         child = ev->tree->nodes[child].next)
    {
        evaluate(res, ev, child);
        if (!goes_on(ev))
            break;
        if (ev->tree->nodes[child].inverted)
            fmpz_poly_neg(res->f->num, res->f->num);
        /* A negation keeps its shift. */
        if (tree_is_negation(ev->tree, index))
            return;
        if (res->f->den->length == 1)
            fraction_sum_add(&polynomial, res);
        else
            record(ev, child, merger_add(&fractions, res, ev->ctx));
    }
    polynomial_finish(res, &polynomial, ev, index);
    merger_finish(res, &fractions, ev, index);
}

static void
evaluate_product(fraction_t res, evaluator *ev, slong index)
{
    merger factors = {NULL, 0, 0, fraction_mul};

    for (slong child = ev->tree->nodes[index].child; child != NO_NODE && goes_on(ev);
         child = ev->tree->nodes[child].next)
    {
        evaluate(res, ev, child);
        if (goes_on(ev) && ev->tree->nodes[child].inverted)
            record(ev, child, fraction_invert(res, ev->ctx));
        if (goes_on(ev) && ev->tree->nodes[child].next != NO_NODE)
            record(ev, child, merger_add(&factors, res, ev->ctx));
    }
    merger_finish(res, &factors, ev, index);
}

static void
evaluate_power(fraction_t res, evaluator *ev, slong index)
{
    const slong base = ev->tree->nodes[index].child, exponent_node = ev->tree->nodes[base].next;
    fmpq_t exponent;

    ev->is_rational = !ev->tree->nodes[exponent_node].has_variable;
    if (goes_on(ev))
        evaluate(res, ev, exponent_node);
    if (!goes_on(ev))
        return;
    fmpq_init(exponent);
    if (fraction_get_fmpq(exponent, res) && fmpz_is_one(fmpq_denref(exponent)))
    {
        evaluate(res, ev, base);
        if (goes_on(ev))
            record(ev, index, fraction_pow(res, fmpq_numref(exponent), ev->ctx));
    }
    else if (ev->tree->nodes[base].has_variable)
        ev->is_rational = 0;
    else
        evaluate_constant(res, ev, index);
    fmpq_clear(exponent);
}

static void
evaluate_list(fraction_t res, evaluator *ev, slong index)
{
    fraction_sum polynomial = {NULL, 0};
    slong degree = -1;

    for (slong child = ev->tree->nodes[index].child; child != NO_NODE;
         child = ev->tree->nodes[child].next)
    {
        degree++;
        ev->is_rational &= !ev->tree->nodes[child].has_variable;
    }
    ev->is_rational &= degree == 0 || fmpq_is_zero(ev->frequency);
    record(ev, index, fraction_check_size((double) degree, 0, ev->ctx));
    for (slong child = ev->tree->nodes[index].child; child != NO_NODE && goes_on(ev);
         child = ev->tree->nodes[child].next)
    {
        evaluate(res, ev, child);
        res->shift = degree--;
        if (goes_on(ev))
            fraction_sum_add(&polynomial, res);
    }
    polynomial_finish(res, &polynomial, ev, index);
}

/* cos(m g x) + i sin(m g x) = (1 + it)^(2m)/(1 + t^2)^m, where t = tan(g x / 2). */
static landen_status
multiple_angle(fraction_t res, int function, const fmpz_t multiple, landen_ctx_t ctx)
{
    enum
    {
        SINE,
        COSINE,
        UNIT
    };
    static const int above[] = {SINE, COSINE, SINE, COSINE, UNIT, UNIT};
    static const int below[] = {UNIT, UNIT, COSINE, SINE, COSINE, SINE};
    const double degree = fmpz_bits(multiple) > 60 ? 1e18 : 2 * fabs(fmpz_get_d(multiple));
    const landen_status status = fraction_check_size(degree, degree * degree, ctx);
    fmpz_poly_struct parts[3];

    if (status != LANDEN_OK)
        return status;
    const slong m = labs(fmpz_get_si(multiple));
    for (int i = 0; i < 3; i++)
        fmpz_poly_init(parts + i);
    poly_multiple_angle(parts + COSINE, parts + SINE, 2 * m);
    fmpz_poly_reverse(parts + COSINE, parts + COSINE, 2 * m + 1);
    fmpz_poly_reverse(parts + SINE, parts + SINE, 2 * m + 1);
    fmpz_poly_scalar_mul_si(parts + SINE, parts + SINE, fmpz_sgn(multiple));
    fmpz_poly_set_coeff_ui(parts + UNIT, 0, 1);
    fmpz_poly_set_coeff_ui(parts + UNIT, 2, 1);
    safe_fmpz_poly_pow(parts + UNIT, parts + UNIT, (ulong) m);
    fmpz_poly_set(res->f->num, parts + above[function]);
    fmpz_poly_set(res->f->den, parts + below[function]);
    res->shift = 0;
    for (int i = 0; i < 3; i++)
        fmpz_poly_clear(parts + i);
    return rational_check(res->f, ctx);
}

static void
evaluate_function(fraction_t res, evaluator *ev, slong index)
{
    const tree_node *const node = ev->tree->nodes + index;
    fmpq_t multiple;

    if (!node->has_variable)
    {
        evaluate_constant(res, ev, index);
        return;
    }
    ev->is_rational = tree_is_trigonometric(node->detail) && !fmpq_is_zero(ev->frequency);
    if (!ev->is_rational)
        return;
    fmpq_init(multiple);
    fmpq_div(multiple, node->value, ev->frequency);
    record(ev, index, multiple_angle(res, node->detail, fmpq_numref(multiple), ev->ctx));
    fmpq_clear(multiple);
}

static void
evaluate(fraction_t res, evaluator *ev, slong index)
{
    static const fmpq one = {1, 1};
    const tree_node *const node = ev->tree->nodes + index;

    switch (node->kind)
    {
        case NODE_NUMBER:
            fraction_set_fmpq(res, node->value);
            break;
        case NODE_VARIABLE:
            fraction_set_fmpq(res, &one);
            res->shift = 1;
            ev->is_rational = fmpq_is_zero(ev->frequency);
            break;
        case NODE_DIFFERENTIAL:
            fraction_set_fmpq(res, &one);
            break;
        case NODE_SUM:
            evaluate_sum(res, ev, index);
            break;
        case NODE_PRODUCT:
            evaluate_product(res, ev, index);
            break;
        case NODE_POWER:
            evaluate_power(res, ev, index);
            break;
        case NODE_FUNCTION:
            evaluate_function(res, ev, index);
            break;
        case NODE_LIST:
            evaluate_list(res, ev, index);
            break;
        case NODE_ROOT:
            evaluate_constant(res, ev, index);
            break;
        default:
            ev->is_rational = 0;
    }
}

/* Stores in each sin(kx), cos(kx) and so on its k, and finds the greatest common divisor. */
static void
find_frequency(fmpq_t res, evaluator *ev)
{
    fraction_t argument;
    const landen_integrand_struct *const f = argument->f;

    fraction_init(argument);
    for (slong i = 0; i < ev->tree->length && goes_on(ev); i++)
    {
        tree_node *const node = ev->tree->nodes + i;

        if (node->kind != NODE_FUNCTION || !node->has_variable ||
            !tree_is_trigonometric(node->detail))
            continue;
        evaluate(argument, ev, node->child);
        if (!goes_on(ev))
            break;
        fraction_expand(argument);
        ev->is_rational =
            f->num->length == 2 && f->den->length == 1 && fmpz_is_zero(f->num->coeffs);
        if (!ev->is_rational)
            break;
        fmpq_set_fmpz_frac(node->value, f->num->coeffs + 1, f->den->coeffs);
        fmpq_gcd(res, res, node->value);
    }
    fraction_clear(argument);
}

landen_status
evaluate_rational(int *is_rational, landen_integrand_t res, fmpq_t frequency, size_t *fault,
                  tree_t tree, slong root, landen_ctx_t ctx)
{
    evaluator ev = {tree, ctx, {{0, 1}}, .is_rational = !tree->nodes[root].has_symbol};
    fraction_t value;

    fraction_init(value);
    fmpq_zero(frequency);
    find_frequency(frequency, &ev);
    fmpq_set(ev.frequency, frequency);
    if (goes_on(&ev))
        evaluate(value, &ev, root);
    if (goes_on(&ev))
    {
        fraction_expand(value);
        rational_swap(res, value->f);
        if (!fmpq_is_zero(frequency))
            rational_apply_tangent(res, frequency, -1);
    }
    *is_rational = ev.is_rational;
    *fault = ev.fault;
    fraction_clear(value);
    fmpq_clear(ev.frequency);
    return ev.status;
}
