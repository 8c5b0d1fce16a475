#include <ctype.h>

#include "core/context.h"

#define LONGEST_NAME 32
#define LONGEST_QUOTE 160

static int
same_letter(char a, char b)
{
    return tolower((unsigned char) a) == tolower((unsigned char) b);
}

/* Insertions, deletions, changes and swaps of neighbours, ignoring case. */
static int
edit_distance(const char *a, int a_length, const char *b, int b_length)
{
    int distance[LONGEST_NAME + 1][LONGEST_NAME + 1] = {{0}};

    for (int i = 0; i <= a_length; i++)
        for (int j = 0; j <= b_length; j++)
        {
            int best = i + j;
            if (i > 0 && j > 0)
            {
                best = 1 + FLINT_MIN(distance[i - 1][j], distance[i][j - 1]);
                best = FLINT_MIN(best, distance[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            }
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                best = FLINT_MIN(best, distance[i - 2][j - 2] + 1);
            distance[i][j] = best;
        }
    return distance[a_length][b_length];
}

static const char *
nearest_name(const char *word, const char *const *names, slong count)
{
    const int length = (int) strnlen(word, LONGEST_NAME);
    const char *nearest = NULL;
    const int letters = length - (int) strspn(word, "-");
    int least = letters < 2 ? 1 : 2 + letters / 4;

    for (slong i = 0; i < count; i++)
    {
        const int abbreviates = length >= 3 && strncmp(word, names[i], (size_t) length) == 0;
        const int distance = abbreviates ? 1
                                         : edit_distance(word, length, names[i],
                                                         (int) strnlen(names[i], LONGEST_NAME));
        if (distance < least)
        {
            least = distance;
            nearest = names[i];
        }
    }
    return nearest;
}

landen_status
landen_choose_name(slong *index, const char *word, const char *const *names, slong count,
                   const char *what, landen_ctx_t ctx)
{
    char list[320] = "";

    *index = 0;
    if (word == NULL || names == NULL)
        return ctx_check_given(NULL, what, ctx);
    for (; *index < count; ++*index)
    {
        const size_t used = strlen(list);
        if (strcmp(word, names[*index]) == 0)
            return ctx_finish(LANDEN_OK, ctx);
        snprintf(list + used, sizeof(list) - used, "%s%s", used ? ", " : "", names[*index]);
    }
    *index = 0;
    list[utf8_valid_length(list, strlen(list))] = '\0';

    const char *const nearest = nearest_name(word, names, count);
    const int shown = (int) utf8_valid_length(word, strnlen(word, LONGEST_QUOTE));
    const char *const rest = word[shown] != '\0' ? "..." : "";
    if (nearest != NULL)
        return FAIL(ctx, LANDEN_INVALID, "unknown %s '%.*s%s'; did you mean '%s'?", what, shown,
                    word, rest, nearest);
    return FAIL(ctx, LANDEN_INVALID, "unknown %s '%.*s%s'; choose from %s", what, shown, word, rest,
                list);
}
