/* What a landen_integral holds. */
#ifndef API_INTEGRAL_H
#define API_INTEGRAL_H

#include "landen/integral.h"
#include "problem/form.h"
#include "text/statement.h"

#define NO_VALUE "the parameter %s has no value: set one"

struct landen_integral_data
{
    statement_t statement;
    landen_parameter *parameters;
    landen_problem_t problem; /* the limits and the claim, and the integrand too if is_plain */
    int is_read, is_plain;
    landen_ctx_t
        lack; /* has a message, with its place, if a parameter of the integrand has no value */
    form_struct *form; /* a plain integral has none until it is needed */
};

typedef struct landen_integral_data integral_data;

/* The name by which messages call the variable. */
static inline const char *
integral_variable(const integral_data *data)
{
    return data->statement->variable[0] != '\0' ? data->statement->variable : "x";
}

/* Refuses an integral that was not read. */
landen_status integral_check(const landen_integral_t integral, landen_ctx_t ctx);

/* Refuses an integral whose integrand or limits have a parameter without a value. */
landen_status integral_check_values(const integral_data *data, landen_ctx_t ctx);

/* The form, with its ring ready for work under ctx; NULL on failure. */
form_struct *integral_form(landen_status *status, integral_data *data, landen_ctx_t ctx);

/* Fails unless the integral converges in the ordinary sense. It must have no symbols. */
landen_status integral_check_convergence(integral_data *data, landen_ctx_t ctx);

/* For the form's fraction on the line: fails in the ring unless it falls like x^-2, and if it
   diverges for almost all values of its parameters. The message then names the exceptions. */
void integral_check_shape(form_struct *form, ring_frac f, int is_half_line, const char *variable);

/* Fills the answer for an integral that has a parameter without a value. */
landen_status integral_find_formula(landen_answer_t res, landen_integral_t integral,
                                    landen_ctx_t ctx);

/* Adds the closed form to a certified answer, and proves or refutes a claim that agrees. multiple
   is value/pi if the answer has a minimal polynomial. */
landen_status integral_find_closed_form(landen_answer_t res, landen_integral_t integral,
                                        const qqbar_t multiple, landen_ctx_t ctx);

#endif
