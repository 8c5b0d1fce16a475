#include "expr/tree.h"

#include "core/stack.h"

tree_root *
tree_root_new(const qqbar_t value, const tree_t other, slong point)
{
    tree_root *const root = flint_malloc(sizeof(tree_root));

    qqbar_init(root->value);
    qqbar_set(root->value, value);
    tree_init(root->point);
    tree_add_copy(root->point, other, point, 0);
    return root;
}

static void
root_free(tree_root *root)
{
    if (root == NULL)
        return;
    qqbar_clear(root->value);
    tree_clear(root->point);
    flint_free(root);
}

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
        root_free(tree->nodes[i].root);
    }
    flint_free(tree->nodes);
}

static void
reserve_node(tree_t tree)
{
    if (tree->length == tree->alloc)
    {
        tree->alloc = 2 * tree->alloc + 8;
        tree->nodes = flint_realloc(tree->nodes, (size_t) tree->alloc * sizeof(tree_node));
    }
}

slong
tree_add(tree_t tree, tree_kind kind, slong first_child, size_t position)
{
    reserve_node(tree);

    tree_node *const node = tree->nodes + tree->length;
    *node = (tree_node){.kind = kind, .child = first_child, .next = NO_NODE, .position = position};
    fmpq_init(node->value);
    for (slong child = first_child; child != NO_NODE; child = tree->nodes[child].next)
    {
        tree->nodes[child].has_parent = 1;
        node->height = FLINT_MAX(node->height, tree->nodes[child].height + 1);
    }
    return tree->length++;
}

slong
tree_add_pair(tree_t tree, tree_kind kind, slong first, slong second, int inverted, size_t position)
{
    tree->nodes[first].next = second;
    tree->nodes[second].inverted = (unsigned char) inverted;
    return tree_add(tree, kind, first, position);
}

/* A node like the original, which may lie in the same tree, with the given children. */
static slong
add_like(tree_t tree, tree_node original, slong first_child, size_t position)
{
    const slong index = tree_add(tree, original.kind, first_child, position);
    tree_node *const copy = tree->nodes + index;
    const tree_root *const root = original.root;

    copy->detail = original.detail;
    copy->exactness = original.exactness;
    copy->name = original.name != NULL ? utf8_copy(original.name, strlen(original.name)) : NULL;
    fmpq_set(copy->value, original.value);
    if (root != NULL)
        copy->root = tree_root_new(root->value, root->point, root->point->length - 1);
    return index;
}

slong
tree_add_twin(tree_t tree, slong node)
{
    return add_like(tree, tree->nodes[node], tree->nodes[node].child, tree->nodes[node].position);
}

slong
tree_add_copy(tree_t tree, const tree_t other, slong node, size_t position)
{
    /* At first whether each node is needed, and then the index of its copy. */
    slong *const copies = flint_calloc((size_t) node + 1, sizeof(slong));

    reserve_node(tree);
    copies[node] = 1;
    for (slong i = node; i >= 0; i--)
        for (slong k = other->nodes[i].child; k != NO_NODE && copies[i]; k = other->nodes[k].next)
            copies[k] = 1;
    for (slong i = 0; i <= node; i++)
    {
        const slong first = other->nodes[i].child;

        if (!copies[i])
            continue;
        for (slong k = first; k != NO_NODE; k = other->nodes[k].next)
        {
            tree_node *const child = tree->nodes + copies[k];

            child->inverted = other->nodes[k].inverted;
            child->next = other->nodes[k].next != NO_NODE ? copies[other->nodes[k].next] : NO_NODE;
        }
        copies[i] =
            add_like(tree, other->nodes[i], first != NO_NODE ? copies[first] : NO_NODE, position);
    }
    flint_free(copies);
    return tree->length - 1;
}

int
tree_is_number(const tree_node *node, slong value)
{
    return node->kind == NODE_NUMBER && fmpz_is_one(fmpq_denref(node->value)) &&
           fmpz_equal_si(fmpq_numref(node->value), value);
}

int
tree_is_negation(const tree_t tree, slong node)
{
    return tree->nodes[node].kind == NODE_SUM &&
           tree->nodes[tree->nodes[node].child].next == NO_NODE;
}

static int
are_equal(const tree_t a, slong first, const tree_t b, slong second)
{
    const tree_node *const x = a->nodes + first, *const y = b->nodes + second;

    if (x->kind != y->kind || x->height != y->height || x->detail != y->detail)
        return 0;
    if (x->kind == NODE_NUMBER)
        return fmpq_equal(x->value, y->value);
    if (x->kind == NODE_SYMBOL)
        return strcmp(x->name, y->name) == 0;
    if (x->kind == NODE_ROOT)
        return qqbar_equal(x->root->value, y->root->value);
    for (first = x->child, second = y->child; first != NO_NODE && second != NO_NODE;
         first = a->nodes[first].next, second = b->nodes[second].next)
        if (a->nodes[first].inverted != b->nodes[second].inverted ||
            !are_equal(a, first, b, second))
            return 0;
    return first == second;
}

typedef struct
{
    const tree_struct *a, *b;
    slong first, second;
    int are_equal;
} comparison;

static void
compare(void *data)
{
    comparison *const c = data;
    c->are_equal = are_equal(c->a, c->first, c->b, c->second);
}

int
tree_equal(const tree_t a, slong first, const tree_t b, slong second)
{
    comparison c = {a, b, first, second, 0};

    if (a->nodes[first].height == b->nodes[second].height)
        tree_recurse(a, first, compare, &c);
    return c.are_equal;
}

/* A system that cannot start a thread leaves only the caller's stack, which is mostly large enough.
 */
void
tree_recurse(const tree_t tree, slong node, void (*task)(void *data), void *data)
{
    if (tree->nodes[node].height <= SHALLOW_HEIGHT || !stack_run_deep(task, data))
        task(data);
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

const char *
tree_function_name(int function)
{
    static const char *const names[] = {"sin",   "cos",  "tan",  "cot",  "sec",  "csc",   "sqrt",
                                        "cbrt",  "exp",  "log",  "atan", "asin", "acos",  "sinh",
                                        "cosh",  "tanh", "coth", "sech", "csch", "asinh", "acosh",
                                        "atanh", "abs",  "re",   "im",   "conj"};
    return names[function];
}
