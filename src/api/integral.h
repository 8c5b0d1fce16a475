/* What a landen_integral holds. */
#ifndef API_INTEGRAL_H
#define API_INTEGRAL_H

#include "api/answer.h"
#include "text/statement.h"

struct landen_integral_data
{
    statement_t statement;
    landen_parameter *parameters;
    problem_struct *problem; /* of the statement's tree and limits; NULL unless it was read */
    landen_ctx_t lack;       /* the failure, with its place, if the integrand needs a value */

    /* Where expanding was put off. The text is gone by the time that it may fail there. */
    landen_ctx_t deferred;
    size_t deferred_fault;
};

typedef struct landen_integral_data integral_data;

/* Refuses an integral that was not read, and otherwise starts its problem. */
landen_status integral_start(landen_integral_t integral, landen_ctx_t ctx);

/* Ends a public call that began so, and returns its status. */
landen_status integral_finish(landen_status status, landen_integral_t integral, landen_ctx_t ctx);

/* Each refuses a parameter without a value: in the integrand or the limits, or in the claim. */
landen_status integral_check_values(const integral_data *data, landen_ctx_t ctx);
landen_status integral_check_claim(const integral_data *data, landen_ctx_t ctx);

#endif
