/* Names: which is the variable, which its differential, and which a mistake. */
#include "text/parser.h"

static int
is_letter_e(const char *name)
{
    return strcmp(name, "e") == 0 || strcmp(name, "E") == 0;
}

/* The whole of x, or the x after d; p->variable while that is still empty. */
static int
may_be_variable(const parser *p, const char *name, slong ahead)
{
    if (p->variable[0] != '\0')
        return strcmp(name, p->variable) == 0;
    if (p->under_integral && (name[1] == '\0' || spelling_is_greek(name)))
        return 1;
    while (!parser_is(p, ahead, TOKEN_NAME) && !parser_is(p, ahead, TOKEN_END))
        ahead++;
    return parser_is_name(p, ahead, name);
}

/* 1 for dx, 2 for d x, and 4 for {\rm d}x. */
int
variable_differential(const parser *p)
{
    const int braced = parser_is(p, 0, TOKEN_OPEN) && parser_is(p, 2, TOKEN_CLOSE) &&
                       parser_peek(p, 0)->detail == '{';
    const int letter = braced ? 3 : 1;
    char name[NAME_SIZE];

    if (p->in_constant || !parser_is(p, braced, TOKEN_NAME) ||
        token_name(name, p->source, parser_peek(p, braced))[0] != 'd')
        return 0;
    if (name[1] != '\0')
        return !braced && may_be_variable(p, name + 1, 1);
    if (!parser_is(p, letter, TOKEN_NAME))
        return 0;
    token_name(name, p->source, parser_peek(p, letter));
    if (p->under_integral &&
        (name[0] != 'd' || spelling_is_greek(name) || parser_is(p, letter + 1, TOKEN_END)))
        return letter + 1;
    return name[0] != 'd' && may_be_variable(p, name, letter + 1) ? letter + 1 : 0;
}

static int
is_declared(const parser *p)
{
    return p->variable_is_chosen || p->variable_is_named;
}

static void
use_variable(parser *p, const char *name, size_t position)
{
    const spelling *const joined =
        strcmp(name, p->variable) == 0 ? NULL : spelling_joined_function(name);

    if (joined != NULL && !is_declared(p) && !p->variable_is_raised)
        (void) REFUSE(p, position, "ambiguous: is %s one name, or %s(%s)? Add brackets or a *",
                      name, joined->text, name + strlen(joined->text));
    else if (p->variable[0] == '\0')
    {
        memcpy(p->variable, name, strlen(name) + 1);
        p->variable_position = position;
    }
    else if (strcmp(name, p->variable) != 0)
        (void) REFUSE(
            p, position,
            "two unknowns, %s and %s: an integrand has one variable, and numbers for coefficients",
            p->variable, name);
}

void
variable_declare(parser *p)
{
    char name[NAME_SIZE];

    p->variable_is_named = 1;
    if (parser_is(p, 0, TOKEN_NAME))
        use_variable(p, token_name(name, p->source, parser_peek(p, 0)), parser_peek(p, 0)->begin);
    parser_expect(p, TOKEN_NAME, "the variable");
}

void
variable_choose(parser *p)
{
    p->variable_is_chosen = 1;
    variable_declare(p);
    p->variable_is_named = 0;
    if (!parser_at_end(p, 0))
        (void) REFUSE(p, parser_peek(p, 0)->begin, "the variable must be one name");
}

void
variable_skip_differential(parser *p)
{
    const int length = variable_differential(p);
    char name[NAME_SIZE];

    if (p->differential != NO_NODE)
        (void) REFUSE(p, parser_peek(p, 0)->begin, "a second differential");
    else if (length > 1)
    {
        p->at += length - 1;
        variable_declare(p);
    }
    else
    {
        p->variable_is_named = 1;
        use_variable(p, token_name(name, p->source, parser_peek(p, 0)) + 1,
                     parser_peek(p, 0)->begin);
        p->at++;
    }
}

slong
parse_name(parser *p)
{
    const token_struct token = *parser_peek(p, 0);
    const int called = parser_is(p, 1, TOKEN_OPEN) && !parser_peek(p, 1)->spaced;
    char name[NAME_SIZE];

    if (variable_differential(p) > 0)
    {
        variable_skip_differential(p);
        p->differential = tree_add(p->tree, NODE_DIFFERENTIAL, NO_NODE, token.begin);
        return p->status == LANDEN_OK ? p->differential : NO_NODE;
    }
    token_name(name, p->source, &token);
    p->at++;
    if (is_letter_e(name))
    {
        const slong node = tree_add(p->tree, NODE_E, NO_NODE, token.begin);
        p->tree->nodes[node].detail = (unsigned char) name[0];
        return node;
    }
    /* t(t + 1) is a product, but not erf(x) nor f(2). */
    if (called && strcmp(name, p->variable) != 0 &&
        (p->in_constant || p->variable[0] != '\0' || !may_be_variable(p, name, 0)))
        return REFUSE(p, token.begin, "unknown function %s%s", name,
                      p->in_constant ? "" : ": this is not a rational function of one variable");
    if (p->in_constant)
        return REFUSE(p, token.begin, "unknown name %s where a constant should be", name);
    use_variable(p, name, token.begin);
    return p->status == LANDEN_OK ? tree_add(p->tree, NODE_VARIABLE, NO_NODE, token.begin)
                                  : NO_NODE;
}

/* e is Euler's number beside another variable, and otherwise the variable itself. */
static void
settle_letter_e(parser *p)
{
    for (slong i = 0; i < p->tree->length && (p->variable[0] == '\0' || is_letter_e(p->variable));
         i++)
    {
        tree_node *const node = p->tree->nodes + i;

        if (node->kind != NODE_E || node->detail == 0)
            continue;
        use_variable(p, node->detail == 'e' ? "e" : "E", node->position);
        node->kind = NODE_VARIABLE;
        if (p->has_exponent_notation)
            (void) REFUSE(p, node->position,
                          "ambiguous: with e as the variable, 2e+1 may be 20 or 2*e + 1. Rename "
                          "the variable");
    }
}

/* The bytes of the letter at the start of name, or 0. */
static int
letter_length(const char *name)
{
    const unsigned char lead = (unsigned char) *name;
    return lead >= 0x80 ? 2 : character_is_letter(lead);
}

/* Two different letters, as in ax or jw_0, are more often a product than a name. */
static void
check_two_letters(parser *p)
{
    const char *const name = p->variable;
    const int first = letter_length(name), second = letter_length(name + first);
    char stem[5];

    if (second == 0 || letter_length(name + first + second) > 0)
        return;
    snprintf(stem, sizeof(stem), "%.*s", first + second, name);
    if (!spelling_is_greek(stem) && strncmp(name, name + first, (size_t) first) != 0)
        (void) REFUSE(p, p->variable_position,
                      "ambiguous: is %s one name, or the product %.*s*%s? Write the *, or name %s "
                      "as the variable",
                      name, first, name, name + first, name);
}

void
variable_settle(parser *p)
{
    const char *const name = p->variable;

    if (p->status != LANDEN_OK)
        return;
    settle_letter_e(p);
    if (!is_declared(p))
        check_two_letters(p);
    /* Copying from a web page turns a superscript into a plain digit. */
    if (!is_declared(p) && !p->variable_is_raised && name[0] != '\0' && name[1] >= '1' &&
        name[1] <= '9' && strcmp(name + 1, "1") != 0)
        (void) REFUSE(
            p, p->variable_position,
            "ambiguous: is %s a name, or a power that lost its sign? Write %c^%s or %c_%s", name,
            name[0], name + 1, name[0], name + 1);
    tree_mark_names(p->tree);
}
