/* Long integers in decimal, by halving. Each division by a power of 10 is two long products. */
#include "landen/decimal.h"

#include "core/context.h"
#include "core/parallel.h"
#include "ntt/ntt.h"

#define GUARD_BITS 64

/* A level divides by 10^digits, which is 2^digits times power. */
typedef struct
{
    slong digits;
    fmpz_t power;
    fmpz_t inverse; /* about 2^shift/power; or 0, where FLINT's division is faster */
    slong shift;
} power_of_ten;

/* The square of the inverse below has half of the bits that are needed, and Newton's step doubles
   them. */
static void
lift_inverse(power_of_ten *l, const power_of_ten *below)
{
    const slong kept = (slong) fmpz_bits(below->inverse), shift = 2 * below->shift - kept;
    const slong dropped = FLINT_MAX(0, shift - 2 * kept - 8);
    fmpz_t error, one;

    fmpz_init(error);
    fmpz_init(one);
    ntt_mul(l->inverse, below->inverse, below->inverse);
    fmpz_fdiv_q_2exp(l->inverse, l->inverse, (ulong) kept);
    ntt_mul(error, l->inverse, l->power);
    fmpz_neg(error, error);
    fmpz_fdiv_q_2exp(error, error, (ulong) dropped);
    fmpz_setbit(one, (ulong) (shift - dropped));
    fmpz_add(error, error, one);
    ntt_mul(error, error, l->inverse);
    fmpz_fdiv_q_2exp(error, error, (ulong) (2 * shift - l->shift - dropped));
    fmpz_mul_2exp(l->inverse, l->inverse, (ulong) (l->shift - shift));
    fmpz_add(l->inverse, l->inverse, error);
    fmpz_clear(error);
    fmpz_clear(one);
}

static void
level_init(power_of_ten *l, const power_of_ten *below, slong digits)
{
    l->digits = digits;
    fmpz_init_set_ui(l->power, 5);
    fmpz_init(l->inverse);
    if (below == NULL)
        fmpz_pow_ui(l->power, l->power, (ulong) digits);
    else
        ntt_mul(l->power, below->power, below->power);
    l->shift =
        (slong) fmpz_bits(l->power) + (slong) ((double) digits / DIGITS_PER_BIT) + GUARD_BITS;
    if (below != NULL && !fmpz_is_zero(below->inverse))
        lift_inverse(l, below);
    else if (ntt_is_faster((slong) fmpz_size(l->power)))
    {
        fmpz_setbit(l->inverse, (ulong) l->shift);
        fmpz_fdiv_q(l->inverse, l->inverse, l->power);
    }
}

/* The inverse only suggests a quotient. The last division makes it exact, whatever that was. */
static void
divide(fmpz_t high, fmpz_t low, fmpz_t n, const power_of_ten *l)
{
    const slong dropped = (slong) fmpz_bits(l->power) - 8;
    fmpz_t t;

    fmpz_init(t);
    fmpz_fdiv_r_2exp(low, n, (ulong) l->digits);
    fmpz_fdiv_q_2exp(n, n, (ulong) l->digits);
    fmpz_fdiv_q_2exp(high, n, (ulong) dropped);
    ntt_mul(high, high, l->inverse);
    fmpz_fdiv_q_2exp(high, high, (ulong) (l->shift - dropped));
    ntt_mul(t, high, l->power);
    fmpz_sub(n, n, t);
    fmpz_fdiv_qr(t, n, n, l->power);
    fmpz_add(high, high, t);
    fmpz_mul_2exp(n, n, (ulong) l->digits);
    fmpz_add(low, low, n);
    fmpz_clear(t);
}

/* Writes value as exactly width digits, and releases it. */
typedef struct
{
    fmpz_t value;
    char *out;
    slong width;
    const power_of_ten *levels;
    slong level_count;
} digit_run;

static void
write_piece(slong i, void *pieces)
{
    digit_run *const p = (digit_run *) pieces + i;

    if (p->level_count == 0)
    {
        char *const digits = fmpz_get_str(NULL, 10, p->value);
        const size_t length = strlen(digits);

        memset(p->out, '0', (size_t) p->width - length);
        memcpy(p->out + (size_t) p->width - length, digits,
               length); // NOLINT(bugprone-not-null-terminated-result)
        flint_free(digits);
        fmpz_clear(p->value);
        return;
    }

    const power_of_ten *const l = p->levels + p->level_count - 1;
    digit_run halves[2] = {{{0}, p->out, l->digits, p->levels, p->level_count - 1},
                           {{0}, p->out + l->digits, l->digits, p->levels, p->level_count - 1}};
    divide(halves[0].value, halves[1].value, p->value, l);
    fmpz_clear(p->value);
    parallel_for(write_piece, halves, 2, (double) p->width);
}

char *
landen_integer_get_str(const fmpz_t n)
{
    const slong digits = (slong) fmpz_sizeinbase(n, 10);
    power_of_ten levels[FLINT_BITS];
    slong count = 0;

    if (digits / 4 < TUNE_DECIMAL_LEAF_DIGITS)
        return fmpz_get_str(NULL, 10, n);
    while (digits >> count > TUNE_DECIMAL_LEAF_DIGITS)
        count++;

    const slong leaf = (digits >> count) + 1, width = leaf << count;
    char *const text = flint_malloc((size_t) width + 2);
    digit_run whole = {{0}, text + 1, width, levels, count};
    for (slong i = 0; i < count; i++)
        level_init(levels + i, i > 0 ? levels + i - 1 : NULL, leaf << i);
    fmpz_abs(whole.value, n);
    write_piece(0, &whole);
    text[0] = '-';
    text[width + 1] = '\0';

    const size_t zeros = strspn(text + 1, "0");
    memmove(text + (fmpz_sgn(n) < 0), text + 1 + zeros, (size_t) width + 1 - zeros);
    for (slong i = 0; i < count; i++)
    {
        fmpz_clear(levels[i].power);
        fmpz_clear(levels[i].inverse);
    }
    return text;
}
