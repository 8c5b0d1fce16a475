/* A tree as LaTeX mathematics. */
#include <ctype.h>

#include "expr/build.h"
#include "expr/print.h"

/* TeX cannot break a line inside a fraction, a root or sized brackets. So what has a longer plain
   text than this, which is most of a line, is written flat. */
#define LONGEST_UNBROKEN 56

/* A number leaves room for its neighbours on the line. */
#define LONGEST_UNBROKEN_NUMBER 46
#define DIGITS_PER_BREAK 10

static const char *const GREEK[] = {
    "alpha",    "beta",  "gamma",   "delta",  "epsilon", "varepsilon", "zeta", "eta",   "theta",
    "vartheta", "iota",  "kappa",   "lambda", "mu",      "nu",         "xi",   "rho",   "varrho",
    "sigma",    "tau",   "upsilon", "phi",    "varphi",  "chi",        "psi",  "omega", "Gamma",
    "Delta",    "Theta", "Lambda",  "Xi",     "Sigma",   "Upsilon",    "Phi",  "Psi",   "Omega"};

typedef struct
{
    const tree_struct *tree;
    slong top;
    utf8_buffer *out;
    int is_raised; /* a fraction would be too small to read in an exponent */
} latex_writer;

static void write_sum(latex_writer *w, slong index);

static void
put(latex_writer *w, const char *text)
{
    utf8_append(w->out, text, strlen(text));
}

static int
is_long(const latex_writer *w, slong index)
{
    char *const text = expr_short_text(w->tree, index, EXPR_PLAIN, LONGEST_UNBROKEN);

    flint_free(text);
    return text == NULL;
}

static void
write_digits(latex_writer *w, const char *digits, size_t length)
{
    const size_t stride = length > LONGEST_UNBROKEN_NUMBER ? DIGITS_PER_BREAK : length;

    for (size_t k = 0; k < length; k += stride)
    {
        put(w, k > 0 ? "\\allowbreak%\n" : "");
        utf8_append(w->out, digits + k, FLINT_MIN(stride, length - k));
    }
}

static void
write_number(latex_writer *w, const tree_node *node)
{
    char *const computed = node->name == NULL ? fmpq_get_str(NULL, 10, node->value) : NULL;
    const char *const digits = node->name != NULL ? node->name : computed;
    const size_t length = strcspn(digits, "eE");

    write_digits(w, digits, length);
    if (digits[length] != '\0')
    {
        const char *const exponent = digits + length + 1;
        const char *const size = exponent + strspn(exponent, "+-0");

        put(w, exponent[0] == '-' ? " \\times 10^{-" : " \\times 10^{");
        put(w, size[0] != '\0' ? size : "0");
        put(w, "}");
    }
    flint_free(computed);
}

static int
is_greek(const char *word, size_t length)
{
    for (slong k = 0; k < COUNT_OF(GREEK); k++)
        if (strlen(GREEK[k]) == length && memcmp(GREEK[k], word, length) == 0)
            return 1;
    return 0;
}

static void
write_word(latex_writer *w, const char *word, size_t length)
{
    const int is_command = is_greek(word, length);
    const int is_text = !is_command && length > 1 && strspn(word, "0123456789") < length;

    put(w, is_command ? "\\" : is_text ? "\\textit{" : "");
    for (size_t k = 0; k < length; k++)
    {
        put(w, word[k] == '_' ? "\\" : "");
        utf8_append(w->out, word + k, 1);
    }
    put(w, is_command ? " " : is_text ? "}" : "");
}

/* What follows the letters of a name, perhaps after an underscore, is its index. */
static size_t
stem_length(const char *name)
{
    return strcspn(name, "_0123456789");
}

static void
write_name(latex_writer *w, const char *name)
{
    const size_t length = stem_length(name);
    const char *const index = name + length + (name[length] == '_');

    write_word(w, name, length);
    if (index[0] == '\0')
        return;
    put(w, "_{");
    write_word(w, index, strlen(index));
    put(w, "}");
}

static void
write_between(latex_writer *w, const char *opening, slong index, const char *closing)
{
    put(w, opening);
    write_sum(w, index);
    put(w, closing);
}

static int
has_fraction(const tree_t tree, slong index)
{
    const tree_node *const node = tree->nodes + index;

    for (slong child = node->child; child != NO_NODE; child = tree->nodes[child].next)
        if ((node->kind == NODE_PRODUCT && tree->nodes[child].inverted) ||
            has_fraction(tree, child))
            return 1;
    return 0;
}

static void
write_group(latex_writer *w, slong index)
{
    const int is_tall = !is_long(w, index) && has_fraction(w->tree, index);
    write_between(w, is_tall ? "\\left(" : "(", index, is_tall ? "\\right)" : ")");
}

static void
write_operator(latex_writer *w, int function)
{
    const char *const name = tree_function_name(function);

    if (function >= FUNCTION_ATAN && function <= FUNCTION_ACOS)
    {
        put(w, "\\arc");
        put(w, name + 1);
    }
    else if (function <= FUNCTION_COTH)
    {
        put(w, "\\");
        put(w, name);
    }
    else
    {
        put(w, "\\mathop{\\mathrm{");
        put(w, function == FUNCTION_RE ? "Re" : function == FUNCTION_IM ? "Im" : name);
        put(w, "}}");
    }
}

static void
write_call(latex_writer *w, int function, slong argument)
{
    const int is_square_root = function == FUNCTION_SQRT;

    if (function == FUNCTION_EXP && tree_is_number(w->tree->nodes + argument, 1))
        put(w, "e");
    else if (function == FUNCTION_ABS)
        write_between(w, "\\mathopen|", argument, "\\mathclose|");
    else if (!is_square_root && function != FUNCTION_CBRT)
    {
        write_operator(w, function);
        write_group(w, argument);
    }
    else if (is_long(w, argument))
        write_between(w, is_square_root ? "\\surd(" : "\\sqrt[3]{}(", argument, ")");
    else
        write_between(w, is_square_root ? "\\sqrt{" : "\\sqrt[3]{", argument, "}");
}

static void
write_root(latex_writer *w, const tree_root *root)
{
    const fmpz_poly_struct *const poly = QQBAR_POLY(root->value);
    tree_t tree;

    tree_init(tree);

    expr_chain terms = expr_chain_start(tree, NODE_SUM);
    for (slong k = poly->length - 1; k >= 0; k--)
    {
        const slong power = k > 0 ? expr_pow(tree, expr_symbol(tree, "x"), k, 1) : expr_si(tree, 1);

        if (!fmpz_is_zero(poly->coeffs + k))
            expr_chain_add(&terms, expr_mul(tree, expr_fmpz(tree, poly->coeffs + k), power), 0);
    }

    const slong sum = expr_chain_finish(&terms);
    write_between(&(latex_writer){tree, .out = w->out}, "\\mathop{\\mathrm{root}}(", sum, ",");
    write_between(&(latex_writer){root->point, .out = w->out}, "\\allowbreak ",
                  root->point->length - 1, ")");
    tree_clear(tree);
}

static void
write_atom(latex_writer *w, slong index)
{
    static const char *const leaves[] = {[NODE_VARIABLE] = "x",        [NODE_I] = "i",
                                         [NODE_PI] = "\\pi ",          [NODE_E] = "e",
                                         [NODE_INFINITY] = "\\infty ", [NODE_DIFFERENTIAL] = "dx"};
    const tree_node *const node = w->tree->nodes + index;

    if (node->kind == NODE_NUMBER)
        write_number(w, node);
    else if (node->kind == NODE_SYMBOL)
        write_name(w, node->name);
    else if (node->kind == NODE_ROOT)
        write_root(w, node->root);
    else if (node->kind == NODE_FUNCTION)
        write_call(w, node->detail, node->child);
    else if (node->child == NO_NODE)
        put(w, leaves[node->kind]);
    else
        write_group(w, index);
}

static void
write_power(latex_writer *w, slong index)
{
    const tree_node *const node = w->tree->nodes + index;
    latex_writer raised = *w;

    write_atom(w, node->kind == NODE_POWER ? node->child : index);
    raised.is_raised = 1;
    if (node->kind == NODE_POWER)
        write_between(&raised, "^{", w->tree->nodes[node->child].next, "}");
}

static const tree_node *
base_of(const tree_t tree, slong index)
{
    return tree->nodes + (tree->nodes[index].kind == NODE_POWER ? tree->nodes[index].child : index);
}

/* Whether a factor is a name of several letters, which would run into its neighbour. */
static int
is_word(const tree_t tree, slong index)
{
    const tree_node *const base = base_of(tree, index);
    const size_t length = base->kind == NODE_SYMBOL ? stem_length(base->name) : 0;

    return length > 1 && !is_greek(base->name, length);
}

static slong
count_factors(const tree_t tree, slong product, int is_below)
{
    slong count = 0;

    for (slong k = tree->nodes[product].child; k != NO_NODE; k = tree->nodes[k].next)
        count += tree->nodes[k].inverted == is_below;
    return count;
}

/* The factors of one side, without the sign of the first. In a fraction, a lone one needs no
   brackets. */
static void
write_factors(latex_writer *w, slong product, int is_below, int is_in_fraction)
{
    const tree_struct *const tree = w->tree;
    const int is_bare = is_in_fraction && count_factors(tree, product, is_below) == 1;
    const char *const space = is_long(w, product) ? " \\allowbreak " : " ";
    slong last = NO_NODE;

    for (slong k = tree->nodes[product].child; k != NO_NODE; k = tree->nodes[k].next)
    {
        const slong factor =
            k == tree->nodes[product].child && tree_is_negation(tree, k) ? tree->nodes[k].child : k;

        if (tree->nodes[k].inverted != is_below)
            continue;
        if (last != NO_NODE)
            put(w, base_of(tree, factor)->kind == NODE_NUMBER || is_word(tree, last) ||
                           is_word(tree, factor)
                       ? " \\cdot "
                       : space);
        if (is_bare)
            write_sum(w, factor);
        else
            write_power(w, factor);
        last = factor;
    }
}

static void
write_product(latex_writer *w, slong index)
{
    const slong below = count_factors(w->tree, index, 1);

    put(w, tree_is_negation(w->tree, w->tree->nodes[index].child) ? "-" : "");
    if (below > 0 && !w->is_raised && !is_long(w, index))
    {
        put(w, "\\frac{");
        write_factors(w, index, 0, 1);
        put(w, "}{");
        write_factors(w, index, 1, 1);
        put(w, "}");
        return;
    }
    write_factors(w, index, 0, 0);
    if (below == 0)
        return;
    put(w, w->is_raised ? "/" : "/\\allowbreak ");
    put(w, below > 1 ? "(" : "");
    write_factors(w, index, 1, 0);
    put(w, below > 1 ? ")" : "");
}

static void
write_term(latex_writer *w, slong index)
{
    if (w->tree->nodes[index].kind == NODE_PRODUCT)
        write_product(w, index);
    else
        write_power(w, index);
}

static void
write_sum(latex_writer *w, slong index)
{
    const tree_node *const node = w->tree->nodes + index;

    if (node->kind != NODE_SUM)
    {
        write_term(w, index);
        return;
    }
    for (slong k = node->child; k != NO_NODE; k = w->tree->nodes[k].next)
    {
        const int is_subtracted = w->tree->nodes[k].inverted, is_first = k == node->child;

        put(w, is_first ? (is_subtracted ? "-" : "") : (is_subtracted ? " - " : " + "));
        if (is_first && !is_subtracted)
            write_sum(w, k);
        else if (expr_has_sign(w->tree, k))
            write_group(w, k);
        else
            write_term(w, k);
    }
}

static void
write_top(void *data)
{
    static const char *const relations[] = {" > 0", " \\geq 0", " \\neq 0"};
    latex_writer *const w = data;
    const tree_node *const node = w->tree->nodes + w->top;

    if (node->kind == NODE_CONDITION)
        write_between(w, "", node->child, relations[node->detail]);
    else
        write_sum(w, w->top);
}

char *
expr_latex(const tree_t tree, slong node)
{
    utf8_buffer out = {NULL, 0, 0};

    tree_recurse(tree, node, write_top, &(latex_writer){tree, node, &out, 0});
    return out.text;
}
