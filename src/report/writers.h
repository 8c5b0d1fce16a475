/* The formats, a file each, and what they share. */
#ifndef REPORT_WRITERS_H
#define REPORT_WRITERS_H

#include <string.h>

#include "report/report.h"

void writer_text(FILE *out, const report *r);
void writer_json(FILE *out, const report *r);
void writer_csv(FILE *out, const report *r);
void writer_latex(FILE *out, const report *r);

/* A value as plain text, for readers. Returns its length, and only counts if out is NULL. */
size_t writer_plain(FILE *out, const cell *c);

/* One term of a polynomial. */
typedef struct
{
    const char *sign, *size, *variable;
    int is_formula, needs_brackets;
    slong power;
} writer_term;

size_t writer_polynomial(FILE *out, const cell *c, size_t (*write)(FILE *, writer_term));

/* A number, formula or condition, as LaTeX mathematics. */
void writer_latex_formula(FILE *out, const char *text);

/* Whether a text that someone typed is a formula in the plainest signs. */
int writer_is_plain_formula(const char *text);

/* A cell, which may be NULL, and the head of its column. */
void writer_latex_value(FILE *out, const cell *c);
void writer_latex_label(FILE *out, const char *label);

/* Any text, in LaTeX that needs no package. */
void writer_latex_text(FILE *out, const char *text);

/* Decodes the character at *text and moves past it. A byte that is not UTF-8 gives a question mark.
 */
unsigned writer_decode(const char **text);

/* A copy with such question marks, to release with flint_free. */
char *writer_valid_text(const char *text);

/* The same, and with one for each character that could command a terminal or break an SVG. Tabs and
   line breaks stay. */
char *writer_printable_text(const char *text);

/* A tree for a format that cannot nest: named fields, and one table. */
typedef struct
{
    const cell **fields;
    slong field_count;
    char **labels;        /* of the columns, in the order of their first appearance */
    const cell **samples; /* of each column, a defined cell if there is one */
    const cell **cells;   /* row by row; NULL where a row lacks the column */
    slong columns, rows;
} layout;

void layout_init(layout *l, const cell *root, int audience);
void layout_clear(layout *l);

/* Numbers align on the right, and all else on the left. */
int layout_aligns_left(const layout *l, slong column);

/* As many tabulars as it takes to fit a page of the article class. */
void writer_latex_table(FILE *out, const layout *l);

#endif
