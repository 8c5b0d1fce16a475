/* Saying what was read, in words that read back alike. */
#include "text/parser.h"

/* The integrand, the two limits and the claim; NULL for a constant that is not set. */
#define PART_COUNT 4

/* A character takes up to four. */
#define MAX_BYTES (WORD(4) * LANDEN_MAX_READ_AS)

static void
get_trees(const tree_struct *trees[PART_COUNT], const statement_t s)
{
    const landen_constant_struct *const constants[] = {s->from, s->to, s->value};

    trees[0] = s->tree;
    for (slong i = 0; i < COUNT_OF(constants); i++)
        trees[i + 1] = constant_is_set(constants[i]) ? constants[i]->data->tree : NULL;
}

static int
has_symbol(const statement_t s, slong parts, const char *name)
{
    const tree_struct *trees[PART_COUNT];

    get_trees(trees, s);
    for (slong i = 0; i < parts; i++)
        for (slong k = 0; trees[i] != NULL && k < trees[i]->length; k++)
            if (trees[i]->nodes[k].kind == NODE_SYMBOL &&
                strcmp(trees[i]->nodes[k].name, name) == 0)
                return 1;
    return 0;
}

static int
looks_like_constant(const char *name)
{
    return letters_is_e(name) || letters_is_unit(name);
}

static int
means_more_in_a_call(const char *name)
{
    return looks_like_constant(name) || phrases_is_option(name);
}

/* Whether a bare expression might split the name, refuse it, or take it for a constant. */
static int
is_doubtful(const char *name)
{
    return looks_like_constant(name) || !letters_is_single(name) ||
           (strpbrk(name, "0123456789x") != NULL && !spelling_is_greek(name) && name[1] != '\0') ||
           name[0] == 'd';
}

/* Those symbols in the first parts that need a declaration, parted by commas; or NULL. */
static char *
list_symbols(const parser *p, const statement_t s, slong parts, int (*needs)(const char *))
{
    char *list = NULL;

    for (slong i = 0; i < p->symbols.count; i++)
    {
        const char *const name = p->symbols.entries[i].name;
        char *const earlier = list;

        if (!needs(name) || !has_symbol(s, parts, name))
            continue;
        list = earlier != NULL ? utf8_format("%s, %s", earlier, name) : utf8_format("%s", name);
        flint_free(earlier);
    }
    return list;
}

/* NULL if it is too long. */
static char *
limit_text(const landen_constant_t limit, const char *if_unset, expr_style style)
{
    return constant_is_set(limit)
               ? expr_short_text(limit->data->tree, limit->data->root, style, MAX_BYTES)
               : utf8_format("%s", if_unset);
}

static slong
count_characters(const char *text)
{
    slong count = 0;

    for (; *text != '\0'; text++)
        count += ((unsigned char) *text & 0xC0) != 0x80;
    return count;
}

/* A call in the shape of SymPy and Sage, in words on which the two agree. */
static char *
write_call(const parser *p, const statement_t s)
{
    expr_style style = symbols_style(p);

    style.variable = p->variable[0] != '\0' ? p->variable : "x";
    style.avoids_e = style.is_for_call = 1;

    char *const parts[] = {expr_short_text(s->tree, s->root, style, MAX_BYTES),
                           limit_text(s->from, "-inf", style), limit_text(s->to, "inf", style)};
    char *const declared = list_symbols(p, s, PART_COUNT - 1, means_more_in_a_call);
    char *text = NULL;

    if (parts[0] != NULL && parts[1] != NULL && parts[2] != NULL)
        text =
            utf8_format("%s%s%s%sintegrate(%s, (%s, %s, %s))", declared != NULL ? "var('" : "",
                        declared != NULL ? declared : "", declared != NULL ? "'); " : "",
                        s->is_principal ? "PV " : "", parts[0], style.variable, parts[1], parts[2]);
    if (text != NULL && count_characters(text) > LANDEN_MAX_READ_AS)
    {
        flint_free(text);
        text = NULL;
    }
    for (slong i = 0; i < COUNT_OF(parts); i++)
        flint_free(parts[i]);
    flint_free(declared);
    return text;
}

static int
compare_names(const void *a, const void *b)
{
    return strcmp(((const symbols_entry *) a)->name, ((const symbols_entry *) b)->name);
}

void
restate(statement_t s, parser *p)
{
    if (p->symbols.count > 1)
        qsort(p->symbols.entries, (size_t) p->symbols.count, sizeof(symbols_entry), compare_names);
    s->read_as = write_call(p, s);
    s->symbols = list_symbols(p, s, PART_COUNT, is_doubtful);
}
