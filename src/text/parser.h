/* The one grammar, from tokens to a syntax tree.

   The first error sticks: after it the parser sees only TOKEN_END, and every parse_ function
   returns NO_NODE. */
#ifndef TEXT_PARSER_H
#define TEXT_PARSER_H

#include "text/statement.h"

typedef struct
{
    const source_struct *source;
    tree_struct *tree;
    landen_status status;

    token_list tokens;
    slong at;
    int depth, deepest; /* of the recursion */
    int brackets;       /* how many are open */
    int list_brackets;  /* brackets at which a blank separates list items, or -1 */
    int outer_brackets; /* brackets at which a trailing dx ends the integrand */
    int spaced_sign;    /* a list item has a + or - between blanks */
    int in_constant, under_integral, is_matlab;
    slong differential; /* its node, or NO_NODE */

    /* These outlive one value, since a numerator and a denominator share their variable. */
    char variable[NAME_SIZE]; /* empty until it is seen */
    size_t variable_position;
    int variable_is_chosen; /* by the caller or by the file's key */
    int variable_is_named;  /* by a head, a limit or a differential */
    int variable_is_raised; /* to a power */
    int has_exponent_notation;
} parser;

void parser_init(parser *p, const source_t source, tree_t tree);
void parser_clear(parser *p);

/* Starts on the bytes from begin to end, past any opening delimiters. */
void parser_open(parser *p, size_t begin, size_t end);

/* Fails unless only closing punctuation is left. */
void parser_close(parser *p);
int parser_at_end(const parser *p, slong ahead);

const token_struct *parser_peek(const parser *p, slong ahead);
int parser_is(const parser *p, slong ahead, token_kind kind);
int parser_is_name(const parser *p, slong ahead, const char *name);
int parser_accept(parser *p, token_kind kind);

/* Fails at the current token unless it is of that kind; wanted describes it. */
void parser_expect(parser *p, token_kind kind, const char *wanted);
void parser_refuse_token(parser *p, const char *wanted);

/* Take an opening bracket and the one that closes it, and keep count of the nesting. */
token_struct parser_open_bracket(parser *p);
void parser_close_bracket(parser *p, token_struct open);
int parser_descend(parser *p);

/* How many tokens ahead is the bracket that closes the one at ahead; 0 if none does. */
slong parser_matching(const parser *p, slong ahead);

/* Evaluates to NO_NODE, having recorded the error unless there is one already. */
#define REFUSE(p, position, ...)                                                                   \
    ((p)->status != LANDEN_OK                                                                      \
         ? NO_NODE                                                                                 \
         : ((p)->status = FAIL_AT((p)->source, position, LANDEN_INVALID, __VA_ARGS__), NO_NODE))

/* Expressions. */
slong parse_sum(parser *p);
slong parse_power(parser *p);
slong parse_primary(parser *p);
slong parse_signed(parser *p, slong (*operand)(parser *));
slong parse_exponent(parser *p);
int parser_at_operand(const parser *p);

/* Refuses x^10 in LaTeX, which typesets as x^1 followed by 0. */
void parser_check_tex_script(parser *p);

/* The variable. variable_declare consumes a name that a head, limit or differential gives. */
slong parse_name(parser *p);
void variable_declare(parser *p);

/* Takes all the tokens, which must be one name, as the variable. */
void variable_choose(parser *p);

/* The tokens that a differential at the current place takes, or 0. */
int variable_differential(const parser *p);
void variable_skip_differential(parser *p);

/* Once every value is parsed: decides whether e was the variable, and marks the tree. */
void variable_settle(parser *p);

/* A list of coefficients if there is one, or else an expression. */
slong parse_polynomial(parser *p);

/* Parses a constant with the given rule, into a tree of its own, and validates it. */
void parse_constant(parser *p, landen_constant_t res, slong (*rule)(parser *));

/* An integrand with whatever surrounds it: a function head, an integral sign, an integrator's
   call. Limits and a value found there go into the statement. */
slong parse_integrand(parser *p, statement_t statement);

/* An expression after any function heads, and an integrator's arguments from its name on. */
slong parse_function_body(parser *p);
slong parse_call(parser *p, statement_t statement);

/* Whether an operand at ahead has an integrator as its method, as in (f).integrate(x, 0, 1). */
int parser_at_method_call(const parser *p, slong ahead);

#endif
