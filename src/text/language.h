/* The programming languages in which a text may be written. */
#ifndef TEXT_LANGUAGE_H
#define TEXT_LANGUAGE_H

/* A set of them. A bare expression and LaTeX have the empty set. */
typedef unsigned short language_set;

enum
{
    LANGUAGE_SYMPY = 1 << 0,
    LANGUAGE_NUMPY = 1 << 1, /* with SciPy and math */
    LANGUAGE_MPMATH = 1 << 2,
    LANGUAGE_SAGE = 1 << 3,
    LANGUAGE_MATHEMATICA = 1 << 4,
    LANGUAGE_MAPLE = 1 << 5,
    LANGUAGE_MAXIMA = 1 << 6,
    LANGUAGE_GP = 1 << 7,
    LANGUAGE_MATLAB = 1 << 8,
    LANGUAGE_OCTAVE = 1 << 9,
    LANGUAGE_JULIA = 1 << 10,
    LANGUAGE_R = 1 << 11,
    LANGUAGE_FRICAS = 1 << 12,

    LANGUAGES_ALL = (1 << 13) - 1,
    LANGUAGES_PYTHON = LANGUAGE_SYMPY | LANGUAGE_NUMPY | LANGUAGE_MPMATH,
    LANGUAGES_LIKE_PYTHON = LANGUAGES_PYTHON | LANGUAGE_SAGE,
    LANGUAGES_LIKE_MATLAB = LANGUAGE_MATLAB | LANGUAGE_OCTAVE
};

/* Whether there is a language, and every possible one is among these. */
static inline int
language_is_among(language_set possible, language_set these)
{
    return possible != 0 && (possible & ~these) == 0;
}

/* The name of the first language in a set that is not empty. */
const char *language_name(language_set languages);

#endif
