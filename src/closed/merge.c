/* Merging logarithms and angles. Each move keeps the value exactly, and is taken if the text gets
   shorter. An arctangent is held as u = exp(2i angle), so that both kinds merge by products. */
#include "closed/integral.h"

/* The numbers in a move stay at or below this degree, unless they start above it. */
#define MAX_DEGREE 12
#define MAX_RATIO_BITS 6
#define MAX_ROUNDS 24
/* An angle moves by whole multiples of pi over this. */
#define PI_PARTS 24

/* The atom's terms are coefficient times atom, with a real coefficient. */
typedef struct
{
    int index;
    number coefficient;
} item;

static term
term_of(int index)
{
    return (term){NULL, 0, 1, {{index, 1}}};
}

static number
coefficient_of(search *s, sum value, int index)
{
    const term t = term_of(index);
    const sum terms = sum_select(NULL, s, value, &t);

    for (slong k = 0; k < terms.length; k++)
        if (!qqbar_is_real(terms.terms[k].z) || terms.length > 3)
            return NULL;
    return sum_collapse(s, terms);
}

/* log b, or arg(b)/2 up to a multiple of pi/2. */
static sum
atom_for(search *s, atom_kind kind, number b)
{
    if (b == NULL)
        return FAILED_SUM;
    if (kind == ATOM_LOG ? qqbar_is_one(b) : qqbar_is_real(b))
        return (sum){.length = 0};

    const int side = kind == ATOM_LOG ? 1 : qqbar_sgn_im(b);
    return sum_times_si(s, sum_atom(s, search_find_atom(s, kind, side < 0 ? number_conj(s, b) : b)),
                        side, 1);
}

/* old, written as fresh plus the multiple of pi/PI_PARTS by which they are known to differ. */
static sum
balance(search *s, sum old, sum fresh)
{
    const slong prec = 128;
    const sum pi = sum_times_si(s, sum_atom(s, PI_ATOM), 1, PI_PARTS);
    fmpq *const multiple = search_new_fmpq(s);
    acb_t gap, unit;

    acb_init(gap);
    acb_init(unit);
    sum_get_acb(gap, s, sum_minus(s, old, fresh), prec);
    sum_get_acb(unit, s, pi, prec);
    acb_div(gap, gap, unit, prec);

    const int is_found = arb_get_unique_fmpz(fmpq_numref(multiple), acb_realref(gap));
    acb_clear(gap);
    acb_clear(unit);
    return is_found ? sum_plus(s, fresh, sum_times(s, pi, sum_of(s, number_fmpq(s, multiple))))
                    : FAILED_SUM;
}

/* Takes the atoms of old out of the value, where they stand as coefficient times old. */
static sum
replace(search *s, sum value, sum coefficient, sum old, sum fresh)
{
    for (slong k = 0; k < old.length; k++)
        sum_select(&value, s, value, old.terms + k);
    return sum_plus(s, value, sum_times(s, coefficient, balance(s, old, fresh)));
}

/* Gives the atom a real number, if that is small. */
static sum
make_real(search *s, sum value, int index)
{
    const atom a = *search_get_atom(s, index);
    const term t = term_of(index);
    const sum coefficient = sum_select(NULL, s, value, &t);

    if (coefficient.length == 0 || (a.kind != ATOM_LOG && a.kind != ATOM_ANGLE) ||
        qqbar_is_real(a.b))
        return value;

    const number mirror = number_conj(s, a.b);
    const number b = a.kind == ATOM_LOG ? number_mul(s, a.b, mirror) : number_div(s, a.b, mirror);
    if (b == NULL || qqbar_degree(b) > FLINT_MAX(MAX_DEGREE, qqbar_degree(a.b)))
        return value;

    const sum fresh = a.kind == ATOM_LOG ? sum_times_si(s, atom_for(s, ATOM_LOG, b), 1, 2)
                                         : atom_for(s, ATOM_ARCTAN, b);
    const sum res = replace(s, value, coefficient, sum_atom(s, index), fresh);
    return res.has_failed ? value : res;
}

typedef struct
{
    search *s;
    sum value, best;
    size_t length; /* of the best */
    size_t slack;  /* by which the next offer may be longer */
    int has_moved;
} choice;

/* A minus sign counts a little more than another character. It is 0 if a cannot be written. */
static size_t
measure(search *s, sum a)
{
    char *const text = expr_text(s->tree, closed_render(s, a), EXPR_PLAIN);
    size_t length = 0;

    for (const char *c = text; c != NULL && *c != '\0'; c++)
        length += 2 + (*c == '-');
    flint_free(text);
    return length;
}

/* Offers coefficient old = coefficient multiple atom(b). */
static void
offer(choice *c, number coefficient, sum old, slong multiple, number b)
{
    search *const s = c->s;
    const atom first = *search_get_atom(s, old.terms->factors->atom);

    if (b == NULL || qqbar_degree(b) > FLINT_MAX(MAX_DEGREE, qqbar_degree(first.b)))
        return;

    const sum res = replace(s, c->value, sum_of(s, coefficient), old,
                            sum_times_si(s, atom_for(s, first.kind, b), multiple, 1));
    const size_t length = measure(s, res);
    if (length > 0 && length < c->length + c->slack)
    {
        c->has_moved = 1;
        c->best = res;
        c->length = length;
    }
}

static void
offer_merge(choice *c, item a, item b)
{
    search *const s = c->s;
    const fmpq *const ratio = number_ratio(s, a.coefficient, b.coefficient);

    if (ratio == NULL || fmpq_height_bits(ratio) > MAX_RATIO_BITS ||
        search_get_atom(s, a.index)->kind != search_get_atom(s, b.index)->kind)
        return;

    const slong m = fmpz_get_si(fmpq_numref(ratio)), n = fmpz_get_si(fmpq_denref(ratio));
    const sum old = sum_plus(s, sum_times_si(s, sum_atom(s, a.index), m, 1),
                             sum_times_si(s, sum_atom(s, b.index), n, 1));
    const number product = number_mul(s, number_pow(s, search_get_atom(s, a.index)->b, m),
                                      number_pow(s, search_get_atom(s, b.index)->b, n));
    if (!old.has_failed)
        offer(c, number_scale(s, b.coefficient, 1, n), old, 1, product);
}

/* A root is worth trying only if it stays in the number's own degree. */
static number
small_root(search *s, number b, slong index)
{
    const number root = b != NULL && qqbar_degree(b) * index <= WORD(2) * MAX_DEGREE
                            ? number_root(s, b, index)
                            : NULL;
    return root != NULL && qqbar_degree(root) <= (index == 2 ? 2 : 1) * qqbar_degree(b) ? root
                                                                                        : NULL;
}

static void
offer_alone(choice *c, item a)
{
    search *const s = c->s;
    const atom old = *search_get_atom(s, a.index);
    const sum own = sum_atom(s, a.index);

    if (own.has_failed)
        return;
    if (old.kind == ATOM_LOG)
    {
        offer(c, a.coefficient, own, -1, number_pow(s, old.b, -1));
        for (slong index = 2; index <= 7 && !c->has_moved; index += 1 + (index > 2))
        {
            const number root = small_root(s, old.b, index);

            /* People write 100 log(2), although 50 log(4) is shorter. */
            c->slack =
                root != NULL && qqbar_is_rational(root) && !qqbar_is_one(a.coefficient) ? 3 : 0;
            offer(c, a.coefficient, own, index, root);
            c->slack = 0;
        }
        return;
    }

    /* The turn that takes the multiple of pi into the angle. */
    const fmpq *const parts = number_ratio(
        s, number_scale(s, coefficient_of(s, c->value, PI_ATOM), PI_PARTS, 1), a.coefficient);
    if (parts != NULL && fmpz_is_one(fmpq_denref(parts)))
        offer(c, a.coefficient, own, 1,
              number_mul(s, old.b,
                         number_unit(s, 2 * (slong) fmpz_fdiv_ui(fmpq_numref(parts), PI_PARTS),
                                     PI_PARTS)));
    offer(c, a.coefficient, own, 1, number_scale(s, old.b, -1, 1));
    for (int sign = 1; sign >= -1; sign -= 2)
    {
        const number root = small_root(s, number_scale(s, old.b, sign, 1), 2);

        offer(c, a.coefficient, own, 2, root);
        offer(c, a.coefficient, own, 2, number_scale(s, root, -1, 1));
    }
}

static slong
find_items(item *items, search *s, sum value)
{
    slong count = 0;

    for (int k = 0; k < s->atoms.length; k++)
    {
        const atom *const a = search_get_atom(s, k);

        if (a->kind != ATOM_ARCTAN && !(a->kind == ATOM_LOG && qqbar_is_real(a->b)))
            continue;
        items[count] = (item){k, coefficient_of(s, value, k)};
        count += items[count].coefficient != NULL && !qqbar_is_zero(items[count].coefficient);
    }
    return count;
}

sum
closed_merge(search *s, sum value)
{
    const int atom_count = (int) s->atoms.length;

    for (int k = 0; k < atom_count; k++)
        value = make_real(s, value, k);

    choice c = {s, value, value, measure(s, value), 0, 0};
    for (int round = 0; round < MAX_ROUNDS && c.length > 0; round++)
    {
        item *const items = search_alloc(s, (size_t) s->atoms.length * sizeof(item));
        const slong count = find_items(items, s, c.value);
        c.has_moved = 0;

        for (slong j = 0; j < count && !c.has_moved; j++)
            for (slong k = j + 1; k < count; k++)
                offer_merge(&c, items[j], items[k]);
        for (slong j = 0; j < count && !c.has_moved; j++)
            offer_alone(&c, items[j]);
        if (!c.has_moved)
            break;
        c.value = c.best;
    }
    return c.value;
}
