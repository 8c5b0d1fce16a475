/* Multiplying by its conjugates makes the denominator rational. The integrand is then a sum of
   algebraic numbers times rational fractions, each of which Hermite's reduction takes. */
#include "closed/integral.h"

#include "closed/poles.h"
#include "ring/sum.h"

typedef struct
{
    search *s;
    const interval_struct *where;
    ring_struct *r;
    ring_poly den; /* before it was made rational; NULL if it was rational */
    const char **why_not;
    ring_frac antiderivative; /* its rational part */
    sum logarithms;
} partial_sum;

static int
is_algebraic(const ring_t r, ring_poly a)
{
    return ring_first_generator(r, a, RING_FIRST_FREE) >= r->algebraic_start;
}

/* Takes a constant factor out of *a, and returns whether the rest is algebraic. */
static int
split_factor(ring_poly *factor, ring_poly *a, ring_t r)
{
    *factor = is_algebraic(r, *a) ? r->one : ring_lead(r, *a, RING_X);
    *a = ring_divide(r, *a, *factor);
    return *a != NULL && is_algebraic(r, *a);
}

/* Only logarithms need the ends as algebraic numbers. */
static int
has_algebraic_ends(partial_sum *j)
{
    const endpoint_struct *const from = j->where->from, *const to = j->where->to;

    if (!j->where->has_segment ||
        ((from->infinity != 0 || from->is_algebraic) && (to->infinity != 0 || to->is_algebraic)))
        return 1;
    *j->why_not =
        "a limit is not an algebraic number in the variable that makes the integrand rational";
    return 0;
}

/* The poles that the conjugates brought in, as far as balls show. */
static const char *
find_added_poles(const partial_sum *j, pole_set *set)
{
    const slong prec = 128 + 2 * ring_bits(j->den) + 4 * ring_degree(j->r, j->den, RING_X);
    char *const is_added = search_alloc(j->s, (size_t) set->degree);
    arb_poly_t den;
    acb_t z;

    arb_poly_init(den);
    acb_init(z);
    ring_get_arb_poly(den, j->r, j->den, prec);
    for (slong k = 0; k < set->degree; k++)
    {
        pole_set_ball(z, set, k, prec);
        arb_poly_evaluate_acb(z, den, z, prec);
        is_added[k] = (char) !acb_contains_zero(z);
    }
    arb_poly_clear(den);
    acb_clear(z);
    return is_added;
}

/* Small factors come first, so that theirs are the logarithms in which others are written. */
static sum
find_logarithms(partial_sum *j, antiderivative_struct *a)
{
    sum res = {.length = 0};
    double price = 0;

    for (slong k = 0; k < a->set_count && !a->is_split; k++)
    {
        const double n = (double) a->sets[k].poly->length;
        price += n * n * (n + (double) poly_bits(a->sets[k].poly)) / 100;
    }
    if (a->set_count > 0 &&
        !(has_algebraic_ends(j) && search_afford(j->s, price) && antiderivative_split(a)))
        return FAILED_SUM;
    for (pole_set *set = a->sets; set != NULL && set < a->sets + a->set_count && !res.has_failed;
         set++)
    {
        if (!closed_prepare(j->s, set))
            return FAILED_SUM;
        res = sum_plus(j->s, res,
                       closed_logarithms(j->s, set, j->where,
                                         j->den != NULL ? find_added_poles(j, set) : NULL));
    }
    return res;
}

static ring_frac
rational_part(ring_t r, const hermite_t h)
{
    ring_frac res = ring_frac_of(r, ring_fmpq_poly(r, h->polynomial, RING_X));

    for (const hermite_term *t = h->terms; t < h->terms + h->term_count; t++)
    {
        const ring_poly base = ring_fmpq_poly(r, t->base, RING_X);
        const slong mark = ring_mark(r);
        ring_poly num = r->zero;

        for (slong k = 0; k < t->count; k++)
            num = ring_keep_one(
                r, mark,
                ring_add(r, ring_mul(r, num, base), ring_fmpq_poly(r, t->numerators + k, RING_X)));
        res = ring_frac_add(r, res, (ring_frac){num, ring_pow(r, base, t->count)});
    }
    return res;
}

/* Adds the integral of a rational f, over a constant. */
static void
add_rational(partial_sum *j, integrand_struct *f, ring_frac divisor)
{
    const landen_integrand_struct *const g = f->rational;
    const double length = (double) FLINT_MAX(g->num->length, g->den->length);
    const double price =
        length * (double) g->den->length * (length + (double) rational_bits(g)) / 500;
    ring_struct *const r = j->r;

    if (budget_spend(r->budget, price))
        BUDGET_CHECK(r->budget, integrand_find_antiderivative(f, r->budget->ctx));
    if (!ring_is_ok(r))
    {
        j->logarithms = FAILED_SUM;
        return;
    }

    const ring_frac scale =
        ring_frac_div(r, integrand_has_scale(f) ? f->scale : ring_frac_of(r, r->one), divisor);
    const sum logarithms = find_logarithms(j, f->antiderivative);
    j->logarithms =
        sum_plus(j->s, j->logarithms, sum_times(j->s, logarithms, ring_frac_sum(j->s, r, scale)));
    if (j->where->has_segment && !j->logarithms.has_failed)
        j->antiderivative = ring_frac_add(
            r, j->antiderivative, ring_frac_mul(r, rational_part(r, f->antiderivative->h), scale));
}

/* Splits num by the powers of each algebraic generator in turn. */
static void
add_fractions(partial_sum *j, ring_poly constant, ring_poly num, ring_poly den)
{
    ring_struct *const r = j->r;
    const slong generator = ring_first_generator(r, num, RING_Y);

    if (generator == r->size && !ring_is_zero(r, num))
    {
        integrand_struct *const f = integrand_new();

        integrand_set_exact(f, r, (ring_frac){ring_mul(r, constant, num), den});
        add_rational(j, f, ring_frac_of(r, r->one));
        integrand_free(f);
    }
    for (slong k = 0;
         generator < r->size && k <= ring_degree(r, num, generator) && !j->logarithms.has_failed;
         k++)
        add_fractions(j, ring_mul(r, constant, ring_power_of(r, generator, k)),
                      ring_coefficient(r, num, generator, k), den);
}

/* The same fraction with a rational denominator. */
static ring_frac
rationalise(partial_sum *j, ring_frac f)
{
    ring_struct *const r = j->r;
    ring_poly norm = f.den;

    for (slong k; (k = ring_first_generator(r, norm, RING_Y)) < r->size && ring_is_ok(r);)
    {
        const ring_poly relation = r->generators[k].relation;
        const double size = (double) (norm->zpoly->length * ring_degree(r, relation, k));
        fmpq_mpoly_struct *const resultant = ring_new(r);

        j->den = f.den;
        j->logarithms.has_failed |=
            !search_afford(j->s, size * size * (double) ring_degree(r, relation, k) *
                                     (1 + (double) ring_bits(norm) / 64)) ||
            !fmpq_mpoly_resultant(resultant, norm, relation, k, r->flint);
        if (j->logarithms.has_failed)
            return f;
        norm = ring_reduce(NULL, r, ring_finish(r, resultant), NULL);
    }
    return (ring_frac){ring_mul(r, f.num, ring_divide_exactly(r, norm, f.den)), norm};
}

/* The rational part vanishes at infinity, since the integral exists. */
static ring_frac
value_at(ring_t r, ring_frac f, const endpoint_t end)
{
    const slong degree = FLINT_MAX(ring_degree(r, f.num, RING_X), ring_degree(r, f.den, RING_X));

    if (end->infinity != 0)
        return ring_frac_of(r, r->zero);
    return ring_frac_div(r, ring_frac_of(r, endpoint_substitute(r, f.num, degree, end)),
                         ring_frac_of(r, endpoint_substitute(r, f.den, degree, end)));
}

static sum
add_up(const partial_sum *j)
{
    ring_struct *const r = j->r;

    if (j->logarithms.has_failed || !ring_is_ok(r))
        return FAILED_SUM;
    if (!j->where->has_segment)
        return j->logarithms;

    const ring_frac rational = ring_cancel(r, j->antiderivative);
    const ring_frac start = value_at(r, rational, j->where->from);
    const ring_frac change = ring_frac_sub(r, value_at(r, rational, j->where->to), start);
    return sum_plus(j->s, ring_frac_sum(j->s, r, change), j->logarithms);
}

closed_value
closed_integral(const char **why_not, search *s, problem_struct *p, integrand_struct *f)
{
    ring_struct *const r = p->ring;
    partial_sum j = {s, p->interval, r, .why_not = why_not,
                     .antiderivative = ring_frac_of(r, r->zero)};
    ring_frac inside = ring_cancel(r, f->exact), outside;

    if (!split_factor(&outside.num, &inside.num, r) || !split_factor(&outside.den, &inside.den, r))
    {
        *why_not = "a coefficient is not an algebraic number";
        return (closed_value){FAILED_SUM, FAILED_SUM};
    }
    outside = ring_frac_div(r, ring_frac_of(r, outside.num), ring_frac_of(r, outside.den));

    const sum factor = ring_frac_sum(s, r, outside);
    if (f->is_rational)
        add_rational(&j, f, outside);
    else
    {
        inside = rationalise(&j, inside);
        if (!j.logarithms.has_failed && ring_is_ok(r))
            add_fractions(&j, r->one, inside.num, inside.den);
    }
    return (closed_value){add_up(&j), factor};
}
