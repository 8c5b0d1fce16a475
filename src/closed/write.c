/* A real sum as an expression. Its terms are made real, and like ones are added where that is
 * shorter.
 */
#include "closed/integral.h"
#include "closed/spell.h"

/* The parts of a complex number up to this degree are named themselves, however long. */
#define MAX_EXPANDED_DEGREE 4
/* No sum is made one number if its terms' degrees multiply to more, unless its partial sums shrink.
 */
#define MAX_COLLAPSED_DEGREE 64

static slong
number_expr(search *s, number x)
{
    return closed_expr(s, closed_spell(s, x), SEARCH_ONE, SEARCH_ONE);
}

/* tan(arg(u)/2) */
static number
tangent_of(search *s, number u)
{
    const number one = number_si(s, 1, 1);
    return number_mul(s,
                      number_sub(s, number_div(s, number_si(s, 2, 1), number_add(s, u, one)), one),
                      number_i(s));
}

static slong
write_atom(search *s, atom a)
{
    tree_struct *const tree = s->tree;

    switch (a.kind)
    {
        case ATOM_PI:
            return expr_leaf(tree, NODE_PI);
        case ATOM_ARCTAN:
            return expr_call(tree, FUNCTION_ATAN, number_expr(s, tangent_of(s, a.b)));
        case ATOM_ANGLE:
            return expr_call(tree, FUNCTION_IM,
                             expr_call(tree, FUNCTION_LOG, closed_name_root(s, a.b)));
        case ATOM_LOG:
            return expr_call(tree, FUNCTION_LOG,
                             qqbar_is_real(a.b)
                                 ? number_expr(s, a.b)
                                 : expr_call(tree, FUNCTION_ABS, closed_name_root(s, a.b)));
        default:
            return tree_add_copy(tree, a.constant->data->tree, a.constant->data->root, 0);
    }
}

static slong
atom_expr(search *s, int index)
{
    if (search_get_atom(s, index)->written <= 0)
    {
        const slong node = write_atom(s, *search_get_atom(s, index));
        search_get_atom(s, index)->written = node;
    }
    return search_get_atom(s, index)->written;
}

/* The product of t's atoms that have an exponent of that sign. */
static slong
atoms_expr(search *s, const term *t, int sign)
{
    slong res = SEARCH_ONE;

    for (int k = 0; k < t->count && res != NO_NODE; k++)
    {
        const int exponent = sign * t->factors[k].exponent;

        if (exponent > 0)
            res = expr_mul(s->tree, res,
                           expr_pow(s->tree, atom_expr(s, t->factors[k].atom), exponent, 1));
    }
    return res;
}

/* A term that is not real stands for its real part. */
static spelling
spell_coefficient(search *s, sum a)
{
    static const fmpq one = {1, 1}, minus_one = {-1, 1};
    spelling res = NO_SPELLING;

    for (const term *t = a.terms; t != NULL && t < a.terms + a.length; t++)
    {
        const spelling part =
            qqbar_is_real(t->z)
                ? closed_spell(s, t->z)
                : closed_piece(s, t->has_i ? &minus_one : &one,
                               expr_call(s->tree, t->has_i ? FUNCTION_IM : FUNCTION_RE,
                                         closed_name_root(s, t->z)),
                               SEARCH_ONE);
        if (part.length == 0)
            return part;
        res = closed_join(s, res, part);
    }
    return res;
}

/* Numbers come first, then logarithms, pi and angles. */
static int
rank(const search *s, const term *t)
{
    return t->count == 0 ? 0 : 1 + (int) search_get_atom(s, t->factors[t->count - 1].atom)->kind;
}

slong
closed_render(search *s, sum value)
{
    slong res = value.has_failed ? NO_NODE : expr_si(s->tree, 0);

    while (value.length > 0 && res != NO_NODE)
    {
        term first = value.terms[0];

        for (slong k = 1; k < value.length; k++)
            first = rank(s, value.terms + k) < rank(s, &first) ? value.terms[k] : first;

        const spelling coefficient = spell_coefficient(s, sum_select(&value, s, value, &first));
        const slong above = atoms_expr(s, &first, 1), below = atoms_expr(s, &first, -1);
        res = closed_expr_sum(s, res, closed_expr(s, coefficient, above, below));
    }
    return res;
}

/* The real part of the term's number, if that is not of a higher degree; or NULL. */
static number
real_part(search *s, term t)
{
    const number mirror = number_conj(s, t.z);
    const number twice = t.has_i ? number_sub(s, t.z, mirror) : number_add(s, t.z, mirror);
    const number part = number_scale(s, twice, 1, 2);

    if (part == NULL ||
        (qqbar_degree(t.z) > MAX_EXPANDED_DEGREE && qqbar_degree(part) > qqbar_degree(t.z)))
        return NULL;
    return t.has_i ? number_mul(s, part, number_i(s)) : part;
}

/* The terms have a real sum, so each may be replaced by any term with the same real part. */
static sum
take_real_parts(search *s, sum a)
{
    sum upper = {.has_failed = a.has_failed}, res = upper;
    const fmpz_poly_struct *stubborn = NULL;

    for (slong k = 0; k < a.length; k++)
    {
        term t = a.terms[k];
        const int side = qqbar_sgn_im(t.z);

        /* Of z and its conjugate, keep the one whose square is in the upper half plane. */
        if (side != 0 && side * qqbar_csgn(t.z) < 0)
            t.z = number_scale(s, number_conj(s, t.z), t.has_i ? -1 : 1, 1);
        if (side != 0 || !t.has_i)
            sum_push(s, &upper, t);
    }
    res.has_failed = upper.has_failed;
    for (slong k = 0; k < upper.length; k++)
    {
        term t = upper.terms[k];
        const slong degree = qqbar_degree(t.z);

        if (!qqbar_is_real(t.z) && (stubborn == NULL || stubborn->length != degree + 1))
        {
            const number part = real_part(s, t);

            if (part != NULL)
            {
                t.z = part;
                t.has_i = 0;
            }
            else
                stubborn = QQBAR_POLY(t.z);
        }
        sum_push(s, &res, t);
    }
    return res;
}

/* The terms as one number, unless they are all square roots or that would be large. */
static number
try_collapse(search *s, sum a)
{
    number res = number_si(s, 0, 1);
    slong largest = 0;

    for (slong k = 0; k < a.length; k++)
    {
        if (!qqbar_is_real(a.terms[k].z))
            return NULL;
        largest = FLINT_MAX(largest, qqbar_degree(a.terms[k].z));
    }
    for (slong k = 0; k < a.length && res != NULL; k++)
        res = qqbar_degree(res) <= (largest <= 2 ? 4 : MAX_COLLAPSED_DEGREE / 2)
                  ? number_add(s, res, a.terms[k].z)
                  : NULL;
    return res;
}

static slong
length_of(search *s, sum a)
{
    return expr_length(s->tree, closed_render(s, a));
}

static int
has_only_pi(sum a)
{
    for (const term *t = a.terms; t != NULL && t < a.terms + a.length; t++)
        if (t->count != 1 || t->factors->atom != PI_ATOM || t->factors->exponent != 1)
            return 0;
    return 1;
}

static sum
simplify_coefficients(search *s, sum value, number multiple)
{
    /* Other atoms then cancel by a relation that was missed, which changes the coefficient of pi.
     */
    if (multiple != NULL && !has_only_pi(value))
        return sum_times(s, sum_of(s, multiple), sum_atom(s, PI_ATOM));

    sum res = {.has_failed = value.has_failed};

    while (value.length > 0 && !res.has_failed)
    {
        term atoms = value.terms[0];
        sum coefficient = take_real_parts(s, sum_select(&value, s, value, &atoms));
        const number whole = multiple != NULL         ? multiple
                             : coefficient.length > 1 ? try_collapse(s, coefficient)
                                                      : NULL;

        if (whole != NULL && qqbar_degree(whole) <= MAX_COLLAPSED_DEGREE &&
            length_of(s, sum_of(s, whole)) <= length_of(s, coefficient))
            coefficient = sum_of(s, whole);
        atoms.z = number_si(s, 1, 1);
        atoms.has_i = 0;
        res = sum_plus(s, res, sum_times(s, coefficient, (sum){&atoms, 1, 1, 0}));
    }
    return res;
}

/* Of the share for writing, what each stage may take. */
#define SIMPLIFY_SHARE 1
#define MERGE_SHARE 0.6
#define RENDER_SHARE 0.3

/* If the budget ends on the way, the sum is written as it stands by then. */
slong
closed_write(search *s, closed_value value, number multiple, double share)
{
    const sum factor = value.factor;
    const int is_plain =
        factor.length == 1 && factor.terms->count == 0 && qqbar_is_one(factor.terms->z);

    search_allow(s, share * SIMPLIFY_SHARE);

    const sum simple = simplify_coefficients(s, value.terms, is_plain ? multiple : NULL);
    search_allow(s, share * MERGE_SHARE);

    const sum merged = closed_merge(s, simple);
    search_allow(s, share * RENDER_SHARE);
    return closed_render(s, sum_times(s, merged.has_failed ? simple : merged, factor));
}
