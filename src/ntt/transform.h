/* Truncated transforms, written once over a thin layer of vector operations.

   The including file defines that layer. A vec holds VEC_LANES residues modulo a prime p < 2^50. A
   residue is "reduced" or "loose", in ranges that are the layer's own (Lemma 23):

       vec_add, vec_sub    two reduced ones give a loose one
       vec_reduce          loose gives reduced
       vec_mul(x, w)       the reduced x w / 2^VEC_RADIX_BITS, for a w from vec_prepare. Either x is
                           loose and w canonical, or both are reduced.
       vec_from_words, vec_to_words    between integers below p and canonical residues; the second
                           takes any reduced one
       vec_zip, vec_unzip  interleave two vectors' lanes, and undo that
       vec_repeat          loads a few residues, repeated to fill the lanes

   Node j of the transform holds a polynomial modulo x^n - w_j^2. Its children 2j and 2j + 1 hold
   the remainders modulo x^(n/2) - w_j and x^(n/2) + w_j. Lengths count vectors, and the splitting
   stops at pieces of leaf vectors. */
#include "ntt/path.h"

/* Up to this many vectors, a transform stays in the first cache, and goes level by level. */
#define CACHED_VECTORS (2048 / VEC_LANES)

typedef struct
{
    vec_field f;
    vec_twiddle half;
    const ulong *twiddles, *inverse_twiddles;
    slong leaf;
} transform;

/* c < p, in the form in which vec_mul multiplies by just c. */
VEC_INLINE vec
scaled_constant(ulong c, nmod_t mod)
{
    const ulong radix = (UWORD(1) << VEC_RADIX_BITS) % mod.n;
    return vec_from_words(vec_broadcast_word(nmod_mul(c, radix, mod)));
}

VEC_INLINE transform
transform_make(const ntt_plan *plan, slong leaf)
{
    const vec_field f = vec_field_make(plan->mod.n);
    return (transform){f, vec_prepare(scaled_constant(plan->mod.n / 2 + 1, plan->mod), f),
                       plan->twiddles, plan->inverse_twiddles, leaf};
}

VEC_INLINE vec_twiddle
twiddle_at(const ulong *table, slong node, vec_field f)
{
    return vec_prepare(vec_repeat(table + node, 1), f);
}

/* Loose to loose. */
VEC_INLINE void
butterfly(vec *x, vec *y, vec_twiddle w, vec_field f)
{
    const vec low = vec_reduce(*x, f), high = vec_mul(*y, w, f);

    *x = vec_add(low, high);
    *y = vec_sub(low, high, f);
}

/* Reduced to reduced. It undoes the above, times 2. */
VEC_INLINE void
butterfly_back(vec *x, vec *y, vec_twiddle w, vec_field f)
{
    const vec sum = vec_add(*x, *y), difference = vec_sub(*x, *y, f);

    *x = vec_reduce(sum, f);
    *y = vec_mul(difference, w, f);
}

/* One level of count nodes from node on, or its inverse. Each node has size vectors. */
VEC_INLINE void
one_level(vec *a, slong size, slong node, slong count, int is_back, const transform *t)
{
    const vec_field f = t->f;

    for (slong j = node; j < node + count; j++, a += size)
    {
        const vec_twiddle w = twiddle_at(is_back ? t->inverse_twiddles : t->twiddles, j, f);
        for (slong i = 0; i < size / 2; i++)
            if (is_back)
                butterfly_back(a + i, a + i + size / 2, w, f);
            else
                butterfly(a + i, a + i + size / 2, w, f);
    }
}

VEC_INLINE void
two_levels(vec *a, slong size, slong node, slong count, int is_back, const transform *t)
{
    const ulong *const table = is_back ? t->inverse_twiddles : t->twiddles;
    const vec_field f = t->f;
    const slong quarter = size / 4;

    for (slong j = node; j < node + count; j++, a += size)
    {
        const vec_twiddle top = twiddle_at(table, j, f);
        const vec_twiddle left = twiddle_at(table, 2 * j, f);
        const vec_twiddle right = twiddle_at(table, 2 * j + 1, f);

        for (vec *x = a; x < a + quarter; x++)
        {
            vec x0 = x[0], x1 = x[quarter], x2 = x[2 * quarter], x3 = x[3 * quarter];

            if (is_back)
            {
                butterfly_back(&x0, &x1, left, f);
                butterfly_back(&x2, &x3, right, f);
                butterfly_back(&x0, &x2, top, f);
                butterfly_back(&x1, &x3, top, f);
            }
            else
            {
                butterfly(&x0, &x2, top, f);
                butterfly(&x1, &x3, top, f);
                butterfly(&x0, &x1, left, f);
                butterfly(&x2, &x3, right, f);
            }
            x[0] = x0;
            x[quarter] = x1;
            x[2 * quarter] = x2;
            x[3 * quarter] = x3;
        }
    }
}

VEC_FUNCTION void
forward_full(vec *a, slong length, slong node, const transform *t)
{
    slong size = length, count = 1;

    if (length > CACHED_VECTORS)
    {
        two_levels(a, length, node, 1, 0, t);
        for (slong i = 0; i < 4; i++)
            forward_full(a + i * (length / 4), length / 4, 4 * node + i, t);
        return;
    }
    for (; size >= 4 * t->leaf; size /= 4, count *= 4)
        two_levels(a, size, node * count, count, 0, t);
    if (size > t->leaf)
        one_level(a, size, node * count, count, 0, t);
}

VEC_FUNCTION void
inverse_full(vec *a, slong length, slong node, const transform *t)
{
    slong size = t->leaf, count = length / t->leaf;

    if (length > CACHED_VECTORS)
    {
        for (slong i = 0; i < 4; i++)
            inverse_full(a + i * (length / 4), length / 4, 4 * node + i, t);
        two_levels(a, length, node, 1, 1, t);
        return;
    }
    for (; count >= 4; size *= 4, count /= 4)
        two_levels(a, 4 * size, node * (count / 4), count / 4, 1, t);
    if (count > 1)
        one_level(a, length, node, 1, 1, t);
}

VEC_INLINE void
fill_zeros(vec *a, slong first, slong end)
{
    for (slong i = first; i < end; i++)
        a[i] = vec_from_words(vec_broadcast_word(0));
}

/* The first wanted values, from the first given coefficients; the others count as 0. */
VEC_FUNCTION void
forward(vec *a, slong length, slong node, slong given, slong wanted, const transform *t)
{
    const slong half = length / 2;
    const int is_split = given > half || length == t->leaf;

    if (is_split)
        fill_zeros(a, given, length);
    if (is_split && wanted == length)
    {
        forward_full(a, length, node, t);
        return;
    }
    if (is_split)
        one_level(a, length, node, 1, 0, t);
    else if (wanted > half)
        memcpy(a + half, a, (size_t) given * sizeof(vec));
    forward(a, half, 2 * node, FLINT_MIN(given, half), FLINT_MIN(wanted, half), t);
    if (wanted > half)
        forward(a + half, half, 2 * node + 1, FLINT_MIN(given, half), wanted - half, t);
}

/* Van der Hoeven's inverse. The first known entries are values, and the rest are coefficients. It
   turns the first into coefficients too. All coefficients are multiplied by length/leaf. */
VEC_FUNCTION void
inverse(vec *a, slong length, slong node, slong known, const transform *t)
{
    const slong half = length / 2;
    const vec_field f = t->f;
    vec *const high = a + half;

    if (known == length)
    {
        inverse_full(a, length, node, t);
        return;
    }

    const vec_twiddle w = twiddle_at(t->twiddles, node, f);
    if (known <= half)
    {
        for (slong i = known; i < half; i++)
            a[i] = vec_mul(vec_add(a[i], vec_mul(high[i], w, f)), t->half, f);
        inverse(a, half, 2 * node, known, t);
        for (slong i = 0; i < known; i++)
            a[i] = vec_reduce(
                vec_sub(vec_reduce(vec_add(a[i], a[i]), f), vec_mul(high[i], w, f), f), f);
        return;
    }
    inverse_full(a, half, 2 * node, t);
    for (slong i = known - half; i < half; i++)
    {
        high[i] = vec_reduce(vec_sub(a[i], vec_mul(high[i], w, f), f), f);
        a[i] = vec_reduce(vec_add(a[i], high[i]), f);
    }
    inverse(high, half, 2 * node + 1, known - half, t);

    const vec_twiddle back = twiddle_at(t->inverse_twiddles, node, f);
    for (slong i = 0; i < known - half; i++)
        butterfly_back(a + i, high + i, back, f);
}

/* The levels inside each vector, two vectors at a time. Interleaving their lanes puts the halves of
   every node side by side, in the order of the twiddles. */
VEC_INLINE void
across_lanes(vec *res, const vec *a, slong count, int is_back, const transform *t)
{
    const vec_field f = t->f;

    for (slong i = 0; i < count; i += 2)
    {
        vec x = a[i], y = a[i + 1];

#pragma GCC unroll 3
        for (slong level = 1; level < VEC_LANES; level *= 2)
        {
            const slong nodes = is_back ? VEC_LANES / level : 2 * level;
            const ulong *const table = is_back ? t->inverse_twiddles : t->twiddles;
            const vec_twiddle w = vec_prepare(vec_repeat(table + i / 2 * nodes, nodes), f);

            if (is_back)
            {
                butterfly_back(&x, &y, w, f);
                vec_unzip(&x, &y);
            }
            else
            {
                vec_zip(&x, &y);
                butterfly(&x, &y, w, f);
            }
        }
        res[i] = x;
        res[i + 1] = y;
    }
}
