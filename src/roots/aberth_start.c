/* Where the points start: on the circles that the Newton polygon gives. Toward a cluster of m roots
   the iteration gains less than 2/m of a digit a sweep, so its points start anew about its centre.
 */
#include "core/digits.h"
#include "roots/aberth.h"

/* Points are neighbours in a cluster if they are within this many bits of their errors. */
#define LINK_BITS 4
/* A restart must bring the points nearer to the centre by this many bits. */
#define LEAST_SHRINKING 0.5
/* An angle that no symmetry of the roots is likely to share. */
#define FIRST_ANGLE 0.7

/* log2 of the sizes of m roots, in rising order, from those of the m + 1 coefficients: the slopes
   of their upper convex hull. The two ends must be finite. */
static void
polygon_radii(double *radii, const double *logs, slong m)
{
    slong *const hull = flint_malloc((size_t) (m + 1) * sizeof(slong));
    slong top = 0;

    hull[0] = 0;
    for (slong k = 1; k <= m; k++)
    {
        if (!isfinite(logs[k]))
            continue;
        while (top > 0 && (logs[hull[top]] - logs[hull[top - 1]]) * (double) (k - hull[top]) <=
                              (logs[k] - logs[hull[top]]) * (double) (hull[top] - hull[top - 1]))
            top--;
        hull[++top] = k;
    }
    for (; top > 0; top--)
        for (slong k = hull[top - 1]; k < hull[top]; k++)
            radii[k] =
                (logs[hull[top - 1]] - logs[hull[top]]) / (double) (hull[top] - hull[top - 1]);
    flint_free(hull);
}

/* Spreads the members evenly over each circle. NULL stands for all the points. */
static void
place_on_circles(aberth_t a, const slong *members, slong m, const acb_t centre, const double *radii)
{
    const double log_centre = aberth_log2(aberth_round(centre));

    for (slong first = 0, end = 0; first < m; first = end)
    {
        while (end < m && radii[end] == radii[first])
            end++;
        for (slong k = first; k < end; k++)
        {
            const slong i = members != NULL ? members[k] : k;
            const double angle = FIRST_ANGLE + 2 * M_PI *
                                                   ((double) (k - first) / (double) (end - first) +
                                                    (double) first * 0.381966);
            const double size = exp2(radii[k] - floor(radii[k]));
            aberth_point *const point = a->points + i;

            if (log_centre - radii[k] > (double) FLINT_MAX(53, point->prec) - 32)
                point->prec = (slong) (log_centre - radii[k]) + 128;
            aberth_get_acb(point->z, (aberth_number){size * cos(angle), size * sin(angle),
                                                     (slong) floor(radii[k])});
            acb_add(point->z, point->z, centre, FLINT_MAX(53, point->prec));
            point->is_moving = 1;
            aberth_moved(a, i);
        }
    }
}

static double
log_size(const acb_t z)
{
    mag_t size;

    mag_init(size);
    acb_get_mag(size, z);
    const double value = digits_log2(size);
    mag_clear(size);
    return value;
}

void
aberth_start(aberth_t a)
{
    double *const logs = flint_malloc(2 * (size_t) (a->degree + 1) * sizeof(double));
    acb_t value;

    acb_init(value);
    for (slong k = 0; k <= a->degree; k++)
    {
        acb_set_round_fmpz(value, a->poly->coeffs + k, MAG_BITS);
        logs[k] = log_size(value);
    }
    polygon_radii(logs + a->degree + 1, logs, a->degree);
    acb_zero(value);
    place_on_circles(a, NULL, a->degree, value, logs + a->degree + 1);
    acb_clear(value);
    flint_free(logs);
}

/* From the (j - 1)-th derivative over its factorial to the j-th. */
static void
differentiate(fmpz_poly_t res, const fmpz_poly_t f, slong j)
{
    fmpz_poly_derivative(res, f);
    fmpz_poly_scalar_divexact_si(res, res, j);
}

/* Derivative m - 1 has one simple root in a cluster of m. Returns 0 if Newton's method strays. */
static int
find_centre(acb_t centre, const fmpz_poly_t poly, slong m, double log_spread, slong prec)
{
    fmpz_poly_t f, slope;
    acb_t value, below;
    int found = 1;

    fmpz_poly_init(f);
    fmpz_poly_init(slope);
    acb_init(value);
    acb_init(below);
    fmpz_poly_set(f, poly);
    for (slong j = 1; j < m; j++)
        differentiate(f, f, j);
    fmpz_poly_derivative(slope, f);
    for (slong step = 0; found && step < 8 + (slong) FLINT_BIT_COUNT((ulong) prec); step++)
    {
        arb_fmpz_poly_evaluate_acb_rectangular(value, f, centre, prec);
        if (acb_contains_zero(value))
            break;
        arb_fmpz_poly_evaluate_acb_rectangular(below, slope, centre, prec);
        acb_div(value, value, below, prec);
        found = acb_is_finite(value) && log_size(value) < log_spread + 1;
        acb_sub(centre, centre, value, prec);
        acb_get_mid(centre, centre);
    }
    fmpz_poly_clear(f);
    fmpz_poly_clear(slope);
    acb_clear(value);
    acb_clear(below);
    return found;
}

/* The Newton polygon of the first Taylor coefficients at the centre. Rounding counts as size, so
   the circles are never smaller than this precision can resolve. */
static int
find_radii(double *radii, const fmpz_poly_t poly, const acb_t centre, slong m, double log_spread,
           slong prec)
{
    double *const logs = flint_malloc((size_t) (m + 1) * sizeof(double));
    fmpz_poly_t f;
    acb_t value;

    fmpz_poly_init(f);
    acb_init(value);
    fmpz_poly_set(f, poly);
    for (slong j = 0; j <= m; j++)
    {
        arb_fmpz_poly_evaluate_acb_rectangular(value, f, centre, prec);
        logs[j] = log_size(value);
        differentiate(f, f, j + 1);
    }

    const int found = !acb_contains_zero(value);
    if (found && !isfinite(logs[0]))
        logs[0] = logs[1] + log_spread - (double) prec;
    if (found)
        polygon_radii(radii, logs, m);
    fmpz_poly_clear(f);
    acb_clear(value);
    flint_free(logs);
    return found;
}

static void
restart_cluster(aberth_t a, const slong *members, slong m)
{
    double *const radii = flint_malloc((size_t) m * sizeof(double));
    double log_spread = -INFINITY;
    slong prec = 128;
    acb_t centre, offset;

    acb_init(centre);
    acb_init(offset);
    for (slong k = 0; k < m; k++)
        prec = FLINT_MAX(prec, a->points[members[k]].prec);
    for (slong k = 0; k < m; k++)
        acb_add(centre, centre, a->points[members[k]].z, prec);
    acb_div_si(centre, centre, m, prec);
    acb_get_mid(centre, centre);
    for (slong k = 0; k < m; k++)
    {
        acb_sub(offset, a->points[members[k]].z, centre, MAG_BITS);
        log_spread = fmax(log_spread, log_size(offset));
    }
    if (isfinite(log_spread) && find_centre(centre, a->poly, m, log_spread, prec) &&
        find_radii(radii, a->poly, centre, m, log_spread, prec) &&
        radii[m - 1] < log_spread - LEAST_SHRINKING)
    {
        for (slong k = 0; k < m; k++)
            a->points[members[k]].prec = prec;
        place_on_circles(a, members, m, centre, radii);
    }
    acb_clear(centre);
    acb_clear(offset);
    flint_free(radii);
}

static int
are_linked(const aberth_t a, slong i, slong j)
{
    return aberth_log2(aberth_difference(a, i, j)) <
           fmax(a->points[i].log_error, a->points[j].log_error) + LINK_BITS;
}

landen_status
aberth_restart(aberth_t a, slong *crowded, slong count, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;

    for (slong first = 0, end = 1; first < count && status == LANDEN_OK; first = end++)
    {
        for (slong k = first; k < end; k++)
            for (slong l = end; l < count; l++)
                if (are_linked(a, crowded[k], crowded[l]))
                {
                    const slong joined = crowded[l];

                    crowded[l] = crowded[end];
                    crowded[end++] = joined;
                }
        status = ctx_progress("resolving the cluster at pole", first, count, ctx);
        if (status == LANDEN_OK && end - first > 1)
            restart_cluster(a, crowded + first, end - first);
    }
    return status;
}
