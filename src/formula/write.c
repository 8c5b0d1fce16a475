/* Writing a formula: in factors, with the squares of its roots replaced. */
#include "formula/formula.h"

/* Replacing a square may leave another. */
#define TIDY_ROUNDS 2

char *
formula_text(ring_t r, ring_poly a)
{
    fmpq_mpoly_struct *const positive = ring_new(r);
    ulong exponents[RING_MAX_SIZE];

    for (slong t = 0; t < a->zpoly->length; t++)
        if (fmpz_sgn(a->zpoly->coeffs + t) == fmpq_sgn(a->content))
        {
            fmpq_mpoly_get_term_exp_ui(exponents, a, t, r->flint);
            fmpz_mpoly_push_term_fmpz_ui(positive->zpoly, a->zpoly->coeffs + t, exponents,
                                         r->flint->zctx);
        }
    fmpq_set(positive->content, a->content);
    fmpq_mpoly_reduce(positive, r->flint);

    const ring_poly negative = ring_sub(r, a, ring_finish(r, positive));
    if (ring_is_zero(r, positive) || ring_is_zero(r, negative))
        return ring_text(r, a, "x");

    char *const first = ring_text(r, positive, "x"), *const second = ring_text(r, negative, "x");
    char *const text = utf8_format("%s - %s", first, second + 1);
    flint_free(first);
    flint_free(second);
    return text;
}

static int
is_root(const ring_t r, slong generator)
{
    const ring_generator *const g = r->generators + generator;
    return g->kind == GENERATOR_ROOT && ring_equal(r, g->argument.den, r->one);
}

ring_poly
formula_replace_powers(ring_t r, ring_poly a)
{
    for (slong k = r->free_end - 1; k >= RING_FIRST_FREE; k--)
    {
        const ring_generator *const g = r->generators + k;
        const slong mark = ring_mark(r), degree = ring_degree(r, a, k);
        ring_poly res = r->zero;

        if (!is_root(r, k) || degree < g->index)
            continue;
        for (slong e = degree; e >= 0; e--)
        {
            res = ring_add(
                r, res,
                ring_mul(r, ring_coefficient(r, a, k, e), ring_power_of(r, k, e % g->index)));
            res = ring_keep_one(
                r, mark, e % g->index == 0 && e > 0 ? ring_mul(r, res, g->argument.num) : res);
        }
        a = res;
    }
    return a;
}

/* With g^2 = q, this turns q/g into g, where q divides *above and g divides *below. */
static void
cancel_roots(ring_poly *above, ring_poly *below, ring_t r)
{
    for (slong k = RING_FIRST_FREE; k < r->free_end; k++)
    {
        if (!is_root(r, k) || r->generators[k].index != 2 ||
            !ring_has_symbol(r, r->generators[k].argument.num))
            continue;

        const ring_poly root = ring_power_of(r, k, 1), without = ring_divide(r, *below, root);
        const ring_poly rest =
            without != NULL ? ring_divide(r, *above, r->generators[k].argument.num) : NULL;
        if (rest != NULL)
        {
            *above = ring_mul(r, rest, root);
            *below = without;
        }
    }
}

/* Each factor keeps its value, so no denominator can come to vanish. */
static ring_frac
tidy(formula_job *j, ring_frac a)
{
    ring_struct *const r = j->ring;
    formula_factors f = formula_factor(j, a);

    a = ring_frac_of(r, f.unit);
    for (slong k = 0; k < f.count; k++)
    {
        const slong exponent = labs(f.exponents[k]);
        ring_poly *const side = f.exponents[k] > 0 ? &a.num : &a.den;

        *side = ring_mul(r, *side,
                         f.bases[k]->zpoly->length == 1
                             ? formula_replace_powers(r, ring_pow(r, f.bases[k], exponent))
                             : ring_pow(r, formula_replace_powers(r, f.bases[k]), exponent));
    }
    formula_factors_clear(&f);
    ring_cofactors(&a.num, &a.den, r);
    if (!ring_is_zero(r, a.num))
    {
        cancel_roots(&a.num, &a.den, r);
        cancel_roots(&a.den, &a.num, r);
    }
    return a;
}

/* Joins a factor to *product, and takes over its text. */
static void
append_factor(char **product, int *count, char *text, int is_sum, slong exponent)
{
    char power[32] = "";

    if (exponent > 1)
        snprintf(power, sizeof(power), "^%ld", exponent);

    char *const joined = utf8_format(is_sum ? "%s%s(%s)%s" : "%s%s%s%s", *product,
                                     *count > 0 ? "*" : "", text, power);
    flint_free(*product);
    flint_free(text);
    *product = joined;
    (*count)++;
}

/* A factor is turned round if a condition is its negative, times a single term. */
static ring_poly
orient(fmpq_t unit, formula_job *j, ring_poly base, slong exponent)
{
    const ring_poly negative = ring_scale(j->ring, base, -1, 1);

    for (slong k = 0; k < j->positive_count; k++)
    {
        const ring_poly quotient = ring_divide(j->ring, j->positive[k], negative);

        if (base->zpoly->length > 1 && quotient != NULL && quotient->zpoly->length == 1 &&
            fmpq_sgn(quotient->content) > 0)
        {
            fmpq_mul_si(unit, unit, exponent % 2 == 0 ? 1 : -1);
            return negative;
        }
    }
    return base;
}

static char *
write_value(formula_job *j, ring_frac value)
{
    ring_struct *const r = j->ring;

    if (ring_is_zero(r, value.num))
        return utf8_format("0");

    formula_factors f = formula_factor(j, value);
    char *sides[2] = {utf8_copy("", 0), utf8_copy("", 0)};
    int counts[2] = {0, 0};
    fmpq_t unit;

    fmpq_init(unit);
    fmpq_set(unit, f.unit->content);
    for (slong k = 0; k < f.count; k++)
        f.bases[k] = orient(unit, j, f.bases[k], f.exponents[k]);

    const char *const sign = fmpq_sgn(unit) < 0 ? "-" : "";
    fmpq_abs(unit, unit);
    for (int side = 0; side < 2; side++)
    {
        const fmpz *const whole = side == 0 ? fmpq_numref(unit) : fmpq_denref(unit);

        if (!fmpz_is_one(whole))
            append_factor(sides + side, counts + side, fmpz_get_str(NULL, 10, whole), 0, 1);
        /* Single generators come before brackets. */
        for (slong k = 0; k < 2 * f.count; k++)
        {
            const slong index = k % f.count;
            const int is_sum =
                f.bases[index]->zpoly->length > 1 || fmpq_sgn(f.bases[index]->content) < 0;

            if (is_sum == (k >= f.count) && (f.exponents[index] < 0) == side)
                append_factor(sides + side, counts + side, formula_text(r, f.bases[index]), is_sum,
                              labs(f.exponents[index]));
        }
    }

    char *const text = utf8_format(counts[1] == 0   ? "%s%s%s"
                                   : counts[1] == 1 ? "%s%s/%s"
                                                    : "%s%s/(%s)",
                                   sign, counts[0] > 0 ? sides[0] : "1", sides[1]);
    flint_free(sides[0]);
    flint_free(sides[1]);
    fmpq_clear(unit);
    formula_factors_clear(&f);
    return text;
}

static char *
write_tidily(formula_job *j, ring_frac value)
{
    for (int round = 0; round < TIDY_ROUNDS && !ring_is_zero(j->ring, value.num); round++)
        value = tidy(j, value);
    return write_value(j, value);
}

char *
formula_condition_text(ring_t r, ring_poly a, const char *relation)
{
    char *const side = formula_text(r, a);
    char *const text = utf8_format("%s %s 0", side, relation);

    flint_free(side);
    return text;
}

static void
add_condition(formula_result *res, ring_t r, ring_poly a, const char *relation)
{
    res->conditions =
        flint_realloc(res->conditions, (size_t) (res->condition_count + 1) * sizeof(char *));
    res->conditions[res->condition_count++] = formula_condition_text(r, a, relation);
}

static int
divides_any(ring_t r, ring_poly a, const ring_poly *list, slong count)
{
    for (slong k = 0; k < count; k++)
        if (ring_divide(r, list[k], a) != NULL)
            return 1;
    return 0;
}

void
formula_write(formula_result *res, formula_job *j, ring_frac value)
{
    ring_struct *const r = j->ring;

    /* Factors may lose their roots only once they are multiplied out. */
    const ring_frac expanded = {formula_replace_powers(r, value.num), value.den};
    res->text = write_tidily(j, value);
    if (!ring_equal(r, expanded.num, value.num) &&
        expanded.num->zpoly->length <= 2 * value.num->zpoly->length &&
        (double) expanded.num->zpoly->length <= j->max_terms)
    {
        char *const other = write_tidily(j, expanded);
        const int is_shorter = strlen(other) < strlen(res->text);

        flint_free(is_shorter ? res->text : other);
        res->text = is_shorter ? other : res->text;
    }
    for (slong k = 0; k < j->positive_count; k++)
        add_condition(res, r, j->positive[k], ">");
    for (slong k = 0; k < j->doubted_count; k++)
        if (!divides_any(r, j->doubted[k], j->positive, j->positive_count) &&
            !divides_any(r, j->doubted[k], j->nonzero, j->nonzero_count) &&
            !divides_any(r, j->doubted[k], j->doubted, k))
            add_condition(res, r, j->doubted[k], "!=");
}
