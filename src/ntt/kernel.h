/* The functions of an ntt_path, over the including file's vector layer. */
#include "ntt/transform.h"

/* w_0 = 1, and w_(2^k + j) is w_j times a root of unity of order 2^(k+2). */
VEC_FUNCTION void
fill_table(ulong *table, slong count, ulong root, nmod_t mod)
{
    const vec_field f = vec_field_make(mod.n);
    _Alignas(64) ulong first[VEC_LANES] = {(UWORD(1) << VEC_RADIX_BITS) % mod.n};
    vec *const vectors = (vec *) table;
    ulong roots[32];

    for (int k = 30; k >= 0; k--, root = nmod_mul(root, root, mod))
        roots[k] = root;
    for (slong k = 0; (WORD(1) << k) < count; k++)
    {
        const slong done = WORD(1) << k;
        const vec_twiddle factor = vec_prepare(scaled_constant(roots[k], mod), f);

        for (slong j = 0; j < done && done < VEC_LANES; j++)
            first[done + j] = nmod_mul(first[j], roots[k], mod);
        vectors[0] = vec_from_words(vec_load_words(first));
        for (slong j = 0; j < done / VEC_LANES; j++)
            vectors[done / VEC_LANES + j] =
                vec_from_words(vec_to_words(vec_mul(vectors[j], factor, f), f));
    }
}

VEC_FUNCTION void
fill_twiddles(const ntt_plan *plan)
{
    const unsigned mode = vec_enter();

    fill_table(plan->twiddles, plan->twiddle_count, plan->root, plan->mod);
    fill_table(plan->inverse_twiddles, plan->twiddle_count, n_invmod(plan->root, plan->mod.n),
               plan->mod);
    vec_leave(mode);
}

VEC_FUNCTION void
forward_row(const ntt_plan *plan, slong row, const ulong *limbs, slong length, int is_negative,
            ulong *scratch)
{
    const unsigned mode = vec_enter();
    const transform t = transform_make(plan, 1);
    const vec_field f = t.f;
    const vec_twiddle shift = vec_prepare(scaled_constant(UWORD(1) << 32, plan->mod), f);
    const vec zero = vec_from_words(vec_broadcast_word(0));
    const slong whole = length / VEC_LANES;
    ulong last[VEC_LANES] = {0};
    vec *const a = (vec *) scratch;

    memcpy(last, limbs + whole * VEC_LANES, (size_t) (length % VEC_LANES) * sizeof(ulong));
    const slong given = (length + VEC_LANES - 1) / VEC_LANES;
    for (slong i = 0; i < given; i++)
    {
        const vec_words words = vec_load_words(i < whole ? limbs + i * VEC_LANES : last);

        a[i] = vec_add(vec_from_words(words & 0xFFFFFFFF),
                       vec_mul(vec_from_words(words >> 32), shift, f));
        if (is_negative)
            a[i] = vec_sub(zero, vec_reduce(a[i], f), f);
    }
    forward(a, plan->row_size / VEC_LANES, 0, given, plan->columns / VEC_LANES, &t);
    across_lanes((vec *) (plan->rows + row * plan->stride), a, plan->columns / VEC_LANES, 0, &t);
    vec_leave(mode);
}

/* A strip of columns, with the vectors of each row side by side. */
typedef struct
{
    transform t;
    vec *rows;
    slong stride, width, size; /* in vectors: between rows, of a row, and of a whole transform */
} strip;

VEC_INLINE vec
pointwise(vec x, vec y, vec_field f)
{
    return vec_mul(vec_reduce(x, f), vec_prepare(vec_reduce(y, f), f), f);
}

/* What makes up for the two inverse transforms, and for one pointwise product. */
VEC_INLINE ulong
final_scale(const ntt_plan *plan)
{
    const ulong twos = FLINT_BIT_COUNT((ulong) (plan->column_size * plan->row_size)) - 1;
    const ulong radix = (UWORD(1) << VEC_RADIX_BITS) % plan->mod.n;

    return nmod_mul(nmod_pow_ui(plan->mod.n / 2 + 1, twos, plan->mod), radix, plan->mod);
}

VEC_INLINE void
load_polynomial(vec *a, const strip *s, slong first_row, slong count, slong points)
{
    for (slong k = 0; k < count; k++)
        for (slong i = 0; i < s->width; i++)
            a[k * s->width + i] = s->rows[(first_row + k) * s->stride + i];
    forward(a, s->size, 0, count * s->width, points * s->width, &s->t);
}

VEC_FUNCTION void
solve_product(const ntt_plan *plan, const strip *s, vec *a, vec *b, ulong factor)
{
    const slong *const counts = plan->problem->input_count;
    const slong values = plan->points * s->width;
    const vec_field f = s->t.f;
    const vec_twiddle scale = vec_prepare(scaled_constant(factor, plan->mod), f);

    load_polynomial(a, s, 0, counts[0], plan->points);
    if (counts[1] > 0)
        load_polynomial(b, s, counts[0], counts[1], plan->points);
    for (slong i = 0; i < values; i++)
        a[i] = pointwise(a[i], (counts[1] > 0 ? b : a)[i], f);
    fill_zeros(a, values, s->size);
    inverse(a, s->size, 0, values, &s->t);
    for (slong k = 0; k < plan->points; k++)
        for (slong i = 0; i < s->width; i++)
            s->rows[k * s->stride + i] = vec_mul(a[k * s->width + i], scale, f);
}

/* w^centre times a form. The twiddle w_1 is a square root of -1, so re + i im is one residue. */
VEC_INLINE void
load_form(vec *a, const strip *s, slong first_row, slong degree, slong centre, slong points)
{
    const vec_field f = s->t.f;
    const vec_twiddle unit = twiddle_at(s->t.twiddles, 1, f);
    const vec *const rows = s->rows + first_row * s->stride;

    fill_zeros(a, 0, (centre - degree) * s->width);
    for (slong i = 0; i < s->width; i++)
        a[centre * s->width + i] = rows[i];
    for (slong k = 1; k <= degree; k++)
        for (slong i = 0; i < s->width; i++)
        {
            vec re = rows[(2 * k - 1) * s->stride + i], im = rows[2 * k * s->stride + i];

            butterfly(&re, &im, unit, f);
            a[(centre + k) * s->width + i] = re;
            a[(centre - k) * s->width + i] = im;
        }
    forward(a, s->size, 0, (centre + degree + 1) * s->width, points * s->width, &s->t);
}

/* From the values of w^centre times a form, its parts times 2 factor. */
VEC_INLINE void
store_form(const strip *s, vec *a, slong first_row, slong degree, slong centre, ulong factor,
           const ntt_plan *plan)
{
    const vec_field f = s->t.f;
    const vec_twiddle scale = vec_prepare(scaled_constant(factor, plan->mod), f);
    const vec_twiddle over_i = twiddle_at(s->t.inverse_twiddles, 1, f);
    const slong values = (centre + degree + 1) * s->width;
    vec *const rows = s->rows + first_row * s->stride;

    fill_zeros(a, values, s->size / 2);
    inverse(a, s->size / 2, 0, values, &s->t);
    for (slong k = 0; k <= degree; k++)
        for (slong i = 0; i < s->width; i++)
        {
            const vec up = a[(centre + k) * s->width + i], down = a[(centre - k) * s->width + i];

            rows[2 * k * s->stride + i] =
                vec_mul(vec_mul(vec_sub(up, down, f), over_i, f), scale, f);
            rows[FLINT_MAX(0, 2 * k - 1) * s->stride + i] = vec_mul(vec_add(up, down), scale, f);
        }
}

/* The values at w and -w lie side by side, and three products give D' and 2N' at w^2. */
VEC_FUNCTION void
solve_graeffe(const ntt_plan *plan, const strip *s, vec *d, vec *n, ulong scale)
{
    const ntt_problem *const problem = plan->problem;
    const slong den_degree = problem->input_count[0] / 2, num_degree = problem->input_count[1] / 2;
    const slong num_centre = num_degree + (num_degree + den_degree) % 2;
    const slong width = s->width;
    const vec_field f = s->t.f;

    load_form(d, s, 0, den_degree, den_degree, plan->points);
    load_form(n, s, problem->input_count[0], num_degree, num_centre, plan->points);
    for (slong j = 0; j < plan->points / 2 * width; j += width)
        for (slong i = j; i < j + width; i++)
        {
            const vec plus = d[i + j], minus = d[i + j + width];

            n[i] = vec_reduce(
                vec_add(pointwise(n[i + j], minus, f), pointwise(n[i + j + width], plus, f)), f);
            d[i] = pointwise(plus, minus, f);
        }

    /* D was shifted by w^degree, which changes sign with w if the degree is odd. */
    const ulong factor = den_degree % 2 == 1 ? nmod_neg(scale, plan->mod) : scale;
    store_form(s, d, 0, den_degree, den_degree, factor, plan);
    store_form(s, n, problem->output_count[0], problem->output_count[1] / 2,
               (num_centre + den_degree) / 2, nmod_mul(factor, plan->mod.n / 2 + 1, plan->mod),
               plan);
}

VEC_FUNCTION void
solve_strips(const ntt_plan *plan, slong first, slong end, ulong *scratch)
{
    const unsigned mode = vec_enter();
    const slong width = plan->strip / VEC_LANES;
    strip s = {transform_make(plan, width), NULL, plan->stride / VEC_LANES, width,
               plan->column_size * width};
    const ulong scale = final_scale(plan);

    for (slong i = first; i < end; i++)
    {
        s.rows = (vec *) (plan->rows + i * plan->strip);
        if (plan->problem->kind == NTT_PRODUCT)
            solve_product(plan, &s, (vec *) scratch, (vec *) scratch + s.size, scale);
        else
            solve_graeffe(plan, &s, (vec *) scratch, (vec *) scratch + s.size, scale);
    }
    vec_leave(mode);
}

/* Garner's rule. inverses has those of the earlier primes, which are smaller than this one. */
VEC_FUNCTION void
inverse_row(const ntt_plan *plan, ulong *const *digits, const ulong *inverses, slong index,
            slong row, slong first, ulong *scratch)
{
    const unsigned mode = vec_enter();
    const transform t = transform_make(plan, 1);
    const vec_field f = t.f;
    const slong count = plan->columns / VEC_LANES, size = plan->row_size / VEC_LANES;
    vec *const a = (vec *) scratch;
    vec_twiddle factors[NTT_MAX_PRIMES];

    across_lanes(a, (const vec *) (plan->rows + row * plan->stride), count, 1, &t);
    fill_zeros(a, count, size);
    inverse(a, size, 0, count, &t);
    for (slong j = 0; j < index; j++)
        factors[j] = vec_prepare(scaled_constant(inverses[j], plan->mod), f);
    for (slong at = 0; at < plan->columns - first; at += VEC_LANES)
    {
        vec x = a[(first + at) / VEC_LANES];

        for (slong j = 0; j < index; j++)
            x = vec_mul(vec_sub(x, vec_from_words(vec_load_words(digits[j] + at)), f), factors[j],
                        f);
        const vec_words words = vec_to_words(x, f);
        memcpy(digits[index] + at, &words, sizeof(words));
    }
    vec_leave(mode);
}

#define NTT_KERNEL fill_twiddles, forward_row, solve_strips, inverse_row
