#include "api/integral.h"
#include "problem/evaluate.h"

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
    landen_problem_clear(data->problem);
    form_free(data->form);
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
    integral->claim = landen_constant_text(data->problem->value);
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

/* Rational coefficients take the faster route, which calls all else invalid. */
static landen_status
evaluate(integral_data *data, const source_t source)
{
    statement_struct *const s = data->statement;
    landen_status status = LANDEN_INVALID;
    size_t fault;

    if (!constant_has_symbol(data->problem->from) && !constant_has_symbol(data->problem->to))
        status = evaluate_integrand(data->problem, s->tree, s->root, source);
    data->is_plain = status == LANDEN_OK;
    if (status != LANDEN_INVALID)
        return status;
    data->form = form_of_tree(&status, &fault, s->tree, s->root, data->problem, source->ctx);
    if (status != LANDEN_OK)
        source_locate(source, fault);
    return status;
}

typedef struct
{
    landen_integral_struct *integral;
    const landen_input *input;
    slong row;
} reading;

static landen_status
read_integral(void *argument, const source_t source)
{
    const reading *const job = argument;
    integral_data *const data = flint_calloc(1, sizeof(integral_data));

    landen_integral_clear(job->integral);
    job->integral->data = data;
    statement_init(data->statement);
    landen_problem_init(data->problem);

    landen_status status = statement_read(data->statement, job->input, job->row, source);
    if (status == LANDEN_OK)
    {
        constant_swap(data->problem->from, data->statement->from);
        constant_swap(data->problem->to, data->statement->to);
        constant_swap(data->problem->value, data->statement->value);
        note_lack(data, source);
        status = evaluate(data, source);
    }
    tree_clear(data->statement->tree);
    tree_init(data->statement->tree);
    data->is_read = status == LANDEN_OK;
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
                               : source_read(read_integral, &(reading){integral, input, row},
                                             input->bytes, input->length, ctx);
}

landen_status
integral_check(const landen_integral_t integral, landen_ctx_t ctx)
{
    return integral->data != NULL && integral->data->is_read
               ? LANDEN_OK
               : FAIL(ctx, LANDEN_INVALID, "no integral has been read");
}

landen_status
integral_check_values(const integral_data *data, landen_ctx_t ctx)
{
    const char *const name = data->form != NULL ? form_first_symbol(data->form) : NULL;

    if (name == NULL)
        return LANDEN_OK;
    if (data->lack->line == 0)
        return FAIL_FOR(ctx, LANDEN_REASON_NO_VALUE, NO_VALUE, name);
    ctx_fail(ctx, LANDEN_REASON_NO_VALUE, "%s", data->lack->message);
    ctx->line = data->lack->line;
    ctx->column = data->lack->column;
    ctx->caret = data->lack->caret;
    memcpy(ctx->excerpt, data->lack->excerpt, sizeof(ctx->excerpt));
    return LANDEN_INVALID;
}

form_struct *
integral_form(landen_status *status, integral_data *data, landen_ctx_t ctx)
{
    *status = LANDEN_OK;
    if (data->form == NULL)
        data->form = form_of_problem(status, data->problem, ctx);
    if (data->form != NULL)
        budget_init(data->form->budget, 1, ctx);
    return data->form;
}
