/* One object on one line. It is written as it is walked, so that a long table is not held twice. */
#include <jansson.h>

#include "report/writers.h"

static void
dump(FILE *out, json_t *value)
{
    json_dumpf(value, out, JSON_ENCODE_ANY | JSON_REAL_PRECISION(15));
    json_decref(value);
}

static void write_value(FILE *out, const cell *c);

static void
write_members(FILE *out, const cell *parent, int with_keys)
{
    const char *separator = "";

    for (const cell *c = parent->first; c != NULL; c = c->next)
    {
        if (!(c->audience & CELL_FOR_PROGRAMS))
            continue;
        fputs(separator, out);
        separator = ",";
        if (with_keys && c->kind != CELL_INTEGRAND)
            fprintf(out, "\"%s\":", c->key != NULL ? c->key : c->label);
        write_value(out, c);
    }
}

static void
write_value(FILE *out, const cell *c)
{
    const int has_keys = c->kind == CELL_RECORD || c->kind == CELL_BALL;
    char *text;

    switch (c->kind)
    {
        case CELL_NONE:
            fputs("null", out);
            break;
        case CELL_TRUE:
            fputs("true", out);
            break;
        case CELL_INTEGER:
            fprintf(out, "%ld", c->integer);
            break;
        case CELL_REAL:
            dump(out, json_real(c->real));
            break;
        case CELL_NUMBER:
        case CELL_FORMULA:
            fputc('"', out);
            fputs(c->text, out);
            fputc('"', out);
            break;
        case CELL_EXPRESSION:
        case CELL_TEXT:
            text = writer_valid_text(c->text);
            dump(out, json_string(text));
            flint_free(text);
            break;
        case CELL_INTEGRAND:
            write_members(out, c, 1);
            break;
        default:
            fputc(has_keys ? '{' : '[', out);
            write_members(out, c, has_keys);
            fputc(has_keys ? '}' : ']', out);
    }
}

void
writer_json(FILE *out, const report *r)
{
    json_set_alloc_funcs(flint_malloc, flint_free);
    write_value(out, r->root);
    fputc('\n', out);
}
