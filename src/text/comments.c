/* What stands in a pasted text and is no part of its statements: comments and prompts. */
#include "text/lexer.h"

/* What the systems print before a line, as patterns for sscanf. A lone > may be a quotation too, so
   it shows no language. */
static const struct
{
    const char *pattern;
    language_set languages;
} PROMPTS[] = {{"In [%*[0-9 *]]:=%n", LANGUAGE_MATHEMATICA},
               {"In [%*[0-9 *]]:%n", LANGUAGES_PYTHON},
               {"Out [%*[0-9]]=%n", LANGUAGE_MATHEMATICA},
               {"Out [%*[0-9]]:%n", LANGUAGES_PYTHON},
               {"[%*[0-9]]:%n", LANGUAGES_PYTHON},
               {"sage:%n", LANGUAGE_SAGE},
               {"octave:%*[0-9]>%n", LANGUAGE_OCTAVE},
               {"(%*[0-9:]) gp >%n", LANGUAGE_GP},
               {"(%*[0-9]) ->%n", LANGUAGE_FRICAS},
               {"(%%%*1[io]%*[0-9])%n", LANGUAGE_MAXIMA},
               {"%%%*[0-9] =%n", LANGUAGE_GP},
               {"?%n", LANGUAGE_GP},
               {"gp >%n", LANGUAGE_GP},
               {"julia>%n", LANGUAGE_JULIA},
               {"R>%n", LANGUAGE_R},
               {">>>%n", LANGUAGES_PYTHON},
               {">>%n", LANGUAGES_LIKE_MATLAB},
               {">%n", 0}};

size_t
comments_prompt_length(language_set *languages, const char *text, size_t length)
{
    char start[32] = "";
    int used = 0;

    memcpy(start, text, FLINT_MIN(length, sizeof(start) - 1));
    for (slong i = 0; i < COUNT_OF(PROMPTS) && used == 0; i++)
    {
        if (PROMPTS[i].pattern[0] != start[0])
            continue;
        sscanf(start, PROMPTS[i].pattern, &used);
        *languages = used > 0 ? PROMPTS[i].languages : 0;
    }
    return (size_t) used;
}

size_t
comments_line_end(const source_t source, size_t at, size_t end)
{
    for (size_t next = at; next < end && !source_is_line_break(source_decode(source, &next));)
        at = next;
    return at;
}

static int
starts_with(const source_t source, size_t at, size_t end, const char *start)
{
    return end - at >= strlen(start) && memcmp(source->text + at, start, strlen(start)) == 0;
}

/* The first that matches wins. An opening that is alone must end its line, and one without a
   closing runs to that end. Where the marks could mean something else, the text must be in one of
   the languages. */
static const struct
{
    const char *opening, *closing;
    int is_alone, nests;
    language_set languages;
} COMMENTS[] = {{"(*", "*)", 0, 1, 0},
                {"/*", "*/", 0, 0, 0},
                {"\"\"\"", "\"\"\"", 0, 0, LANGUAGES_LIKE_PYTHON},
                {"'''", "'''", 0, 0, LANGUAGES_LIKE_PYTHON},
                {"%{", "%}", 1, 1, LANGUAGES_LIKE_MATLAB},
                {"#{", "#}", 1, 1, 0},
                {"#=", "=#", 1, 1, 0},
                {"#", NULL, 0, 0, 0},
                {"%", NULL, 0, 0, LANGUAGES_LIKE_MATLAB},
                {"\\\\", NULL, 0, 0, LANGUAGE_GP}};

/* Where the comment of that kind at at ends; or at itself, if it is never closed. */
static size_t
block_end(const source_t source, size_t at, size_t end, slong kind)
{
    const char *const opening = COMMENTS[kind].opening, *const closing = COMMENTS[kind].closing;
    slong open = 1;

    for (size_t next = at + strlen(opening); next < end;)
    {
        const int closes = starts_with(source, next, end, closing);
        const int opens = COMMENTS[kind].nests && starts_with(source, next, end, opening);

        open += closes ? -1 : opens;
        next += closes || opens ? strlen(closing) : 1;
        if (open == 0)
            return next;
    }
    return at;
}

comment
comments_find(const source_t source, size_t at, size_t end, int *blocks_are_closed)
{
    for (slong i = 0; i < COUNT_OF(COMMENTS); i++)
    {
        if (source->text[at] != COMMENTS[i].opening[0] ||
            !starts_with(source, at, end, COMMENTS[i].opening))
            continue;
        if (COMMENTS[i].closing == NULL)
            return (comment){comments_line_end(source, at, end), COMMENTS[i].languages};

        const size_t after = at + strlen(COMMENTS[i].opening);
        const size_t line = COMMENTS[i].is_alone ? comments_line_end(source, after, end) : after;
        if (!*blocks_are_closed || character_skip_blanks(source, after, line) < line)
            continue;

        const size_t closed = block_end(source, at, end, i);
        if (closed > at)
            return (comment){closed, COMMENTS[i].languages};
        *blocks_are_closed = 0;
    }
    return (comment){at, 0};
}
