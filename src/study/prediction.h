/* What an accuracy will cost at one order, from the law and from the rows that were measured. */
#ifndef STUDY_PREDICTION_H
#define STUDY_PREDICTION_H

#include "landen/study.h"
#include "study/symmetry.h"
#include "transform/estimate.h"

/* What a prediction starts from: at this m^n, the bound has this many bits of the integral. */
typedef struct
{
    double power, bits;
} prediction_anchor;

/* What every order of one study shares. */
typedef struct
{
    stepper_t start;
    symmetry_t poles;
    double height, log_value;
    prediction_anchor first;
    slong digits;
} prediction_subject;

/* Sets the steps and size needed, and the predictions among the details, for a table with a row. */
void prediction_fill(landen_growth_order *table, landen_growth_details *details,
                     prediction_subject *f, prediction_anchor from);

#endif
