#include "cli/job.h"

static void
add_side(report *r, const char *key, char letter, const fmpz_mpoly_struct *polys, slong count,
         const landen_formula_t formula)
{
    cell *const list = cell_add(r->root, key, CELL_LIST);

    for (slong k = 0; k < count; k++)
    {
        char *const text = fmpz_mpoly_get_str_pretty(polys + k, formula->names, formula->ring);

        cell_set_label(cell_add_text(list, NULL, CELL_FORMULA, text), "%c%ld'", letter, k);
        flint_free(text);
    }
}

static landen_status
run(job *j)
{
    const options *const opts = j->opts;
    landen_formula_t formula;

    if (opts->degree < 0 || opts->argument_count > 0)
        return failure_set(
            j->ctx, LANDEN_INVALID,
            "formula takes no input, and needs the degree: landen formula -m ORDER -p DEGREE");
    landen_formula_init(formula);
    const landen_status status =
        landen_formula(formula, options_or(opts->order, 2), opts->degree, j->ctx);
    if (status == LANDEN_OK)
    {
        progress_show("converting to decimal", 0, 0);
        add_side(&j->report, "denominator", 'a', formula->den, formula->degree + 1, formula);
        add_side(&j->report, "numerator", 'b', formula->num, formula->degree - 1, formula);
    }
    landen_formula_clear(formula);
    return status;
}

const command formula_command = {
    "formula",
    "-m ORDER -p DEGREE",
    "the map on symbolic coefficients",
    "The integrand is (b0 x^(p-2) + ... + b(p-2))/(a0 x^p + ... + ap). The new\n"
    "coefficients a0', ..., b0', ... are Manna and Moll's H and J, times a0^m.",
    "landen formula -m 2 -p 4",
    TAKES(OPT_ORDER) | TAKES(OPT_DEGREE) | TAKES(OPT_OUTPUT),
    run,
};
