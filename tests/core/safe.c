/* FLINT's faults, and the arithmetic that is safe from them (Lemma 36). */
#include "harness.h"

#include "antiderivative/hermite.h"

/* 2^bits - 1 times the sum of (sign x)^k. */
static void
set_run(fmpz_poly_t res, slong length, slong bits, int sign)
{
    fmpz_t c;

    fmpz_init(c);
    fmpz_one_2exp(c, (ulong) bits);
    fmpz_sub_ui(c, c, 1);
    fmpz_poly_zero(res);
    for (slong k = 0; k < length; k++)
    {
        fmpz_poly_set_coeff_fmpz(res, k, c);
        fmpz_mul_si(c, c, sign);
    }
    fmpz_clear(c);
}

/* Calls check on runs of every size modulo a limb, some of which meet the fault. */
static void
for_each_run(slong length, void (*check)(const fmpz_poly_t, const fmpz_poly_t))
{
    fmpz_poly_t a, b;

    fmpz_poly_init(a);
    fmpz_poly_init(b);
    for (slong bits = 256; bits < 256 + 64; bits++)
    {
        test_input("runs of %ld coefficients with %ld bits", length, bits);
        set_run(a, length, bits, -1);
        set_run(b, length, bits + bits / 32 % 2, -1);
        check(a, b);
    }
    fmpz_poly_clear(a);
    fmpz_poly_clear(b);
}

static void
check_integers(const fmpz_poly_t a, const fmpz_poly_t b)
{
    fmpz_poly_t found, expected;

    fmpz_poly_init(found);
    fmpz_poly_init(expected);
    fmpz_poly_mul_classical(expected, a, b);
    safe_fmpz_poly_mul(found, a, b);
    assert_true(fmpz_poly_equal(found, expected));
    safe_fmpz_poly_divexact(found, expected, b);
    assert_true(fmpz_poly_equal(found, a));
    assert_true(safe_fmpz_poly_divides(found, expected, a) && fmpz_poly_equal(found, b));
    fmpz_poly_mul_classical(expected, a, a);
    safe_fmpz_poly_pow(found, a, 2);
    assert_true(fmpz_poly_equal(found, expected));
    fmpz_poly_clear(found);
    fmpz_poly_clear(expected);
}

static void
check_rationals(const fmpz_poly_t a, const fmpz_poly_t b)
{
    fmpq_poly_t first, second, found, expected;
    fmpz_poly_t product;

    fmpq_poly_init(first);
    fmpq_poly_init(second);
    fmpq_poly_init(found);
    fmpq_poly_init(expected);
    fmpz_poly_init(product);
    fmpz_poly_mul_classical(product, a, b);
    fmpq_poly_set_fmpz_poly(first, a);
    fmpq_poly_set_fmpz_poly(second, b);
    fmpq_poly_set_fmpz_poly(expected, product);
    fmpq_poly_scalar_div_si(first, first, 16);
    fmpq_poly_scalar_div_si(expected, expected, 16);
    safe_fmpq_poly_mul(found, first, second);
    assert_true(fmpq_poly_equal(found, expected));
    fmpq_poly_add_si(expected, expected, 5);
    safe_fmpq_poly_divrem(found, expected, expected, first);
    assert_true(fmpq_poly_equal(found, second));
    fmpq_poly_sub_si(expected, expected, 5);
    assert_true(fmpq_poly_is_zero(expected));
    fmpq_poly_clear(first);
    fmpq_poly_clear(second);
    fmpq_poly_clear(found);
    fmpq_poly_clear(expected);
    fmpz_poly_clear(product);
}

static void
check_balls(const fmpz_poly_t a, const fmpz_poly_t b)
{
    const slong prec = 400;
    fmpz_poly_t product;
    acb_poly_t z, w;
    arb_poly_t x, y;

    fmpz_poly_init(product);
    arb_poly_init(x);
    arb_poly_init(y);
    acb_poly_init(z);
    acb_poly_init(w);
    arb_poly_set_fmpz_poly(x, a, prec);
    arb_poly_set_fmpz_poly(y, b, prec);
    acb_poly_set_arb_poly(z, x);
    acb_poly_set_arb_poly(w, y);
    fmpz_poly_mul_classical(product, a, b);
    safe_arb_poly_mul(y, x, y, prec);
    assert_true(arb_poly_contains_fmpz_poly(y, product));
    assert_true(arb_rel_accuracy_bits(y->coeffs + a->length) > prec - 20);
    safe_acb_poly_mul(w, z, w, prec);
    assert_true(acb_poly_contains_fmpz_poly(w, product));
    fmpz_poly_mul_classical(product, a, a);
    safe_arb_poly_pow_ui(x, x, 2, prec);
    assert_true(arb_poly_contains_fmpz_poly(x, product));
    fmpz_poly_clear(product);
    arb_poly_clear(x);
    arb_poly_clear(y);
    acb_poly_clear(z);
    acb_poly_clear(w);
}

static void
check_several_variables(const fmpz_poly_t a, const fmpz_poly_t b)
{
    fmpq_mpoly_ctx_t ring;
    fmpq_mpoly_t f, g, found;
    fmpz_mpoly_t expected;

    fmpq_mpoly_ctx_init(ring, 2, ORD_LEX);
    fmpq_mpoly_init(f, ring);
    fmpq_mpoly_init(g, ring);
    fmpq_mpoly_init(found, ring);
    fmpz_mpoly_init(expected, ring->zctx);
    for (int i = 0; i < 2; i++)
    {
        fmpq_mpoly_struct *const h = i == 0 ? f : g;

        /* The change keeps the content from taking the run away. */
        fmpz_mpoly_set_fmpz_poly(h->zpoly, i == 0 ? a : b, 0, ring->zctx);
        fmpz_mpoly_sub_ui(h->zpoly, h->zpoly, 1, ring->zctx);
        fmpq_one(h->content);
        fmpq_mpoly_reduce(h, ring);
    }
    safe_fmpq_mpoly_mul(found, f, g, ring);
    fmpz_mpoly_mul_johnson(expected, f->zpoly, g->zpoly, ring->zctx);
    assert_true(fmpz_mpoly_equal(found->zpoly, expected, ring->zctx));
    fmpq_mpoly_clear(f, ring);
    fmpq_mpoly_clear(g, ring);
    fmpq_mpoly_clear(found, ring);
    fmpz_mpoly_clear(expected, ring->zctx);
    fmpq_mpoly_ctx_clear(ring);
}

TEST(products_of_runs_just_under_a_power_of_2_are_right)
{
    for (slong length = 8; length <= 32; length *= 2)
    {
        for_each_run(length, check_integers);
        for_each_run(length, check_rationals);
    }
    for_each_run(64, check_balls);
    for_each_run(256, check_several_variables);
}

/* The integrand is -(1 - 2^-286)^2 (1 + x + ... + x^7)^2, and the sum has the 1/(j + k + 1). */
TEST(an_expansion_that_flint_gets_wrong_has_the_right_integral)
{
    arb_t value;

    arb_init(value);
    assert_int_equal(
        landen_integrate_str(value,
                             "\\int_0^1 ((2^{286}-1)(1+x)(1+x^2)(1+x^4))((1-2^{286})(1+x)(1+x^2)"
                             "(1+x^4))/2^{572} dx",
                             400, ctx),
        LANDEN_OK);
    check_ball_text(value, "-(1-2^-286)^2*(8+7/9+6/10+5/11+4/12+3/13+2/14+1/15)", 400);
    arb_clear(value);
}

TEST(squarefree_factors_are_those_of_flint)
{
    fmpz_poly_t f, g;

    fmpz_poly_init(f);
    fmpz_poly_init(g);
    for (int i = 0; i < 60; i++)
    {
        fmpz_poly_factor_t found, expected;

        fmpz_poly_factor_init(found);
        fmpz_poly_factor_init(expected);
        fmpz_poly_set_si(f, random_between(0, 1) ? 6 : -1);
        for (slong k = random_between(0, 4); k > 0; k--)
        {
            random_poly(g, random_between(1, 5), 6);
            fmpz_poly_pow(g, g, (ulong) random_between(1, 4));
            fmpz_poly_mul(f, f, g);
        }
        safe_fmpz_poly_factor_squarefree(found, f);
        fmpz_poly_factor_squarefree(expected, f);
        assert_int_equal(found->num, expected->num);
        for (slong k = 0; k < found->num; k++)
            assert_true(fmpz_poly_equal(found->p + k, expected->p + k) &&
                        found->exp[k] == expected->exp[k]);
        fmpz_poly_factor_clear(found);
        fmpz_poly_factor_clear(expected);
    }
    fmpz_poly_clear(f);
    fmpz_poly_clear(g);
}

TEST(a_wrong_hermite_reduction_is_noticed)
{
    landen_integrand_t f;
    hermite_t h;

    landen_integrand_init(f);
    hermite_init(h);
    read_integrand(f, "(x^12 + 5)/((3x^2 + x + 1)^3 (x - 2)^2 (x + 7))");
    assert_int_equal(hermite_reduce(h, f, ctx), LANDEN_OK);

    fmpq_poly_struct *const parts[] = {h->polynomial, h->log_num, h->log_den,
                                       h->terms[1].numerators, h->terms[2].numerators + 1};
    for (slong k = 0; k < COUNT_OF(parts); k++)
    {
        assert_false(hermite_contradicts(h, f));
        fmpq_poly_neg(parts[k], parts[k]);
        assert_true(hermite_contradicts(h, f));
        fmpq_poly_neg(parts[k], parts[k]);
    }
    hermite_clear(h);
    landen_integrand_clear(f);
}

/* Each answer must stay the same while FLINT's long products are all wrong. */
TEST(answers_survive_wrong_products)
{
    static const char *const calls[] = {
        "integrate --from 0 --to 1 -e \"$A*$B/2^600\"",
        "integrate --from 0 --to 1/4 --method residues -e \"$A^3/($B^2*$A)\"",
        "integrate --from 0 --to 1/4 --method residues -e \"1/$A^2 + x/($A*$B)\"",
        "integrate --from 0 --to 1/4 --method quadrature -e \"$A*$B/($A*($B+1))\"",
        "transform -m 3 --show-work -e \"$B/($A^2+1)\"",
        "transform -e \"sqrt(2)*$A*$B/($A*($B^2+x^40+1))\""};
    static const char prepare[] =
        "A='(3^190*(1-x/2+x^2/4)^10+x)'; B='(5^130*(1-x/3)^19+7*x^3)'\n"
        "export ASAN_OPTIONS=verify_asan_link_order=0\n"
        "spoiled() { LD_PRELOAD=$PWD/wrong.so landen \"$@\" >spoiled 2>notes; }\n";

    require_command(text_of("%s ${CC:-cc} -shared -fPIC \"$ROOT/tests/preload/wrong_products.c\" "
                            "-o wrong.so -ldl; spoiled %s; grep -q spoiled notes",
                            prepare, calls[0]));
    for (slong i = 0; i < COUNT_OF(calls); i++)
        shell_ok(0, text_of("%s landen %s >right && spoiled %s && grep -q spoiled notes && "
                            "cmp right spoiled",
                            prepare, calls[i], calls[i]));
}

/* transform/formula.c has no coefficient from a user, and study/symmetry.c only predicts. */
TEST(the_library_calls_faulty_functions_only_through_the_safe_ones)
{
    const char *const calls = shell_ok(
        0, "cd \"$ROOT/src\"; grep -rlE '\\b_?(fmp[zq]_m?poly_(mul|mullow|sqr|sqrt|pow|factor)|"
           "fmp[zq]_poly_(div|divexact|divides|divrem|rem|gcd|factor_squarefree)|"
           "a[rc]b_poly_(mul|mullow|pow_ui|product_roots))\\(' . | sort");

    assert_string_equal(calls, "./core/safe_ball.c\n./core/safe_mpoly.c\n./core/safe_poly.c\n"
                               "./study/symmetry.c\n./transform/formula.c\n");
}

static void
random_sparse(fmpz_mpoly_t res, const fmpz_mpoly_ctx_t ring)
{
    fmpz_mpoly_zero(res, ring);
    while (res->length < 2)
        for (slong t = random_between(2, 4); t > 0; t--)
        {
            ulong exponents[4];

            for (slong k = 0; k < COUNT_OF(exponents); k++)
                exponents[k] = (ulong) random_between(0, 2);
            fmpz_mpoly_set_coeff_si_ui(res, random_between(-4, 4), exponents, ring);
        }
}

TEST(factors_in_several_variables_multiply_back)
{
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_t f, g;

    fmpz_mpoly_ctx_init(ring, 4, ORD_LEX);
    fmpz_mpoly_init(f, ring);
    fmpz_mpoly_init(g, ring);
    fmpz_mpoly_factor_init(factors, ring);
    for (int i = 0; i < 100; i++)
    {
        const slong count = random_between(1, 3);
        slong found = 0;

        fmpz_mpoly_set_si(f, -6, ring);
        for (slong k = 0; k < count; k++)
        {
            random_sparse(g, ring);
            fmpz_mpoly_mul(f, f, g, ring);
        }
        assert_true(safe_fmpz_mpoly_factor(factors, f, ring));
        assert_true(fmpz_mpoly_factor_expand(g, factors, ring) && fmpz_mpoly_equal(f, g, ring));
        for (slong k = 0; k < factors->num; k++)
            found += fmpz_get_si(factors->exp + k);
        assert_true(found >= count);
    }
    fmpz_mpoly_factor_clear(factors, ring);
    fmpz_mpoly_clear(f, ring);
    fmpz_mpoly_clear(g, ring);
    fmpz_mpoly_ctx_clear(ring);
}

/* A search chose these places so that the errors of the product cancel at SAFE_POINT. */
TEST(errors_that_cancel_at_the_usual_point_are_found)
{
    static const slong places[] = {
        2,   4,   6,   8,   9,   12,  14,  15,  17,  18,  21,  23,  24,  25,  26,  27,  34,
        35,  36,  38,  40,  41,  43,  44,  45,  46,  53,  54,  55,  57,  63,  64,  66,  67,
        70,  73,  78,  79,  81,  85,  86,  87,  90,  92,  94,  95,  96,  97,  99,  102, 104,
        109, 112, 115, 116, 117, 119, 120, 122, 125, 127, 128, 130, 132, 133, 134, 136, 137,
        139, 140, 141, 142, 146, 148, 151, 153, 154, 155, 156, 158, 160, 162, 163, 165, 168,
        169, 172, 173, 176, 177, 179, 180, 182, 184, 185, 186, 190, 191, 192, 194, 195};
    fmpz_poly_t a, b, run, product, expected;

    fmpz_poly_init(a);
    fmpz_poly_init(b);
    fmpz_poly_init(run);
    fmpz_poly_init(product);
    fmpz_poly_init(expected);
    set_run(a, 8, 510, 1);
    for (slong k = 0; k < COUNT_OF(places); k++)
    {
        fmpz_poly_shift_left(run, a, 9 * places[k]);
        fmpz_poly_sub(b, b, run);
    }
    safe_fmpz_poly_mul(product, a, b);
    fmpz_poly_mul_classical(expected, a, b);
    assert_true(fmpz_poly_equal(product, expected));
    fmpz_poly_clear(a);
    fmpz_poly_clear(b);
    fmpz_poly_clear(run);
    fmpz_poly_clear(product);
    fmpz_poly_clear(expected);
}

TEST(a_square_that_flint_splits_wrongly_still_multiplies_back)
{
    fmpz_mpoly_factor_t factors;
    fmpz_mpoly_ctx_t ring;
    fmpz_mpoly_t square, product;
    fmpz_poly_t a;

    fmpz_mpoly_ctx_init(ring, 2, ORD_LEX);
    fmpz_mpoly_factor_init(factors, ring);
    fmpz_mpoly_init(square, ring);
    fmpz_mpoly_init(product, ring);
    fmpz_poly_init(a);
    set_run(a, 64, 285, 1);
    for (slong i = 0; i < a->length; i++)
    {
        fmpz_sub_si(a->coeffs + i, a->coeffs + i, i * i);
        fmpz_mul_si(a->coeffs + i, a->coeffs + i, i % 2 == 0 ? 1 : -1);
    }
    fmpz_poly_mul_classical(a, a, a);
    fmpz_mpoly_set_fmpz_poly(square, a, 0, ring);
    assert_true(safe_fmpz_mpoly_factor(factors, square, ring));
    fmpz_mpoly_set_fmpz(product, factors->constant, ring);
    for (slong k = 0; k < factors->num; k++)
        for (slong n = 0; n < fmpz_get_si(factors->exp + k); n++)
            fmpz_mpoly_mul_johnson(product, product, factors->poly + k, ring);
    assert_true(fmpz_mpoly_equal(product, square, ring));
    fmpz_poly_clear(a);
    fmpz_mpoly_clear(square, ring);
    fmpz_mpoly_clear(product, ring);
    fmpz_mpoly_factor_clear(factors, ring);
    fmpz_mpoly_ctx_clear(ring);
}
