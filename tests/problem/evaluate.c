#include "harness.h"

TEST(the_grammar_has_the_usual_precedence)
{
    static const char *const cases[][2] = {
        {"-x^2/(x^4+1)", "(-x^2)/(x^4+1)"},
        {"1/(1+x^2^3)", "(1)/(x^8+1)"},
        {"2^-2*x - -3", "(x+12)/(4)"},
        {"1/2/x*3", "(3)/(2*x)"},
        {"x^1/2", "(x)/(2)"},
        {"0.1x + 1e-2 + 2.*^1", "(10*x+2001)/(100)"},
        {"2x^2(x+1)", "(2*x^3+2*x^2)/(1)"},
        {"sqrt(9/4) + 8^(1/3)x + cos(0)", "(4*x+5)/(2)"},
        {"(-1)^(10^30+1) + 0^0*x", "(x-1)/(1)"},
        {"x^-2*x^5", "(x^3)/(1)"},
    };
    landen_integrand_t f;

    landen_integrand_init(f);
    for (slong i = 0; i < COUNT_OF(cases); i++)
    {
        read_integrand(f, cases[i][0]);
        landen_integrand_normalise(f, f, 0, ctx);
        assert_string_equal(integrand_text(f), cases[i][1]);
    }
    landen_integrand_clear(f);
}

TEST(the_deepest_nesting_and_a_high_degree_are_read)
{
    char *const text = flint_malloc(400000), *end = text;
    landen_integrand_t f;

    landen_integrand_init(f);
    for (int i = 0; i < 999; i++)
        end = stpcpy(end, "1+x*(");
    end = stpcpy(end, "1");
    for (int i = 0; i < 999; i++)
        end = stpcpy(end, ")");
    read_integrand(f, text);
    assert_int_equal(f->num->length, 1000);
    end = text;
    for (int k = 0; k <= 20000; k++)
        end += sprintf(end, "+%d*x^%d", k + 1, k);
    read_integrand(f, text);
    assert_true(f->num->length == 20001 && fmpz_equal_si(f->num->coeffs + 12345, 12346));
    flint_free(text);
    landen_integrand_clear(f);
}
