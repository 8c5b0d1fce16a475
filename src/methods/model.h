/* Quadrature on a quotient of integer polynomials, with Taylor models for the bounds. It needs no
   root, so it wins at a high degree and few digits. */
#ifndef METHODS_MODEL_H
#define METHODS_MODEL_H

#include "methods/quadrature.h"

/* As quadrature_integrate. At an infinite end f must fall like x^-2. */
landen_status model_integrate(arb_t res, const landen_integrand_t f, const endpoint_t start,
                              const endpoint_t end, slong max_points, slong prec, landen_ctx_t ctx);

/* About the memory that this takes. */
double model_bytes(const landen_integrand_t f, slong max_points, slong prec);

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
