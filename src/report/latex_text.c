/* Any text or formula, in LaTeX that needs no package. */
#include <ctype.h>
#include <math.h>

#include "report/writers.h"

/* Characters that are special, or that the default fonts have only in mathematics. */
static const char *const REPLACEMENTS[][2] = {{"\\", "\\textbackslash{}"},
                                              {"^", "\\textasciicircum{}"},
                                              {"~", "\\textasciitilde{}"},
                                              {"<", "\\textless{}"},
                                              {">", "\\textgreater{}"},
                                              {"|", "\\textbar{}"},
                                              {"\"", "\\symbol{34}{}"},
                                              {"`", "\\textasciigrave{}"},
                                              {"−", "$-$"},
                                              {"–", "--"},
                                              {"—", "---"},
                                              {"·", "$\\cdot$"},
                                              {"⋅", "$\\cdot$"},
                                              {"×", "$\\times$"},
                                              {"÷", "$\\div$"},
                                              {"∞", "$\\infty$"},
                                              {"∫", "$\\int$"},
                                              {"√", "$\\surd$"},
                                              {"→", "$\\to$"},
                                              {"↦", "$\\mapsto$"},
                                              {"½", "$\\frac12$"},
                                              {"\u00A0", "~"},
                                              {"⁺", "$^+$"},
                                              {"⁻", "$^-$"},
                                              {"₊", "$_+$"},
                                              {"₋", "$_-$"},
                                              {"¹", "$^1$"},
                                              {"²", "$^2$"},
                                              {"³", "$^3$"}};

/* From U+03B1 and from U+0391. Some capitals look like Latin letters, and have no command. */
static const char *const GREEK[][2] = {
    {"\\alpha", "A"},       {"\\beta", "B"},          {"\\gamma", "\\Gamma"},
    {"\\delta", "\\Delta"}, {"\\varepsilon", "E"},    {"\\zeta", "Z"},
    {"\\eta", "H"},         {"\\theta", "\\Theta"},   {"\\iota", "I"},
    {"\\kappa", "K"},       {"\\lambda", "\\Lambda"}, {"\\mu", "M"},
    {"\\nu", "N"},          {"\\xi", "\\Xi"},         {"o", "O"},
    {"\\pi", "\\Pi"},       {"\\rho", "P"},           {"\\varsigma", "\\Sigma"},
    {"\\sigma", "\\Sigma"}, {"\\tau", "T"},           {"\\upsilon", "\\Upsilon"},
    {"\\varphi", "\\Phi"},  {"\\chi", "X"},           {"\\psi", "\\Psi"},
    {"\\omega", "\\Omega"}};

/* Eth and thorn are missing from the default fonts. */
static int
is_accented_latin(unsigned code)
{
    return code >= 0xC0 && code <= 0xFF && (code | 0x20) != 0xF0 && (code | 0x20) != 0xFE;
}

/* What LaTeX cannot show is named by its code point. */
static void
write_character(FILE *out, const char *text, size_t length, unsigned code)
{
    const unsigned alpha = code >= 0x3B1 ? 0x3B1 : 0x391;

    for (int i = 0; i < LENGTH(REPLACEMENTS); i++)
        if (code != '?' && strncmp(text, REPLACEMENTS[i][0], length) == 0)
        {
            fputs(REPLACEMENTS[i][1], out);
            return;
        }
    if (code < 0x80 && strchr("&%$#_{}", *text) != NULL)
        fprintf(out, "\\%c", *text);
    else if (code < 0x80 && strchr("[]*", *text) != NULL)
        fprintf(out, "{%c}", *text); /* these would join a preceding \\ */
    else if (code == '-' && text[1] == '-')
        fputs("-{}", out); /* two would make a dash */
    else if (code < 0x80)
        fputc(iscntrl((int) code) ? ' ' : (int) code, out);
    else if (code - alpha < LENGTH(GREEK))
        fprintf(out, "$%s$", GREEK[code - alpha][alpha == 0x391]);
    else if (code == 0x2070 || (code >= 0x2074 && code <= 0x2079) ||
             (code >= 0x2080 && code <= 0x2089))
        fprintf(out, "$%c%u$", code < 0x2080 ? '^' : '_', code % 16);
    else if (is_accented_latin(code))
        fwrite(text, 1, length, out);
    else
        fprintf(out, "{[}U+%04X{]}", code);
}

void
writer_latex_text(FILE *out, const char *text)
{
    while (*text != '\0')
    {
        const char *const start = text;
        const unsigned code = writer_decode(&text);
        write_character(out, start, (size_t) (text - start), code);
    }
}

/* NULL if the text is no formula. It is held already, so the memory limit does not apply. */
static char *
translate(const char *text)
{
    landen_ctx_t ctx;
    char *res;

    landen_ctx_init(ctx);
    ctx->max_memory = INFINITY;
    landen_translate(&res, text, LANDEN_SYNTAX_LATEX, ctx);
    landen_ctx_clear(ctx);
    return res;
}

void
writer_latex_formula(FILE *out, const char *text)
{
    char *const formula = translate(text);

    if (formula == NULL)
    {
        fputs("\\mbox{", out);
        writer_latex_text(out, text);
        fputc('}', out);
        return;
    }
    for (const char *next = formula; *next != '\0';)
    {
        const char *const start = next;
        const unsigned code = writer_decode(&next);

        if (code < 0x80)
            fputc((int) code, out);
        else
            write_character(out, start, (size_t) (next - start), code);
    }
    flint_free(formula);
}

int
writer_is_plain_formula(const char *text)
{
    for (const unsigned char *c = (const unsigned char *) text; *c != '\0'; c++)
        if (!isalnum(*c) && strchr(" +-*/^()._", *c) == NULL)
            return 0;

    char *const formula = translate(text);
    flint_free(formula);
    return formula != NULL;
}
