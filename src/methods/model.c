#include "methods/model.h"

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
    const landen_integrand_struct *f;
    int has_models;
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

static void
enclose(acb_t res, const void *data, const acb_t z, int is_wide, slong prec)
{
    const sampler *const c = data;
    arb_t below;

    acb_zero(res);
    if (is_wide)
    {
        enclose_on_disc(res, c, z, prec);
        return;
    }
    arb_init(below);
    arb_fmpz_poly_evaluate_arb_rectangular(acb_realref(res), c->num.terms, acb_realref(z), prec);
    arb_fmpz_poly_evaluate_arb_rectangular(below, c->den.terms, acb_realref(z), prec);
    arb_div(acb_realref(res), acb_realref(res), below, prec);
    arb_clear(below);
}

static void
release_models(sampler *c)
{
    if (!c->has_models)
        return;
    quadrature_model_clear(&c->num);
    quadrature_model_clear(&c->den);
}

static void
choose_variable(void *data, int is_inverted)
{
    sampler *const c = data;
    const slong length = FLINT_MAX(c->f->den->length, c->f->num->length + 2);
    landen_integrand_t g;

    landen_integrand_init(g);
    landen_integrand_set(g, c->f);
    if (is_inverted)
    {
        fmpz_poly_reverse(g->num, g->num, length - 2);
        fmpz_poly_reverse(g->den, g->den, length);
        fmpz_poly_neg(g->num, g->num);
    }
    release_models(c);
    quadrature_model_init(&c->num, g->num);
    quadrature_model_init(&c->den, g->den);
    c->has_models = 1;
    landen_integrand_clear(g);
}

double
model_bytes(const landen_integrand_t f, slong max_points, slong prec)
{
    const double bits =
        (double) rational_bits(f) + 16.0 * QUADRATURE_ORDER + TUNE_COEFFICIENT_OVERHEAD_BITS;

    return QUADRATURE_ORDER * (double) (f->num->length + f->den->length) * bits / 8 +
           quadrature_bytes(max_points, prec);
}

landen_status
model_integrate(arb_t res, const landen_integrand_t f, const endpoint_t start, const endpoint_t end,
                slong max_points, slong prec, landen_ctx_t ctx)
{
    sampler c = {.f = f};
    const quadrature_source source = {choose_variable, enclose, &c, .inverts = 1};
    landen_status status = ctx_check_memory(model_bytes(f, max_points, prec), "quadrature", ctx);
    acb_t value;

    acb_init(value);
    if (status == LANDEN_OK)
        status = quadrature_integrate(value, &source, start, end, max_points, prec, ctx);
    arb_swap(res, acb_realref(value));
    acb_clear(value);
    release_models(&c);
    return status;
}
