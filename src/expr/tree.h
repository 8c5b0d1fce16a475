/* The syntax tree of an expression. Nodes live in one array, each after its children. */
#ifndef EXPR_TREE_H
#define EXPR_TREE_H

#include "core/context.h"

/* Brackets, signs, powers and functions may nest this deep, which bounds every recursion. */
#define MAX_NESTING 1000

/* Up to this nesting, a recursion fits any thread's stack. Deeper ones go to stack_run_deep. */
#define SHALLOW_NESTING 24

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
    NODE_LIST /* a polynomial's coefficients, from the highest power */
} tree_kind;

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

typedef struct
{
    tree_kind kind;
    unsigned char detail;                   /* a tree_function */
    unsigned char inverted;                 /* this child is subtracted, or divides */
    unsigned char has_variable, has_symbol; /* set by tree_mark_names */
    slong child, next;                      /* the first child and the next sibling, or NO_NODE */
    size_t position;                        /* a byte offset in the source */
    fmpq_t value;                           /* of a number */
    char *name;                             /* of a symbol; the whole text of a root */
    qqbar_struct *root;
} tree_node;

typedef struct
{
    tree_node *nodes;
    slong length, alloc;
} tree_struct;

typedef tree_struct tree_t[1];

void tree_init(tree_t tree);
void tree_clear(tree_t tree);

/* Appends a node and returns its index. Pointers to nodes do not survive it. */
slong tree_add(tree_t tree, tree_kind kind, slong first_child, size_t position);

/* Appends a node with two children, the second of them perhaps inverted. */
slong tree_add_pair(tree_t tree, tree_kind kind, slong first, slong second, int inverted,
                    size_t position);

/* Appends a copy of all of another tree, at one position, and returns the copy of its root. */
slong tree_add_copy(tree_t tree, const tree_t other, slong root, size_t position);

void tree_mark_names(tree_t tree);

/* The first symbol, or NULL. */
const tree_node *tree_first_symbol(const tree_t tree);

/* A constant as one line of ASCII that reads back with the same value. Release it with flint_free.
 */
char *tree_text(const tree_t tree, slong root);

typedef struct
{
    const char *variable;
    int avoids_e, avoids_unit; /* the letter e or I is taken, so write exp(1) or sqrt(-1) */
    int is_for_call;           /* where cbrt may mean the principal root */
} tree_style;

/* The same for any tree, in that style; or NULL if its leaves alone pass that many characters. */
char *tree_short_text(const tree_t tree, slong root, tree_style style, slong most);

#endif
