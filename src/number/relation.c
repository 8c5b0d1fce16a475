/* Logarithms and angles of algebraic numbers. Digits suggest a relation with the earlier ones, and
   exact algebra verifies it (Lemma 31). One that is missed costs a proof, never the truth. */
#include "number/search.h"

#define MAX_BASIS 48
#define BITS_PER_DIMENSION 36
#define MAX_COEFFICIENT_BITS 22

typedef struct
{
    atom_kind kind;
    number b;
    sum value;
} known_logarithm;

atom *
search_get_atom(const search *s, int index)
{
    return (atom *) s->atoms.items + index;
}

void
atom_get_arb(arb_t res, const atom *a, slong prec)
{
    acb_t b;

    acb_init(b);
    if (a->b != NULL)
        qqbar_get_acb(b, a->b, prec);
    if (a->kind == ATOM_PI)
        arb_const_pi(res, prec);
    else if (a->kind == ATOM_OTHER)
        constant_get_arb(res, a->constant, prec);
    else if (a->kind == ATOM_LOG)
    {
        acb_abs(res, b, prec);
        arb_log(res, res, prec);
    }
    else
    {
        acb_arg(res, b, prec);
        arb_mul_2exp_si(res, res, -(a->kind == ATOM_ARCTAN));
    }
    acb_clear(b);
}

int
search_find_atom(search *s, atom_kind kind, number b)
{
    int index = 0;

    while (index < s->atoms.length && (search_get_atom(s, index)->kind != kind ||
                                       !qqbar_equal(search_get_atom(s, index)->b, b)))
        index++;
    if (index == s->atoms.length)
        *(atom *) search_append(s, &s->atoms, sizeof(atom)) = (atom){.kind = kind, .b = b};
    return index;
}

/* The atoms of one kind, and after them the new one. */
typedef struct
{
    atom members[MAX_BASIS + 1];
    int indices[MAX_BASIS], count;
    fmpz coefficients[MAX_BASIS + 1];
} relation;

/* Returns the bits that the smallest value loses beside the largest. */
static slong
get_values(acb_ptr res, const relation *r, slong prec)
{
    slong smallest = 0;

    for (int k = 0; k <= r->count; k++)
    {
        atom_get_arb(acb_realref(res + k), r->members + k, prec);
        if (!acb_contains_zero(res + k))
            smallest =
                FLINT_MIN(smallest, arf_abs_bound_lt_2exp_si(arb_midref(acb_realref(res + k))));
    }
    return -smallest;
}

static int
suggest(relation *r, search *s)
{
    const slong length = r->count + 1;
    acb_ptr values = _acb_vec_init(length);
    slong prec = 64 + BITS_PER_DIMENSION * length;

    prec += get_values(values, r, prec + 2 * qqbar_height_bits(r->members[r->count].b));

    int is_found = search_afford(s, search_lattice_work(length, prec));
    if (is_found)
    {
        get_values(values, r, 2 * prec);
        is_found = _qqbar_acb_lindep(r->coefficients, values, length, 1, prec) &&
                   !fmpz_is_zero(r->coefficients + r->count) &&
                   labs(_fmpz_vec_max_bits(r->coefficients, length)) <= MAX_COEFFICIENT_BITS;
    }
    _acb_vec_clear(values, length);
    return is_found;
}

static number
multiply_out(search *s, const relation *r)
{
    number product = number_si(s, 1, 1);

    for (int k = 0; k <= r->count && product != NULL; k++)
        if (r->members[k].b != NULL && !fmpz_is_zero(r->coefficients + k))
            product = number_mul(s, product,
                                 number_pow(s, r->members[k].b, fmpz_get_si(r->coefficients + k)));
    return product;
}

static int
has_size_one(search *s, number z)
{
    const number inverse = number_pow(s, z, -1);
    return inverse != NULL && qqbar_equal(inverse, number_conj(s, z));
}

/* Whether the ball of the relation's sum is inside (-1, 1), where 0 is the only multiple of pi. */
static int
is_small(const relation *r)
{
    const slong prec = 128;
    acb_ptr values = _acb_vec_init(r->count + 1);
    acb_t total;

    acb_init(total);
    get_values(values, r, prec);
    for (int k = 0; k <= r->count; k++)
        acb_addmul_fmpz(total, values + k, r->coefficients + k, prec);

    const int is = acb_is_finite(total) &&
                   arf_cmpabs_2exp_si(arb_midref(acb_realref(total)), -1) < 0 &&
                   mag_cmp_2exp_si(arb_radref(acb_realref(total)), -1) < 0;
    acb_clear(total);
    _acb_vec_clear(values, r->count + 1);
    return is;
}

static int
verify(search *s, const relation *r, atom_kind kind)
{
    const number product = multiply_out(s, r);

    return product != NULL &&
           (kind == ATOM_LOG ? has_size_one(s, product) : qqbar_is_real(product) && is_small(r));
}

static sum
solve(search *s, const relation *r)
{
    const slong own = fmpz_get_si(r->coefficients + r->count);
    sum res = {.length = 0};

    for (int k = 0; k < r->count; k++)
        sum_push(
            s, &res,
            (term){
                number_si(s, -fmpz_get_si(r->coefficients + k), own), 0, 1, {{r->indices[k], 1}}});
    if (res.length == 1 && res.terms->factors->atom == PI_ATOM)
        search_note_order(s, labs(own));
    return res;
}

static sum
relate(search *s, atom_kind kind, number b)
{
    relation *const r = search_alloc(s, sizeof(relation));

    for (int k = 0; k < s->atoms.length && r->count < MAX_BASIS; k++)
    {
        const atom *const a = search_get_atom(s, k);

        if (a->kind != kind && !(a->kind == ATOM_PI && kind == ATOM_ANGLE))
            continue;
        r->indices[r->count] = k;
        r->members[r->count++] = *a;
    }
    r->members[r->count] = (atom){.kind = kind, .b = b};

    const sum res = r->count > 0 && suggest(r, s) && verify(s, r, kind)
                        ? solve(s, r)
                        : sum_atom(s, search_find_atom(s, kind, b));
    _fmpz_vec_zero(r->coefficients, r->count + 1);
    return res;
}

/* For a b that is positive or above the real line. */
static sum
find_logarithm(search *s, atom_kind kind, number b)
{
    fmpq *const power = search_new_fmpq(s);
    slong n, multiple;

    if (kind == ATOM_LOG && has_size_one(s, b))
        return (sum){.length = 0};
    if (qqbar_is_real(b) || !number_is_on_circle(power, &n, &multiple, s, b))
        return relate(s, kind, b);
    search_note_order(s, n);
    return kind == ATOM_LOG ? sum_times_si(s, sum_log_size(s, number_fmpq(s, power)), 1, n)
                            : sum_times_si(s, sum_atom(s, PI_ATOM), multiple, n);
}

static sum
recall(search *s, atom_kind kind, number b)
{
    if (b == NULL || !search_afford(s, (double) s->logarithms.length))
        return FAILED_SUM;
    for (slong k = 0; k < s->logarithms.length; k++)
    {
        const known_logarithm *const known = (known_logarithm *) s->logarithms.items + k;

        if (known->kind == kind && qqbar_equal(known->b, b))
            return known->value;
    }

    const sum value = find_logarithm(s, kind, b);
    if (!value.has_failed)
        *(known_logarithm *) search_append(s, &s->logarithms, sizeof(known_logarithm)) =
            (known_logarithm){kind, b, value};
    return value;
}

sum
sum_log_size(search *s, number b)
{
    if (b == NULL || qqbar_is_zero(b))
        return FAILED_SUM;
    b = number_scale(s, b, qqbar_csgn(b), 1);
    return recall(s, ATOM_LOG, b != NULL && qqbar_sgn_im(b) < 0 ? number_conj(s, b) : b);
}

sum
sum_angle(search *s, number b)
{
    if (b == NULL || qqbar_is_zero(b))
        return FAILED_SUM;

    const int side = qqbar_sgn_im(b);
    if (side == 0)
        return sum_times_si(s, sum_atom(s, PI_ATOM), qqbar_sgn_re(b) < 0, 1);
    return sum_times_si(s, recall(s, ATOM_ANGLE, side < 0 ? number_conj(s, b) : b), side, 1);
}
