/* A tree as plain text, whatever spelling it was read from. */
#include "expr/build.h"
#include "expr/print.h"

/* How tightly a node binds. */
typedef enum
{
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_SIGN,
    LEVEL_POWER,
    LEVEL_ATOM
} level;

typedef struct
{
    const tree_struct *tree;
    slong top;
    expr_style style;
    utf8_buffer *out;
    size_t most; /* nothing more is written once the text is longer */
    int is_cut;
} text_writer;

static void
put(text_writer *w, const char *text)
{
    utf8_append(w->out, text, strlen(text));
    w->is_cut |= w->out->length > w->most;
}

static void
put_and_free(text_writer *w, char *text)
{
    put(w, text);
    flint_free(text);
}

static int
is_exponential(const text_writer *w, const tree_node *node)
{
    return node->kind == NODE_POWER && w->style.avoids_e &&
           w->tree->nodes[node->child].kind == NODE_E;
}

/* A product leaves out its dx, unless a division follows that and nothing precedes it. */
static slong
skip_differential(const text_writer *w, const tree_node *node, slong child)
{
    if (child == NO_NODE || node->kind != NODE_PRODUCT ||
        w->tree->nodes[child].kind != NODE_DIFFERENTIAL)
        return child;

    const slong next = w->tree->nodes[child].next;
    return child == node->child && w->tree->nodes[next].inverted ? child : next;
}

/* The one factor of a product that has no other but dx; or else the node itself. */
static slong
without_differential(const text_writer *w, slong index)
{
    const tree_node *const node = w->tree->nodes + index;

    if (node->kind != NODE_PRODUCT)
        return index;

    const slong first = skip_differential(w, node, node->child);
    return skip_differential(w, node, w->tree->nodes[first].next) == NO_NODE
               ? without_differential(w, first)
               : index;
}

static level
level_of(const text_writer *w, const tree_node *node)
{
    switch (node->kind)
    {
        case NODE_SUM:
            if (w->tree->nodes[node->child].next != NO_NODE)
                return LEVEL_SUM;
            return level_of(w, w->tree->nodes + node->child) == LEVEL_PRODUCT ? LEVEL_PRODUCT
                                                                              : LEVEL_SIGN;
        case NODE_LIST:
            return LEVEL_SUM;
        case NODE_PRODUCT:
            return LEVEL_PRODUCT;
        case NODE_POWER:
            return is_exponential(w, node) ? LEVEL_ATOM : LEVEL_POWER;
        case NODE_NUMBER:
            return node->name != NULL || fmpz_is_one(fmpq_denref(node->value)) ? LEVEL_ATOM
                                                                               : LEVEL_PRODUCT;
        default:
            return LEVEL_ATOM;
    }
}

static void write_node(text_writer *w, slong index, level needed);

static void
write_call(text_writer *w, const char *opening, slong argument, const char *closing)
{
    put(w, opening);
    put(w, "(");
    write_node(w, argument, LEVEL_SUM);
    put(w, closing);
}

static void
write_sum(text_writer *w, const tree_node *node)
{
    for (slong k = node->child; k != NO_NODE && !w->is_cut; k = w->tree->nodes[k].next)
    {
        const int is_subtracted = w->tree->nodes[k].inverted, is_first = k == node->child;

        put(w, is_first ? (is_subtracted ? "-" : "") : (is_subtracted ? " - " : " + "));
        if ((is_subtracted || !is_first) && expr_has_sign(w->tree, k))
            write_call(w, "", k, ")");
        else
            write_node(w, k, LEVEL_PRODUCT);
    }
}

static void
write_product(text_writer *w, const tree_node *node)
{
    const slong first = skip_differential(w, node, node->child);

    for (slong child = first; child != NO_NODE && !w->is_cut;
         child = skip_differential(w, node, w->tree->nodes[child].next))
    {
        if (child != first)
            put(w, w->tree->nodes[child].inverted ? "/" : "*");
        write_node(w, child, child == first ? LEVEL_PRODUCT : LEVEL_POWER);
    }
}

static void
write_list_item(text_writer *w, slong item, slong power, int is_first)
{
    const int subtracts = !is_first && tree_is_negation(w->tree, item);
    const slong size = subtracts ? w->tree->nodes[item].child : item;

    put(w, is_first ? "" : subtracts ? " - " : " + ");
    if (power == 0 || !tree_is_number(w->tree->nodes + size, 1))
    {
        write_node(w, size, LEVEL_PRODUCT);
        put(w, power > 0 ? "*" : "");
    }
    put(w, power > 0 ? w->style.variable : "");
    if (power > 1)
        put_and_free(w, utf8_format("^%ld", power));
}

static void
write_list(text_writer *w, const tree_node *node)
{
    const size_t start = w->out->length;
    slong power = -1;

    for (slong item = node->child; item != NO_NODE; item = w->tree->nodes[item].next)
        power++;
    for (slong item = node->child; item != NO_NODE && !w->is_cut;
         item = w->tree->nodes[item].next, power--)
        if (!tree_is_number(w->tree->nodes + item, 0) || (power == 0 && w->out->length == start))
            write_list_item(w, item, power, w->out->length == start);
}

/* Systems disagree on a^b^c, so in a call that gets brackets. */
static void
write_power(text_writer *w, const tree_node *node)
{
    const slong exponent = w->tree->nodes[node->child].next;
    const tree_node *size = w->tree->nodes + exponent;

    if (level_of(w, size) == LEVEL_SIGN)
        size = w->tree->nodes + size->child;
    write_node(w, node->child, LEVEL_ATOM);
    put(w, "^");
    write_node(w, exponent,
               w->style.is_for_call && level_of(w, size) == LEVEL_POWER ? LEVEL_ATOM : LEVEL_SIGN);
}

static void
write_compound(text_writer *w, const tree_node *node)
{
    const tree_node *const first = w->tree->nodes + node->child;

    if (node->kind == NODE_FUNCTION && node->detail == FUNCTION_CBRT && w->style.is_for_call &&
        first->kind != NODE_NUMBER)
        write_call(w, "real_root", node->child, ", 3)");
    else if (node->kind == NODE_FUNCTION)
        write_call(w, tree_function_name(node->detail), node->child, ")");
    else if (is_exponential(w, node))
        write_call(w, "exp", first->next, ")");
    else if (node->kind == NODE_POWER)
        write_power(w, node);
    else if (node->kind == NODE_CONDITION)
    {
        write_node(w, node->child, LEVEL_SUM);
        put(w, expr_relation_text(node->detail));
    }
    else if (node->kind == NODE_SUM)
        write_sum(w, node);
    else if (node->kind == NODE_PRODUCT)
        write_product(w, node);
    else
        write_list(w, node);
}

static const char *
leaf_text(const text_writer *w, const tree_node *node)
{
    switch (node->kind)
    {
        case NODE_VARIABLE:
            return w->style.variable;
        case NODE_DIFFERENTIAL:
            return "1";
        case NODE_I:
            return w->style.avoids_unit ? "sqrt(-1)" : "I";
        case NODE_PI:
            return "pi";
        case NODE_E:
            return w->style.avoids_e ? "exp(1)" : "e";
        case NODE_INFINITY:
            return "inf";
        default:
            return node->name;
    }
}

static void
write_number(text_writer *w, const tree_node *node)
{
    /* A bit is more than a quarter of a digit. */
    if (node->name == NULL && fmpq_height_bits(node->value) / 4 > w->most)
        w->is_cut = 1;
    else if (node->name != NULL)
        put(w, node->name);
    else
        put_and_free(w, fmpq_get_str(NULL, 10, node->value));
}

static void
write_root(text_writer *w, const tree_root *root)
{
    text_writer inner = {root->point, .style = w->style, .out = w->out, .most = w->most};

    put(w, "root(");
    put_and_free(w, fmpz_poly_get_str_pretty(QQBAR_POLY(root->value), "x"));
    put(w, ", ");
    write_node(&inner, root->point->length - 1, LEVEL_SUM);
    w->is_cut |= inner.is_cut;
    put(w, ")");
}

static void
write_node(text_writer *w, slong index, level needed)
{
    const tree_node *const node = w->tree->nodes + without_differential(w, index);

    if (w->is_cut)
        return;
    if (level_of(w, node) < needed)
        write_call(w, "", index, ")");
    else if (node->kind == NODE_NUMBER)
        write_number(w, node);
    else if (node->kind == NODE_ROOT)
        write_root(w, node->root);
    else if (node->child == NO_NODE)
        put(w, leaf_text(w, node));
    else
        write_compound(w, node);
}

static void
write_top(void *data)
{
    text_writer *const w = data;
    write_node(w, w->top, LEVEL_SUM);
}

char *
expr_short_text(const tree_t tree, slong node, expr_style style, slong most)
{
    utf8_buffer out = {NULL, 0, 0};
    text_writer w = {tree, node, style, &out, (size_t) most, 0};

    if (node == NO_NODE)
        return NULL;
    w.style.variable = style.variable != NULL ? style.variable : "x";
    tree_recurse(tree, node, write_top, &w);
    if (!w.is_cut)
        return out.text;
    flint_free(out.text);
    return NULL;
}

char *
expr_text(const tree_t tree, slong node, expr_style style)
{
    return expr_short_text(tree, node, style, WORD_MAX);
}

slong
expr_length(const tree_t tree, slong node)
{
    char *const text = expr_text(tree, node, EXPR_PLAIN);
    const slong length = text != NULL ? (slong) strlen(text) : EXPR_NO_LENGTH;

    flint_free(text);
    return length;
}

const char *
expr_relation_text(tree_relation relation)
{
    static const char *const texts[] = {" > 0", " >= 0", " != 0"};
    return texts[relation];
}
