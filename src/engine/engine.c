#include "engine/engine.h"

#include "circle/step.h"

/* Rounding stays this many bits under the error that is already there. */
#define BITS_UNDER_ERROR 6
/* Each step after the first rounding costs a bit, so one that runs on past this never settles. */
#define EXTRA_STEPS 64

void
engine_init(engine_t e)
{
    memset(e, 0, sizeof(engine_struct));
    circle_init(e->N);
    circle_init(e->D);
    mag_init(e->num_error);
    mag_init(e->den_error);
}

void
engine_clear(engine_t e)
{
    circle_clear(e->N);
    circle_clear(e->D);
    mag_clear(e->num_error);
    mag_clear(e->den_error);
}

void
engine_set(engine_t res, const engine_t e)
{
    circle_set(res->N, e->N);
    circle_set(res->D, e->D);
    mag_set(res->num_error, e->num_error);
    mag_set(res->den_error, e->den_error);
    res->exponent = e->exponent;
    res->steps = e->steps;
    res->dropped = e->dropped;
}

static void
start(engine_t e, const fmpz_poly_t num, const fmpz_poly_t den, slong q)
{
    circle_set_fraction(e->N, e->D, num, den, q);
    e->exponent = 2;
    e->steps = 0;
    e->dropped = 0;
}

void
engine_set_integrand(engine_t e, const landen_integrand_t f)
{
    start(e, f->num, f->den, FLINT_MAX(1, f->den->length / 2));
    mag_zero(e->num_error);
    mag_zero(e->den_error);
    e->exponent += circle_remove_twos(e->N) - circle_remove_twos(e->D);
}

/* Writes f as 2^scale (res + a polynomial whose circle form is at most error), and returns the
   scale (Lemma 11). */
static slong
round_balls(fmpz_poly_t res, mag_t error, const arb_poly_t f, slong q, slong prec)
{
    const slong scale = poly_round_balls(res, f, prec);

    poly_distance(error, f, scale, res);
    mag_mul_2exp_si(error, error, 2 * q);
    return scale;
}

void
engine_set_balls(engine_t e, const arb_poly_t num, const arb_poly_t den, slong q, slong prec)
{
    landen_integrand_t f;

    landen_integrand_init(f);
    const slong scale = round_balls(f->num, e->num_error, num, q - 1, prec) -
                        round_balls(f->den, e->den_error, den, q, prec);
    start(e, f->num, f->den, q);
    e->exponent += scale;
    landen_integrand_clear(f);
}

/* How many low bits can go if each one dropped may cost an error of unit. */
static slong
bits_under(const mag_t error, const mag_t unit)
{
    if (mag_is_zero(error))
        return 0;
    return FLINT_MAX(0, fmpz_get_si(MAG_EXPREF(error)) - fmpz_get_si(MAG_EXPREF(unit)) -
                            BITS_UNDER_ERROR);
}

static void
note_cut(mag_t error, slong cut, const mag_t unit)
{
    if (cut == 0)
        return;
    mag_mul_2exp_si(error, error, -cut);
    mag_add(error, error, unit);
}

static void
note_scale(engine_t e, step_cuts cuts)
{
    e->exponent += cuts.num - cuts.den;
    e->dropped += ldexp((double) cuts.den, (int) -FLINT_MIN(e->steps, 2000));
}

/* Lemma 3. Returns the bits dropped. */
static slong
round_form(circle_t a, mag_t error, slong prec)
{
    const slong excess = circle_bits(a) - prec;
    mag_t unit;

    mag_init(unit);
    mag_set_ui(unit, (ulong) (3 * circle_degree(a) + 1));
    const slong useless = bits_under(error, unit), cut = FLINT_MAX(excess, useless);
    if (cut > 0)
        circle_shift_down(a, a, cut);
    note_cut(error, cut, unit);
    mag_clear(unit);
    return cut;
}

void
engine_round(engine_t e, slong prec)
{
    note_scale(
        e, (step_cuts){round_form(e->N, e->num_error, prec), round_form(e->D, e->den_error, prec)});
}

/* Lemma 2. */
static void
propagate_errors(engine_t e)
{
    mag_t num_norm, den_norm, widened;

    mag_init(num_norm);
    mag_init(den_norm);
    mag_init(widened);
    circle_norm(num_norm, e->N);
    circle_norm(den_norm, e->D);
    mag_add(widened, den_norm, e->den_error);
    mag_mul(e->num_error, e->num_error, widened);
    mag_addmul(e->num_error, num_norm, e->den_error);
    mag_add(widened, widened, den_norm);
    mag_mul(e->den_error, e->den_error, widened);
    mag_clear(num_norm);
    mag_clear(den_norm);
    mag_clear(widened);
}

/* How many low bits of a D can go: those under its error, and those that the rounding to prec would
   drop even if the product lost 4 bits a degree to cancellation. */
static slong
step_cut(const circle_t a, const circle_t D, const mag_t error, const mag_t unit, slong prec)
{
    const slong useless = bits_under(error, unit);
    const slong excess = circle_bits(a) + circle_bits(D) - 4 * circle_degree(D) - FLINT_BITS - prec;

    return FLINT_MAX(useless, excess);
}

void
engine_step(engine_t e, slong prec)
{
    mag_t unit;

    mag_init(unit);
    step_cut_error(unit, e->N, e->D);
    propagate_errors(e);
    const step_cuts cuts = {step_cut(e->N, e->D, e->num_error, unit, prec),
                            step_cut(e->D, e->D, e->den_error, unit, prec)};
    step_graeffe(e->N, e->D, cuts);
    e->steps++;
    note_cut(e->num_error, cuts.num, unit);
    note_cut(e->den_error, cuts.den, unit);
    note_scale(e, cuts);
    engine_round(e, prec);
    mag_clear(unit);
}

/* Once the error passes the mean of D, no later step can exclude a zero. */
static int
is_lost(const engine_t e)
{
    mag_t mean;

    mag_init(mean);
    mag_set_fmpz(mean, poly_coeff(e->D->re, 0));
    const int lost = circle_is_zero(e->D) || mag_cmp(e->den_error, mean) > 0;
    mag_clear(mean);
    return lost;
}

/* If more steps are needed although the poles are excluded, sets rough to a short enclosure. */
static int
is_finished(arb_t rough, const engine_t e, slong goal)
{
    mag_t truncation, noise, wanted;

    mag_init(truncation);
    mag_init(noise);
    mag_init(wanted);
    int finished = engine_radii(truncation, noise, e);
    if (finished && mag_cmp(truncation, noise) > 0)
    {
        engine_centre(rough, e, MAG_BITS);
        arb_get_mag_lower(wanted, rough);
        mag_mul_2exp_si(wanted, wanted, -goal - 2);
        finished = mag_cmp(truncation, wanted) <= 0;
        arb_add_error_mag(rough, truncation);
        arb_add_error_mag(rough, noise);
    }
    mag_clear(truncation);
    mag_clear(noise);
    mag_clear(wanted);
    return finished;
}

landen_status
engine_run(arb_t res, engine_t e, slong goal, slong prec, parallel_task *beside, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;
    arb_t earlier;

    arb_init(earlier);
    arb_indeterminate(earlier);
    engine_round(e, prec);
    while (status == LANDEN_OK && e->steps < prec + EXTRA_STEPS && !is_lost(e) &&
           !is_finished(earlier, e, goal))
    {
        if (beside != NULL)
            parallel_poll(beside);
        status = ctx_progress("Landen step", e->steps + 1, 0, ctx);
        if (status == LANDEN_OK)
            engine_step(e, prec);
    }
    /* The centre's two terms may cancel, by as many bits as is_finished can miss. */
    engine_enclose(res, e, goal + 2 * (slong) MAG_BITS);
    /* The errors of wide balls can grow faster than a step gains. */
    if (mag_cmp(arb_radref(earlier), arb_radref(res)) < 0)
        arb_swap(res, earlier);
    arb_clear(earlier);
    return status;
}

double
engine_bytes_per_bit(slong degree)
{
    return 2.0 * (double) (degree + 2);
}
