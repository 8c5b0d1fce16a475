/* Order 2 by number-theoretic transforms. N and D are transformed once each. */
#include "circle/step.h"
#include "ntt/ntt.h"

/* Makes room for the given degree, and lists the parts in the order re_0, re_1, im_1, ... */
static slong
list_parts(fmpz **parts, circle_t a, slong degree)
{
    for (slong k = 0; k <= degree; k++)
    {
        parts[2 * k] = a->im->coeffs + k;
        parts[FLINT_MAX(0, 2 * k - 1)] = a->re->coeffs + k;
    }
    return 2 * degree + 1;
}

void
step_vector(circle_t N, circle_t D, step_cuts cuts)
{
    const slong degrees[2] = {circle_degree(D), circle_degree(N)};
    const slong next[2] = {degrees[0], step_numerator_degree(N, D, 2)};
    const slong most = 2 * (degrees[0] + FLINT_MAX(degrees[1], next[1]) + 1);
    fmpz **const parts = flint_malloc(2 * (size_t) most * sizeof(fmpz *));
    circle_struct *const forms[2] = {D, N};
    ntt_problem problem = {NTT_GRAEFFE, (const fmpz *const *) parts, parts + most,
                           .cut = {cuts.den, cuts.num}};

    for (int i = 0; i < 2; i++)
    {
        circle_pad(forms[i], FLINT_MAX(degrees[i], next[i]));
        problem.input_count[i] =
            list_parts(parts + i * problem.input_count[0], forms[i], degrees[i]);
        problem.output_count[i] =
            list_parts(parts + most + i * problem.output_count[0], forms[i], next[i]);
    }
    ntt_solve(&problem);
    for (int i = 0; i < 2; i++)
    {
        fmpz_poly_truncate(forms[i]->re, next[i] + 1);
        fmpz_poly_truncate(forms[i]->im, next[i] + 1);
        circle_normalise(forms[i]);
    }
    flint_free(parts);
}
