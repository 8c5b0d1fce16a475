#include "roots/roots.h"

#include "core/digits.h"
#include "core/evaluate.h"

#define MAX_DEGREE 20000
/* Each failure to certify doubles the precision of every point. */
#define MAX_ATTEMPTS 8
/* Newton's method doubles the bits, so it never needs this many steps. */
#define MAX_NEWTON_STEPS 80
#define BYTES_PER_ROOT 1000

void
roots_init(roots_t r)
{
    fmpz_poly_init(r->poly);
    fmpz_poly_init(r->derivative);
    r->entries = NULL;
    r->count = 0;
}

static void
drop_entries(roots_t r)
{
    for (; r->count > 0; r->count--)
    {
        acb_clear(r->entries[r->count - 1].ball);
        mag_clear(r->entries[r->count - 1].gap);
    }
}

void
roots_clear(roots_t r)
{
    drop_entries(r);
    flint_free(r->entries);
    fmpz_poly_clear(r->poly);
    fmpz_poly_clear(r->derivative);
}

static roots_entry *
add_entry(roots_t r)
{
    roots_entry *const entry = r->entries + r->count++;

    acb_init(entry->ball);
    mag_init(entry->gap);
    entry->loss = 0;
    return entry;
}

/* Rectangular balls swell in each product of an evaluation, of which there are about sqrt(n). */
static slong
guard_bits(const roots_t r)
{
    return 24 + (slong) n_sqrt((ulong) r->poly->length);
}

/* How many bits x is below z. */
static slong
bits_below(const acb_t z, const mag_t x)
{
    const double bits = aberth_log2(aberth_round(z)) - digits_log2(x);
    return (slong) fmax(-1e15, fmin(1e15, bits));
}

/* Newton's step at the entry's midpoint. The slope needs fewer bits than the value, which cancels.
 */
static void
newton_step(acb_t res, roots_entry *entry, const roots_t r, slong prec, slong slope_prec)
{
    acb_t z, slope;
    mag_t noise, size;

    acb_init(z);
    acb_init(slope);
    mag_init(noise);
    mag_init(size);
    acb_get_mid(z, entry->ball);
    evaluate_acb(res, r->poly->coeffs, r->poly->length, z, prec);
    evaluate_acb(slope, r->derivative->coeffs, r->derivative->length, z, slope_prec);
    mag_hypot(noise, arb_radref(acb_realref(res)), arb_radref(acb_imagref(res)));
    acb_get_mag_lower(size, slope);
    mag_div(noise, noise, size);
    if (!mag_is_special(noise))
        entry->loss = FLINT_MAX(entry->loss, prec - bits_below(z, noise));
    acb_div(res, res, slope, slope_prec);
    acb_clear(z);
    acb_clear(slope);
    mag_clear(noise);
    mag_clear(size);
}

static void
ball_error(mag_t res, const acb_t ball)
{
    mag_hypot(res, arb_radref(acb_realref(ball)), arb_radref(acb_imagref(ball)));
}

/* Keeps a real ball real. */
static void
widen(acb_t ball, const mag_t error, int is_real)
{
    acb_add_error_mag(ball, error);
    if (is_real)
        arb_zero(acb_imagref(ball));
}

/* Takes Newton's step with the error of Lemma 25, unless that is no gain. */
static void
contract(roots_entry *entry, const acb_t step, slong degree, slong prec)
{
    mag_t error, size, room, next_error;
    acb_t next;

    mag_init(error);
    mag_init(size);
    mag_init(room);
    mag_init(next_error);
    acb_init(next);
    ball_error(error, entry->ball);
    acb_get_mag(size, step);
    mag_sub_lower(room, entry->gap, error);
    mag_mul_ui(next_error, size, (ulong) degree - 1);
    mag_sub_lower(room, room, next_error);
    mag_mul(next_error, next_error, size);
    mag_div(next_error, next_error, room);

    acb_get_mid(next, entry->ball);
    acb_sub(next, next, step, prec);
    widen(next, next_error, acb_is_real(entry->ball));
    ball_error(next_error, next);
    if (acb_is_finite(next) && mag_cmp(next_error, error) < 0)
        acb_swap(entry->ball, next);
    mag_clear(error);
    mag_clear(size);
    mag_clear(room);
    mag_clear(next_error);
    acb_clear(next);
}

slong
roots_refine(roots_t r, slong index, slong prec)
{
    roots_entry *const entry = r->entries + index;
    const slong guard = guard_bits(r), degree = fmpz_poly_degree(r->poly);
    acb_t step;
    mag_t error;

    acb_init(step);
    mag_init(error);
    for (int i = 0; i < MAX_NEWTON_STEPS && !acb_is_exact(entry->ball); i++)
    {
        ball_error(error, entry->ball);

        /* A step takes h bits to 2h - crowding. The goals halve downward, so that none is wasted.
         */
        const slong have = bits_below(entry->ball, error);
        const slong crowding =
            bits_below(entry->ball, entry->gap) + (slong) FLINT_BIT_COUNT((ulong) degree) + 4;
        slong goal = prec + entry->loss + guard;
        if (have >= goal)
            break;
        while (goal > 2 * have - crowding && goal > FLINT_MAX(have, crowding) + 64)
            goal = (goal + crowding) / 2 + 4;
        newton_step(step, entry, r, goal + entry->loss + guard,
                    FLINT_MAX(0, goal - have) + entry->loss + 2 * guard);
        contract(entry, step, degree, goal + guard);
    }
    acb_clear(step);
    mag_clear(error);
    return prec + entry->loss + guard;
}

double
roots_work(const roots_t r, slong prec)
{
    return 8.0 * (double) r->count * (double) r->poly->length * (double) prec;
}

void
roots_certify(slong index, void *roots)
{
    roots_struct *const r = roots;
    roots_entry *const entry = r->entries + index;
    const slong prec = entry->loss + guard_bits(r), degree = fmpz_poly_degree(r->poly);
    const int is_real = arf_is_zero(arb_midref(acb_imagref(entry->ball)));
    acb_t step;
    mag_t radius, margin;

    acb_init(step);
    mag_init(radius);
    mag_init(margin);
    mag_set(entry->gap, arb_radref(acb_realref(entry->ball)));
    entry->loss = 0;
    newton_step(step, entry, r, prec, prec);
    acb_get_mag(radius, step);
    mag_mul_ui(radius, radius, (ulong) degree);
    mag_mul_2exp_si(margin, radius, 3);
    if (mag_cmp(margin, entry->gap) > 0)
        acb_indeterminate(entry->ball);
    else
    {
        mag_sub_lower(entry->gap, entry->gap, radius);
        acb_get_mid(entry->ball, entry->ball);
        widen(entry->ball, radius, is_real);
        contract(entry, step, degree, prec);
    }
    acb_clear(step);
    mag_clear(radius);
    mag_clear(margin);
}

static int
compare_centres(const void *x, const void *y)
{
    return arf_cmp(arb_midref(acb_realref(((const roots_entry *) x)->ball)),
                   arb_midref(acb_realref(((const roots_entry *) y)->ball)));
}

/* Of two boxes that overlap, the wider one sees the other's centre within twice its own radius. So
   each looks that far both ways, in the order of the real parts. */
static int
are_disjoint(roots_t r)
{
    int disjoint = 1;
    arb_t reach;

    arb_init(reach);
    qsort(r->entries, (size_t) r->count, sizeof(roots_entry), compare_centres);
    for (slong i = 0; i < r->count && disjoint; i++)
    {
        arb_set(reach, acb_realref(r->entries[i].ball));
        mag_mul_2exp_si(arb_radref(reach), arb_radref(reach), 1);
        for (slong way = -1; way <= 1; way += 2)
            for (slong j = i + way;
                 j >= 0 && j < r->count && disjoint &&
                 arb_contains_arf(reach, arb_midref(acb_realref(r->entries[j].ball)));
                 j += way)
                disjoint = !acb_overlaps(r->entries[i].ball, r->entries[j].ball);
    }
    arb_clear(reach);
    return disjoint;
}

int
roots_reserve_boxes(roots_t r, const aberth_t a)
{
    slong boxes = 0;
    int is_clear = 1;
    mag_t reach;

    mag_init(reach);
    drop_entries(r);
    for (slong i = 0; i < a->degree; i++)
    {
        const aberth_point *const point = a->points + i;
        const double exponent = floor(point->log_near);

        mag_set_d(reach, exp2(point->log_near - exponent));
        mag_mul_2exp_si(reach, reach, (slong) exponent - 2);

        const int is_real = arf_cmpabs_mag(arb_midref(acb_imagref(point->z)), reach) < 0;
        if (!is_real && arb_is_negative(acb_imagref(point->z)))
            continue;
        roots_entry *const entry = add_entry(r);
        acb_set(entry->ball, point->z);
        if (is_real)
            arb_zero(acb_imagref(entry->ball));
        acb_add_error_mag(entry->ball, reach);
        entry->loss = FLINT_MAX(64, point->prec);
        is_clear &= is_real || arb_is_positive(acb_imagref(entry->ball));
        boxes += 2 - is_real;
    }
    mag_clear(reach);
    return is_clear && boxes == a->degree && are_disjoint(r);
}

static landen_status
isolate_nonzero(roots_t r, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;
    int is_certain = 0;
    aberth_t a;

    aberth_init(a, r->poly, r->derivative);
    aberth_start(a);
    for (int attempt = 0; !is_certain && status == LANDEN_OK; attempt++)
    {
        status = attempt < MAX_ATTEMPTS
                     ? aberth_separate(a, ctx)
                     : FAIL(ctx, LANDEN_LIMIT,
                            "the poles were not certified within the fixed limit of attempts");
        is_certain = status == LANDEN_OK && roots_reserve_boxes(r, a);
        if (is_certain)
            status = parallel_for_reporting(roots_certify, r, r->count, roots_work(r, 64),
                                            "certifying pole", ctx);
        for (slong i = 0; i < r->count; i++)
            is_certain &= acb_is_finite(r->entries[i].ball);
        for (slong i = 0; i < a->degree; i++)
            aberth_sharpen(a->points + i);
    }
    aberth_clear(a);
    return status;
}

landen_status
roots_isolate(roots_t r, const fmpz_poly_t poly, landen_ctx_t ctx)
{
    const int has_zero = fmpz_is_zero(poly->coeffs);
    landen_status status = ctx_check_range(fmpz_poly_degree(poly), 0, MAX_DEGREE,
                                           "number of distinct poles that need root finding", ctx);

    if (status == LANDEN_OK)
        status = ctx_check_memory(BYTES_PER_ROOT * (double) poly->length, "this many poles", ctx);
    if (status != LANDEN_OK)
        return status;
    fmpz_poly_shift_right(r->poly, poly, has_zero);
    fmpz_poly_derivative(r->derivative, r->poly);
    r->entries = flint_malloc((size_t) poly->length * sizeof(roots_entry));
    if (r->poly->length > 1)
        status = isolate_nonzero(r, ctx);
    if (has_zero)
        add_entry(r);
    return status;
}

roots_struct *
roots_of_factors(landen_status *status, const fmpz_poly_factor_t factors, landen_ctx_t ctx)
{
    roots_struct *const list = flint_malloc((size_t) (factors->num + 1) * sizeof(roots_struct));

    for (slong i = 0; i < factors->num; i++)
    {
        roots_init(list + i);
        if (*status == LANDEN_OK)
            *status = roots_isolate(list + i, factors->p + i, ctx);
    }
    return list;
}

void
roots_free(roots_struct *list, slong count)
{
    for (slong i = 0; i < count; i++)
        roots_clear(list + i);
    flint_free(list);
}
