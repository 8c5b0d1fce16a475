#include "methods/quadrature.h"

#include <pthread.h>

/* So many values show the size of an integrand, unless it has a narrow peak. That costs only time.
 */
#define SAMPLE_COUNT 7

typedef struct
{
    const quadrature_source *source;
    slong max_points, prec, pieces;
    mag_t least_radius; /* of a piece on which the integrand has no bound */
    landen_ctx_struct *ctx;
    pthread_t caller; /* the only thread that reports */
    _Atomic landen_status status;
    _Atomic int has_met_pole;
} quadrature_run;

/* Arb asks for values at real points, perhaps on several threads; for an enclosure on a real
   interval; and, with order 1, for a bound on a box about one, which must be free of poles. Once
   the run is to stop, an exact 0 makes it finish at once. */
static int
evaluate(acb_ptr res, const acb_t z, void *data, slong order, slong prec)
{
    quadrature_run *const run = data;
    const int is_wide = order > 0 || !acb_is_real(z) || acb_rel_accuracy_bits(z) <= prec / 2;

    acb_zero(res);
    if (run->status != LANDEN_OK || run->has_met_pole)
        return 0;
    run->source->enclose(res, run->source->data, z, is_wide, prec);
    if (order == 0 && !acb_is_finite(res) &&
        mag_cmp(arb_radref(acb_realref(z)), run->least_radius) < 0)
        run->has_met_pole = 1;
    if (is_wide && pthread_equal(pthread_self(), run->caller))
        run->status = ctx_progress("quadrature, piece", ++run->pieces, 0, run->ctx);
    return 0;
}

/* Without a tolerance, Arb bisects until some piece has a sign, and so to every single wave. */
static void
find_tolerance(mag_t res, quadrature_run *run, const acb_t from, const acb_t length)
{
    acb_t z, value;
    mag_t size;

    acb_init(z);
    acb_init(value);
    mag_init(size);
    for (slong k = 1; k <= SAMPLE_COUNT; k++)
    {
        /* No period is likely to fit these points. */
        acb_set_d(z, sqrt(((double) k - 0.3) / SAMPLE_COUNT));
        acb_mul(z, z, length, run->prec);
        acb_add(z, z, from, run->prec);
        run->source->enclose(value, run->source->data, z, 0, run->prec);
        acb_mul(value, value, length, run->prec);
        acb_get_mag_lower(size, value);
        mag_mul_2exp_si(size, size, -run->prec);
        if (acb_is_finite(value))
            mag_max(res, res, size);
    }
    acb_clear(z);
    acb_clear(value);
    mag_clear(size);
}

/* Adds the integral between two real balls, in x or in 1/x. */
static void
add_part(acb_t sum, quadrature_run *run, int is_inverted, const acb_t from, const acb_t to)
{
    acb_calc_integrate_opt_t options;
    acb_t part;
    mag_t tolerance;

    acb_calc_integrate_opt_init(options);
    options->eval_limit = run->max_points;
    options->depth_limit = run->max_points;
    options->use_heap = 1;
    acb_init(part);
    mag_init(tolerance);
    run->source->choose_variable(run->source->data, is_inverted);
    acb_sub(part, to, from, run->prec);
    if (run->source->max_depth > 0)
    {
        acb_get_mag(run->least_radius, part);
        mag_mul_2exp_si(run->least_radius, run->least_radius, -run->source->max_depth);
    }

    /* Only an exact 0 meets this, which the relative goal alone would not accept. */
    mag_set_ui_2exp_si(tolerance, 1, -(WORD(1) << 50));
    if (run->source->may_oscillate)
        find_tolerance(tolerance, run, from, part);
    if (acb_calc_integrate(part, evaluate, run, from, to, run->prec - TUNE_QUADRATURE_GUARD / 2,
                           tolerance, options, run->prec) != ARB_CALC_SUCCESS ||
        run->status != LANDEN_OK || run->has_met_pole)
        acb_indeterminate(part);
    acb_add(sum, sum, part, run->prec);
    acb_clear(part);
    mag_clear(tolerance);
}

/* A source that inverts has the three parts -1, 0 and 1, which meet at -1 and 1. Sets res to the
   end in its part's variable, and returns that part. */
static int
place_end(acb_t res, const quadrature_run *run, const endpoint_t end)
{
    acb_zero(res);
    if (end->infinity != 0)
        return end->infinity;
    endpoint_get_arb(acb_realref(res), end, run->prec);
    if (!run->source->inverts || arf_cmpabs_2exp_si(arb_midref(acb_realref(res)), 0) <= 0)
        return 0;
    arb_inv(acb_realref(res), acb_realref(res), run->prec);
    return arf_sgn(arb_midref(acb_realref(res)));
}

landen_status
quadrature_integrate(acb_t res, const quadrature_source *source, const endpoint_t start,
                     const endpoint_t end, slong max_points, slong prec, landen_ctx_t ctx)
{
    quadrature_run run = {source, max_points, prec + TUNE_QUADRATURE_GUARD, .ctx = ctx,
                          .caller = pthread_self()};
    acb_t from, to, joint;

    mag_init(run.least_radius);
    acb_init(from);
    acb_init(to);
    acb_init(joint);

    const int first = place_end(from, &run, start), last = place_end(to, &run, end);
    const int way = last >= first ? 1 : -1;
    acb_zero(res);
    if (!acb_is_finite(from) || !acb_is_finite(to))
        acb_indeterminate(res);
    for (int part = first; part != last + way && acb_is_finite(res); part += way)
    {
        acb_set_si(joint, 2 * part + way);
        if (part == last)
            acb_set(joint, to);
        if (!acb_is_exact(from) || !acb_equal(from, joint))
            add_part(res, &run, part != 0, from, joint);
        acb_swap(from, joint);
    }
    mag_clear(run.least_radius);
    acb_clear(from);
    acb_clear(to);
    acb_clear(joint);
    return run.status;
}
