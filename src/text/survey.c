/* The names that a first reading finds, and which of them is the variable. */
#include "text/parser.h"

survey_entry *
survey_find(const survey *names, const char *name)
{
    for (slong i = 0; i < names->count; i++)
        if (strcmp(names->entries[i].name, name) == 0)
            return names->entries + i;
    return NULL;
}

static survey_entry *
enter(parser *p, survey *names, const char *name)
{
    survey_entry *entry = survey_find(names, name);

    if (entry != NULL)
        return entry;
    if (names->count == LANDEN_MAX_NAMES)
    {
        parser_refuse_size(p, "the number of names", LANDEN_MAX_NAMES);
        return NULL;
    }
    names->entries =
        flint_realloc(names->entries, (size_t) (names->count + 1) * sizeof(survey_entry));
    entry = names->entries + names->count++;
    *entry = (survey_entry){.in_integrand = 0};
    stpcpy(entry->name, name);
    return entry;
}

static void
note(parser *p, survey *names, const token_struct *token, int in_constant)
{
    char name[NAME_SIZE];
    survey_entry *const entry = enter(p, names, token_name(name, p->source, token));

    if (entry == NULL)
        return;
    if (!in_constant && !entry->in_integrand)
        entry->token = *token;
    entry->in_constant |= in_constant;
    entry->in_integrand |= !in_constant;
}

void
survey_note(parser *p, const token_struct *token)
{
    note(p, &p->names, token, p->in_constant);
}

/* The integrand's names without a value. Where a has one, ax stands for x. */
static void
find_candidates(survey *res, parser *p)
{
    for (slong i = 0; i < p->names.count; i++)
    {
        const survey_entry *const entry = p->names.entries + i;
        char name[NAME_SIZE];
        letters split;

        if (!entry->in_integrand)
            continue;
        letters_split(&split, p, &entry->token, "");
        if (split.of_kind[LETTERS_VALUED] == 0 || split.of_kind[LETTERS_UNKNOWN] > 1)
        {
            if (!symbols_has(&p->symbols, entry->name))
                letters_check_joined_function(p, entry->name, entry->token.begin);
            note(p, res, &entry->token, 0);
        }
        else
            for (int k = 0; k < split.count; k++)
                if (!letters_has_value(p, token_name(name, p->source, split.pieces + k)))
                    note(p, res, split.pieces + k, 0);
    }
}

static int
is_ordinary(const parser *p, const survey *names, const survey_entry *entry)
{
    (void) names;
    return !letters_is_constant(p, entry->name);
}

/* A limit or a claim cannot depend on the variable. */
static int
is_outside_constants(const parser *p, const survey *names, const survey_entry *entry)
{
    const survey_entry *const seen = survey_find(&p->names, entry->name);
    return is_ordinary(p, names, entry) && (seen == NULL || !seen->in_constant);
}

/* As w does in w^2 + jw + 1. */
static int
explains_the_rest(const parser *p, const survey *names, const survey_entry *entry)
{
    letters split;

    for (slong i = 0; i < names->count; i++)
    {
        if (!is_ordinary(p, names, names->entries + i))
            continue;
        letters_split(&split, p, &names->entries[i].token, entry->name);
        if (split.of_kind[LETTERS_UNKNOWN] > 0)
            return 0;
    }
    return is_ordinary(p, names, entry);
}

static int
is_x(const parser *p, const survey *names, const survey_entry *entry)
{
    return is_ordinary(p, names, entry) && strcmp(entry->name, "x") == 0;
}

static int
is_unit(const parser *p, const survey *names, const survey_entry *entry)
{
    return !is_ordinary(p, names, entry) && letters_is_unit(entry->name);
}

typedef int (*survey_rule)(const parser *, const survey *, const survey_entry *);

/* How many names meet the rule, and the first two. */
static slong
apply(const survey_entry *found[2], survey_rule rule, const parser *p, const survey *names)
{
    slong count = 0;

    for (slong i = 0; i < names->count && count < 2; i++)
        if (rule == NULL || rule(p, names, names->entries + i))
            found[count++] = names->entries + i;
    return count;
}

/* Among several names, the x of ix counts as one. */
static void
find_hidden_x(parser *p, survey *names)
{
    const survey_entry *found[2];
    letters split;

    for (slong i = 0; i < names->count && apply(found, is_ordinary, p, names) > 1; i++)
    {
        letters_split(&split, p, &names->entries[i].token, "x");
        if (split.count == 2 && split.of_kind[LETTERS_CONSTANT] == 1 &&
            split.of_kind[LETTERS_VARIABLE] == 1 && p->source->text[split.pieces[1].begin] == 'x')
            note(p, names, split.pieces + 1, 0);
    }
}

static const survey_entry *
choose(parser *p, const survey *names)
{
    static const survey_rule rules[] = {explains_the_rest, is_x, is_outside_constants};
    const survey_entry *found[2] = {NULL, NULL}, *rivals[2] = {NULL, NULL};
    slong count = apply(rivals, is_ordinary, p, names);

    for (slong i = 0; i < COUNT_OF(rules) && count > 1; i++)
        if (apply(found, rules[i], p, names) == 1)
            return found[0];
    if (count == 0)
        count = apply(rivals, is_unit, p, names);
    if (count == 0)
        count = apply(rivals, NULL, p, names);
    for (slong i = 0; i < names->count && count > 1; i++)
        if (!symbols_has(&p->symbols, names->entries[i].name))
            letters_check_pair(p, names->entries[i].name, names->entries[i].token.begin);
    if (count > 1)
        (void) REFUSE(p, rivals[1]->token.begin,
                      "two unknowns, %s and %s: name one as the variable, or give the other a "
                      "value",
                      rivals[0]->name, rivals[1]->name);
    return count == 1 ? rivals[0] : NULL;
}

int
survey_settle(parser *p)
{
    survey candidates = {NULL, 0};

    p->variable_is_declared = p->variable[0] != '\0';
    if (!p->variable_is_declared && p->status == LANDEN_OK)
    {
        find_candidates(&candidates, p);
        find_hidden_x(p, &candidates);

        const survey_entry *const chosen = choose(p, &candidates);
        const survey_entry *const x = survey_find(&p->names, "x");
        if (chosen != NULL)
        {
            stpcpy(p->variable, chosen->name);
            p->variable_position = chosen->token.begin;
        }
        if (x != NULL && x->in_integrand && values_find(p->values, "x") != NULL &&
            (chosen == NULL || !is_ordinary(p, &candidates, chosen)))
            (void) REFUSE(p, x->token.begin, "x has a value, which leaves no variable");
    }
    flint_free(candidates.entries);
    p->stage = STAGE_SETTLED;
    return p->must_read_again || p->has_unknown_function || p->scope.count > 0 ||
           p->values->count > 0 || p->names.count > 1 ||
           (p->names.count == 1 &&
            (p->names.entries->in_constant || strcmp(p->names.entries->name, p->variable) != 0));
}
