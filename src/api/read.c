/* From a text to a landen_integral. */
#include "api/integral.h"

#define NO_VALUE "the parameter %s has no value: set one"

void
landen_integral_init(landen_integral_t integral)
{
    *integral = (landen_integral_struct){.effort = 1, .variable = ""};
}

void
landen_integral_clear(landen_integral_t integral)
{
    integral_data *const data = integral->data;

    *integral = (landen_integral_struct){.effort = integral->effort, .variable = ""};
    if (data == NULL)
        return;
    statement_clear(data->statement);
    problem_free(data->problem);
    flint_free(data->parameters);
    flint_free(data);
}

static double
approximate(const landen_constant_t c)
{
    acb_t value;

    if (constant_infinity(c, 1) != 0)
        return constant_is_set(c) ? constant_infinity(c, 1) * (double) INFINITY : (double) NAN;
    acb_init(value);
    constant_get_accurate_acb(value, c, 64);

    const double res =
        acb_is_real(value) ? arf_get_d(arb_midref(acb_realref(value)), ARF_RND_NEAR) : (double) NAN;
    acb_clear(value);
    return res;
}

static void
publish(landen_integral_t integral)
{
    integral_data *const data = integral->data;
    const values_list *const values = &data->statement->values;

    data->parameters = flint_calloc((size_t) values->count + 1, sizeof(landen_parameter));
    for (slong k = 0; k < values->count; k++)
    {
        const values_entry *const entry = values->entries + k;

        data->parameters[k] = (landen_parameter){
            entry->name, landen_constant_text(entry->value), approximate(entry->value),
            entry->is_swept, .is_idle = entry->is_from_caller && !entry->is_used};
    }
    integral->parameters = data->parameters;
    integral->parameter_count = values->count;
    integral->variable = data->statement->variable;
    integral->claim = landen_constant_text(data->statement->value);
    integral->is_principal = data->statement->is_principal;
    integral->read_as = data->statement->read_as;
    integral->note = data->statement->note;
    integral->blame = data->statement->blame;
}

static void
note_lack(integral_data *data, const source_t source)
{
    const tree_node *const symbol = tree_first_symbol(data->statement->tree);
    source_struct quiet = *source;

    quiet.ctx = data->lack;
    if (symbol != NULL)
        (void) FAIL_AT(&quiet, symbol->position, LANDEN_REASON_NO_VALUE, NO_VALUE, symbol->name);
}

static landen_status
make_problem(integral_data *data, const source_t source)
{
    statement_struct *const s = data->statement;
    problem_struct *const p = problem_new(s->from, s->to);

    p->is_principal = s->is_principal;
    if (s->variable[0] != '\0')
        p->variable = s->variable;

    const landen_status status =
        problem_set_tree(p, s->tree, s->root, !source->has_deep_stack, source->ctx);
    if (status != LANDEN_OK || p->deferral != LANDEN_REASON_NONE)
        source_locate(source, p->fault);
    *data->deferred = *source->ctx;
    data->deferred_fault = p->fault;
    if (status == LANDEN_OK)
        data->problem = p;
    else
        problem_free(p);
    return status;
}

typedef struct
{
    landen_integral_struct *integral;
    const landen_input *input;
    slong row;
} read_request;

static landen_status
read_integral(void *argument, const source_t source)
{
    const read_request *const job = argument;
    integral_data *const data = flint_calloc(1, sizeof(integral_data));

    landen_integral_clear(job->integral);
    job->integral->data = data;
    statement_init(data->statement);

    landen_status status = statement_read(data->statement, job->input, job->row, source);
    if (status == LANDEN_OK)
    {
        note_lack(data, source);
        status = make_problem(data, source);
    }
    publish(job->integral);
    return status;
}

landen_status
landen_integral_read(landen_integral_t integral, const landen_input *input, slong row,
                     landen_ctx_t ctx)
{
    const landen_status status = ctx_check_given(input, "input", ctx);

    landen_integral_clear(integral);
    return status != LANDEN_OK ? status
                               : source_read(read_integral, &(read_request){integral, input, row},
                                             input->bytes, input->length, ctx);
}

landen_status
integral_start(landen_integral_t integral, landen_ctx_t ctx)
{
    if (integral->data == NULL || integral->data->problem == NULL)
        return FAIL(ctx, LANDEN_INVALID, "no integral has been read");
    problem_start(integral->data->problem, integral->effort, ctx);
    return LANDEN_OK;
}

static void
copy_place(landen_ctx_t ctx, const landen_ctx_t other)
{
    ctx->line = other->line;
    ctx->column = other->column;
    ctx->caret = other->caret;
    memcpy(ctx->excerpt, other->excerpt, sizeof(ctx->excerpt));
}

landen_status
integral_finish(landen_status status, landen_integral_t integral, landen_ctx_t ctx)
{
    const integral_data *const data = integral->data;
    const problem_struct *const p = data->problem;

    if (p->budget->status != LANDEN_OK && p->budget->status != LANDEN_CANCELLED &&
        p->deferral != LANDEN_REASON_NONE && p->fault == data->deferred_fault)
        copy_place(ctx, data->deferred);
    problem_finish(data->problem);
    return ctx_finish(status, ctx);
}

landen_status
integral_check_values(const integral_data *data, landen_ctx_t ctx)
{
    const char *const name = problem_first_symbol(data->problem);

    if (name == NULL)
        return LANDEN_OK;
    if (data->lack->line == 0)
        return FAIL_FOR(ctx, LANDEN_REASON_NO_VALUE, NO_VALUE, name);
    ctx_fail(ctx, LANDEN_REASON_NO_VALUE, "%s", data->lack->message);
    copy_place(ctx, data->lack);
    return LANDEN_INVALID;
}

landen_status
integral_check_claim(const integral_data *data, landen_ctx_t ctx)
{
    if (!constant_has_symbol(data->statement->value))
        return LANDEN_OK;
    return FAIL_FOR(ctx, LANDEN_REASON_NO_VALUE, NO_VALUE,
                    tree_first_symbol(data->statement->value->data->tree)->name);
}
