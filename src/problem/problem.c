#include "problem/problem.h"
#include "ring/exact.h"

#include "landen/transform.h"
#include "problem/evaluate.h"

void
landen_problem_init(landen_problem_t problem)
{
    landen_integrand_init(problem->integrand);
    fmpq_init(problem->frequency);
    landen_constant_init(problem->from);
    landen_constant_init(problem->to);
    landen_constant_init(problem->value);
}

void
landen_problem_clear(landen_problem_t problem)
{
    landen_integrand_clear(problem->integrand);
    fmpq_clear(problem->frequency);
    landen_constant_clear(problem->from);
    landen_constant_clear(problem->to);
    landen_constant_clear(problem->value);
}

landen_status
problem_check(const landen_problem_t problem, landen_ctx_t ctx)
{
    const landen_constant_struct constants[] = {*problem->from, *problem->to, *problem->value};
    const landen_status status = rational_check(problem->integrand, ctx);

    if (status != LANDEN_OK)
        return status;
    if (!fmpq_is_canonical(problem->frequency) || fmpq_sgn(problem->frequency) < 0)
        return FAIL(ctx, LANDEN_INVALID, "the frequency is negative, or not in lowest terms");
    return constant_check(constants, COUNT_OF(constants), ctx);
}

landen_status
landen_problem_check_steps(int *half_line, const landen_problem_t problem, landen_ctx_t ctx)
{
    landen_integrand_t reduced;
    fmpq_t start;

    landen_status status = problem_check(problem, ctx);
    if (status != LANDEN_OK)
        return status;
    if (!fmpq_is_zero(problem->frequency))
        return FAIL(ctx, LANDEN_INVALID,
                    "a Landen step needs a rational function of the variable; sines and cosines "
                    "can only be integrated");
    landen_integrand_init(reduced);
    fmpq_init(start);
    *half_line = constant_infinity(problem->from, -1) == 0 &&
                 exact_constant_get_fmpq(start, problem->from, 0) && fmpq_is_zero(start);
    if (*half_line)
        rational_reduce(reduced, problem->integrand);
    if (constant_infinity(problem->to, 1) != 1 ||
        (*half_line ? !rational_is_even(reduced) : constant_infinity(problem->from, -1) != -1))
        status =
            FAIL_FOR(ctx, LANDEN_REASON_NOT_ON_LINE,
                     "a Landen step keeps only the integral over the whole line, or over [0, inf) "
                     "of an even integrand");
    landen_integrand_clear(reduced);
    fmpq_clear(start);
    return ctx_finish(status, ctx);
}

typedef struct
{
    landen_problem_struct *problem;
    const char *variable;
    char **taken;
} reading;

/* Refuses what the fields of a problem cannot hold. */
static landen_status
check_plain(const statement_t s, const source_t source)
{
    const landen_constant_struct *const constants[] = {s->from, s->to, s->value};
    const tree_node *symbol = tree_first_symbol(s->tree);
    size_t fault = 0;

    if (symbol != NULL && s->variable[0] != '\0')
        return FAIL_AT(source, symbol->position, LANDEN_REASON_TEXT,
                       "two unknowns, %s and %s: a problem has one variable, and numbers for "
                       "coefficients",
                       s->variable, symbol->name);
    for (slong i = 0; i < COUNT_OF(constants) && symbol == NULL; i++)
        if (constant_has_symbol(constants[i]))
            symbol = tree_first_symbol(constants[i]->data->tree);
    if (symbol != NULL)
        return FAIL_AT(source, symbol->position, LANDEN_REASON_TEXT,
                       "unknown name %s where a constant should be", symbol->name);
    if (s->values.rows > 1 || s->is_principal)
        return FAIL(source->ctx, LANDEN_INVALID,
                    "a problem cannot hold %s: read it with landen_integral_read",
                    s->is_principal ? "a principal value" : "a sweep");
    if (!constant_is_set(s->value))
        return LANDEN_OK;
    if (s->value->data->text[0] == '[')
        return FAIL(source->ctx, LANDEN_INVALID,
                    "a problem cannot hold a ball as its claim: read it with landen_integral_read");
    s->value->data->is_complex = 0;

    const landen_status status =
        constant_validate(s->value->data, &fault, exact_is_rational, source->ctx);
    if (status != LANDEN_OK)
        source_locate(source, fault);
    return status;
}

static landen_status
read_problem(void *data, const source_t source)
{
    const reading *const job = data;
    landen_problem_t parsed;
    statement_t statement;

    landen_problem_init(parsed);
    statement_init(statement);
    landen_status status =
        statement_read(statement, &(landen_input){.variable = job->variable}, 0, source);
    if (statement->blame != NULL)
        source->ctx->line = source->ctx->column = 0;
    if (status == LANDEN_OK)
        status = check_plain(statement, source);
    if (status == LANDEN_OK)
        status = evaluate_integrand(parsed, statement->tree, statement->root, source);
    if (status == LANDEN_OK)
    {
        rational_swap(job->problem->integrand, parsed->integrand);
        fmpq_swap(job->problem->frequency, parsed->frequency);
        constant_swap(job->problem->from, statement->from);
        constant_swap(job->problem->to, statement->to);
        constant_swap(job->problem->value, statement->value);
        if (job->taken != NULL)
            *job->taken = utf8_copy(statement->variable, strlen(statement->variable));
    }
    landen_problem_clear(parsed);
    statement_clear(statement);
    return status;
}

landen_status
landen_problem_read_in(landen_problem_t problem, char **taken, const char *variable,
                       const char *bytes, size_t length, landen_ctx_t ctx)
{
    return source_read(read_problem, &(reading){problem, variable, taken}, bytes, length, ctx);
}

landen_status
landen_problem_read(landen_problem_t problem, const char *bytes, size_t length, landen_ctx_t ctx)
{
    return landen_problem_read_in(problem, NULL, NULL, bytes, length, ctx);
}

landen_status
problem_check_reads_back(const landen_integrand_t f, landen_ctx_t ctx)
{
    const double tokens_per_term = 6; /* as in + 3 * x ^ 2 */
    double bytes = 0;

    for (int i = 0; i < 2; i++)
    {
        const fmpz_poly_struct *const poly = i == 0 ? f->num : f->den;
        for (slong k = 0; k < poly->length; k++)
            if (!fmpz_is_zero(poly->coeffs + k))
                bytes +=
                    SOURCE_MEMORY_PER_BYTE * DIGITS_PER_BIT * (double) fmpz_bits(poly->coeffs + k) +
                    LEXER_MEMORY_PER_TOKEN * tokens_per_term;
    }
    return ctx_check_memory(bytes, "reading the result back", ctx);
}
