/* The layout of an integrand file: a bare expression, or key: value lines. */
#ifndef TEXT_FIELDS_H
#define TEXT_FIELDS_H

#include "text/lexer.h"

enum
{
    KEY_INTEGRAND,
    KEY_NUMERATOR,
    KEY_DENOMINATOR,
    KEY_FROM,
    KEY_TO,
    KEY_VALUE,
    KEY_VARIABLE,
    KEY_SET,
    KEY_PRINCIPAL,
    KEY_SYMBOLS,
    KEY_COUNT
};

const char *fields_key(int key);

/* Where a key stands, and its value, which runs to the next key. */
typedef struct
{
    int present;
    size_t key, begin, end;
} field;

/* Fails unless the keys are known and give one integrand. */
landen_status fields_find(field fields[KEY_COUNT], const source_t source);

#endif
