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
