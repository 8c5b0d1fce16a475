#include "cli/batch.h"

#include <pthread.h>
#include <string.h>

#include <flint/thread_support.h>

typedef struct
{
    argument argument;
    landen_input input;
    landen_status status; /* of loading it, which ctx explains */
    landen_ctx_t ctx;
    slong rows;
} loaded_input;

typedef struct answer
{
    job job;
    loaded_input *source; /* its last row releases it */
    slong row;
    int is_ready;
    struct answer *next;
} answer;

/* Threads take rows in turn. Whichever finishes prints all the answers that are next in order. */
typedef struct
{
    const options *opts;
    batch_task task;
    int is_single;
    loaded_input *current; /* NULL once its last row is taken */
    slong next_row;
    int next_argument, printed_inputs, code;
    answer *first, *last; /* taken and not yet printed */
    report_series series;
    pthread_mutex_t lock;
} batch;

static loaded_input *
new_input(batch *b)
{
    loaded_input *const source = flint_calloc(1, sizeof(loaded_input));

    source->argument = b->opts->arguments[b->next_argument++];
    landen_ctx_init(source->ctx);
    source->ctx->max_memory = b->opts->max_memory;
    b->next_row = 0;
    return b->current = source;
}

static void
count_rows(loaded_input *source)
{
    source->rows = source->status == LANDEN_OK ? landen_input_rows(&source->input, source->ctx) : 1;
}

/* The next row, or NULL. */
static answer *
take(batch *b)
{
    if (b->current == NULL && b->next_argument == b->opts->argument_count)
        return NULL;
    if (b->current == NULL)
    {
        loaded_input *const source = new_input(b);

        source->status = input_load(&source->input, source->argument, b->opts, source->ctx);
        count_rows(source);
    }

    answer *const a = flint_calloc(1, sizeof(answer));
    a->source = b->current;
    a->row = b->next_row++;
    if (b->next_row == a->source->rows)
        b->current = NULL;
    *(b->first != NULL ? &b->last->next : &b->first) = a;
    return b->last = a;
}

static void
compute(answer *a, const batch *b)
{
    job *const j = &a->job;
    landen_status status = a->source->status;

    job_init(j, b->opts, b->is_single);
    if (status != LANDEN_OK)
        failure_copy(j->ctx, a->source->ctx);
    else
        status = job_read_row(j, &a->source->input, a->row);
    if (b->is_single)
        job_show_reading(j);
    if (status == LANDEN_OK)
        status = b->task.answer(j, a->row, b->task.data);
    status = job_explain(j, status);
    j->code = FLINT_MAX(j->code, (int) status);
    if (status != LANDEN_OK)
        report_failure(&j->report, status, j->blame, j->ctx);
    job_note_variable(j);
    job_describe_reading(j);
}

int
batch_is_sweep(const landen_integral_t integral)
{
    for (slong k = 0; k < integral->parameter_count; k++)
        if (integral->parameters[k].is_swept)
            return 1;
    return 0;
}

/* Names the input if there are several, and the swept values. */
static void
print_failure(const batch *b, const answer *a)
{
    const landen_integral_struct *const integral = a->job.integral;
    const char *name = a->job.blame;
    char place[FAILURE_SIZE];

    if (name == NULL)
        name = b->opts->argument_count > 1 ? a->source->argument.text
                                           : input_name(a->source->argument);
    snprintf(place, sizeof(place), "%.*s", CLIP(name != NULL ? name : "", 300));
    for (slong k = 0; k < integral->parameter_count; k++)
    {
        const landen_parameter *const p = integral->parameters + k;
        const size_t used = strlen(place);

        if (p->is_swept && p->value != NULL && used < 200)
            snprintf(place + used, sizeof(place) - used, "%s%s = %.60s", used > 0 ? ", " : "",
                     p->name, p->value);
    }
    job_print_failure(&a->job, place[0] != '\0' ? place : NULL);
}

static void
print_answer(batch *b, answer *a)
{
    loaded_input *const source = a->source;

    progress_erase();
    if (!b->is_single && a->row == 0)
        job_show_reading(&a->job);
    if (a->job.report.has_failed)
        print_failure(b, a);
    report_series_add(&b->series, &a->job.report, source->argument.text,
                      source->argument.is_expression, a->job.integral,
                      source->rows > 1 || batch_is_sweep(a->job.integral));
    b->code = FLINT_MAX(b->code, a->job.code);
    if (a->row + 1 < source->rows)
        progress_show("row", a->row + 2, source->rows);
    else
    {
        report_series_end_input(&b->series);
        if (++b->printed_inputs < b->opts->argument_count)
            progress_show("input", b->printed_inputs + 1, b->opts->argument_count);
        input_clear(&source->input);
        landen_ctx_clear(source->ctx);
        flint_free(source);
    }
    job_clear(&a->job);
    flint_free(a);
}

static void
work_through(slong worker, void *data)
{
    batch *const b = data;

    (void) worker;
    pthread_mutex_lock(&b->lock);
    for (answer *a = take(b); a != NULL; a = take(b))
    {
        pthread_mutex_unlock(&b->lock);
        compute(a, b);
        pthread_mutex_lock(&b->lock);
        a->is_ready = 1;
        while (b->first != NULL && b->first->is_ready)
        {
            answer *const ready = b->first;

            b->first = ready->next;
            print_answer(b, ready);
        }
    }
    pthread_mutex_unlock(&b->lock);
}

landen_status
batch_check_inputs(job *j)
{
    const options *const opts = j->opts;
    int standard_inputs = 0;

    for (int i = 0; i < opts->argument_count; i++)
        standard_inputs +=
            !opts->arguments[i].is_expression && strcmp(opts->arguments[i].text, "-") == 0;
    if (opts->argument_count == 0)
        return failure_set(j->ctx, LANDEN_INVALID,
                           "%s needs an input: a file, - for standard input, or -e EXPRESSION",
                           opts->command->name);
    return standard_inputs > 1
               ? failure_set(j->ctx, LANDEN_INVALID, "standard input can be read only once")
               : LANDEN_OK;
}

landen_status
batch_run(job *j, landen_input *first, landen_status loaded, batch_task task)
{
    const int count = j->opts->argument_count;
    batch b = {.opts = j->opts, .task = task, .lock = PTHREAD_MUTEX_INITIALIZER};
    const landen_ctx_struct after_loading = *j->ctx;
    output out;

    const landen_status status = output_open(&out, j->opts->given[OPT_OUTPUT], j->ctx);
    if (status != LANDEN_OK)
    {
        input_clear(first);
        return status;
    }

    loaded_input *const source = new_input(&b);
    source->input = *first;
    source->status = loaded;
    failure_copy(source->ctx, &after_loading);
    count_rows(source);

    const slong known = source->rows + count - 1;
    const int workers = (int) FLINT_MIN(known, flint_get_num_threads());
    b.is_single = known == 1;
    report_series_init(&b.series, out.stream, j->opts->format, count, task.is_tabular);
    if (!b.is_single)
        progress_show(source->rows > 1 ? "row" : "input", 1,
                      source->rows > 1 ? source->rows : count);
    flint_parallel_do(work_through, &b, workers, workers, FLINT_PARALLEL_STRIDED);
    progress_erase();
    report_series_finish(&b.series);
    j->code = b.code;
    return output_close(&out, LANDEN_OK, j->ctx);
}
