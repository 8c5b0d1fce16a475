/* An integral as the rest of the library takes it. */
#ifndef PROBLEM_PROBLEM_H
#define PROBLEM_PROBLEM_H

#include "number/constant.h"
#include "core/rational.h"

/* Refuses a problem whose fields are not well formed. */
landen_status problem_check(const landen_problem_t problem, landen_ctx_t ctx);

/* Refuses an integrand whose text could not be read within the memory limit. */
landen_status problem_check_reads_back(const landen_integrand_t f, landen_ctx_t ctx);

#endif
