/* libFuzzer's entry point for the reader, and for the work on what it reads. `make fuzz` runs it.
 */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "landen.h"

/* A small limit keeps every input quick. */
#define MEMORY_LIMIT 4e5
#define MAX_REPORTS 100
#define EFFORT 0.05

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void
check_failure(const landen_ctx_t ctx, landen_status status)
{
    if ((status != LANDEN_INVALID && status != LANDEN_LIMIT) || ctx->message[0] == '\0' ||
        (size_t) ctx->caret > strlen(ctx->excerpt))
        abort();
}

/* The text that transform carries over must read back. */
static void
check_constant(const landen_constant_t c, landen_ctx_t ctx)
{
    landen_constant_t again;

    if (landen_constant_text(c) == NULL)
        return;
    landen_constant_init(again);
    if (landen_constant_set_str(again, landen_constant_text(c), ctx) == LANDEN_INVALID)
        abort();
    landen_constant_clear(again);
}

/* Stops a computation after a fixed number of its reports. */
static int
count_down(void *data, const char *stage, slong done, slong total)
{
    (void) stage;
    (void) done;
    (void) total;
    return --*(int *) data < 0;
}

static void
check_outcome(const landen_ctx_t ctx, landen_status status)
{
    if (status == LANDEN_ERROR ||
        (status != LANDEN_OK && status != LANDEN_CANCELLED && ctx->message[0] == '\0'))
        abort();
}

static int
is_same_but_for_brackets(const char *a, const char *b)
{
    for (;; a++, b++)
    {
        a += strspn(a, "()");
        b += strspn(b, "()");
        if (*a != *b || *a == '\0')
            return *a == *b;
    }
}

/* What was read must read alike, and give the value if there is one. */
static void
check_reading(const char *read_as, const landen_answer_struct *value, landen_ctx_t ctx)
{
    landen_integral_t again;
    landen_answer_t answer;

    landen_integral_init(again);
    landen_answer_init(answer);

    const landen_status status = landen_integral_read(
        again, &(landen_input){.bytes = read_as, .length = strlen(read_as)}, 0, ctx);
    if (status == LANDEN_INVALID ||
        (again->read_as != NULL && !is_same_but_for_brackets(again->read_as, read_as)))
        abort();
    if (status == LANDEN_OK && value != NULL &&
        landen_integral_integrate(answer, again, LANDEN_METHOD_AUTO, 0, 20, ctx) == LANDEN_OK &&
        !answer->is_formula &&
        !(arb_overlaps(answer->real->value, value->real->value) &&
          arb_overlaps(answer->imaginary, value->imaginary)))
        abort();
    landen_integral_clear(again);
    landen_answer_clear(answer);
}

/* Whatever is read must give a value or a reason, and the same for a step. */
static void
check_integral(const landen_input *input, landen_ctx_t ctx)
{
    landen_integral_t integral;
    landen_answer_t answer;
    landen_image_t image;
    int reports = MAX_REPORTS;

    landen_integral_init(integral);
    landen_answer_init(answer);
    landen_image_init(image);

    landen_status status =
        landen_integral_read(integral, input, landen_input_rows(input, ctx) - 1, ctx);
    if (status != LANDEN_OK)
        check_failure(ctx, status);
    else
    {
        ctx->progress = count_down;
        ctx->progress_data = &reports;
        ctx->message[0] = '\0';
        integral->effort = EFFORT;
        status =
            landen_integral_integrate(answer, integral, LANDEN_METHOD_AUTO, LANDEN_EXACT, 20, ctx);
        check_outcome(ctx, status);
        if (status == LANDEN_OK && !answer->is_formula &&
            !(arb_is_finite(answer->real->value) && arb_is_finite(answer->imaginary)))
            abort();
        check_outcome(ctx, landen_integral_transform(image, NULL, NULL, integral, 2, 1, 0, ctx));
        reports = MAX_REPORTS;
        if (integral->read_as != NULL)
            check_reading(integral->read_as,
                          status == LANDEN_OK && !answer->is_formula ? answer : NULL, ctx);
        ctx->progress = NULL;
    }
    landen_integral_clear(integral);
    landen_answer_clear(answer);
    landen_image_clear(image);
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    landen_problem_t problem;
    landen_ctx_t ctx;

    landen_ctx_init(ctx);
    landen_problem_init(problem);
    ctx->max_memory = MEMORY_LIMIT;
    const landen_status status = landen_problem_read(problem, (const char *) data, size, ctx);
    if (status != LANDEN_OK)
        check_failure(ctx, status);
    else if (fmpz_poly_is_zero(problem->integrand->den))
        abort();
    else
        check_constant(problem->value, ctx);
    check_integral(&(landen_input){.bytes = (const char *) data, .length = size}, ctx);
    landen_problem_clear(problem);
    landen_ctx_clear(ctx);
    return 0;
}
