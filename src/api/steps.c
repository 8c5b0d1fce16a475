/* Landen steps on whatever reduces to the whole line. */
#include "api/integral.h"
#include "landen/transform.h"
#include "problem/fold.h"
#include "ring/walk.h"
#include "transform/symbolic.h"

static landen_status
fold_to_rational(landen_integrand_t res, int *half_line, int *is_rational,
                 const integral_data *data, landen_ctx_t ctx)
{
    problem_struct *const p = data->problem;
    ring_struct *const r = problem_ring(p);

    if (r == NULL)
        return p->budget->status;

    const ring_frac f = fold_in_ring(half_line, p);
    const int has_symbol = problem_first_symbol(p) != NULL;
    if (ring_is_ok(r) && !has_symbol && integrand_get_rational(res, r, f) && ring_is_ok(r))
        return answer_check_convergence(p);
    if (is_rational != NULL)
        *is_rational = 0;
    else if (has_symbol)
        return integral_check_values(data, ctx);
    else
        BUDGET_FAIL(p->budget, LANDEN_REASON_INVALID,
                    "a coefficient is not rational: the sizes of iterates are those of integers. "
                    "Only transform keeps constants as symbols");
    return p->budget->status;
}

landen_status
landen_integral_get_integrand(landen_integrand_t res, int *half_line, int *is_rational,
                              landen_integral_t integral, landen_ctx_t ctx)
{
    landen_status status = integral_start(integral, ctx);

    if (status != LANDEN_OK)
        return status;
    if (is_rational != NULL)
        *is_rational = 1;
    status = problem_expand(integral->data->problem);
    if (status == LANDEN_OK && fold_is_needless(half_line, integral->data->problem))
        landen_integrand_set(res, integral->data->problem->written);
    else if (status == LANDEN_OK)
        status = fold_to_rational(res, half_line, is_rational, integral->data, ctx);
    return integral_finish(status, integral, ctx);
}

static void
text_poly_clear(landen_text_poly *poly)
{
    for (slong k = 0; k < poly->length; k++)
        flint_free(poly->coeffs[k]);
    flint_free(poly->coeffs);
}

/* For an f whose denominator is a constant. */
static landen_text_poly
text_poly(ring_t r, ring_frac f)
{
    const slong mark = ring_mark(r), length = FLINT_MAX(1, ring_degree(r, f.num, RING_X) + 1);
    const landen_text_poly res = {flint_malloc((size_t) length * sizeof(char *)), length};

    for (slong k = 0; k < length; k++)
    {
        const ring_poly coefficient = ring_coefficient(r, f.num, RING_X, length - 1 - k);
        tree_t tree;

        tree_init(tree);
        res.coeffs[k] = expr_text(
            tree, ring_frac_expr(tree, r, ring_frac_make(r, coefficient, f.den)), ring_style(r));
        tree_clear(tree);
        ring_keep(r, mark, NULL, 0);
    }
    return res;
}

void
landen_image_init(landen_image_t res)
{
    *res = (landen_image_struct){.variable = "x"};
}

void
landen_image_clear(landen_image_t res)
{
    text_poly_clear(&res->num);
    text_poly_clear(&res->den);
    text_poly_clear(&(landen_text_poly){res->conditions, res->condition_count});
}

/* Adds the condition, unless it plainly holds or is there already. */
static void
add_condition(landen_image_t res, ring_t r, ring_poly side, tree_relation relation)
{
    if (side == NULL || !ring_has_symbol(r, side) || ring_is_plainly_positive(r, side))
        return;

    char *const text = formula_condition_text(r, side, relation);
    for (slong k = 0; k < res->condition_count; k++)
        if (strcmp(res->conditions[k], text) == 0)
        {
            flint_free(text);
            return;
        }
    res->conditions =
        flint_realloc(res->conditions, (size_t) (res->condition_count + 1) * sizeof(char *));
    res->conditions[res->condition_count++] = text;
}

/* The ring takes each generator to be real. A change of variable needs a rate, and two different
   ends. */
static void
find_conditions(landen_image_t res, const problem_struct *p)
{
    const constant_data *const from = p->interval->limits[0]->data, *const to =
                                                                        p->interval->limits[1]
                                                                            ->data;
    ring_struct *const r = p->ring;

    for (slong k = RING_FIRST_FREE; k < r->free_end; k++)
    {
        int is_strict;
        const ring_poly side = ring_domain(&is_strict, r, r->generators + k);

        add_condition(res, r, side, is_strict ? RELATION_POSITIVE : RELATION_NOT_NEGATIVE);
    }
    add_condition(res, r, p->rate.num, RELATION_NOT_ZERO);
    if (interval_infinity(p->interval, 0) != 0 || interval_infinity(p->interval, 1) != 0)
        return;

    const ring_frac start = walk_constant(r, from->tree, from->root);
    add_condition(res, r, ring_frac_sub(r, walk_constant(r, to->tree, to->root), start).num,
                  RELATION_NOT_ZERO);
}

typedef struct
{
    landen_text_work_func show;
    void *data;
} viewer;

static void
show_as_text(void *data, ring_t r, const ring_frac *work)
{
    const viewer *const v = data;
    landen_text_poly texts[TRANSFORM_WORK_COUNT];

    for (int k = 0; k < TRANSFORM_WORK_COUNT; k++)
        texts[k] = text_poly(r, work[k]);
    if (ring_is_ok(r))
        v->show(v->data, texts);
    for (int k = 0; k < TRANSFORM_WORK_COUNT; k++)
        text_poly_clear(texts + k);
}

/* Whether the text of the result would read differently with x as its variable. */
static int
has_x_in_a_symbol(const integral_data *data)
{
    const ring_struct *const r = data->problem->ring;

    for (slong k = RING_FIRST_FREE; k < r->free_end; k++)
    {
        const char *const name = ring_parameter_name(r->generators + k);

        if (name != NULL && strchr(name, 'x') != NULL && !spelling_is_greek(name))
            return data->statement->variable[0] != '\0';
    }
    return 0;
}

landen_status
landen_integral_transform(landen_image_t res, landen_text_work_func show, void *data,
                          landen_integral_t integral, slong order, slong steps, int flags,
                          landen_ctx_t ctx)
{
    landen_status status = ctx_check_range(order, 1, LANDEN_MAX_ORDER, "order", ctx);

    if (status == LANDEN_OK)
        status = ctx_check_range(steps, 0, LANDEN_MAX_STEPS, "number of steps", ctx);
    if (status == LANDEN_OK)
        status = ctx_check_flags(flags, ANY_FLAG, ctx);
    if (status == LANDEN_OK)
        status = integral_start(integral, ctx);
    if (status != LANDEN_OK)
        return status;

    problem_struct *const p = integral->data->problem;
    ring_struct *const r = problem_expand(p) == LANDEN_OK ? problem_ring(p) : NULL;
    if (r == NULL)
        return integral_finish(p->budget->status, integral, ctx);
    landen_image_clear(res);
    landen_image_init(res);

    ring_frac f = fold_in_ring(&res->half_line, p);
    res->assumes_convergence = problem_first_symbol(p) != NULL;
    if (!res->assumes_convergence)
        BUDGET_CHECK(p->budget, answer_check_convergence(p));
    answer_check_shape(p, f, res->half_line);
    find_conditions(res, p);
    f = transform_symbolic(r, show != NULL ? show_as_text : NULL, &(viewer){show, data}, f, order,
                           steps, flags);
    res->num = text_poly(r, ring_frac_of(r, f.num));
    res->den = text_poly(r, ring_frac_of(r, f.den));
    res->symbols = integral->data->statement->symbols;
    if (has_x_in_a_symbol(integral->data))
        res->variable = integral->data->statement->variable;
    return integral_finish(p->budget->status, integral, ctx);
}
