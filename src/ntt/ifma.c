/* Eight residues at a time, by Montgomery's product on the 52-bit multipliers of AVX-512 IFMA.
   Reduced is below 2p, and loose below 4p. */
#include "ntt/path.h"

#if NTT_HAS_X86
#include <immintrin.h>

#define VEC_LANES 8
#define VEC_RADIX_BITS 52
#define VEC_FUNCTION static __attribute__((target("avx512f,avx512ifma")))
#define VEC_INLINE VEC_FUNCTION inline __attribute__((always_inline))

typedef __m512i vec;
typedef ulong vec_words __attribute__((vector_size(64)));

typedef struct
{
    vec p, twice, inverse;
} vec_field;

typedef struct
{
    vec w, companion;
} vec_twiddle;

#define vec_from_words(x) ((vec) (x))
#define vec_broadcast_word(x) ((vec_words) _mm512_set1_epi64((long long) (x)))
#define vec_load_words(words) ((vec_words) _mm512_loadu_si512(words))
#define vec_add(x, y) _mm512_add_epi64(x, y)
#define vec_enter() 0
#define vec_leave(mode) ((void) (mode))

/* p is 1 modulo 2^32, so p (2 - p) is 1 modulo 2^52. */
VEC_INLINE vec_field
vec_field_make(ulong p)
{
    return (vec_field){(vec) vec_broadcast_word(p), (vec) vec_broadcast_word(2 * p),
                       (vec) vec_broadcast_word(2 - p)};
}

VEC_INLINE vec
vec_sub(vec x, vec y, vec_field f)
{
    return _mm512_sub_epi64(_mm512_add_epi64(x, f.twice), y);
}

VEC_INLINE vec
vec_reduce(vec x, vec_field f)
{
    return _mm512_min_epu64(x, _mm512_sub_epi64(x, f.twice));
}

VEC_INLINE vec_words
vec_to_words(vec x, vec_field f)
{
    return (vec_words) _mm512_min_epu64(x, _mm512_sub_epi64(x, f.p));
}

VEC_INLINE vec_twiddle
vec_prepare(vec w, vec_field f)
{
    return (vec_twiddle){w, _mm512_madd52lo_epu64(_mm512_setzero_si512(), w, f.inverse)};
}

VEC_INLINE vec
vec_mul(vec x, vec_twiddle w, vec_field f)
{
    const vec zero = _mm512_setzero_si512();
    const vec multiple = _mm512_madd52lo_epu64(zero, x, w.companion);

    return _mm512_sub_epi64(_mm512_madd52hi_epu64(f.p, x, w.w),
                            _mm512_madd52hi_epu64(zero, multiple, f.p));
}

VEC_INLINE vec
vec_repeat(const ulong *words, slong count)
{
    if (count == 1)
        return (vec) vec_broadcast_word(*words);
    if (count == 2)
        return _mm512_broadcast_i32x4(_mm_load_si128((const __m128i *) words));
    return count == 4 ? _mm512_broadcast_i64x4(_mm256_load_si256((const __m256i *) words))
                      : _mm512_load_si512(words);
}

VEC_INLINE void
permute(vec *x, vec *y, vec first, vec second)
{
    const vec low = _mm512_permutex2var_epi64(*x, first, *y);

    *y = _mm512_permutex2var_epi64(*x, second, *y);
    *x = low;
}

#define vec_zip(x, y)                                                                              \
    permute(x, y, (vec){0, 8, 1, 9, 2, 10, 3, 11}, (vec){4, 12, 5, 13, 6, 14, 7, 15})
#define vec_unzip(x, y)                                                                            \
    permute(x, y, (vec){0, 2, 4, 6, 8, 10, 12, 14}, (vec){1, 3, 5, 7, 9, 11, 13, 15})

#include "ntt/kernel.h"

static int
is_available(void)
{
    return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512ifma");
}

const ntt_path ntt_ifma = {"ifma", is_available, TUNE_IFMA_LEAST_LIMBS, NTT_KERNEL};
#else
const ntt_path ntt_ifma = {.name = "ifma"};
#endif
