/* Steps until the bracket is narrow, and raises the precision when rounding stops it narrowing. */
#include "classic/iteration.h"
#include "core/accuracy.h"

/* More than any quadratic method takes, at the largest ratio of arguments and the most digits. */
#define QUADRATIC_STEPS 200
#define MAX_ITERATIONS 40

typedef struct
{
    const classic_iteration *method;
    const char *faster; /* the name's default method, if this is another */
    classic_frame frame;
    arb_ptr state, copy;
    accuracy_target target;
    landen_classic_func show;
    void *data;
} run;

/* Returns whether rounding is all that keeps the two ends apart. */
static int
bracket_at(arb_t res, run *r, slong prec)
{
    const classic_shape shape = r->method->shape;
    classic_frame rounded = r->frame;
    arb_t other_end;

    arb_init(other_end);
    rounded.prec = prec;
    _arb_vec_set_round(r->copy, r->state, shape.balls, prec);
    memcpy(r->copy + shape.balls, r->state + shape.balls,
           shape.size - (size_t) shape.balls * sizeof(arb_t));
    r->method->bracket(res, other_end, r->copy, &rounded);
    const int blurred = arb_overlaps(res, other_end);
    arb_union(res, res, other_end, prec);
    arb_clear(other_end);
    return blurred;
}

/* An early bracket has few digits, and so costs little. */
static int
enclose(arb_t res, run *r, slong prec)
{
    const slong last =
        arb_is_finite(res) ? FLINT_MAX(0, FLINT_MIN(prec, arb_rel_accuracy_bits(res))) : 0;
    const slong expected = (r->frame.bits_per_step > 0 ? last : 2 * last + last / 8) + 128;

    if (r->show == NULL && expected < prec && !bracket_at(res, r, expected))
        return 0;
    return bracket_at(res, r, prec);
}

static void
show_step(const run *r, const arb_t bound)
{
    landen_classic_step step = {r->frame.n, bound, 0, r->method->shown, r->copy};

    while (!r->frame.has_value && step.names[step.count] != NULL)
        step.count++;
    if (r->show != NULL)
        r->show(r->data, &step);
}

static landen_status
check_effort(const run *r, double steps, slong prec)
{
    const double words = (double) prec / FLINT_BITS;

    if (r->frame.bits_per_step > 0 && steps * (200 + words * sqrt(words)) > TUNE_LINEAR_MAX_WORK)
    {
        ctx_fail(r->frame.ctx, LANDEN_REASON_FIXED_LIMIT,
                 "the method %s converges only linearly, and the %.2g steps for these digits are "
                 "past its fixed limit",
                 r->method->method, steps);
        return r->faster != NULL ? ctx_suggest_method(r->faster, r->frame.ctx) : LANDEN_LIMIT;
    }
    return accuracy_check(prec, 64 + (r->show != NULL ? 16 * steps * CLASSIC_MAX_SHOWN : 0),
                          r->frame.ctx);
}

static landen_status
start(run *r, slong count, slong prec)
{
    classic_frame *const s = &r->frame;

    _arb_vec_zero(r->state, r->method->shape.balls);
    arb_zero(s->value);
    s->n = s->has_value = s->undecided = 0;
    s->bits_per_step = 0;
    s->prec = prec;
    for (slong i = 0; i < count; i++)
        if (constant_infinity(s->constants + i, 0) == 0)
            constant_get_accurate(s->arguments + i, s->constants + i, prec);

    const landen_status status = r->method->start(r->state, s);
    return s->undecided ? LANDEN_OK : status;
}

/* One try at one precision. res may be left short of the target. */
static landen_status
attempt(arb_t res, run *r, slong count, slong prec)
{
    classic_frame *const s = &r->frame;
    landen_status status = start(r, count, prec);

    arb_indeterminate(res);
    if (status != LANDEN_OK || s->undecided)
        return status;
    if (s->has_value)
    {
        arb_set(res, s->value);
        show_step(r, res);
        return LANDEN_OK;
    }

    const double linear_steps = s->bits_per_step > 0 ? (double) prec / s->bits_per_step : 0;
    status = check_effort(r, s->bits_per_step > 0 ? linear_steps : 32, prec);
    for (slong next_look = 0;
         status == LANDEN_OK && (double) s->n < QUADRATIC_STEPS + 2 * linear_steps; s->n++)
    {
        if (s->n >= next_look)
        {
            const int blurred = enclose(res, r, prec);
            show_step(r, res);
            if (accuracy_is_met(res, r->target) || (blurred && arb_is_finite(res)))
                break;
            /* A linear method is far from done, and need not look at every step. */
            if (r->show == NULL && s->bits_per_step > 0 && arb_rel_accuracy_bits(res) > 0)
                next_look = s->n + (slong) ((double) (r->target.prec - arb_rel_accuracy_bits(res)) /
                                            s->bits_per_step / 2);
        }
        r->method->step(r->state, s);
        status = ctx_progress("step", s->n + 1, 0, s->ctx);
    }
    return status;
}

static landen_status
drive(arb_t res, run *r, slong count, slong prec)
{
    const landen_classic_func show = r->show;
    slong size_bits = 0;

    for (slong i = 0; i < count; i++)
        size_bits += constant_bits(r->frame.constants + i);
    r->target = accuracy_make(prec, size_bits);
    /* The trace waits until a precision is known to be enough, so that each row is shown once. */
    r->show = NULL;
    accuracy_loop loop = {.base = prec,
                          .guard = 64,
                          .max_guard = 2 * (r->target.zero_bits + SEPARATION_BITS),
                          .obstacle = "an argument cannot be told from the edge of the domain"};
    while (accuracy_try(&loop, r->frame.ctx))
    {
        loop.status = attempt(res, r, count, loop.prec);
        accuracy_judge(&loop, res, r->target);
        loop.next_guard = FLINT_MAX(loop.next_guard, 2 * loop.guard);
    }
    r->show = show;
    return loop.status == LANDEN_OK && show != NULL ? attempt(res, r, count, loop.prec)
                                                    : loop.status;
}

static landen_status
find_method(run *r, const char *name, const char *method, landen_ctx_t ctx)
{
    static const classic_iteration *const tables[] = {
        classic_means,  classic_complete, classic_incomplete, classic_constants,
        classic_series, classic_halving,  classic_grid};
    const char *names[MAX_ITERATIONS], *methods[MAX_ITERATIONS];
    slong name_count = 0, method_count = 0, index;

    for (slong t = 0; t < COUNT_OF(tables); t++)
        for (const classic_iteration *it = tables[t]; it->name != NULL; it++)
        {
            int is_new = 1;
            for (slong i = 0; i < name_count; i++)
                is_new &= strcmp(names[i], it->name) != 0;
            if (is_new)
                names[name_count++] = it->name;
            if (strcmp(it->name, name) != 0)
                continue;
            methods[method_count++] = it->method;
            if (method == NULL ? method_count == 1 : strcmp(it->method, method) == 0)
                r->method = it;
        }
    if (r->method != NULL)
    {
        r->faster = r->method->method == methods[0] ? NULL : methods[0];
        return LANDEN_OK;
    }
    if (method_count == 0)
        (void) landen_choose_name(&index, name, names, name_count, "name", ctx);
    else
        (void) landen_choose_name(&index, method, methods, method_count, "method", ctx);
    return LANDEN_INVALID;
}

static landen_status
check_arguments(const classic_iteration *method, const landen_constant_struct *arguments,
                slong count, landen_ctx_t ctx)
{
    slong wanted = method->parameters[0] != '\0';

    for (const char *c = method->parameters; *c != '\0'; c++)
        wanted += *c == ' ';
    if (count != wanted)
        return FAIL(ctx, LANDEN_INVALID, "%s takes %s", method->name,
                    wanted > 0 ? method->parameters : "no argument");
    for (slong i = 0; i < count; i++)
        if (!constant_is_set(arguments + i) ||
            (constant_infinity(arguments + i, 0) != 0 && i < count - method->infinite_arguments))
            return FAIL(ctx, LANDEN_INVALID, "argument %ld of %s must be finite", i + 1,
                        method->name);
    return constant_check(arguments, count, ctx);
}

landen_status
landen_classic(arb_t res, landen_classic_func show, void *data, const char *name,
               const char *method, const landen_constant_struct *arguments, slong count, slong prec,
               landen_ctx_t ctx)
{
    run r = {.show = show, .data = data};

    landen_status status = ctx_check_given(name, "name", ctx);
    if (status == LANDEN_OK && count > 0)
        status = ctx_check_given(arguments, "list of arguments", ctx);
    if (status == LANDEN_OK)
        status = find_method(&r, name, method, ctx);
    if (status == LANDEN_OK)
        status = check_arguments(r.method, arguments, count, ctx);
    if (status == LANDEN_OK)
        status = accuracy_check(prec, 64, ctx);
    if (status != LANDEN_OK)
        return status;

    r.state = classic_state_new(r.method->shape);
    r.copy = classic_state_new(r.method->shape);
    classic_frame_init(&r.frame, arguments, ctx);
    /* A refusal should not wait for a start at full precision. */
    status = start(&r, count, 256);
    if (status == LANDEN_OK && !r.frame.undecided && r.frame.bits_per_step > 0)
        status = check_effort(&r, (double) prec / r.frame.bits_per_step, prec);
    if (status == LANDEN_OK)
        status = drive(res, &r, count, prec);
    classic_state_free(r.state, r.method->shape);
    classic_state_free(r.copy, r.method->shape);
    classic_frame_clear(&r.frame);
    return ctx_finish(status, ctx);
}
