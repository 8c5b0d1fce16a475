/* A constant's tree as plain text, whatever spelling it was read from. */
#include "constant/tree.h"

/* Enough for a function's name, an operator and brackets. */
#define BYTES_PER_NODE 16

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

static level
level_of(const tree_t tree, const tree_node *node)
{
    switch (node->kind)
    {
        case NODE_SUM:
            return tree->nodes[node->child].next == NO_NODE ? LEVEL_SIGN : LEVEL_SUM;
        case NODE_PRODUCT:
            return LEVEL_PRODUCT;
        case NODE_POWER:
            return LEVEL_POWER;
        case NODE_NUMBER:
            return fmpz_is_one(fmpq_denref(node->value)) ? LEVEL_ATOM : LEVEL_PRODUCT;
        default:
            return LEVEL_ATOM;
    }
}

static char *write_node(char *out, const tree_t tree, slong index, level needed);

static char *
write_children(char *out, const tree_t tree, const tree_node *node)
{
    const level own = level_of(tree, node);

    for (slong child = node->child; child != NO_NODE; child = tree->nodes[child].next)
    {
        const int first = child == node->child, inverted = tree->nodes[child].inverted;

        if (own == LEVEL_SIGN)
            out = write_node(stpcpy(out, "-"), tree, child, LEVEL_POWER);
        else if (own == LEVEL_SUM)
            out = write_node(stpcpy(out, first      ? ""
                                         : inverted ? " - "
                                                    : " + "),
                             tree, child, LEVEL_PRODUCT);
        else if (own == LEVEL_PRODUCT)
            out = write_node(stpcpy(out, first      ? ""
                                         : inverted ? "/"
                                                    : "*"),
                             tree, child, first ? LEVEL_PRODUCT : LEVEL_POWER);
        else
            out = write_node(stpcpy(out, first ? "" : "^"), tree, child,
                             first ? LEVEL_ATOM : LEVEL_SIGN);
    }
    return out;
}

static char *
write_node(char *out, const tree_t tree, slong index, level needed)
{
    const tree_node *const node = tree->nodes + index;

    if (level_of(tree, node) < needed)
        return stpcpy(write_node(stpcpy(out, "("), tree, index, LEVEL_SUM), ")");
    switch (node->kind)
    {
        case NODE_NUMBER:
            return out + strlen(fmpq_get_str(out, 10, node->value));
        case NODE_SYMBOL:
        case NODE_ROOT:
            return stpcpy(out, node->name);
        case NODE_I:
            return stpcpy(out, "I");
        case NODE_PI:
            return stpcpy(out, "pi");
        case NODE_E:
            return stpcpy(out, "e");
        case NODE_INFINITY:
            return stpcpy(out, "inf");
        case NODE_FUNCTION:
            return stpcpy(write_node(stpcpy(stpcpy(out, tree_function_name(node->detail)), "("),
                                     tree, node->child, LEVEL_SUM),
                          ")");
        default:
            return write_children(out, tree, node);
    }
}

char *
tree_text(const tree_t tree, slong root)
{
    size_t size = 1;

    for (slong i = 0; i < tree->length; i++)
        size += BYTES_PER_NODE + fmpz_sizeinbase(fmpq_numref(tree->nodes[i].value), 10) +
                fmpz_sizeinbase(fmpq_denref(tree->nodes[i].value), 10) +
                (tree->nodes[i].name != NULL ? strlen(tree->nodes[i].name) : 0);

    char *const text = flint_malloc(size);
    write_node(text, tree, root, LEVEL_SUM);
    return text;
}
