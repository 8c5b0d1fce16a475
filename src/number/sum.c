/* Sums of algebraic numbers times products of atoms. Numbers are added only where one is a rational
   multiple of the other, so a sum of many square roots stays a sum. */
#include "number/search.h"

int
sum_same_atoms(const term *a, const term *b)
{
    return a->count == b->count &&
           memcmp(a->factors, b->factors, (size_t) a->count * sizeof(a->factors[0])) == 0;
}

static void
push_whole(search *s, sum *res, term t)
{
    res->has_failed |= t.z == NULL || !search_afford(s, 1 + (double) res->length / 8);
    if (res->has_failed || qqbar_is_zero(t.z))
        return;
    for (term *old = res->terms; old != NULL && old < res->terms + res->length; old++)
    {
        const fmpq *const ratio =
            old->has_i == t.has_i && sum_same_atoms(old, &t) ? number_ratio(s, t.z, old->z) : NULL;

        if (ratio == NULL)
            continue;
        old->z = number_mul(s, old->z, number_add(s, number_fmpq(s, ratio), number_si(s, 1, 1)));
        res->has_failed |= old->z == NULL;
        if (old->z == NULL || qqbar_is_zero(old->z))
            memmove(old, old + 1, (size_t) (res->terms + --res->length - old) * sizeof(term));
        return;
    }

    search_list list = {res->terms, res->length, res->alloc};
    *(term *) search_append(s, &list, sizeof(term)) = t;
    *res = (sum){list.items, list.length, list.alloc, 0};
}

/* A number of degree 2 goes in as a rational and a real square root, perhaps times i. */
void
sum_push(search *s, sum *res, term t)
{
    if (t.z != NULL && qqbar_degree(t.z) == 2)
    {
        const number whole = t.z;

        t.z = number_fmpq(s, number_mean(s, whole));
        push_whole(s, res, t);
        t.z = number_sub(s, whole, t.z);
        if (t.z != NULL && !qqbar_is_real(t.z))
        {
            t.z = t.has_i ? number_mul(s, t.z, number_i(s)) : number_div(s, t.z, number_i(s));
            t.has_i = !t.has_i;
        }
    }
    push_whole(s, res, t);
}

sum
sum_of(search *s, number z)
{
    sum res = {.length = 0};

    sum_push(s, &res, (term){.z = z});
    return res;
}

sum
sum_atom(search *s, int index)
{
    sum res = {.length = 0};

    sum_push(s, &res, (term){number_si(s, 1, 1), 0, 1, {{index, 1}}});
    return res;
}

sum
sum_plus(search *s, sum a, sum b)
{
    const slong alloc = a.length + b.length;
    sum res = {search_alloc(s, (size_t) alloc * sizeof(term)), a.length, alloc,
               a.has_failed || b.has_failed};

    for (slong k = 0; k < a.length; k++)
        res.terms[k] = a.terms[k];
    for (slong k = 0; k < b.length && !res.has_failed; k++)
        push_whole(s, &res, b.terms[k]);
    return res;
}

sum
sum_minus(search *s, sum a, sum b)
{
    return sum_plus(s, a, sum_times_si(s, b, -1, 1));
}

/* Multiplies res by a power of an atom, and returns whether that fits. */
static int
multiply_atom(term *res, int index, int exponent)
{
    int k = 0;

    while (k < res->count && res->factors[k].atom < index)
        k++;
    if (k == res->count || res->factors[k].atom != index)
    {
        if (res->count == MAX_FACTORS)
            return 0;
        memmove(res->factors + k + 1, res->factors + k,
                (size_t) (res->count++ - k) * sizeof(res->factors[0]));
        res->factors[k].atom = index;
        res->factors[k].exponent = 0;
    }
    exponent = res->factors[k].exponent += exponent;
    if (exponent == 0)
        memmove(res->factors + k, res->factors + k + 1,
                (size_t) (--res->count - k) * sizeof(res->factors[0]));
    return abs(exponent) <= LANDEN_MAX_DEGREE;
}

sum
sum_times(search *s, sum a, sum b)
{
    sum res = {.has_failed = a.has_failed || b.has_failed};

    for (slong j = 0; j < a.length && !res.has_failed; j++)
        for (slong k = 0; k < b.length && !res.has_failed; k++)
        {
            const term *const other = b.terms + k;
            term t = a.terms[j];

            t.z = number_mul(s, t.z, other->z);
            if (t.has_i && other->has_i)
                t.z = number_scale(s, t.z, -1, 1);
            t.has_i ^= other->has_i;
            for (int f = 0; f < other->count; f++)
                res.has_failed |=
                    !multiply_atom(&t, other->factors[f].atom, other->factors[f].exponent);
            sum_push(s, &res, t);
        }
    return res;
}

sum
sum_times_si(search *s, sum a, slong above, slong below)
{
    return sum_times(s, a, sum_of(s, number_si(s, above, below)));
}

sum
sum_times_i(search *s, sum a)
{
    return sum_times(s, a, (sum){&(term){.z = number_si(s, 1, 1), .has_i = 1}, 1, 1, 0});
}

sum
sum_conjugate(search *s, sum a)
{
    sum res = {.has_failed = a.has_failed};

    for (slong k = 0; k < a.length; k++)
    {
        term t = a.terms[k];

        t.z = number_scale(s, number_conj(s, t.z), t.has_i ? -1 : 1, 1);
        push_whole(s, &res, t);
    }
    return res;
}

sum
sum_select(sum *rest, search *s, sum a, const term *t)
{
    const size_t size = (size_t) a.length * sizeof(term);
    sum parts[2] = {{search_alloc(s, size), 0, a.length, a.has_failed},
                    {search_alloc(s, size), 0, a.length, a.has_failed}};

    for (slong k = 0; k < a.length; k++)
    {
        const int is_other = !sum_same_atoms(a.terms + k, t);
        term *const copy = parts[is_other].terms + parts[is_other].length++;

        *copy = a.terms[k];
        copy->count *= is_other;
    }
    if (rest != NULL)
        *rest = parts[1];
    return parts[0];
}

/* Conjugates are added first, and large degrees before small ones, whose field they may contain. */
static number
add_terms(search *s, sum a, int has_i)
{
    char *const is_added = search_alloc(s, (size_t) a.length);
    number res = number_si(s, 0, 1);

    while (res != NULL)
    {
        slong next = -1;

        for (slong k = 0; k < a.length; k++)
            if (!is_added[k] && a.terms[k].has_i == has_i &&
                (next < 0 || qqbar_degree(a.terms[k].z) > qqbar_degree(a.terms[next].z)))
                next = k;
        if (next < 0)
            break;

        number z = a.terms[next].z;
        const number mirror = number_conj(s, z);
        is_added[next] = 1;
        for (slong k = 0; k < a.length && mirror != z; k++)
            if (!is_added[k] && a.terms[k].has_i == has_i && number_ratio(s, a.terms[k].z, mirror))
            {
                z = number_add(s, z, a.terms[k].z);
                is_added[k] = 1;
                break;
            }
        res = number_add(s, res, z);
    }
    return res;
}

number
sum_collapse(search *s, sum a)
{
    for (slong k = 0; k < a.length; k++)
        a.has_failed |= a.terms[k].count > 0;
    if (a.has_failed)
        return NULL;

    const number plain = add_terms(s, a, 0), rotated = plain != NULL ? add_terms(s, a, 1) : NULL;
    return rotated != NULL && qqbar_is_zero(rotated)
               ? plain
               : number_add(s, plain, number_mul(s, rotated, number_i(s)));
}

int
sum_is_zero(search *s, sum a)
{
    while (a.length > 0 && !a.has_failed)
    {
        const number total = sum_collapse(s, sum_select(&a, s, a, a.terms));

        if (total == NULL || !qqbar_is_zero(total))
            return 0;
    }
    return !a.has_failed;
}

void
sum_get_acb(acb_t res, const search *s, sum a, slong prec)
{
    acb_t value;
    arb_t factor;

    acb_init(value);
    arb_init(factor);
    acb_zero(res);
    for (const term *t = a.terms; t != NULL && t < a.terms + a.length; t++)
    {
        qqbar_get_acb(value, t->z, prec);
        if (t->has_i)
            acb_mul_onei(value, value);
        for (int k = 0; k < t->count; k++)
        {
            atom_get_arb(factor, search_get_atom(s, t->factors[k].atom), prec);
            arb_pow_fmpz(factor, factor, &(const fmpz){t->factors[k].exponent}, prec);
            acb_mul_arb(value, value, factor, prec);
        }
        acb_add(res, res, value, prec);
    }
    if (a.has_failed)
        acb_indeterminate(res);
    acb_clear(value);
    arb_clear(factor);
}
