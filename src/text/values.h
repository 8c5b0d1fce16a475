/* The values of parameters, and sweeps over them. */
#ifndef TEXT_VALUES_H
#define TEXT_VALUES_H

#include "number/constant.h"
#include "landen/input.h"
#include "text/lexer.h"

typedef struct
{
    char name[NAME_SIZE];
    landen_constant_t value; /* in the chosen row; unset until then */
    slong count;             /* of the values that it takes */
    int is_swept, is_used, is_from_caller;
    const source_struct *source; /* with the place of its values; it lives only for the reading */
    size_t begin, end;
} values_entry;

typedef struct
{
    values_entry *entries;
    slong count, rows;
} values_list;

void values_clear(values_list *values);

/* The entry of that name, or NULL. */
values_entry *values_find(const values_list *values, const char *name);

#endif
