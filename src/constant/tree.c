#include "constant/tree.h"

void
tree_init(tree_t tree)
{
    *tree = (tree_struct){NULL, 0, 0};
}

void
tree_clear(tree_t tree)
{
    for (slong i = 0; i < tree->length; i++)
        fmpq_clear(tree->nodes[i].value);
    flint_free(tree->nodes);
}

slong
tree_add(tree_t tree, tree_kind kind, slong first_child, size_t position)
{
    if (tree->length == tree->alloc)
    {
        tree->alloc = 2 * tree->alloc + 8;
        tree->nodes = flint_realloc(tree->nodes, (size_t) tree->alloc * sizeof(tree_node));
    }
    tree->nodes[tree->length] =
        (tree_node){.kind = kind, .child = first_child, .next = NO_NODE, .position = position};
    fmpq_init(tree->nodes[tree->length].value);
    return tree->length++;
}

slong
tree_add_pair(tree_t tree, tree_kind kind, slong first, slong second, int inverted, size_t position)
{
    tree->nodes[first].next = second;
    tree->nodes[second].inverted = (unsigned char) inverted;
    return tree_add(tree, kind, first, position);
}

void
tree_mark_variables(tree_t tree)
{
    for (slong i = 0; i < tree->length; i++)
    {
        tree_node *const node = tree->nodes + i;
        node->has_variable = node->kind == NODE_VARIABLE || node->kind == NODE_DIFFERENTIAL;
        for (slong child = node->child; child != NO_NODE; child = tree->nodes[child].next)
            node->has_variable |= tree->nodes[child].has_variable;
    }
}
