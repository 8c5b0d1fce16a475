#include "ring/sum.h"

#include "ring/walk.h"

/* A constant's ring has room for this many generators, and for values of this many bits. Powers
   are priced by their length alone, so the second bounds their time too. */
#define RING_SIZE 64
#define RING_MEMORY 8e6

sum
ring_frac_sum(search *s, const ring_t r, ring_frac a)
{
    fmpq *const rational = search_new_fmpq(s);
    tree_t tree;

    if (!ring_is_ok(r))
        return FAILED_SUM;
    if (ring_frac_get_fmpq(rational, r, a))
        return sum_of(s, number_fmpq(s, rational));
    tree_init(tree);

    const sum res = sum_read(s, tree, ring_frac_expr(tree, r, a));
    tree_clear(tree);
    return res;
}

/* The ring has a budget of its own, since its failure is none of the search's. */
static sum
read_through_ring(search *s, const tree_t tree, slong node)
{
    landen_ctx_t quiet;
    budget_t budget;
    ring_t r;

    landen_ctx_init(quiet);
    quiet->max_memory = RING_MEMORY;
    budget_init(budget, 1, quiet);
    budget->limit = s->budget->limit - s->budget->spent;
    ring_init(r, RING_SIZE, budget);

    const sum res = ring_frac_sum(s, r, walk_constant(r, tree, node));
    s->budget->spent += budget->spent;
    ring_clear(r);
    landen_ctx_clear(quiet);
    return res;
}

static int
is_explained(const search *s, sum a)
{
    for (slong k = 0; k < a.length; k++)
        for (int f = 0; f < a.terms[k].count; f++)
            if (search_get_atom(s, a.terms[k].factors[f].atom)->kind == ATOM_OTHER)
                return 0;
    return !a.has_failed;
}

sum
ring_read_sum(search *s, const tree_t tree, slong node)
{
    const sum direct = sum_read(s, tree, node);

    if (is_explained(s, direct))
        return direct;

    const sum normal = read_through_ring(s, tree, node);
    return normal.has_failed ? direct : normal;
}
