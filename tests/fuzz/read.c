/* libFuzzer's entry point for the file reader and the parser. `make fuzz` runs it. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "landen.h"

/* A small limit keeps every input quick. */
#define MEMORY_LIMIT 4e5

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
    landen_problem_clear(problem);
    landen_ctx_clear(ctx);
    return 0;
}
