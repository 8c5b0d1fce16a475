/* The contracts of include/ are checked where a call enters the library. */
#include "harness.h"

#define INVALID(call) CHECK((call) == LANDEN_INVALID && ctx->message[0] != '\0', "it was taken")
#define TAKEN(call) CHECK((call) == LANDEN_OK, "it was refused")

TEST(the_half_line_needs_an_even_integrand)
{
    landen_integrand_t f;

    landen_integrand_init(f);
    read_integrand(f, "1/(x^2+x+1)");
    INVALID(landen_iterate(NULL, NULL, f, 2, 2, LANDEN_HALF_LINE, 64, ctx));
    read_integrand(f, "1/(x+1)^2");
    INVALID(landen_iterate(NULL, NULL, f, 2, 2, LANDEN_HALF_LINE, 64, ctx));
    read_integrand(f, "(x^2+x+1)/((x^2+x+1)(x^2+2))");
    TAKEN(landen_iterate(NULL, NULL, f, 2, 2, LANDEN_HALF_LINE | LANDEN_NO_CANCEL, 64, ctx));
    landen_integrand_clear(f);
}

TEST(every_show_may_be_null)
{
    landen_integrand_t f;
    landen_constant_t two;
    arb_t value;

    landen_integrand_init(f);
    landen_constant_init(two);
    arb_init(value);
    read_integrand(f, "1/(x^4+3)");
    landen_constant_set_fmpq(two, &(const fmpq){-4, -2});
    assert_string_equal(landen_constant_text(two), "2");
    TAKEN(landen_iterate(NULL, NULL, f, 2, 2, 0, 64, ctx));
    TAKEN(landen_even_iterate(NULL, NULL, f, 2, 64, ctx));
    TAKEN(landen_even_orbit(NULL, NULL, two, two, 3, 64, ctx));
    TAKEN(landen_classic_grid(NULL, NULL, two, 1, 64, ctx));
    TAKEN(landen_classic(value, NULL, NULL, "log", NULL, two, 1, 64, ctx));
    TAKEN(landen_transform_paper(f, NULL, NULL, f, 2, 1, 0, ctx));
    landen_integrand_clear(f);
    landen_constant_clear(two);
    arb_clear(value);
}

TEST(broken_arguments_are_invalid)
{
    landen_problem_t problem;
    landen_integrand_struct *const f = problem->integrand;
    landen_result_t result;
    landen_growth_t study;
    slong index;
    int half_line;

    landen_problem_init(problem);
    landen_result_init(result);
    landen_growth_init(study);
    read_problem_text(problem, "1/(x^2+2)");
    INVALID(landen_transform(f, f, 2, 1, LANDEN_HALF_LINE, ctx));
    INVALID(landen_transform_paper(f, NULL, NULL, f, 2, 1, 64, ctx));
    INVALID(landen_iterate(NULL, NULL, f, 2, 1, LANDEN_EXACT, 64, ctx));
    INVALID(landen_integrand_normalise(f, f, -1, ctx));
    INVALID(landen_integrate(result, problem, LANDEN_METHOD_AUTO, 64, 64, ctx));
    INVALID(landen_growth(study, f, NULL, 1, 1, 10, ctx));
    INVALID(landen_growth(study, f, NULL, 0, -2, 10, ctx));
    INVALID(landen_problem_read(problem, NULL, 5, ctx));
    INVALID(landen_problem_read(problem, NULL, 0, ctx));
    INVALID(landen_integrate_str(result->value, NULL, 64, ctx));
    INVALID(landen_constant_set_str(problem->to, NULL, ctx));
    INVALID(landen_choose_name(&index, NULL, (const char *const[]){"a"}, 1, "word", ctx));
    INVALID(landen_classic(result->value, NULL, NULL, NULL, NULL, NULL, 0, 64, ctx));
    INVALID(landen_classic(result->value, NULL, NULL, "log", NULL, NULL, 1, 64, ctx));

    *problem->frequency = (fmpq){1, 0};
    INVALID(landen_integrate(result, problem, LANDEN_METHOD_AUTO, 0, 64, ctx));
    fmpq_zero(problem->frequency);
    fmpz_zero(f->den->coeffs + 2);
    INVALID(landen_integrate(result, problem, LANDEN_METHOD_AUTO, 0, 64, ctx));
    fmpz_one(f->den->coeffs + 2);
    landen_constant_set_fmpq(problem->from, &(const fmpq){1, 0});
    INVALID(landen_integrate(result, problem, LANDEN_METHOD_AUTO, 0, 64, ctx));
    INVALID(landen_problem_check_steps(&half_line, problem, ctx));
    INVALID(landen_classic(result->value, NULL, NULL, "atan", NULL, problem->from, 1, 64, ctx));
    INVALID(landen_even_orbit(NULL, NULL, problem->from, problem->from, 1, 64, ctx));
    landen_problem_clear(problem);
    landen_result_clear(result);
    landen_growth_clear(study);
}

/* The call follows one that failed. */
#define LEAVES_NO_MESSAGE(call)                                                                    \
    CHECK(landen_constant_set_str(two, "1/", ctx) == LANDEN_INVALID && (call) == LANDEN_OK &&      \
              ctx->message[0] == '\0' && ctx->line == 0 && ctx->excerpt[0] == '\0',                \
          "%s", ctx->message)

TEST(a_call_that_succeeds_leaves_no_message)
{
    static const char *const texts[] = {"1/(x^2+sqrt(2))", "1/(x^2+a)", "1/(x^2+2)",
                                        "\\int_0^1 dx/(1+x^2)"};
    landen_problem_t problem;
    landen_integrand_struct *const f = problem->integrand;
    landen_integral_t integral;
    landen_constant_t two;
    landen_answer_t answer;
    landen_growth_t study;
    landen_image_t image;
    slong index;
    int flag;

    landen_problem_init(problem);
    landen_integral_init(integral);
    landen_constant_init(two);
    landen_answer_init(answer);
    landen_growth_init(study);
    landen_image_init(image);
    for (slong i = 0; i < COUNT_OF(texts); i++)
    {
        const landen_input input = {.bytes = texts[i], .length = strlen(texts[i])};

        LEAVES_NO_MESSAGE(landen_integral_read(integral, &input, 0, ctx));
        LEAVES_NO_MESSAGE(
            landen_integral_integrate(answer, integral, LANDEN_METHOD_AUTO, LANDEN_EXACT, 64, ctx));
        LEAVES_NO_MESSAGE(landen_integral_transform(image, NULL, NULL, integral, 2, 1, 0, ctx));
        LEAVES_NO_MESSAGE(landen_integral_get_integrand(f, &flag, &flag, integral, ctx));
    }
    LEAVES_NO_MESSAGE(landen_integrate_str(answer->imaginary, texts[0], 64, ctx));
    LEAVES_NO_MESSAGE(landen_constant_set_str(two, "2", ctx));
    LEAVES_NO_MESSAGE(landen_problem_read(problem, "1/(x^4+2)", 9, ctx));
    LEAVES_NO_MESSAGE(landen_problem_check_steps(&flag, problem, ctx));
    LEAVES_NO_MESSAGE(landen_integrate(answer->real, problem, LANDEN_METHOD_AUTO, 0, 64, ctx));
    LEAVES_NO_MESSAGE(landen_integrand_normalise(f, f, 0, ctx));
    LEAVES_NO_MESSAGE(landen_iterate(NULL, NULL, f, 2, 2, 0, 64, ctx));
    LEAVES_NO_MESSAGE(landen_even_iterate(NULL, NULL, f, 2, 64, ctx));
    LEAVES_NO_MESSAGE(landen_growth(study, f, NULL, 0, 1, 10, ctx));
    LEAVES_NO_MESSAGE(landen_transform(f, f, 2, 1, 0, ctx));
    LEAVES_NO_MESSAGE(landen_transform_paper(f, NULL, NULL, f, 2, 1, 0, ctx));
    LEAVES_NO_MESSAGE(landen_even_orbit(NULL, NULL, two, two, 3, 64, ctx));
    LEAVES_NO_MESSAGE(landen_classic_grid(NULL, NULL, two, 1, 64, ctx));
    LEAVES_NO_MESSAGE(landen_classic(answer->imaginary, NULL, NULL, "log", NULL, two, 1, 64, ctx));
    LEAVES_NO_MESSAGE(landen_choose_name(&index, "a", (const char *const[]){"a"}, 1, "word", ctx));
    landen_problem_clear(problem);
    landen_integral_clear(integral);
    landen_constant_clear(two);
    landen_answer_clear(answer);
    landen_growth_clear(study);
    landen_image_clear(image);
}

/* Asks to stop once, when the count reaches 0. */
static int
cancel_once(void *count, const char *stage, slong done, slong total)
{
    (void) stage;
    (void) done;
    (void) total;
    return (*(slong *) count)-- == 0;
}

static landen_status
answer_text(const char *text, int flags)
{
    const landen_input input = {.bytes = text, .length = strlen(text)};
    landen_integral_t integral;
    landen_answer_t answer;

    landen_integral_init(integral);
    landen_answer_init(answer);

    landen_status status = landen_integral_read(integral, &input, 0, ctx);
    if (status == LANDEN_OK)
        status = landen_integral_integrate(answer, integral, LANDEN_METHOD_AUTO, flags, 64, ctx);
    landen_integral_clear(integral);
    landen_answer_clear(answer);
    return status;
}

TEST(a_long_expansion_can_be_cancelled_while_it_is_read)
{
    const char *const text = "1/(x+a+b+c+1)^200";
    landen_integral_t integral;
    slong left = 0;

    landen_integral_init(integral);
    ctx->progress = cancel_once;
    ctx->progress_data = &left;
    assert_int_equal(
        landen_integral_read(integral, &(landen_input){text, strlen(text), .set = NULL}, 0, ctx),
        LANDEN_CANCELLED);
    landen_integral_clear(integral);
}

TEST(no_request_to_cancel_is_swallowed)
{
    static const char *const texts[] = {"1/(x^4+x+1)",
                                        "\\int_0^1 dx/(x^3+x+1)^2 = 1/2",
                                        "1/(x^2+root(x^3-x-1, 1.3))",
                                        "\\int_0^{root(x^3-x-1, 1.3)} dx/(x^2+1)",
                                        "1/(x^2+pi)",
                                        "1/(x^2+a)^2",
                                        "sqrt(2)/(x^2+x+1)^{10}",
                                        "1/(x^34+sqrt(2)x+3)",
                                        "PV \\int_{-1}^2 dx/(x(x+\\pi))",
                                        "\\int_0^1 dx/(2+\\cos x)",
                                        "integrate(x*sin(x), (x, 0, 1))",
                                        "integrate(I*x/(x^2+pi)^200, (x, -1, 1))"};

    ctx->progress = cancel_once;
    for (slong i = 0; i < 2 * COUNT_OF(texts); i++)
        for (slong calls = 0, left = -1; left < 0; calls++)
        {
            const char *const text = texts[i / 2];

            left = calls;
            ctx->progress_data = &left;
            test_input("%s, cancelled at call %ld", text, calls);

            const landen_status status = answer_text(text, i % 2 == 0 ? LANDEN_EXACT : 0);
            assert_int_equal(status, left < 0 ? LANDEN_CANCELLED : LANDEN_OK);
            assert_true(calls > 0 || left < 0);
        }
}
