/* The texts of pieces and their sums. */
#include "closed/spell.h"

#include "landen/decimal.h"

#define TRIAL_PRIMES 3000
#define FIRST_ROOT_DIGITS 6
#define MAX_ROOT_DIGITS 2000

spelling
closed_piece(search *s, const fmpq *q, const char *above, const char *below)
{
    piece *const res = search_alloc(s, sizeof(piece));

    *res = (piece){q, above, below};
    return (spelling){res, q != NULL && above != NULL && below != NULL};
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

        while (like < length && (strcmp(pieces[like].above, next.above) != 0 ||
                                 strcmp(pieces[like].below, next.below) != 0))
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

static const char *
product(search *s, const char *a, const char *b)
{
    return a[0] == '\0' ? b : b[0] == '\0' ? a : CLOSED_FORMAT(s, "%s*%s", a, b);
}

/* The size of n as a factor, which is empty for 1. */
static const char *
factor_text(search *s, const fmpz_t n)
{
    const char *const text = fmpz_is_pm1(n) ? "" : search_own(s, landen_integer_get_str(n));
    return text + (text[0] == '-');
}

static int
is_product(const char *text)
{
    for (slong open = 0; *text != '\0' && (open > 0 || *text != '*'); text++)
        open += (*text == '(') - (*text == ')');
    return *text != '\0';
}

static const char *
piece_text(search *s, piece p, const char *above, const char *below)
{
    const char *const sign = fmpq_sgn(p.q) < 0 ? "-" : "";

    above = product(s, product(s, factor_text(s, fmpq_numref(p.q)), p.above), above);
    below = product(s, product(s, factor_text(s, fmpq_denref(p.q)), p.below), below);
    if (above[0] == '\0')
        above = "1";
    if (below[0] == '\0')
        return CLOSED_FORMAT(s, "%s%s", sign, above);
    return CLOSED_FORMAT(s, is_product(below) ? "%s%s/(%s)" : "%s%s/%s", sign, above, below);
}

/* A positive term goes in front of a negative first one. */
const char *
closed_text_sum(search *s, const char *a, const char *b)
{
    if (a == NULL || b == NULL)
        return NULL;
    if (a[0] == '\0' || b[0] == '\0')
        return a[0] == '\0' ? b : a;
    if (b[0] == '-')
        return CLOSED_FORMAT(s, "%s - %s", a, b + 1);
    return a[0] == '-' ? CLOSED_FORMAT(s, "%s - %s", b, a + 1) : CLOSED_FORMAT(s, "%s + %s", a, b);
}

static const char *
piece_by_piece(search *s, spelling x, const fmpq *divisor, const char *above, const char *below)
{
    const char *text = "";

    for (slong k = 0; k < x.length; k++)
    {
        fmpq *const q = search_new_fmpq(s);

        fmpq_div(q, x.pieces[k].q, divisor);
        if (!fmpq_is_zero(q))
            text = closed_text_sum(
                s, text,
                piece_text(s, (piece){q, x.pieces[k].above, x.pieces[k].below}, above, below));
    }
    return text;
}

piece
closed_as_piece(search *s, spelling x)
{
    fmpq *const content = search_new_fmpq(s);
    int has_positive = 0;

    if (x.length == 1)
        return x.pieces[0];
    for (slong k = 0; k < x.length; k++)
    {
        fmpq_gcd(content, content, x.pieces[k].q);
        has_positive |= fmpq_sgn(x.pieces[k].q) > 0;
    }
    if (fmpq_is_zero(content))
        return (piece){content, "", ""};
    if (!has_positive)
        fmpq_neg(content, content);
    return (piece){content, CLOSED_FORMAT(s, "(%s)", piece_by_piece(s, x, content, "", "")), ""};
}

const char *
closed_text(search *s, spelling x, const char *above, const char *below)
{
    if (x.length == 0 || above == NULL || below == NULL)
        return NULL;

    const char *const apart = piece_by_piece(s, x, &(const fmpq){1, 1}, above, below);
    const char *const together =
        x.length > 1 ? piece_text(s, closed_as_piece(s, x), above, below) : apart;
    return strlen(together) <= strlen(apart) ? together : apart;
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
        return (spelling){NULL, 0};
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
    const char *const base = factor_text(s, fmpq_numref(inside));
    return closed_piece(
        s, outside,
        common == 0 ? ""
        : index == 2 * shared
            ? CLOSED_FORMAT(s, "sqrt(%s)", base)
            : CLOSED_FORMAT(s, "%s^(%ld/%ld)", base, (slong) common / shared, index / shared),
        "");
}

/* A decimal that cannot be taken for a whole number. */
static const char *
decimal_text(search *s, const arb_t x, slong digits)
{
    char *mid, *rad;

    if (arb_contains_zero(x))
        return "0.0";
    landen_ball_get_str(&mid, &rad, x, digits);
    flint_free(rad);
    return CLOSED_FORMAT(s, "%s%s", search_own(s, mid), strpbrk(mid, ".e") == NULL ? ".0" : "");
}

const char *
closed_name_root(search *s, number x)
{
    const double n = (double) qqbar_degree(x);
    const char *const poly = search_own(s, fmpz_poly_get_str_pretty(QQBAR_POLY(x), "x"));
    landen_ctx_struct quiet = *s->ctx;
    landen_status status = LANDEN_INVALID;
    const char *point = NULL;
    qqbar_t again;
    acb_t ball;

    qqbar_init(again);
    acb_init(ball);
    quiet.progress = NULL;
    for (slong digits = FIRST_ROOT_DIGITS; status == LANDEN_INVALID && digits <= MAX_ROOT_DIGITS &&
                                           search_afford(s, 200 + 10 * n * n);
         digits *= 2)
    {
        qqbar_get_acb(ball, x, landen_digits_to_prec(digits));

        const char *const real = decimal_text(s, acb_realref(ball), digits);
        const char *const imaginary = decimal_text(s, acb_imagref(ball), digits);
        point = qqbar_is_real(x)
                    ? real
                    : CLOSED_FORMAT(s, "%s%s%s*I", real, imaginary[0] == '-' ? "" : "+", imaginary);
        arb_set_str(acb_realref(ball), real, 8 * digits + 64);
        arb_set_str(acb_imagref(ball), imaginary, 8 * digits + 64);
        status = algebraic_nearest_root(again, QQBAR_POLY(x), ball, &quiet);
        if (status == LANDEN_OK && !qqbar_equal(again, x))
            status = LANDEN_INVALID;
    }
    qqbar_clear(again);
    acb_clear(ball);
    return status == LANDEN_OK ? CLOSED_FORMAT(s, "root(%s, %s)", poly, point) : NULL;
}
