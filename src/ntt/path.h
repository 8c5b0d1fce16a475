/* What the driver asks of each instruction set. kernel.h implements it once for all of them. */
#ifndef NTT_PATH_H
#define NTT_PATH_H

#include "ntt/ntt.h"

#define NTT_MAX_PRIMES 4

/* The work modulo one prime. Residues take a word each, in a form that is the path's own. All
   arrays are aligned to 64 bytes. */
typedef struct
{
    const ntt_problem *problem;
    nmod_t mod;
    ulong root; /* of unity, of order 2^32 */

    slong columns;     /* the values that are computed of each row; strip divides it */
    slong row_size;    /* the power of 2 above that */
    slong points;      /* the values that are computed of each column */
    slong column_size; /* the power of 2 above that */
    slong strip;       /* columns that are solved at once: 16 or 32 */

    slong twiddle_count;
    ulong *twiddles, *inverse_twiddles;
    ulong *rows; /* stride words apart */
    slong stride;
} ntt_plan;

typedef struct
{
    const char *name;
    int (*is_available)(void);
    slong least_limbs; /* of the shorter factor, from which a product of integers beats FLINT's */

    void (*fill_twiddles)(const ntt_plan *plan);

    /* The scratch holds row_size words, and two strips of column_size for solve_strips. */
    void (*forward_row)(const ntt_plan *plan, slong row, const ulong *limbs, slong length,
                        int is_negative, ulong *scratch);
    void (*solve_strips)(const ntt_plan *plan, slong first, slong end, ulong *scratch);

    /* Sets digits[index] to the next mixed-radix digit of each column from first on, given those
       for the earlier primes. Each is an integer below its prime; first is a multiple of 16. */
    void (*inverse_row)(const ntt_plan *plan, ulong *const *digits, const ulong *inverses,
                        slong index, slong row, slong first, ulong *scratch);
} ntt_path;

extern const ntt_path ntt_portable, ntt_avx2, ntt_ifma;

#if defined(__x86_64__) && defined(__GNUC__)
#define NTT_HAS_X86 1
#else
#define NTT_HAS_X86 0
#endif

const ntt_path *ntt_choose_path(void);

#endif
