/* From the library's values to cells. */
#include <math.h>
#include <string.h>

#include "cli/process.h"
#include "cli/report.h"

#include <flint/thread_support.h>

/* Past this many bits, a polynomial's coefficients are converted to decimal side by side. */
#define PARALLEL_BITS 500000

json_t *
text_cell(const char *text)
{
    json_t *cell = json_string(text);

    if (cell == NULL)
    {
        char *const copy = flint_malloc(strlen(text) + 1);
        stpcpy(copy, text);
        for (char *c = copy; *c != '\0'; c++)
            if ((unsigned char) *c >= 0x80)
                *c = '?';
        cell = json_string(copy);
        flint_free(copy);
    }
    return cell;
}

json_t *
ascii_cell(char *text)
{
    json_t *const cell = json_string_nocheck(text);

    flint_free(text);
    return cell;
}

json_t *
ball_cell(const arb_t x, slong digits)
{
    char *mid, *rad;

    if (!arb_is_finite(x))
        return json_null();
    if (digits > PARALLEL_BITS)
        progress_show("converting to decimal", 0, 0);
    landen_ball_get_str(&mid, &rad, x, digits);
    return json_pack("{s:o,s:o}", "mid", ascii_cell(mid), "rad", ascii_cell(rad));
}

json_t *
decimal_cell(const arb_t x, slong digits)
{
    if (arb_is_finite(x) && arb_contains_zero(x))
        return json_string("0");

    json_t *const ball = ball_cell(x, digits), *const mid =
                                                   json_is_null(ball)
                                                       ? ball
                                                       : json_incref(json_object_get(ball, "mid"));
    json_decref(ball);
    return mid;
}

json_t *
count_cell(slong count)
{
    return count < 0 ? json_null() : json_integer(count);
}

json_t *
real_cell(double x)
{
    return isfinite(x) ? json_real(x) : json_null();
}

typedef struct
{
    const fmpz *coeffs, *denominator;
    char **texts;
} conversion;

static void
convert_coefficient(slong k, void *data)
{
    const conversion *const job = data;
    fmpq_t value;

    fmpq_init(value);
    fmpq_set_fmpz_frac(value, job->coeffs + k, job->denominator);
    job->texts[k] = fmpq_get_str(NULL, 10, value);
    fmpq_clear(value);
}

static json_t *
poly_cell(const fmpz *coeffs, slong length, const fmpz_t denominator)
{
    if (length == 0)
        return json_pack("[s]", "0");

    conversion job = {coeffs, denominator, flint_malloc((size_t) length * sizeof(char *))};
    json_t *const list = json_array();
    const int is_long = (double) length * (double) fmpz_bits(coeffs + length - 1) > PARALLEL_BITS;

    if (is_long)
        progress_show("converting to decimal", 0, 0);
    flint_parallel_do(convert_coefficient, &job, length, is_long ? flint_get_num_threads() : 1,
                      FLINT_PARALLEL_STRIDED);
    for (slong k = length - 1; k >= 0; k--)
        json_array_append_new(list, ascii_cell(job.texts[k]));
    flint_free(job.texts);
    return list;
}

json_t *
integer_poly_cell(const fmpz_poly_t f)
{
    return poly_cell(f->coeffs, f->length, &(const fmpz){1});
}

json_t *
rational_poly_cell(const fmpq_poly_t f)
{
    return poly_cell(f->coeffs, f->length, f->den);
}
