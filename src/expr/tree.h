/* The tree of an expression, whether it was read or is to be written. Nodes live in one array, each
   after its children. Twins share their children. */
#ifndef EXPR_TREE_H
#define EXPR_TREE_H

#include "core/context.h"

/* Brackets, signs, powers and functions may nest this deep, which bounds every recursion. */
#define MAX_NESTING 1000

/* Up to this nesting of a text, or this height of a tree, a recursion fits any thread's stack. */
#define SHALLOW_NESTING 24
#define SHALLOW_HEIGHT 64

#define NO_NODE (-1)

typedef enum
{
    NODE_NUMBER,
    NODE_VARIABLE,
    NODE_SYMBOL, /* a parameter without a value */
    NODE_I,
    NODE_PI,
    NODE_E,
    NODE_ROOT, /* of a polynomial */
    NODE_INFINITY,
    NODE_DIFFERENTIAL, /* the dx of an integral, worth 1 */
    NODE_SUM,          /* of any number of children; a negation has one */
    NODE_PRODUCT,
    NODE_POWER, /* base, exponent */
    NODE_FUNCTION,
    NODE_LIST,     /* a polynomial's coefficients, from the highest power */
    NODE_CONDITION /* its child stands in a relation to 0; only at the top */
} tree_kind;

typedef enum
{
    RELATION_POSITIVE,
    RELATION_NOT_NEGATIVE,
    RELATION_NOT_ZERO,
    RELATION_COUNT
} tree_relation;

typedef enum
{
    FUNCTION_SIN,
    FUNCTION_COS,
    FUNCTION_TAN,
    FUNCTION_COT,
    FUNCTION_SEC,
    FUNCTION_CSC,
    FUNCTION_SQRT,
    FUNCTION_CBRT,
    FUNCTION_EXP,
    FUNCTION_LOG,
    FUNCTION_ATAN,
    FUNCTION_ASIN,
    FUNCTION_ACOS,
    FUNCTION_SINH,
    FUNCTION_COSH,
    FUNCTION_TANH,
    FUNCTION_COTH,
    FUNCTION_SECH,
    FUNCTION_CSCH,
    FUNCTION_ASINH,
    FUNCTION_ACOSH,
    FUNCTION_ATANH,
    FUNCTION_ABS,
    FUNCTION_RE,
    FUNCTION_IM,
    FUNCTION_CONJ
} tree_function;

static inline int
tree_is_trigonometric(int function)
{
    return function <= FUNCTION_CSC;
}

/* These six stand in the order of the trigonometric ones. */
static inline int
tree_is_hyperbolic(int function)
{
    return function >= FUNCTION_SINH && function <= FUNCTION_CSCH;
}

const char *tree_function_name(int function);

/* What exact algebra has found of a constant, where its ball left a question open. */
typedef enum
{
    EXACTLY_UNTRIED,
    EXACTLY_RATIONAL,
    EXACTLY_UNKNOWN
} tree_exactness;

typedef struct
{
    tree_kind kind;
    int height;             /* 0 for a leaf */
    unsigned char detail;   /* a tree_function or a tree_relation */
    unsigned char inverted; /* this child is subtracted, or divides */
    unsigned char has_parent;
    unsigned char exactness;                /* a tree_exactness */
    unsigned char has_variable, has_symbol; /* set by tree_mark_names */
    slong child, next;                      /* the first child and the next sibling, or NO_NODE */
    size_t position;                        /* a byte offset in the source */
    fmpq_t value;                           /* of a number, not negative; or by EXACTLY_RATIONAL */
    char *name;                             /* of a symbol; a number's own digits, or NULL */
    struct tree_root *root;
} tree_node;

typedef struct
{
    tree_node *nodes;
    slong length, alloc;
} tree_struct;

typedef tree_struct tree_t[1];

/* An algebraic number, and a point to which no conjugate is nearer. The point is the last node. */
typedef struct tree_root
{
    qqbar_t value;
    tree_t point;
} tree_root;

tree_root *tree_root_new(const qqbar_t value, const tree_t other, slong point);

void tree_init(tree_t tree);
void tree_clear(tree_t tree);

/* Appends a node and returns its index. Pointers to nodes do not survive it. */
slong tree_add(tree_t tree, tree_kind kind, slong first_child, size_t position);

/* Appends a node with two children, the second of them perhaps inverted. */
slong tree_add_pair(tree_t tree, tree_kind kind, slong first, slong second, int inverted,
                    size_t position);

/* Appends a node that has the same meaning, and no parent. */
slong tree_add_twin(tree_t tree, slong node);

/* Appends a copy of a node of another tree, with all below it, at one position. */
slong tree_add_copy(tree_t tree, const tree_t other, slong node, size_t position);

/* The value of a number, or of a node that was found to be rational; otherwise NULL. */
static inline const fmpq *
tree_get_fmpq(const tree_node *node)
{
    return node->kind == NODE_NUMBER || node->exactness == EXACTLY_RATIONAL ? node->value : NULL;
}

int tree_is_number(const tree_node *node, slong value);
int tree_is_negation(const tree_t tree, slong node);

/* Whether the two are written alike. */
int tree_equal(const tree_t a, slong first, const tree_t b, slong second);

/* Runs a task that recurses below the node, on a larger stack if it needs one. It may so run on
   another thread, where it must not report progress. */
void tree_recurse(const tree_t tree, slong node, void (*task)(void *data), void *data);

void tree_mark_names(tree_t tree);

/* The first symbol, or NULL. */
const tree_node *tree_first_symbol(const tree_t tree);

#endif
