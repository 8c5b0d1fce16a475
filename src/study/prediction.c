#include "study/prediction.h"

#include "core/digits.h"

/* Poles that can merge have done so once order^n passes this times the squared degree. */
#define SETTLED_POWER 8
#define NOTABLE_SURPLUS 0.02

/* The step from which the symmetries stay as they are, or in rare cases repeat. */
static slong
settled_step(const prediction_subject *f, slong order)
{
    return (slong) ceil(log(SETTLED_POWER * pow((double) f->start->f->den->length, 2)) /
                        log((double) order));
}

/* The first step past the table that has a bound, and at which nothing is left to converge. */
static slong
predict_exact_step(prediction_subject *f, const landen_growth_order *table)
{
    slong steps = table->length;
    arb_t gain;

    arb_init(gain);
    for (; steps < settled_step(f, table->order); steps++)
    {
        symmetry_gain(gain, f->poles, table->order, steps);
        if (!arb_is_finite(gain))
            break;
    }
    arb_clear(gain);
    return (slong) fmax((double) steps,
                        ceil(symmetry_log_first_bound(f->poles) / log((double) table->order)));
}

/* Each unit of m^n adds gain digits. The gain may be too small for a double. */
static slong
predict_steps(const landen_growth_order *table, const arb_t gain, prediction_anchor from,
              slong digits)
{
    const double missing = fmax(1, (double) digits - from.bits * DIGITS_PER_BIT);
    arb_t logarithm;

    arb_init(logarithm);
    arb_log(logarithm, gain, 64);

    const double log_more = log(missing) - arf_get_d(arb_midref(logarithm), ARF_RND_NEAR);
    const double steps = ceil((log_more + log1p(from.power * exp(-fmax(log_more, -700)))) /
                              log((double) table->order));
    arb_clear(logarithm);
    return (slong) fmax(steps, (double) table->length);
}

/* The law's constant term is mostly rounding, but a large factor of the integrand stays in it. */
static double
predict_size(const prediction_subject *f, const landen_growth_order *table)
{
    const landen_growth_row *const last = table->rows + table->length - 1;
    const double size = f->height * pow((double) table->order, (double) table->steps_needed);
    const double surplus = (double) last->size - last->predicted;

    return size + (surplus > fmax(2, NOTABLE_SURPLUS * size) ? surplus : 0);
}

/* A step is taken one prime at a time, the largest first. The part of the first size that is above
 * the height does not grow. */
static double
predict_work(const prediction_subject *f, const landen_growth_order *table)
{
    const double steps = (double) table->steps_needed;
    double size = 1, growing = 0, steady = 0;
    n_factor_t primes;

    if (table->steps_needed <= 0)
        return table->steps_needed < 0 ? NAN : 0;
    n_factor_init(&primes);
    n_factor(&primes, (ulong) table->order, 1);
    for (int i = primes.num - 1; i >= 0; i--)
        for (int j = 0; j < primes.exp[i]; j++)
        {
            const double weight = primes.p[i] == 2   ? 1
                                  : primes.p[i] == 3 ? TUNE_CUBIC_COST
                                                     : TUNE_MODULAR_COST;

            size *= (double) primes.p[i];
            growing += weight * size;
            steady += weight;
        }
    return 2 * (double) f->start->f->den->length *
           (growing * f->height * (pow(size, steps) - 1) / (size - 1) +
            steady * steps * fmax(0, (double) table->rows->size - f->height));
}

void
prediction_fill(landen_growth_order *table, landen_growth_details *details, prediction_subject *f,
                prediction_anchor from)
{
    const int converges = table->order > 1 && f->height > 0 && !isnan(from.bits);
    arb_t gain;

    arb_init(gain);
    arb_pos_inf(gain);
    if (converges)
        symmetry_gain(gain, f->poles, table->order,
                      FLINT_MAX(table->length - 1, settled_step(f, table->order)));
    details->digits_per_stored =
        arb_is_finite(gain) ? arf_get_d(arb_midref(gain), ARF_RND_NEAR) / f->height : NAN;
    table->steps_needed = 0;
    while (table->steps_needed < table->length &&
           table->rows[table->steps_needed].digits < f->digits)
        table->steps_needed++;
    if (table->steps_needed < table->length)
        table->size_needed = (double) table->rows[table->steps_needed].size;
    else if (!converges)
        table->steps_needed = -1;
    else
    {
        table->steps_needed = arb_is_finite(gain) ? predict_steps(table, gain, from, f->digits)
                                                  : predict_exact_step(f, table);
        table->size_needed = predict_size(f, table);
    }
    details->work_needed = predict_work(f, table);
    arb_clear(gain);
}
