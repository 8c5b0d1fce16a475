/* The real poles of an integrand with ball coefficients: proving one, and taking it out. */
#include "methods/balls.h"
#include "roots/roots.h"

/* Newton's method doubles the bits, so it never needs this many steps. */
#define MAX_NEWTON_STEPS 64

typedef struct
{
    const interval_struct *where;
    const balls_integrand *f;
    pole_struct *pole;
    slong bits, prec;

    /* Only where poles are taken out. */
    balls_integrand *rest;
    arb_struct *sum;
    int has_circle; /* the numerator has been multiplied by 1 + x^2 */
} hunt;

int
balls_newton_step(arb_t res, const arb_poly_t f, const arb_t z, const arb_t value, slong prec)
{
    arb_t slope, centre;

    arb_init(slope);
    arb_init(centre);
    arb_get_mid_arb(centre, z);
    arb_poly_evaluate2(res, slope, f, z, prec);
    arb_div(res, value, slope, prec);
    arb_sub(res, centre, res, prec);

    const int has_root = arb_is_finite(z) && !arb_contains_zero(slope) && arb_contains(z, res);
    arb_clear(slope);
    arb_clear(centre);
    return has_root;
}

/* Interval Newton from a nearby point. If it returns 1, then for each choice of coefficients z
   holds one root, which is simple. */
static int
certify_root(arb_t z, const arb_poly_t f, slong prec)
{
    arb_t centre, value, slope, next;
    int is_certain = 0, gains = 1;

    arb_init(centre);
    arb_init(value);
    arb_init(slope);
    arb_init(next);
    for (int step = 0; step < MAX_NEWTON_STEPS && gains; step++)
    {
        arb_get_mid_arb(centre, z);
        arb_poly_evaluate2(value, slope, f, centre, prec);
        if (!is_certain)
        {
            arb_div(next, value, slope, prec);
            arb_get_mag(arb_radref(z), next);
            mag_mul_2exp_si(arb_radref(z), arb_radref(z), 2);
            if (!arb_is_zero(centre))
                arf_mag_add_ulp(arb_radref(z), arb_radref(z), arb_midref(z), prec - 4);
        }
        is_certain |= balls_newton_step(next, f, z, value, prec);
        mag_mul_2exp_si(arb_radref(centre), arb_radref(next), 1);
        gains = is_certain && mag_cmp(arb_radref(centre), arb_radref(z)) < 0;
        if (gains)
            arb_swap(z, next);
    }
    arb_clear(centre);
    arb_clear(value);
    arb_clear(slope);
    arb_clear(next);
    return is_certain;
}

static int
is_inside(const interval_t where, const arb_t z)
{
    for (const interval_part *part = where->parts; part < where->parts + where->part_count; part++)
        if (endpoint_side(part->from, z) * endpoint_side(part->to, z) < 0)
            return 1;
    return 0;
}

/* Adds weight times the change of log |x - z| - log(1 + x^2)/2 between the ends, or for a NULL z
   that of log(1 + x^2)/2. */
static void
add_logarithms(hunt *h, const arb_t weight, const arb_struct *z)
{
    arb_t x, size;

    arb_init(x);
    arb_init(size);
    for (int k = 0; k < 2 && h->where->has_segment; k++)
    {
        const endpoint_struct *const end = k == 0 ? h->where->from : h->where->to;

        if (end->infinity != 0)
            continue;
        endpoint_get_arb(x, end, h->prec);
        arb_one(size);
        arb_hypot(size, size, x, h->prec);
        if (z != NULL)
        {
            arb_sub(x, x, z, h->prec);
            arb_abs(x, x);
            arb_div(size, x, size, h->prec);
        }
        arb_log(size, size, h->prec);
        if (k == 0)
            arb_neg(size, size);
        arb_addmul(h->sum, size, weight, h->prec);
    }
    arb_clear(x);
    arb_clear(size);
}

static void
set_circle(arb_poly_t res)
{
    arb_poly_one(res);
    arb_poly_set_coeff_si(res, 2, 1);
}

/* Subtracts weight (a + b x) den from the numerator over (1 + x^2) den. */
static void
subtract_part(hunt *h, const arb_t weight, slong a, const arb_t b, const arb_poly_t den)
{
    arb_poly_struct *const num = h->rest->num;
    arb_poly_t part;

    arb_poly_init(part);
    arb_poly_set_coeff_si(part, 0, a);
    arb_poly_set_coeff_arb(part, 1, b);
    arb_poly_scalar_mul(part, part, weight, h->prec);
    safe_arb_poly_mul(part, part, den, h->prec);
    arb_poly_sub(num, num, part, h->prec);
    arb_poly_clear(part);
}

static void
add_circle(hunt *h)
{
    arb_poly_struct *const circle = h->rest->factors + h->rest->count;

    set_circle(circle);
    if (!h->has_circle)
        safe_arb_poly_mul(h->rest->num, h->rest->num, circle, h->prec);
    h->has_circle = 1;
}

/* For an f that vanishes at z. */
static void
divide_by_root(arb_poly_t f, const arb_t z, slong prec)
{
    for (slong k = f->length - 2; k >= 1; k--)
        arb_addmul(f->coeffs + k, f->coeffs + k + 1, z, prec);
    arb_poly_shift_right(f, f, 1);
}

static void
remove_pole(hunt *h, slong factor, const arb_t z)
{
    arb_t residue, below;
    arb_poly_t den;

    arb_init(residue);
    arb_init(below);
    arb_poly_init(den);
    add_circle(h);
    divide_by_root(h->rest->factors + factor, z, h->prec);
    balls_get_denominator(den, h->rest, h->prec);
    arb_poly_evaluate(residue, h->rest->num, z, h->prec);
    arb_poly_evaluate(below, den, z, h->prec);
    arb_div(residue, residue, below, h->prec);
    arb_poly_evaluate(below, h->rest->factors + h->rest->count, z, h->prec);
    arb_div(residue, residue, below, h->prec);
    subtract_part(h, residue, 1, z, den);
    divide_by_root(h->rest->num, z, h->prec);
    add_logarithms(h, residue, z);
    if (!arb_is_finite(residue))
        arb_indeterminate(h->sum);
    arb_clear(residue);
    arb_clear(below);
    arb_poly_clear(den);
}

static void
remove_infinity(hunt *h)
{
    arb_t residue, one;
    arb_poly_t den;

    arb_init(residue);
    arb_init(one);
    arb_poly_init(den);
    arb_one(one);
    add_circle(h);
    balls_get_denominator(den, h->rest, h->prec);
    arb_div(residue, h->rest->num->coeffs + den->length, den->coeffs + den->length - 1, h->prec);
    subtract_part(h, residue, 0, one, den);
    arb_poly_truncate(h->rest->num, den->length);
    add_logarithms(h, residue, NULL);
    if (!arb_is_finite(residue))
        arb_indeterminate(h->sum);
    arb_clear(residue);
    arb_clear(one);
    arb_poly_clear(den);
}

/* For an approximate root of a factor. */
static landen_status
examine(hunt *h, slong factor, arb_t z)
{
    arb_t value;

    if (!certify_root(z, h->f->factors + factor, h->prec) || !is_inside(h->where, z))
        return LANDEN_OK;
    if (h->rest != NULL && h->f->exponents[factor] == 1)
    {
        remove_pole(h, factor, z);
        return LANDEN_OK;
    }
    arb_init(value);
    arb_poly_evaluate(value, h->f->num, z, h->prec);

    const int is_pole = !arb_contains_zero(value);
    h->pole->at_infinity = 0;
    h->pole->order = h->f->exponents[factor];
    h->pole->is_rational = arb_is_exact(z);
    if (arb_contains_zero(z))
        arb_zero(z);
    arf_get_fmpq(h->pole->position, arb_midref(z));
    arb_clear(value);
    return is_pole ? LANDEN_DIVERGES : LANDEN_OK;
}

static landen_status
search_factor(hunt *h, slong factor, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;
    fmpz_poly_factor_t parts;
    fmpz_poly_t rounded;
    arb_t z;

    fmpz_poly_factor_init(parts);
    fmpz_poly_init(rounded);
    arb_init(z);
    poly_round_balls(rounded, h->f->factors + factor, h->bits);
    if (rounded->length > 1)
        safe_fmpz_poly_factor_squarefree(parts, rounded);

    roots_struct *const roots = roots_of_factors(&status, parts, ctx);
    for (slong i = 0; i < parts->num; i++)
        for (slong k = 0; k < roots[i].count && status == LANDEN_OK; k++)
            if (acb_is_real(roots[i].entries[k].ball))
            {
                roots_refine(roots + i, k, h->bits);
                arb_set_round(z, acb_realref(roots[i].entries[k].ball), h->prec);
                status = examine(h, factor, z);
            }
    roots_free(roots, parts->num);
    fmpz_poly_factor_clear(parts);
    fmpz_poly_clear(rounded);
    arb_clear(z);
    return status;
}

static landen_status
search_factors(hunt *h, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;

    for (slong k = 0; k < h->f->count && status == LANDEN_OK; k++)
        if (h->rest == NULL || arb_is_finite(h->sum))
            status = search_factor(h, k, ctx);
    return status;
}

landen_status
balls_find_pole(pole_t pole, const balls_integrand *f, const interval_t where, slong bits,
                slong prec, landen_ctx_t ctx)
{
    return search_factors(&(hunt){where, f, pole, bits, prec, .rest = NULL}, ctx);
}

landen_status
balls_remove_poles(arb_t res, pole_t pole, balls_integrand *f, const interval_t where,
                   int at_infinity, slong bits, slong prec, landen_ctx_t ctx)
{
    hunt h = {where, f, pole, bits, prec, f, res, 0};

    arb_zero(res);
    if (at_infinity)
        remove_infinity(&h);

    const landen_status status = search_factors(&h, ctx);
    f->count += h.has_circle;
    return status;
}
