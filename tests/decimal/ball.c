#include "harness.h"

#include "core/digits.h"

static slong
significant_digits(const char *mid)
{
    slong count = 0;

    for (mid += strspn(mid, "-0."); *mid != '\0' && *mid != 'e'; mid++)
        count += *mid != '.';
    return count;
}

/* The printed ball holds x; if x is accurate, it has the digits and a radius within the last. */
static void
check_printing(const arb_t x, slong digits)
{
    const slong prec = 4 * digits + 4000;
    char *mid, *rad;
    arb_t printed, radius, unit;

    arb_init(printed);
    arb_init(radius);
    arb_init(unit);
    landen_ball_get_str(&mid, &rad, x, digits);
    assert_int_equal(arb_set_str(printed, mid, prec), 0);
    assert_int_equal(arb_set_str(radius, rad, prec), 0);
    arb_get_mid_arb(unit, x);
    arb_sub(printed, printed, unit, prec);
    arb_abs(printed, printed);
    arb_get_rad_arb(unit, x);
    arb_add(printed, printed, unit, prec);
    CHECK(!arb_gt(printed, radius), "%s as %.60s +/- %s", ball_text(x), mid, rad);
    if (arb_rel_accuracy_bits(x) >= landen_digits_to_prec(digits) && !arb_is_zero(x))
    {
        CHECK(significant_digits(mid) == digits, "%.60s", mid);
        read_ball(unit, strpbrk(mid, ".e") != NULL ? mid : text_of("%s.", mid), prec);
        arb_get_rad_arb(unit, unit);
        CHECK(arb_le(radius, unit), "%.60s +/- %s", mid, rad);
    }
    flint_free(mid);
    flint_free(rad);
    arb_clear(printed);
    arb_clear(radius);
    arb_clear(unit);
}

TEST(decimal_balls_contain_the_value_and_are_narrow)
{
    arb_t x;
    fmpz_t mantissa;

    arb_init(x);
    fmpz_init(mantissa);
    for (int i = 0; i < 3000; i++)
    {
        const slong exponent = random_between(-300, 100);
        random_integer(mantissa, random_between(1, 200));
        arb_set_fmpz(x, mantissa);
        /* Next to a power of ten, rounding changes the number of digits. */
        if (i % 3 == 0)
        {
            arb_ui_pow_ui(x, 10, random_between(0, 60), 1000);
            arb_add_si(x, x, random_between(-1, 1), 1000);
        }
        else
            arb_mul_2exp_si(x, x, exponent);
        if (i % 5 != 0)
            mag_set_ui_2exp_si(arb_radref(x), random_between(1, 999),
                               exponent + random_between(-80, 120));
        check_printing(x, random_between(1, 60));
    }
    arb_clear(x);
    fmpz_clear(mantissa);
}

TEST(decimal_long_midpoints_join_their_pieces)
{
    arb_t x;

    arb_init(x);
    flint_set_num_threads(2);
    arb_const_pi(x, 110000);
    check_printing(x, 31001);
    /* The low piece is all zeros, and then carries into the high one. */
    arb_set_ui(x, 3);
    check_printing(x, 31000);
    arb_set_d(x, -1);
    arb_mul_2exp_si(x, x, -120000);
    arb_add_ui(x, x, 1, 130000);
    check_printing(x, 31000);
    arb_clear(x);
}

TEST(digit_counts_are_exact_next_to_powers_of_ten)
{
    fmpz_t n;
    mag_t small;

    fmpz_init(n);
    mag_init(small);
    for (ulong k = 1; k < 400; k += 7)
    {
        fmpz_set_ui(n, 10);
        fmpz_pow_ui(n, n, k);
        assert_int_equal(digits_count(n), k + 1);
        fmpz_sub_ui(n, n, 1);
        fmpz_neg(n, n);
        assert_int_equal(digits_count(n), k);
    }
    mag_set_d(small, 0.00099);
    assert_int_equal(digits_below(small), 3);
    mag_set_d(small, 0.00101);
    assert_int_equal(digits_below(small), 2);
    fmpz_clear(n);
    mag_clear(small);
}

/* Next to a power of ten, every piece is all zeros or all nines. */
TEST(long_integers_have_flints_digits)
{
    fmpz_t n;

    fmpz_init(n);
    flint_set_num_threads(2);
    for (int i = 0; i < 36; i++)
    {
        const slong digits =
            i < 9 ? 4 * TUNE_DECIMAL_LEAF_DIGITS - 1 + i / 3 : random_between(1, 300000);

        force_path((int) random_between(0, PATH_COUNT - 1));
        fmpz_set_ui(n, i % 3 == 2 ? 7 : 10);
        fmpz_pow_ui(n, n, digits);
        fmpz_sub_ui(n, n, i % 3);
        fmpz_mul_si(n, n, i % 2 ? 1 : -1);

        char *const found = landen_integer_get_str(n);
        char *const expected = fmpz_get_str(NULL, 10, n);
        CHECK(strcmp(found, expected) == 0, "case %d of %ld digits", i, digits);
        flint_free(found);
        flint_free(expected);
    }
    fmpz_clear(n);
}
