#include "harness.h"

#include "poles/pole.h"

/* Polynomials with planted roots k/4, beside a pair that is almost real. */
TEST(the_pole_search_finds_exactly_the_planted_roots)
{
    landen_integrand_t f;
    fmpq_t low, high;
    pole_t pole;

    landen_integrand_init(f);
    fmpq_init(low);
    fmpq_init(high);
    pole_init(pole);
    for (int i = 0; i < 600; i++)
    {
        const slong roots[2] = {random_between(-12, 12), random_between(-12, 12)};
        const slong from = random_between(-14, 14), to = from + random_between(0, 8);
        int inside = 0, pole_free = 0;

        read_integrand(f, text_of("1/((4x - %ld)(4x - %ld)((7x - %ld)^2 + 10^-12))", roots[0],
                                  roots[1], random_between(-20, 20)));
        for (int k = 0; k < 2; k++)
            inside |= (i % 5 == 0 || roots[k] >= from) && (i % 7 == 0 || roots[k] <= to);
        fmpq_set_si(low, from, 4);
        fmpq_set_si(high, to, 4);
        const landen_status status = pole_search(&pole_free, pole, f->den, i % 5 == 0 ? NULL : low,
                                                 i % 7 == 0 ? NULL : high, 1e9, ctx);
        CHECK(inside ? status == LANDEN_DIVERGES : status == LANDEN_OK && pole_free,
              "%s on [%ld, %ld]/4", integrand_text(f), from, to);
        fmpq_mul_si(low, pole->position, 4);
        assert_true(!inside || (pole->is_rational && pole->order == 1 + (roots[0] == roots[1]) &&
                                (fmpq_equal_si(low, roots[0]) || fmpq_equal_si(low, roots[1]))));
    }
    landen_integrand_clear(f);
    fmpq_clear(low);
    fmpq_clear(high);
    pole_clear(pole);
}
