/* The one tokenizer. Every system's spelling of a thing becomes the same token. */
#ifndef TEXT_LEXER_H
#define TEXT_LEXER_H

#include "expr/tree.h"
#include "text/language.h"
#include "text/source.h"

typedef enum
{
    TOKEN_END,
    TOKEN_NUMBER,
    TOKEN_VULGAR, /* a fraction in one character; the detail is 16 numerator + denominator */
    TOKEN_NAME,
    TOKEN_PI,
    TOKEN_E,        /* only spellings that cannot be a variable */
    TOKEN_I,        /* the same; the detail is 1 if it ends a number, as in Python's 2j */
    TOKEN_INFINITY, /* the detail is 1 if it is negative */
    TOKEN_FUNCTION, /* the detail is a tree_function or a derived_function */
    TOKEN_BINARY,   /* pow(a, b) and Rational(a, b); the detail is the tree_kind */
    TOKEN_ROOT,
    TOKEN_CONVERSION, /* float(a) and the like; the detail is 1 if a must be whole */
    TOKEN_INTEGRATOR,
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_TIMES,
    TOKEN_DIVIDE,
    TOKEN_POWER, /* the detail is 1 if people disagree on how it chains */
    TOKEN_OPEN,  /* the detail is ( [ { or BRACKET_UNSEEN, for the closing bracket too */
    TOKEN_CLOSE,
    TOKEN_PLUS_MINUS,
    TOKEN_BAR,
    TOKEN_COMMA,
    TOKEN_SEMICOLON,
    TOKEN_COLON,
    TOKEN_DOT,
    TOKEN_EQUALS, /* the detail is an equals_kind */
    TOKEN_ARROW,
    TOKEN_RANGE,
    TOKEN_AT,
    TOKEN_UNDERSCORE,
    TOKEN_INTEGRAL, /* the detail is 1 for a principal value */
    TOKEN_FRAC,
    TOKEN_OVER,
    TOKEN_DELIMITER, /* of LaTeX mathematics */
    TOKEN_STRANGER,  /* an unknown character, or with the detail 1 a command; see lexer_check */

    /* The lexer consumes the rest itself. */
    TOKEN_BLANK,
    TOKEN_FONT,       /* its braces are dropped */
    TOKEN_ANNOTATION, /* it is dropped with its argument */
    TOKEN_COLOUR,     /* the same */

    TOKEN_SUPERSCRIPT
} token_kind;

enum
{
    GAP_NONE,
    GAP_BLANK,
    GAP_LINE,
    GAP_WIDE
};

/* These stand around the formula that takes the place of a name. */
#define BRACKET_UNSEEN '<'

typedef enum
{
    EQUALS_PLAIN,
    EQUALS_TEST,  /* == */
    EQUALS_DEFINE /* := and the like */
} equals_kind;

/* Functions that the reader writes in those of the tree. */
typedef enum
{
    DERIVED_ACOT = FUNCTION_CONJ + 1,
    DERIVED_ASEC,
    DERIVED_ACSC,
    DERIVED_ACOTH,
    DERIVED_ASECH,
    DERIVED_ACSCH,
    DERIVED_LOG2,
    DERIVED_LOG10,
    DERIVED_REAL_ROOT,     /* of two arguments */
    DERIVED_REAL_CUBE_ROOT /* unlike cbrt, in every language */
} derived_function;

typedef struct
{
    unsigned char kind, detail;
    unsigned char spaced;       /* the widest gap before it */
    unsigned char after_prompt; /* it is the first after one */
    language_set module;        /* of the module before it, as in np.pi; or 0 */
    slong partner;              /* how far ahead its closing bracket is; or 0 */
    size_t begin, end;
} token_struct;

typedef struct
{
    token_struct *items; /* the last is TOKEN_END */
    slong length, alloc;
    int is_tex, has_colour;
    int is_code;         /* it has an operator of Python or MATLAB, where no product is implicit */
    language_set prompt; /* of the first one */

    /* The languages that have all of its comments, and the first that some language lacks. */
    language_set commented;
    size_t comment_position;
} token_list;

/* A token, its node and their spare room. */
#define LEXER_MEMORY_PER_TOKEN 200

/* Tokenizes the bytes from begin to end. Release tokens->items with flint_free, even on failure. */
landen_status lexer_run(token_list *tokens, const source_t source, size_t begin, size_t end);

/* Refuses the first stranger, and comments that none of the possible languages has. */
landen_status lexer_check(const token_list *tokens, const source_t source, language_set possible);

/* Appends a token, or fails at the memory limit. */
landen_status tokens_append(token_list *tokens, token_struct token, landen_ctx_t ctx);

/* Sets every partner. */
void tokens_pair_brackets(token_list *tokens);

/* Whether the token is written as a word, whatever that means; and whether as exactly that text. */
int token_is_word(const source_t source, const token_struct *token);
int token_is_written(const source_t source, const token_struct *token, const char *text);

/* The longest name that the lexer accepts, in bytes, and room for its plain spelling. */
#define MAX_NAME_LENGTH 40
#define NAME_SIZE (8 * MAX_NAME_LENGTH)

/* The plain spelling of a name: omega for each of its forms, x_1 for x with a subscript. */
const char *token_name(char name[NAME_SIZE], const source_t source, const token_struct *token);

/* The value of a number token. last_place may be NULL; it is 0 for an integer. */
landen_status token_number(fmpq_t res, fmpq_t last_place, const source_t source,
                           const token_struct *token);

/* A character, with its look-alikes folded: every blank is ' ', every dash '-', and so on. */
typedef enum
{
    SCRIPT_NONE,
    SCRIPT_SUPER,
    SCRIPT_SUB
} character_script;

typedef struct
{
    unsigned code; /* 0 at the end */
    character_script script;
    size_t next;
} character;

character character_read(const source_t source, size_t position, size_t end);

size_t character_skip_blanks(const source_t source, size_t at, size_t end);

static inline int
character_is_digit(unsigned code)
{
    return code >= '0' && code <= '9';
}

/* Latin and Cyrillic letters run together into words; a Greek letter stands alone. */
int character_is_letter(unsigned code);

/* Where a number may run, and what changes the meaning of its characters. */
typedef struct
{
    const source_struct *source;
    size_t end;
    character_script script;
    int under_integral, in_backquotes;
} number_scan;

size_t number_end(const number_scan *scan, size_t begin);

/* The English name of a Greek letter, or NULL. */
const char *character_greek_name(unsigned code);
int spelling_is_greek(const char *name);

/* The tables of synonyms. Each lookup gives NULL for a stranger. */
typedef struct
{
    const char *text;
    unsigned char kind, detail;
} synonym;

const synonym *spelling_symbol(const char *text, size_t length);
const synonym *spelling_word(const char *word);
const synonym *spelling_command(const char *command);
language_set spelling_module(const char *word); /* 0 unless it is one */

/* What to add to the refusal of a character; often nothing. */
const char *spelling_hint(unsigned code);

/* The function, if any, that name is with its argument run on, as in cos2x. */
const synonym *spelling_joined_function(const char *name);

/* The bytes of an interactive system's prompt at the start of text, and its languages; or 0. */
size_t comments_prompt_length(language_set *languages, const char *text, size_t length);

size_t comments_line_end(const source_t source, size_t at, size_t end);

typedef struct
{
    size_t end;             /* its start, if there is none */
    language_set languages; /* of which the text must be in one; or 0 */
} comment;

/* The comment that starts at at. One that is never closed is none, and clears *blocks_are_closed,
   so that the end is searched for only once. */
comment comments_find(const source_t source, size_t at, size_t end, int *blocks_are_closed);

#endif
