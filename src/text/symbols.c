/* The names that are known to be whole names and no constants, whatever their letters. */
#include "text/parser.h"

const symbols_entry *
symbols_find(const symbols_list *symbols, const char *name)
{
    for (slong i = 0; i < symbols->count; i++)
        if (strcmp(symbols->entries[i].name, name) == 0)
            return symbols->entries + i;
    return NULL;
}

void
symbols_add(parser *p, const char *name, int is_declared)
{
    symbols_list *const symbols = &p->symbols;

    if (symbols_has(symbols, name))
        return;
    if (symbols->count == MAX_SYMBOLS)
        parser_refuse_size(p, "the number of names", LANDEN_MAX_NAMES);
    if (p->status != LANDEN_OK)
        return;
    symbols->entries =
        flint_realloc(symbols->entries, (size_t) (symbols->count + 1) * sizeof(symbols_entry));
    symbols->entries[symbols->count].is_declared = is_declared;
    stpcpy(symbols->entries[symbols->count++].name, name);
}

void
symbols_read(parser *p)
{
    char name[NAME_SIZE];

    do
    {
        if (parser_is(p, 0, TOKEN_NAME))
            symbols_add(p, token_name(name, p->source, parser_peek(p, 0)), 1);
        parser_expect(p, TOKEN_NAME, "the name of a parameter");
        parser_accept(p, TOKEN_COMMA);
    } while (!parser_at_end(p, 0));
}

expr_style
symbols_style(const parser *p)
{
    return (expr_style){.variable = p->variable,
                        .avoids_e = symbols_has(&p->symbols, "e"),
                        .avoids_unit =
                            symbols_has(&p->symbols, "I") || strcmp(p->variable, "I") == 0};
}
