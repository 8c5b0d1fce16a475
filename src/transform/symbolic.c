/* The new integrand at y is the sum of f dx/dy over the roots x of P - yQ, which is a trace in the
   algebra of polynomials modulo P - yQ. Faddeev and LeVerrier's recurrence inverts f's denominator
   there without dividing by any coefficient, so a step commutes with giving the parameters values.
 */
#include "transform/symbolic.h"

#include "core/poly.h"
#include "landen/integrand.h"
#include "text/lexer.h"

/* From this size on, one step's growth predicts that of the later ones. */
#define PREDICTABLE_BYTES 2e4

typedef struct
{
    ring_struct *r;
    slong order;
    ring_poly P, Q, modulus;
    ring_poly power_sums; /* of the roots, from the highest coefficient down */
    ring_poly negligible; /* a power of y that no result reaches */
} algebra;

static void
algebra_init(algebra *a, ring_t r, slong order, slong degree)
{
    const double size = (double) order;
    fmpz_poly_t P, Q;

    *a = (algebra){r, order, r->one, r->one, r->one, r->one, ring_power_of(r, RING_Y, degree + 1)};
    BUDGET_CHECK(r->budget, ctx_check_exact_size(size * size * (size + 200), "a step of this order",
                                                 r->budget->ctx));
    if (!ring_is_ok(r))
        return;
    fmpz_poly_init(P);
    fmpz_poly_init(Q);
    poly_multiple_angle(P, Q, order);
    a->P = ring_fmpz_poly(r, P, RING_X);
    a->Q = ring_fmpz_poly(r, Q, RING_X);
    a->modulus = ring_sub(r, a->P, ring_mul(r, a->Q, ring_power_of(r, RING_Y, 1)));
    ring_reduce(
        &a->power_sums, r,
        ring_mul(r, ring_derivative(r, a->modulus, RING_X), ring_power_of(r, RING_X, order)),
        a->modulus);
    a->power_sums = ring_reduce(NULL, r, a->power_sums, a->negligible);
    fmpz_poly_clear(P);
    fmpz_poly_clear(Q);
}

static ring_poly
multiply(const algebra *a, ring_poly f, ring_poly g)
{
    ring_struct *const r = a->r;
    const slong mark = ring_mark(r);
    const ring_poly product = ring_reduce(NULL, r, ring_mul(r, f, g), a->modulus);

    return ring_keep_one(r, mark, ring_reduce(NULL, r, product, a->negligible));
}

/* The remainder of f, whose degree is below 2^(level + 1) times the order. One division would
   make a quotient far larger than the remainder. powers[k] is that of x^(2^k order). */
static ring_poly
reduce_by_halves(const algebra *a, ring_poly f, const ring_poly *powers, int level)
{
    ring_struct *const r = a->r;
    const slong mark = ring_mark(r);

    if (level == 0 || ring_is_zero(r, f) || !ring_is_ok(r))
        return multiply(a, f, r->one);

    ring_poly high;
    const ring_poly low = ring_reduce(&high, r, f, ring_power_of(r, RING_X, a->order << level));
    high = multiply(a, reduce_by_halves(a, high, powers, level - 1), powers[level]);
    return ring_keep_one(r, mark, ring_add(r, high, reduce_by_halves(a, low, powers, level - 1)));
}

static ring_poly
reduce(const algebra *a, ring_poly f)
{
    ring_struct *const r = a->r;
    const slong mark = ring_mark(r), degree = ring_degree(r, f, RING_X);
    ring_poly powers[FLINT_BITS] = {ring_power_of(r, RING_X, a->order)};
    int level = 0;

    for (; a->order << (level + 1) <= degree; level++)
        powers[level + 1] = multiply(a, powers[level], powers[level]);
    return ring_keep_one(r, mark, reduce_by_halves(a, f, powers, level));
}

static ring_poly
trace(const algebra *a, ring_poly f)
{
    ring_struct *const r = a->r;
    const slong mark = ring_mark(r);
    ring_poly sum = r->zero;

    for (slong k = ring_degree(r, f, RING_X); k >= 0 && ring_is_ok(r); k--)
    {
        const ring_poly term =
            ring_mul(r, ring_coefficient(r, f, RING_X, k),
                     ring_coefficient(r, a->power_sums, RING_X, a->order - 1 - k));
        sum = ring_keep_one(r, mark, ring_add(r, sum, term));
    }
    return ring_keep_one(r, mark, ring_reduce(NULL, r, sum, a->negligible));
}

static ring_poly
rename_y(ring_t r, ring_poly f)
{
    return ring_substitute(r, f, RING_Y, ring_degree(r, f, RING_Y), ring_power_of(r, RING_X, 1),
                           r->one);
}

/* The paper's J and H, times a0^m. */
static ring_frac
push_forward(const algebra *a, ring_frac f)
{
    ring_struct *const r = a->r;
    const slong sign = a->order % 2 == 0 ? 1 : -1;
    const ring_poly circle = ring_add(r, r->one, ring_power_of(r, RING_X, 2));
    const ring_poly A = reduce(a, f.den), B = reduce(a, ring_mul(r, f.num, circle));
    const slong mark = ring_mark(r);
    ring_poly adjugate = r->one, coefficient = r->one;

    for (slong k = 1; k <= a->order && ring_is_ok(r); k++)
    {
        const ring_poly product = multiply(a, A, adjugate);

        coefficient = ring_scale(r, trace(a, product), -1, k);
        adjugate = k < a->order ? ring_add(r, product, coefficient) : adjugate;
        ring_keep(r, mark, (const ring_poly[]){adjugate, coefficient}, 2);
        if (ring_is_ok(r) && a->order > 3)
            r->budget->status =
                ctx_progress("part of a symbolic step", k, a->order, r->budget->ctx);
    }

    const ring_poly above = rename_y(r, trace(a, multiply(a, B, adjugate)));
    return (ring_frac){ring_scale(r, ring_divide_exactly(r, above, circle), -sign, a->order),
                       ring_scale(r, rename_y(r, coefficient), sign, 1)};
}

static void
show_work(const algebra *a, transform_show show, void *data, ring_frac f, ring_frac image)
{
    ring_struct *const r = a->r;
    const ring_poly scale = ring_pow(r, ring_lead(r, f.den, RING_X), a->order);
    const ring_poly E =
        ring_substitute(r, image.den, RING_X, ring_degree(r, f.den, RING_X), a->P, a->Q);
    const ring_poly Z = ring_divide_exactly(r, E, f.den);
    const ring_frac work[TRANSFORM_WORK_COUNT] = {
        {a->P, r->one},    {a->Q, r->one}, {image.den, scale},
        {E, scale},        {Z, scale},     {ring_mul(r, f.num, Z), scale},
        {image.num, scale}};

    if (ring_is_ok(r))
        show(data, r, work);
}

static ring_frac
normalise(ring_t r, ring_frac f, int flags)
{
    fmpq_t content;

    if (!(flags & LANDEN_NO_CANCEL))
        f = ring_cancel(r, f);
    fmpq_init(content);
    fmpq_gcd(content, f.num->content, f.den->content);
    fmpq_inv(content, content);

    const ring_poly factor = ring_scale(r, ring_fmpq(r, content), fmpq_sgn(f.den->content), 1);
    fmpq_clear(content);
    return (ring_frac){ring_mul(r, f.num, factor), ring_mul(r, f.den, factor)};
}

/* One step, which is cheaper as one for each prime factor of the order. */
static ring_frac
step(ring_t r, transform_show show, void *data, ring_frac f, slong order, int flags)
{
    const slong mark = ring_mark(r);

    for (slong part = order; order > 1 || show != NULL; order /= part)
    {
        algebra a;

        while (show == NULL && part > 1 && (order % part != 0 || !n_is_prime((ulong) part)))
            part--;
        algebra_init(&a, r, part, ring_degree(r, f.den, RING_X));

        const ring_frac image = push_forward(&a, f);
        if (show != NULL)
            show_work(&a, show, data, f, image);
        f = ring_keep_frac(r, mark, normalise(r, image, flags));
        show = NULL;
    }
    return f;
}

static double
frac_bytes(const ring_t r, ring_frac f)
{
    return ring_bytes(r, f.num) + ring_bytes(r, f.den);
}

/* Sizes grow by a ratio that rises with each step, so this does not refuse what would fit. */
static void
check_growth(ring_t r, double before, double after, slong done, slong steps)
{
    const double log2_bytes = log2(after) + (double) (steps - done) * log2(after / before);
    char needed[BYTES_TEXT_SIZE];

    if (before < PREDICTABLE_BYTES || log2_bytes <= log2(r->budget->ctx->max_memory))
        return;
    ctx_format_bytes(needed, log2_bytes);
    BUDGET_FAIL(r->budget, LANDEN_REASON_MEMORY,
                "step %ld would need about %s, which is past the memory limit; step %ld has a size "
                "%.1f times that of the one before",
                steps, needed, done, after / before);
}

static void
check_reads_back(ring_t r, ring_frac f)
{
    const double tokens_per_term = 2 + 4 * (double) FLINT_MIN(r->size, 8);
    const double terms = (double) (f.num->zpoly->length + f.den->zpoly->length);

    BUDGET_CHECK(r->budget,
                 ctx_check_memory(SOURCE_MEMORY_PER_BYTE * 8 * DIGITS_PER_BIT * frac_bytes(r, f) +
                                      LEXER_MEMORY_PER_TOKEN * tokens_per_term * terms,
                                  "reading the result back", r->budget->ctx));
}

ring_frac
transform_symbolic(ring_t r, transform_show show, void *data, ring_frac f, slong order, slong steps,
                   int flags)
{
    const slong mark = ring_mark(r);

    f = normalise(r, f, flags);
    for (slong n = 1; n <= steps && ring_is_ok(r) && !ring_is_zero(r, f.num); n++)
    {
        const double before = frac_bytes(r, f);

        r->budget->status = ctx_progress("symbolic step", n, steps, r->budget->ctx);
        if (ring_degree(r, f.den, RING_X) < ring_degree(r, f.num, RING_X) + 2)
            BUDGET_FAIL(r->budget, LANDEN_REASON_UNDECIDED,
                        "cannot tell whether the integral exists: it diverges unless the constants "
                        "or parameters of its numerator have a relation");
        f = ring_keep_frac(r, mark, step(r, show, data, f, order, flags));
        check_growth(r, before, frac_bytes(r, f), n, steps);
    }
    check_reads_back(r, f);
    return f;
}
