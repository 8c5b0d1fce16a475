#include "problem/evaluate.h"

#include "ring/exact.h"
#include "problem/fraction.h"

typedef struct
{
    tree_struct *tree;
    const source_struct *source;
    fmpq_t frequency; /* once it is nonzero, the polynomials are in t = tan(frequency x / 2) */
} evaluator;

static const char INSIDE_AND_OUTSIDE[] =
    "not a rational function: the variable is both inside and outside sin, cos or tan";

static landen_status evaluate(fraction_t res, const evaluator *ev, slong index);

/* Gives a place to the failure of an operation. */
static landen_status
locate(landen_status status, const evaluator *ev, slong index)
{
    if (status != LANDEN_OK)
        source_locate(ev->source, ev->tree->nodes[index].position);
    return status;
}

#define REFUSE_NODE(ev, index, ...)                                                                \
    locate(FAIL((ev)->source->ctx, LANDEN_INVALID, __VA_ARGS__), ev, index)

/* A constant such as sqrt(4) is still a rational coefficient. */
static landen_status
evaluate_closed_form(fraction_t res, const evaluator *ev, slong index)
{
    fmpq_t value;
    size_t fault;

    fmpq_init(value);
    const int rational = !ev->tree->nodes[index].has_symbol &&
                         constant_validate_node(&fault, ev->tree, index, 1, exact_is_rational,
                                                ev->source->ctx) == LANDEN_OK &&
                         exact_is_rational(value, ev->tree, index);
    fraction_set_fmpq(res, value);
    fmpq_clear(value);
    return rational ? LANDEN_OK
                    : REFUSE_NODE(ev, index,
                                  "a coefficient is not rational: exact steps need integers, "
                                  "fractions or decimals");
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

/* Merges what waits into res, unless status is a failure, and releases the merger. */
static landen_status
merger_finish(fraction_t res, merger *m, landen_status status, landen_ctx_t ctx)
{
    for (slong k = 0; k < m->alloc; k++)
    {
        if (status == LANDEN_OK && ((m->count >> k) & 1))
            status = m->merge(res, m->slots + k, ctx);
        fraction_clear(m->slots + k);
    }
    flint_free(m->slots);
    return status;
}

static landen_status
evaluate_sum(fraction_t res, const evaluator *ev, slong index)
{
    landen_ctx_struct *const ctx = ev->source->ctx;
    merger fractions = {NULL, 0, 0, fraction_add};
    fraction_sum polynomial = {NULL, 0};
    landen_status status = LANDEN_OK;

    for (slong child = ev->tree->nodes[index].child; child != NO_NODE && status == LANDEN_OK;
         child = ev->tree->nodes[child].next)
    {
        status = evaluate(res, ev, child);
        if (status != LANDEN_OK)
            break;
        if (ev->tree->nodes[child].inverted)
            fmpz_poly_neg(res->f->num, res->f->num);
        /* A negation keeps its shift. */
        if (ev->tree->nodes[ev->tree->nodes[index].child].next == NO_NODE)
            return LANDEN_OK;
        if (res->f->den->length == 1)
            fraction_sum_add(&polynomial, res);
        else
            status = locate(merger_add(&fractions, res, ctx), ev, child);
    }

    const int failed = status != LANDEN_OK;
    const landen_status summed = fraction_sum_finish(res, &polynomial, ctx);
    status = merger_finish(res, &fractions, failed ? status : summed, ctx);
    return failed ? status : locate(status, ev, index);
}

static landen_status
evaluate_product(fraction_t res, const evaluator *ev, slong index)
{
    landen_ctx_struct *const ctx = ev->source->ctx;
    merger factors = {NULL, 0, 0, fraction_mul};
    landen_status status = LANDEN_OK;

    for (slong child = ev->tree->nodes[index].child; child != NO_NODE && status == LANDEN_OK;
         child = ev->tree->nodes[child].next)
    {
        status = evaluate(res, ev, child);
        if (status == LANDEN_OK && ev->tree->nodes[child].inverted)
            status = locate(fraction_invert(res, ctx), ev, child);
        if (status == LANDEN_OK && ev->tree->nodes[child].next != NO_NODE)
            status = locate(merger_add(&factors, res, ctx), ev, child);
    }

    const int failed = status != LANDEN_OK;
    status = merger_finish(res, &factors, status, ctx);
    return failed ? status : locate(status, ev, index);
}

static landen_status
evaluate_power(fraction_t res, const evaluator *ev, slong index)
{
    const slong base = ev->tree->nodes[index].child, exponent_node = ev->tree->nodes[base].next;
    fmpq_t exponent;

    if (ev->tree->nodes[exponent_node].has_variable)
        return REFUSE_NODE(ev, index, "not a rational function: the variable is in an exponent");
    fmpq_init(exponent);
    landen_status status = evaluate(res, ev, exponent_node);
    if (status == LANDEN_OK && fraction_get_fmpq(exponent, res) &&
        fmpz_is_one(fmpq_denref(exponent)))
    {
        status = evaluate(res, ev, base);
        if (status == LANDEN_OK)
            status = locate(fraction_pow(res, fmpq_numref(exponent), ev->source->ctx), ev, index);
    }
    else if (status == LANDEN_OK)
        status =
            ev->tree->nodes[base].has_variable
                ? REFUSE_NODE(ev, index, "not a rational function: the exponent is not an integer")
                : evaluate_closed_form(res, ev, index);
    fmpq_clear(exponent);
    return status;
}

static landen_status
evaluate_list(fraction_t res, const evaluator *ev, slong index)
{
    fraction_sum polynomial = {NULL, 0};
    slong degree = -1;

    for (slong child = ev->tree->nodes[index].child; child != NO_NODE;
         child = ev->tree->nodes[child].next)
        degree++;
    if (degree > 0 && !fmpq_is_zero(ev->frequency))
        return REFUSE_NODE(ev, index, "%s", INSIDE_AND_OUTSIDE);
    landen_status status =
        locate(fraction_check_size((double) degree, 0, ev->source->ctx), ev, index);
    for (slong child = ev->tree->nodes[index].child; child != NO_NODE && status == LANDEN_OK;
         child = ev->tree->nodes[child].next)
    {
        status = ev->tree->nodes[child].has_variable
                     ? REFUSE_NODE(ev, child, "a coefficient must be a number")
                     : evaluate(res, ev, child);
        res->shift = degree--;
        if (status == LANDEN_OK)
            fraction_sum_add(&polynomial, res);
    }
    const landen_status summed = fraction_sum_finish(res, &polynomial, ev->source->ctx);
    return status != LANDEN_OK ? status : locate(summed, ev, index);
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

static landen_status
evaluate_function(fraction_t res, const evaluator *ev, slong index)
{
    const tree_node *const node = ev->tree->nodes + index;
    fmpq_t multiple;

    if (!node->has_variable)
        return evaluate_closed_form(res, ev, index);
    if (!tree_is_trigonometric(node->detail) || fmpq_is_zero(ev->frequency))
        return REFUSE_NODE(
            ev, index,
            "not a rational function of the variable, nor of its sines, cosines and tangents%s",
            node->detail == FUNCTION_ABS ? ": it has an absolute value" : "");
    fmpq_init(multiple);
    fmpq_div(multiple, node->value, ev->frequency);
    const landen_status status =
        multiple_angle(res, node->detail, fmpq_numref(multiple), ev->source->ctx);
    fmpq_clear(multiple);
    return locate(status, ev, index);
}

static landen_status
evaluate(fraction_t res, const evaluator *ev, slong index)
{
    static const fmpq one = {1, 1};
    const tree_node *const node = ev->tree->nodes + index;

    switch (node->kind)
    {
        case NODE_NUMBER:
            fraction_set_fmpq(res, node->value);
            return LANDEN_OK;
        case NODE_VARIABLE:
            if (!fmpq_is_zero(ev->frequency))
                return REFUSE_NODE(ev, index, "%s", INSIDE_AND_OUTSIDE);
            /* fall through */
        case NODE_DIFFERENTIAL:
            fraction_set_fmpq(res, &one);
            res->shift = node->kind == NODE_VARIABLE;
            return LANDEN_OK;
        case NODE_SUM:
            return evaluate_sum(res, ev, index);
        case NODE_PRODUCT:
            return evaluate_product(res, ev, index);
        case NODE_POWER:
            return evaluate_power(res, ev, index);
        case NODE_FUNCTION:
            return evaluate_function(res, ev, index);
        case NODE_LIST:
            return evaluate_list(res, ev, index);
        default:
            return evaluate_closed_form(res, ev, index);
    }
}

/* Stores in each sin(kx), cos(kx) and so on its k, and finds the greatest common divisor. */
static landen_status
find_frequency(fmpq_t res, const evaluator *ev)
{
    landen_status status = LANDEN_OK;
    fraction_t argument;

    fraction_init(argument);
    for (slong i = 0; i < ev->tree->length && status == LANDEN_OK; i++)
    {
        tree_node *const node = ev->tree->nodes + i;

        if (node->kind != NODE_FUNCTION || !node->has_variable ||
            !tree_is_trigonometric(node->detail))
            continue;
        status = evaluate(argument, ev, node->child);
        fraction_expand(argument);
        if (status == LANDEN_INVALID ||
            (status == LANDEN_OK &&
             (argument->f->num->length != 2 || argument->f->den->length != 1 ||
              !fmpz_is_zero(argument->f->num->coeffs))))
            status = REFUSE_NODE(ev, i,
                                 "not a rational function of sin kx and cos kx: the argument must "
                                 "be a rational multiple of the variable");
        if (status != LANDEN_OK)
            break;
        fmpq_set_fmpz_frac(node->value, argument->f->num->coeffs + 1, argument->f->den->coeffs);
        fmpq_gcd(res, res, node->value);
    }
    fraction_clear(argument);
    return status;
}

/* dx = 2 dt/(g (1 + t^2)) */
static void
apply_jacobian(landen_integrand_t f, const fmpq_t frequency)
{
    fmpz_poly_t factor;

    fmpz_poly_init(factor);
    fmpz_poly_set_coeff_fmpz(factor, 0, fmpq_numref(frequency));
    fmpz_poly_set_coeff_fmpz(factor, 2, fmpq_numref(frequency));
    safe_fmpz_poly_mul(f->den, f->den, factor);
    fmpz_poly_scalar_mul_fmpz(f->num, f->num, fmpq_denref(frequency));
    fmpz_poly_scalar_mul_ui(f->num, f->num, 2);
    fmpz_poly_clear(factor);
}

landen_status
evaluate_integrand(landen_problem_t problem, tree_t tree, slong root, const source_t source)
{
    evaluator ev = {tree, source, {{0, 1}}};
    fraction_t value;

    fraction_init(value);
    landen_status status = find_frequency(problem->frequency, &ev);
    fmpq_set(ev.frequency, problem->frequency);
    if (status == LANDEN_OK)
        status = evaluate(value, &ev, root);
    if (status == LANDEN_OK)
    {
        fraction_expand(value);
        rational_swap(problem->integrand, value->f);
        if (!fmpq_is_zero(ev.frequency))
            apply_jacobian(problem->integrand, ev.frequency);
    }
    fraction_clear(value);
    fmpq_clear(ev.frequency);
    return status;
}
