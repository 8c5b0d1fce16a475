/* Every path that the processor has, against FLINT's products and against each other. */
#include "harness.h"

#include <fenv.h>

#include "circle/step.h"
#include "ntt/ntt.h"

/* All ones, which makes every column as large as it can be; or random. */
static void
fill(fmpz_t res, slong limbs, int is_extreme, slong sign)
{
    fmpz_one(res);
    fmpz_mul_2exp(res, res, FLINT_BITS * limbs);
    fmpz_sub_ui(res, res, 1);
    if (!is_extreme)
    {
        fmpz_set_ui(res, random_between(3, 99) | 1);
        fmpz_pow_ui(res, res, 40 * limbs);
        fmpz_fdiv_r_2exp(res, res, FLINT_BITS * limbs);
    }
    fmpz_mul_si(res, res, sign);
}

static void
check_product(slong first, slong second, slong limbs, slong other_limbs, int is_extreme)
{
    fmpz_poly_t a, b, found, expected;

    fmpz_poly_init2(a, first);
    fmpz_poly_init2(b, second);
    fmpz_poly_init(found);
    fmpz_poly_init(expected);
    test_input("lengths %ld and %ld, limbs %ld and %ld, extreme %d", first, second, limbs,
               other_limbs, is_extreme);
    for (slong k = 0; k < first + second; k++)
        fill(k < first ? a->coeffs + k : b->coeffs + k - first, k < first ? limbs : other_limbs,
             is_extreme, is_extreme ? (k < first ? 1 : -1) : random_between(-1, 1));
    a->length = first;
    b->length = second;
    _fmpz_poly_normalise(a);
    _fmpz_poly_normalise(b);
    fmpz_poly_mul(expected, a, second > 0 ? b : a);
    for (int path = 0; path < PATH_COUNT; path++)
        if (force_path(path))
        {
            fmpz_poly_set(found, a);
            ntt_poly_mul_always(found, found, second > 0 ? b : found);
            assert_true(fmpz_poly_equal(found, expected));
        }
    fmpz_poly_clear(a);
    fmpz_poly_clear(b);
    fmpz_poly_clear(found);
    fmpz_poly_clear(expected);
}

/* The plan changes with each 16 columns, and with each power of 2 of columns or of points. */
TEST(products_are_exact_at_every_size)
{
    for (slong limbs = 1; limbs < 300; limbs++)
        check_product(1, limbs % 2, limbs, limbs + random_between(0, 1), limbs % 3 == 0);
    for (slong length = 1; length < 70; length++)
        check_product(length, random_between(0, length), random_between(1, 20), 2, length % 2 == 0);
    flint_set_num_threads(3);
    for (slong size = 256; size <= 8192; size *= 2)
        for (slong off = -1; off <= 2; off++)
        {
            check_product(1, 2, size, size + off, off % 2 == 0);
            check_product(size / 4, size / 4 + off, 2, 3, off % 2 != 0);
        }
}

/* Lemma 22: three primes hold up to about 2^21 products of full limbs, and no more. With
   x = 2^bits - 1, the square is 2^(2 bits) - 2x - 1. */
TEST(the_largest_columns_fit_their_primes)
{
    fmpz_poly_t square;
    fmpz_t x, expected;

    fmpz_poly_init(square);
    fmpz_init(x);
    fmpz_init(expected);
    for (slong limbs = 2090000; limbs < 2100000; limbs += 8000)
    {
        fmpz_one(x);
        fmpz_mul_2exp(x, x, FLINT_BITS * limbs);
        fmpz_sub_ui(expected, x, 2);
        fmpz_mul_2exp(expected, expected, FLINT_BITS * limbs);
        fmpz_add_ui(expected, expected, 1);
        fmpz_sub_ui(x, x, 1);
        fmpz_poly_set_fmpz(square, x);
        ntt_poly_mul_always(square, square, square);
        assert_true(fmpz_equal(square->coeffs, expected));
    }
    fmpz_poly_clear(square);
    fmpz_clear(x);
    fmpz_clear(expected);
}

TEST(a_callers_rounding_mode_changes_nothing)
{
    static const int modes[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};

    for (int i = 0; i < 3; i++)
    {
        fesetround(modes[i]);
        check_product(40, 40, 2000, 2000, 0);
        const int mode = fegetround();
        fesetround(FE_TONEAREST);
        assert_int_equal(mode, modes[i]);
    }
}

/* Lemma 22: each part is within 2 units, and the same on every path. */
TEST(cut_steps_agree_on_every_path)
{
    circle_struct forms[6];
    fmpz_poly_t error;

    fmpz_poly_init(error);
    for (int i = 0; i < 6; i++)
        circle_init(forms + i);
    for (int i = 0; i < 200; i++)
    {
        const slong degree = i < 70 ? i : random_between(0, 9),
                    limbs = random_between(1, i < 70 ? 20 : 300);
        const slong cut =
            i % 4 == 0 ? 0
                       : FLINT_BITS * (random_between(0, limbs / 8) * 16 + random_between(1, 4));

        test_input("degree %ld, limbs %ld, cut %ld", degree, limbs, cut);
        for (int j = 0; j < 2; j++)
        {
            circle_prepare(forms + j, j == 0 ? random_between(0, degree) : degree);
            for (slong k = 0; k < 2 * forms[j].re->length - 1; k++)
                fill((k % 2 ? forms[j].im : forms[j].re)->coeffs + (k + 1) / 2, limbs, i % 2,
                     2 * random_between(0, 1) - 1);
            circle_normalise(forms + j);
        }
        for (int path = 0; path < PATH_COUNT && force_path(path); path++)
        {
            circle_struct *const pair = forms + (path == 0 ? 2 : 4);

            circle_set(pair, forms);
            circle_set(pair + 1, forms + 1);
            step_vector(pair, pair + 1, (step_cuts){cut, cut});
            for (int j = 0; j < 2; j++)
                assert_true(fmpz_poly_equal(pair[j].re, forms[2 + j].re) &&
                            fmpz_poly_equal(pair[j].im, forms[2 + j].im));
        }
        step_classical(forms, forms + 1, (step_cuts){0, 0});
        for (int j = 0; j < 4; j++)
        {
            fmpz_poly_scalar_mul_2exp(error, j % 2 ? forms[2 + j / 2].im : forms[2 + j / 2].re,
                                      cut);
            fmpz_poly_sub(error, error, j % 2 ? forms[j / 2].im : forms[j / 2].re);
            assert_true(poly_bits(error) <= cut + (cut > 0));
        }
    }
    for (int i = 0; i < 6; i++)
        circle_clear(forms + i);
    fmpz_poly_clear(error);
}
