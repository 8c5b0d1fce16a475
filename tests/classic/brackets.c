/* Brackets where the driver never takes them: at so low a precision that their small terms show. */
#include "harness.h"

#include "classic/iteration.h"

#define PREC 200

/* Starts on the arguments, each widened by its radius, and takes the steps. */
static void
bracket_after(arb_t res, const classic_iteration *method, const char *const *arguments,
              const double *radii, slong count, slong start_prec, slong steps)
{
    landen_constant_struct constants[CLASSIC_MAX_ARGUMENTS];
    void *const state = classic_state_new(method->shape);
    classic_frame s;
    arb_t other_end;

    classic_frame_init(&s, constants, ctx);
    arb_init(other_end);
    for (slong i = 0; i < count; i++)
    {
        landen_constant_init(constants + i);
        assert_int_equal(landen_constant_set_str(constants + i, arguments[i], ctx), LANDEN_OK);
        constant_get_arb(s.arguments + i, constants + i, PREC);
        mag_set_d(arb_radref(s.arguments + i), radii[i]);
    }
    s.prec = start_prec;
    assert_true(method->start(state, &s) == LANDEN_OK && !s.undecided);
    for (s.prec = PREC; s.n < steps; s.n++)
        method->step(state, &s);
    method->bracket(res, other_end, state, &s);
    arb_union(res, res, other_end, PREC);
    for (slong i = 0; i < count; i++)
        landen_constant_clear(constants + i);
    classic_state_free(state, method->shape);
    classic_frame_clear(&s);
    arb_clear(other_end);
}

/* Lemma 17: with m = 16, the limit of the iteration is off by 2^-30. */
TEST(the_logarithms_bracket_allows_for_a_small_power)
{
    const classic_iteration *method = classic_constants;
    arb_t bound;

    arb_init(bound);
    while (strcmp(method->name, "log") != 0)
        method++;
    bracket_after(bound, method, (const char *const[]){"2"}, (const double[]){0}, 1, 20, 12);
    check_ball_text(bound, "log(2)", 16);
    arb_clear(bound);
}

/* Lemma 20: the ball about 1 holds the first grid value, so the first comparison is undecided, and
   the bracket must hold for every limit in the ball. */
TEST(halving_survives_an_undecided_comparison)
{
    arb_t wide, inside;

    arb_init(wide);
    arb_init(inside);
    for (int i = 0; i < 24; i++)
    {
        bracket_after(wide, classic_halving, (const char *const[]){"5/4", "0", "1"},
                      (const double[]){0, 0, 0x1p-10}, 3, PREC, i / 2);
        json_ball(inside, json_object_get(landen_json(0, i % 2 ? "classic cubic 5/4 0 1+1/1100"
                                                               : "classic cubic 5/4 0 1-1/1100"),
                                          "value"));
        assert_true(arb_contains(wide, inside));
    }
    assert_true(arb_rel_accuracy_bits(wide) >= 8);
    arb_clear(wide);
    arb_clear(inside);
}
