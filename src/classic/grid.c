/* Adlaj's grid: values of an elliptic function from square roots alone (Lemma 21). */
#include "classic/cubic.h"
#include "core/accuracy.h"

#define MAX_LEVEL 12
/* What the caller is likely to keep for each node, beside its digits. */
#define BYTES_PER_NODE 2000

typedef struct
{
    slong side; /* 2^level */
    acb_ptr values;
} grid;

static acb_ptr
node(const grid *g, slong j, slong k)
{
    return g->values + j * (g->side + 1) + k;
}

/* Where the values are 0, -beta and -1/beta. */
static acb_ptr
corner(const grid *g, int i)
{
    return node(g, i < 2 ? g->side : 0, i > 0 ? g->side : 0);
}

/* The value at (j, k) from that at twice the argument, reflected into the rectangle. The values lie
   in the lower half-plane, and the roots are the ones that are continuous there. */
static void
halve(const grid *g, slong j, slong k, slong prec)
{
    const int far_j = 2 * j > g->side, far_k = 2 * k > g->side;
    const acb_struct *const parent =
        node(g, 2 * (far_j ? g->side - j : j), 2 * (far_k ? g->side - k : k));
    acb_ptr roots = _acb_vec_init(3), value = node(g, j, k);

    for (int i = 0; i < 3; i++)
    {
        if (parent != corner(g, i))
            acb_sub(roots + i, parent, corner(g, i), prec);
        acb_conj(roots + i, roots + i);
        acb_sqrt(roots + i, roots + i, prec);
        acb_conj(roots + i, roots + i);
    }
    /* Adding a half-period flips the root that vanishes there. */
    if (far_j || far_k)
        acb_neg(roots + (!far_k ? 0 : far_j ? 1 : 2), roots + (!far_k ? 0 : far_j ? 1 : 2));
    acb_set(value, parent);
    for (int i = 0; i < 3; i++)
        acb_addmul(value, roots + i, roots + (i + 1) % 3, prec);
    if (far_j != far_k)
        acb_conj(value, value);
    if (j % g->side == 0 || k % g->side == 0)
        arb_zero(acb_imagref(value));
    _acb_vec_clear(roots, 3);
}

/* Returns whether every value meets the target. */
static int
fill(const grid *g, const arb_t alpha, accuracy_target target, slong prec)
{
    int accurate = 1;

    acb_indeterminate(node(g, 0, 0));
    cubic_beta(acb_realref(corner(g, 1)), alpha, prec);
    acb_neg(corner(g, 1), corner(g, 1));
    acb_inv(corner(g, 2), corner(g, 1), prec);
    for (slong spacing = g->side / 2; spacing >= 1; spacing /= 2)
        for (slong j = 0; j <= g->side; j += spacing)
            for (slong k = 0; k <= g->side; k += spacing)
                if ((j | k) & spacing)
                    halve(g, j, k, prec);
    for (slong i = 1; i < (g->side + 1) * (g->side + 1); i++)
        accurate &= accuracy_is_met(acb_realref(g->values + i), target) &&
                    accuracy_is_met(acb_imagref(g->values + i), target);
    return accurate;
}

landen_status
landen_classic_grid(landen_grid_func show, void *data, const landen_constant_t alpha, slong level,
                    slong prec, landen_ctx_t ctx)
{
    landen_status status = ctx_check_range(level, 0, MAX_LEVEL, "level", ctx);

    if (status == LANDEN_OK)
        status = constant_check(alpha, 1, ctx);

    if (status != LANDEN_OK)
        return status;
    const slong side = WORD(1) << level, count = (side + 1) * (side + 1);
    if (constant_infinity(alpha, 1) != 0)
        return FAIL(ctx, LANDEN_INVALID, "ALPHA must be finite");
    status = accuracy_check(prec, 16 * (double) count, ctx);
    if (status == LANDEN_OK)
        status = ctx_check_memory(BYTES_PER_NODE * (double) count, "a grid of this level", ctx);
    if (status != LANDEN_OK)
        return status;

    const accuracy_target target = accuracy_make(prec, constant_bits(alpha));
    const grid g = {.side = side, .values = _acb_vec_init(count)};
    accuracy_loop loop = {.base = prec,
                          .guard = 64,
                          .max_guard = 2 * (target.zero_bits + SEPARATION_BITS),
                          .obstacle = "ALPHA cannot be told from 1"};
    arb_t value, excess;

    arb_init(value);
    arb_init(excess);
    while (accuracy_try(&loop, ctx))
    {
        constant_get_accurate(value, alpha, loop.prec);
        arb_sub_ui(excess, value, 1, prec);
        loop.status = arb_is_nonpositive(excess)
                          ? FAIL(ctx, LANDEN_INVALID, "ALPHA must be above 1")
                          : ctx_progress("filling the grid, bits", loop.prec, 0, ctx);
        loop.is_done = loop.status == LANDEN_OK && arb_is_positive(excess) &&
                       fill(&g, value, target, loop.prec);
    }
    status = loop.status;
    for (slong i = 0; i < count && status == LANDEN_OK && show != NULL; i++)
        show(data, i / (side + 1), i % (side + 1), g.values + i);
    _acb_vec_clear(g.values, count);
    arb_clear(value);
    arb_clear(excess);
    return ctx_finish(status, ctx);
}

static landen_status
refuse_single_value(void *state, classic_frame *f)
{
    (void) state;
    return FAIL(f->ctx, LANDEN_INVALID, "the grid is a table, which landen_classic_grid gives");
}

/* Listed, so that a misspelt name is led here. */
const classic_iteration classic_grid[] = {
    {"grid", "grid", "ALPHA LEVEL", CLASSIC_SHAPE(classic_pair, b), .start = refuse_single_value},
    {.name = NULL},
};
