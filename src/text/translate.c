/* Our own formulas, read word for word and written in another syntax. */
#include "text/parser.h"

/* The relation with which the text ends, or RELATION_COUNT. *end is where the rest ends. */
static tree_relation
find_relation(size_t *end, const source_t source)
{
    for (tree_relation relation = 0; relation < RELATION_COUNT; relation++)
    {
        const char *const ending = expr_relation_text(relation);

        *end = source->length - FLINT_MIN(source->length, strlen(ending));
        if (*end > 0 && memcmp(source->text + *end, ending, strlen(ending)) == 0)
            return relation;
    }
    *end = source->length;
    return RELATION_COUNT;
}

static landen_status
translate(void *res, const source_t source)
{
    size_t end;
    const tree_relation relation = find_relation(&end, source);
    tree_t tree;
    parser p;

    tree_init(tree);
    parser_init(&p, source, tree);
    p.stage = STAGE_VERBATIM;
    p.keeps_digits = 1;
    parser_open(&p, 0, end);

    const slong node = parse_sum(&p);
    parser_close(&p);
    if (p.status == LANDEN_OK)
        *(char **) res = expr_latex(
            tree, relation == RELATION_COUNT ? node : expr_condition(tree, node, relation));
    parser_clear(&p);
    tree_clear(tree);
    return p.status;
}

landen_status
landen_translate(char **res, const char *formula, landen_syntax syntax, landen_ctx_t ctx)
{
    *res = NULL;
    if (syntax != LANDEN_SYNTAX_LATEX)
        return FAIL(ctx, LANDEN_INVALID, "unknown syntax");
    return source_read(translate, res, formula, source_length(formula), ctx);
}
