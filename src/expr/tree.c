#include "expr/tree.h"

void
tree_init(tree_t tree)
{
    *tree = (tree_struct){NULL, 0, 0};
}

void
tree_clear(tree_t tree)
{
    for (slong i = 0; i < tree->length; i++)
    {
        fmpq_clear(tree->nodes[i].value);
        flint_free(tree->nodes[i].name);
        if (tree->nodes[i].root != NULL)
            _qqbar_vec_clear(tree->nodes[i].root, 1);
    }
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

slong
tree_add_copy(tree_t tree, const tree_t other, slong root, size_t position)
{
    const slong offset = tree->length;

    for (slong i = 0; i < other->length; i++)
    {
        const tree_node *const node = other->nodes + i;
        const slong index = tree_add(
            tree, node->kind, node->child == NO_NODE ? NO_NODE : node->child + offset, position);
        tree_node *const copy = tree->nodes + index;

        copy->detail = node->detail;
        copy->inverted = node->inverted;
        copy->next = node->next == NO_NODE ? NO_NODE : node->next + offset;
        copy->name = node->name == NULL ? NULL : utf8_copy(node->name, strlen(node->name));
        fmpq_set(copy->value, node->value);
        if (node->root != NULL)
            qqbar_set(copy->root = _qqbar_vec_init(1), node->root);
    }
    return root + offset;
}

void
tree_mark_names(tree_t tree)
{
    for (slong i = 0; i < tree->length; i++)
    {
        tree_node *const node = tree->nodes + i;

        node->has_variable = node->kind == NODE_VARIABLE || node->kind == NODE_DIFFERENTIAL ||
                             node->kind == NODE_LIST;
        node->has_symbol = node->kind == NODE_SYMBOL;
        for (slong child = node->child; child != NO_NODE; child = tree->nodes[child].next)
        {
            node->has_variable |= tree->nodes[child].has_variable;
            node->has_symbol |= tree->nodes[child].has_symbol;
        }
    }
}

const tree_node *
tree_first_symbol(const tree_t tree)
{
    for (slong i = 0; i < tree->length; i++)
        if (tree->nodes[i].kind == NODE_SYMBOL)
            return tree->nodes + i;
    return NULL;
}
