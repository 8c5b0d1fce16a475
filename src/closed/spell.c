/* Finding a name for a real algebraic number: by radicals here, and by angles in trigonometric.c.
   Each way gives a spelling or none, and the shortest wins. */
#include "closed/spell.h"

/* A radical may nest this deep. Square roots of rationals are always spelled. */
#define MAX_DEPTH 6

/* Angles are tried for the number and for its first parts. Deeper down they are slow, and make
   nothing shorter. */
#define MAX_ANGLE_DEPTH 1

/* Up to this length a formula is kept as it is. A longer one gives way to a root(...) that is less
   than half as long. */
#define LONGEST_PLAIN_FORMULA 60

/* Finding the four conjugates of a quartic, beside a unit for each bit of its height. */
#define CONJUGATES_WORK 500

typedef struct
{
    number x;
    spelling name;
} known_spelling;

static spelling spell(search *s, number x, int depth);

static spelling
add(search *s, spelling a, spelling b)
{
    return a.length > 0 && b.length > 0 ? closed_join(s, a, b) : NO_SPELLING;
}

static spelling
invert(search *s, spelling x)
{
    if (x.length == 0)
        return x;

    const piece whole = closed_as_piece(s, x);
    fmpq *const q = search_new_fmpq(s);
    fmpq_inv(q, whole.q);
    return closed_piece(s, q, whole.below, whole.above);
}

/* The positive root of a positive number with that spelling. Whole powers leave the root, and what
   stays inside has whole coefficients. */
static spelling
take_root(search *s, spelling x, slong index)
{
    if (x.length == 0)
        return x;

    fmpq *const content = search_new_fmpq(s), *const divisor = search_new_fmpq(s);
    fmpq_abs(content, closed_as_piece(s, x).q);

    const spelling scale = closed_radical(s, content, index);
    if (scale.length == 0)
        return scale;
    fmpq_pow_si(divisor, scale.pieces->q, -index);

    const slong radicand = closed_expr(s, closed_scale(s, x, divisor), SEARCH_ONE, SEARCH_ONE);
    return closed_piece(s, scale.pieces->q, expr_pow(s->tree, radicand, 1, index), SEARCH_ONE);
}

/* The real root of x, with the sign of x. */
static spelling
spell_root(search *s, number x, slong index, int depth)
{
    const int sign = x != NULL ? qqbar_sgn_re(x) : 0;

    if (sign == 0)
        return NO_SPELLING;

    const number size = number_scale(s, x, sign, 1);
    const fmpq *const rational = number_get_fmpq(s, size);
    const spelling root = rational != NULL ? closed_radical(s, rational, index)
                                           : take_root(s, spell(s, size, depth + 1), index);
    return closed_scale(s, root, &(const fmpq){sign, 1});
}

/* For an x whose minimal polynomial is one in x^index. */
static spelling
as_root(search *s, number x, slong index, int depth)
{
    const int sign = qqbar_sgn_re(x);
    const number power = number_pow(s, number_scale(s, x, sign, 1), index);

    return spell_root(s, number_scale(s, power, sign, 1), index, depth);
}

/* A quartic with a quadratic subfield is the mean of two conjugates, plus a square root. That root
   counts as nested in the mean's. */
static spelling
as_two_halves(search *s, number x, int depth)
{
    if (!search_afford(s, CONJUGATES_WORK + (double) qqbar_height_bits(x)))
        return NO_SPELLING;

    qqbar_ptr conjugates = _qqbar_vec_init(4);
    spelling res = NO_SPELLING;

    qqbar_conjugates(conjugates, x);
    for (int k = 0; k < 4 && res.length == 0; k++)
    {
        if (!qqbar_is_real(conjugates + k))
            continue;

        const number mean = number_scale(s, number_add(s, x, conjugates + k), 1, 2);
        if (mean == NULL || qqbar_degree(mean) != 2)
            continue;

        const spelling first = spell(s, mean, depth + 1);
        res = add(s, first, spell(s, number_sub(s, x, mean), depth + 2));
    }
    _qqbar_vec_clear(conjugates, 4);
    return res;
}

static number
monic_coefficient(search *s, number x, slong exponent)
{
    fmpq *const res = search_new_fmpq(s);

    fmpq_set_fmpz_frac(res, QQBAR_COEFFS(x) + exponent, QQBAR_COEFFS(x) + qqbar_degree(x));
    return number_fmpq(s, res);
}

/* Cardano's formula, if x is the one real root of x^3 + px + q. */
static spelling
as_cube_roots(search *s, number x, int depth)
{
    const number third = number_scale(s, monic_coefficient(s, x, 1), 1, 3);
    const number half = number_scale(s, monic_coefficient(s, x, 0), -1, 2);
    const number square = number_add(s, number_pow(s, half, 2), number_pow(s, third, 3));
    const number root = number_root(s, square, 2);

    if (root == NULL || !qqbar_is_real(root))
        return NO_SPELLING;

    const spelling first = spell_root(s, number_add(s, half, root), 3, depth);
    return add(s, first, spell_root(s, number_sub(s, half, root), 3, depth));
}

static spelling
as_sum(search *s, number x, int depth)
{
    const fmpq *const mean = number_mean(s, x);

    if (!fmpq_is_zero(mean))
        return add(s, closed_piece(s, mean, SEARCH_ONE, SEARCH_ONE),
                   spell(s, number_sub(s, x, number_fmpq(s, mean)), depth + 1));
    if (qqbar_degree(x) == 4)
        return as_two_halves(s, x, depth);
    return qqbar_degree(x) == 3 ? as_cube_roots(s, x, depth) : NO_SPELLING;
}

/* depth counts the radicals and sums that x stands in. */
static spelling
spell(search *s, number x, int depth)
{
    if (x == NULL || (depth > MAX_DEPTH && qqbar_degree(x) > 2))
        return NO_SPELLING;

    const slong degree = qqbar_degree(x), stride = (slong) fmpz_poly_deflation(QQBAR_POLY(x));
    if (degree == 1)
        return closed_piece(s, number_mean(s, x), SEARCH_ONE, SEARCH_ONE);
    if (stride == degree)
        return as_root(s, x, stride, depth);

    spelling res = as_sum(s, x, depth);
    if (stride > 1)
        res = closed_shorter(s, res, as_root(s, x, stride, depth));
    if (degree > 2 && depth <= MAX_ANGLE_DEPTH)
        res = closed_shorter(s, res, closed_spell_by_angles(s, x));

    /* The ways by angles have tried the inverse already. */
    if (degree > 2 && depth == 0 && closed_length(s, res) > SPELLING_SHORT_ENOUGH)
        res =
            closed_shorter(s, res, invert(s, spell(s, number_pow(s, x, -1), MAX_ANGLE_DEPTH + 1)));
    return res;
}

spelling
closed_spell(search *s, number x)
{
    static const fmpq one = {1, 1};
    const known_spelling *const known = s->spellings.items;

    if (x == NULL)
        return NO_SPELLING;
    for (slong k = 0; k < s->spellings.length; k++)
        if (qqbar_equal(known[k].x, x))
            return known[k].name;

    spelling res = spell(s, x, 0);
    if (res.length == 0 || (qqbar_degree(x) > 2 && closed_length(s, res) > LONGEST_PLAIN_FORMULA))
    {
        const spelling named = closed_piece(s, &one, closed_name_root(s, x), SEARCH_ONE);

        if (2 * closed_length(s, named) < closed_length(s, res))
            res = named;
    }
    if (res.length > 0)
        *(known_spelling *) search_append(s, &s->spellings, sizeof(known_spelling)) =
            (known_spelling){x, res};
    return res;
}
