/* The statements of a script that say nothing about the integral. To skip another, add a row. */
#include "text/script.h"

typedef enum
{
    SETUP_IDLE,
    SETUP_RESET,         /* it would undo the assignments before it */
    SETUP_IMPORT,        /* Python's */
    SETUP_DECLARE_FIRST, /* the names before the = */
    SETUP_DECLARE_REST   /* the names after the first word */
} setup_kind;

/* A pattern's items are parted by blanks. Each is the text of a token, or one of these:
   .word   that word after a module        NAMES   names with commas, perhaps in brackets
   ()      a pair of brackets              ('')    the same, with a quotation inside
   N       a number                        ...     the rest of the statement
   WORDS   words and commas to the end */
static const struct
{
    const char *pattern;
    setup_kind kind;
    language_set languages;
} SETUPS[] = {{"import WORDS", SETUP_IMPORT, LANGUAGES_PYTHON | LANGUAGE_JULIA},
              {"from WORDS import *", SETUP_IMPORT, LANGUAGES_PYTHON},
              {"from WORDS import ()", SETUP_IMPORT, LANGUAGES_PYTHON},
              {"from WORDS import WORDS", SETUP_IMPORT, LANGUAGES_PYTHON},
              {"using WORDS", SETUP_IDLE, LANGUAGE_JULIA},
              {"pkg load WORDS", SETUP_IDLE, LANGUAGE_OCTAVE},
              {"with ()", SETUP_IDLE, LANGUAGE_MAPLE},
              {"Needs ()", SETUP_IDLE, LANGUAGE_MATHEMATICA},
              {"load ()", SETUP_IDLE, LANGUAGE_MAXIMA},
              {"library ()", SETUP_IDLE, LANGUAGE_R},

              {"NAMES = symbols ()", SETUP_DECLARE_FIRST, LANGUAGE_SYMPY},
              {"NAMES = Symbol ()", SETUP_DECLARE_FIRST, LANGUAGE_SYMPY},
              {"NAMES = var ()", SETUP_DECLARE_FIRST, LANGUAGE_SYMPY | LANGUAGE_SAGE},
              {"NAMES = sym ('')", SETUP_DECLARE_FIRST, LANGUAGES_LIKE_MATLAB},
              {"var ('')", SETUP_DECLARE_REST, LANGUAGE_SYMPY | LANGUAGE_SAGE},
              {"syms WORDS", SETUP_DECLARE_REST, LANGUAGE_MATLAB},

              {".dps ...", SETUP_IDLE, LANGUAGES_PYTHON},
              {".prec ...", SETUP_IDLE, LANGUAGES_PYTHON},
              {".pretty = ...", SETUP_IDLE, LANGUAGES_PYTHON},
              {"init_printing ()", SETUP_IDLE, LANGUAGES_PYTHON},
              {"Digits := N", SETUP_IDLE, LANGUAGE_MAPLE},
              {"fpprec : N", SETUP_IDLE, LANGUAGE_MAXIMA},
              {"fpprintprec : N", SETUP_IDLE, LANGUAGE_MAXIMA},
              {"display2d : false", SETUP_IDLE, LANGUAGE_MAXIMA},
              {"\\p N", SETUP_IDLE, LANGUAGE_GP},
              {"\\pb N", SETUP_IDLE, LANGUAGE_GP},
              {"default ( realprecision , N )", SETUP_IDLE, LANGUAGE_GP},
              {"default ( realbitprecision , N )", SETUP_IDLE, LANGUAGE_GP},
              {"digits ( N )", SETUP_IDLE, LANGUAGE_MATLAB | LANGUAGE_FRICAS},
              {"digits N", SETUP_IDLE, LANGUAGE_MATLAB},
              {"format WORDS", SETUP_IDLE, LANGUAGE_MATLAB},
              {"setprecision ()", SETUP_IDLE, LANGUAGE_JULIA},
              {"options ( digits = N )", SETUP_IDLE, LANGUAGE_R},
              {"$ MaxExtraPrecision = N", SETUP_IDLE, LANGUAGE_MATHEMATICA},

              {"clc", SETUP_IDLE, LANGUAGE_MATLAB},
              {"close all", SETUP_IDLE, LANGUAGE_MATLAB},
              {"clear", SETUP_RESET, LANGUAGE_MATLAB},
              {"clear WORDS", SETUP_RESET, LANGUAGE_MATLAB},
              {"clearvars", SETUP_RESET, LANGUAGE_MATLAB},
              {"restart", SETUP_RESET, LANGUAGE_MAPLE},
              {"kill ()", SETUP_RESET, LANGUAGE_MAXIMA},
              {"reset ( )", SETUP_RESET, LANGUAGE_MAXIMA | LANGUAGE_SAGE},
              {"Clear ()", SETUP_RESET, LANGUAGE_MATHEMATICA},
              {"ClearAll ()", SETUP_RESET, LANGUAGE_MATHEMATICA}};

static int
is_terminator(const parser *p, slong ahead)
{
    return parser_is(p, ahead, TOKEN_SEMICOLON) || parser_is(p, ahead, TOKEN_COLON) ||
           parser_is_written(p, ahead, "$");
}

static int
starts_line(const parser *p, slong ahead)
{
    return parser_peek(p, ahead)->spaced == GAP_LINE || parser_peek(p, ahead)->after_prompt;
}

/* Whether the statement that starts here is over at ahead. */
static int
is_over(const parser *p, slong ahead)
{
    return parser_is(p, ahead, TOKEN_END) ||
           (ahead > 0 && (is_terminator(p, ahead) || starts_line(p, ahead)));
}

/* The next three give the place after what they match at ahead, or -1. */
static slong
match_names(const parser *p, slong ahead)
{
    const int has_bracket = parser_is(p, ahead, TOKEN_OPEN);

    for (ahead += has_bracket; parser_is_word(p, ahead) && !is_over(p, ahead);)
    {
        if (!parser_is(p, ++ahead, TOKEN_COMMA))
            break;
        ahead++;
    }
    return has_bracket && !parser_is(p, ahead, TOKEN_CLOSE) ? -1 : ahead + has_bracket;
}

static slong
match_rest(const parser *p, slong ahead, int only_words)
{
    const slong start = ahead;

    while (!is_over(p, ahead) && !parser_is_written(p, ahead, "import") &&
           (!only_words || parser_is_word(p, ahead) || parser_is(p, ahead, TOKEN_COMMA) ||
            parser_is(p, ahead, TOKEN_DOT) || parser_is(p, ahead, TOKEN_UNDERSCORE)))
        ahead = FLINT_MAX(ahead, parser_matching(p, ahead)) + 1;
    return ahead > start ? ahead : -1;
}

static slong
match_item(const parser *p, slong ahead, const char *item)
{
    const token_struct *const token = parser_peek(p, ahead);
    const slong close = parser_matching(p, ahead);

    if (strcmp(item, "NAMES") == 0)
        return match_names(p, ahead);
    if (strcmp(item, "WORDS") == 0 || strcmp(item, "...") == 0)
        return match_rest(p, ahead, item[0] == 'W');
    if (strcmp(item, "N") == 0)
        return token->kind == TOKEN_NUMBER ? ahead + 1 : -1;
    if (strcmp(item, "('')") == 0)
        return close > 0 && parser_is(p, ahead + 1, TOKEN_NAME) &&
                       strchr("'\"", p->source->text[token[1].begin - 1]) != NULL
                   ? close + 1
                   : -1;
    if (strcmp(item, "()") == 0)
        return close > 0 ? close + 1 : -1;
    if (item[0] == '.')
        return token->module != 0 && parser_is_written(p, ahead, item + 1) ? ahead + 1 : -1;
    return parser_is_written(p, ahead, item) ? ahead + 1 : -1;
}

/* The tokens of the statement that starts here, if it has that pattern; or 0. */
static slong
match(const parser *p, const char *pattern)
{
    slong ahead = 0;

    while (*pattern != '\0' && ahead >= 0)
    {
        const size_t length = strcspn(pattern, " ");
        char item[NAME_SIZE];

        memcpy(item, pattern, length);
        item[length] = '\0';
        ahead = match_item(p, ahead, item);
        pattern += length + (pattern[length] == ' ');
    }
    return ahead > 0 && (is_over(p, ahead) || parser_is(p, ahead, TOKEN_COMMA)) ? ahead : 0;
}

static void
declare(parser *p, slong first, slong end)
{
    for (slong i = first; i < end; i++)
    {
        if (parser_is(p, i, TOKEN_PI))
            (void) REFUSE(p, parser_peek(p, i)->begin, "pi cannot be a parameter. Rename it");
        if (parser_is(p, i, TOKEN_NAME))
            script_bind(p, parser_peek(p, i), BINDING_SYMBOL, parser_peek(p, 0)->begin);
    }
}

/* A symbol may be kept under another name, as in w = symbols('omega'). Then its own name must not
   recur, since two names might stand for the one symbol. */
static void
check_own_names(parser *p, slong sign, slong end)
{
    slong target = 0;
    char name[NAME_SIZE];

    for (slong i = sign + 3;
         i < end && !parser_is(p, i + 1, TOKEN_EQUALS) && p->status == LANDEN_OK; i++)
    {
        if (!parser_is(p, i, TOKEN_NAME))
            continue;
        while (target < sign && !parser_is_word(p, target))
            target++;
        if (target == sign)
            return;
        token_name(name, p->source, parser_peek(p, i));
        if (parser_is_name(p, target++, name))
            continue;
        for (slong k = -p->at; !parser_is(p, k, TOKEN_END); k++)
            if (parser_is_name(p, k, name) && parser_peek(p, k)->begin != parser_peek(p, i)->begin)
                (void) REFUSE(p, parser_peek(p, i)->begin,
                              "the symbol %s is kept under another name, and %s is also used. Give "
                              "it one name",
                              name, name);
    }
}

/* The languages of the module that a word names; or 0. */
static language_set
module_at(const parser *p, slong ahead)
{
    char name[NAME_SIZE];
    return parser_is_word(p, ahead)
               ? spelling_module(token_name(name, p->source, parser_peek(p, ahead)))
               : 0;
}

static void
import_letter(parser *p, char letter)
{
    char *const imported = p->scope.imported;

    if (strchr(imported, letter) == NULL)
        imported[strlen(imported)] = letter;
}

/* The word at ahead is imported under its own name from a library, which is 0 if it is unknown. */
static void
import_word(parser *p, slong ahead, language_set library)
{
    const int is_all = parser_is(p, ahead, TOKEN_TIMES);

    if (library == 0 && parser_is(p, ahead, TOKEN_NAME))
        script_bind(p, parser_peek(p, ahead), BINDING_SYMBOL, parser_peek(p, 0)->begin);
    if ((library & (LANGUAGE_NUMPY | LANGUAGE_MPMATH)) &&
        (is_all || parser_is_written(p, ahead, "e")))
        import_letter(p, 'e');
    if ((library & LANGUAGE_MPMATH) && (is_all || parser_is_written(p, ahead, "j")))
        import_letter(p, 'j');
}

static void
rename_word(parser *p, slong ahead, language_set library)
{
    const language_set module = module_at(p, ahead);
    const token_struct word = *parser_peek(p, ahead);

    /* The lexer has already taken such a name for the library that usually has it. */
    if (module_at(p, ahead + 2) != 0 && !(module_at(p, ahead + 2) & module))
        (void) REFUSE(p, parser_peek(p, ahead + 2)->begin,
                      "this is the usual name of another library. Choose a different one");
    if (module == 0 && library == 0)
    {
        script_bind(p, parser_peek(p, ahead + 2), BINDING_SYMBOL, parser_peek(p, 0)->begin);
        return;
    }

    script_binding *const binding =
        script_bind(p, parser_peek(p, ahead + 2), module != 0 ? BINDING_MODULE : BINDING_ALIAS,
                    parser_peek(p, 0)->begin);
    if (binding != NULL)
    {
        binding->word = word;
        binding->word.module = module != 0 ? module : library;
    }
}

static void
read_import(parser *p, slong length)
{
    slong first = 1;

    while (parser_is_written(p, 0, "from") && !parser_is_written(p, first - 1, "import"))
        first++;

    const language_set library = first > 2 ? module_at(p, first - 2) : 0;
    for (slong i = first; i < length; i++)
        if (i + 2 < length && parser_is_written(p, i + 1, "as"))
        {
            rename_word(p, i, library);
            i += 2;
        }
        else if (first > 1)
            import_word(p, i, library);
}

static void
apply(parser *p, setup_kind kind, slong length)
{
    for (slong i = 0; i < length && kind >= SETUP_DECLARE_FIRST; i++)
        if (parser_is_written(p, i, "imaginary"))
            (void) REFUSE(p, parser_peek(p, i)->begin, "a parameter must be real");
    if (kind == SETUP_RESET)
        p->scope.reset_position = parser_peek(p, 0)->begin;
    else if (kind == SETUP_IMPORT)
        read_import(p, length);
    else if (kind == SETUP_DECLARE_FIRST)
    {
        const slong sign = parser_find(p, 0, length, TOKEN_EQUALS);

        declare(p, 0, sign);
        check_own_names(p, sign, length);
    }
    else if (kind == SETUP_DECLARE_REST)
        declare(p, 1, length);
}

/* If an import starts here, or else other setup, applies it and returns its length. */
static slong
take_setup(parser *p, int wants_import)
{
    for (slong i = 0; i < COUNT_OF(SETUPS); i++)
    {
        const slong length =
            (SETUPS[i].kind == SETUP_IMPORT) == wants_import ? match(p, SETUPS[i].pattern) : 0;

        if (length > 0)
        {
            language_narrow(p, SETUPS[i].languages);
            apply(p, SETUPS[i].kind, length);
            return length + parser_is(p, length, TOKEN_COMMA);
        }
    }
    return 0;
}

/* Drops a module that an import has renamed, as the lexer does for the usual names. */
static void
skip_module(parser *p)
{
    char name[NAME_SIZE];

    while (p->scope.count > 0 && parser_is(p, 1, TOKEN_DOT) && parser_is_word(p, 0) &&
           parser_is_word(p, 2))
    {
        token_struct *const token = p->tokens.items + p->at;
        const script_binding *const binding =
            script_find(p, token_name(name, p->source, token), token->begin);

        if (binding == NULL || binding->kind != BINDING_MODULE)
            return;
        token[2].module = token[2].module != 0 ? token[2].module : binding->word.module;
        token[2].spaced = token->spaced;
        token[2].after_prompt = token->after_prompt;
        p->at += 2;
    }
}

/* Gives back its own name to a word that an import has renamed. */
static void
undo_alias(parser *p)
{
    token_struct *const token = p->tokens.items + p->at;
    char name[NAME_SIZE];
    const script_binding *const binding =
        p->scope.count > 0 && parser_is_word(p, 0) && token->module == 0
            ? script_find(p, token_name(name, p->source, token), token->begin)
            : NULL;

    if (binding == NULL || binding->kind != BINDING_ALIAS)
        return;

    const token_struct alias = *token;
    *token = binding->word;
    token->spaced = alias.spaced;
    token->after_prompt = alias.after_prompt;
}

/* A backslash in setup does not make the text LaTeX. */
static int
has_tex_command(const parser *p)
{
    for (slong i = 0; i < p->tokens.length; i++)
        if (p->tokens.items[i].end > p->tokens.items[i].begin &&
            p->source->text[p->tokens.items[i].begin] == '\\' &&
            p->source->text[p->tokens.items[i].begin + 1] != '[')
            return 1;
    return 0;
}

static void
remove_statements(parser *p, int wants_imports)
{
    slong kept = 0, open = 0;
    int follows_terminator = 1, has_setup = 0;

    for (p->at = 0; p->at < p->tokens.length && p->status == LANDEN_OK;)
    {
        skip_module(p);
        undo_alias(p);

        token_struct token = *parser_peek(p, 0);
        const slong length = open == 0 && (follows_terminator || starts_line(p, 0))
                                 ? take_setup(p, wants_imports)
                                 : 0;

        follows_terminator = length > 0 || is_terminator(p, 0);
        has_setup |= length > 0;
        if (length > 0)
            token = (token_struct){TOKEN_SEMICOLON, .after_prompt = token.after_prompt,
                                   .begin = token.begin, .end = token.begin};
        open += (token.kind == TOKEN_OPEN) - (token.kind == TOKEN_CLOSE);
        p->tokens.items[kept++] = token;
        p->at += FLINT_MAX(1, length);
    }
    p->at = 0;
    if (p->status != LANDEN_OK || (!has_setup && kept == p->tokens.length))
        return;
    p->tokens.length = kept;
    p->tokens.is_tex &= has_tex_command(p);
    tokens_pair_brackets(&p->tokens);
}

/* Imports go first, since the rest may use the names that they give to modules. */
void
setup_remove(parser *p)
{
    remove_statements(p, 1);
    remove_statements(p, 0);
}
