/* A tree as plain text, whatever spelling it was read from. */
#include "expr/tree.h"

/* Enough for a function's name, an operator, brackets and the exponent of a list's item. */
#define BYTES_PER_NODE 32

/* How tightly a node binds. */
typedef enum
{
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_SIGN,
    LEVEL_POWER,
    LEVEL_ATOM
} level;

const char *
tree_function_name(int function)
{
    static const char *const names[] = {"sin",   "cos",  "tan",  "cot",  "sec",  "csc",   "sqrt",
                                        "cbrt",  "exp",  "log",  "atan", "asin", "acos",  "sinh",
                                        "cosh",  "tanh", "coth", "sech", "csch", "asinh", "acosh",
                                        "atanh", "abs",  "re",   "im",   "conj"};
    return names[function];
}

typedef struct
{
    const tree_struct *tree;
    tree_style style;
    char *out;
} writer;

static void
put(writer *w, const char *text)
{
    w->out = stpcpy(w->out, text);
}

static int
is_exponential(const writer *w, const tree_node *node)
{
    return node->kind == NODE_POWER && w->style.avoids_e &&
           w->tree->nodes[node->child].kind == NODE_E;
}

/* A product leaves out its dx, unless a division follows that and nothing precedes it. */
static slong
skip_differential(const writer *w, const tree_node *node, slong child)
{
    if (child == NO_NODE || node->kind != NODE_PRODUCT ||
        w->tree->nodes[child].kind != NODE_DIFFERENTIAL)
        return child;

    const slong next = w->tree->nodes[child].next;
    return child == node->child && w->tree->nodes[next].inverted ? child : next;
}

/* The one factor of a product that has no other but dx; or else the node itself. */
static slong
without_differential(const writer *w, slong index)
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
level_of(const writer *w, const tree_node *node)
{
    switch (node->kind)
    {
        case NODE_SUM:
            return w->tree->nodes[node->child].next == NO_NODE ? LEVEL_SIGN : LEVEL_SUM;
        case NODE_LIST:
            return LEVEL_SUM;
        case NODE_PRODUCT:
            return LEVEL_PRODUCT;
        case NODE_POWER:
            return is_exponential(w, node) ? LEVEL_ATOM : LEVEL_POWER;
        case NODE_NUMBER:
            return fmpz_is_one(fmpq_denref(node->value)) ? LEVEL_ATOM : LEVEL_PRODUCT;
        default:
            return LEVEL_ATOM;
    }
}

static void write_node(writer *w, slong index, level needed);

static void
write_call(writer *w, const char *opening, slong argument, const char *closing)
{
    put(w, opening);
    put(w, "(");
    write_node(w, argument, LEVEL_SUM);
    put(w, closing);
}

static void
write_sum(writer *w, const tree_node *node)
{
    for (slong child = node->child; child != NO_NODE; child = w->tree->nodes[child].next)
    {
        if (child != node->child)
            put(w, w->tree->nodes[child].inverted ? " - " : " + ");
        write_node(w, child, LEVEL_PRODUCT);
    }
}

static void
write_product(writer *w, const tree_node *node)
{
    const slong first = skip_differential(w, node, node->child);

    for (slong child = first; child != NO_NODE;
         child = skip_differential(w, node, w->tree->nodes[child].next))
    {
        if (child != first)
            put(w, w->tree->nodes[child].inverted ? "/" : "*");
        write_node(w, child, child == first ? LEVEL_PRODUCT : LEVEL_POWER);
    }
}

static int
is_number(const tree_node *node, slong value)
{
    return node->kind == NODE_NUMBER && fmpz_is_one(fmpq_denref(node->value)) &&
           fmpz_equal_si(fmpq_numref(node->value), value);
}

static void
write_list_item(writer *w, slong item, slong power, int is_first)
{
    const tree_node *const node = w->tree->nodes + item;
    const int subtracts = !is_first && level_of(w, node) == LEVEL_SIGN;
    const slong size = subtracts ? node->child : item;

    put(w, is_first ? "" : subtracts ? " - " : " + ");
    if (power == 0 || !is_number(w->tree->nodes + size, 1))
    {
        write_node(w, size, LEVEL_PRODUCT);
        put(w, power > 0 ? "*" : "");
    }
    put(w, power > 0 ? w->style.variable : "");
    if (power > 1)
        w->out += sprintf(w->out, "^%ld", power);
}

static void
write_list(writer *w, const tree_node *node)
{
    const char *const start = w->out;
    slong power = -1;

    for (slong item = node->child; item != NO_NODE; item = w->tree->nodes[item].next)
        power++;
    for (slong item = node->child; item != NO_NODE; item = w->tree->nodes[item].next, power--)
        if (!is_number(w->tree->nodes + item, 0) || (power == 0 && w->out == start))
            write_list_item(w, item, power, w->out == start);
}

/* Systems disagree on a^b^c, so in a call that gets brackets. */
static void
write_power(writer *w, const tree_node *node)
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
write_compound(writer *w, const tree_node *node)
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
    else if (level_of(w, node) == LEVEL_SIGN)
    {
        put(w, "-");
        write_node(w, node->child, LEVEL_POWER);
    }
    else if (node->kind == NODE_SUM)
        write_sum(w, node);
    else if (node->kind == NODE_PRODUCT)
        write_product(w, node);
    else
        write_list(w, node);
}

static const char *
leaf_text(const writer *w, const tree_node *node)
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
write_node(writer *w, slong index, level needed)
{
    const tree_node *const node = w->tree->nodes + without_differential(w, index);

    if (level_of(w, node) < needed)
        write_call(w, "", index, ")");
    else if (node->kind == NODE_NUMBER)
        w->out += strlen(fmpq_get_str(w->out, 10, node->value));
    else if (node->child == NO_NODE)
        put(w, leaf_text(w, node));
    else
        write_compound(w, node);
}

char *
tree_short_text(const tree_t tree, slong root, tree_style style, slong most)
{
    const size_t per_node = BYTES_PER_NODE + strlen(style.variable);
    size_t size = 1;
    slong least = 0;

    for (slong i = 0; i < tree->length && least <= most; i++)
    {
        const tree_node *const node = tree->nodes + i;
        const size_t digits = fmpz_sizeinbase(fmpq_numref(node->value), 10) +
                              fmpz_sizeinbase(fmpq_denref(node->value), 10);

        size += per_node + digits + (node->name != NULL ? strlen(node->name) : 0);
        /* Each count of digits may be one too high, and a whole number has no denominator. */
        if (node->child == NO_NODE && !is_number(node, 0))
            least += FLINT_MAX(1, (slong) digits - 2);
    }
    if (least > most)
        return NULL;

    char *const text = flint_malloc(size);
    write_node(&(writer){tree, style, text}, root, LEVEL_SUM);
    return text;
}

char *
tree_text(const tree_t tree, slong root)
{
    return tree_short_text(tree, root, (tree_style){.variable = "x"}, WORD_MAX);
}
