/* The map of Boros and Moll on even integrands over [0, inf), and its dynamics at degree 6. */
#ifndef LANDEN_EVEN_H
#define LANDEN_EVEN_H

#include "problem.h"

typedef struct
{
    slong n;
    arb_poly_t num, den; /* in x^2; the first and last coefficients of den are 1 */
    arb_t integral;      /* of this iterate, accurate as the value of landen_integrate is */
    arb_t bound;         /* from its coefficients alone, or indeterminate */
} landen_even_iterate_struct;

/* Receives each row, which lives until it returns. */
typedef void (*landen_even_iterate_func)(void *data, const landen_even_iterate_struct *row);

/* Shows the iterates 0 to steps of an even f. Common factors stay, unless they are not even or have
   real zeros. */
LANDEN_API landen_status landen_even_iterate(landen_even_iterate_func show, void *data,
                                             const landen_integrand_t f, slong steps, slong prec,
                                             landen_ctx_t ctx);

/* On the denominator x^6 + a x^4 + b x^2 + 1 the map is
   G(a, b) = ((ab + 5a + 5b + 9)/t^4, (a + b + 6)/t^2), where t is the real cube root of a + b + 2.
 */
#define LANDEN_FIXED_POINTS 3

/* Sets a, b and the two eigenvalues of the Jacobian at fixed point number index, from 0, and *type
   to "superattracting", "saddle" or "repelling focus". */
LANDEN_API landen_status landen_even_fixed_point(arb_t a, arb_t b, acb_ptr eigenvalues,
                                                 const char **type, slong index, slong prec,
                                                 landen_ctx_t ctx);

/* Receives each point of an orbit. */
typedef void (*landen_orbit_func)(void *data, slong n, const arb_t a, const arb_t b);

/* Shows the points 0 to steps of the orbit of G from (a, b), each to prec accurate bits. An orbit
   that lands on a + b + 2 = 0, where G is undefined, is invalid. */
LANDEN_API landen_status landen_even_orbit(landen_orbit_func show, void *data,
                                           const landen_constant_t a, const landen_constant_t b,
                                           slong steps, slong prec, landen_ctx_t ctx);

/* How many steps take (a, b) to within 10^-3 of (3, 3), or -1 if fifteen do not.
   This is for pictures: it uses floating point, and is not certified. */
LANDEN_API slong landen_even_basin_steps(double a, double b);

#endif
