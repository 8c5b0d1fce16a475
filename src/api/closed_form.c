/* An integral's closed form or formula, and the proof or refutation of its claim. */
#include "formula/formula.h"
#include "closed/integral.h"
#include "core/accuracy.h"
#include "closed/minpoly.h"
#include "api/integral.h"

/* A claim that is not proved is compared to this many bits, and four more for each of its own. */
#define REFUTATION_BITS 8192
#define MAX_MINPOLY_DEGREE 64

static const char PAST_BUDGET[] =
    "the search passed its limit of work; a higher effort allows more";

static landen_status
find_formula(formula_result *res, form_struct *form, const char *variable, int is_principal)
{
    ring_struct *const r = form->ring;
    int is_half_line;
    ring_frac f = form_reduce_to_line(&is_half_line, form);

    *res = (formula_result){NULL, NULL, 0};
    if (r->budget->status == LANDEN_INVALID)
        ctx_fail(r->budget->ctx, LANDEN_REASON_NOT_ON_LINE,
                 "a formula needs an integral over the whole line, or one that a "
                 "symmetry reduces to it");
    integral_check_shape(form, f, is_half_line, variable);
    if (r->budget->status == LANDEN_DIVERGES && is_principal)
        r->budget->status = FAIL(r->budget->ctx, LANDEN_INVALID,
                                 "no formula is known for a principal value through a pole");
    f = ring_frac_realise(r, ring_frac_scale(r, f, 1, is_half_line ? 2 : 1));
    return !ring_is_ok(r) ? r->budget->status : formula_find(res, r, f);
}

landen_status
integral_find_formula(landen_answer_t res, landen_integral_t integral, landen_ctx_t ctx)
{
    landen_status status;
    form_struct *const form = integral_form(&status, integral->data, ctx);
    const slong mark = ring_mark(form->ring);
    char cause[sizeof(ctx->message)], lack[sizeof(ctx->message)];
    formula_result found;

    form->budget->effort = integral->effort;
    status = find_formula(&found, form, integral_variable(integral->data), integral->is_principal);
    ring_keep(form->ring, mark, NULL, 0);
    res->closed_form = found.text;
    res->conditions = found.conditions;
    res->condition_count = found.condition_count;
    res->is_formula = 1;
    arb_indeterminate(res->real->value);
    if (status != LANDEN_INVALID)
        return status;
    memcpy(cause, ctx->message, sizeof(cause));
    integral_check_values(integral->data, ctx);
    memcpy(lack, ctx->message, sizeof(lack));
    snprintf(ctx->message, sizeof(ctx->message), "%.250s; and %.350s", cause, lack);
    return status;
}

/* The real and the imaginary part, each a sum times a factor. */
typedef struct
{
    sum parts[2], factors[2], total;
    int count;
} exact_value;

static const char *
find_parts(exact_value *res, search *s, form_struct *form, int is_complex)
{
    ring_struct *const r = form->ring;
    const char *why_not = NULL;

    *res = (exact_value){.count = 1 + is_complex};
    for (int k = 0; k < res->count && !res->total.has_failed; k++)
    {
        res->parts[k] =
            closed_integral(res->factors + k, &why_not, s, form,
                            (k == 0 ? ring_frac_real : ring_frac_imaginary)(r, form->f));

        const sum part = sum_times(s, res->parts[k], res->factors[k]);
        res->total = sum_plus(s, res->total, k == 0 ? part : sum_times_i(s, part));
    }
    return !res->total.has_failed ? NULL : why_not != NULL ? why_not : PAST_BUDGET;
}

static char *
write_parts(search *s, const exact_value *value, number multiple)
{
    s->budget->effort /= value->count;

    slong res = closed_write(s, value->parts[0], value->factors[0], multiple);
    if (value->count > 1)
    {
        const slong imaginary = closed_write(s, value->parts[1], value->factors[1], NULL);

        if (imaginary == NO_NODE || !tree_is_number(s->tree->nodes + imaginary, 0))
            res = expr_add(s->tree, res, expr_mul(s->tree, expr_leaf(s->tree, NODE_I), imaginary));
    }
    s->budget->effort *= value->count;
    return expr_text(s->tree, res, EXPR_PLAIN);
}

/* Reads the form back, and checks it against the certified ball, and far more closely against the
 * sum that it was written from. */
static landen_status
read_back(landen_constant_t res, const char *text, const landen_answer_t answer, const search *s,
          sum total)
{
    const slong prec = 512 + 4 * (slong) FLINT_MIN(strlen(text), 10000);
    const landen_status status = constant_set_complex_str(res, text, s->budget->ctx);
    acb_t found, value;

    if (status != LANDEN_OK)
        return status;
    acb_init(found);
    acb_init(value);
    constant_get_acb(found, res, prec);
    acb_set_arb_arb(value, answer->real->value, answer->imaginary);

    int agrees = acb_overlaps(found, value);
    if (agrees && !total.has_failed)
    {
        sum_get_acb(value, s, total, prec);
        agrees = acb_overlaps(found, value);
    }
    acb_clear(found);
    acb_clear(value);
    return agrees ? LANDEN_OK
                  : FAIL(s->budget->ctx, LANDEN_ERROR,
                         "a closed form contradicts the certified value");
}

static int
shows_nonzero(const search *s, sum a, slong max_bits)
{
    accuracy_loop loop = {.guard = 256, .max_guard = max_bits};
    acb_t ball;

    acb_init(ball);
    while (!a.has_failed && accuracy_try(&loop, NULL))
    {
        sum_get_acb(ball, s, a, loop.prec);
        loop.is_done = !acb_contains_zero(ball);
    }
    acb_clear(ball);
    return loop.is_done;
}

/* Lemma 31. The form is the value by its making, so a claim with the same text is too. */
static void
judge(landen_result_t res, search *s, sum value, const landen_constant_t form,
      const landen_constant_t claim)
{
    if (res->verdict != LANDEN_VERDICT_AGREES || !fmpq_is_zero(claim->data->last_place))
        return;
    if (constant_is_set(form) &&
        tree_equal(form->data->tree, form->data->root, claim->data->tree, claim->data->root))
    {
        res->verdict = LANDEN_VERDICT_PROVED;
        return;
    }
    search_allow(s, 1);

    const sum difference = sum_minus(s, value, sum_read(s, claim->data->tree, claim->data->root));
    if (!shows_nonzero(s, difference, 256) && sum_is_zero(s, difference))
        res->verdict = LANDEN_VERDICT_PROVED;
    else if (shows_nonzero(s, difference, REFUTATION_BITS + 4 * constant_bits(claim)))
    {
        res->verdict = LANDEN_VERDICT_REFUTED;
        res->agreed_digits = 0;
    }
}

/* Gives a multiple of pi its minimal polynomial, if that is small. */
static void
find_minpoly(landen_result_t res, search *s, sum value)
{
    const term pi = {NULL, 0, 1, {{PI_ATOM, 1}}};
    sum rest;
    const sum coefficient = sum_select(&rest, s, value, &pi);

    search_allow(s, 0.1);

    const number multiple = rest.length == 0 ? sum_collapse(s, coefficient) : NULL;
    if (multiple != NULL && qqbar_is_real(multiple) && qqbar_degree(multiple) <= MAX_MINPOLY_DEGREE)
    {
        fmpz_poly_set(res->minpoly, QQBAR_POLY(multiple));
        res->expression = closed_quadratic_form(multiple);
        res->why_not_exact = NULL;
    }
    else if (!value.has_failed)
        res->why_not_exact = rest.length > 0
                                 ? "the value is not known to be pi times an algebraic number"
                                 : "the minimal polynomial of value/pi is too large";
}

/* Constants that are not algebraic can still be treated as parameters. */
static char *
try_formula(form_struct *form)
{
    formula_result found;

    budget_start_stage(form->budget, 1);

    const landen_status status = find_formula(&found, form, "x", 0);
    for (slong k = 0; k < found.condition_count; k++)
        flint_free(found.conditions[k]);
    flint_free(found.conditions);
    if (status == LANDEN_OK)
        return found.text;
    flint_free(found.text);
    return NULL;
}

static landen_status
search_form(landen_answer_t res, search *s, form_struct *form, number multiple,
            const landen_constant_t claim)
{
    landen_status status = LANDEN_OK;
    landen_constant_t written;
    exact_value value;

    landen_constant_init(written);
    res->why_no_closed_form = find_parts(&value, s, form, res->is_complex);

    /* The claim's logarithms must be written in the value's, before the merging adds its own. */
    const slong basis = s->atoms.length;
    char *const text =
        res->why_no_closed_form == NULL ? write_parts(s, &value, multiple) : try_formula(form);
    s->atoms.length = basis;
    if (text != NULL)
        status = read_back(written, text, res, s, value.total);
    if (text != NULL && status == LANDEN_OK)
    {
        search_allow(s, 0.3);
        value.total = value.total.has_failed ? sum_read(s, written->data->tree, written->data->root)
                                             : value.total;
        res->closed_form = utf8_format("%s", text);
        res->why_no_closed_form = NULL;
    }
    else if (res->why_no_closed_form == NULL)
        res->why_no_closed_form = PAST_BUDGET;
    if (multiple == NULL)
        find_minpoly(res->real, s, value.total);
    judge(res->real, s, value.total, written, claim);
    landen_constant_clear(written);
    flint_free(text);
    if (s->budget->status == LANDEN_CANCELLED || status == LANDEN_CANCELLED)
        return FAIL(s->budget->ctx, LANDEN_CANCELLED, "cancelled");
    /* A form that is too large to read back is only left out. */
    return status == LANDEN_ERROR ? status : LANDEN_OK;
}

landen_status
integral_find_closed_form(landen_answer_t res, landen_integral_t integral, const qqbar_t multiple,
                          landen_ctx_t ctx)
{
    landen_status status;
    form_struct *const form = integral_form(&status, integral->data, ctx);
    search s;

    if (status != LANDEN_OK)
    {
        res->why_no_closed_form = "a limit or a coefficient is too large for exact algebra";
        return status == LANDEN_LIMIT ? LANDEN_OK : status;
    }

    const slong mark = ring_mark(form->ring);
    form->budget->effort = integral->effort;
    form->budget->activity = "looking for a closed form";
    search_init(&s, form->budget);
    status = search_form(res, &s, form, fmpz_poly_is_zero(res->real->minpoly) ? NULL : multiple,
                         integral->data->problem->value);
    search_clear(&s);
    ring_keep(form->ring, mark, NULL, 0);
    if (res->closed_form == NULL && res->real->expression != NULL)
    {
        res->closed_form = utf8_format("%s", res->real->expression);
        res->why_no_closed_form = NULL;
    }
    if (res->why_no_closed_form == PAST_BUDGET)
        res->closed_form_reason = LANDEN_REASON_EFFORT;
    if (res->closed_form != NULL && strcmp(res->closed_form, "0") == 0)
    {
        arb_zero(res->real->value);
        arb_zero(res->imaginary);
    }
    return status;
}
