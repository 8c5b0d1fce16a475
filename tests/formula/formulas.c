/* Formulas in parameters (Lemma 34). */
#include "harness.h"

static int
holds(const char *condition, const char *values)
{
    const int length = (int) strcspn(condition, "!>");
    acb_t side;

    acb_init(side);

    const int is_defined =
        integrate_text(side, text_of("\\int_0^1 (%.*s) dx\nset: %s", length, condition, values),
                       LANDEN_METHOD_AUTO, 64) == LANDEN_OK;
    const int does =
        is_defined && acb_is_real(side) &&
        (condition[length] == '!' ? !acb_contains_zero(side) : arb_is_positive(acb_realref(side)));
    acb_clear(side);
    return does;
}

static void
read_and_integrate(landen_answer_t answer, landen_input input, landen_status expected)
{
    landen_integral_t integral;

    input.length = strlen(input.bytes);
    test_input("%s at %s", input.bytes, input.set != NULL ? input.set : "symbols");
    landen_integral_init(integral);
    assert_int_equal(landen_integral_read(integral, &input, 0, ctx), LANDEN_OK);
    assert_int_equal(landen_integral_integrate(answer, integral, LANDEN_METHOD_AUTO, 0, 100, ctx),
                     expected);
    landen_integral_clear(integral);
}

/* Small whole values often make two factors equal, where a careless formula has 0/0. */
TEST(formulas_agree_with_the_engine_at_random_values)
{
    static const char *const texts[] = {
        "x^2/((x^2+a^2)(x^2+b^2))",
        "1/(x^4+2a x^2+1)^3\nfrom: 0",
        "(c x^2+x+1)/(a x^4+b x^2+c)",
        "(x+c)/(a x^2+b x+c)^2",
        "1/(((x-a)^2+b^2)((x-c)^2+1))",
        "1/((x^2+a)(x^2+2)(x^4+b))",
        "\\int_0^{2\\pi} dt/(a+b\\cos t+c\\sin t)",
        "\\int_0^\\pi \\cos 2x/(1-2a\\cos x+a^2) dx",
        "1/(b cosh(a*x))",
        "\\int_0^c dt/(t^2+c^2)",
        "1/((x+I a)(x-I b))",
        "1/(x^2+sqrt(a))",
        "1/((x^2+b^2)^2+a^2 x^2)",
        "abs(1/(a (I x)^2 + b I x + c))^2",
        "abs((1+d*I x)/(d*(I x)^3 + a (I x)^2 + b I x + c))^2",
        "abs(x/((I x)^4 + a (I x)^3 + 3b (I x)^2 + c I x + 1)^2)^2"};
    landen_answer_t formula, value;

    landen_answer_init(formula);
    landen_answer_init(value);
    for (slong i = 0; i < COUNT_OF(texts); i++)
    {
        int checked = 0;

        read_and_integrate(formula, (landen_input){.bytes = texts[i]}, LANDEN_OK);
        assert_true(formula->is_formula && !arb_is_finite(formula->real->value));
        for (int trial = 0; trial < 600 && checked < 6; trial++)
        {
            char values[80];
            int is_allowed = 1;

            snprintf(values, sizeof(values), "a = %ld; b = %ld; c = %ld; d = %ld/2",
                     random_between(-3, 3), random_between(-3, 3), random_between(-3, 3),
                     random_between(-3, 3));
            for (slong k = 0; k < formula->condition_count && is_allowed; k++)
                is_allowed = holds(formula->conditions[k], values);
            if (!is_allowed)
                continue;
            read_and_integrate(
                value,
                (landen_input){.bytes = texts[i], .set = values, .value = formula->closed_form},
                LANDEN_OK);
            CHECK(value->real->verdict == LANDEN_VERDICT_AGREES, "%s", formula->closed_form);
            checked++;
        }
        assert_int_equal(checked, 6);
    }
    landen_answer_clear(formula);
    landen_answer_clear(value);
}

TEST(conditions_exclude_a_square_that_vanishes)
{
    static const char *const texts[] = {
        "a^2/(a^4 x^2+a^2 x+1)",     "abs(a)/(x^2+a x+a^2)", "1/(x+I a+a^2)^2",
        "1/(x^2+2b a x+a^2)",        "1/(x^4+4a^4)",         "exp(1/a)/(x^2+1)",
        "1/((x^2+a x+a^2)(x^2+a^2))"};
    landen_answer_t formula;

    landen_answer_init(formula);
    for (slong i = 0; i < COUNT_OF(texts); i++)
    {
        int is_allowed = 1;

        read_and_integrate(formula, (landen_input){.bytes = texts[i]}, LANDEN_OK);
        for (slong k = 0; k < formula->condition_count; k++)
            is_allowed &= holds(formula->conditions[k], "a = 0; b = 1/2");
        CHECK(!is_allowed, "%s", texts[i]);
    }
    landen_answer_clear(formula);
}

/* The second is Boros and Moll's, and the third the mean square of a filter of order 3. */
TEST(formulas_are_written_as_in_the_tables)
{
    static const char *const rows[][3] = {
        {"-e 'x^2/((x^2+a^2)(x^2+b^2))'", "pi/(abs(a) + abs(b))", "a != 0"},
        {"--from 0 -e '1/(x^4+2a x^2+1)'", "pi/(2*sqrt(2*a + 2))", "a + 1 > 0"},
        {"-e 'abs(1/((I x)^3 + a (I x)^2 + b I x + c))^2'", "pi*a/(c*(a*b - c))", "a > 0"}};

    for (slong i = 0; i < COUNT_OF(rows); i++)
    {
        const json_t *const answer = landen_json(0, text_of("integrate %s", rows[i][0]));

        assert_true(json_is_null(json_object_get(answer, "value")));
        assert_string_equal(json_text(answer, "closed_form"), rows[i][1]);
        assert_string_equal(
            json_string_value(json_array_get(json_object_get(answer, "conditions"), 0)),
            rows[i][2]);
    }
    check_contains(shell_ok(0, "landen integrate --format csv -e 'b/(x^2+a)'"),
                   "pi*b/sqrt(a),\"a > 0\"");
    check_contains(shell_ok(0, "landen integrate --format latex -e '1/(x^2+a^2)'"), " a \\neq 0$");
    check_contains(shell_ok(0, "landen integrate --expect 'pi/a' -e '1/(x^2+a^2)'"),
                   "was not checked");
}

TEST(other_shapes_point_to_set)
{
    static const char *const refused[] = {"-e '1/(x^4+a x+1)'", "-e '1/(x^6+a)'",
                                          "-e '1/(x^2-a^2-1)'", "--from 0 --to 1 -e '1/(x+a)'",
                                          "--principal -e '1/((x-1)(x^2+a))'"};

    for (slong i = 0; i < COUNT_OF(refused); i++)
        check_contains(json_text(landen_json(2, text_of("integrate %s", refused[i])), "message"),
                       "--set");
    landen_json(3, "integrate -e 'x^2/(x^2+a)'");
}

/* Few terms can hide minutes of factoring. */
TEST(high_degrees_meet_the_limit_of_work)
{
    static const char *const refused[] = {"1/(x^100000+pi*r^6)", "1/(x^2+a^720-1)",
                                          "1/(x^2+a^60+a*b+b^60+1)", "1/(x^2+a^200)"};

    for (slong i = 0; i < COUNT_OF(refused); i++)
        check_contains(
            json_text(landen_json(4, text_of("integrate -e '%s'", refused[i])), "message"),
            "limit of work");
    check_contains(
        json_text(landen_json(0, "integrate --effort 2 -e '1/(x^2+a^200)'"), "closed_form"),
        "pi/a^100");
}

/* FLINT 2.9 takes a^256 c for a square. The integral of 1/(x^4 + k) is pi/(sqrt(2) k^(3/4)). */
TEST(a_false_square_loses_no_parameter)
{
    static const char *const texts[] = {"1/(x^4+4*a^256*c)", "1/(x^4+(2*a^128)^2*c)",
                                        "1/((x^2+a^128)^2-2*a^128*x^2+(4*c-1)*a^256)"};

    for (slong i = 0; i < COUNT_OF(texts); i++)
    {
        const json_t *const answer =
            landen_json(0, text_of("integrate --effort 1000 -e '%s'", texts[i]));
        acb_t value;

        acb_init(value);
        assert_int_equal(integrate_text(value,
                                        text_of("%s\nfrom: 0\nto: 1\nset: a = 3/2; c = 5",
                                                json_text(answer, "closed_form")),
                                        LANDEN_METHOD_AUTO, 100),
                         LANDEN_OK);
        check_ball_text(acb_realref(value), "pi/(sqrt(2)*(20*(3/2)^256)^(3/4))", 90);
        acb_clear(value);
    }
}

/* Up to FLINT 3.1, fmpz_mpoly_factor aborts on this numerator, from FLINT's own bug report. */
TEST(a_numerator_that_aborts_flints_factoring_has_its_formula)
{
    static const char text[] =
        "a*b*c*d*(a*b*c*d+a*b*c+a*c+a-c-1)*(3*a^2*b^2*c^2*d^2+6*a^2*b^2*c^2*d+3*a^2*b^2*c^2+"
        "a^2*b^2*c*d^3+4*a^2*b^2*c*d^2+5*a^2*b^2*c*d+2*a^2*b^2*c-4*a^2*b*c^2*d^2-3*a^2*b*c^2*d+"
        "a^2*b*c^2-5*a^2*b*c*d^2-4*a^2*b*c*d+a^2*b*c-a^2*b*d^2-a^2*b*d-2*a^2*c^2*d-4*a^2*c*d-"
        "2*a^2*d-a*b^2*c*d^3-4*a*b^2*c*d^2-5*a*b^2*c*d-2*a*b^2*c+a*b*c^2*d^2-3*a*b*c^2*d-"
        "4*a*b*c^2+4*a*b*c*d^2+a*b*c*d-3*a*b*c+2*a*b*d^2+2*a*b*d+3*a*c^2*d-a*c^2+7*a*c*d-a*c+"
        "4*a*d+b*c*d^2+3*b*c*d+2*b*c-b*d^2-b*d-c^2*d+c^2-3*c*d+c-2*d)/(x^2+1)";
    landen_answer_t formula, value;

    landen_answer_init(formula);
    landen_answer_init(value);
    read_and_integrate(formula, (landen_input){.bytes = text}, LANDEN_OK);
    read_and_integrate(
        value,
        (landen_input){.bytes = text, .set = "a=2; b=3; c=5; d=7", .value = formula->closed_form},
        LANDEN_OK);
    assert_int_equal(value->real->verdict, LANDEN_VERDICT_AGREES);
    landen_answer_clear(formula);
    landen_answer_clear(value);
}
