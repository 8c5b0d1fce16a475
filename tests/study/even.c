#include "harness.h"

/* Table 3.2.1 of Gasull and Llorens, whose last digits are unreliable. */
static void
check_table_row(void *rows, const landen_even_iterate_struct *row)
{
    static const double table[][5] = {
        {10, 8, 3, -1, 24},
        {3.297208191, 3.257301140, 3.528742902, 17.15000000, 9.946885046},
        {3.001485673, 3.001486131, 7.321863016, 13.91289768, 6.588966668},
        {3.000000046, 3.000000045, 6.954209737, 13.90876371, 6.954553797},
        {2.999999999, 3.000000000, 6.954381760, 13.90876349, 6.954381739},
        {3, 3, 6.954381748, 13.90876350, 6.954381750},
        {3, 3, 6.954381747, 13.90876350, 6.954381750},
        {3, 3, 6.954381747, 13.90876350, 6.954381750},
    };

    assert_int_equal(row->n, (*(int *) rows)++);
    for (int i = 0; i < 5; i++)
    {
        const arb_struct *const found = i < 2 ? row->den->coeffs + 2 - i : row->num->coeffs + 4 - i;
        CHECK(fabs(arf_get_d(arb_midref(found), ARF_RND_NEAR) / table[row->n][i] - 1) < 1e-9,
              "row %ld, column %d", row->n, i);
    }
    if (row->n == 6)
        check_ball_text(row->num->coeffs + 2, "6.954381747", 120);
    check_ball_text(row->integral, "10.92391730353797495636699618554951832825", 120);
    check_ball_text(row->bound, "10.92391730353797495636699618554951832825",
                    (slong[]){-5, 8, 25, 50, 100, 120, 120, 120}[row->n]);
}

/* Their closed form: one step takes (b x^2 + c)/(x^4 + a x^2 + 1) to a fixed point. */
static void
check_quartic_row(void *rows, const landen_even_iterate_struct *row)
{
    ++*(int *) rows;
    check_ball_text(row->integral, "(3 + 7)*pi/(2*sqrt(-3/2 + 2))", 120);
    if (row->n == 0)
        return;
    check_ball_text(row->den->coeffs + 1, "2", 120);
    check_ball_text(row->num->coeffs, "(3 + 7)/sqrt(-3/2 + 2)", 120);
    check_ball_text(row->num->coeffs + 1, "(3 + 7)/sqrt(-3/2 + 2)", 120);
}

TEST(the_even_map_reproduces_gasull_and_llorens)
{
    landen_integrand_t f;
    int rows = 0;
    arb_t ball;

    landen_integrand_init(f);
    arb_init(ball);
    read_integrand(f, "(3x^4 - x^2 + 24)/(x^6 + 10x^4 + 8x^2 + 1)");
    assert_int_equal(landen_even_iterate(check_table_row, &rows, f, 7, 120, ctx), LANDEN_OK);
    read_integrand(f, "(3x^2 + 7)/(x^4 - 3/2*x^2 + 1)");
    assert_int_equal(landen_even_iterate(check_quartic_row, &rows, f, 3, 120, ctx), LANDEN_OK);
    assert_int_equal(rows, 12);
    json_ball(
        ball,
        json_object_get(
            json_array_get(
                json_object_get(
                    landen_json(0, "iterate --even -d 40 -e '(x^4 - 3)/(x^6 - x^4 + 2x^2 + 1)'"),
                    "iterates"),
                6),
            "bound"));
    check_ball_text(ball, "-1.435366608498554532460475808392117596542", 125);
    shell_ok(2, "landen iterate --even -e '1/(x^2+x+1)'");
    shell_ok(2, "landen iterate --even -m 3 -e '1/(x^2+1)'");
    shell_ok(3, "landen iterate --even -e '1/(x^4-3x^2+1)'");
    landen_integrand_clear(f);
    arb_clear(ball);
}

static void
check_invariant(void *expected, const landen_even_iterate_struct *row)
{
    check_ball(row->integral, expected, 100, "an even iterate");
    assert_true(!arb_is_finite(row->bound) || arb_overlaps(row->bound, expected));
}

TEST(the_even_map_keeps_the_integral_at_any_degree)
{
    static const char *const hard[] = {"0", "1/((x^2-2)^2+10^-60)", "(x^2-1)/((x^2-1)(x^2+10^80))",
                                       "x/(x^3+x)", "(x^2-1)/(x^4+1)"};
    landen_integrand_t f;
    arb_t expected;

    landen_integrand_init(f);
    arb_init(expected);
    for (int i = 0; i < 30; i++)
    {
        random_integrand(f, random_between(1, 5), 6);
        fmpz_poly_inflate(f->num, f->num, 2);
        fmpz_poly_inflate(f->den, f->den, 2);
        if (i < COUNT_OF(hard))
            read_integrand(f, hard[i]);
        assert_int_equal(
            landen_integrate_str(expected, text_of("%s\nfrom: 0", integrand_text(f)), 200, ctx),
            LANDEN_OK);
        if (arb_contains_zero(expected))
            arb_zero(expected);
        assert_int_equal(landen_even_iterate(check_invariant, expected, f, 5, 100, ctx), LANDEN_OK);
    }
    landen_integrand_clear(f);
    arb_clear(expected);
}

TEST(the_fixed_points_are_those_of_gasull_and_llorens)
{
    static const char *const points[][6] = {
        {"superattracting", "3", "3", "0", "0", "0"},
        {"saddle", "-4.205569430400590311702028617783823426377",
         "3.957741209284776855759310696567454663887", "7.0701059427181747", "0",
         "-0.4470109726943353"},
        {"repelling focus", "-5.309144450217349378776951495261738660166",
         "0.8311772072083369041300264139195635587183", "-0.1740109189969958", "1.1743953459261634",
         "-0.1740109189969958"},
    };
    const json_t *const found =
        json_object_get(landen_json(0, "dynamics fixed-points -d 45"), "fixed_points");
    arb_t ball;

    arb_init(ball);
    assert_int_equal(json_array_size(found), 3);
    for (size_t i = 0; i < 3; i++)
    {
        const json_t *const point = json_array_get(found, i);
        const json_t *const values = json_object_get(point, "eigenvalues");
        const json_t *const balls[] = {json_object_get(point, "a"), json_object_get(point, "b"),
                                       json_object_get(json_array_get(values, 0), "re"),
                                       json_object_get(json_array_get(values, 0), "im"),
                                       json_object_get(json_array_get(values, 1), "re")};

        assert_string_equal(json_text(point, "type"), points[i][0]);
        for (int k = 0; k < 5; k++)
        {
            json_ball(ball, balls[k]);
            check_ball_text(ball, points[i][k + 1], 140);
        }
    }
    arb_clear(ball);
}

/* Lemma 13, against plain ball arithmetic at a precision that outlasts the orbit. */
static void
check_orbit_point(void *data, slong n, const arb_t a, const arb_t b)
{
    const slong prec = 6000;
    arb_ptr x = data, y = x + 1, t = x + 2, u = x + 3;

    check_ball(a, x, 60, text_of("a at %ld", n));
    check_ball(b, y, 60, text_of("b at %ld", n));
    assert_true(arb_rel_accuracy_bits(x) > 1000);
    arb_add(u, x, y, prec);
    arb_mul(x, x, y, prec);
    arb_addmul_ui(x, u, 5, prec);
    arb_add_ui(x, x, 9, prec);
    arb_add_ui(y, u, 6, prec);
    arb_add_ui(t, u, 2, prec);
    arb_sqr(t, t, prec);
    arb_root_ui(t, t, 3, prec);
    arb_div(y, y, t, prec);
    arb_div(x, x, t, prec);
    arb_div(x, x, t, prec);
}

TEST(orbits_keep_their_digits_true)
{
    static const char *const starts[][2] = {{"-7", "1"}, {"10", "8"},
                                            {"3", "3"},  {"-sqrt(30)", "1/3"},
                                            {"5", "1"},  {"-2 + 10^-50", "0"}};
    arb_ptr reference = _arb_vec_init(4);
    landen_constant_t a, b;

    landen_constant_init(a);
    landen_constant_init(b);
    for (slong i = 0; i < COUNT_OF(starts); i++)
    {
        landen_constant_set_str(a, starts[i][0], ctx);
        landen_constant_set_str(b, starts[i][1], ctx);
        read_ball(reference, starts[i][0], 6000);
        read_ball(reference + 1, starts[i][1], 6000);
        assert_int_equal(landen_even_orbit(check_orbit_point, reference, a, b, 450, 60, ctx),
                         LANDEN_OK);
    }
    assert_non_null(strstr(json_text(landen_json(2, "dynamics orbit -5 -5"), "message"),
                           "undefined at point 1"));
    shell_ok(4, "landen dynamics orbit -pi pi-2");
    shell_ok(2, "landen dynamics orbit -inf 1");
    shell_ok(2, "landen dynamics orbit 1");
    _arb_vec_clear(reference, 4);
    landen_constant_clear(a);
    landen_constant_clear(b);
}

/* The basin is where the denominator has no real zero. */
TEST(the_basin_is_where_the_integral_converges)
{
    const json_t *const cells = json_object_get(landen_json(0, "dynamics basin"), "basin");
    arb_t value;

    arb_init(value);
    assert_int_equal(json_array_size(cells), 441);
    for (size_t i = 0; i < 441; i++)
    {
        const json_t *const cell = json_array_get(cells, i);
        const char *const text = text_of("1/(x^6 + %d*x^4 + %d*x^2 + 1)",
                                         (int) json_integer_value(json_object_get(cell, "a")),
                                         (int) json_integer_value(json_object_get(cell, "b")));

        CHECK((landen_integrate_str(value, text, 10, ctx) == LANDEN_DIVERGES) ==
                  json_is_null(json_object_get(cell, "steps")),
              "%s", text);
    }
    arb_clear(value);
}
