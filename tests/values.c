/* Random inputs, and checks on values. */
#include "harness.h"

#include "number/constant.h"
#include "ntt/ntt.h"

#define TEXTS 32
#define TEXT_SIZE 16384

static uint64_t state;

void
random_seed(uint64_t seed)
{
    state = seed;
}

/* Knuth's MMIX generator. FLINT's own streams differ between its versions. */
static uint32_t
random_word(void)
{
    state = state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t) (state >> 32);
}

slong
random_between(slong least, slong most)
{
    return least + (slong) random_word() % (most - least + 1);
}

void
random_integer(fmpz_t res, slong bits)
{
    fmpz_zero(res);
    for (slong done = 0; done < bits; done += 32)
    {
        fmpz_mul_2exp(res, res, 32);
        fmpz_add_ui(res, res, random_word());
    }
    fmpz_fdiv_r_2exp(res, res, bits);
    if (random_between(0, 1))
        fmpz_neg(res, res);
}

void
random_poly(fmpz_poly_t res, slong degree, slong bits)
{
    fmpz_t coefficient;

    fmpz_init(coefficient);
    fmpz_poly_zero(res);
    for (slong k = degree; k >= 0; k--)
    {
        do
            random_integer(coefficient, bits);
        while (k == degree && fmpz_is_zero(coefficient));
        fmpz_poly_set_coeff_fmpz(res, k, coefficient);
    }
    fmpz_clear(coefficient);
}

void
random_integrand(landen_integrand_t res, slong q, slong bits)
{
    random_poly(res->den, q, bits);
    random_poly(res->num, q - 1, bits);
    fmpz_poly_sqr(res->den, res->den);
    fmpz_poly_sqr(res->num, res->num);
    fmpz_poly_add(res->den, res->den, res->num);
    fmpz_add_ui(res->den->coeffs, res->den->coeffs, 1);
    fmpz_poly_scalar_mul_si(res->den, res->den, random_between(0, 3) ? 1 : -6);
    random_poly(res->num, random_between(0, 2 * q - 2), bits);
    test_input("%s", integrand_text(res));
}

const char *
text_of(const char *format, ...)
{
    static char texts[TEXTS][TEXT_SIZE];
    static int next;
    char *const text = texts[next++ % TEXTS];
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(text, TEXT_SIZE, format, arguments);
    va_end(arguments);
    return text;
}

const char *
integrand_text(const landen_integrand_t f)
{
    char *const num = fmpz_poly_get_str_pretty(f->num, "x");
    char *const den = fmpz_poly_get_str_pretty(f->den, "x");
    const char *const text = text_of("(%s)/(%s)", num, den);

    flint_free(num);
    flint_free(den);
    return text;
}

const char *
ball_text(const arb_t x)
{
    char *const digits = arb_get_str(x, 50, 0);
    const char *const text = text_of("%s", digits);

    flint_free(digits);
    return text;
}

int
force_path(int index)
{
    static const char *const names[PATH_COUNT] = {"portable", "avx2", "ifma"};

    setenv("LANDEN_VECTOR", names[index], 1);
    test_subject(ntt_path_name());
    return strcmp(ntt_path_name(), names[index]) == 0;
}

void
read_problem_text(landen_problem_t res, const char *text)
{
    test_input("%s", text);
    CHECK(landen_problem_read(res, text, strlen(text), ctx) == LANDEN_OK, "%.300s", text);
}

void
read_integrand(landen_integrand_t res, const char *text)
{
    landen_problem_t problem;

    landen_problem_init(problem);
    read_problem_text(problem, text);
    landen_integrand_set(res, problem->integrand);
    landen_problem_clear(problem);
}

void
read_ball(arb_t res, const char *text, slong prec)
{
    landen_constant_t c;
    arb_t unit;

    landen_constant_init(c);
    arb_init(unit);
    CHECK(landen_constant_set_str(c, text, ctx) == LANDEN_OK, "%s", text);
    constant_get_accurate(res, c, prec);
    arb_set_fmpq(unit, c->data->last_place, 64);
    arb_add_error(res, unit);
    landen_constant_clear(c);
    arb_clear(unit);
}

void
check_ball(const arb_t x, const arb_t expected, slong bits, const char *what)
{
    CHECK(arb_is_finite(expected) && arb_overlaps(x, expected), "%s: %s is not %s", what,
          ball_text(x), ball_text(expected));
    CHECK(arb_rel_accuracy_bits(x) >= bits ||
              (arb_is_zero(expected) && mag_cmp_2exp_si(arb_radref(x), -bits) < 0),
          "%s: %s is wide", what, ball_text(x));
}

void
check_ball_text(const arb_t x, const char *expected, slong bits)
{
    arb_t value;

    arb_init(value);
    read_ball(value, expected, 2 * bits + 128);
    check_ball(x, value, bits, expected);
    arb_clear(value);
}

landen_status
integrate_text(acb_t res, const char *text, landen_method method, slong prec)
{
    landen_integral_t integral;
    landen_answer_t answer;

    test_input("%s", text);
    landen_integral_init(integral);
    landen_answer_init(answer);

    landen_status status = landen_integral_read(
        integral, &(landen_input){.bytes = text, .length = strlen(text)}, 0, ctx);
    if (status == LANDEN_OK)
        status = landen_integral_integrate(answer, integral, method, 0, prec, ctx);
    acb_set_arb_arb(res, answer->real->value, answer->imaginary);
    landen_integral_clear(integral);
    landen_answer_clear(answer);
    return status;
}
