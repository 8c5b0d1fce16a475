/* The expressions of pieces and their sums. */
#include "closed/spell.h"

#include "landen/decimal.h"

#define TRIAL_PRIMES 3000
#define FIRST_ROOT_DIGITS 6
#define MAX_ROOT_DIGITS 2000

/* So many that the rounding to bits cannot change which root is nearest. */
#define BITS_PER_ROOT_DIGIT 20

spelling
closed_piece(search *s, const fmpq *q, slong above, slong below)
{
    piece *const res = search_alloc(s, sizeof(piece));

    *res = (piece){q, above, below};
    return (spelling){res, q != NULL && above != NO_NODE && below != NO_NODE};
}

slong
closed_length(search *s, spelling x)
{
    return expr_length(s->tree, closed_expr(s, x, expr_leaf(s->tree, NODE_VARIABLE), SEARCH_ONE));
}

spelling
closed_shorter(search *s, spelling a, spelling b)
{
    return b.length > 0 && closed_length(s, b) < closed_length(s, a) ? b : a;
}

spelling
closed_scale(search *s, spelling x, const fmpq_t factor)
{
    piece *const pieces = search_alloc(s, (size_t) x.length * sizeof(piece));

    for (slong k = 0; k < x.length; k++)
    {
        fmpq *const q = search_new_fmpq(s);

        fmpq_mul(q, x.pieces[k].q, factor);
        pieces[k] = (piece){q, x.pieces[k].above, x.pieces[k].below};
    }
    return (spelling){pieces, x.length};
}

spelling
closed_join(search *s, spelling a, spelling b)
{
    piece *const pieces = search_alloc(s, (size_t) (a.length + b.length) * sizeof(piece));
    slong length = 0;

    for (slong k = 0; k < a.length + b.length; k++)
    {
        const piece next = k < a.length ? a.pieces[k] : b.pieces[k - a.length];
        slong like = 0;

        while (like < length && !(tree_equal(s->tree, pieces[like].above, s->tree, next.above) &&
                                  tree_equal(s->tree, pieces[like].below, s->tree, next.below)))
            like++;
        if (like == length)
            pieces[length++] = next;
        else
        {
            fmpq *const total = search_new_fmpq(s);

            fmpq_add(total, pieces[like].q, next.q);
            pieces[like].q = total;
        }
    }
    return (spelling){pieces, length};
}

static slong
product(search *s, const fmpz_t n, slong a, slong b)
{
    return expr_mul(s->tree, expr_mul(s->tree, expr_fmpz(s->tree, n), a), b);
}

static slong
piece_expr(search *s, piece p, slong above, slong below)
{
    const slong top = product(s, fmpq_numref(p.q), p.above, above);
    return expr_div(s->tree, top, product(s, fmpq_denref(p.q), p.below, below));
}

slong
closed_expr_sum(search *s, slong a, slong b)
{
    if (a == NO_NODE || b == NO_NODE)
        return NO_NODE;
    return expr_has_sign(s->tree, a) && !expr_has_sign(s->tree, b) ? expr_add(s->tree, b, a)
                                                                   : expr_add(s->tree, a, b);
}

static slong
piece_by_piece(search *s, spelling x, slong above, slong below)
{
    slong res = expr_si(s->tree, 0);

    for (slong k = 0; k < x.length; k++)
        if (!fmpq_is_zero(x.pieces[k].q))
            res = closed_expr_sum(s, res, piece_expr(s, x.pieces[k], above, below));
    return res;
}

piece
closed_as_piece(search *s, spelling x)
{
    fmpq *const content = search_new_fmpq(s), *const inverse = search_new_fmpq(s);
    int has_positive = 0;

    if (x.length == 1)
        return x.pieces[0];
    for (slong k = 0; k < x.length; k++)
    {
        fmpq_gcd(content, content, x.pieces[k].q);
        has_positive |= fmpq_sgn(x.pieces[k].q) > 0;
    }
    if (fmpq_is_zero(content))
        return (piece){content, SEARCH_ONE, SEARCH_ONE};
    if (!has_positive)
        fmpq_neg(content, content);
    fmpq_inv(inverse, content);
    return (piece){content, piece_by_piece(s, closed_scale(s, x, inverse), SEARCH_ONE, SEARCH_ONE),
                   SEARCH_ONE};
}

slong
closed_expr(search *s, spelling x, slong above, slong below)
{
    if (x.length == 0 || above == NO_NODE || below == NO_NODE)
        return NO_NODE;

    const slong apart = piece_by_piece(s, x, above, below);
    if (x.length == 1)
        return apart;

    const slong together = piece_expr(s, closed_as_piece(s, x), above, below);
    return expr_length(s->tree, together) <= expr_length(s->tree, apart) ? together : apart;
}

/* A product of powers of small primes and of what they leave. */
typedef struct
{
    const fmpz *base;
    slong exponent;
} power;

static void
add_powers(search_list *powers, search *s, const fmpz_t n, slong sign)
{
    fmpz *rest = fmpq_numref(search_new_fmpq(s));

    fmpz_set(rest, n);
    for (ulong k = 1; k <= TRIAL_PRIMES && !fmpz_is_one(rest); k++)
    {
        const fmpz prime = (slong) n_nth_prime(k);
        const slong count = fmpz_divisible(rest, &prime) ? fmpz_remove(rest, rest, &prime) : 0;
        fmpz *const base = count > 0 ? fmpq_numref(search_new_fmpq(s)) : NULL;

        if (count == 0)
            continue;
        fmpz_set(base, &prime);
        *(power *) search_append(s, powers, sizeof(power)) = (power){base, sign * count};
    }
    for (slong index = 1; index != 0 && !fmpz_is_one(rest);)
    {
        fmpz *const root = fmpq_numref(search_new_fmpq(s));

        index = fmpz_is_perfect_power(root, rest);
        if (index == 0)
            *(power *) search_append(s, powers, sizeof(power)) = (power){rest, sign};
        sign *= index;
        rest = root;
    }
}

/* The whole part of each exponent goes outside, so that a whole number stays under the root. */
spelling
closed_radical(search *s, const fmpq_t radicand, slong index)
{
    fmpq *const outside = search_new_fmpq(s), *const inside = search_new_fmpq(s);
    fmpq *const part = search_new_fmpq(s);
    search_list list = {NULL, 0, 0};
    ulong common = 0;

    if (!search_afford(s, 50 + (double) fmpq_height_bits(radicand) * (double) index))
        return NO_SPELLING;
    add_powers(&list, s, fmpq_numref(radicand), 1);
    add_powers(&list, s, fmpq_denref(radicand), -1);

    const power *const powers = list.items;
    for (slong k = 0; k < list.length; k++)
        common = n_gcd(common, (ulong) ((powers[k].exponent % index + index) % index));
    fmpq_one(outside);
    fmpq_one(inside);
    for (slong k = 0; k < list.length; k++)
    {
        const slong rest = (powers[k].exponent % index + index) % index;

        fmpq_pow_si(part, &(const fmpq){*powers[k].base, 1}, (powers[k].exponent - rest) / index);
        fmpq_mul(outside, outside, part);
        fmpq_pow_si(part, &(const fmpq){*powers[k].base, 1}, rest == 0 ? 0 : rest / (slong) common);
        fmpq_mul(inside, inside, part);
    }

    const slong shared = (slong) n_gcd(common, (ulong) index);
    const slong root = common == 0 ? SEARCH_ONE
                                   : expr_pow(s->tree, expr_fmpq(s->tree, inside),
                                              (slong) common / shared, index / shared);
    return closed_piece(s, outside, root, SEARCH_ONE);
}

/* Rounds x to that many digits, as a decimal that cannot be taken for a whole number. */
static slong
round_to_decimal(tree_t tree, arb_t x, slong digits)
{
    char *mid, *rad;
    fmpq_t value;

    if (arb_contains_zero(x))
    {
        arb_zero(x);
        return expr_decimal(tree, &(const fmpq){0, 1}, "0.0");
    }
    fmpq_init(value);
    landen_ball_get_str(&mid, &rad, x, digits);
    arb_set_str(x, mid, BITS_PER_ROOT_DIGIT * digits);
    arf_get_fmpq(value, arb_midref(x));

    char *const size =
        utf8_format("%s%s", mid + (mid[0] == '-'), strpbrk(mid, ".e") == NULL ? ".0" : "");
    const slong node = expr_decimal(tree, value, size);
    flint_free(size);
    flint_free(mid);
    flint_free(rad);
    fmpq_clear(value);
    return node;
}

slong
closed_name_root(search *s, number x)
{
    const double n = (double) qqbar_degree(x);
    landen_ctx_struct quiet = *s->budget->ctx;
    int is_named = 0;
    slong point = NO_NODE;
    tree_t tree;
    qqbar_t again;
    acb_t ball;

    tree_init(tree);
    qqbar_init(again);
    acb_init(ball);
    quiet.progress = NULL;
    for (slong digits = FIRST_ROOT_DIGITS;
         !is_named && digits <= MAX_ROOT_DIGITS && search_afford(s, 200 + 10 * n * n); digits *= 2)
    {
        qqbar_get_acb(ball, x, landen_digits_to_prec(digits));
        point = round_to_decimal(tree, acb_realref(ball), digits);

        const slong imaginary = round_to_decimal(tree, acb_imagref(ball), digits);
        if (!qqbar_is_real(x))
            point = expr_add(tree, point, expr_mul(tree, imaginary, expr_leaf(tree, NODE_I)));
        is_named = algebraic_nearest_root(again, QQBAR_POLY(x), ball, &quiet) == LANDEN_OK &&
                   qqbar_equal(again, x);
    }

    const slong res = is_named ? expr_algebraic(s->tree, x, tree, point) : NO_NODE;
    tree_clear(tree);
    qqbar_clear(again);
    acb_clear(ball);
    return res;
}
