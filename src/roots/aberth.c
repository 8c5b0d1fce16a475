#include "roots/aberth.h"

/* A round that runs this long is closing in on a cluster, which a restart does faster. */
#define SWEEPS_PER_ROUND 25
/* The iteration is not known always to converge. A cluster of m roots may take m sweeps. */
#define LEAST_ROUNDS 200
/* A point stands apart once its error, times the degree, is this many bits under its distance from
   the others. Certifying it needs 5. It stops moving a few bits later. */
#define APART_BITS 7
#define RESTING_BITS 9

typedef struct
{
    aberth_struct *a;
    slong *chosen;
} sweep;

/* Sums the 1/(z_i - z_j) into res, in units of the inverse of z_i's scale, for the z_j of the same
   scale that are not close. Returns the next j that is not such, and lowers *least to their
   squares. */
static slong
sum_plain(aberth_number *res, double *least, const aberth_number *places, slong i, slong j,
          slong end)
{
    const aberth_number z = places[i];
    const double close = 0x1p-60 * (z.re * z.re + z.im * z.im);
    double re = 0, im = 0, nearest = *least;

    for (; j < end; j++)
    {
        const double x = z.re - places[j].re, y = z.im - places[j].im, square = x * x + y * y;

        if (places[j].exponent != z.exponent || !(square > close))
            break;
        const double inverse = 1 / square;
        re += x * inverse;
        im -= y * inverse;
        nearest = square < nearest ? square : nearest;
    }
    *res = (aberth_number){res->re + re, res->im + im, -z.exponent};
    *least = nearest;
    return j;
}

/* sum += x y, in plain doubles. A huge term is capped, since only its direction matters. */
static void
add_product(aberth_number *sum, aberth_number x, aberth_number y)
{
    const aberth_number product = {x.re * y.re - x.im * y.im, x.re * y.im + x.im * y.re, 0};
    const double cap = 200 - logb(fabs(product.re) + fabs(product.im));
    const int shift = (int) fmax(-2000, fmin(fmin(cap, 2000), (double) (x.exponent + y.exponent)));

    sum->re += ldexp(product.re, shift);
    sum->im += ldexp(product.im, shift);
}

/* Turns Newton's step N into N/(1 - N S), where S sums the 1/(z_i - z_j). */
static void
find_step(slong task, void *data)
{
    const aberth_struct *const a = ((const sweep *) data)->a;
    const slong i = ((const sweep *) data)->chosen[task];
    aberth_point *const point = a->points + i;
    aberth_number plain = {0, 0, 0}, sum = {0, 0, 0};
    double least = INFINITY, log_near = aberth_log2(a->places[i]);

    aberth_evaluate(a, i);
    for (slong j = 0; (j = sum_plain(&plain, &least, a->places, i, j, a->degree)) < a->degree; j++)
        if (j != i)
        {
            const aberth_number d = aberth_difference(a, i, j);
            const double square = d.re * d.re + d.im * d.im;

            add_product(&sum, point->step,
                        (aberth_number){d.re / square, -d.im / square, -d.exponent});
            log_near = fmin(log_near, aberth_log2(d));
        }
    add_product(&sum, point->step, plain);
    log_near = fmin(log_near, log2(least) / 2 + (double) a->places[i].exponent);

    const aberth_number newton = point->step;
    const double re = 1 - sum.re, im = -sum.im, square = re * re + im * im;
    if (square > 0x1p-200)
        point->step = (aberth_number){(newton.re * re + newton.im * im) / square,
                                      (newton.im * re - newton.re * im) / square, newton.exponent};
    point->is_moving = !point->is_noisy &&
                       aberth_log2(newton) > log_near - log2((double) a->degree) - RESTING_BITS;
}

static double
work_bits(const aberth_t a, const slong *chosen, slong count)
{
    double bits = 0;

    for (slong k = 0; k < count; k++)
        bits += (double) a->degree * (double) (a->points[chosen[k]].prec + 8);
    return bits;
}

/* Every step is found before any is taken, so the result does not depend on the threads. */
static landen_status
run_sweeps(sweep *s, landen_ctx_t ctx)
{
    aberth_struct *const a = s->a;
    landen_status status = LANDEN_OK;
    slong count = 1;
    acb_t step;

    acb_init(step);
    for (int pass = 0; pass < SWEEPS_PER_ROUND && count > 0 && status == LANDEN_OK; pass++)
    {
        count = 0;
        for (slong i = 0; i < a->degree; i++)
            if (a->points[i].is_moving)
                s->chosen[count++] = i;
        status = parallel_for_reporting(find_step, s, count, work_bits(a, s->chosen, count),
                                        "locating pole", ctx);
        for (slong k = 0; k < count && status == LANDEN_OK; k++)
        {
            aberth_point *const point = a->points + s->chosen[k];

            if (point->is_noisy)
                continue;
            aberth_get_acb(step, point->step);
            /* No point may land on 0. */
            if (acb_equal(step, point->z))
                acb_mul_2exp_si(step, step, -1);
            acb_sub(point->z, point->z, step, FLINT_MAX(53, point->prec));
            aberth_moved(a, s->chosen[k]);
        }
    }
    acb_clear(step);
    return status;
}

/* Weierstrass's estimate of the error: the value over the lead and all the distances. */
static void
survey(slong i, void *data)
{
    const aberth_struct *const a = data;
    const aberth_number z = a->places[i];
    const double close = 0x1p-60 * (z.re * z.re + z.im * z.im);
    aberth_point *const point = a->points + i;
    double product = 1, least = INFINITY,
           log_product = (double) fmpz_bits(fmpz_poly_lead(a->poly)) - 1;

    if (point->is_stale)
        aberth_evaluate(a, i);
    point->log_near = aberth_log2(z);
    for (slong j = 0; j < a->degree; j++)
    {
        const double x = z.re - a->places[j].re, y = z.im - a->places[j].im, square = x * x + y * y;

        if (a->places[j].exponent == z.exponent && square > close)
        {
            product *= square;
            least = square < least ? square : least;
            log_product += (double) z.exponent;
        }
        else if (j != i)
        {
            const double log_distance = aberth_log2(aberth_difference(a, i, j));

            log_product += log_distance;
            point->log_near = fmin(point->log_near, log_distance);
        }
        if (product > 0x1p500 || product < 0x1p-500 || j + 1 == a->degree)
        {
            log_product += log2(product) / 2;
            product = 1;
        }
    }
    point->log_near = fmin(point->log_near, log2(least) / 2 + (double) z.exponent);
    point->log_error = point->log_value - log_product;
}

void
aberth_sharpen(aberth_point *point)
{
    point->prec = FLINT_MAX(128, 2 * point->prec);
    point->is_moving = point->is_stale = 1;
}

landen_status
aberth_separate(aberth_t a, landen_ctx_t ctx)
{
    const double n = (double) a->degree;
    sweep s = {a, flint_malloc((size_t) a->degree * sizeof(slong))};
    landen_status status = LANDEN_OK;

    for (slong round = 0, crowded = 1; crowded > 0 && status == LANDEN_OK; round++)
    {
        double bits = 0;

        status = round < LEAST_ROUNDS + a->degree
                     ? run_sweeps(&s, ctx)
                     : FAIL(ctx, LANDEN_LIMIT,
                            "the poles were not separated within the fixed limit of rounds");
        if (status == LANDEN_OK)
            status =
                parallel_for_reporting(survey, a, a->degree, 8 * n * n, "separating pole", ctx);
        crowded = 0;
        for (slong i = 0; i < a->degree; i++)
        {
            aberth_point *const point = a->points + i;

            point->is_moving = !(point->log_error + log2(n) + APART_BITS < point->log_near);
            if (point->is_moving)
                s.chosen[crowded++] = i;
            if (point->is_moving && point->is_noisy)
                aberth_sharpen(point);
            bits += (double) point->prec;
        }
        if (status == LANDEN_OK)
            status = ctx_check_memory(4 * bits, "the precision that these poles need", ctx);
        if (status == LANDEN_OK)
            status = aberth_restart(a, s.chosen, crowded, ctx);
    }
    flint_free(s.chosen);
    return status;
}
