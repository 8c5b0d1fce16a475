/* Constants, and integrals whose integer coefficients the caller may read and write. To integrate a
   text, start with integral.h. */
#ifndef LANDEN_PROBLEM_H
#define LANDEN_PROBLEM_H

#include "integrand.h"

/* A real constant such as 2*pi/sqrt(3), an infinity, or nothing (it is then "unset"). */
typedef struct
{
    struct landen_constant_data *data; /* private */
} landen_constant_struct;

typedef landen_constant_struct landen_constant_t[1];

/* Leaves c unset. */
LANDEN_API void landen_constant_init(landen_constant_t c);
LANDEN_API void landen_constant_clear(landen_constant_t c);

/* Reads a constant expression. One without a real value, such as log(0), is invalid. */
LANDEN_API landen_status landen_constant_set_str(landen_constant_t c, const char *text,
                                                 landen_ctx_t ctx);
/* A value with the denominator 0 gives a constant that every function calls invalid. */
LANDEN_API void landen_constant_set_fmpq(landen_constant_t c, const fmpq_t value);

/* One line of text that reads back as c, or NULL if c is unset. It lives until c changes. */
LANDEN_API const char *landen_constant_text(const landen_constant_t c);

/* An integral, and perhaps a claim about its value. The caller may read and write every field. */
typedef struct
{
    landen_integrand_t integrand;
    /* 0 for a rational function of x. For a function f of sines and cosines it is some g > 0,
       and the integrand is the R with f(x) dx = R(t) dt, where t = tan(g x / 2). */
    fmpq_t frequency;
    landen_constant_t from, to; /* in x; unset, they are -inf and inf */
    landen_constant_t value;    /* unset if nothing is claimed */
} landen_problem_struct;

typedef landen_problem_struct landen_problem_t[1];

/* Sets up the integral of 0 over the real line. */
LANDEN_API void landen_problem_init(landen_problem_t problem);
LANDEN_API void landen_problem_clear(landen_problem_t problem);

/* Reads the bytes of an integrand file, of which a bare expression is the simplest. Common
   factors are kept, if the text is written with rational coefficients alone. On failure the problem
   is unchanged. */
LANDEN_API landen_status landen_problem_read(landen_problem_t problem, const char *bytes,
                                             size_t length, landen_ctx_t ctx);

/* The same, in the given variable unless that is NULL. On success *taken, unless taken is NULL, is
   the plain name of the variable that was used, or "" if the text has none. Release it with
   flint_free. */
LANDEN_API landen_status landen_problem_read_in(landen_problem_t problem, char **taken,
                                                const char *variable, const char *bytes,
                                                size_t length, landen_ctx_t ctx);

/* The most bytes that landen_problem_read accepts under the memory limit of ctx. */
LANDEN_API size_t landen_max_input(const landen_ctx_t ctx);

#endif
