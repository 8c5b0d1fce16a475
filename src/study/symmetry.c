#include "study/symmetry.h"

/* Past this, order^steps is taken at a step that is only as large. */
#define MAX_POWER_BITS 64

typedef struct symmetry_pole
{
    acb_t x, log_z; /* z = (x - i)/(x + i) */
    slong multiplicity;
    acb_poly_t laurent, log_series; /* of f t^multiplicity and of log(z/z(x)), at x + t */
} pole;

/* The first length coefficients of f(x + t). */
static void
expand(acb_poly_t res, const fmpz_poly_t f, const acb_t x, slong length, slong prec)
{
    acb_poly_fit_length(res, length);
    _acb_poly_set_length(res, length);
    _acb_vec_zero(res->coeffs, length);
    for (slong k = f->length - 1; k >= 0; k--)
    {
        for (slong j = length - 1; j > 0; j--)
        {
            acb_mul(res->coeffs + j, res->coeffs + j, x, prec);
            acb_add(res->coeffs + j, res->coeffs + j, res->coeffs + j - 1, prec);
        }
        acb_mul(res->coeffs, res->coeffs, x, prec);
        acb_add_fmpz(res->coeffs, res->coeffs, f->coeffs + k, prec);
    }
    _acb_poly_normalise(res);
}

/* The series of log(1 + t/(x + sign i)). */
static void
log_factor(acb_poly_t res, const acb_t x, slong sign, slong length, slong prec)
{
    acb_t slope;

    acb_init(slope);
    acb_set_si_si(slope, 0, sign);
    acb_add(slope, slope, x, prec);
    acb_inv(slope, slope, prec);
    acb_poly_one(res);
    acb_poly_set_coeff_acb(res, 1, slope);
    acb_poly_log_series(res, res, length, prec);
    acb_clear(slope);
}

/* Only the poles that matter are expanded. */
static void
prepare(pole *p, const symmetry_t s)
{
    const slong n = p->multiplicity;
    acb_poly_t below;

    if (p->laurent->length > 0)
        return;
    acb_poly_init(below);
    expand(p->laurent, s->f->num, p->x, n, s->prec);
    expand(below, s->f->den, p->x, 2 * n, s->prec);
    acb_poly_shift_right(below, below, n);
    acb_poly_div_series(p->laurent, p->laurent, below, n, s->prec);
    log_factor(p->log_series, p->x, -1, n, s->prec);
    log_factor(below, p->x, 1, n, s->prec);
    acb_poly_sub(p->log_series, p->log_series, below, s->prec);
    acb_poly_clear(below);
}

static void
add_pole(symmetry_t s, const acb_t x, slong multiplicity)
{
    pole *const p = s->poles + s->count;
    acb_t near, far;

    acb_init(near);
    acb_init(far);
    acb_onei(far);
    acb_sub(near, x, far, s->prec);
    acb_add(far, x, far, s->prec);
    if (!acb_contains_zero(near))
    {
        acb_init(p->x);
        acb_init(p->log_z);
        acb_poly_init(p->laurent);
        acb_poly_init(p->log_series);
        p->multiplicity = multiplicity;
        acb_set(p->x, x);
        acb_div(near, near, far, s->prec);

        /* Any branch will do, and this one keeps away from the cut. */
        const int is_left = arf_sgn(arb_midref(acb_realref(near))) < 0;
        acb_mul_si(near, near, is_left ? -1 : 1, s->prec);
        acb_log(p->log_z, near, s->prec);
        arb_const_pi(acb_realref(far), s->prec);
        arb_addmul_si(acb_imagref(p->log_z), acb_realref(far), is_left, s->prec);
        s->count++;
    }
    acb_clear(near);
    acb_clear(far);
}

static int
compare_sizes(const void *a, const void *b)
{
    return arf_cmp(arb_midref(acb_realref(((const pole *) b)->log_z)),
                   arb_midref(acb_realref(((const pole *) a)->log_z)));
}

landen_status
symmetry_init(symmetry_t s, const landen_integrand_t f, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;
    slong highest = 1;

    *s = (symmetry_struct){.f = f, .poles = flint_malloc((size_t) f->den->length * sizeof(pole))};
    fmpz_poly_factor_init(s->factors);
    safe_fmpz_poly_factor_squarefree(s->factors, f->den);
    s->roots = roots_of_factors(&status, s->factors, ctx);
    for (slong i = 0; i < s->factors->num; i++)
        highest = FLINT_MAX(highest, s->factors->exp[i]);
    s->prec = 128 + 2 * rational_bits(f) + (highest + 1) * (MAX_POWER_BITS + 16);
    for (slong i = 0; i < s->factors->num; i++)
        for (slong k = 0; k < s->roots[i].count && status == LANDEN_OK; k++)
        {
            roots_refine(s->roots + i, k, s->prec);
            add_pole(s, s->roots[i].entries[k].ball, s->factors->exp[i]);
            status = k % 64 == 63 ? ctx_progress("refining pole", k + 1, s->roots[i].count, ctx)
                                  : status;
        }
    qsort(s->poles, (size_t) s->count, sizeof(pole), compare_sizes);
    /* Complex balls swell by half a bit in each step of Horner's rule. */
    s->prec += f->den->length;
    return status;
}

void
symmetry_clear(symmetry_t s)
{
    for (pole *p = s->poles; p < s->poles + s->count; p++)
    {
        acb_clear(p->x);
        acb_clear(p->log_z);
        acb_poly_clear(p->laurent);
        acb_poly_clear(p->log_series);
    }
    flint_free(s->poles);
    roots_free(s->roots, s->factors->num);
    fmpz_poly_factor_clear(s->factors);
}

/* The weight of z^exponent at one pole: in a Fourier coefficient it is a residue. */
typedef void (*pole_weight)(acb_t res, pole *p, const fmpz_t exponent, const symmetry_t s);

static void
in_power_sum(acb_t res, pole *p, const fmpz_t exponent, const symmetry_t s)
{
    (void) exponent;
    (void) s;
    acb_set_si(res, p->multiplicity);
}

static void
in_fourier_coefficient(acb_t res, pole *p, const fmpz_t exponent, const symmetry_t s)
{
    acb_poly_t series;

    acb_poly_init(series);
    prepare(p, s);
    acb_set_fmpz(res, exponent);
    acb_poly_scalar_mul(series, p->log_series, res, s->prec);
    acb_poly_exp_series(series, series, p->multiplicity, s->prec);
    acb_poly_mullow(series, series, p->laurent, p->multiplicity, s->prec);
    acb_poly_get_coeff_acb(res, series, p->multiplicity - 1);
    acb_poly_clear(series);
}

/* The least k for which the weighted sum of z^(k power) over poles of one size is not 0; or 0. */
static slong
first_harmonic(symmetry_t s, pole *first, const pole *end, pole_weight weight, const fmpz_t power)
{
    slong most = 0, found = 0;
    acb_t total, term, unit;
    fmpz_t exponent;

    acb_init(total);
    acb_init(term);
    acb_init(unit);
    fmpz_init(exponent);
    for (const pole *p = first; p < end; p++)
        most += p->multiplicity;
    for (slong k = 1; k <= most && found == 0; k++)
    {
        fmpz_mul_si(exponent, power, k);
        acb_zero(total);
        for (pole *p = first; p < end; p++)
        {
            arb_mul_fmpz(acb_realref(term), acb_imagref(p->log_z), exponent, s->prec);
            arb_sin_cos(acb_imagref(unit), acb_realref(unit), acb_realref(term), s->prec);
            weight(term, p, exponent, s);
            acb_addmul(total, term, unit, s->prec);
        }
        /* A lone pole cancels against nothing, however wide its ball. */
        found = end == first + 1 || !acb_contains_zero(total) ? k : 0;
    }
    acb_clear(total);
    acb_clear(term);
    acb_clear(unit);
    fmpz_clear(exponent);
    return found;
}

/* The least k log(1/|z|) over the sizes |z|, each with its first harmonic k. */
static void
slowest_decay(arb_t res, symmetry_t s, pole_weight weight, const fmpz_t power)
{
    arb_t decay;

    arb_init(decay);
    arb_pos_inf(res);
    for (pole *first = s->poles, *end = first; first < s->poles + s->count; first = end)
    {
        arb_neg(decay, acb_realref(first->log_z));
        if (arf_cmp(arb_midref(decay), arb_midref(res)) >= 0)
            break;
        while (end < s->poles + s->count &&
               arb_overlaps(acb_realref(end->log_z), acb_realref(first->log_z)))
            end++;

        const slong k = first_harmonic(s, first, end, weight, power);
        arb_mul_si(decay, decay, k, s->prec);
        if (k > 0 && arf_cmp(arb_midref(decay), arb_midref(res)) < 0)
            arb_set(res, decay);
    }
    arb_clear(decay);
}

void
symmetry_gain(arb_t res, symmetry_t s, slong order, slong steps)
{
    const slong prec = 64;
    fmpz_t power;
    arb_t other;

    fmpz_init_set_ui(power, 1);
    arb_init(other);
    for (slong n = 0; n < steps && order > 1 && fmpz_bits(power) <= MAX_POWER_BITS - 20; n++)
        fmpz_mul_si(power, power, order);
    slowest_decay(res, s, in_fourier_coefficient, power);
    if (arb_is_finite(res))
    {
        slowest_decay(other, s, in_power_sum, power);
        arb_addmul_ui(res, other, 2, prec);
        arb_log_ui(other, 10, prec);
        arb_div(res, res, other, prec);
    }
    fmpz_clear(power);
    arb_clear(other);
}

/* Lemma 4 needs rho < 1, where 1 + rho is about the product of the (1 + |z|^K)^2. */
double
symmetry_log_first_bound(const symmetry_t s)
{
    slong near = 0;
    arb_t decay;

    if (s->count == 0)
        return 0;
    arb_init(decay);
    arb_mul_2exp_si(decay, acb_realref(s->poles->log_z), 1);
    for (const pole *p = s->poles; p < s->poles + s->count; p++)
        near += p == s->poles || arb_gt(acb_realref(p->log_z), decay) ? p->multiplicity : 0;
    arb_neg(decay, acb_realref(s->poles->log_z));
    arb_log(decay, decay, 64);

    const double res =
        log(log(2 * (double) near / M_LN2)) - arf_get_d(arb_midref(decay), ARF_RND_NEAR);
    arb_clear(decay);
    return res;
}
