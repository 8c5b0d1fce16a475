/* A command's result: its cells, and sentences for readers. */
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include "report/cell.h"

typedef enum
{
    FORMAT_TEXT,
    FORMAT_JSON,
    FORMAT_CSV,
    FORMAT_LATEX
} report_format;

/* It may not move, since its cells point to bytes. */
typedef struct
{
    cell *root;       /* a record that starts with the status */
    cell *notes;      /* a list of texts */
    cell *conclusion; /* a record with a sentence and a table, which readers get last; or NULL */
    double bytes;
    int has_failed;
} report;

void report_init(report *r);
void report_clear(report *r);
void report_set_status(report *r, const char *status);
void report_note(report *r, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Returns the conclusion's table. */
cell *report_add_conclusion(report *r, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* Makes r the report of a failure, with blame as in failure_describe. */
void report_failure(report *r, landen_status status, const char *blame, const landen_ctx_t ctx);

/* Only programs are sent a failure. People read that on standard error. */
void report_write(FILE *out, const report *r, report_format format);

/* The reports of several inputs, or of one that is answered like several. */
typedef struct
{
    FILE *out;
    report_format format;
    int count, is_tabular, written;
    report gathered; /* the reports that are rows of one table */
} report_series;

/* For count inputs. Readers get a table only if is_tabular: in LaTeX, and for a sweep. */
void report_series_init(report_series *series, FILE *out, report_format format, int count,
                        int is_tabular);

/* Writes r now, or takes its cells for later. It names the input and the parameters' values. */
void report_series_add(report_series *series, report *r, const char *input, int is_expression,
                       const landen_integral_t integral, int is_sweep);
void report_series_end_input(report_series *series);
void report_series_finish(report_series *series);

#endif
