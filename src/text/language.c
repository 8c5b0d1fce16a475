/* The marks that show a text's language, and what that says about its letters and numbers. */
#include <strings.h>

#include "text/parser.h"

typedef struct
{
    const char *text;
    language_set languages;
} mark;

/* Each is the start of an integrator's name, and the first that fits counts. */
static const mark INTEGRATORS[] = {
    {"intnum", LANGUAGE_GP},
    {"quad_qag", LANGUAGE_MAXIMA},
    {"defint", LANGUAGE_MAXIMA},
    {"romberg", LANGUAGE_NUMPY | LANGUAGE_MAXIMA},
    {"quadts", LANGUAGE_MPMATH},
    {"quadgl", LANGUAGE_MPMATH},
    {"quadgk", LANGUAGE_MATLAB | LANGUAGE_JULIA},
    {"quadcc", LANGUAGE_OCTAVE},
    {"quadl", LANGUAGE_MATLAB},
    {"quadv", LANGUAGE_MATLAB},
    {"quad_vec", LANGUAGE_NUMPY},
    {"quadrature", LANGUAGE_NUMPY},
    {"fixed_quad", LANGUAGE_NUMPY},
    {"quad", LANGUAGE_NUMPY | LANGUAGE_MPMATH | LANGUAGE_MATLAB},
    {"vpaintegral", LANGUAGE_MATLAB},
    {"numerical_integral", LANGUAGE_SAGE},
    {"integral_numerical", LANGUAGE_SAGE},
    {"nintegral", LANGUAGE_SAGE},
    {"integral", LANGUAGE_SAGE | LANGUAGE_MATLAB | LANGUAGE_R | LANGUAGE_FRICAS},
    {"integrate", LANGUAGE_SYMPY | LANGUAGE_SAGE | LANGUAGE_MAPLE | LANGUAGE_MAXIMA | LANGUAGE_R |
                      LANGUAGE_FRICAS},
    {"int", LANGUAGE_MAPLE | LANGUAGE_MATLAB},
    {"Integral", LANGUAGE_SYMPY},
    {"Integrate", LANGUAGE_MATHEMATICA},
    {"NIntegrate", LANGUAGE_MATHEMATICA},
    {"Int", LANGUAGE_MAPLE}};

/* Tokens that only tell apart the languages that a call leaves possible. */
static const mark HINTS[] = {
    {".^", LANGUAGES_LIKE_MATLAB | LANGUAGE_JULIA},
    {".*", LANGUAGES_LIKE_MATLAB | LANGUAGE_JULIA},
    {"./", LANGUAGES_LIKE_MATLAB | LANGUAGE_JULIA},
    {"%pi", LANGUAGE_MAXIMA | LANGUAGE_FRICAS},
    {"%e", LANGUAGE_MAXIMA | LANGUAGE_FRICAS},
    {"%i", LANGUAGE_MAXIMA | LANGUAGE_FRICAS},
    {"%plusInfinity", LANGUAGE_FRICAS},
    {"%minusInfinity", LANGUAGE_FRICAS},
    {"minf", LANGUAGE_MAXIMA},
    {"$", LANGUAGE_MAXIMA},
    {"oo", LANGUAGE_SYMPY | LANGUAGE_SAGE | LANGUAGE_GP},
    {"Inf", LANGUAGES_LIKE_MATLAB | LANGUAGE_JULIA | LANGUAGE_R},
    {"Pi", LANGUAGE_MATHEMATICA | LANGUAGE_MAPLE | LANGUAGE_GP},
    {":=", LANGUAGE_MATHEMATICA | LANGUAGE_MAPLE | LANGUAGE_MAXIMA | LANGUAGE_FRICAS},
    {"->", LANGUAGE_MATHEMATICA | LANGUAGE_MAPLE | LANGUAGE_GP | LANGUAGE_JULIA},
    {"<-", LANGUAGE_R},
    {"evalf", LANGUAGE_SYMPY | LANGUAGE_MAPLE}};

/* Where each letter is a constant. mpmath's are only there after an import of all its names. */
static const struct
{
    const char *name;
    language_set languages;
} CONSTANTS[] = {{"e", LANGUAGE_SAGE | LANGUAGE_OCTAVE | LANGUAGE_MPMATH},
                 {"E", LANGUAGE_SYMPY | LANGUAGE_MATHEMATICA},
                 {"I", LANGUAGE_SYMPY | LANGUAGE_SAGE | LANGUAGE_MATHEMATICA | LANGUAGE_MAPLE |
                           LANGUAGE_GP | LANGUAGE_OCTAVE},
                 {"i", LANGUAGE_SAGE | LANGUAGES_LIKE_MATLAB},
                 {"j", LANGUAGES_LIKE_MATLAB | LANGUAGE_MPMATH},
                 {"im", LANGUAGE_JULIA}};

/* Other constants, which are not supported and so stay parameters. */
static const mark STRANGE_CONSTANTS[] = {
    {"Degree", LANGUAGE_MATHEMATICA},
    {"GoldenRatio", LANGUAGE_MATHEMATICA | LANGUAGE_SYMPY},
    {"EulerGamma", LANGUAGE_MATHEMATICA | LANGUAGE_SYMPY},
    {"Catalan", LANGUAGE_MATHEMATICA | LANGUAGE_SYMPY | LANGUAGE_MAPLE | LANGUAGE_GP},
    {"gamma", LANGUAGE_MAPLE},
    {"Euler", LANGUAGE_GP},
    {"phi", LANGUAGE_MPMATH},
    {"degree", LANGUAGE_MPMATH},
    {"euler", LANGUAGE_MPMATH},
    {"catalan", LANGUAGE_MPMATH | LANGUAGE_SAGE | LANGUAGE_MATLAB},
    {"golden_ratio", LANGUAGE_SAGE},
    {"euler_gamma", LANGUAGE_SAGE | LANGUAGE_NUMPY},
    {"tau", LANGUAGE_NUMPY},
    {"eps", LANGUAGES_LIKE_MATLAB | LANGUAGE_MPMATH}};

const char *
language_name(language_set languages)
{
    static const char *const names[] = {"SymPy", "Python", "mpmath",  "Sage",   "Mathematica",
                                        "Maple", "Maxima", "PARI/GP", "MATLAB", "Octave",
                                        "Julia", "R",      "FriCAS"};
    slong k = 0;

    while (k + 1 < COUNT_OF(names) && !((languages >> k) & 1))
        k++;
    return names[k];
}

void
language_narrow(parser *p, language_set languages)
{
    if (p->language == 0)
        p->language = languages;
    else if (p->language & languages)
        p->language &= languages;
}

static language_set
languages_of_name(const parser *p, const token_struct *name)
{
    for (slong i = 0; i < COUNT_OF(INTEGRATORS); i++)
        if (name->end - name->begin >= strlen(INTEGRATORS[i].text) &&
            memcmp(p->source->text + name->begin, INTEGRATORS[i].text,
                   strlen(INTEGRATORS[i].text)) == 0)
            return INTEGRATORS[i].languages;
    return LANGUAGES_ALL & ~LANGUAGE_OCTAVE;
}

/* From the way in which the call with its bracket at open gives its limits. */
static language_set
languages_of_shape(const parser *p, slong open, int is_method)
{
    const slong close = parser_matching(p, open);
    const slong range = is_method ? open + 1 : parser_find(p, open + 1, close, TOKEN_COMMA) + 1;
    const token_struct *const first = parser_peek(p, range);

    if (is_method)
        return first->kind == TOKEN_OPEN ? LANGUAGE_SYMPY | LANGUAGE_SAGE : LANGUAGE_SAGE;
    if (range >= close)
        return LANGUAGES_ALL;
    if (first->kind == TOKEN_OPEN && first->detail == '{')
        return LANGUAGE_MATHEMATICA;
    if (first->kind == TOKEN_OPEN && parser_is(p, range + 1, TOKEN_NAME) &&
        parser_is(p, range + 2, TOKEN_COMMA) && first->detail == '(')
        return LANGUAGE_SYMPY | LANGUAGE_SAGE | LANGUAGE_MPMATH;
    if (first->kind == TOKEN_OPEN && first->detail == '[')
        return LANGUAGE_SYMPY | LANGUAGE_SAGE | LANGUAGE_MPMATH | LANGUAGES_LIKE_MATLAB;
    if (parser_find(p, range, close, TOKEN_RANGE) < close)
        return LANGUAGE_MAPLE | LANGUAGE_FRICAS;
    return parser_find(p, range, close, TOKEN_COMMA) < close
               ? LANGUAGES_ALL &
                     ~(LANGUAGE_SYMPY | LANGUAGE_MPMATH | LANGUAGE_MAPLE | LANGUAGE_FRICAS)
               : LANGUAGES_ALL;
}

static void
weigh_call(parser *p, slong ahead)
{
    const token_struct *const name = parser_peek(p, ahead);

    if (parser_peek(p, ahead + 1)->detail == '[')
        language_narrow(p, LANGUAGE_MATHEMATICA);
    if (name->module != 0)
        language_narrow(p, name->module);
    language_narrow(p, languages_of_name(p, name));
    language_narrow(
        p, languages_of_shape(p, ahead + 1, ahead > 0 && parser_is(p, ahead - 1, TOKEN_DOT)));
    p->scope.is_mpmath_unseen |= name->module != 0;
}

/* The languages that write a function's head as it starts at ahead; or 0. */
static language_set
languages_of_head(const parser *p, slong ahead)
{
    const int has_bracket = parser_is(p, ahead + 1, TOKEN_OPEN);

    if (parser_is(p, ahead, TOKEN_AT))
        return has_bracket ? LANGUAGES_LIKE_MATLAB : 0;
    if (!parser_is(p, ahead, TOKEN_NAME))
        return 0;
    if (has_bracket && parser_peek(p, ahead + 1)->detail == '[')
        return parser_is(p, ahead + 3, TOKEN_UNDERSCORE) ? LANGUAGE_MATHEMATICA : 0;
    if (has_bracket)
        return parser_is_written(p, ahead, "function") ? LANGUAGE_R : 0;
    if (parser_is(p, ahead + 1, TOKEN_NAME) &&
        (parser_is_written(p, ahead, "def") ||
         (parser_is_written(p, ahead, "lambda") &&
          (parser_is(p, ahead + 2, TOKEN_COLON) || parser_is(p, ahead + 2, TOKEN_COMMA)))))
        return LANGUAGES_LIKE_PYTHON;
    return 0;
}

/* Whether the text has e^x or the like, which hardly anyone writes for a parameter e. */
static int
has_exponential(const parser *p)
{
    for (slong i = 0; !parser_is(p, i, TOKEN_END); i++)
        if (parser_is(p, i + 1, TOKEN_POWER) && !parser_is(p, i + 2, TOKEN_NUMBER) &&
            parser_is_written(p, i, "e"))
            return 1;
    return 0;
}

static void
weigh_hints(parser *p)
{
    const int raises_e = has_exponential(p);

    for (slong i = 0; !parser_is(p, i, TOKEN_END); i++)
    {
        if (parser_peek(p, i)->module != 0)
            language_narrow(p, LANGUAGES_PYTHON | LANGUAGE_JULIA);
        if (!raises_e && parser_is_written(p, i, "**"))
            language_narrow(p, LANGUAGES_PYTHON);
        for (slong k = 0; k < COUNT_OF(HINTS); k++)
            if (parser_is_written(p, i, HINTS[k].text))
                language_narrow(p, HINTS[k].languages);
    }
    /* Such a text may have been written for Octave, or after an import of mpmath's or NumPy's e. */
    if (raises_e && (p->language & LANGUAGE_MATLAB))
        p->language |= LANGUAGE_OCTAVE;
    if (raises_e && (p->language & LANGUAGE_NUMPY) && !(p->language & LANGUAGE_SYMPY))
        p->language |= LANGUAGE_MPMATH;
    p->scope.is_mpmath_unseen &= !raises_e;
}

/* Typeset mathematics is in no programming language, unless Mathematica's prompt precedes it. */
static int
is_typeset(const parser *p)
{
    return p->tokens.is_tex ||
           (p->language != LANGUAGE_MATHEMATICA &&
            parser_find(p, 0, p->tokens.length, TOKEN_INTEGRAL) < p->tokens.length);
}

void
language_decide(parser *p)
{
    if (is_typeset(p))
    {
        p->language = 0;
        return;
    }
    for (slong i = 0; !parser_is(p, i, TOKEN_END); i++)
        if (parser_is(p, i, TOKEN_INTEGRATOR) && parser_is(p, i + 1, TOKEN_OPEN))
            weigh_call(p, i);
    for (slong i = 0; !parser_is(p, i, TOKEN_END); i++)
        if (languages_of_head(p, i) != 0)
            language_narrow(p, languages_of_head(p, i));
    if (p->language == 0)
        return;
    language_narrow(p, p->tokens.commented);
    weigh_hints(p);
}

/* The languages, among the possible ones, in which the name is a constant. */
static language_set
languages_of_constant(const parser *p, const char *name)
{
    for (slong i = 0; i < COUNT_OF(CONSTANTS); i++)
        if (strcmp(name, CONSTANTS[i].name) == 0)
        {
            if (name[1] == '\0' && strchr(p->scope.imported, name[0]) != NULL)
                return p->language;
            return p->language & CONSTANTS[i].languages &
                   ~(p->scope.is_mpmath_unseen ? LANGUAGE_MPMATH : 0);
        }
    return 0;
}

void
language_note_letter(parser *p, const char *name)
{
    const language_set having = languages_of_constant(p, name);
    const language_set lacking = p->language & ~having;

    for (slong i = 0; i < COUNT_OF(STRANGE_CONSTANTS); i++)
        if ((p->language & STRANGE_CONSTANTS[i].languages) &&
            strcmp(name, STRANGE_CONSTANTS[i].text) == 0)
            parser_note(p, "%s is read as a parameter, though %s has a constant of that name.",
                        name, language_name(p->language & STRANGE_CONSTANTS[i].languages));
    if (p->language == 0 || lacking == 0 || !(letters_is_e(name) || letters_is_unit(name)))
        return;
    if (having != 0)
        parser_note(p, "%s is read as %s, as in %s; in %s it is an ordinary name.", name,
                    letters_is_e(name) ? "Euler's number" : "the imaginary unit",
                    language_name(having), language_name(lacking));
    else
        parser_note(p, "%s is read as a parameter, since it is no constant in %s.", name,
                    language_name(lacking));
}

/* Whether the letter after a number makes it imaginary. */
static int
is_imaginary_suffix(const parser *p, const char *letter)
{
    const language_set with_i = LANGUAGES_LIKE_MATLAB | LANGUAGE_R;
    const language_set with_j = LANGUAGES_LIKE_MATLAB | LANGUAGES_LIKE_PYTHON;

    return (strcmp(letter, "i") == 0 && (p->language & with_i)) ||
           (strcasecmp(letter, "j") == 0 && (p->language & with_j));
}

/* Such as 0x10, Maxima's 1.5b0 and Julia's 1f0. */
static int
continues_number(const parser *p, slong ahead, const char *name)
{
    return (strchr("bdfBD", name[0]) != NULL && character_is_digit((unsigned char) name[1])) ||
           (parser_is_written(p, ahead - 1, "0") && strchr("xXoO", name[0]) != NULL &&
            name[1] != '\0');
}

void
language_mark_numbers(parser *p)
{
    char name[NAME_SIZE];

    for (slong i = 1; p->language != 0 && !parser_is(p, i, TOKEN_END); i++)
    {
        token_struct *const token = p->tokens.items + p->at + i;

        if (token->kind != TOKEN_NAME || token->spaced || !parser_is(p, i - 1, TOKEN_NUMBER))
            continue;
        token_name(name, p->source, token);
        if (is_imaginary_suffix(p, name))
        {
            token->kind = TOKEN_I;
            token->detail = 1;
        }
        else if (p->language != LANGUAGE_MATHEMATICA && continues_number(p, i, name))
            (void) REFUSE(p, token[-1].begin,
                          "this way to write a number is not supported. Write it in decimal, as "
                          "in 1.5e3, or put a * before the name");
    }
}

void
language_declare_names(parser *p)
{
    char name[NAME_SIZE];

    for (slong i = 0; p->language != 0 && !parser_is(p, i, TOKEN_END); i++)
    {
        token_struct *const token = p->tokens.items + p->at + i;

        if (token->kind != TOKEN_NAME || token->module != 0 ||
            symbols_has(&p->symbols, token_name(name, p->source, token)))
            continue;
        if (languages_of_constant(p, name) == 0)
            symbols_add(p, name, 0);
        else if (strcmp(name, "im") == 0)
            token->kind = TOKEN_I;
    }
}

void
language_check_exponent(parser *p, const token_struct *number)
{
    const char *const text = p->source->text + number->begin;
    const size_t length = number->end - number->begin;
    size_t e = 0;
    char quote[QUOTE_SIZE];

    while (e < length && text[e] != 'e' && text[e] != 'E')
        e++;
    if (e == length)
        return;
    source_quote(quote, p->source, number->begin, number->end);
    if (p->language == LANGUAGE_MATHEMATICA)
        (void) REFUSE(p, number->begin,
                      "ambiguous: in Mathematica, the %c of %s is a name. Write *^ for a power of "
                      "10, or a * before the %c",
                      text[e], quote, text[e]);
    /* Nobody writes 1e or 02 for a factor or a term. */
    else if (p->tokens.is_tex && !character_is_digit((unsigned char) text[e + 1]) &&
             !(e == 1 && text[0] == '1') && !(e + 3 < length && text[e + 2] == '0'))
        (void) REFUSE(
            p, number->begin,
            "ambiguous: in LaTeX, the %c of %s may be Euler's number. Write \\cdot 10^{...}, "
            "or a blank after the %c",
            text[e], quote, text[e]);
}
