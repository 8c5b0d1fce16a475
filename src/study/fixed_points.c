/* The fixed points of G, and the basin of (3, 3). */
#include "core/accuracy.h"
#include "study/sextic.h"

#define BASIN_RADIUS 1e-3
/* This close to a + b + 2 = 0, rounding decides where an orbit goes. */
#define SINGULAR_WIDTH 1e-9
/* In more steps than this, rounding could carry an orbit in from the edge of the basin. */
#define MAX_BASIN_STEPS 15

/* With P = ab + 5a + 5b + 9 and Q = a + b + 6, the rows are (3 s dP - 4P)/(3 s t^4) and
   (3s - 2Q)/(3 s t^2), where s = t^3. */
void
sextic_jacobian(arb_ptr res, const arb_t a, const arb_t b, const arb_t t, slong prec)
{
    arb_t triple, P, scale;

    arb_init(triple);
    arb_init(P);
    arb_init(scale);
    arb_add(triple, a, b, prec);
    arb_sub_ui(res + 2, triple, 6, prec);
    arb_add_ui(triple, triple, 2, prec);
    arb_mul_ui(triple, triple, 3, prec);
    arb_add_ui(res, b, 5, prec);
    arb_add_ui(res + 1, a, 5, prec);
    arb_mul(P, res, res + 1, prec);
    arb_sub_ui(P, P, 16, prec);
    arb_pow_ui(scale, t, 2, prec);
    arb_mul(scale, scale, triple, prec);
    arb_div(res + 2, res + 2, scale, prec);
    arb_set(res + 3, res + 2);
    arb_mul(scale, scale, t, prec);
    arb_mul(scale, scale, t, prec);
    for (int i = 0; i < 2; i++)
    {
        arb_mul(res + i, res + i, triple, prec);
        arb_submul_ui(res + i, P, 4, prec);
        arb_div(res + i, res + i, scale, prec);
    }
    arb_clear(triple);
    arb_clear(P);
    arb_clear(scale);
}

static void
find_eigenvalues(acb_ptr res, arb_srcptr matrix, slong prec)
{
    acb_t mean, root;

    acb_init(mean);
    acb_init(root);
    arb_add(acb_realref(mean), matrix, matrix + 3, prec);
    acb_mul_2exp_si(mean, mean, -1);
    acb_sqr(root, mean, prec);
    arb_submul(acb_realref(root), matrix, matrix + 3, prec);
    arb_addmul(acb_realref(root), matrix + 1, matrix + 2, prec);
    acb_sqrt(root, root, prec);
    acb_add(res, mean, root, prec);
    acb_sub(res + 1, mean, root, prec);
    acb_clear(mean);
    acb_clear(root);
}

static const char *
classify(acb_srcptr eigenvalues)
{
    int inside = 0, outside = 0;
    arb_t size;

    arb_init(size);
    for (int i = 0; i < 2; i++)
    {
        acb_abs(size, eigenvalues + i, 64);
        arb_sub_ui(size, size, 1, 64);
        inside += arb_is_negative(size);
        outside += arb_is_positive(size);
    }
    arb_clear(size);
    if (acb_is_zero(eigenvalues) && acb_is_zero(eigenvalues + 1))
        return "superattracting";
    if (inside == 1 && outside == 1)
        return "saddle";
    return outside == 2 && arb_is_nonzero(acb_imagref(eigenvalues)) ? "repelling focus"
                                                                    : "undecided";
}

/* Each fixed point has for its t the one real root of a factor of the equation in
 * docs/proofs/growth.md.
 */
landen_status
landen_even_fixed_point(arb_t a, arb_t b, acb_ptr eigenvalues, const char **type, slong index,
                        slong prec, landen_ctx_t ctx)
{
    static const char *const factors[LANDEN_FIXED_POINTS] = {"2  -2 1", "4  -2 -1 1 1",
                                                             "4  2 1 1 1"};
    const landen_status status = accuracy_check(prec, 200, ctx);

    if (status != LANDEN_OK)
        return status;
    if (index < 0 || index >= LANDEN_FIXED_POINTS)
        return FAIL(ctx, LANDEN_INVALID, "the fixed points have the numbers 0, 1 and 2");

    const slong wp = prec + 64;
    acb_ptr roots = _acb_vec_init(3);
    arb_ptr jacobian = _arb_vec_init(4), t = acb_realref(roots);
    fmpz_poly_t factor;

    fmpz_poly_init(factor);
    fmpz_poly_set_str(factor, factors[index]);
    arb_fmpz_poly_complex_roots(roots, factor, 0, wp);
    arb_sqr(b, t, wp);
    arb_mul(a, b, t, wp);
    arb_ui_div(b, 4, b, wp);
    arb_add(b, b, t, wp);
    arb_sub(a, a, b, wp);
    arb_sub_ui(a, a, 2, wp);
    sextic_jacobian(jacobian, a, b, t, wp);
    find_eigenvalues(eigenvalues, jacobian, wp);
    *type = classify(eigenvalues);
    _acb_vec_clear(roots, 3);
    _arb_vec_clear(jacobian, 4);
    fmpz_poly_clear(factor);
    return ctx_finish(LANDEN_OK, ctx);
}

slong
landen_even_basin_steps(double a, double b)
{
    for (slong n = 0; n < MAX_BASIN_STEPS && fabs(a + b + 2) > SINGULAR_WIDTH; n++)
    {
        const double square = pow(fabs(a + b + 2), 2.0 / 3);
        const double next = (a * b + 5 * a + 5 * b + 9) / (square * square);

        if (fabs(a - 3) < BASIN_RADIUS && fabs(b - 3) < BASIN_RADIUS)
            return n;
        b = (a + b + 6) / square;
        a = next;
    }
    return -1;
}
