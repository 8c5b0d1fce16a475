#include "report/cell.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include <flint/thread_support.h>

/* What an allocation takes beside its bytes. */
#define ALLOCATION_OVERHEAD 24
/* Past this many bits, a polynomial's coefficients are converted to decimal side by side. */
#define PARALLEL_BITS 500000
#define LARGEST_WHOLE_AMOUNT 1e12

cell *
cell_new_record(double *bytes)
{
    cell *const c = flint_malloc(sizeof(cell));

    *c = (cell){.kind = CELL_RECORD, .audience = CELL_FOR_ALL, .bytes = bytes};
    *bytes += sizeof(cell) + ALLOCATION_OVERHEAD;
    return c;
}

void
cell_free(cell *c)
{
    for (cell *next; c != NULL; c = next)
    {
        next = c->next;
        cell_free(c->first);
        flint_free(c->label);
        flint_free(c->text);
        flint_free(c);
    }
}

void
cell_adopt(cell *parent, cell *c)
{
    *(parent->last != NULL ? &parent->last->next : &parent->first) = c;
    parent->last = c;
}

cell *
cell_add(cell *parent, const char *key, cell_kind kind)
{
    cell *const c = cell_new_record(parent->bytes);

    c->kind = kind;
    c->key = key;
    cell_adopt(parent, c);
    return c;
}

cell *
cell_add_integer(cell *parent, const char *key, slong value)
{
    cell *const c = cell_add(parent, key, CELL_INTEGER);

    c->integer = value;
    return c;
}

cell *
cell_add_count(cell *parent, const char *key, slong count)
{
    return count < 0 ? cell_add(parent, key, CELL_NONE) : cell_add_integer(parent, key, count);
}

cell *
cell_add_real(cell *parent, const char *key, double value)
{
    char text[DBL_MAX_10_EXP + 8];

    if (value != 0 && fabs(value) < 0.1)
        snprintf(text, sizeof(text), "%#.3g", value);
    else
        snprintf(text, sizeof(text), "%.*f", value < 100 ? 3 : 1, value);

    cell *const c = cell_add_text(parent, key, CELL_REAL, isfinite(value) ? text : NULL);
    c->real = value;
    return c;
}

cell *
cell_add_amount(cell *parent, const char *key, double value)
{
    char text[32];

    if (value < LARGEST_WHOLE_AMOUNT)
        return cell_add_integer(parent, key, lround(value));
    snprintf(text, sizeof(text), "%.2e", value);
    return cell_add_text(parent, key, CELL_NUMBER, isfinite(value) ? text : NULL);
}

/* Takes over the text. */
static cell *
add_string(cell *parent, const char *key, cell_kind kind, char *text)
{
    cell *const c = cell_add(parent, key, kind);

    c->text = text;
    *c->bytes += (double) strlen(text) + ALLOCATION_OVERHEAD;
    return c;
}

cell *
cell_add_text(cell *parent, const char *key, cell_kind kind, const char *text)
{
    if (text == NULL)
        return cell_add(parent, key, CELL_NONE);

    char *const copy = flint_malloc(strlen(text) + 1);
    stpcpy(copy, text);
    return add_string(parent, key, kind, copy);
}

cell *
cell_add_ball(cell *parent, const char *key, const arb_t x, slong digits)
{
    cell *const c = cell_add(parent, key, arb_is_finite(x) ? CELL_BALL : CELL_NONE);
    char *mid, *rad;

    if (c->kind == CELL_BALL)
    {
        landen_ball_get_str(&mid, &rad, x, digits);
        add_string(c, "mid", CELL_NUMBER, mid);
        add_string(c, "rad", CELL_NUMBER, rad);
    }
    return c;
}

cell *
cell_add_decimal(cell *parent, const char *key, const arb_t x, slong digits)
{
    char *mid, *rad;

    if (!arb_is_finite(x) || arb_contains_zero(x))
        return cell_add_text(parent, key, CELL_NUMBER, arb_is_finite(x) ? "0" : NULL);
    landen_ball_get_str(&mid, &rad, x, digits);
    flint_free(rad);
    return add_string(parent, key, CELL_NUMBER, mid);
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
    job->texts[k] = fmpz_is_one(fmpq_denref(value)) ? landen_integer_get_str(fmpq_numref(value))
                                                    : fmpq_get_str(NULL, 10, value);
    fmpq_clear(value);
}

static cell *
add_poly(cell *parent, const char *key, const fmpz *coeffs, slong length, const fmpz_t denominator)
{
    cell *const c = cell_add(parent, key, CELL_POLYNOMIAL);

    c->integer = FLINT_MAX(0, length - 1);
    if (length == 0)
    {
        cell_add_text(c, NULL, CELL_NUMBER, "0");
        return c;
    }

    conversion job = {coeffs, denominator, flint_malloc((size_t) length * sizeof(char *))};
    const int is_long = (double) length * (double) fmpz_bits(coeffs + length - 1) > PARALLEL_BITS;

    flint_parallel_do(convert_coefficient, &job, length, is_long ? flint_get_num_threads() : 1,
                      FLINT_PARALLEL_STRIDED);
    for (slong k = length - 1; k >= 0; k--)
        add_string(c, NULL, CELL_NUMBER, job.texts[k]);
    flint_free(job.texts);
    return c;
}

cell *
cell_add_fmpz_poly(cell *parent, const char *key, const fmpz_poly_t f)
{
    return add_poly(parent, key, f->coeffs, f->length, &(const fmpz){1});
}

cell *
cell_add_fmpq_poly(cell *parent, const char *key, const fmpq_poly_t f)
{
    return add_poly(parent, key, f->coeffs, f->length, f->den);
}

cell *
cell_add_formula(cell *parent, const char *key, const char *text)
{
    const char *const size = text != NULL ? text + (text[0] == '-') : "";
    const char *const rest = size + strspn(size, "0123456789.");
    const int is_number =
        *rest == '\0' || (*rest == '/' && rest[1 + strspn(rest + 1, "0123456789")] == '\0');

    return cell_add_text(parent, key, is_number ? CELL_NUMBER : CELL_FORMULA, text);
}

cell *
cell_add_text_poly(cell *parent, const char *key, const landen_text_poly *f)
{
    cell *const c = cell_add(parent, key, CELL_POLYNOMIAL);

    c->integer = f->length - 1;
    for (slong k = 0; k < f->length; k++)
        cell_add_formula(c, NULL, f->coeffs[k]);
    return c;
}

void
cell_name_variable(cell *c, const char *variable)
{
    if (c->kind == CELL_POLYNOMIAL)
        stpcpy(c->text = flint_malloc(strlen(variable) + 1), variable);
    else
        for (cell *member = c->first; member != NULL; member = member->next)
            cell_name_variable(member, variable);
}

cell *
cell_only(cell *c, int audience)
{
    c->audience = (unsigned char) audience;
    return c;
}

cell *
cell_late(cell *c)
{
    c->is_late = 1;
    return c;
}

char *
cell_format(const char *format, va_list arguments)
{
    va_list again;

    va_copy(again, arguments);
    const size_t size = (size_t) vsnprintf(NULL, 0, format, again) + 1;
    va_end(again);

    char *const text = flint_malloc(size);
    vsnprintf(text, size, format, arguments);
    return text;
}

cell *
cell_set_label(cell *c, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    c->label = cell_format(format, arguments);
    va_end(arguments);
    *c->bytes += 2 * ALLOCATION_OVERHEAD;
    return c;
}

cell *
cell_add_conditions(cell *parent, char *const *conditions, slong count)
{
    cell *const list = cell_add(parent, "conditions", CELL_CONDITIONS);

    for (slong k = 0; k < count; k++)
        cell_add_text(list, NULL, CELL_FORMULA, conditions[k]);
    return list;
}
