/* Measured sizes and certified digits, beside what the growth law predicts. */
#include "engine/engine.h"
#include "engine/line.h"
#include "core/digits.h"
#include "landen/decimal.h"
#include "study/prediction.h"
#include "study/study.h"
#include "transform/estimate.h"

#define MOST_CHOSEN_STEPS 30
#define STEPS_WITHOUT_GROWTH 3
/* A bound wanders by a bit or two about its trend, which would swamp a smaller gain. */
#define LEAST_OBSERVED_GAIN 5
/* The last two accuracies alone estimate the order too, and must not differ by this factor. */
#define MOST_DISAGREEMENT 1.5

/* The released structures have no room, so the details stand just before the orders. */
typedef struct
{
    landen_growth_details *details;
    landen_growth_order orders[];
} study_block;

static study_block *
block_of(const landen_growth_t study)
{
    return (study_block *) ((char *) study->orders - offsetof(study_block, orders));
}

const landen_growth_details *
landen_growth_get_details(const landen_growth_t study, slong index)
{
    return index >= 0 && index < study->count ? block_of(study)->details + index : NULL;
}

void
landen_growth_init(landen_growth_t res)
{
    arb_init(res->height);
    arb_init(res->rate);
    arb_init(res->yield);
    res->count = 0;
    res->orders = NULL;
}

void
landen_growth_clear(landen_growth_t res)
{
    arb_clear(res->height);
    arb_clear(res->rate);
    arb_clear(res->yield);
    if (res->orders == NULL)
        return;
    for (slong i = 0; i < res->count; i++)
    {
        flint_free(res->orders[i].rows);
        flint_free((slong *) block_of(res)->details[i].cancelled_sizes);
    }
    flint_free(block_of(res)->details);
    flint_free(block_of(res));
}

/* By a model of the cost, not by the clock, so that the output is the same on every machine. */
static slong
choose_steps(slong order, double height, slong length)
{
    const slong odd_part = order / (order & -order);
    const double weight = (odd_part == 1 ? 1 : odd_part == 3 ? 2 : 4) + (double) length / 100;
    const double first_bits = 2 * (double) length * height / DIGITS_PER_BIT;

    if (order == 1 || height == 0)
        return STEPS_WITHOUT_GROWTH;
    return (slong) fmax(
        1, fmin(MOST_CHOSEN_STEPS,
                log(TUNE_STEP_BITS_PER_SECOND / weight / first_bits) / log((double) order)));
}

/* Fills the row's digits, and returns -log2 of the bound's relative radius, or 0. *log_radius is
   log2 of its absolute radius, or NaN. */
static double
measure_bound(landen_growth_row *row, double *log_radius, const landen_integrand_t f,
              slong digits_asked)
{
    mag_t radius, least;
    arb_t centre;
    engine_t e;
    double bits = 0;

    mag_init(radius);
    mag_init(least);
    arb_init(centre);
    engine_init(e);
    engine_set_integrand(e, f);
    const int bounded = engine_radii(radius, least, e);
    row->is_exact = fmpz_poly_is_zero(f->num) || (bounded && mag_is_zero(radius));
    row->digits = row->is_exact ? digits_asked : -1;
    *log_radius = bounded && !row->is_exact ? digits_log2(radius) : NAN;
    if (bounded && !row->is_exact)
    {
        engine_centre(centre, e, 128);
        arb_get_mag_lower(least, centre);
        mag_div(radius, radius, least);
        row->digits = digits_below(radius);
        bits = mag_cmp_2exp_si(radius, 0) < 0 ? -digits_log2(radius) : 0;
    }
    mag_clear(radius);
    mag_clear(least);
    arb_clear(centre);
    engine_clear(e);
    return bits;
}

/* From the last three accuracies, whose differences lose the constant factor of the error. */
static double
observed_order(const double bits[3])
{
    if (bits[0] <= 0 || bits[1] - bits[0] < LEAST_OBSERVED_GAIN || bits[2] <= bits[1])
        return 0;
    const double order = (bits[2] - bits[1]) / (bits[1] - bits[0]), plain = bits[2] / bits[1];
    return fmax(order, plain) < MOST_DISAGREEMENT * fmin(order, plain) ? order : 0;
}

/* Sets *log_value to log2 |integral/pi|, or to NaN if that is not told from 0. Before any bound,
   the error is about as large as N/d_0, which may be far above the integral. */
static landen_status
measure_integral(double *log_value, prediction_anchor *start, const landen_integrand_t f,
                 landen_ctx_t ctx)
{
    slong steps;
    arb_t value;
    pole_t pole;
    engine_t e;
    mag_t size;

    arb_init(value);
    pole_init(pole);
    engine_init(e);
    mag_init(size);
    const landen_status status =
        line_integral(value, &steps, pole, f, accuracy_make(16, rational_bits(f)), ctx);
    *log_value = NAN;
    *start = (prediction_anchor){0, NAN};
    if (status == LANDEN_OK && !arb_contains_zero(value))
    {
        arb_get_mag(size, value);
        *log_value = digits_log2(size) - log2(M_PI);
        engine_set_integrand(e, f);
        circle_norm(size, e->N);
        start->bits = fmin(0, *log_value - digits_log2(size) - (double) e->exponent +
                                  (double) fmpz_bits(poly_coeff(e->D->re, 0)));
    }
    arb_clear(value);
    pole_clear(pole);
    engine_clear(e);
    mag_clear(size);
    return status;
}

/* The iterates in lowest terms. They take steps of their own once a common factor has shown. */
typedef struct
{
    stepper_t s;
    int has_parted;
} cancelling;

static landen_status
follow(slong *size, cancelling *c, const stepper_t plain, slong order, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;

    if (c->has_parted && !c->s->is_fixed)
        status = stepper_step(c->s, order, ctx);
    else if (!c->has_parted)
    {
        landen_integrand_t reduced;

        landen_integrand_init(reduced);
        rational_reduce(reduced, plain->f);
        c->has_parted = reduced->den->length < plain->f->den->length;
        if (c->has_parted)
            status = stepper_init(c->s, reduced, order, 0, 0, ctx);
        landen_integrand_clear(reduced);
    }
    *size = c->has_parted ? study_size(c->s->f) : *size;
    return status;
}

static landen_status
measure_order(landen_growth_order *table, landen_growth_details *details, prediction_subject *f,
              slong steps, landen_ctx_t ctx)
{
    double bits[3] = {0, 0, 0}, log_radius;
    cancelling lowest = {.has_parted = 0};
    prediction_anchor last = f->first;
    slong *sizes = NULL;
    stepper_t s;

    stepper_init_set(s, f->start);
    s->flags = LANDEN_NO_CANCEL;
    landen_status status =
        estimate_check_ahead(s, table->order, steps, TUNE_STEP_BYTES_PER_BIT, ctx);
    if (status == LANDEN_OK)
    {
        table->rows = flint_malloc((size_t) (steps + 1) * sizeof(landen_growth_row));
        details->cancelled_sizes = sizes = flint_malloc((size_t) (steps + 1) * sizeof(slong));
    }
    for (slong n = 0; n <= steps && status == LANDEN_OK; n++)
    {
        landen_growth_row *const row = table->rows + table->length++;

        status = ctx_progress("iterate", n, steps, ctx);
        if (status == LANDEN_OK && n > 0 && !s->is_fixed)
            status = stepper_step(s, table->order, ctx);
        if (status != LANDEN_OK)
            break;
        sizes[n] = row->size = study_size(s->f);
        if (n > 0)
            status = follow(sizes + n, &lowest, s, table->order, ctx);
        row->predicted = f->height == 0 ? 0 : f->height * pow((double) table->order, (double) n);
        bits[0] = bits[1];
        bits[1] = bits[2];
        bits[2] = measure_bound(row, &log_radius, s->f, f->digits);
        if (!isnan(log_radius) && f->log_value - log_radius > last.bits)
            last = (prediction_anchor){pow((double) table->order, (double) n),
                                       f->log_value - log_radius};
    }
    table->observed_order = observed_order(bits);
    if (status == LANDEN_OK)
        prediction_fill(table, details, f, last);
    if (lowest.has_parted)
        stepper_clear(lowest.s);
    stepper_clear(s);
    return status;
}

static landen_status
measure_orders(landen_growth_t res, prediction_subject *f, const slong *orders, slong count,
               slong steps, landen_ctx_t ctx)
{
    study_block *const block =
        flint_calloc(1, sizeof(study_block) + (size_t) (count + 1) * sizeof(landen_growth_order));

    block->details = flint_calloc((size_t) count + 1, sizeof(landen_growth_details));
    res->orders = block->orders;
    if (count == 0)
        return LANDEN_OK;
    f->height = arf_get_d(arb_midref(res->height), ARF_RND_NEAR);

    landen_status status = measure_integral(&f->log_value, &f->first, f->start->f, ctx);
    for (slong i = 0; i < count && status == LANDEN_OK; i++)
    {
        res->orders[res->count++].order = orders[i];
        status = measure_order(
            res->orders + i, block->details + i, f,
            steps == -1 ? choose_steps(orders[i], f->height, f->start->f->den->length) : steps,
            ctx);
    }
    return status;
}

landen_status
landen_growth(landen_growth_t res, const landen_integrand_t f, const slong *orders, slong count,
              slong steps, slong digits, landen_ctx_t ctx)
{
    const slong prec = landen_digits_to_prec(digits);
    prediction_subject given = {.digits = digits};
    stepper_struct *const start = given.start;

    landen_growth_clear(res);
    landen_growth_init(res);
    landen_status status = stepper_init(start, f, 1, steps == -1 ? 0 : steps, 0, ctx);
    if (status == LANDEN_OK)
        status = ctx_check_range(digits, 1, LANDEN_MAX_DIGITS, "number of digits", ctx);
    if (status == LANDEN_OK)
        status = ctx_check_range(count, 0, LANDEN_MAX_STEPS, "number of orders", ctx);
    if (status == LANDEN_OK && count > 0)
        status = ctx_check_given(orders, "list of orders", ctx);
    for (slong i = 0; i < count && status == LANDEN_OK; i++)
    {
        status = ctx_check_range(orders[i], 1, LANDEN_MAX_ORDER, "order", ctx);
        /* Root finding may be long, and a refusal should not wait for it. */
        if (status == LANDEN_OK)
            status = estimate_check(start, 0, orders[i], steps == -1 ? 1 : steps,
                                    TUNE_STEP_BYTES_PER_BIT, ctx);
    }
    if (status == LANDEN_OK)
    {
        status = symmetry_init(given.poles, start->f, ctx);
        if (status == LANDEN_OK)
            status =
                study_law(res, start->f->den, given.poles->factors, given.poles->roots, prec, ctx);
        if (status == LANDEN_OK)
            status = measure_orders(res, &given, orders, count, steps, ctx);
        symmetry_clear(given.poles);
    }
    stepper_clear(start);
    return ctx_finish(status, ctx);
}
