#include "cli/commands.h"

static void
add_side(report *r, const char *key, char letter, const fmpz_mpoly_struct *polys, slong count,
         const landen_formula_t formula)
{
    json_t *const list = json_array();

    json_object_set_new(r->json, key, list);
    for (slong k = 0; k < count; k++)
    {
        json_t *const text =
            ascii_cell(fmpz_mpoly_get_str_pretty(polys + k, formula->names, formula->ring));
        char name[32];

        snprintf(name, sizeof(name), "%c%ld'", letter, k);
        json_array_append(list, text);
        json_object_set_new(r->fields, name, json_pack("{s:o}", "formula", text));
    }
}

static int
run(const options *opts)
{
    landen_formula_t formula;
    landen_ctx_t ctx;
    report r;

    landen_formula_init(formula);
    context_init(ctx, opts, &r.bytes);
    report_init(&r);
    landen_status status = check_outputs(opts, ctx);
    if (status == LANDEN_OK && (opts->degree < 0 || opts->argument_count > 0))
        status = complain(
            ctx, LANDEN_INVALID,
            "formula takes no input, and needs the degree: landen formula -m ORDER -p DEGREE");
    if (status == LANDEN_OK)
        status = landen_formula(formula, or_default(opts->order, 2), opts->degree, ctx);
    if (status == LANDEN_OK)
    {
        progress_show("converting to decimal", 0, 0);
        add_side(&r, "denominator", 'a', formula->den, formula->degree + 1, formula);
        add_side(&r, "numerator", 'b', formula->num, formula->degree - 1, formula);
    }
    landen_formula_clear(formula);
    return finish_command(&r, status, NULL, opts, ctx);
}

const command formula_command = {
    "formula",
    "-m ORDER -p DEGREE",
    "the map on symbolic coefficients",
    "The integrand is (b0 x^(p-2) + ... + b(p-2))/(a0 x^p + ... + ap). The new\n"
    "coefficients a0', ..., b0', ... are those of the paper's H and J, times a0^m.",
    "landen formula -m 2 -p 4",
    TAKES(OPT_ORDER) | TAKES(OPT_DEGREE) | TAKES(OPT_OUTPUT),
    run,
};
