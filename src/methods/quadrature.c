#include "methods/quadrature.h"

#include <pthread.h>

#include "core/digits.h"

/* The bounds on discs need only a few bits. A disc of radius 2^-k gets 4k more, for what the
   polynomial cancels near a pole. */
#define MODEL_PREC 128

void
quadrature_model_init(quadrature_model *model, const fmpz_poly_t f)
{
    for (slong j = 0; j <= QUADRATURE_ORDER; j++)
    {
        fmpz_poly_init(model->terms + j);
        if (j == 0)
            fmpz_poly_set(model->terms, f);
        else
        {
            fmpz_poly_derivative(model->terms + j, model->terms + j - 1);
            fmpz_poly_scalar_divexact_si(model->terms + j, model->terms + j, j);
        }
    }
}

void
quadrature_model_clear(quadrature_model *model)
{
    for (slong j = 0; j <= QUADRATURE_ORDER; j++)
        fmpz_poly_clear(model->terms + j);
}

/* f at x, with every coefficient made positive. */
static void
majorant(mag_t res, const fmpz_poly_t f, const mag_t x)
{
    mag_t term;

    mag_init(term);
    mag_zero(res);
    for (slong k = f->length - 1; k >= 0; k--)
    {
        mag_set_fmpz(term, f->coeffs + k);
        mag_addmul(term, res, x);
        mag_swap(term, res);
    }
    mag_clear(term);
}

/* Terms are added until the bound on the rest is small beside them. */
void
quadrature_model_enclose(arb_t res, const quadrature_model *model, const arf_t centre,
                         const mag_t radius, slong prec)
{
    mag_t reach, power, rest, size;
    arb_t x, term;

    mag_init(reach);
    mag_init(power);
    mag_init(rest);
    mag_init(size);
    arb_init(x);
    arb_init(term);
    arb_set_arf(x, centre);
    arf_get_mag(reach, centre);
    mag_add(reach, reach, radius);
    mag_one(power);
    arb_fmpz_poly_evaluate_arb_rectangular(res, model->terms, x, prec);
    for (slong j = 1;; j++)
    {
        mag_mul(power, power, radius);
        if ((j & (j - 1)) == 0)
        {
            majorant(rest, model->terms + j, reach);
            mag_mul(rest, rest, power);
            arb_get_mag(size, res);
            mag_mul_2exp_si(size, size, -3);
            if (j == QUADRATURE_ORDER || mag_cmp(rest, size) <= 0)
                break;
        }
        arb_fmpz_poly_evaluate_arb_rectangular(term, model->terms + j, x, prec);
        arb_get_mag(size, term);
        mag_addmul(arb_radref(res), size, power);
    }
    arb_add_error_mag(res, rest);
    mag_clear(reach);
    mag_clear(power);
    mag_clear(rest);
    mag_clear(size);
    arb_clear(x);
    arb_clear(term);
}

typedef struct
{
    quadrature_model num, den;
    slong pieces;
    landen_ctx_struct *ctx;
    pthread_t caller; /* the only thread that reports */
    _Atomic landen_status status;
} sampler;

/* Each value on the disc about z, as a bound on its size unless z is real. */
static void
enclose_on_disc(acb_t res, const sampler *c, const acb_t z, slong prec)
{
    const arf_struct *const centre = arb_midref(acb_realref(z));
    arb_struct *const above = acb_realref(res);
    arb_t below;
    mag_t radius, least;

    arb_init(below);
    mag_init(radius);
    mag_init(least);
    arb_get_mag(radius, acb_imagref(z));
    mag_hypot(radius, radius, arb_radref(acb_realref(z)));
    prec = MODEL_PREC + (slong) fmax(0, fmin((double) prec, -4 * digits_log2(radius)));
    quadrature_model_enclose(below, &c->den, centre, radius, prec);
    if (arb_contains_zero(below))
        acb_indeterminate(res);
    else
    {
        quadrature_model_enclose(above, &c->num, centre, radius, prec);
        if (acb_is_real(z))
            arb_div(above, above, below, prec);
        else
        {
            arb_get_mag(radius, above);
            arb_get_mag_lower(least, below);
            mag_div(radius, radius, least);
            acb_zero(res);
            acb_add_error_mag(res, radius);
        }
    }
    arb_clear(below);
    mag_clear(radius);
    mag_clear(least);
}

/* Arb asks for values at real points, perhaps on several threads; for an enclosure on a real
   interval; and, with order 1, for a bound on a box about one, which must be free of poles. After
   a cancel, an exact 0 makes it finish at once. */
static int
evaluate(acb_ptr res, const acb_t z, void *data, slong order, slong prec)
{
    const arb_struct *const x = acb_realref(z);
    sampler *const c = data;
    arb_t below;

    acb_zero(res);
    if (c->status != LANDEN_OK)
        return 0;
    if (order > 0 || !acb_is_real(z) || arb_rel_accuracy_bits(x) <= prec / 2)
    {
        enclose_on_disc(res, c, z, prec);
        if (pthread_equal(pthread_self(), c->caller))
            c->status = ctx_progress("quadrature, piece", ++c->pieces, 0, c->ctx);
        return 0;
    }
    arb_init(below);
    arb_fmpz_poly_evaluate_arb_rectangular(acb_realref(res), c->num.terms, x, prec);
    arb_fmpz_poly_evaluate_arb_rectangular(below, c->den.terms, x, prec);
    arb_div(acb_realref(res), acb_realref(res), below, prec);
    arb_clear(below);
    return 0;
}

static void
sampler_init(sampler *c, const landen_integrand_t f, int is_inverted, landen_ctx_t ctx)
{
    const slong length = FLINT_MAX(f->den->length, f->num->length + 2);
    landen_integrand_t g;

    landen_integrand_init(g);
    landen_integrand_set(g, f);
    if (is_inverted)
    {
        /* With x = 1/t, dx is -dt/t^2. */
        fmpz_poly_reverse(g->num, f->num, length - 2);
        fmpz_poly_reverse(g->den, f->den, length);
        fmpz_poly_neg(g->num, g->num);
    }
    *c = (sampler){.ctx = ctx, .caller = pthread_self()};
    quadrature_model_init(&c->num, g->num);
    quadrature_model_init(&c->den, g->den);
    landen_integrand_clear(g);
}

/* Adds the integral between two real balls, in x or in 1/x. */
static landen_status
add_part(arb_t sum, const landen_integrand_t f, int is_inverted, const acb_t from, const acb_t to,
         slong max_points, slong prec, landen_ctx_t ctx)
{
    acb_calc_integrate_opt_t options;
    acb_t part;
    mag_t tolerance;
    sampler c;

    acb_calc_integrate_opt_init(options);
    options->eval_limit = max_points;
    options->depth_limit = max_points;
    options->use_heap = 1;
    acb_init(part);
    mag_init(tolerance);
    /* Only an exact 0 meets this, which the relative goal alone would not accept. */
    mag_set_ui_2exp_si(tolerance, 1, -(WORD(1) << 50));
    sampler_init(&c, f, is_inverted, ctx);
    if (acb_calc_integrate(part, evaluate, &c, from, to, prec - TUNE_QUADRATURE_GUARD / 2,
                           tolerance, options, prec) != ARB_CALC_SUCCESS ||
        c.status != LANDEN_OK)
        acb_indeterminate(part);
    arb_add(sum, sum, acb_realref(part), prec);
    quadrature_model_clear(&c.num);
    quadrature_model_clear(&c.den);
    acb_clear(part);
    mag_clear(tolerance);
    return c.status;
}

/* The line has the three parts -1, 0 and 1, which meet at -1 and 1. Sets res to the end in its
   part's variable, and returns that part. */
static int
place_end(acb_t res, const endpoint_t end, slong prec)
{
    acb_zero(res);
    if (end->infinity != 0)
        return end->infinity;
    endpoint_get_arb(acb_realref(res), end, prec);
    if (arf_cmpabs_2exp_si(arb_midref(acb_realref(res)), 0) <= 0)
        return 0;
    arb_inv(acb_realref(res), acb_realref(res), prec);
    return arf_sgn(arb_midref(acb_realref(res)));
}

double
quadrature_bytes(const landen_integrand_t f, slong max_points, slong prec)
{
    const double model_bits =
        (double) rational_bits(f) + 16.0 * QUADRATURE_ORDER + TUNE_COEFFICIENT_OVERHEAD_BITS;

    return (QUADRATURE_ORDER * (double) (f->num->length + f->den->length) * model_bits +
            (double) (prec + 4 * max_points) * (double) prec) /
           8;
}

landen_status
quadrature_integral(arb_t res, const landen_integrand_t f, const endpoint_t start,
                    const endpoint_t end, slong max_points, slong prec, landen_ctx_t ctx)
{
    landen_status status =
        ctx_check_memory(quadrature_bytes(f, max_points, prec), "quadrature", ctx);
    acb_t from, to, joint;

    acb_init(from);
    acb_init(to);
    acb_init(joint);
    prec += TUNE_QUADRATURE_GUARD;
    const int first = place_end(from, start, prec), last = place_end(to, end, prec);
    const int way = last >= first ? 1 : -1;
    arb_zero(res);
    if (!acb_is_finite(from) || !acb_is_finite(to))
        arb_indeterminate(res);
    for (int part = first; part != last + way && status == LANDEN_OK && arb_is_finite(res);
         part += way)
    {
        acb_set_si(joint, 2 * part + way);
        if (part == last)
            acb_set(joint, to);
        if (!acb_is_exact(from) || !acb_equal(from, joint))
            status = add_part(res, f, part != 0, from, joint, max_points, prec, ctx);
        acb_swap(from, joint);
    }
    acb_clear(from);
    acb_clear(to);
    acb_clear(joint);
    return status;
}
