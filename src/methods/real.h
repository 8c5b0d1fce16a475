/* The integral of one real fraction over a form's interval. */
#ifndef METHODS_REAL_H
#define METHODS_REAL_H

#include "methods/integrate.h"
#include "problem/form.h"

typedef struct
{
    form_struct *form;
    const landen_problem_struct *limits; /* in the form's chart */
    landen_method method;
    int flags, is_principal;
    slong prec;
} part_job;

/* As integrate_problem, with any pole in x, u or y. */
landen_status part_integrate(landen_result_t res, qqbar_t exact, pole_t pole, const part_job *job,
                             ring_frac f);

#endif
