#include "harness.h"

#include "antiderivative/antiderivative.h"

/* num/den += a/b */
static void
add_fraction(fmpq_poly_t num, fmpq_poly_t den, const fmpq_poly_t a, const fmpq_poly_t b)
{
    fmpq_poly_mul(num, num, b);
    fmpq_poly_addmul(num, a, den);
    fmpq_poly_mul(den, den, b);
}

/* By the quotient rule, term by term. */
static void
differentiate(landen_integrand_t res, const hermite_t h)
{
    fmpq_poly_t num, den, above, below;

    fmpq_poly_init(num);
    fmpq_poly_init(den);
    fmpq_poly_init(above);
    fmpq_poly_init(below);
    fmpq_poly_derivative(num, h->polynomial);
    fmpq_poly_one(den);
    add_fraction(num, den, h->log_num, h->log_den);
    for (const hermite_term *t = h->terms; t < h->terms + h->term_count; t++)
        for (slong j = 1; j <= t->count; j++)
        {
            fmpq_poly_derivative(below, t->base);
            fmpq_poly_scalar_mul_si(below, below, j);
            fmpq_poly_derivative(above, t->numerators + j - 1);
            fmpq_poly_mul(above, above, t->base);
            fmpq_poly_submul(above, below, t->numerators + j - 1);
            fmpq_poly_pow(below, t->base, (ulong) j + 1);
            add_fraction(num, den, above, below);
        }
    rational_set_quotient(res, num, den);
    fmpq_poly_clear(num);
    fmpq_poly_clear(den);
    fmpq_poly_clear(above);
    fmpq_poly_clear(below);
}

static void
random_fraction(landen_integrand_t f)
{
    fmpz_poly_t factor;

    fmpz_poly_init(factor);
    fmpz_poly_one(f->den);
    for (slong k = random_between(1, 3); k > 0; k--)
    {
        random_poly(factor, random_between(1, 3), 4);
        fmpz_poly_pow(factor, factor, (ulong) random_between(1, 4));
        fmpz_poly_mul(f->den, f->den, factor);
    }
    random_poly(f->num, random_between(0, f->den->length + 2), 8);
    landen_integrand_normalise(f, f, 0, ctx);
    test_input("%s", integrand_text(f));
    fmpz_poly_clear(factor);
}

TEST(an_antiderivative_has_the_integrand_as_its_derivative)
{
    landen_integrand_t f, again;

    landen_integrand_init(f);
    landen_integrand_init(again);
    for (int round = 0; round < 100; round++)
    {
        antiderivative_struct *a;
        slong degree = 0;

        random_fraction(f);
        assert_int_equal(antiderivative_new(&a, f, ctx), LANDEN_OK);
        differentiate(again, a->h);
        landen_integrand_normalise(again, again, 0, ctx);
        assert_true(rational_equal(again, f));
        assert_true(fmpq_poly_is_squarefree(a->h->log_den));
        assert_true(a->h->log_num->length < a->h->log_den->length);
        assert_true(antiderivative_split(a));
        for (slong k = 0; k < a->set_count; k++)
            degree += a->sets[k].degree;
        assert_true(fmpq_poly_is_zero(a->h->log_num) || degree == fmpq_poly_degree(a->h->log_den));
        antiderivative_free(a);
    }
    landen_integrand_clear(f);
    landen_integrand_clear(again);
}
