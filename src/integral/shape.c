/* What can be said about convergence while parameters have no value. */
#include "integral/integral.h"
#include "poles/pole.h"

/* Whether the generators of a, below end, are only parameters and pi. Those have no relation. */
static int
is_generic(const ring_t r, ring_poly a, slong end)
{
    for (slong k = RING_FIRST_FREE; (k = ring_first_generator(r, a, k)) < end; k++)
        if (k >= r->free_end || strchr(r->generators[k].text, '(') != NULL)
            return 0;
    return 1;
}

/* Searches the factor of den that no parameter moves. */
static landen_status
find_fixed_pole(pole_t pole, ring_t r, ring_poly den)
{
    fmpq_mpoly_struct *const fixed = ring_new(r);
    landen_status status = LANDEN_OK;
    slong generators[RING_MAX_SIZE];
    fmpz_poly_t poly;
    ring_poly factor;

    for (slong k = RING_FIRST_FREE; k < r->free_end; k++)
        generators[k - RING_FIRST_FREE] = k;
    fmpz_poly_init(poly);
    if (fmpq_mpoly_content_vars(fixed, den, generators, r->free_end - RING_FIRST_FREE, r->flint) &&
        ring_get_fmpz_poly(poly, &factor, r, ring_finish(r, fixed)) && poly->length > 1)
        status = pole_search_fully(pole, poly, NULL, NULL, r->ctx);
    fmpz_poly_clear(poly);
    return status;
}

void
integral_check_shape(form_struct *form, ring_frac f, int is_half_line)
{
    ring_struct *const r = form->ring;
    const slong decay = ring_degree(r, f.den, RING_X) - ring_degree(r, f.num, RING_X);
    const int is_in_x =
        form->chart == CHART_PLAIN &&
        (is_half_line || (form->ends[0].infinity != 0 && form->ends[1].infinity != 0));
    landen_status status = LANDEN_OK;
    pole_t pole;

    if (ring_is_zero(r, f.num) || r->status != LANDEN_OK)
        return;
    pole_init(pole);
    if (decay < 2 && !is_generic(r, ring_lead(r, f.num, RING_X), r->algebraic_start))
        RING_FAIL(r, LANDEN_LIMIT,
                  "cannot tell whether the integrand falls like x^-2: that depends on a relation "
                  "between its constants or parameters");
    else if (decay < 2)
    {
        pole->at_infinity = 1;
        pole->order = 2 - decay;
        status = LANDEN_DIVERGES;
    }
    else if (form_first_symbol(form) != NULL && is_generic(r, f.num, r->size) &&
             is_generic(r, f.den, r->size))
    {
        f = ring_cancel(r, f);
        status = find_fixed_pole(pole, r, f.den);
        if (status == LANDEN_OK && ring_degree(r, f.den, RING_X) % 2 == 1)
            RING_FAIL(r, LANDEN_DIVERGES,
                      "the integral diverges: a real denominator of odd degree has a real zero");
    }
    if (status == LANDEN_DIVERGES && is_in_x)
        pole_describe(pole, r->ctx);
    else if (status == LANDEN_DIVERGES)
        ctx_set_message(r->ctx, "the integral diverges for almost all values of its parameters");
    if (status != LANDEN_OK)
        r->status = status;
    pole_clear(pole);
}
