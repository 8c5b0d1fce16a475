/* The exact value of an integral: the minimal polynomial of value/pi, and the closed form. Each
   stage may come to nothing, which is no failure of the integral. */
#include "api/answer.h"
#include "closed/integral.h"
#include "closed/minpoly.h"
#include "problem/fold.h"
#include "text/statement.h"

/* The largest minimal polynomial that is taken from a closed form. */
#define MAX_MINPOLY_DEGREE 64

/* Shares of the budget. */
#define FOLD_SHARE 1
#define READ_BACK_SHARE 0.3
#define MINPOLY_SHARE 0.1

/* A form is checked to these bits, and to more for its length: a wrong spelling of a number can
   agree with it in about as many digits as it has itself. */
#define CHECK_BITS 512
#define CHECK_BITS_PER_BYTE 4
#define CHECK_MAX_BYTES 10000

static const char PAST_BUDGET[] =
    "the search passed its limit of work; a higher effort allows more";

static void
set_multiple(landen_result_t res, exact_value *exact, number multiple)
{
    exact->multiple = multiple;
    fmpz_poly_set(res->minpoly, QQBAR_POLY(multiple));
    res->expression = closed_quadratic_form(multiple);
    res->why_not_exact = NULL;
}

static int
has_rational_coefficients(const integrand_struct *f)
{
    return f->is_rational && !integrand_has_scale(f);
}

/* Over the line, the minimal polynomial is found at degrees where no closed form is. */
static landen_status
find_multiple_on_line(landen_result_t res, exact_value *exact, problem_struct *p,
                      const answer_parts *parts)
{
    qqbar_struct *const multiple = search_new_number(&exact->search);
    landen_status status = LANDEN_OK;
    fold_t fold;

    res->why_not_exact = "the integral is not an ordinary one with rational coefficients";
    if (parts->real == NULL || !parts->is_ordinary || parts->imaginary != NULL ||
        !has_rational_coefficients(parts->real))
        return LANDEN_OK;
    fold_init(fold);
    budget_start_stage(p->budget, FOLD_SHARE);
    fold_onto_line(fold, p, parts->real);
    if (fold->line == NULL)
        res->why_not_exact = "the integral does not reduce to one over the whole line";
    else if (has_rational_coefficients(fold->line))
        status = closed_line_value(multiple, &res->why_not_exact, fold->line, fold->turns,
                                   p->budget->ctx);
    if (status == LANDEN_OK && res->why_not_exact == NULL)
        set_multiple(res, exact, multiple);
    fold_clear(fold);
    return status;
}

static void
find_multiple_in_sum(landen_result_t res, exact_value *exact)
{
    static const term pi = {.count = 1, .factors = {{PI_ATOM, 1}}};
    search *const s = &exact->search;
    sum rest;

    if (exact->multiple != NULL || exact->value.has_failed)
        return;
    search_allow(s, MINPOLY_SHARE);

    const sum coefficient = sum_select(&rest, s, exact->value, &pi);
    const number multiple = rest.length == 0 ? sum_collapse(s, coefficient) : NULL;
    if (multiple != NULL && qqbar_is_real(multiple) && qqbar_degree(multiple) <= MAX_MINPOLY_DEGREE)
        set_multiple(res, exact, multiple);
    else if (rest.length > 0)
        res->why_not_exact = "the value is not known to be pi times an algebraic number";
    else
        res->why_not_exact = "the minimal polynomial of value/pi is too large";
}

/* a + ib, where b may be 0. */
static slong
join_parts(tree_t tree, slong a, slong b)
{
    if (b != NO_NODE && tree_is_number(tree->nodes + b, 0))
        return a;
    return expr_add(tree, a, expr_mul(tree, expr_leaf(tree, NODE_I), b));
}

/* Sets the value and returns its text, or NULL. */
static char *
write_from_poles(const char **why_not, exact_value *exact, problem_struct *p,
                 const answer_parts *parts)
{
    search *const s = &exact->search;
    const closed_value real = closed_integral(why_not, s, p, parts->real);
    closed_value imaginary = {.terms.length = 0};

    exact->value = sum_times(s, real.terms, real.factor);
    if (parts->imaginary != NULL && !exact->value.has_failed)
    {
        imaginary = closed_integral(why_not, s, p, parts->imaginary);
        exact->value = sum_plus(s, exact->value,
                                sum_times_i(s, sum_times(s, imaginary.terms, imaginary.factor)));
    }
    if (exact->value.has_failed)
        return NULL;

    /* The claim's logarithms must be written in the value's, not in those that merging adds. */
    const slong basis = s->atoms.length;
    const double share = parts->imaginary != NULL ? 0.5 : 1;
    slong node = closed_write(s, real, exact->multiple, share);
    if (parts->imaginary != NULL)
        node = join_parts(s->tree, node, closed_write(s, imaginary, NULL, share));
    s->atoms.length = basis;
    return expr_text(s->tree, node, EXPR_PLAIN);
}

/* Constants that are not algebraic can still be treated as parameters. */
static char *
write_as_formula(problem_struct *p)
{
    formula_result found;
    char *text = NULL;

    budget_start_stage(p->budget, FOLD_SHARE);
    if (answer_find_formula(&found, p, 0) == LANDEN_OK)
    {
        text = found.text;
        found.text = NULL;
    }
    formula_result_clear(&found);
    return text;
}

static int
agrees_with_value(const exact_value *exact, const landen_answer_t res, slong prec)
{
    acb_t form, value;

    acb_init(form);
    acb_init(value);
    constant_get_acb(form, exact->form, prec);
    acb_set_arb_arb(value, res->real->value, res->imaginary);

    int agrees = acb_overlaps(form, value);
    sum_get_acb(value, &exact->search, exact->value, prec);
    agrees = agrees && acb_overlaps(form, value);
    acb_clear(form);
    acb_clear(value);
    return agrees;
}

/* The text is what the user gets, so it is read back and checked: against the certified ball, and
   far more closely against the sum that it was written from. One that is too large to read is left
   out. */
static landen_status
accept_text(landen_answer_t res, exact_value *exact, const char *text, landen_ctx_t ctx)
{
    const slong bytes = (slong) FLINT_MIN(strlen(text), CHECK_MAX_BYTES);
    const landen_status status = constant_set_complex_str(exact->form, text, ctx);

    if (status != LANDEN_OK)
        return status == LANDEN_ERROR || status == LANDEN_CANCELLED ? status : LANDEN_OK;
    if (!agrees_with_value(exact, res, CHECK_BITS + CHECK_BITS_PER_BYTE * bytes))
        return FAIL(ctx, LANDEN_ERROR, "a closed form contradicts the certified value");
    res->closed_form = utf8_copy(text, strlen(text));
    search_allow(&exact->search, READ_BACK_SHARE);
    if (exact->value.has_failed)
        exact->value = sum_read(&exact->search, exact->form->data->tree, exact->form->data->root);
    return LANDEN_OK;
}

static landen_status
find_closed_form(landen_answer_t res, exact_value *exact, problem_struct *p,
                 const answer_parts *parts)
{
    budget_end_stage(p->budget);
    if (parts->real == NULL)
    {
        res->why_no_closed_form = p->deferral == LANDEN_REASON_NOT_RATIONAL
                                      ? "no change of variable makes the integrand rational"
                                      : PAST_BUDGET;
        return LANDEN_OK;
    }
    if (problem_ring(p) == NULL)
    {
        res->why_no_closed_form = "a limit or a coefficient is too large for exact algebra";
        return LANDEN_OK;
    }
    search_allow(&exact->search, 1);
    res->why_no_closed_form = PAST_BUDGET;

    char *text = write_from_poles(&res->why_no_closed_form, exact, p, parts);
    if (exact->value.has_failed)
        text = write_as_formula(p);

    const landen_status status =
        text != NULL ? accept_text(res, exact, text, p->budget->ctx) : LANDEN_OK;
    flint_free(text);
    return status;
}

static int
is_zero(const exact_value *exact)
{
    const constant_data *const form = exact->form->data;

    return (exact->multiple != NULL && qqbar_is_zero(exact->multiple)) ||
           (form != NULL && tree_is_number(form->tree->nodes + form->root, 0));
}

landen_status
exact_value_find(exact_value *exact, landen_answer_t res, problem_struct *p,
                 const answer_parts *parts)
{
    landen_status status = LANDEN_OK;

    *exact = (exact_value){.value = FAILED_SUM};
    p->budget->activity = "looking for a closed form";
    search_init(&exact->search, p->budget);
    if (arb_is_zero(res->real->value) && arb_is_zero(res->imaginary))
        set_multiple(res->real, exact, number_si(&exact->search, 0, 1));
    else
        status = find_multiple_on_line(res->real, exact, p, parts);
    if (status == LANDEN_OK && !is_zero(exact))
        status = find_closed_form(res, exact, p, parts);
    find_multiple_in_sum(res->real, exact);
    if (res->closed_form == NULL && res->real->expression != NULL)
        res->closed_form = utf8_copy(res->real->expression, strlen(res->real->expression));
    if (res->closed_form != NULL)
        res->why_no_closed_form = NULL;
    if (res->why_no_closed_form == PAST_BUDGET)
        res->closed_form_reason = LANDEN_REASON_EFFORT;
    if (is_zero(exact))
    {
        arb_zero(res->real->value);
        arb_zero(res->imaginary);
    }
    return status != LANDEN_OK ? status : budget_end_stage(p->budget);
}

void
exact_value_clear(exact_value *exact)
{
    search_clear(&exact->search);
    landen_constant_clear(exact->form);
}
