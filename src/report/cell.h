/* A result is one tree of typed cells, from which every format is written. */
#ifndef REPORT_CELL_H
#define REPORT_CELL_H

#include "report/failure.h"

typedef enum
{
    CELL_NONE, /* undefined */
    CELL_INTEGER,
    CELL_REAL,
    CELL_WORD,       /* text that stands in a column of numbers */
    CELL_NUMBER,     /* text: a whole number, a fraction or a decimal, of any length */
    CELL_EXPRESSION, /* text: a constant that reads back */
    CELL_FORMULA,    /* text: an expression that reads back, and may have the user's names */
    CELL_TEXT,
    CELL_TRUE,       /* a flag that is set, with its text for people */
    CELL_CONDITIONS, /* formulas, each with its relation to 0, that must all hold */
    CELL_BALL,       /* the numbers mid and rad */
    CELL_POLYNOMIAL, /* numbers or formulas, from the highest power; text: its variable, if not x */
    CELL_INTEGRAND,  /* the polynomials numerator and denominator, after integer steps */

    /* Where a format cannot nest, the members of these two stand in their place. */
    CELL_RECORD,
    CELL_LIST,

    /* Lists of records. */
    CELL_TABLE, /* a row that holds a table repeats beside each of its rows */
    CELL_GRID,  /* x, y and the value there, with x varying fastest */
    CELL_STAGES /* the polynomials of each step */
} cell_kind;

/* Who sees a cell. */
enum
{
    CELL_FOR_PROGRAMS = 1, /* they take nested data, by key */
    CELL_FOR_SHEETS = 2,   /* they take one table, by label */
    CELL_FOR_DATA = 3,     /* both of those */
    CELL_FOR_READERS = 4,
    CELL_FOR_ALL = 7
};

typedef struct cell
{
    cell_kind kind;
    unsigned char audience;
    unsigned char is_brief; /* readers see this ball without its radius */
    unsigned char is_late;  /* sheets get this column last, so that older ones keep their places */
    unsigned char is_name;  /* its label is the name of a parameter */
    const char *key;        /* static; or NULL, for the label */
    char *label;            /* or NULL, for the key */
    slong integer;
    double real;
    char *text;
    struct cell *first, *last, *next;
    double *bytes; /* counts the memory of the whole tree */
} cell;

/* The root of a tree. */
cell *cell_new_record(double *bytes);
void cell_free(cell *c);

/* Each of these appends a cell to parent, and returns it. A value that is not finite, a negative
   count and a NULL text are undefined. */
cell *cell_add(cell *parent, const char *key, cell_kind kind);
cell *cell_add_integer(cell *parent, const char *key, slong value);
cell *cell_add_count(cell *parent, const char *key, slong count);
cell *cell_add_real(cell *parent, const char *key, double value);
cell *cell_add_amount(cell *parent, const char *key, double value); /* a count that may be huge */
cell *cell_add_text(cell *parent, const char *key, cell_kind kind, const char *text);
cell *cell_add_ball(cell *parent, const char *key, const arb_t x, slong digits);
cell *cell_add_decimal(cell *parent, const char *key, const arb_t x, slong digits);
cell *cell_add_fmpz_poly(cell *parent, const char *key, const fmpz_poly_t f);
cell *cell_add_fmpq_poly(cell *parent, const char *key, const fmpq_poly_t f);

cell *cell_add_text_poly(cell *parent, const char *key, const landen_text_poly *f);
cell *cell_add_conditions(cell *parent, char *const *conditions, slong count);

/* A number if the text is one, and else a formula. */
cell *cell_add_formula(cell *parent, const char *key, const char *text);

/* Names the variable of every polynomial under c. */
void cell_name_variable(cell *c, const char *variable);

/* Moves a whole tree under parent. */
void cell_adopt(cell *parent, cell *c);

/* Each returns c. */
cell *cell_only(cell *c, int audience);
cell *cell_late(cell *c);
cell *cell_set_label(cell *c, const char *format, ...) __attribute__((format(printf, 2, 3)));

static inline const char *
cell_label(const cell *c)
{
    return c->label != NULL ? c->label : c->key;
}

/* printf into a new string, to release with flint_free. */
char *cell_format(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));

#endif
