/* The one grammar, from tokens to a syntax tree.

   The first error sticks: after it the parser sees only TOKEN_END, and every parse_ function
   returns NO_NODE. */
#ifndef TEXT_PARSER_H
#define TEXT_PARSER_H

#include "text/statement.h"

typedef struct
{
    char name[NAME_SIZE];
    token_struct token; /* its first place in the integrand */
    int in_integrand, in_constant;
} survey_entry;

typedef struct
{
    survey_entry *entries;
    slong count;
} survey;

/* A call's keywords count among them, beside the names. */
#define MAX_SYMBOLS (WORD(2) * LANDEN_MAX_NAMES)

typedef struct
{
    char name[NAME_SIZE];
    int is_declared; /* by the text, and not only by the rules of its language */
} symbols_entry;

typedef struct
{
    symbols_entry *entries;
    slong count;
} symbols_list;

/* What the statements before the integral have said; see script.h. */
typedef struct
{
    struct script_binding *bindings;
    slong count, expanded; /* the second counts tokens */
    size_t reset_position; /* of the last statement that clears names; or 0 */
    char imported[3];      /* those of e and j that are imported as constants */
    int is_mpmath_unseen;  /* its constants need their module */
} script_scope;

/* What a name may be. Which one is the variable shows only once all of a text is read, so a text
   with several names is read twice. */
typedef enum
{
    STAGE_CONSTANTS, /* it must have a value */
    STAGE_SURVEY,    /* it is only noted */
    STAGE_SETTLED,   /* it is the variable, or has a value, or stays a symbol */
    STAGE_VERBATIM   /* it stays as it is written */
} parser_stage;

typedef struct
{
    const source_struct *source;
    tree_struct *tree;
    landen_status status;

    token_list tokens;
    language_set language; /* those in which the open text may be */
    slong at, fence;       /* the second is 0 unless there is one */
    int depth, deepest;    /* of the recursion */
    int brackets;          /* how many are open */
    int list_brackets;     /* brackets at which a blank separates list items, or -1 */
    int bar_brackets;      /* brackets at which a bar closes an absolute value, or -1 */
    int outer_brackets;    /* brackets at which a trailing dx ends the integrand */
    int spaced_sign;       /* a list item has a + or - between blanks */
    int in_constant, under_integral;
    int keeps_digits;   /* numbers are to be shown as they are written */
    slong differential; /* its node, or NO_NODE */

    /* These outlive one value, since a numerator and a denominator share their variable. */
    parser_stage stage;
    values_list *values; /* or NULL */
    size_t substituted_bytes;
    survey names;
    symbols_list symbols;
    script_scope scope;
    char *note;               /* sentences on what was assumed; or NULL */
    int must_read_again;      /* the survey left a check or a name for later */
    int has_unknown_function; /* or a name before a bracket that may be the variable */
    char variable[NAME_SIZE]; /* empty until it is known */
    size_t variable_position;
    int variable_is_declared; /* named, or chosen by the caller or the file's key */
    int variable_is_named;    /* by a head, a limit or a differential */
    int variable_is_raised;   /* to a power */
    int has_exponent_notation;
} parser;

void parser_init(parser *p, const source_t source, tree_t tree);
void parser_clear(parser *p);

/* Starts on the bytes from begin to end, as one bare expression or LaTeX. */
void parser_open(parser *p, size_t begin, size_t end);

/* Its parts: reading the tokens, dropping the first ones, and giving names their meanings. */
void parser_lex(parser *p, size_t begin, size_t end);
void parser_drop(parser *p, slong count);
void parser_drop_delimiters(parser *p);
void parser_prepare(parser *p);

/* Adds a sentence to the note, unless it is there. */
void parser_note(parser *p, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* A fence ends the text before the token at ahead. Lifting it moves to that token. */
typedef struct
{
    slong place;
    unsigned char kind;
} parser_fence;

parser_fence parser_put_fence(parser *p, slong ahead);
void parser_lift_fence(parser *p, parser_fence fence);

/* Fails unless only closing punctuation is left. */
void parser_close(parser *p);
int parser_at_end(const parser *p, slong ahead);

const token_struct *parser_peek(const parser *p, slong ahead);
int parser_is(const parser *p, slong ahead, token_kind kind);
int parser_is_name(const parser *p, slong ahead, const char *name);
int parser_is_written(const parser *p, slong ahead, const char *text);
int parser_is_word(const parser *p, slong ahead);
int parser_is_bracket(const parser *p, slong ahead);  /* an opening one that the text has */
int parser_was_name(const parser *p, slong ahead);    /* a name, or an end of its formula */
int parser_is_integral(const parser *p, slong ahead); /* a sign or an integrator */
int parser_is_wrapper(const parser *p, slong ahead);  /* a call such as N or print */
int parser_is_keyword(const parser *p, slong ahead);  /* a name that is no part of a formula */
int parser_accept(parser *p, token_kind kind);

/* Fails at the current token unless it is of that kind; wanted describes it. */
void parser_expect(parser *p, token_kind kind, const char *wanted);
void parser_refuse_token(parser *p, const char *wanted);

/* Fails with LANDEN_LIMIT. */
void parser_refuse_size(parser *p, const char *what, slong limit);

/* Take an opening bracket and the one that closes it, and keep count of the nesting. */
token_struct parser_open_bracket(parser *p);
void parser_close_bracket(parser *p, token_struct open);
int parser_descend(parser *p);

/* How many tokens ahead is the bracket that closes the one at ahead; 0 if none does. */
slong parser_matching(const parser *p, slong ahead);

/* The first token of that kind from ahead up to end that is in no bracket there; or end. */
slong parser_find(const parser *p, slong ahead, slong end, token_kind kind);

/* Evaluates to NO_NODE, having recorded the error unless there is one already. */
#define REFUSE(p, position, ...)                                                                   \
    ((p)->status != LANDEN_OK                                                                      \
         ? NO_NODE                                                                                 \
         : ((p)->status = FAIL_AT((p)->source, position, LANDEN_REASON_TEXT, __VA_ARGS__),         \
            NO_NODE))

/* Expressions. */
slong parse_sum(parser *p);
slong parse_product(parser *p);
slong parse_power(parser *p);
slong parse_primary(parser *p);
slong parse_root(parser *p);
slong parse_signed(parser *p, slong (*operand)(parser *));
slong parse_exponent(parser *p);
int parser_at_operand(const parser *p);
slong parse_group(parser *p);
slong parse_function(parser *p);
slong parse_conversion(parser *p);

/* LaTeX takes a group or one character, so \frac12 is a half. */
slong parse_tex_argument(parser *p);

/* New nodes. In a pair that is a product, the second divides. */
slong parser_add_one(parser *p);
slong parser_add_integer(parser *p, slong value, size_t position);
slong parser_add_pair(parser *p, tree_kind kind, slong first, slong second, size_t position);
slong parser_add_function(parser *p, int function, slong argument, size_t position);

/* Whether the variable is among the nodes from first on. */
int parser_has_variable_since(const parser *p, slong first);

/* Adds a sibling after *last, unless the parse has failed. */
void parser_append(parser *p, slong *last, slong node, int inverted);

/* Refuses the operand that comes next if it may not be a factor of what precedes it. */
void parser_check_factor(parser *p);

/* Refuses x^10 in LaTeX, which typesets as x^1 followed by 0. */
void parser_check_tex_script(parser *p);

/* Keeps those of the possible languages that are among these, unless none is. The first call makes
   the text a program. */
void language_narrow(parser *p, language_set languages);

/* Narrows the language by the calls, heads and signs of the open text. */
void language_decide(parser *p);

/* Each does nothing without a language. The first finds the imaginary numbers, and the second adds
   each name that is no constant to the symbols. */
void language_mark_numbers(parser *p);
void language_declare_names(parser *p);

/* Notes how e or the like is read, where a reader might expect otherwise. */
void language_note_letter(parser *p, const char *name);

/* Refuses 2e-1 where that may be 2e - 1. */
void language_check_exponent(parser *p, const token_struct *number);

const symbols_entry *symbols_find(const symbols_list *symbols, const char *name);
void symbols_add(parser *p, const char *name, int is_declared);

static inline int
symbols_has(const symbols_list *symbols, const char *name)
{
    return symbols_find(symbols, name) != NULL;
}

/* Takes all the tokens, which must be names, as declarations. */
void symbols_read(parser *p);

/* The style in which no constant is written as one of the names. */
expr_style symbols_style(const parser *p);

/* Whether the script has given the name a formula. */
int script_assigns(const parser *p, const char *name);

/* Sets the read_as and the symbols of a statement that was read. */
void restate(statement_t s, parser *p);

/* The variable. variable_declare consumes a name that a head, limit or differential gives. */
slong parse_name(parser *p);
void variable_declare(parser *p);

/* Takes all the tokens, which must be one name, as the variable. */
void variable_choose(parser *p);

/* The tokens that a differential at the current place takes, or 0. */
int variable_differential(const parser *p);
void variable_skip_differential(parser *p);

/* Once every value is parsed: refuses a variable whose name may be something else. */
void variable_check(parser *p);

survey_entry *survey_find(const survey *names, const char *name);
void survey_note(parser *p, const token_struct *token);

/* Ends the survey by choosing the variable. Returns whether the text must be read again. */
int survey_settle(parser *p);

typedef enum
{
    LETTERS_VARIABLE,
    LETTERS_VALUED,
    LETTERS_CONSTANT, /* the imaginary unit, or a final e */
    LETTERS_DIFFERENTIAL,
    LETTERS_UNKNOWN
} letters_kind;

typedef struct
{
    token_struct pieces[MAX_NAME_LENGTH];
    int count, of_kind[LETTERS_UNKNOWN + 1];
} letters;

/* Cuts a name into the longest pieces that have a meaning, and single letters between them. */
void letters_split(letters *res, const parser *p, const token_struct *token, const char *variable);

/* The factors of the name at ahead, which is the only one unless it is a product. */
void letters_find_factors(letters *res, parser *p, slong ahead, const char *variable);

/* Replaces each name that is a product by its factors. */
void letters_split_tokens(parser *p);

int letters_is_e(const char *name);
int letters_is_unit(const char *name);
int letters_is_constant(const parser *p, const char *name); /* one of those two, and no symbol */
int letters_has_value(const parser *p, const char *name);   /* from outside, or from the script */
int letters_is_single(const char *name); /* one letter, perhaps Greek or with an index */

/* Each refuses a name that may be something else: cos2x, ax, and the x2 that copying makes of a
   square. */
void letters_check_joined_function(parser *p, const char *name, size_t position);
void letters_check_pair(parser *p, const char *name, size_t position);
void letters_check_lost_power(parser *p, const char *name, size_t position);

/* All of these for a parameter without a value, and also a_1x and j2. */
void letters_check_parameter(parser *p, const char *name, size_t position);

/* Adds the parameters between two bytes to p->values, unless the caller has set them already. */
void values_read(parser *p, size_t begin, size_t end, int is_from_caller);

/* Gives each parameter its value in a row. Returns the one that failed, or NULL. */
const values_entry *values_choose(parser *p, slong row);

/* Removes the tokens that ask for a principal value, and returns whether there were any. */
int phrases_take_principal(parser *p);
int phrases_is_option(const char *name); /* such a word, unless a script declares it */
void phrases_mark_functions(parser *p);

/* A list of coefficients if there is one, or else an expression. */
slong parse_polynomial(parser *p);
void list_check_leading_zero(parser *p, slong ahead);

/* A number as it is written, in ASCII. Release it with flint_free. */
char *parser_number_text(const parser *p, const token_struct *number, int is_negative);

/* Parses a constant with the given rule, into a tree of its own, and validates it. */
void parse_constant(parser *p, landen_constant_t res, slong (*rule)(parser *));
void parse_complex_constant(parser *p, landen_constant_t res);

/* The same, or a ball such as [3.14 +/- 0.01]. */
void parse_claimed_value(parser *p, landen_constant_t res);

/* An integrand with whatever surrounds it: a function head, an integral sign, an integrator's
   call. Limits and a value found there go into the statement. */
slong parse_integrand(parser *p, statement_t statement);

/* A function's head names the variable. The head of an integral, as in I(a) =, does not. */
void head_skip_functions(parser *p);
void head_skip(parser *p);

/* An integrator's arguments, from its name on. */
slong parse_call(parser *p, statement_t statement);

/* Takes the precision that may follow a wrapper's argument or stand in its brackets, if it is here.
 */
void call_skip_precision(parser *p);

/* Whether an operand at ahead has an integrator as its method, as in (f).integrate(x, 0, 1). */
int parser_at_method_call(const parser *p, slong ahead);

#endif
