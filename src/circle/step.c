/* The bounds that the step's algorithms share, and the choice between them. */
#include "circle/step.h"

slong
step_result_bits(const circle_t N, const circle_t D, slong m)
{
    mag_t bound, den_norm;

    mag_init(bound);
    mag_init(den_norm);
    circle_norm(bound, N);
    circle_norm(den_norm, D);
    mag_max(bound, bound, den_norm);
    mag_pow_ui(den_norm, den_norm, (ulong) (m - 1));
    mag_mul(bound, bound, den_norm);
    const slong bits = fmpz_get_si(MAG_EXPREF(bound)) + 1;
    mag_clear(bound);
    mag_clear(den_norm);
    return bits;
}

static slong
larger_degree(const circle_t N, const circle_t D)
{
    const slong above = circle_degree(N), below = circle_degree(D);
    return FLINT_MAX(above, below);
}

void
step_cut_error(mag_t res, const circle_t N, const circle_t D)
{
    const ulong q = (ulong) larger_degree(N, D);

    mag_set_ui(res, 6 * (2 * q + 1));
    mag_mul_ui(res, res, 3 * q + 1);
}

/* The two round differently, so the choice must not depend on the processor. */
void
step_graeffe(circle_t N, circle_t D, step_cuts cuts)
{
    const slong q = larger_degree(N, D);
    const double rows = (double) (2 * q + 1) * (double) (circle_bits(N) + circle_bits(D));

    if (q <= TUNE_CLASSICAL_MAX_DEGREE &&
        step_classical_cost(N, D, cuts) < TUNE_VECTOR_COST_PER_BIT * rows + TUNE_VECTOR_START_COST)
        step_classical(N, D, cuts);
    else
        step_vector(N, D, cuts);
}
