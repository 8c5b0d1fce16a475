/* The way in: read an integral from text, and then integrate or transform it. It may have
   parameters, real and complex constants, exponentials and principal values. */
#ifndef LANDEN_INTEGRAL_H
#define LANDEN_INTEGRAL_H

#include "input.h"
#include "integrate.h"

typedef struct
{
    const char *name;
    const char *value;    /* one line that reads back; NULL if reading failed before it */
    double approximation; /* NaN unless the value is real */
    int is_swept;
    int is_idle; /* the caller set it, and the text has no use for it */
    const void *reserved[2];
} landen_parameter;

/* The caller may read every field. The strings live until the next reading. */
typedef struct
{
    /* A setting, 1 at first, which the caller may change. It multiplies the work that the search
       for a closed form may take, which is then a few seconds. */
    double effort;
    const char *variable;               /* its plain name, or "" if the text has none */
    const landen_parameter *parameters; /* those with a value, even if reading failed later on */
    slong parameter_count;
    const char *claim; /* the claimed value, as one line that reads back; or NULL */
    int is_principal;
    const char *blame; /* the field of the input that a failure is in; NULL for its bytes */

    struct landen_integral_data *data; /* private */

    /* What was read, as one line that reads back as the same integral; NULL if the text was not
       understood, or past LANDEN_MAX_READ_AS characters. */
    const char *read_as;
    const char *note; /* sentences on what the reading had to assume; or NULL */
    const void *reserved[6];
} landen_integral_struct;

typedef landen_integral_struct landen_integral_t[1];

LANDEN_API void landen_integral_init(landen_integral_t integral);
LANDEN_API void landen_integral_clear(landen_integral_t integral);

/* Reads one of the landen_input_rows(input) integrals, counting from 0. A parameter may be left
   without a value. An integrand that is long to expand may still be refused by a later call. The
   functions below need an integral that was read, and keep work in it, so two threads must not
   share one. */
LANDEN_API landen_status landen_integral_read(landen_integral_t integral, const landen_input *input,
                                              slong row, landen_ctx_t ctx);

typedef struct
{
    landen_result_t real; /* the value is the real part; the verdict is on both parts */
    arb_t imaginary;      /* as accurate as the real part, and exactly 0 unless is_complex */
    int is_complex;

    /* Written under LANDEN_EXACT, and for a formula. */
    char *closed_form;              /* one line that reads back as the value; or NULL */
    const char *why_no_closed_form; /* or NULL */

    /* If a parameter has no value, the ball is indeterminate and no claim is judged. The closed
       form then holds for all real values that meet the conditions, such as "a + 1 > 0" and "b !=
       0". */
    int is_formula;
    char **conditions;
    slong condition_count;

    /* LANDEN_REASON_EFFORT if a higher effort may find the missing closed form. */
    landen_reason closed_form_reason;
    void *reserved[15];
} landen_answer_struct;

typedef landen_answer_struct landen_answer_t[1];

LANDEN_API void landen_answer_init(landen_answer_t res);
LANDEN_API void landen_answer_clear(landen_answer_t res);

/* Certifies the integral and judges its claimed value. A refuted claim is still LANDEN_OK. With the
   flag LANDEN_EXACT it also finds a closed form, and uses that to prove claims. Parameters without
   a value give a formula, or LANDEN_INVALID if there is none for the integral's shape. A pole that
   can neither be proved nor excluded gives LANDEN_LIMIT. */
LANDEN_API landen_status landen_integral_integrate(landen_answer_t res, landen_integral_t integral,
                                                   landen_method method, int flags, slong prec,
                                                   landen_ctx_t ctx);

/* Encloses the integral of num/den for every choice of coefficients in the balls, with up to prec
   accurate bits. A limit that is NULL or unset is -inf or inf. LANDEN_DIVERGES means that every
   choice diverges, and LANDEN_LIMIT that the balls leave it open. */
LANDEN_API landen_status landen_integrate_arb_poly(arb_t res, const arb_poly_t num,
                                                   const arb_poly_t den,
                                                   const landen_constant_struct *from,
                                                   const landen_constant_struct *to, slong prec,
                                                   landen_ctx_t ctx);

/* An integrand with the same integral over the whole line, or over [0, inf) if it sets *half_line,
   for landen_transform and the studies. It is invalid if no change of variable shows one. If its
   coefficients are not rational, that clears *is_rational, or is invalid if is_rational is NULL. */
LANDEN_API landen_status landen_integral_get_integrand(landen_integrand_t res, int *half_line,
                                                       int *is_rational, landen_integral_t integral,
                                                       landen_ctx_t ctx);

/* Coefficients from the highest power. Each is a text that this library reads. */
typedef struct
{
    char **coeffs;
    slong length;
} landen_text_poly;

/* Receives the P, Q, H, E, Z, C and J of landen_work_struct, which live until it returns. */
typedef void (*landen_text_work_func)(void *data, const landen_text_poly *work);

typedef struct
{
    landen_text_poly num, den;
    const char *variable; /* "x", unless a parameter could be confused with that */
    int half_line;
    int assumes_convergence; /* a parameter has no value, so that it could not be checked */

    /* What else the parameters must meet for the integral to be kept, such as "a >= 0". */
    char **conditions;
    slong condition_count;

    /* The value of the key symbols, which a file of this image needs unless it is NULL. */
    const char *symbols;
    void *reserved[5];
} landen_image_struct;

typedef landen_image_struct landen_image_t[1];

LANDEN_API void landen_image_init(landen_image_t res);
LANDEN_API void landen_image_clear(landen_image_t res);

/* As landen_transform on that integrand, with parameters and constants kept as symbols. Parameters
   are taken to be real. res->variable and res->symbols live as long as the integral's strings. */
LANDEN_API landen_status landen_integral_transform(landen_image_t res, landen_text_work_func show,
                                                   void *data, landen_integral_t integral,
                                                   slong order, slong steps, int flags,
                                                   landen_ctx_t ctx);

#endif
