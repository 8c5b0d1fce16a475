/* A command's result, and the one writer that puts it in each format.

   Every value is a Jansson value, called a cell: a count, a string, null, a ball {mid, rad}, a
   polynomial (a list of strings from the highest power), a quotient {numerator, denominator} of
   two of those, or {formula} for a polynomial in several variables. Functions that take a cell
   take over its reference. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include <jansson.h>

#include "cli/options.h"

typedef struct
{
    json_t *json;   /* what --json writes */
    json_t *fields; /* the other formats write these named cells, */
    json_t *rows;   /* then this list of objects as a table, */
    json_t *notes;  /* and then these sentences, unless the format is CSV */
    double bytes;   /* about what the rows take, with their text */
} report;

void report_init(report *r);
void report_clear(report *r);

/* Adds a cell to both the JSON and the fields. */
void report_add(report *r, const char *key, json_t *cell);
void report_note(report *r, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Counts a row against the memory limit. Once the report is full, the caller's work is cancelled,
   and finish_command says why. */
void report_count(report *r, const json_t *row);
void report_add_row(report *r, json_t *row);

/* Makes r the report of a failure. blame, unless NULL, is the file or option that it is in. */
void report_failure(report *r, landen_status status, const char *blame, const landen_ctx_t ctx);

/* The same failure for people, on standard error. */
void print_failure(const char *blame, const landen_ctx_t ctx);

void write_report(FILE *out, const report *r, output_format format);

/* Writes the report if status is LANDEN_OK, and else the failure; clears both report and context,
   and returns the exit code. */
int finish_command(report *r, landen_status status, const char *blame, const options *opts,
                   landen_ctx_t ctx);

/* Cells. Bytes that are not UTF-8 become question marks; a number that is not finite is null. */
json_t *text_cell(const char *text);
json_t *ball_cell(const arb_t x, slong digits);
json_t *decimal_cell(const arb_t x, slong digits);
json_t *count_cell(slong count); /* null if negative */
json_t *real_cell(double x);
json_t *integer_poly_cell(const fmpz_poly_t f);
json_t *rational_poly_cell(const fmpq_poly_t f);

/* Takes over a string from FLINT that is known to be ASCII. */
json_t *ascii_cell(char *text);

/* A cell as plain text or as LaTeX. */
void write_cell(FILE *out, const json_t *cell, int latex);
void write_latex_text(FILE *out, const char *text);
int is_ball(const json_t *cell);

#endif
