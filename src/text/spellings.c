/* The synonyms of SymPy, SciPy, mpmath, Mathematica, Maple, Maxima, PARI/GP, MATLAB, Sage, Julia,
   R, FriCAS, LaTeX and HTML. To accept another spelling, add a row. */
#include <strings.h>

#include "text/lexer.h"

/* The first match wins, so a symbol precedes those that begin it. */
static const synonym SYMBOLS[] = {
    {"**", TOKEN_POWER, 0},
    {".^", TOKEN_POWER, 1},
    {".**", TOKEN_POWER, 1},
    {".*", TOKEN_TIMES, 0},
    {"./", TOKEN_DIVIDE, 0},
    {".+", TOKEN_PLUS, 0},
    {".-", TOKEN_MINUS, 0},
    {"....:", TOKEN_BLANK, 0}, /* Sage and IPython continue a line with these */
    {"...:", TOKEN_BLANK, 0},
    {"...", TOKEN_RANGE, 0},
    {"..", TOKEN_RANGE, 0},
    {"==", TOKEN_EQUALS, EQUALS_TEST},
    {"&=", TOKEN_EQUALS, 0},
    {":=", TOKEN_EQUALS, EQUALS_DEFINE},
    {"<-", TOKEN_EQUALS, EQUALS_DEFINE},
    {"->", TOKEN_ARROW, 0},
    {"|->", TOKEN_ARROW, 0},
    {"=>", TOKEN_ARROW, 0},

    {"+/-", TOKEN_PLUS_MINUS, 0},
    {"±", TOKEN_PLUS_MINUS, 0},
    {"+", TOKEN_PLUS, 0},
    {"-", TOKEN_MINUS, 0},
    {"*", TOKEN_TIMES, 0},
    {"/", TOKEN_DIVIDE, 0},
    {"^", TOKEN_POWER, 0},
    {"(", TOKEN_OPEN, '('},
    {")", TOKEN_CLOSE, '('},
    {"[", TOKEN_OPEN, '['},
    {"]", TOKEN_CLOSE, '['},
    {"{", TOKEN_OPEN, '{'},
    {"}", TOKEN_CLOSE, '{'},
    {"|", TOKEN_BAR, 0},
    {",", TOKEN_COMMA, 0},
    {";", TOKEN_SEMICOLON, 0},
    {":", TOKEN_COLON, 0},
    {".", TOKEN_DOT, 0},
    {"=", TOKEN_EQUALS, 0},
    {"@", TOKEN_AT, 0},
    {"_", TOKEN_UNDERSCORE, 0},
    {"$", TOKEN_DELIMITER, 0},
    {"~", TOKEN_BLANK, 0},
    {"\\,", TOKEN_BLANK, 0},
    {"\\;", TOKEN_BLANK, 0},
    {"\\:", TOKEN_BLANK, 0},
    {"\\!", TOKEN_BLANK, 0},
    {"\\{", TOKEN_OPEN, '{'},
    {"\\}", TOKEN_CLOSE, '{'},
    {"\\[", TOKEN_DELIMITER, 0},
    {"\\]", TOKEN_DELIMITER, 0},
    {"\\(", TOKEN_DELIMITER, 0},
    {"\\)", TOKEN_DELIMITER, 0},
    {"%plusInfinity", TOKEN_INFINITY, 0},
    {"%minusInfinity", TOKEN_INFINITY, 1},
    {"%pi", TOKEN_PI, 0},
    {"%inf", TOKEN_INFINITY, 0},
    {"%e", TOKEN_E, 0},
    {"%i", TOKEN_I, 0},
    {"&minus;", TOKEN_MINUS, 0},
    {"&times;", TOKEN_TIMES, 0},
    {"&middot;", TOKEN_TIMES, 0},
    {"&infin;", TOKEN_INFINITY, 0},
    {"&pi;", TOKEN_PI, 0},
    {"&int;", TOKEN_INTEGRAL, 0},
    {"&nbsp;", TOKEN_BLANK, 0},
    {"<sup>", TOKEN_SUPERSCRIPT, 0},
    {"</sup>", TOKEN_CLOSE, '{'},
    {"∞", TOKEN_INFINITY, 0},
    {"∫", TOKEN_INTEGRAL, 0},
    {"⨍", TOKEN_INTEGRAL, 1},
    {"→", TOKEN_ARROW, 0},
    {"↦", TOKEN_ARROW, 0},
    {"≔", TOKEN_EQUALS, EQUALS_DEFINE},
    {"ℯ", TOKEN_E, 0},
    {"ⅇ", TOKEN_E, 0},
    {"ⅈ", TOKEN_I, 0},
    {"ⅉ", TOKEN_I, 0},
    {"∣", TOKEN_BAR, 0},
    {"√", TOKEN_FUNCTION, FUNCTION_SQRT},
    {"∛", TOKEN_FUNCTION, FUNCTION_CBRT},
    {"½", TOKEN_VULGAR, 0x12},
    {"⅓", TOKEN_VULGAR, 0x13},
    {"⅔", TOKEN_VULGAR, 0x23},
    {"¼", TOKEN_VULGAR, 0x14},
    {"¾", TOKEN_VULGAR, 0x34},
    {"⅕", TOKEN_VULGAR, 0x15},
    {"⅙", TOKEN_VULGAR, 0x16},
    {"⅛", TOKEN_VULGAR, 0x18},
};

/* Case is ignored. */
static const synonym WORDS[] = {
    {"pi", TOKEN_PI, 0},
    {"M_PI", TOKEN_PI, 0},
    {"inf", TOKEN_INFINITY, 0},
    {"infinity", TOKEN_INFINITY, 0},
    {"infty", TOKEN_INFINITY, 0},
    {"infinite", TOKEN_INFINITY, 0},
    {"oo", TOKEN_INFINITY, 0},
    {"pinf", TOKEN_INFINITY, 0},
    {"minf", TOKEN_INFINITY, 1},
    {"ninf", TOKEN_INFINITY, 1},
    {"NegativeInfinity", TOKEN_INFINITY, 1},
    {"sin", TOKEN_FUNCTION, FUNCTION_SIN},
    {"cos", TOKEN_FUNCTION, FUNCTION_COS},
    {"tan", TOKEN_FUNCTION, FUNCTION_TAN},
    {"tg", TOKEN_FUNCTION, FUNCTION_TAN},
    {"cot", TOKEN_FUNCTION, FUNCTION_COT},
    {"cotan", TOKEN_FUNCTION, FUNCTION_COT},
    {"ctg", TOKEN_FUNCTION, FUNCTION_COT},
    {"sec", TOKEN_FUNCTION, FUNCTION_SEC},
    {"csc", TOKEN_FUNCTION, FUNCTION_CSC},
    {"cosec", TOKEN_FUNCTION, FUNCTION_CSC},
    {"sqrt", TOKEN_FUNCTION, FUNCTION_SQRT},
    {"cbrt", TOKEN_FUNCTION, FUNCTION_CBRT},
    {"exp", TOKEN_FUNCTION, FUNCTION_EXP},
    {"log", TOKEN_FUNCTION, FUNCTION_LOG},
    {"ln", TOKEN_FUNCTION, FUNCTION_LOG},
    {"abs", TOKEN_FUNCTION, FUNCTION_ABS},
    {"atan", TOKEN_FUNCTION, FUNCTION_ATAN},
    {"arctan", TOKEN_FUNCTION, FUNCTION_ATAN},
    {"arctg", TOKEN_FUNCTION, FUNCTION_ATAN},
    {"asin", TOKEN_FUNCTION, FUNCTION_ASIN},
    {"arcsin", TOKEN_FUNCTION, FUNCTION_ASIN},
    {"acos", TOKEN_FUNCTION, FUNCTION_ACOS},
    {"arccos", TOKEN_FUNCTION, FUNCTION_ACOS},
    {"sinh", TOKEN_FUNCTION, FUNCTION_SINH},
    {"cosh", TOKEN_FUNCTION, FUNCTION_COSH},
    {"tanh", TOKEN_FUNCTION, FUNCTION_TANH},
    {"coth", TOKEN_FUNCTION, FUNCTION_COTH},
    {"sech", TOKEN_FUNCTION, FUNCTION_SECH},
    {"csch", TOKEN_FUNCTION, FUNCTION_CSCH},
    {"cosech", TOKEN_FUNCTION, FUNCTION_CSCH},
    {"asinh", TOKEN_FUNCTION, FUNCTION_ASINH},
    {"arcsinh", TOKEN_FUNCTION, FUNCTION_ASINH},
    {"acosh", TOKEN_FUNCTION, FUNCTION_ACOSH},
    {"arccosh", TOKEN_FUNCTION, FUNCTION_ACOSH},
    {"atanh", TOKEN_FUNCTION, FUNCTION_ATANH},
    {"arctanh", TOKEN_FUNCTION, FUNCTION_ATANH},
    {"acot", TOKEN_FUNCTION, DERIVED_ACOT},
    {"arccot", TOKEN_FUNCTION, DERIVED_ACOT},
    {"asec", TOKEN_FUNCTION, DERIVED_ASEC},
    {"arcsec", TOKEN_FUNCTION, DERIVED_ASEC},
    {"acsc", TOKEN_FUNCTION, DERIVED_ACSC},
    {"arccsc", TOKEN_FUNCTION, DERIVED_ACSC},
    {"acoth", TOKEN_FUNCTION, DERIVED_ACOTH},
    {"arccoth", TOKEN_FUNCTION, DERIVED_ACOTH},
    {"asech", TOKEN_FUNCTION, DERIVED_ASECH},
    {"arcsech", TOKEN_FUNCTION, DERIVED_ASECH},
    {"acsch", TOKEN_FUNCTION, DERIVED_ACSCH},
    {"arccsch", TOKEN_FUNCTION, DERIVED_ACSCH},
    {"CubeRoot", TOKEN_FUNCTION, DERIVED_REAL_CUBE_ROOT},
    {"pow", TOKEN_BINARY, NODE_POWER},
    {"power", TOKEN_BINARY, NODE_POWER},
    {"Rational", TOKEN_BINARY, NODE_PRODUCT},
    {"Fraction", TOKEN_BINARY, NODE_PRODUCT},
    {"float", TOKEN_CONVERSION, 0},
    {"mpf", TOKEN_CONVERSION, 0},
    {"Integer", TOKEN_CONVERSION, 1},
    {"sympify", TOKEN_CONVERSION, 0},
    {"sym", TOKEN_CONVERSION, 0},
    {"integrate", TOKEN_INTEGRATOR, 0},
    {"NIntegrate", TOKEN_INTEGRATOR, 0},
    {"integral", TOKEN_INTEGRATOR, 0},
    {"int", TOKEN_INTEGRATOR, 0},
    {"defint", TOKEN_INTEGRATOR, 0},
    {"intnum", TOKEN_INTEGRATOR, 0},
    {"intnumgauss", TOKEN_INTEGRATOR, 0},
    {"intnumromb", TOKEN_INTEGRATOR, 0},
    {"quad", TOKEN_INTEGRATOR, 0},
    {"quadgk", TOKEN_INTEGRATOR, 0},
    {"quadts", TOKEN_INTEGRATOR, 0},
    {"quadgl", TOKEN_INTEGRATOR, 0},
    {"quadl", TOKEN_INTEGRATOR, 0},
    {"quadv", TOKEN_INTEGRATOR, 0},
    {"quadcc", TOKEN_INTEGRATOR, 0},
    {"quad_vec", TOKEN_INTEGRATOR, 0},
    {"quad_qag", TOKEN_INTEGRATOR, 0},
    {"quad_qags", TOKEN_INTEGRATOR, 0},
    {"quad_qagi", TOKEN_INTEGRATOR, 0},
    {"quadrature", TOKEN_INTEGRATOR, 0},
    {"fixed_quad", TOKEN_INTEGRATOR, 0},
    {"romberg", TOKEN_INTEGRATOR, 0},
    {"vpaintegral", TOKEN_INTEGRATOR, 0},
    {"numerical_integral", TOKEN_INTEGRATOR, 0},
    {"integral_numerical", TOKEN_INTEGRATOR, 0},
    {"nintegral", TOKEN_INTEGRATOR, 0},
};

/* LaTeX's commands and Mathematica's named characters, beyond the words and Greek letters. */
static const synonym COMMANDS[] = {
    {"frac", TOKEN_FRAC, 0},
    {"dfrac", TOKEN_FRAC, 0},
    {"tfrac", TOKEN_FRAC, 0},
    {"cfrac", TOKEN_FRAC, 0},
    {"nicefrac", TOKEN_FRAC, 0},
    {"over", TOKEN_OVER, 0},
    {"int", TOKEN_INTEGRAL, 0},
    {"intop", TOKEN_INTEGRAL, 0},
    {"Integral", TOKEN_INTEGRAL, 0},
    {"cdot", TOKEN_TIMES, 0},
    {"times", TOKEN_TIMES, 0},
    {"ast", TOKEN_TIMES, 0},
    {"div", TOKEN_DIVIDE, 0},
    {"mapsto", TOKEN_ARROW, 0},
    {"to", TOKEN_ARROW, 0},
    {"coloneqq", TOKEN_EQUALS, 0},
    {"lbrack", TOKEN_OPEN, '['},
    {"rbrack", TOKEN_CLOSE, '['},
    {"lbrace", TOKEN_OPEN, '{'},
    {"rbrace", TOKEN_CLOSE, '{'},
    {"left", TOKEN_BLANK, 0},
    {"right", TOKEN_BLANK, 0},
    {"big", TOKEN_BLANK, 0},
    {"bigl", TOKEN_BLANK, 0},
    {"bigr", TOKEN_BLANK, 0},
    {"bigg", TOKEN_BLANK, 0},
    {"biggl", TOKEN_BLANK, 0},
    {"biggr", TOKEN_BLANK, 0},
    {"quad", TOKEN_BLANK, GAP_WIDE},
    {"qquad", TOKEN_BLANK, GAP_WIDE},
    {"thinspace", TOKEN_BLANK, 0},
    {"limits", TOKEN_BLANK, 0},
    {"nolimits", TOKEN_BLANK, 0},
    {"displaystyle", TOKEN_BLANK, 0},
    {"textstyle", TOKEN_BLANK, 0},
    {"nonumber", TOKEN_BLANK, 0},
    {"notag", TOKEN_BLANK, 0},
    {"boxed", TOKEN_BLANK, 0},
    {"small", TOKEN_BLANK, 0},
    {"large", TOKEN_BLANK, 0},
    {"huge", TOKEN_BLANK, 0},
    {"rm", TOKEN_BLANK, 0},
    {"mathrm", TOKEN_FONT, 0},
    {"mathit", TOKEN_FONT, 0},
    {"mathbb", TOKEN_FONT, 0},
    {"mathbf", TOKEN_FONT, 0},
    {"mathop", TOKEN_FONT, 0},
    {"text", TOKEN_FONT, 0},
    {"textrm", TOKEN_FONT, 0},
    {"operatorname", TOKEN_FONT, 0},
    {"begin", TOKEN_ANNOTATION, 0},
    {"end", TOKEN_ANNOTATION, 0},
    {"label", TOKEN_ANNOTATION, 0},
    {"tag", TOKEN_ANNOTATION, 0},
    {"hspace", TOKEN_ANNOTATION, 0},
    {"color", TOKEN_COLOUR, 0},
    {"textcolor", TOKEN_COLOUR, 0},
    {"dd", TOKEN_NAME, 'd'},
    {"diff", TOKEN_NAME, 'd'},
    {"DifferentialD", TOKEN_NAME, 'd'},
    {"fint", TOKEN_INTEGRAL, 1},
    {"dashint", TOKEN_INTEGRAL, 1},
    {"imath", TOKEN_I, 0},
    {"jmath", TOKEN_I, 0},
    {"ImaginaryI", TOKEN_I, 0},
    {"ExponentialE", TOKEN_E, 0},
    {"vert", TOKEN_BAR, 0},
    {"lvert", TOKEN_BAR, 0},
    {"rvert", TOKEN_BAR, 0},
    {"Re", TOKEN_FUNCTION, FUNCTION_RE},
    {"Im", TOKEN_FUNCTION, FUNCTION_IM},
};

/* Words that a dot and a name may follow. */
static const struct
{
    const char *name;
    language_set languages;
} MODULES[] = {{"np", LANGUAGE_NUMPY},        {"numpy", LANGUAGE_NUMPY},
               {"math", LANGUAGE_NUMPY},      {"cmath", LANGUAGE_NUMPY},
               {"scipy", LANGUAGE_NUMPY},     {"sc", LANGUAGE_NUMPY},
               {"spi", LANGUAGE_NUMPY},       {"si", LANGUAGE_NUMPY},
               {"integrate", LANGUAGE_NUMPY}, {"sp", LANGUAGE_SYMPY | LANGUAGE_NUMPY},
               {"sympy", LANGUAGE_SYMPY},     {"sym", LANGUAGE_SYMPY},
               {"sy", LANGUAGE_SYMPY},        {"smp", LANGUAGE_SYMPY},
               {"S", LANGUAGE_SYMPY},         {"mpmath", LANGUAGE_MPMATH},
               {"mp", LANGUAGE_MPMATH},       {"fp", LANGUAGE_MPMATH},
               {"QuadGK", LANGUAGE_JULIA},    {"Base", LANGUAGE_JULIA}};

const synonym *
spelling_symbol(const char *text, size_t length)
{
    for (slong i = 0; i < COUNT_OF(SYMBOLS); i++)
    {
        const char *const symbol = SYMBOLS[i].text;
        if (symbol[0] == text[0] && strlen(symbol) <= length &&
            memcmp(symbol, text, strlen(symbol)) == 0)
            return SYMBOLS + i;
    }
    return NULL;
}

static const synonym *
find_in(const synonym *table, slong count, const char *word)
{
    for (slong i = 0; i < count && word[1] != '\0'; i++)
        if (strcasecmp(table[i].text, word) == 0)
            return table + i;
    return NULL;
}

const synonym *
spelling_word(const char *word)
{
    return find_in(WORDS, COUNT_OF(WORDS), word);
}

const synonym *
spelling_command(const char *command)
{
    const synonym *const found = find_in(COMMANDS, COUNT_OF(COMMANDS), command);
    return found != NULL ? found : spelling_word(command);
}

const char *
spelling_hint(unsigned code)
{
    return code == '!'    ? ": factorials are not supported"
           : code == '\'' ? ": derivatives are not supported"
           : code == '%'  ? ": the constants are %pi, %e and %i, and a comment starts with #"
           : code == '<' || code == '>' ? ": remove any condition on the parameters"
                                        : "";
}

language_set
spelling_module(const char *word)
{
    for (slong i = 0; i < COUNT_OF(MODULES); i++)
        if (strcmp(MODULES[i].name, word) == 0)
            return MODULES[i].languages;
    return 0;
}

const synonym *
spelling_joined_function(const char *name)
{
    for (slong i = 0; i < COUNT_OF(WORDS); i++)
    {
        const size_t length = strlen(WORDS[i].text);
        if ((WORDS[i].kind != TOKEN_FUNCTION && WORDS[i].kind != TOKEN_PI) ||
            strncasecmp(name, WORDS[i].text, length) != 0)
            continue;
        const char *const rest = name + length + strspn(name + length, "0123456789");
        if (strlen(rest) <= 1 || spelling_is_greek(rest))
            return WORDS + i;
    }
    return NULL;
}
