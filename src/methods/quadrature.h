/* Integrals by Arb's adaptive Gauss-Legendre rule. It needs no root, so it wins at a high degree
   and few digits. */
#ifndef METHODS_QUADRATURE_H
#define METHODS_QUADRATURE_H

#include "poles/endpoint.h"

/* Encloses the integral over a piece, at an infinite end of which f must fall like x^-2. The ball
   is indeterminate if about max_points evaluations do not reach prec bits. A finite one proves that
   no pole lies on the piece. */
landen_status quadrature_integral(arb_t res, const landen_integrand_t f, const endpoint_t start,
                                  const endpoint_t end, slong max_points, slong prec,
                                  landen_ctx_t ctx);

/* About the memory that this takes. */
double quadrature_bytes(const landen_integrand_t f, slong max_points, slong prec);

/* A polynomial with its first Taylor coefficients, as polynomials in the centre. */
#define QUADRATURE_ORDER 16

typedef struct
{
    fmpz_poly_struct terms[QUADRATURE_ORDER + 1];
} quadrature_model;

void quadrature_model_init(quadrature_model *model, const fmpz_poly_t f);
void quadrature_model_clear(quadrature_model *model);

/* Every value on the disc about a real centre is within the radius of res of its midpoint
   (Lemma 26). */
void quadrature_model_enclose(arb_t res, const quadrature_model *model, const arf_t centre,
                              const mag_t radius, slong prec);

#endif
