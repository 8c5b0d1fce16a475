/* Orbits of G, at whatever precision keeps their digits true. */
#include "number/constant.h"
#include "ring/exact.h"
#include "number/function.h"
#include "core/accuracy.h"
#include "study/sextic.h"

/* An orbit stays exact while its cube roots are rational and it is shorter than this. */
#define MAX_EXACT_BITS 10000
/* Orbits lose a bit or two a step. One that loses this much is taken to be on a + b + 2 = 0. */
#define MAX_LOSS_PER_STEP 64
#define DERIVATIVE_PREC 64

static void
cube_root(arb_t res, const arb_t a, const arb_t b, slong prec)
{
    arb_add(res, a, b, prec);
    arb_add_ui(res, res, 2, prec);
    function_real(res, FUNCTION_CBRT, res, prec);
}

/* G at the midpoints, widened by the Jacobian over the balls times their radii (Lemma 13). Plain
   ball arithmetic would lose several times as many bits. */
static void
step(arb_t a, arb_t b, slong prec)
{
    arb_ptr jacobian = _arb_vec_init(4);
    arb_struct *const point[2] = {a, b};
    mag_struct errors[2];
    arb_t t, sum;

    arb_init(t);
    arb_init(sum);
    cube_root(t, a, b, DERIVATIVE_PREC);
    if (!arb_is_finite(t))
        cube_root(t, a, b, prec);
    sextic_jacobian(jacobian, a, b, t, arb_bits(t) > DERIVATIVE_PREC ? prec : DERIVATIVE_PREC);
    for (int i = 0; i < 2; i++)
    {
        mag_init(errors + i);
        for (int j = 0; j < 2; j++)
        {
            arb_get_mag(arb_radref(sum), jacobian + 2 * (slong) i + j);
            mag_addmul(errors + i, arb_radref(sum), arb_radref(point[j]));
        }
    }
    mag_zero(arb_radref(a));
    mag_zero(arb_radref(b));
    cube_root(t, a, b, prec);
    arb_sqr(t, t, prec);
    arb_inv(t, t, prec);
    arb_add(sum, a, b, prec);
    arb_mul(a, a, b, prec);
    arb_addmul_ui(a, sum, 5, prec);
    arb_add_ui(a, a, 9, prec);
    arb_add_ui(b, sum, 6, prec);
    arb_mul(b, b, t, prec);
    arb_sqr(t, t, prec);
    arb_mul(a, a, t, prec);
    for (int i = 0; i < 2; i++)
    {
        arb_add_error_mag(point[i], errors + i);
        mag_clear(errors + i);
    }
    _arb_vec_clear(jacobian, 4);
    arb_clear(t);
    arb_clear(sum);
}

/* Steps a rational point if the result is rational and short. Returns 1 if it did, 0 if it did not,
   and -1 where G is undefined. */
static int
step_exactly(fmpq_t a, fmpq_t b)
{
    fmpq_t sum, t, cube;

    fmpq_init(sum);
    fmpq_init(t);
    fmpq_init(cube);
    fmpq_add(sum, a, b);
    fmpq_add_si(sum, sum, 2);
    fmpz_root(fmpq_numref(t), fmpq_numref(sum), 3);
    fmpz_root(fmpq_denref(t), fmpq_denref(sum), 3);
    fmpq_canonicalise(t);
    fmpq_pow_si(cube, t, 3);

    const int outcome =
        fmpq_is_zero(sum) ? -1 : fmpq_equal(cube, sum) && fmpq_height_bits(a) < MAX_EXACT_BITS;
    if (outcome == 1)
    {
        fmpq_mul(a, a, b);
        fmpq_add_si(b, sum, 4);
        fmpq_mul_si(sum, sum, 5);
        fmpq_add(a, a, sum);
        fmpq_sub_si(a, a, 1);
        fmpq_div(a, a, cube);
        fmpq_div(a, a, t);
        fmpq_div(b, b, t);
        fmpq_div(b, b, t);
    }
    fmpq_clear(sum);
    fmpq_clear(t);
    fmpq_clear(cube);
    return outcome;
}

/* Bits that are already lost need not be computed. */
static slong
useful_precision(const arb_t a, const arb_t b, slong prec)
{
    const slong first = arb_rel_accuracy_bits(a), second = arb_rel_accuracy_bits(b);
    return FLINT_MAX(0, FLINT_MIN(prec, FLINT_MAX(first, second))) + 32;
}

typedef struct
{
    landen_orbit_func show;
    void *data;
    const landen_constant_struct *start[2];
    slong steps, shown;
    accuracy_target target;
} orbit;

/* Follows the orbit from its start for as long as the precision lasts, and shows the new points. */
static landen_status
follow(orbit *o, slong prec, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;
    fmpq_t exact_a, exact_b;
    arb_t a, b;

    fmpq_init(exact_a);
    fmpq_init(exact_b);
    arb_init(a);
    arb_init(b);
    int exact = exact_constant_get_fmpq(exact_a, o->start[0], 0) &&
                exact_constant_get_fmpq(exact_b, o->start[1], 0);
    constant_get_accurate(a, o->start[0], prec);
    constant_get_accurate(b, o->start[1], prec);
    for (slong n = 0;
         status == LANDEN_OK && accuracy_is_met(a, o->target) && accuracy_is_met(b, o->target); n++)
    {
        if (n == o->shown && o->show != NULL)
            o->show(o->data, n, a, b);
        o->shown = FLINT_MAX(o->shown, n + 1);
        if (n == o->steps)
            break;
        status = ctx_progress("point", n, o->steps, ctx);
        exact = exact ? step_exactly(exact_a, exact_b) : 0;
        if (exact < 0)
            status =
                FAIL(ctx, LANDEN_INVALID,
                     "the map is undefined at point %ld of this orbit, where a + b + 2 = 0", n);
        else if (exact)
        {
            arb_set_fmpq(a, exact_a, prec);
            arb_set_fmpq(b, exact_b, prec);
        }
        else
            step(a, b, useful_precision(a, b, prec));
    }
    fmpq_clear(exact_a);
    fmpq_clear(exact_b);
    arb_clear(a);
    arb_clear(b);
    return status;
}

landen_status
landen_even_orbit(landen_orbit_func show, void *data, const landen_constant_t a,
                  const landen_constant_t b, slong steps, slong prec, landen_ctx_t ctx)
{
    landen_status status = ctx_check_range(steps, 0, LANDEN_MAX_STEPS, "number of steps", ctx);

    if (status == LANDEN_OK)
        status = accuracy_check(prec, 32 + 16 * (double) steps, ctx);
    if (status == LANDEN_OK)
        status = constant_check((const landen_constant_struct[]){*a, *b}, 2, ctx);
    if (status != LANDEN_OK)
        return status;
    if (constant_infinity(a, 1) != 0 || constant_infinity(b, 1) != 0)
        return FAIL(ctx, LANDEN_INVALID, "an orbit starts at a finite point");

    orbit o = {show, data, {a, b}, steps, 0, accuracy_make(prec, 0)};
    char obstacle[128];
    accuracy_loop loop = {.base = prec, .guard = 128, .obstacle = obstacle};
    while (accuracy_try(&loop, ctx))
    {
        loop.status = follow(&o, loop.prec, ctx);
        loop.is_done = o.shown > steps;
        /* The loss is about even along an orbit. */
        loop.next_guard =
            (slong) ((double) loop.guard *
                     fmin(8, fmax(1.5, 1.15 * (double) steps / (double) (o.shown + 1))));
        loop.max_guard = 4 * (prec + SEPARATION_BITS + MAX_LOSS_PER_STEP * o.shown);
        snprintf(
            obstacle, sizeof(obstacle),
            "point %ld of this orbit cannot be told from the line a + b + 2 = 0, where the map "
            "is undefined,",
            o.shown - 1);
    }
    return ctx_finish(loop.status, ctx);
}
