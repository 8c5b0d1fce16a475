#include "antiderivative/hermite.h"

static double
size_in_bytes(const fmpq_poly_t f)
{
    return (double) f->length * (double) labs(_fmpz_vec_max_bits(f->coeffs, f->length)) / 8;
}

/* With the denominator U V^(j+1), solving b U V' + c V = -a/j gives
   a/(U V^(j+1)) = (b/V^j)' + (-j c - U b')/(U V^j). */
static landen_status
lower_power(hermite_t h, hermite_term *term, landen_ctx_t ctx)
{
    landen_status status = LANDEN_OK;
    fmpq_poly_struct *const a = h->log_num, *const V = term->base;
    fmpq_poly_t U, slope, inverse, t;
    double bytes = 0;

    fmpq_poly_init(U);
    fmpq_poly_init(slope);
    fmpq_poly_init(inverse);
    fmpq_poly_init(t);
    safe_fmpq_poly_pow(t, V, (ulong) term->count + 1);
    safe_fmpq_poly_div(U, h->log_den, t);
    safe_fmpq_poly_mul(h->log_den, U, V);
    fmpq_poly_derivative(slope, V);
    safe_fmpq_poly_mul(slope, slope, U);
    poly_invert_modulo(inverse, slope, V);
    for (slong j = term->count; j >= 1 && status == LANDEN_OK; j--)
    {
        fmpq_poly_struct *const b = term->numerators + j - 1;

        safe_fmpq_poly_rem(b, a, V);
        safe_fmpq_poly_mul(b, b, inverse);
        safe_fmpq_poly_rem(b, b, V);
        safe_fmpq_poly_mul(t, b, slope);
        fmpq_poly_sub(a, a, t);
        safe_fmpq_poly_div(a, a, V);
        fmpq_poly_scalar_div_si(b, b, -j);
        fmpq_poly_derivative(t, b);
        safe_fmpq_poly_mul(t, t, U);
        fmpq_poly_sub(a, a, t);
        bytes += size_in_bytes(b);
        status = ctx_check_memory(bytes + 8 * size_in_bytes(a), "the Hermite reduction", ctx);
        if (status == LANDEN_OK)
            status = ctx_progress("Hermite reduction", term->count - j, term->count, ctx);
    }
    fmpq_poly_clear(U);
    fmpq_poly_clear(slope);
    fmpq_poly_clear(inverse);
    fmpq_poly_clear(t);
    return status;
}

static landen_status
take_factor(hermite_t h, const fmpz_poly_t factor, slong multiplicity, landen_ctx_t ctx)
{
    hermite_term *const term = h->terms + h->term_count++;

    fmpq_poly_init(term->base);
    fmpq_poly_set_fmpz_poly(term->base, factor);
    term->count = multiplicity - 1;
    term->numerators = flint_malloc((size_t) multiplicity * sizeof(fmpq_poly_struct));
    for (slong j = 0; j < term->count; j++)
        fmpq_poly_init(term->numerators + j);
    return term->count > 0 ? lower_power(h, term, ctx) : LANDEN_OK;
}

void
hermite_init(hermite_t h)
{
    fmpq_poly_init(h->polynomial);
    fmpq_poly_init(h->log_num);
    fmpq_poly_init(h->log_den);
    fmpq_poly_init(h->log_slope);
    fmpz_poly_factor_init(h->factors);
    h->terms = NULL;
    h->term_count = 0;
}

/* A function and its derivative at the point of core/safe.h, modulo its prime. */
typedef struct
{
    ulong value, slope;
} jet;

/* Divides modulo the prime. A divisor of 0 clears *is_defined. */
static ulong
divide_residues(int *is_defined, ulong above, ulong below)
{
    *is_defined &= below != 0;
    return below != 0 ? nmod_div(above, below, safe_modulus()) : 0;
}

static jet
jet_of(int *is_defined, const fmpq_poly_t f)
{
    const nmod_t mod = safe_modulus();
    const ulong scale = divide_residues(is_defined, 1, fmpz_fdiv_ui(f->den, mod.n));
    jet res = {0, 0};

    for (slong k = f->length - 1; k >= 0; k--)
    {
        res.slope = nmod_add(nmod_mul(res.slope, SAFE_POINT, mod), res.value, mod);
        res.value =
            nmod_add(nmod_mul(res.value, SAFE_POINT, mod), fmpz_fdiv_ui(f->coeffs + k, mod.n), mod);
    }
    return (jet){nmod_mul(res.value, scale, mod), nmod_mul(res.slope, scale, mod)};
}

static ulong
slope_of_term(int *is_defined, const hermite_term *term)
{
    const nmod_t mod = safe_modulus();
    const jet base = jet_of(is_defined, term->base);
    const ulong inverse = divide_residues(is_defined, 1, base.value);
    jet sum = {0, 0};

    for (slong j = term->count - 1; j >= 0; j--)
    {
        const jet next = jet_of(is_defined, term->numerators + j);

        sum.value = nmod_mul(nmod_add(sum.value, next.value, mod), inverse, mod);
        sum.slope = nmod_sub(nmod_add(sum.slope, next.slope, mod),
                             nmod_mul(sum.value, base.slope, mod), mod);
        sum.slope = nmod_mul(sum.slope, inverse, mod);
    }
    return sum.slope;
}

int
hermite_contradicts(const hermite_t h, const landen_integrand_t f)
{
    const nmod_t mod = safe_modulus();
    int is_defined = 1;
    const ulong above = jet_of(&is_defined, h->log_num).value;
    const ulong below = jet_of(&is_defined, h->log_den).value;
    ulong sum = divide_residues(&is_defined, above, below);

    sum = nmod_add(sum, jet_of(&is_defined, h->polynomial).slope, mod);
    for (slong i = 0; i < h->term_count; i++)
        if (h->terms[i].count > 0)
            sum = nmod_add(sum, slope_of_term(&is_defined, h->terms + i), mod);
    return is_defined && nmod_mul(sum, fmpz_poly_evaluate_mod(f->den, SAFE_POINT, mod.n), mod) !=
                             fmpz_poly_evaluate_mod(f->num, SAFE_POINT, mod.n);
}

landen_status
hermite_reduce(hermite_t h, const landen_integrand_t f, landen_ctx_t ctx)
{
    const double excess = fmax(0, (double) (f->num->length - f->den->length + 1));
    fmpz_poly_factor_t squarefree;
    fmpq_poly_t num;

    fmpq_poly_init(num);
    fmpz_poly_factor_init(squarefree);
    safe_fmpz_poly_factor_squarefree(squarefree, f->den);
    h->terms = flint_malloc((size_t) (squarefree->num + 1) * sizeof(hermite_term));
    landen_status status = ctx_progress("partial fractions", 0, 0, ctx);
    if (status == LANDEN_OK)
        status = ctx_check_memory(excess * excess * (double) (poly_bits(f->den) + 2) / 4,
                                  "the polynomial part", ctx);
    if (status == LANDEN_OK)
    {
        fmpq_poly_set_fmpz_poly(num, f->num);
        fmpq_poly_set_fmpz_poly(h->log_den, f->den);
        safe_fmpq_poly_divrem(h->polynomial, h->log_num, num, h->log_den);
        fmpq_poly_integral(h->polynomial, h->polynomial);
    }
    for (slong i = 0; i < squarefree->num && status == LANDEN_OK; i++)
        status = take_factor(h, squarefree->p + i, squarefree->exp[i], ctx);
    if (status == LANDEN_OK && hermite_contradicts(h, f))
        status = FAIL(ctx, LANDEN_ERROR, "Hermite's reduction does not give back the integrand");
    fmpq_poly_derivative(h->log_slope, h->log_den);
    if (!fmpq_poly_is_zero(h->log_num))
        fmpz_poly_factor_set(h->factors, squarefree);
    fmpz_poly_factor_clear(squarefree);
    fmpq_poly_clear(num);
    return status;
}

void
hermite_clear(hermite_t h)
{
    for (slong i = 0; i < h->term_count; i++)
    {
        for (slong j = 0; j < h->terms[i].count; j++)
            fmpq_poly_clear(h->terms[i].numerators + j);
        flint_free(h->terms[i].numerators);
        fmpq_poly_clear(h->terms[i].base);
    }
    flint_free(h->terms);
    fmpq_poly_clear(h->polynomial);
    fmpq_poly_clear(h->log_num);
    fmpq_poly_clear(h->log_den);
    fmpq_poly_clear(h->log_slope);
    fmpz_poly_factor_clear(h->factors);
}

void
hermite_evaluate_fmpq(fmpq_t res, const hermite_t h, const fmpq_t x)
{
    fmpq_t base, sum, value;

    fmpq_init(base);
    fmpq_init(sum);
    fmpq_init(value);
    fmpq_poly_evaluate_fmpq(res, h->polynomial, x);
    for (slong i = 0; i < h->term_count; i++)
    {
        fmpq_poly_evaluate_fmpq(base, h->terms[i].base, x);
        fmpq_zero(sum);
        for (slong j = h->terms[i].count - 1; j >= 0; j--)
        {
            fmpq_poly_evaluate_fmpq(value, h->terms[i].numerators + j, x);
            fmpq_add(sum, sum, value);
            fmpq_div(sum, sum, base);
        }
        fmpq_add(res, res, sum);
    }
    fmpq_clear(base);
    fmpq_clear(sum);
    fmpq_clear(value);
}

static void
evaluate_poly(arb_t res, const fmpq_poly_t f, const arb_t x, slong prec)
{
    _arb_fmpz_poly_evaluate_arb(res, f->coeffs, f->length, x, prec);
    arb_div_fmpz(res, res, f->den, prec);
}

void
hermite_evaluate_arb(arb_t res, const hermite_t h, const arb_t x, slong prec)
{
    arb_t base, sum, value;

    arb_init(base);
    arb_init(sum);
    arb_init(value);
    evaluate_poly(res, h->polynomial, x, prec);
    for (slong i = 0; i < h->term_count; i++)
    {
        evaluate_poly(base, h->terms[i].base, x, prec);
        arb_zero(sum);
        for (slong j = h->terms[i].count - 1; j >= 0; j--)
        {
            evaluate_poly(value, h->terms[i].numerators + j, x, prec);
            arb_add(sum, sum, value, prec);
            arb_div(sum, sum, base, prec);
        }
        arb_add(res, res, sum, prec);
    }
    arb_clear(base);
    arb_clear(sum);
    arb_clear(value);
}
