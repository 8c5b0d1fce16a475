/* Sums, products and powers.

       sum     = product {(+ | -) product}
       product = signed {(* | /) signed | power}
       signed  = {+ | -} power
       power   = primary [^ signed] */
#include <ctype.h>

#include "text/parser.h"

/* Enough for (viii) and (12.34a), with blanks. */
#define MAX_LABEL_BYTES 10

/* These read a^b^c as a^(b^c). */
#define CHAINS_POWERS (LANGUAGES_ALL & ~(LANGUAGES_LIKE_MATLAB | LANGUAGE_MAPLE | LANGUAGE_FRICAS))

void
parser_append(parser *p, slong *last, slong node, int inverted)
{
    if (p->status != LANDEN_OK)
        return;
    p->tree->nodes[*last].next = node;
    p->tree->nodes[node].inverted = (unsigned char) inverted;
    *last = node;
}

/* A node over the siblings from first to last, unless there is only one. */
static slong
gather(parser *p, tree_kind kind, slong first, slong last)
{
    if (p->status != LANDEN_OK)
        return NO_NODE;
    return first == last ? first : tree_add(p->tree, kind, first, p->tree->nodes[first].position);
}

static int
after_blank_in_list(const parser *p)
{
    return p->brackets == p->list_brackets && parser_peek(p, 0)->spaced;
}

int
parser_at_operand(const parser *p)
{
    const token_kind kind = parser_peek(p, 0)->kind;
    return (kind >= TOKEN_NUMBER && kind <= TOKEN_INTEGRATOR) || kind == TOKEN_OPEN ||
           kind == TOKEN_FRAC || kind == TOKEN_INTEGRAL ||
           (kind == TOKEN_BAR && p->brackets != p->bar_brackets);
}

slong
parse_signed(parser *p, slong (*operand)(parser *))
{
    const token_struct sign = *parser_peek(p, 0);

    if (!parser_accept(p, TOKEN_MINUS) && !parser_accept(p, TOKEN_PLUS))
        return operand(p);
    const slong node = parser_descend(p) ? parse_signed(p, operand) : NO_NODE;
    p->depth--;
    if (node == NO_NODE || sign.kind == TOKEN_PLUS)
        return node;
    p->tree->nodes[node].inverted = 1;
    return tree_add(p->tree, NODE_SUM, node, sign.begin);
}

void
parser_check_tex_script(parser *p)
{
    const token_struct *const number = parser_peek(p, parser_is(p, 0, TOKEN_MINUS));
    char quote[QUOTE_SIZE];

    if (!p->tokens.is_tex || number->kind != TOKEN_NUMBER ||
        character_read(p->source, number->begin, number->end).next == number->end)
        return;
    source_quote(quote, p->source, number->begin, number->end);
    (void) REFUSE(p, number->begin,
                  "ambiguous: LaTeX raises only the first digit. Write {%s}, or {%c}%s", quote,
                  quote[0], quote + 1);
}

/* After the power sign. Most systems read a^b^c as a^(b^c), but some do not, nor does the eye. */
slong
parse_exponent(parser *p)
{
    const int disputed =
        parser_peek(p, -1)->detail || (p->language != 0 && !(p->language & CHAINS_POWERS));
    const slong sign_length = parser_is(p, 0, TOKEN_MINUS) || parser_is(p, 0, TOKEN_PLUS);
    const slong length =
        1 + (parser_is(p, sign_length, TOKEN_OPEN) ? parser_matching(p, sign_length) : sign_length);
    const token_struct *const after = parser_peek(p, length);

    parser_check_tex_script(p);
    if (after->kind == TOKEN_POWER && (disputed || after->detail))
        return REFUSE(p, after->begin,
                      "ambiguous: a power of a power may be (a^b)^c or a^(b^c). Add brackets");
    const slong node = parser_descend(p) ? parse_signed(p, parse_power) : NO_NODE;
    p->depth--;
    return node;
}

/* A reader does not see the braces around a coloured part. This tells whether such braces start
   here, around a sum or, with any_operator, around more than one operand. */
static int
at_unseen_group(const parser *p, int any_operator)
{
    const token_struct *const open = parser_peek(p, 0);

    if (!p->tokens.has_colour || open->kind != TOKEN_OPEN || p->source->text[open->begin] != '{')
        return 0;
    for (slong i = 1, close = parser_matching(p, 0); i < close; i++)
    {
        if (parser_is(p, i, TOKEN_PLUS) || parser_is(p, i, TOKEN_MINUS) ||
            (any_operator && i > 1 && !parser_is(p, 1, TOKEN_FRAC)))
            return 1;
        if (parser_is(p, i, TOKEN_OPEN) && p->source->text[parser_peek(p, i)->begin] == '{' &&
            (i == 1 || parser_peek(p, i - 1)->kind <= TOKEN_NAME))
            continue;
        if (parser_is(p, i, TOKEN_OPEN))
            i = FLINT_MAX(i, parser_matching(p, i));
    }
    return 0;
}

static slong
refuse_unseen_group(parser *p, slong place)
{
    return REFUSE(p, p->tokens.items[place].begin,
                  "ambiguous: these braces do not show in print, so they may or may not group. "
                  "Write ( ), or remove the colour");
}

/* Whether the operand at ahead is the imaginary unit, written against a number as in 2j. */
static int
is_imaginary_literal(const parser *p, slong ahead)
{
    char name[NAME_SIZE];

    return p->stage != STAGE_SURVEY && p->at + ahead > 0 && parser_is(p, ahead - 1, TOKEN_NUMBER) &&
           !parser_peek(p, ahead)->spaced && !p->tokens.is_tex &&
           (parser_is_name(p, ahead, "i") || parser_is_name(p, ahead, "j")) &&
           strcmp(token_name(name, p->source, parser_peek(p, ahead)), p->variable) != 0 &&
           values_find(p->values, name) == NULL && letters_is_constant(p, name);
}

int
parser_has_variable_since(const parser *p, slong first)
{
    while (first < p->tree->length && p->tree->nodes[first].kind != NODE_VARIABLE)
        first++;
    return first < p->tree->length;
}

static int
is_joined_name(parser *p)
{
    return parser_was_name(p, 0) && variable_differential(p) == 0;
}

/* Whether the token here may belong to the number before it, which is an exponent. In Julia every
   factor does. */
static int
may_join_number(parser *p, slong first, slong base)
{
    const int raises_e = p->tree->nodes[base].kind == NODE_E;

    if ((p->language & LANGUAGE_JULIA) && (parser_is_word(p, 0) || parser_is(p, 0, TOKEN_OPEN)))
        return 1;
    p->must_read_again |= raises_e && parser_was_name(p, 0);
    return p->stage != STAGE_SURVEY && is_joined_name(p) &&
           (raises_e || is_imaginary_literal(p, 0) ||
            (!p->tokens.is_tex && !parser_is_name(p, 0, p->variable) &&
             !parser_is(p, 1, TOKEN_POWER) && parser_has_variable_since(p, first)));
}

/* After an exponent without brackets: e^2x, x^2n, a^bx and 2^3j may each end a letter later. The
   base's nodes start at first. */
static void
check_exponent_end(parser *p, slong first, slong base)
{
    if (parser_peek(p, 0)->spaced || p->language == LANGUAGE_MATHEMATICA)
        return;
    if (parser_is(p, -1, TOKEN_NUMBER) ? may_join_number(p, first, base)
                                       : p->stage != STAGE_SURVEY && parser_was_name(p, -1) &&
                                             (is_joined_name(p) || parser_is(p, 0, TOKEN_PI)))
        (void) REFUSE(p, parser_peek(p, 0)->begin,
                      "ambiguous: is this in the exponent, as in e^(2x), or a factor, as in e^2*x? "
                      "Add brackets or a *");
}

slong
parse_power(parser *p)
{
    if (parser_is(p, 1, TOKEN_POWER) && is_imaginary_literal(p, 0))
        return REFUSE(p, parser_peek(p, 0)->begin,
                      "ambiguous: 2j^2 may be (2j)^2 or 2*j^2. Add brackets or a *");
    const slong start = p->at, first = p->tree->length;
    const int is_unseen = at_unseen_group(p, 1);
    const slong base = parse_primary(p);
    const size_t position = parser_peek(p, 0)->begin;

    if (!parser_accept(p, TOKEN_POWER))
        return base;
    if (is_unseen)
        return refuse_unseen_group(p, start);
    p->variable_is_raised |= p->tree->nodes[base].kind == NODE_VARIABLE;
    const slong exponent = parse_exponent(p);
    check_exponent_end(p, first, base);
    return p->status != LANDEN_OK ? NO_NODE
                                  : tree_add_pair(p->tree, NODE_POWER, base, exponent, 0, position);
}

static const char *
quote_tokens(char quote[QUOTE_SIZE], const parser *p, slong first, slong end)
{
    return source_quote(quote, p->source, p->tokens.items[first].begin,
                        p->tokens.items[end - 1].end);
}

/* For a/b c, where the tokens of a, /, b and c start at the given places. */
static void
refuse_division(parser *p, slong start, slong slash, slong factor)
{
    char a[QUOTE_SIZE], b[QUOTE_SIZE], c[QUOTE_SIZE];

    quote_tokens(a, p, start, slash);
    quote_tokens(b, p, slash + 1, factor);
    quote_tokens(c, p, factor, p->at);
    (void) REFUSE(p, p->tokens.items[factor].begin,
                  "ambiguous: does %s multiply or divide? Write (%s/%s)*%s or %s/(%s*%s)", c, a, b,
                  c, a, b, c);
}

static int
is_fraction_of_numbers(const tree_t tree, slong index)
{
    const tree_node *const node = tree->nodes + index;
    return node->kind == NODE_PRODUCT && tree->nodes[node->child].kind == NODE_NUMBER &&
           tree->nodes[tree->nodes[node->child].next].kind == NODE_NUMBER;
}

static int
has_name_since(const parser *p, slong place)
{
    while (place < p->at && !parser_was_name(p, place - p->at))
        place++;
    return place < p->at;
}

/* Whether the bracket at ahead and its partner may be a label: (3), (b), (iv) or (2a). The variable
   is none, which shows only in the second reading. */
static int
is_label(const parser *p, slong ahead)
{
    const token_struct *const open = parser_peek(p, ahead);
    const slong close = ahead + open->partner;

    if (!parser_is_bracket(p, ahead) || open->detail == '{' || open->partner < 2 ||
        p->language == LANGUAGE_MATHEMATICA ||
        parser_peek(p, close)->begin - open->end > MAX_LABEL_BYTES)
        return 0;
    for (size_t at = open->end; at < parser_peek(p, close)->begin; at++)
        if (!isalnum((unsigned char) p->source->text[at]) &&
            strchr(". ", p->source->text[at]) == NULL)
            return 0;
    for (slong i = ahead + 1; i < close; i++)
        if (parser_is(p, i, TOKEN_PI) ||
            (parser_is(p, i, TOKEN_NAME) &&
             (p->stage == STAGE_SURVEY || parser_is_name(p, i, p->variable))))
            return 0;
    return 1;
}

/* Why the factor that comes next may not be one, or NULL. */
static const char *
doubt_about_factor(const parser *p)
{
    const token_struct *const token = parser_peek(p, 0), *const before = parser_peek(p, -1);
    const int ends_in_label = is_label(p, 0) && parser_at_end(p, token->partner + 1);
    const int follows_label =
        (p->at == 1 && p->source->text[before->end - 1] == '.' && token->kind != TOKEN_NAME) ||
        (p->tokens.items->partner + 1 == p->at && is_label(p, -p->at));

    if (token->kind == TOKEN_NUMBER &&
        (p->language != LANGUAGE_MATHEMATICA || before->kind == TOKEN_NUMBER))
        return "no operator precedes this number. Write * for a product or ^ for a power, or join "
               "its digits";
    if (token->spaced == GAP_WIDE || (token->spaced && (ends_in_label || follows_label)) ||
        (follows_label && parser_is_integral(p, 0)))
        return "is this a product, or an equation and its label? Write *, or remove the label";
    if (token->spaced == GAP_LINE && token->kind == TOKEN_FRAC && p->brackets == 0)
        return "is this line a factor, or another integrand? Write * between factors";
    return NULL;
}

void
parser_check_factor(parser *p)
{
    if (p->status == LANDEN_OK && doubt_about_factor(p) != NULL)
        (void) REFUSE(p, parser_peek(p, 0)->begin, "ambiguous: %s", doubt_about_factor(p));
}

/* A factor with no sign of multiplication before it. slash is the place of a division sign just
   before the previous factor, or -1. */
static slong
parse_adjacent(parser *p, slong previous, slong start, slong slash)
{
    const token_struct token = *parser_peek(p, 0);
    const slong place = p->at;
    const int is_differential = variable_differential(p) > 0;

    const int follows_name = parser_was_name(p, -1);

    if (!is_differential)
        parser_check_factor(p);
    const slong factor = parse_power(p);
    if (factor == NO_NODE || is_differential)
        return factor;
    if (slash >= 0 && p->language != LANGUAGE_MATHEMATICA)
        refuse_division(p, start, slash, place);
    if ((token.kind == TOKEN_FRAC || token.kind == TOKEN_VULGAR) && !follows_name &&
        p->tree->nodes[previous].kind == NODE_NUMBER && is_fraction_of_numbers(p->tree, factor) &&
        !has_name_since(p, place))
        return REFUSE(p, token.begin,
                      "ambiguous: a number before a fraction may be a sum, as in 2 + 1/2, or a "
                      "product, as in 2 * 1/2");
    return factor;
}

/* A dx after the whole integrand closes it, and is no factor of its last term. */
static int
at_closing_differential(const parser *p)
{
    const int length = variable_differential(p);
    return length > 0 && p->brackets == p->outer_brackets &&
           (parser_at_end(p, length) || parser_is(p, length, TOKEN_EQUALS) ||
            parser_is(p, length, TOKEN_CLOSE));
}

/* Refuses an unseen sum that starts here, after any signs, unless it is a whole term to be added.
 */
static void
check_unseen_factor(parser *p, int is_first)
{
    const slong start = p->at;

    if (!p->tokens.has_colour)
        return;
    while (parser_is(p, 0, TOKEN_TIMES) || parser_is(p, 0, TOKEN_DIVIDE) ||
           parser_is(p, 0, TOKEN_MINUS) || parser_is(p, 0, TOKEN_PLUS))
        p->at++;
    if (at_unseen_group(p, 0))
    {
        const slong place = p->at;
        const int is_bound = !is_first || parser_is(p, -1, TOKEN_MINUS);

        p->at += parser_matching(p, 0) + 1;
        if (is_bound || parser_is(p, 0, TOKEN_TIMES) || parser_is(p, 0, TOKEN_DIVIDE) ||
            (parser_at_operand(p) && variable_differential(p) == 0))
            refuse_unseen_group(p, place);
    }
    p->at = start;
}

slong
parse_product(parser *p)
{
    check_unseen_factor(p, 1);

    const slong start = p->at, first = parse_signed(p, parse_power);
    slong last = first, slash = -1;

    for (;;)
    {
        const int divides = parser_is(p, 0, TOKEN_DIVIDE);

        if (!parser_is(p, 0, TOKEN_PLUS) && !parser_is(p, 0, TOKEN_MINUS))
            check_unseen_factor(p, 0);

        if (parser_accept(p, TOKEN_TIMES) || parser_accept(p, TOKEN_DIVIDE))
        {
            slash = divides ? p->at - 1 : -1;
            parser_append(p, &last, parse_signed(p, parse_power), divides);
        }
        else if (parser_at_operand(p) && !after_blank_in_list(p) && !at_closing_differential(p))
            parser_append(p, &last, parse_adjacent(p, last, start, slash), 0);
        else
            return gather(p, NODE_PRODUCT, first, last);
    }
}

slong
parse_sum(parser *p)
{
    const slong first = parse_product(p);
    slong last = first;

    while (parser_is(p, 0, TOKEN_PLUS) || parser_is(p, 0, TOKEN_MINUS))
    {
        const int subtracts = parser_is(p, 0, TOKEN_MINUS);

        /* In [1 -2] the sign starts the next item. */
        if (after_blank_in_list(p) && !parser_peek(p, 1)->spaced)
            break;
        p->spaced_sign |= p->brackets == p->list_brackets && parser_peek(p, 1)->spaced;
        p->at++;
        parser_append(p, &last, parse_product(p), subtracts);
    }
    return gather(p, NODE_SUM, first, last);
}
