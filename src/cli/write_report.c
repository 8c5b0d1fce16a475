/* A whole report, in each format. */
#include <stdlib.h>
#include <string.h>

#include "cli/report.h"

/* A cell's plain text, to release with free. */
static char *
cell_text(const json_t *cell)
{
    char *text = NULL;
    size_t length;
    FILE *const memory = open_memstream(&text, &length);

    if (memory == NULL)
        flint_abort();
    write_cell(memory, cell, 0);
    if (fclose(memory) != 0 || text == NULL)
        flint_abort();
    return text;
}

/* The keys of all rows in the order of their first appearance, each with a cell that is not null
   if there is one. */
static json_t *
columns_of(const json_t *rows)
{
    json_t *const columns = json_object(), *cell;
    const char *key;

    for (size_t i = 0; i < json_array_size(rows); i++)
        json_object_foreach (json_array_get(rows, i), key, cell)
        {
            const json_t *const known = json_object_get(columns, key);
            if (known == NULL || json_is_null(known))
                json_object_set(columns, key, cell);
        }
    return columns;
}

/* Numbers align on the right, and balls and words on the left. */
static int
aligns_left(const json_t *sample)
{
    const char *const text = json_string_value(sample);
    return text != NULL ? strchr("-0123456789", text[0]) == NULL
                        : json_is_object(sample) || json_is_array(sample);
}

/* Row 0 is the header. */
static void
write_text_table(FILE *out, const json_t *rows)
{
    json_t *const columns = columns_of(rows), *sample;
    const size_t count = json_object_size(columns), height = json_array_size(rows) + 1;
    char **const texts = flint_malloc(count * height * sizeof(char *));
    int *const widths = flint_calloc(count, sizeof(int));
    const char *key;
    size_t column = 0;

    json_object_foreach (columns, key, sample)
    {
        json_t *const name = json_string(key);
        for (size_t row = 0; row < height; row++)
        {
            texts[row * count + column] =
                cell_text(row == 0 ? name : json_object_get(json_array_get(rows, row - 1), key));
            widths[column] = FLINT_MAX(widths[column], (int) strlen(texts[row * count + column]));
        }
        if (aligns_left(sample))
            widths[column] = column + 1 == count ? 0 : -widths[column];
        json_decref(name);
        column++;
    }
    for (size_t i = 0; i < count * height; i++)
    {
        fprintf(out, "%*s%s", widths[i % count], texts[i], (i + 1) % count == 0 ? "\n" : "  ");
        free(texts[i]);
    }
    flint_free(texts);
    flint_free(widths);
    json_decref(columns);
}

static void
write_latex_table(FILE *out, const json_t *rows)
{
    json_t *const columns = columns_of(rows), *sample;
    const char *key;

    fputs("\\begin{tabular}{", out);
    json_object_foreach (columns, key, sample)
    {
        fputc(aligns_left(sample) ? 'l' : 'r', out);
    }
    fputs("}\n", out);
    for (size_t row = 0; row <= json_array_size(rows); row++)
    {
        const char *separator = "";
        json_object_foreach (columns, key, sample)
        {
            fputs(separator, out);
            if (row == 0)
                write_latex_text(out, key);
            else
                write_cell(out, json_object_get(json_array_get(rows, row - 1), key), 1);
            separator = " & ";
        }
        fputs(row == 0 ? " \\\\ \\hline\n" : " \\\\\n", out);
    }
    fputs("\\end{tabular}\n", out);
    json_decref(columns);
}

/* A field whose key starts with # is a comment in an integrand file. */
static void
write_for_people(FILE *out, const report *r, int latex)
{
    const char *const line_end = latex ? " \\par\n" : "\n", *key;
    const int has_rows = json_array_size(r->rows) > 0;
    json_t *cell;

    json_object_foreach (r->fields, key, cell)
    {
        if (latex)
            write_latex_text(out, key + strspn(key, "# "));
        else
            fputs(key, out);
        fputs(": ", out);
        write_cell(out, cell, latex);
        fputs(line_end, out);
    }
    fputs(has_rows && json_object_size(r->fields) > 0 ? "\n" : "", out);
    if (has_rows)
        (latex ? write_latex_table : write_text_table)(out, r->rows);
    fputs(has_rows && json_array_size(r->notes) > 0 ? "\n" : "", out);
    for (size_t i = 0; i < json_array_size(r->notes); i++)
    {
        write_cell(out, json_array_get(r->notes, i), latex);
        fputs(line_end, out);
    }
}

/* A spreadsheet runs a cell that starts like a formula, unless an apostrophe precedes it. */
static void
write_csv_cell(FILE *out, const json_t *cell, int is_users_text)
{
    if (cell == NULL || json_is_null(cell))
        return;

    char *const text = cell_text(cell);
    const int quoted = strpbrk(text, ",\"\r\n") != NULL;
    fputs(quoted ? "\"" : "", out);
    if (is_users_text && text[0] != '\0' && strchr("=+-@\t\r", text[0]) != NULL)
        fputc('\'', out);
    for (const char *rest = text; *rest != '\0';)
    {
        const size_t length = strcspn(rest, "\"");
        fwrite(rest, 1, length, out);
        fputs(rest[length] == '"' ? "\"\"" : "", out);
        rest += length + (rest[length] == '"');
    }
    fputs(quoted ? "\"" : "", out);
    free(text);
}

/* A ball takes two columns. NULL stands for the header. */
static void
write_csv_row(FILE *out, const json_t *row, json_t *columns)
{
    const char *key, *separator = "";
    json_t *sample;

    json_object_foreach (columns, key, sample)
    {
        const json_t *const cell = json_object_get(row, key);

        fputs(separator, out);
        separator = ",";
        if (row == NULL && is_ball(sample))
            fprintf(out, "%s_mid,%s_rad", key, key);
        else if (row == NULL)
            fputs(key, out);
        else if (is_ball(sample))
        {
            write_csv_cell(out, json_object_get(cell, "mid"), 0);
            fputc(',', out);
            write_csv_cell(out, json_object_get(cell, "rad"), 0);
        }
        else
            write_csv_cell(out, cell, strcmp(key, "input") == 0 || strcmp(key, "message") == 0);
    }
    fputc('\n', out);
}

/* One table: the fields repeat as further columns of every row. */
static void
write_csv(FILE *out, const report *r)
{
    json_t *const rows = json_array();

    for (size_t i = 0; i == 0 || i < json_array_size(r->rows); i++)
    {
        json_t *const row =
            json_array_size(r->rows) > 0 ? json_copy(json_array_get(r->rows, i)) : json_object();
        json_object_update_missing(row, r->fields);
        json_array_append_new(rows, row);
    }

    json_t *const columns = columns_of(rows);
    write_csv_row(out, NULL, columns);
    for (size_t i = 0; i < json_array_size(rows); i++)
        write_csv_row(out, json_array_get(rows, i), columns);
    json_decref(columns);
    json_decref(rows);
}

void
write_report(FILE *out, const report *r, output_format format)
{
    if (format == FORMAT_JSON)
    {
        json_dumpf(r->json, out, JSON_COMPACT | JSON_REAL_PRECISION(15));
        fputc('\n', out);
    }
    else if (format == FORMAT_CSV)
        write_csv(out, r);
    else
        write_for_people(out, r, format == FORMAT_LATEX);
}
