/* One residue at a time, by Montgomery's product. Reduced is below 2p, and loose below 4p. */
#include "ntt/path.h"

#define VEC_LANES 1
#define VEC_RADIX_BITS 52
#define VEC_INLINE static inline __attribute__((always_inline))
#define VEC_FUNCTION static

typedef ulong vec;
typedef ulong vec_words;

typedef struct
{
    ulong p, inverse; /* of p, modulo 2^64 */
} vec_field;

/* Both are shifted, so that a product's high word is its quotient by 2^52. */
typedef struct
{
    ulong w, companion;
} vec_twiddle;

#define vec_from_words(x) (x)
#define vec_broadcast_word(x) (x)
#define vec_load_words(words) (*(words))
#define vec_repeat(words, count) (*(words))
#define vec_add(x, y) ((x) + (y))
#define vec_zip(x, y) ((void) 0)
#define vec_unzip(x, y) ((void) 0)
#define vec_enter() 0
#define vec_leave(mode) ((void) (mode))

/* p is 1 modulo 2^32, so p (2 - p) is 1 modulo 2^64. */
VEC_INLINE vec_field
vec_field_make(ulong p)
{
    return (vec_field){p, 2 - p};
}

VEC_INLINE vec
vec_sub(vec x, vec y, vec_field f)
{
    return x - y + 2 * f.p;
}

VEC_INLINE vec
vec_reduce(vec x, vec_field f)
{
    return FLINT_MIN(x, x - 2 * f.p);
}

VEC_INLINE vec_words
vec_to_words(vec x, vec_field f)
{
    return FLINT_MIN(x, x - f.p);
}

VEC_INLINE vec_twiddle
vec_prepare(vec w, vec_field f)
{
    return (vec_twiddle){w << 12, (w << 12) * f.inverse};
}

VEC_INLINE vec
vec_mul(vec x, vec_twiddle w, vec_field f)
{
    ulong high, excess, low;

    umul_ppmm(high, low, x, w.w);
    umul_ppmm(excess, low, x * w.companion, f.p);
    (void) low;
    return high - excess + f.p;
}

#include "ntt/kernel.h"

static int
is_available(void)
{
    return 1;
}

const ntt_path ntt_portable = {"portable", is_available, WORD_MAX, NTT_KERNEL};
