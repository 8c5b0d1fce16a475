#include "methods/written.h"

#include "core/accuracy.h"
#include "methods/quadrature.h"
#include "number/meromorphic.h"
#include "problem/fold.h"
#include "ring/exact.h"

/* Nearer to a pole than this, other methods do better, and they can also tell if it is on the path.
 */
#define MAX_DEPTH 60

/* A constant has these bits more than a try, since a high power or frequency magnifies its error.
 */
#define CONSTANT_GUARD 64

/* Any point does that is no likely pole. */
#define SAMPLE_POINT 0.7310585786300049

typedef struct
{
    meromorphic_t f;
    int is_inverted;
} written_sampler;

static void
choose_variable(void *data, int is_inverted)
{
    ((written_sampler *) data)->is_inverted = is_inverted;
}

static void
enclose(acb_t res, const void *data, const acb_t z, int is_wide, slong prec)
{
    const written_sampler *const c = data;
    acb_t power;

    (void) is_wide;
    if (!c->is_inverted)
    {
        meromorphic_evaluate(res, c->f, z, prec);
        return;
    }
    acb_init(power);
    meromorphic_evaluate_far(res, c->f, z, prec);
    acb_pow_ui(power, z, (ulong) (-2 - c->f->degrees[c->f->root]), prec);
    acb_mul(res, res, power, prec);
    acb_neg(res, res);
    acb_clear(power);
}

static int
has_no_expansion(const problem_struct *p)
{
    return p->deferral == LANDEN_REASON_NOT_RATIONAL || p->deferral == LANDEN_REASON_FIXED_LIMIT ||
           p->deferral == LANDEN_REASON_UNDECIDED;
}

/* About what the methods on the expanded integrand would cost, in products of balls. */
static double
expanded_cost(problem_struct *p, slong prec)
{
    const integrand_struct *const f = p->f;
    const double product_time = fmax(1, pow((double) prec / TUNE_SHORT_PRODUCT_PREC, 1.5));

    if (has_no_expansion(p))
        return TUNE_LAST_RESORT_COST / product_time;
    if (prec > TUNE_SAMPLED_MAX_PREC)
        return 0;
    if (p->deferral != LANDEN_REASON_NONE)
        return TUNE_DEFERRED_COST;

    /* The engine is quick at any degree that was expanded so soon. */
    if (problem_expand(p) != LANDEN_OK || !p->interval->has_segment)
        return 0;

    const double degree = (double) (f->is_rational ? fmpz_poly_degree(f->rational->den)
                                                   : ring_degree(p->ring, f->exact.den, RING_X));
    const double bits =
        (double) (f->is_rational ? rational_bits(f->rational) : ring_bits(f->exact.den));
    return TUNE_RESIDUE_POINTS_PER_POLE * degree * degree * (1 + bits / (double) prec) *
           (f->is_rational ? 1 : TUNE_IRRATIONAL_FACTOR);
}

/* An empty interval asks for no value, and must not hide a division by zero. */
static int
has_some_value(const meromorphic_t f, slong prec)
{
    acb_t z, value;

    acb_init(z);
    acb_init(value);
    acb_set_d(z, SAMPLE_POINT);
    meromorphic_evaluate(value, f, z, prec);

    const int has_value = acb_is_finite(value);
    acb_clear(z);
    acb_clear(value);
    return has_value;
}

/* One try, which leaves the value indeterminate if quadrature does not apply or passes max_cost. */
static landen_status
try_once(acb_t res, int *is_complex, const problem_struct *p, double max_cost, slong prec)
{
    written_sampler c;
    endpoint_t start, end;
    landen_status status = LANDEN_OK;

    endpoint_init(start, interval_infinity(p->interval, 0));
    endpoint_init(end, interval_infinity(p->interval, 1));
    start->constant = p->interval->limits[0];
    end->constant = p->interval->limits[1];

    const int is_sampled = meromorphic_init(c.f, p->tree, p->f->root, prec + CONSTANT_GUARD) &&
                           has_some_value(c.f, prec);
    const quadrature_source source = {choose_variable,
                                      enclose,
                                      &c,
                                      .inverts = start->infinity != 0 || end->infinity != 0,
                                      .may_oscillate = 1,
                                      .max_depth = MAX_DEPTH};
    const double max_points =
        fmin(max_cost / c.f->cost, p->budget->ctx->max_memory / (double) prec);
    acb_indeterminate(res);
    if (is_sampled && (!source.inverts || (c.f->is_rational && c.f->degrees[c.f->root] <= -2)) &&
        max_points > TUNE_QUADRATURE_POINTS_PER_BIT * (double) prec && prec <= QUADRATURE_MAX_PREC)
        status = quadrature_integrate(res, &source, start, end, (slong) max_points, prec,
                                      p->budget->ctx);
    *is_complex = !c.f->is_real;
    if (c.f->is_real && acb_is_finite(res))
        arb_zero(acb_imagref(res));
    meromorphic_clear(c.f);
    endpoint_clear(start);
    endpoint_clear(end);
    return status;
}

/* What the expansion shows of a value with a part that may be 0. */
typedef struct
{
    int is_real, is_imaginary;
    int is_for_engine; /* which follows a cancellation to any depth */
} expansion_facts;

static expansion_facts
ask_expansion(problem_struct *p, int may_be_zero, landen_method method)
{
    expansion_facts res = {0, 0, 0};
    fold_t fold;

    if (has_no_expansion(p) || !problem_try_to_expand(p, TUNE_EXPANDING_SHARE, TUNE_EXPANDING_BITS))
        return res;
    fold_init(fold);
    budget_start_stage(p->budget, TUNE_EXPANDING_SHARE);
    if (may_be_zero && (p->interval->is_empty || fold_cancels(p, p->f)))
        res.is_real = res.is_imaginary = 1;
    else if (!p->f->is_rational)
    {
        const ring_frac f = ring_frac_realise(p->ring, p->f->exact);

        res.is_real = ring_is_real(p->ring, f.num) && ring_is_ok(p->ring);
        res.is_imaginary = ring_is_zero(p->ring, ring_real(p->ring, f.num)) && ring_is_ok(p->ring);
    }
    if (may_be_zero && !(res.is_real && res.is_imaginary) && method == LANDEN_METHOD_AUTO)
        fold_onto_line(fold, p, p->f);
    budget_end_stage(p->budget);
    res.is_for_engine = fold->line != NULL;
    fold_clear(fold);
    return res;
}

static int
may_be_zero_unseen(const arb_t x)
{
    return arb_is_finite(x) && arb_contains_zero(x) && !arb_is_zero(x);
}

static void
judge_parts(accuracy_loop *loop, const acb_t value, accuracy_target target)
{
    accuracy_judge(loop, acb_realref(value), target);
    if (loop->is_done)
        accuracy_judge(loop, acb_imagref(value), target);
}

landen_status
written_integrate(acb_t res, int *is_complex, problem_struct *p, landen_method method, slong prec)
{
    const double max_cost = p->tree != NULL && p->tree->length <= TUNE_SAMPLED_MAX_NODES &&
                                    method_allows(method, LANDEN_METHOD_QUADRATURE)
                                ? expanded_cost(p, prec)
                                : 0;

    acb_indeterminate(res);
    if (max_cost < TUNE_RACE_LEAST_COST)
        return p->budget->status;

    size_t fault;
    expansion_facts facts = {0, 0, 0};
    accuracy_target target = accuracy_make(prec, constant_tree_bits(p->tree));
    accuracy_loop loop = {.base = prec, .guard = 16, .bytes_per_bit = 16};
    loop.status =
        constant_validate_parts(&fault, p->tree, p->f->root, exact_get_fmpq, p->budget->ctx);
    for (int is_first = 1; accuracy_try(&loop, p->budget->ctx); is_first = 0)
    {
        loop.status = try_once(res, is_complex, p, max_cost, loop.prec);
        if (is_first &&
            (may_be_zero_unseen(acb_realref(res)) || may_be_zero_unseen(acb_imagref(res))))
            facts = ask_expansion(p, acb_contains_zero(res), method);
        if (facts.is_for_engine)
            acb_indeterminate(res);
        if (!acb_is_finite(res))
            break;

        /* A part is taken for 0 only far below the integrand's own size. */
        if (is_first && !mag_is_zero(arb_radref(acb_realref(res))))
            target.zero_bits -=
                FLINT_MIN(0, fmpz_get_si(MAG_EXPREF(arb_radref(acb_realref(res)))) + prec);
        if (facts.is_real)
            arb_zero(acb_imagref(res));
        if (facts.is_imaginary)
            arb_zero(acb_realref(res));
        *is_complex &= !facts.is_real || facts.is_imaginary;
        judge_parts(&loop, res, target);
    }
    return loop.status != LANDEN_OK ? loop.status : p->budget->status;
}
