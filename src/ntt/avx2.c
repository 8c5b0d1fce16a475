/* Four residues at a time, as whole numbers in doubles. A fused multiply-add gives the rounding
   error of a product, so nothing is lost. Reduced is at most p in size, and loose at most 2p. */
#include "ntt/path.h"

#if NTT_HAS_X86
#include <immintrin.h>

#define VEC_LANES 4
#define VEC_RADIX_BITS 0
#define VEC_FUNCTION static __attribute__((target("avx2,fma")))
#define VEC_INLINE VEC_FUNCTION inline __attribute__((always_inline))

/* Adding these leaves a whole number: in the low bits, or of either sign. */
#define WORD_SHIFT _mm256_set1_pd(0x1p52)
#define ROUNDING_SHIFT _mm256_set1_pd(0x3p51)
/* Round to nearest, with every exception masked. */
#define DEFAULT_MODE 0x1F80

typedef __m256d vec;
typedef ulong vec_words __attribute__((vector_size(32)));

typedef struct
{
    vec p, inverse;
} vec_field;

typedef struct
{
    vec w, quotient;
} vec_twiddle;

#define vec_broadcast_word(x) ((vec_words) _mm256_set1_epi64x((long long) (x)))
#define vec_load_words(words) ((vec_words) _mm256_loadu_si256((const __m256i *) (words)))
#define vec_add(x, y) _mm256_add_pd(x, y)
#define vec_sub(x, y, f) _mm256_sub_pd(x, y)
#define vec_leave(mode) _mm_setcsr(mode)

/* The caller's program may have chosen another rounding. */
VEC_INLINE unsigned
vec_enter(void)
{
    const unsigned mode = _mm_getcsr();

    _mm_setcsr(DEFAULT_MODE);
    return mode;
}

VEC_INLINE vec_field
vec_field_make(ulong p)
{
    return (vec_field){_mm256_set1_pd((double) p), _mm256_set1_pd(1 / (double) p)};
}

VEC_INLINE vec
vec_from_words(vec_words x)
{
    return _mm256_sub_pd(_mm256_or_pd((vec) x, WORD_SHIFT), WORD_SHIFT);
}

/* The whole number nearest to x y, which is below 2^51 in size. */
VEC_INLINE vec
nearest(vec x, vec y)
{
    return _mm256_sub_pd(_mm256_fmadd_pd(x, y, ROUNDING_SHIFT), ROUNDING_SHIFT);
}

VEC_INLINE vec
vec_reduce(vec x, vec_field f)
{
    return _mm256_fnmadd_pd(nearest(x, f.inverse), f.p, x);
}

VEC_INLINE vec_words
vec_to_words(vec x, vec_field f)
{
    x = vec_reduce(x, f);
    x = _mm256_add_pd(x, _mm256_and_pd(_mm256_cmp_pd(x, _mm256_setzero_pd(), _CMP_LT_OQ), f.p));
    return (vec_words) _mm256_xor_pd(_mm256_add_pd(x, WORD_SHIFT), WORD_SHIFT);
}

VEC_INLINE vec_twiddle
vec_prepare(vec w, vec_field f)
{
    return (vec_twiddle){w, _mm256_mul_pd(w, f.inverse)};
}

VEC_INLINE vec
vec_mul(vec x, vec_twiddle w, vec_field f)
{
    const vec high = _mm256_mul_pd(x, w.w), low = _mm256_fmsub_pd(x, w.w, high);
    return _mm256_add_pd(_mm256_fnmadd_pd(nearest(x, w.quotient), f.p, high), low);
}

VEC_INLINE vec
vec_repeat(const ulong *words, slong count)
{
    if (count == 1)
        return (vec) _mm256_broadcastq_epi64(_mm_loadl_epi64((const __m128i *) words));
    return count == 2 ? (vec) _mm256_broadcastsi128_si256(_mm_load_si128((const __m128i *) words))
                      : (vec) vec_load_words(words);
}

VEC_INLINE void
vec_zip(vec *x, vec *y)
{
    const vec even = _mm256_unpacklo_pd(*x, *y), odd = _mm256_unpackhi_pd(*x, *y);

    *x = _mm256_permute2f128_pd(even, odd, 0x20);
    *y = _mm256_permute2f128_pd(even, odd, 0x31);
}

VEC_INLINE void
vec_unzip(vec *x, vec *y)
{
    const vec even = _mm256_permute2f128_pd(*x, *y, 0x20),
              odd = _mm256_permute2f128_pd(*x, *y, 0x31);

    *x = _mm256_unpacklo_pd(even, odd);
    *y = _mm256_unpackhi_pd(even, odd);
}

#include "ntt/kernel.h"

static int
is_available(void)
{
    return __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
}

const ntt_path ntt_avx2 = {"avx2", is_available, TUNE_AVX2_LEAST_LIMBS, NTT_KERNEL};
#else
const ntt_path ntt_avx2 = {.name = "avx2"};
#endif
