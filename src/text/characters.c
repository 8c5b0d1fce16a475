/* Unicode: which characters mean the same, and which are letters. */
#include <strings.h>

#include "text/lexer.h"

/* Code points from first to last stand for base, or count up from it if consecutive is set. */
static const struct
{
    unsigned first, last, base;
    int consecutive;
    character_script script;
} FOLDS[] = {
    {0x85, 0x85, ' ', 0, SCRIPT_NONE},
    {0xA0, 0xA0, ' ', 0, SCRIPT_NONE},
    {0x2000, 0x200F, ' ', 0, SCRIPT_NONE},
    {0x2028, 0x2029, ' ', 0, SCRIPT_NONE},
    {0x202F, 0x202F, ' ', 0, SCRIPT_NONE},
    {0x205F, 0x2062, ' ', 0, SCRIPT_NONE},
    {0x3000, 0x3000, ' ', 0, SCRIPT_NONE},
    {0xFEFF, 0xFEFF, ' ', 0, SCRIPT_NONE},
    {0x2010, 0x2015, '-', 0, SCRIPT_NONE},
    {0x2212, 0x2212, '-', 0, SCRIPT_NONE},
    {0xFE63, 0xFE63, '-', 0, SCRIPT_NONE},
    {0xB7, 0xB7, '*', 0, SCRIPT_NONE},
    {0xD7, 0xD7, '*', 0, SCRIPT_NONE},
    {0x2022, 0x2022, '*', 0, SCRIPT_NONE},
    {0x2217, 0x2217, '*', 0, SCRIPT_NONE},
    {0x2219, 0x2219, '*', 0, SCRIPT_NONE},
    {0x22C5, 0x22C5, '*', 0, SCRIPT_NONE},
    {0x2715, 0x2715, '*', 0, SCRIPT_NONE},
    {0x2A2F, 0x2A2F, '*', 0, SCRIPT_NONE},
    {0xF7, 0xF7, '/', 0, SCRIPT_NONE},
    {0x2044, 0x2044, '/', 0, SCRIPT_NONE},
    {0x2215, 0x2215, '/', 0, SCRIPT_NONE},
    {0x2C6, 0x2C6, '^', 0, SCRIPT_NONE},
    {0x2018, 0x2019, '\'', 0, SCRIPT_NONE},
    {0x201C, 0x201E, '"', 0, SCRIPT_NONE},
    {0xFF01, 0xFF5E, '!', 1, SCRIPT_NONE}, /* full-width ASCII */
    {0x2146, 0x2146, 'd', 0, SCRIPT_NONE},
    {0x210E, 0x210E, 'h', 0, SCRIPT_NONE},
    {0x211D, 0x211D, 'R', 0, SCRIPT_NONE},
    {0x1D434, 0x1D44D, 'A', 1, SCRIPT_NONE}, /* mathematical italics */
    {0x1D44E, 0x1D467, 'a', 1, SCRIPT_NONE},
    {0x1D6FC, 0x1D714, 0x3B1, 1, SCRIPT_NONE},
    {0xB5, 0xB5, 0x3BC, 0, SCRIPT_NONE}, /* variant Greek letters */
    {0x3D1, 0x3D1, 0x3B8, 0, SCRIPT_NONE},
    {0x3D5, 0x3D5, 0x3C6, 0, SCRIPT_NONE},
    {0x3F5, 0x3F5, 0x3B5, 0, SCRIPT_NONE},
    {0x2126, 0x2126, 0x3A9, 0, SCRIPT_NONE},
    {0x2070, 0x2070, '0', 0, SCRIPT_SUPER},
    {0xB9, 0xB9, '1', 0, SCRIPT_SUPER},
    {0xB2, 0xB3, '2', 1, SCRIPT_SUPER},
    {0x2074, 0x2079, '4', 1, SCRIPT_SUPER},
    {0x207A, 0x207A, '+', 0, SCRIPT_SUPER},
    {0x207B, 0x207B, '-', 0, SCRIPT_SUPER},
    {0x207D, 0x207E, '(', 1, SCRIPT_SUPER},
    {0x2080, 0x2089, '0', 1, SCRIPT_SUB},
    {0x208A, 0x208A, '+', 0, SCRIPT_SUB},
    {0x208B, 0x208B, '-', 0, SCRIPT_SUB},
};

/* In Unicode's order, from U+03B1 and from U+0391. */
static const char *const GREEK[][2] = {
    {"alpha", "Alpha"}, {"beta", "Beta"},       {"gamma", "Gamma"},
    {"delta", "Delta"}, {"epsilon", "Epsilon"}, {"zeta", "Zeta"},
    {"eta", "Eta"},     {"theta", "Theta"},     {"iota", "Iota"},
    {"kappa", "Kappa"}, {"lambda", "Lambda"},   {"mu", "Mu"},
    {"nu", "Nu"},       {"xi", "Xi"},           {"omicron", "Omicron"},
    {"pi", "Pi"},       {"rho", "Rho"},         {"varsigma", "Varsigma"},
    {"sigma", "Sigma"}, {"tau", "Tau"},         {"upsilon", "Upsilon"},
    {"phi", "Phi"},     {"chi", "Chi"},         {"psi", "Psi"},
    {"omega", "Omega"},
};

character
character_read(const source_t source, size_t position, size_t end)
{
    character c = {0, SCRIPT_NONE, position};

    if (position >= end)
        return c;
    c.code = source_decode(source, &c.next);
    if (c.code >= '\t' && c.code <= '\r')
        c.code = ' ';
    for (slong i = 0; c.code >= 0x80 && i < COUNT_OF(FOLDS); i++)
        if (c.code >= FOLDS[i].first && c.code <= FOLDS[i].last)
        {
            c.code = FOLDS[i].base + (FOLDS[i].consecutive ? c.code - FOLDS[i].first : 0);
            c.script = FOLDS[i].script;
            break;
        }
    return c;
}

size_t
character_skip_blanks(const source_t source, size_t at, size_t end)
{
    for (character c = character_read(source, at, end); c.code == ' ';
         c = character_read(source, at, end))
        at = c.next;
    return at;
}

int
character_is_letter(unsigned code)
{
    return ((code | 0x20) >= 'a' && (code | 0x20) <= 'z') || (code >= 0xC0 && code <= 0x24F) ||
           (code >= 0x400 && code <= 0x45F);
}

const char *
character_greek_name(unsigned code)
{
    const unsigned first = code >= 0x3B1 ? 0x3B1 : 0x391;
    return code >= first && code - first < COUNT_OF(GREEK) ? GREEK[code - first][first == 0x391]
                                                           : NULL;
}

int
spelling_is_greek(const char *name)
{
    if (strncmp(name, "var", 3) == 0)
        name += 3;
    for (slong i = 0; i < COUNT_OF(GREEK); i++)
        if (strcasecmp(name, GREEK[i][0]) == 0)
            return 1;
    return 0;
}

const char *
token_name(char name[NAME_SIZE], const source_t source, const token_struct *token)
{
    character_script script = SCRIPT_NONE;
    char *out = name;

    /* A command such as \dd carries its letter. */
    if (token->kind == TOKEN_NAME && token->detail != 0)
        *out++ = (char) token->detail;
    else
        for (size_t at = token->begin; at < token->end && at - token->begin < MAX_NAME_LENGTH;)
        {
            const character c = character_read(source, at, token->end);
            const char *const greek = character_greek_name(c.code);

            if (c.script != script)
                *out++ = '_';
            if (greek != NULL)
                out = stpcpy(out, greek);
            else if (c.code >= 0x80)
                out = (char *) memcpy(out, source->text + at, c.next - at) + (c.next - at);
            else if (strchr("\\{}[]", (int) c.code) == NULL)
                *out++ = (char) c.code;
            script = c.script;
            at = c.next;
        }
    *out = '\0';
    /* Mathematica's \[Alpha] is the small letter. */
    if (token->kind == TOKEN_NAME && token->end > token->begin + 2 &&
        source->text[token->begin + 1] == '[' && token->detail == 0)
        name[0] |= 'a' - 'A';
    return name;
}
