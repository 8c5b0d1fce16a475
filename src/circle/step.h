/* The Landen step of order m in circle form (Lemma 1): with z a primitive m-th root of unity,
   D'(w^m) is the product of the D(z^j w), and N'/D' keeps every m-th Fourier coefficient of N/D.
   Every function here replaces N and D, and needs D != 0. */
#ifndef CIRCLE_STEP_H
#define CIRCLE_STEP_H

#include "circle/circle.h"
#include "core/context.h"

/* The degree of N' for the order m. D keeps its degree. */
static inline slong
step_numerator_degree(const circle_t N, const circle_t D, slong m)
{
    return (circle_degree(N) + (m - 1) * circle_degree(D)) / m;
}

/* Signed integers of this many bits hold every part of N' and D' for the order m (Lemma 6). */
slong step_result_bits(const circle_t N, const circle_t D, slong m);

/* How many low bits of N' and of D' the caller does not need. */
typedef struct
{
    slong num, den;
} step_cuts;

/* Order 2, which is Graeffe's root squaring. The results are N'/2^cuts.num and D'/2^cuts.den,
   exact where the cut is 0, and otherwise within step_cut_error on the circle. */
void step_graeffe(circle_t N, circle_t D, step_cuts cuts);

/* The bound of Lemma 3, for the N and D that go into the step. */
void step_cut_error(mag_t res, const circle_t N, const circle_t D);

/* The algorithms that step_graeffe chooses from, under the same contract. */
void step_classical(circle_t N, circle_t D, step_cuts cuts);
void step_vector(circle_t N, circle_t D, step_cuts cuts);

/* The bits that the first would multiply, summed over its products. */
double step_classical_cost(const circle_t N, const circle_t D, step_cuts cuts);

/* Order 3, exactly. */
void step_cubic(circle_t N, circle_t D);

/* Any odd order, exactly, modulo word primes. It fails only if it is cancelled. */
landen_status step_modular(circle_t N, circle_t D, slong m, landen_ctx_t ctx);

#endif
