#include "harness.h"

static void
evaluate_side(fmpq_poly_t res, const fmpz_mpoly_struct *polys, slong count, fmpz *const *values,
              const landen_formula_t formula)
{
    fmpz_t value;

    fmpz_init(value);
    fmpq_poly_zero(res);
    for (slong k = 0; k < count; k++)
    {
        assert_true(fmpz_mpoly_evaluate_all_fmpz(value, polys + k, values, formula->ring));
        fmpq_poly_set_coeff_fmpz(res, count - 1 - k, value);
    }
    fmpz_clear(value);
}

/* Both sides are homogeneous of the same degree, so integers over a common denominator stand for
   any rationals. */
static void
check_at_random_point(const landen_formula_t formula, slong order)
{
    const slong p = formula->degree;
    fmpz *const point = _fmpz_vec_init(2 * p + 1), *values[13];
    landen_integrand_t f, by_formula;
    fmpq_poly_t num, den;

    landen_integrand_init(f);
    landen_integrand_init(by_formula);
    fmpq_poly_init(num);
    fmpq_poly_init(den);
    random_integrand(f, p / 2, 12);
    for (slong i = 0; i <= 2 * p; i++)
    {
        values[i] = point + i;
        if (i < 2 * p)
            fmpz_set(point + i,
                     i <= p ? poly_coeff(f->den, p - i) : poly_coeff(f->num, 2 * p - 1 - i));
    }
    evaluate_side(num, formula->num, p - 1, values, formula);
    evaluate_side(den, formula->den, p + 1, values, formula);
    rational_set_quotient(by_formula, num, den);
    landen_integrand_normalise(by_formula, by_formula, LANDEN_NO_CANCEL, ctx);
    assert_int_equal(landen_transform(f, f, order, 1, LANDEN_NO_CANCEL, ctx), LANDEN_OK);
    CHECK(rational_equal(f, by_formula), "order %ld, degree %ld", order, p);
    _fmpz_vec_clear(point, 2 * p + 1);
    landen_integrand_clear(f);
    landen_integrand_clear(by_formula);
    fmpq_poly_clear(num);
    fmpq_poly_clear(den);
}

TEST(formulas_evaluate_to_the_transformation)
{
    landen_formula_t formula;

    landen_formula_init(formula);
    for (slong order = 1; order <= 5; order++)
        for (slong degree = 2; degree <= 6; degree += 2)
        {
            assert_int_equal(landen_formula(formula, order, degree, ctx), LANDEN_OK);
            for (int i = 0; i < 5; i++)
                check_at_random_point(formula, order);
        }
    assert_int_equal(landen_formula(formula, 2, 3, ctx), LANDEN_INVALID);
    assert_int_equal(landen_formula(formula, 8, 8, ctx), LANDEN_LIMIT);
    assert_int_equal(landen_formula(formula, 1000000, 100000, ctx), LANDEN_LIMIT);
    landen_formula_clear(formula);
}

/* (7.5) and (7.6), times a0^2. */
TEST(the_quadratic_formula_is_the_papers)
{
    assert_string_equal(shell_ok(0, "landen formula -m 2 -p 2 --json"),
                        "{\"status\":\"ok\",\"denominator\":[\"4*a0*a2\",\"-2*a0*a1+2*a1*a2\",\"a0^"
                        "2+2*a0*a2-a1^2+a2^2\"],\"numerator\":[\"2*a0*b0+2*a2*b0\"]}\n");
    assert_non_null(strstr(shell_ok(0, "landen formula -m 2 -p 10 --format latex"), "a_{10}^{2}"));
    shell_ok(2, "landen formula -m 2");
}
