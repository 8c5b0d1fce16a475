#include "harness.h"

#include "core/accuracy.h"

TEST(the_precision_loop_ends_at_its_target_or_at_a_limit)
{
    accuracy_loop loop = {.base = 100, .guard = 8, .bytes_per_bit = 1};
    int tries = 0;
    arb_t x;

    /* This value loses 50 bits, which the second try must make up. */
    arb_init(x);
    for (; accuracy_try(&loop, ctx); tries++)
    {
        arb_const_pi(x, loop.prec - 50);
        accuracy_judge(&loop, x, accuracy_make(100, 0));
    }
    assert_true(loop.status == LANDEN_OK && tries == 2 && loop.prec < 200);

    loop = (accuracy_loop){.guard = 8, .max_guard = 64, .obstacle = "no luck"};
    for (tries = 0; accuracy_try(&loop, ctx);)
        tries++;
    assert_true(loop.status == LANDEN_LIMIT && tries == 4);
    assert_string_equal(ctx->message, "no luck at the fixed precision limit of 64 bits");

    for (loop = (accuracy_loop){.guard = 8, .bytes_per_bit = 1}; accuracy_try(&loop, ctx);)
        assert_true((double) loop.prec <= ctx->max_memory);
    check_contains(ctx->message, "memory limit");
    arb_clear(x);
}
