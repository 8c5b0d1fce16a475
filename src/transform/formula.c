/* a0^m H is the product of A over the roots of P - yQ. Moving A in the direction (1 + x^2) B moves
   that product by m (1 + y^2) a0^m J, so the numerator is a derivative of the denominator. */
#include "landen/formula.h"

#include "core/context.h"
#include "core/poly.h"

#define NAME_BYTES 24

void
landen_formula_init(landen_formula_t res)
{
    res->degree = 0;
}

static fmpz_mpoly_struct *
vector_init(slong length, const fmpz_mpoly_ctx_t ring)
{
    fmpz_mpoly_struct *const vector = flint_malloc((size_t) length * sizeof(fmpz_mpoly_struct));

    for (slong i = 0; i < length; i++)
        fmpz_mpoly_init(vector + i, ring);
    return vector;
}

static void
vector_clear(fmpz_mpoly_struct *vector, slong length, const fmpz_mpoly_ctx_t ring)
{
    for (slong i = 0; i < length; i++)
        fmpz_mpoly_clear(vector + i, ring);
    flint_free(vector);
}

void
landen_formula_clear(landen_formula_t res)
{
    if (res->degree == 0)
        return;
    vector_clear(res->den, res->degree + 1, res->ring);
    vector_clear(res->num, res->degree - 1, res->ring);
    flint_free(res->names);
    fmpz_mpoly_ctx_clear(res->ring);
    res->degree = 0;
}

static void
set_up(landen_formula_t res, slong p)
{
    const slong count = 2 * p + 1;

    res->degree = p;
    fmpz_mpoly_ctx_init(res->ring, count, ORD_LEX);
    res->den = vector_init(p + 1, res->ring);
    res->num = vector_init(p - 1, res->ring);
    res->names = flint_malloc((size_t) count * (sizeof(char *) + NAME_BYTES));
    for (slong i = 0; i < count; i++)
    {
        char *const name = (char *) (res->names + count) + i * NAME_BYTES;
        snprintf(name, NAME_BYTES, "%c%ld", i <= p ? 'a' : 'b', i <= p ? i : i - p - 1);
        res->names[i] = name;
    }
}

/* Multiplies each term by the power of a0 that brings its degree to m. */
static void
homogenise(fmpz_mpoly_t f, slong m, const fmpz_mpoly_ctx_t ring)
{
    const slong count = fmpz_mpoly_ctx_nvars(ring);
    ulong *const exponents = flint_malloc((size_t) count * sizeof(ulong));

    for (slong i = 0; i < f->length; i++)
    {
        fmpz_mpoly_get_term_exp_ui(exponents, f, i, ring);
        exponents[0] = (ulong) m;
        for (slong k = 1; k < count; k++)
            exponents[0] -= exponents[k];
        fmpz_mpoly_set_term_exp_ui(f, i, exponents, ring);
    }
    fmpz_mpoly_sort_terms(f, ring);
    flint_free(exponents);
}

/* The resultant in x, for which b0 stands in, with the last variable as y. With a0 = 1 its products
   are dense, and FLINT has fast methods for those. */
static int
compute_denominator(landen_formula_t res, slong m)
{
    const slong p = res->degree, x = p + 1, y = 2 * p;
    fmpz_mpoly_struct *const polys = vector_init(3, res->ring);
    fmpz_mpoly_struct *const A = polys;
    fmpz_mpoly_struct *const pencil = polys + 1;
    fmpz_mpoly_struct *const t = polys + 2;
    fmpz_poly_t P, Q;

    fmpz_poly_init(P);
    fmpz_poly_init(Q);
    poly_multiple_angle(P, Q, m);
    fmpz_mpoly_set_fmpz_poly(pencil, Q, x, res->ring);
    fmpz_mpoly_gen(t, y, res->ring);
    fmpz_mpoly_mul(t, t, pencil, res->ring);
    fmpz_mpoly_set_fmpz_poly(pencil, P, x, res->ring);
    fmpz_mpoly_sub(pencil, pencil, t, res->ring);
    fmpz_mpoly_one(A, res->ring);
    for (slong k = 1; k <= p; k++)
    {
        fmpz_mpoly_gen(t, x, res->ring);
        fmpz_mpoly_mul(A, A, t, res->ring);
        fmpz_mpoly_gen(t, k, res->ring);
        fmpz_mpoly_add(A, A, t, res->ring);
    }

    const int done = fmpz_mpoly_resultant(t, A, pencil, x, res->ring);
    for (slong k = 0; k <= p && done; k++)
    {
        fmpz_mpoly_get_coeff_vars_ui(res->den + k, t, &y, &(const ulong){(ulong) (p - k)}, 1,
                                     res->ring);
        homogenise(res->den + k, m, res->ring);
    }
    vector_clear(polys, 3, res->ring);
    fmpz_poly_clear(P);
    fmpz_poly_clear(Q);
    return done;
}

/* Adds b_j times the derivatives of h by a_j and a_(j+2), for j from first up to end. Halving the
   range keeps the sums short. */
static void
directional_derivative(fmpz_mpoly_t res, const fmpz_mpoly_t h, slong first, slong end,
                       const landen_formula_t formula)
{
    fmpz_mpoly_t t;

    fmpz_mpoly_init(t, formula->ring);
    if (end - first > 1)
    {
        directional_derivative(res, h, first, (first + end) / 2, formula);
        directional_derivative(t, h, (first + end) / 2, end, formula);
        fmpz_mpoly_add(res, res, t, formula->ring);
    }
    else
    {
        fmpz_mpoly_derivative(res, h, first, formula->ring);
        fmpz_mpoly_derivative(t, h, first + 2, formula->ring);
        fmpz_mpoly_add(res, res, t, formula->ring);
        fmpz_mpoly_gen(t, formula->degree + 1 + first, formula->ring);
        fmpz_mpoly_mul(res, res, t, formula->ring);
    }
    fmpz_mpoly_clear(t, formula->ring);
}

static landen_status
check_formula_size(slong m, slong p, landen_ctx_t ctx)
{
    double monomials = 1;

    for (slong k = 1; k <= p && monomials < 1e100; k++)
        monomials *= (double) (m + k) / (double) k;

    const double terms = monomials * (double) (p + 1);
    const double work = terms * terms *
                        (m <= 2   ? 0.5
                         : p == 2 ? (double) m / 50
                                  : (double) m * (double) m);

    if (work > TUNE_FORMULA_MAX_WORK)
        return FAIL(ctx, LANDEN_LIMIT,
                    "a formula of order %ld and degree %ld is past the fixed size limit; the "
                    "limits page of the manual lists the largest",
                    m, p);
    return ctx_check_memory(terms * (double) FLINT_MIN(m, p) * (double) (2 * p + 100 + 3 * m * p),
                            "this formula", ctx);
}

landen_status
landen_formula(landen_formula_t res, slong order, slong degree, landen_ctx_t ctx)
{
    landen_status status = ctx_check_range(order, 1, LANDEN_MAX_ORDER, "order", ctx);

    if (status == LANDEN_OK)
        status = ctx_check_range(degree, 2, LANDEN_MAX_DEGREE, "degree", ctx);
    if (status == LANDEN_OK && degree % 2 == 1)
        status = FAIL(ctx, LANDEN_INVALID,
                      "the degree must be even: a denominator of odd degree has a real zero");
    if (status == LANDEN_OK)
        status = check_formula_size(order, degree, ctx);
    if (status == LANDEN_OK)
        status = ctx_progress("the resultant", 0, 0, ctx);
    if (status != LANDEN_OK)
        return status;

    landen_formula_clear(res);
    set_up(res, degree);
    if (!compute_denominator(res, order))
        return FAIL(ctx, LANDEN_ERROR, "FLINT could not compute the resultant");
    for (slong k = 0; k < degree - 1 && status == LANDEN_OK; k++)
    {
        directional_derivative(res->num + k, res->den + k, 0, degree - 1, res);
        fmpz_mpoly_scalar_divexact_si(res->num + k, res->num + k, order, res->ring);
        /* Long division by 1 + y^2. */
        if (k >= 2)
            fmpz_mpoly_sub(res->num + k, res->num + k, res->num + k - 2, res->ring);
        status = ctx_progress("coefficient", k + 1, degree - 1, ctx);
    }
    return ctx_finish(status, ctx);
}
