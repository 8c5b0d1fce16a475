/* What a name stands for: the variable, its differential, a parameter or a constant. */
#include "text/parser.h"

/* How far ahead the x of a dx is looked for. */
#define DIFFERENTIAL_REACH 256
#define MAX_SUBSTITUTED_BYTES 4000000

/* Under an integral sign, the letter after a d is the variable, unless both have values. */
static int
follows_plain_d(const parser *p, const char *name)
{
    return p->under_integral &&
           (values_find(p->values, "d") == NULL || values_find(p->values, name) == NULL);
}

/* Whether the x after a d is the variable, as far as is known here. */
static int
may_be_variable(const parser *p, const char *name, slong ahead)
{
    if (p->variable[0] != '\0' || p->stage != STAGE_SURVEY)
        return strcmp(name, p->variable) == 0;
    if (values_find(p->values, name) != NULL)
        return 0;
    if (survey_find(&p->names, name) != NULL)
        return 1;
    for (slong i = ahead; i < ahead + DIFFERENTIAL_REACH && !parser_is(p, i, TOKEN_END); i++)
        if (parser_is_name(p, i, name))
            return 1;
    return 0;
}

static int
is_sign(const parser *p, slong ahead)
{
    return parser_is(p, ahead, TOKEN_PLUS) || parser_is(p, ahead, TOKEN_MINUS);
}

static int
is_declared(const parser *p, const char *name)
{
    const symbols_entry *const symbol = symbols_find(&p->symbols, name);
    return symbol != NULL && symbol->is_declared;
}

/* 1 for dx, 2 for d x, and 4 for {\rm d}x. */
static int
differential_length(const parser *p)
{
    const int braced = parser_is(p, 0, TOKEN_OPEN) && parser_is(p, 2, TOKEN_CLOSE) &&
                       parser_peek(p, 0)->detail == '{';
    const int letter = braced ? 3 : 1;
    char name[NAME_SIZE];

    if (p->in_constant || !parser_is(p, braced, TOKEN_NAME) ||
        token_name(name, p->source, parser_peek(p, braced))[0] != 'd')
        return 0;
    if (name[1] != '\0')
        return !braced && values_find(p->values, name) == NULL && !is_declared(p, name) &&
               (may_be_variable(p, name + 1, 1) ||
                (follows_plain_d(p, name + 1) && letters_is_single(name + 1) &&
                 strchr("_0123456789", name[1]) == NULL));
    if (!parser_is(p, letter, TOKEN_NAME) || (p->language != 0 && !p->under_integral))
        return 0;
    token_name(name, p->source, parser_peek(p, letter));
    if (follows_plain_d(p, name) &&
        (name[0] != 'd' || spelling_is_greek(name) || parser_is(p, letter + 1, TOKEN_END)))
        return letter + 1;
    return name[0] != 'd' && may_be_variable(p, name, letter + 1) ? letter + 1 : 0;
}

/* Where d has a value, dx is a product in c + dx, in dx^2, and without an integral sign. */
int
variable_differential(const parser *p)
{
    const int length = differential_length(p);

    if (length == 0 || values_find(p->values, "d") == NULL)
        return length;
    const token_kind before = parser_peek(p, -2)->kind;
    const int is_added = is_sign(p, -1) && p->at > 1 &&
                         (before == TOKEN_CLOSE || (before >= TOKEN_NUMBER && before <= TOKEN_I));
    return p->under_integral && !is_added && !is_sign(p, length) &&
                   !parser_is(p, length, TOKEN_POWER)
               ? length
               : 0;
}

static void
name_variable(parser *p, const char *name, size_t position)
{
    p->variable_is_named = 1;
    if (letters_has_value(p, name))
        (void) REFUSE(p, position, "%s is the variable, and cannot have a value", name);
    else if (p->variable[0] == '\0')
    {
        stpcpy(p->variable, name);
        p->variable_position = position;
    }
    else if (strcmp(name, p->variable) != 0)
        (void) REFUSE(p, position, "two unknowns, %s and %s: an integral has one variable",
                      p->variable, name);
}

void
variable_declare(parser *p)
{
    char name[NAME_SIZE];

    if (parser_is(p, 0, TOKEN_NAME))
        name_variable(p, token_name(name, p->source, parser_peek(p, 0)), parser_peek(p, 0)->begin);
    parser_expect(p, TOKEN_NAME, "the variable");
}

void
variable_choose(parser *p)
{
    if (!parser_is(p, 0, TOKEN_NAME) || !parser_at_end(p, 1))
        (void) REFUSE(p, parser_peek(p, parser_is(p, 0, TOKEN_NAME))->begin,
                      "the variable must be one name, such as t, omega or x_1");
    variable_declare(p);
    p->variable_is_named = 0;
}

void
variable_skip_differential(parser *p)
{
    const int length = variable_differential(p);
    char name[NAME_SIZE];

    if (p->differential != NO_NODE)
        (void) REFUSE(p, parser_peek(p, 0)->begin,
                      "a second differential. For a product, write d*x");
    else if (length > 1)
    {
        p->at += length - 1;
        variable_declare(p);
    }
    else
    {
        name_variable(p, token_name(name, p->source, parser_peek(p, 0)) + 1,
                      parser_peek(p, 0)->begin);
        p->at++;
    }
}

static slong
add_symbol(parser *p, const char *name, size_t position)
{
    const slong node = tree_add(p->tree, NODE_SYMBOL, NO_NODE, position);

    p->tree->nodes[node].name = utf8_copy(name, strlen(name));
    return node;
}

/* Just after a name: a(x + 1) is a product, but not f(x + 1), y(x) or erf(x). In a program it is a
   call, unless that is Mathematica's or the name has a meaning, and a[1] never is a product. */
static int
looks_like_function(const parser *p, const char *name)
{
    const token_struct *const open = parser_peek(p, 0);

    if (!parser_is_bracket(p, 0))
        return 0;
    if (p->language != 0 && open->detail == '[' &&
        (!open->spaced || p->language == LANGUAGE_MATHEMATICA) && p->list_brackets < 0)
        return 1;
    if (p->language == LANGUAGE_MATHEMATICA || strcmp(name, p->variable) == 0 ||
        letters_is_constant(p, name) || values_find(p->values, name) != NULL)
        return 0;
    if (p->language != 0)
        return !open->spaced || !letters_is_single(name);
    return !open->spaced && (!letters_is_single(name) || strchr("fghuFGH", name[0]) != NULL ||
                             strcmp(name, "zeta") == 0 || parser_is(p, 2, TOKEN_CLOSE));
}

static slong
refuse_function(parser *p, const char *name, size_t position)
{
    return REFUSE(p, position, "unknown function %s%s", name,
                  p->in_constant ? "" : ": this is not a rational function of one variable");
}

/* e or the imaginary unit, by its letter. */
static slong
add_constant(parser *p, const char *name, size_t position)
{
    return tree_add(p->tree, letters_is_e(name) ? NODE_E : NODE_I, NO_NODE, position);
}

/* A module's names are its own, as in np.e and sympy.I. */
static slong
resolve_in_module(parser *p, const char *name, const token_struct *token)
{
    const language_set having = strcmp(name, "e") == 0   ? LANGUAGE_NUMPY | LANGUAGE_MPMATH
                                : strcmp(name, "j") == 0 ? LANGUAGE_MPMATH
                                : strcmp(name, "E") == 0 || strcmp(name, "I") == 0 ? LANGUAGE_SYMPY
                                                                                   : 0;

    if (token->module & having)
        return add_constant(p, name, token->begin);
    if (parser_is_bracket(p, 0))
        return refuse_function(p, name, token->begin);
    return REFUSE(p, token->begin, "the name %s of this module is not known", name);
}

/* The first reading takes every name for the variable, which most often it is. */
static slong
survey_name(parser *p, const char *name, const token_struct *token)
{
    if (p->in_constant && letters_is_e(name) && letters_is_constant(p, name) &&
        !letters_has_value(p, name))
    {
        p->must_read_again = 1;
        return add_constant(p, name, token->begin);
    }
    p->must_read_again |= p->language != 0 && parser_is_bracket(p, 0);
    if (!looks_like_function(p, name) || may_be_variable(p, name, 0) ||
        (p->under_integral && p->variable[0] == '\0' && letters_is_single(name)))
        survey_note(p, token);
    else if (p->values->count == 0 && strlen(name) > 2)
        return refuse_function(p, name, token->begin);
    else
        p->has_unknown_function = 1;
    return p->in_constant ? add_symbol(p, name, token->begin)
                          : tree_add(p->tree, NODE_VARIABLE, NO_NODE, token->begin);
}

static slong
substitute(parser *p, values_entry *entry, size_t position)
{
    const constant_data *const value = entry->value->data;

    entry->is_used = 1;
    p->substituted_bytes += strlen(value->text);
    if (p->substituted_bytes > MAX_SUBSTITUTED_BYTES)
        parser_refuse_size(p, "the text that the parameters stand for, in bytes,",
                           MAX_SUBSTITUTED_BYTES);
    if (p->status == LANDEN_OK)
        p->status = ctx_check_memory(LEXER_MEMORY_PER_TOKEN * (double) p->substituted_bytes,
                                     "an expression of this size", p->source->ctx);
    p->depth += value->depth;
    parser_descend(p);
    p->depth -= value->depth + 1;
    return p->status == LANDEN_OK ? tree_add_copy(p->tree, value->tree, value->root, position)
                                  : NO_NODE;
}

static slong
resolve_name(parser *p, const char *name, size_t position)
{
    values_entry *const entry = values_find(p->values, name);
    const int is_variable =
        strcmp(name, p->variable[0] != '\0' ? p->variable : "x") == 0 && p->stage == STAGE_SETTLED;

    if (entry != NULL && p->language != LANGUAGE_MATHEMATICA && parser_is_bracket(p, 0) &&
        !parser_peek(p, 0)->spaced && parser_peek(p, 0)->detail != '{' &&
        parser_is(p, 1, TOKEN_NUMBER) && parser_is(p, 2, TOKEN_CLOSE))
        return REFUSE(p, position,
                      "ambiguous: is this number an index or a factor? Write %s_1, or a *", name);
    if (p->language != 0 && looks_like_function(p, name))
        return refuse_function(p, name, position);
    if (entry != NULL && constant_is_set(entry->value))
        return substitute(p, entry, position);
    if (is_variable && !p->in_constant)
        return tree_add(p->tree, NODE_VARIABLE, NO_NODE, position);
    if (script_assigns(p, name))
        return REFUSE(p, position, "%s has its value only inside the script. Write that value here",
                      name);
    if (entry == NULL && !is_declared(p, name))
        language_note_letter(p, name);
    if (entry == NULL && letters_is_constant(p, name))
        return add_constant(p, name, position);
    if (looks_like_function(p, name))
        return refuse_function(p, name, position);
    if (is_variable)
        return REFUSE(p, position, "the variable %s stands where a constant should be", name);
    if (p->stage == STAGE_CONSTANTS)
        return REFUSE(p, position, "unknown name %s where a constant should be", name);
    letters_check_parameter(p, name, position);
    if (phrases_is_option(name))
        symbols_add(p, name, 0);
    return add_symbol(p, name, position);
}

slong
parse_name(parser *p)
{
    const token_struct token = *parser_peek(p, 0);
    char name[NAME_SIZE];

    if (variable_differential(p) > 0)
    {
        variable_skip_differential(p);
        p->differential = tree_add(p->tree, NODE_DIFFERENTIAL, NO_NODE, token.begin);
        return p->status == LANDEN_OK ? p->differential : NO_NODE;
    }
    token_name(name, p->source, &token);
    p->at++;
    if (p->stage == STAGE_VERBATIM)
        return strcmp(name, "I") == 0 ? expr_leaf(p->tree, NODE_I) : expr_symbol(p->tree, name);
    if (token.module != 0)
        return resolve_in_module(p, name, &token);

    const slong node = p->stage == STAGE_SURVEY ? survey_name(p, name, &token)
                                                : resolve_name(p, name, token.begin);
    return p->status == LANDEN_OK ? node : NO_NODE;
}

void
variable_check(parser *p)
{
    const int e_is_a_name = letters_is_e(p->variable) || letters_has_value(p, "e");

    if (spelling_word(p->variable) != NULL)
        (void) REFUSE(p, p->variable_position,
                      "%s has a meaning of its own, and cannot be the variable", p->variable);
    if (e_is_a_name && p->has_exponent_notation)
        (void) REFUSE(p, p->variable_position,
                      "ambiguous: with e as %s, 2e+1 may be 20 or 2*e + 1. Rename it",
                      letters_is_e(p->variable) ? "the variable" : "a parameter");
    if (p->variable_is_declared || symbols_has(&p->symbols, p->variable))
        return;
    letters_check_pair(p, p->variable, p->variable_position);
    if (!p->variable_is_raised)
        letters_check_lost_power(p, p->variable, p->variable_position);
}
