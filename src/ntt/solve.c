/* The driver: it sizes the transforms, runs them prime by prime on the threads, and rebuilds the
   integers. */
#define _DEFAULT_SOURCE /* for madvise */

#include <sys/mman.h>

#include "core/parallel.h"
#include "ntt/path.h"

/* Each prime is a multiple of 2^32 plus 1, with a root of unity of that order. They ascend. */
static const ulong PRIMES[NTT_MAX_PRIMES][2] = {{262081 * (UWORD(1) << 32) + 1, 471535527357524},
                                                {262123 * (UWORD(1) << 32) + 1, 981578757977294},
                                                {262125 * (UWORD(1) << 32) + 1, 147641925747491},
                                                {262131 * (UWORD(1) << 32) + 1, 786008014450235}};

/* Three primes hold a sum of this many products of limbs, and four hold any (Lemma 22). */
#define MAX_TERMS_OF_THREE 2090000
/* Columns this many limbs under a cut change the result by less than a unit (Lemma 22). */
#define GUARD_LIMBS 3
#define HUGE_PAGE (UWORD(1) << 21)

typedef struct
{
    ntt_plan plan;
    const ntt_path *path;
    slong index, prime_count;
    ulong inverses[NTT_MAX_PRIMES]; /* of the earlier primes, modulo the present one */
    slong first[2];                 /* the lowest column that each result needs */
    slong kept;                     /* the most columns that a result needs */
    ulong *digits;                  /* of every result, for all primes but the last */
    ulong *scratch;
    slong scratch_size, workers;
} solver;

const ntt_path *
ntt_choose_path(void)
{
    static const ntt_path *const paths[] = {&ntt_ifma, &ntt_avx2, &ntt_portable};
    const char *const widest = getenv("LANDEN_VECTOR");
    int first = 0;

    for (int i = 0; i < 3 && widest != NULL; i++)
        first = strcmp(widest, paths[i]->name) == 0 ? i : first;
    while (first < 2 && (paths[first]->is_available == NULL || !paths[first]->is_available()))
        first++;
    return paths[first];
}

const char *
ntt_path_name(void)
{
    return ntt_choose_path()->name;
}

static slong
longest(const fmpz *const *rows, slong count)
{
    slong limbs = 1;

    for (slong i = 0; i < count; i++)
        limbs = FLINT_MAX(limbs, (slong) fmpz_size(rows[i]));
    return limbs;
}

static slong
power_above(slong n)
{
    return WORD(1) << FLINT_BIT_COUNT((ulong) n - 1);
}

static void
make_plan(solver *s, const ntt_problem *problem)
{
    const slong *const counts = problem->input_count;
    const int is_step = problem->kind == NTT_GRAEFFE;
    const slong first = longest(problem->inputs, counts[0]);
    const slong second = counts[1] > 0 ? longest(problem->inputs + counts[0], counts[1]) : first;
    const slong limbs = first + (is_step ? FLINT_MAX(first, second) : second) - 1;
    const slong terms =
        is_step ? 2 * counts[0] * first
                : FLINT_MIN(counts[0], counts[counts[1] > 0]) * FLINT_MIN(first, second);
    ntt_plan *const plan = &s->plan;

    plan->problem = problem;
    plan->points =
        is_step ? 2 * FLINT_MAX(counts[0], problem->output_count[1] + 1) : problem->output_count[0];
    plan->column_size = power_above(plan->points);
    plan->strip = limbs > 256 && plan->column_size <= TUNE_WIDE_STRIP_POINTS ? 32 : 16;
    plan->columns = (limbs + plan->strip - 1) / plan->strip * plan->strip;
    plan->row_size = power_above(plan->columns);
    plan->twiddle_count = FLINT_MAX(plan->row_size, plan->column_size) / 2;
    /* An odd number of cache lines keeps the rows of a strip from evicting each other. */
    plan->stride = plan->columns + 8;
    s->prime_count = terms <= MAX_TERMS_OF_THREE ? 3 : 4;
    s->kept = 0;
    for (int i = 0; i < 2; i++)
    {
        s->first[i] =
            FLINT_MAX(0, FLINT_MIN(plan->columns - 1, problem->cut[i] / FLINT_BITS - GUARD_LIMBS)) /
            16 * 16;
        if (problem->output_count[i] > 0)
            s->kept = FLINT_MAX(s->kept, plan->columns - s->first[i]);
    }
}

/* Worker number i takes this share of count tasks. */
static slong
share_start(const solver *s, slong i, slong count)
{
    return i * count / s->workers;
}

static void
forward_rows(slong worker, void *data)
{
    const solver *const s = data;
    const ntt_problem *const problem = s->plan.problem;

    for (slong row = worker; row < problem->input_count[0] + problem->input_count[1];
         row += s->workers)
    {
        const fmpz x = *problem->inputs[row];
        const ulong small = (ulong) FLINT_ABS(x);

        if (x == 0)
            memset(s->plan.rows + row * s->plan.stride, 0,
                   (size_t) s->plan.columns * sizeof(ulong));
        else
            s->path->forward_row(&s->plan, row, COEFF_IS_MPZ(x) ? COEFF_TO_PTR(x)->_mp_d : &small,
                                 (slong) fmpz_size(&x), fmpz_sgn(&x) < 0,
                                 s->scratch + worker * s->scratch_size);
    }
}

static void
solve_columns(slong worker, void *data)
{
    const solver *const s = data;
    const slong strips = s->plan.columns / s->plan.strip;

    s->path->solve_strips(&s->plan, share_start(s, worker, strips),
                          share_start(s, worker + 1, strips),
                          s->scratch + worker * s->scratch_size);
}

/* Column j is d_0 + p_0 (d_1 + p_1 (d_2 + ...)), where the last digit has a sign. Each row of
   digits reads as one long number, so Horner's rule takes all the columns at once, in two's
   complement. */
static void
rebuild(fmpz_t res, ulong *const *digits, slong count, const solver *s, slong shift)
{
    const slong top = s->prime_count - 1, length = count + s->prime_count;
    const ulong prime = PRIMES[NTT_MAX_PRIMES - 1][0];
    ulong *const sum = digits[top];
    slong carry = 0;

    for (slong j = 0; j < length; j++)
    {
        if (j < count)
            carry += (slong) (sum[j] - (sum[j] > prime / 2 ? prime : 0));
        sum[j] = (ulong) carry;
        carry = -(carry < 0);
    }
    for (slong i = top - 1; i >= 0; i--)
    {
        mpn_mul_1(sum, sum, length, PRIMES[NTT_MAX_PRIMES - s->prime_count + i][0]);
        mpn_add(sum, sum, length, digits[i], count);
    }
    fmpz_set_signed_ui_array(res, sum, length);
    fmpz_tdiv_q_2exp(res, res, (ulong) shift);
}

static void
inverse_rows(slong worker, void *data)
{
    const solver *const s = data;
    const ntt_problem *const problem = s->plan.problem;
    const slong top = s->prime_count - 1;

    for (slong row = worker; row < problem->output_count[0] + problem->output_count[1];
         row += s->workers)
    {
        const int which = row >= problem->output_count[0];
        ulong *digits[NTT_MAX_PRIMES];

        for (slong i = 0; i < top; i++)
            digits[i] = s->digits + (row * top + i) * s->kept;
        digits[top] = s->plan.rows + row * s->plan.stride;
        s->path->inverse_row(&s->plan, digits, s->inverses, s->index, row, s->first[which],
                             s->scratch + worker * s->scratch_size);
        if (s->index == top)
            rebuild(problem->outputs[row], digits, s->plan.columns - s->first[which], s,
                    problem->cut[which] - s->first[which] * FLINT_BITS);
    }
}

/* Touching fresh pages takes as long as the transforms, unless they are huge ones. */
static ulong *
allocate_aligned(void **block, size_t words)
{
    const size_t bytes = words * sizeof(ulong);
    const size_t alignment = bytes >= HUGE_PAGE ? HUGE_PAGE : 64;
    char *const start = *block = flint_malloc(bytes + 2 * alignment);
    char *const aligned = start + (alignment - (size_t) start % alignment);

#ifdef MADV_HUGEPAGE
    if (alignment == HUGE_PAGE)
        madvise(aligned, (bytes + HUGE_PAGE / 2) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
#endif
    return (ulong *) aligned;
}

void
ntt_solve(const ntt_problem *problem)
{
    const slong outputs = problem->output_count[0] + problem->output_count[1];
    const slong rows = FLINT_MAX(problem->input_count[0] + problem->input_count[1], outputs);
    solver s = {.path = ntt_choose_path()};
    ntt_plan *const plan = &s.plan;
    void *block;

    make_plan(&s, problem);
    const double bits = (double) rows * (double) plan->columns * FLINT_BITS;
    s.workers = bits < TUNE_NTT_PARALLEL_BITS ? 1 : parallel_width(rows);
    s.scratch_size = FLINT_MAX(plan->row_size, 2 * plan->column_size * plan->strip);
    plan->twiddles = allocate_aligned(
        &block, (size_t) (2 * plan->twiddle_count + s.workers * s.scratch_size +
                          rows * plan->stride + outputs * (s.prime_count - 1) * s.kept));
    plan->inverse_twiddles = plan->twiddles + plan->twiddle_count;
    s.scratch = plan->inverse_twiddles + plan->twiddle_count;
    plan->rows = s.scratch + s.workers * s.scratch_size;
    s.digits = plan->rows + rows * plan->stride;

    const ulong(*const primes)[2] = PRIMES + NTT_MAX_PRIMES - s.prime_count;
    for (s.index = 0; s.index < s.prime_count; s.index++)
    {
        nmod_init(&plan->mod, primes[s.index][0]);
        plan->root = primes[s.index][1];
        for (slong j = 0; j < s.index; j++)
            s.inverses[j] = n_invmod(primes[j][0], plan->mod.n);
        s.path->fill_twiddles(plan);
        parallel_for(forward_rows, &s, s.workers, bits);
        parallel_for(solve_columns, &s, s.workers, bits);
        parallel_for(inverse_rows, &s, s.workers, bits);
    }
    flint_free(block);
}
