/* The search's memory and its budget. */
#include "number/search.h"

/* A unit of work is taken to need at most this much memory. */
#define BYTES_PER_WORK 64
#define MAX_ORDER 4096

struct search_block
{
    struct search_block *next;
    void (*release)(void *);
    void *data;
};

static void *
hold(search *s, void *data, void (*release)(void *))
{
    struct search_block *const block = flint_malloc(sizeof(struct search_block));

    *block = (struct search_block){s->blocks, release, data};
    s->blocks = block;
    s->budget->spent += 1;
    return data;
}

void
search_init(search *s, budget_t budget)
{
    *s = (search){.budget = budget, .order = 1};
    ((atom *) search_append(s, &s->atoms, sizeof(atom)))->kind = ATOM_PI;
    tree_init(s->tree);
    expr_si(s->tree, 1);
    search_allow(s, 1);
}

void
search_clear(search *s)
{
    for (int k = 0; k < s->atoms.length; k++)
        landen_constant_clear(search_get_atom(s, k)->constant);
    tree_clear(s->tree);
    while (s->blocks != NULL)
    {
        struct search_block *const block = s->blocks;

        s->blocks = block->next;
        block->release(block->data);
        flint_free(block);
    }
}

void
search_allow(search *s, double share)
{
    budget_struct *const b = s->budget;

    budget_start_stage(b, share);
    b->limit = fmin(b->limit, b->spent + share * b->ctx->max_memory / BYTES_PER_WORK);
}

int
search_afford(search *s, double work)
{
    /* A node has about the bytes of one unit. */
    s->budget->spent += (double) (s->tree->length - s->paid_nodes);
    s->paid_nodes = s->tree->length;
    return budget_afford(s->budget, work);
}

void
search_note_order(search *s, slong denominator)
{
    const ulong order = s->order / n_gcd(s->order, (ulong) denominator) * (ulong) denominator;
    s->order = order <= MAX_ORDER ? order : s->order;
}

void *
search_alloc(search *s, size_t size)
{
    s->budget->spent += (double) size / BYTES_PER_WORK;
    return hold(s, flint_calloc(1, size + 1), flint_free);
}

void *
search_append(search *s, search_list *list, size_t item_size)
{
    if (list->length == list->alloc)
    {
        list->alloc = 2 * list->alloc + 4;

        void *const items = search_alloc(s, (size_t) list->alloc * item_size);
        if (list->length > 0)
            memcpy(items, list->items, (size_t) list->length * item_size);
        list->items = items;
    }
    return (char *) list->items + (size_t) list->length++ * item_size;
}

static void
release_fmpq(void *value)
{
    _fmpq_vec_clear(value, 1);
}

fmpq *
search_new_fmpq(search *s)
{
    return hold(s, _fmpq_vec_init(1), release_fmpq);
}

static void
release_number(void *value)
{
    _qqbar_vec_clear(value, 1);
}

qqbar_struct *
search_new_number(search *s)
{
    s->budget->spent += 4;
    return hold(s, _qqbar_vec_init(1), release_number);
}
