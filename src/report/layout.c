#include "report/writers.h"

/* The table is walked twice: to find its columns and count its rows, and then to fill them. */
typedef struct
{
    layout *l;
    int audience;
    slong column; /* of the last cell, which the next one usually follows */
} walk;

static void
place(walk *w, const char *label, const cell *c)
{
    layout *const l = w->l;
    slong tries = 0;

    do
        w->column = l->columns > 0 ? (w->column + 1) % l->columns : 0;
    while (tries++ < l->columns && strcmp(l->labels[w->column], label) != 0);
    if (tries > l->columns)
    {
        w->column = l->columns++;
        l->labels = flint_realloc(l->labels, (size_t) l->columns * sizeof(char *));
        l->samples = flint_realloc(l->samples, (size_t) l->columns * sizeof(const cell *));
        l->labels[w->column] = writer_valid_text(label);
        l->samples[w->column] = c;
    }
    if (l->samples[w->column]->kind == CELL_NONE)
        l->samples[w->column] = c;
    if (l->cells != NULL)
        l->cells[l->rows * l->columns + w->column] = c;
}

static int
is_spliced(const cell *c)
{
    return c->kind == CELL_RECORD || c->kind == CELL_LIST;
}

/* Places a row's cells, and returns the table that it holds, if any. */
static const cell *
place_row(walk *w, const cell *row)
{
    const cell *inner = NULL;

    for (const cell *c = row->first; c != NULL; c = c->next)
    {
        if (!(c->audience & w->audience))
            continue;
        if (c->kind == CELL_TABLE)
            inner = c;
        else if (is_spliced(c))
        {
            const cell *const deeper = place_row(w, c);
            inner = deeper != NULL ? deeper : inner;
        }
        else
            place(w, cell_label(c), c);
    }
    return inner;
}

/* A row, and the rows that hold its table. */
typedef struct lineage
{
    const cell *row;
    const struct lineage *outer;
} lineage;

static const cell *
place_lineage(walk *w, const lineage *rows)
{
    if (rows->outer != NULL)
        place_lineage(w, rows->outer);
    return place_row(w, rows->row);
}

static void
place_table(walk *w, const cell *table, const lineage *outer)
{
    for (const cell *row = table->first; row != NULL; row = row->next)
    {
        const lineage rows = {row, outer};
        const cell *const inner = place_lineage(w, &rows);

        if (inner != NULL && inner->first != NULL)
            place_table(w, inner, &rows);
        else
            w->l->rows++;
    }
}

/* Readers get a row for each y and a column for each x. */
static void
place_grid(walk *w, const cell *grid)
{
    for (const cell *point = grid->first; point != NULL; point = point->next)
    {
        const cell *const x = point->first;
        const cell *const y = x->next;
        char label[64];

        snprintf(label, sizeof(label), "%s \\ %s", y->key, x->key);
        place(w, label, y);
        snprintf(label, sizeof(label), "%ld", x->integer);
        place(w, label, y->next);
        w->l->rows += point->next == NULL || point->next->first->next->integer != y->integer;
    }
}

static void
place_all(walk *w, const cell *record)
{
    layout *const l = w->l;

    for (const cell *c = record->first; c != NULL; c = c->next)
    {
        if (!(c->audience & w->audience))
            continue;
        if (c->kind == CELL_GRID && w->audience == CELL_FOR_READERS)
            place_grid(w, c);
        else if (c->kind == CELL_GRID || c->kind == CELL_TABLE)
            place_table(w, c, NULL);
        else if (is_spliced(c))
            place_all(w, c);
        else if (l->cells == NULL)
        {
            l->fields = flint_realloc(l->fields, (size_t) ++l->field_count * sizeof(const cell *));
            l->fields[l->field_count - 1] = c;
        }
    }
}

/* A message is long, and would else part the columns of the results. */
static void
move_message_last(layout *l)
{
    for (slong i = 0; i + 1 < l->columns; i++)
        if (strcmp(l->labels[i], "message") == 0)
        {
            char *const label = l->labels[i];
            const cell *const sample = l->samples[i];

            l->labels[i] = l->labels[i + 1];
            l->samples[i] = l->samples[i + 1];
            l->labels[i + 1] = label;
            l->samples[i + 1] = sample;
        }
}

void
layout_init(layout *l, const cell *root, int audience)
{
    walk w = {l, audience, 0};

    *l = (layout){.fields = NULL};
    place_all(&w, root);
    if (audience == CELL_FOR_READERS)
        move_message_last(l);
    l->cells = flint_calloc((size_t) (l->rows * l->columns + 1), sizeof(const cell *));
    l->rows = 0;
    place_all(&w, root);
}

void
layout_clear(layout *l)
{
    for (slong i = 0; i < l->columns; i++)
        flint_free(l->labels[i]);
    flint_free(l->labels);
    flint_free(l->fields);
    flint_free(l->samples);
    flint_free(l->cells);
}

int
layout_aligns_left(const layout *l, slong column)
{
    return l->samples[column]->kind > CELL_NUMBER && !l->samples[column]->is_brief;
}
