/* Measured sizes and certified digits, beside what the growth law predicts. */
#include "engine/engine.h"
#include "engine/line.h"
#include "core/digits.h"
#include "landen/decimal.h"
#include "study/study.h"
#include "transform/estimate.h"

#define MOST_CHOSEN_STEPS 30
#define STEPS_WITHOUT_GROWTH 3
/* The bound's radius falls like the cube of the paper's error. */
#define BOUND_POWER 3
/* A bound wanders by a bit or two about its trend, which would swamp a smaller gain. */
#define LEAST_OBSERVED_GAIN 5
/* The last two accuracies alone estimate the order too, and must not differ by this factor. */
#define MOST_DISAGREEMENT 1.5

/* What a prediction starts from: at this m^n, the bound has this many bits of the integral. */
typedef struct
{
    double power, bits;
} anchor;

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
    for (slong i = 0; i < res->count; i++)
        flint_free(res->orders[i].rows);
    flint_free(res->orders);
}

static double
to_double(const arb_t x)
{
    return arf_get_d(arb_midref(x), ARF_RND_NEAR);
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
measure_integral(double *log_value, anchor *start, const landen_integrand_t f, landen_ctx_t ctx)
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
        line_integral(value, &steps, pole, f, accuracy_make(16, integrand_bits(f)), ctx);
    *log_value = NAN;
    *start = (anchor){0, NAN};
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

static void
find_steps_needed(landen_growth_order *table, const landen_growth_t law, anchor from, slong digits)
{
    const double log_order = log((double) table->order);
    arb_t needed;

    for (table->steps_needed = 0; table->steps_needed < table->length; table->steps_needed++)
        if (table->rows[table->steps_needed].digits >= digits)
        {
            table->size_needed = (double) table->rows[table->steps_needed].size;
            return;
        }
    table->steps_needed = -1;
    table->size_needed = 0;
    if (table->order == 1 || !arb_is_finite(law->yield) || isnan(from.bits))
        return;

    /* Each unit of m^n adds BOUND_POWER yield h digits. */
    const double missing = fmax(1, (double) digits - from.bits * DIGITS_PER_BIT);
    arb_init(needed);
    arb_mul(needed, law->yield, law->height, 64);
    arb_log(needed, needed, 64);
    const double log_more = log(missing / BOUND_POWER) - to_double(needed);
    const double steps =
        ceil((log_more + log1p(from.power * exp(-fmax(log_more, -700)))) / log_order);
    table->steps_needed = (slong) fmax(steps, (double) table->length);
    table->size_needed = to_double(law->height) * exp((double) table->steps_needed * log_order);
    arb_clear(needed);
}

static landen_status
measure_order(landen_growth_order *table, anchor *last, const stepper_t start, double height,
              double log_value, slong steps, slong digits, landen_ctx_t ctx)
{
    double bits[3] = {0, 0, 0}, log_radius;
    stepper_t s;

    stepper_init_set(s, start);
    s->flags = LANDEN_NO_CANCEL;
    landen_status status =
        estimate_check_ahead(s, table->order, steps, TUNE_STEP_BYTES_PER_BIT, ctx);
    if (status == LANDEN_OK)
        table->rows = flint_malloc((size_t) (steps + 1) * sizeof(landen_growth_row));
    for (slong n = 0; n <= steps && status == LANDEN_OK; n++)
    {
        landen_growth_row *const row = table->rows + table->length++;

        status = ctx_progress("iterate", n, steps, ctx);
        if (status == LANDEN_OK && n > 0 && !s->is_fixed)
            status = stepper_step(s, table->order, ctx);
        if (status != LANDEN_OK)
            break;
        row->size = study_size(s->f);
        row->predicted = height == 0 ? 0 : height * pow((double) table->order, (double) n);
        bits[0] = bits[1];
        bits[1] = bits[2];
        bits[2] = measure_bound(row, &log_radius, s->f, digits);
        if (!isnan(log_radius) && log_value - log_radius > last->bits)
            *last = (anchor){pow((double) table->order, (double) n), log_value - log_radius};
    }
    table->observed_order = observed_order(bits);
    stepper_clear(s);
    return status;
}

landen_status
landen_growth(landen_growth_t res, const landen_integrand_t f, const slong *orders, slong count,
              slong steps, slong digits, landen_ctx_t ctx)
{
    const slong prec = landen_digits_to_prec(digits);
    double log_value = NAN;
    anchor first = {0, NAN};
    stepper_t start;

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
        status = study_law(res, start->f->den, prec, ctx);
    if (status == LANDEN_OK && count > 0)
        status = measure_integral(&log_value, &first, start->f, ctx);
    if (status == LANDEN_OK)
        res->orders = flint_calloc((size_t) count + 1, sizeof(landen_growth_order));
    for (slong i = 0; i < count && status == LANDEN_OK; i++)
    {
        landen_growth_order *const table = res->orders + res->count++;
        const double height = to_double(res->height);

        anchor last = first;

        table->order = orders[i];
        status = measure_order(table, &last, start, height, log_value,
                               steps == -1 ? choose_steps(orders[i], height, start->f->den->length)
                                           : steps,
                               digits, ctx);
        if (status == LANDEN_OK)
            find_steps_needed(table, res, last, digits);
    }
    stepper_clear(start);
    return status;
}
