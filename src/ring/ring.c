/* The ring and the memory of its values. */
#include "ring/ring.h"

#include <flint/mpoly.h>

struct ring_entry
{
    fmpq_mpoly_t value; /* first, so that a value's address is its entry's */
    double bytes;
    int is_pinned, is_kept;
};

typedef struct ring_entry ring_entry;

void
ring_init(ring_t r, slong size, budget_t budget)
{
    *r = (ring_struct){
        .size = size, .free_end = RING_FIRST_FREE, .algebraic_start = size - 1, .budget = budget};
    fmpq_mpoly_ctx_init(r->flint, size, ORD_LEX);
    r->generators = flint_calloc((size_t) size, sizeof(ring_generator));

    fmpq_mpoly_struct *const one = ring_new(r), *const i = ring_new(r), *const square = ring_new(r);
    fmpq_mpoly_one(one, r->flint);
    fmpq_mpoly_gen(i, size - 1, r->flint);
    safe_fmpq_mpoly_mul(square, i, i, r->flint);
    fmpq_mpoly_add_si(square, square, 1, r->flint);
    r->zero = ring_pin(ring_new(r));
    r->one = ring_pin(one);
    r->i = ring_pin(i);
    r->generators[size - 1].relation = ring_pin(square);
}

static void
release(ring_t r, ring_entry *entry)
{
    r->bytes -= entry->bytes;
    fmpq_mpoly_clear(entry->value, r->flint);
    flint_free(entry);
}

void
ring_clear(ring_t r)
{
    for (slong k = 0; k < r->count; k++)
        release(r, r->entries[k]);
    for (slong k = 0; k < r->size; k++)
        landen_constant_clear(r->generators[k].constant);
    flint_free(r->entries);
    flint_free(r->generators);
    fmpq_mpoly_ctx_clear(r->flint);
}

fmpq_mpoly_struct *
ring_new(ring_t r)
{
    if (r->count == r->alloc)
    {
        r->alloc = 2 * r->alloc + 32;
        r->entries = flint_realloc(r->entries, (size_t) r->alloc * sizeof(ring_entry *));
    }

    ring_entry *const entry = r->entries[r->count++] = flint_calloc(1, sizeof(ring_entry));
    fmpq_mpoly_init(entry->value, r->flint);
    return entry->value;
}

double
ring_bytes(const ring_t r, ring_poly a)
{
    const fmpz_mpoly_struct *const terms = a->zpoly;
    double words =
        (double) (terms->length * (1 + mpoly_words_per_exp(terms->bits, r->flint->zctx->minfo)));

    for (slong k = 0; k < terms->length; k++)
        words += COEFF_IS_MPZ(terms->coeffs[k]) ? 4 + (double) fmpz_size(terms->coeffs + k) : 0;
    return 8 * words + (double) fmpq_height_bits(a->content) / 4 + sizeof(ring_entry);
}

ring_poly
ring_finish(ring_t r, fmpq_mpoly_struct *a)
{
    ring_entry *const entry = (ring_entry *) a;

    entry->bytes = ring_bytes(r, a);
    r->bytes += entry->bytes;
    BUDGET_CHECK(r->budget, ctx_check_memory(r->bytes, "exact arithmetic on these coefficients",
                                             r->budget->ctx));
    return ring_is_ok(r) ? a : r->one;
}

slong
ring_mark(const ring_t r)
{
    return r->count;
}

void
ring_keep(ring_t r, slong mark, const ring_poly *kept, slong count)
{
    slong length = mark;

    for (slong k = 0; k < count; k++)
        ((ring_entry *) kept[k])->is_kept = 1;
    for (slong k = mark; k < r->count; k++)
        if (r->entries[k]->is_kept || r->entries[k]->is_pinned)
            r->entries[length++] = r->entries[k];
        else
            release(r, r->entries[k]);
    r->count = length;
    for (slong k = 0; k < count; k++)
        ((ring_entry *) kept[k])->is_kept = 0;
}

ring_poly
ring_keep_one(ring_t r, slong mark, ring_poly kept)
{
    ring_keep(r, mark, &kept, 1);
    return kept;
}

ring_frac
ring_keep_frac(ring_t r, slong mark, ring_frac kept)
{
    ring_keep(r, mark, (const ring_poly[]){kept.num, kept.den}, 2);
    return kept;
}

ring_poly
ring_pin(ring_poly a)
{
    ((ring_entry *) a)->is_pinned = 1;
    return a;
}

int
ring_is_zero(const ring_t r, ring_poly a)
{
    return fmpq_mpoly_is_zero(a, r->flint);
}

int
ring_equal(const ring_t r, ring_poly a, ring_poly b)
{
    return fmpq_mpoly_equal(a, b, r->flint);
}

slong
ring_degree(const ring_t r, ring_poly a, slong generator)
{
    return fmpq_mpoly_degree_si(a, generator, r->flint);
}

slong
ring_valuation(const ring_t r, ring_poly a)
{
    return fmpq_mpoly_get_term_var_exp_si(a, a->zpoly->length - 1, RING_X, r->flint);
}

int
ring_is_real(const ring_t r, ring_poly a)
{
    return ring_degree(r, a, r->size - 1) <= 0;
}

slong
ring_first_generator(const ring_t r, ring_poly a, slong from)
{
    slong degrees[RING_MAX_SIZE];

    fmpq_mpoly_degrees_si(degrees, a, r->flint);
    while (from < r->size && degrees[from] <= 0)
        from++;
    return from;
}

int
ring_has_symbol(const ring_t r, ring_poly a)
{
    slong degrees[RING_MAX_SIZE];

    fmpq_mpoly_degrees_si(degrees, a, r->flint);
    for (slong k = RING_FIRST_FREE; k < r->free_end; k++)
        if (degrees[k] > 0 && constant_has_symbol(r->generators[k].constant))
            return 1;
    return 0;
}
