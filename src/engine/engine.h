/* The certified Landen iteration (docs/proofs/method.md): integer vectors with one error bound
 * each. */
#ifndef ENGINE_ENGINE_H
#define ENGINE_ENGINE_H

#include "circle/circle.h"
#include "core/rational.h"
#include "core/parallel.h"

/* On the circle, the true numerator and denominator lie within the errors of N and D, and the
   integral is pi 2^exponent times the mean of their quotient. */
typedef struct
{
    circle_t N, D;
    mag_t num_error, den_error;
    slong exponent;
    slong steps;
    double dropped; /* D is the exact denominator over 2^(dropped 2^steps) */
} engine_struct;

typedef engine_struct engine_t[1];

void engine_init(engine_t e);
void engine_clear(engine_t e);
void engine_set(engine_t res, const engine_t e);

/* The integral of f over the line, for f that falls at least like x^-2. */
void engine_set_integrand(engine_t e, const landen_integrand_t f);

/* The same for coefficients that are balls, kept to about prec bits; deg den <= 2q. */
void engine_set_balls(engine_t e, const arb_poly_t num, const arb_poly_t den, slong q, slong prec);

/* Drops the bits past prec, and those under the error. */
void engine_round(engine_t e, slong prec);

/* One step of order 2, then rounding. */
void engine_step(engine_t e, slong prec);

/* Whether D is provably free of zeros on the circle. Then integral/pi differs from the centre that
   engine_centre encloses by at most truncation + noise, of which further steps shrink the first. */
int engine_radii(mag_t truncation, mag_t noise, const engine_t e);
void engine_centre(arb_t res, const engine_t e, slong prec);

/* A ball for integral/pi from the present coefficients alone, or an indeterminate one. */
void engine_enclose(arb_t res, const engine_t e, slong prec);

/* Steps at precision prec until integral/pi has goal accurate bits or the noise prevails. The ball
   is indeterminate if no iterate excludes the poles. beside, unless NULL, is polled. */
landen_status engine_run(arb_t res, engine_t e, slong goal, slong prec, parallel_task *beside,
                         landen_ctx_t ctx);

/* Memory for the iteration on a denominator of that degree, for each bit of precision. */
double engine_bytes_per_bit(slong degree);

#endif
