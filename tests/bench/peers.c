/* The benchmark's certified peers, written with Arb alone; landen only reads the file.
   Usage: peers residues|quadrature|pi|agm DIGITS [FILE [FROM TO]]
   The limits are two integers, or 0 and inf. Without them the integral is over the line. */
#include "core/compat.h"
#include "landen.h"

#define MAX_FILE_SIZE (1 << 24)
#define MAX_GUARD 1000000

static double lower = -INFINITY, upper = INFINITY;

/* The integral of 1/(x - z) for an upper z, less a part that cancels between the poles. */
static void
integrate_pole(acb_t res, const acb_t z, slong prec)
{
    acb_t end;

    acb_init(end);
    acb_zero(res);
    if (isinf(lower))
        arb_const_pi(acb_imagref(res), prec);
    else
    {
        acb_set_d(end, lower);
        acb_sub(res, end, z, prec);
        acb_set_d(end, isinf(upper) ? 1 : upper);
        if (!isinf(upper))
            acb_sub(end, end, z, prec);
        acb_div(res, end, res, prec);
        acb_log(res, res, prec);
    }
    acb_clear(end);
}

/* Twice the real parts of the upper poles' shares, for a squarefree denominator with no real root.
 */
static void
by_residues(arb_t res, const landen_integrand_t f, slong goal, slong prec)
{
    const slong degree = fmpz_poly_degree(f->den);
    acb_ptr roots = _acb_vec_init(degree);
    fmpz_poly_t slope;
    acb_t above, below;

    (void) goal;
    fmpz_poly_init(slope);
    acb_init(above);
    acb_init(below);
    fmpz_poly_derivative(slope, f->den);
    arb_fmpz_poly_complex_roots(roots, f->den, 0, prec);
    arb_zero(res);
    for (slong k = 0; k < degree; k++)
        if (arb_is_positive(acb_imagref(roots + k)))
        {
            arb_fmpz_poly_evaluate_acb(above, f->num, roots + k, prec);
            arb_fmpz_poly_evaluate_acb(below, slope, roots + k, prec);
            acb_div(above, above, below, prec);
            integrate_pole(below, roots + k, prec);
            acb_mul(above, above, below, prec);
            arb_addmul_ui(res, acb_realref(above), 2, prec);
        }
    _acb_vec_clear(roots, degree);
    fmpz_poly_clear(slope);
    acb_clear(above);
    acb_clear(below);
}

/* On a wide ball, the mean value form is far narrower than Horner's rule. */
static void
evaluate_poly(acb_t res, const fmpz_poly_t f, const acb_t x, slong prec)
{
    fmpz_poly_t slope;
    acb_t mid, change;

    if (acb_rel_accuracy_bits(x) > prec / 2)
    {
        arb_fmpz_poly_evaluate_acb(res, f, x, prec);
        return;
    }
    fmpz_poly_init(slope);
    acb_init(mid);
    acb_init(change);
    fmpz_poly_derivative(slope, f);
    acb_get_mid(mid, x);
    arb_fmpz_poly_evaluate_acb(res, f, mid, 64);
    arb_fmpz_poly_evaluate_acb_horner(change, slope, x, 64);
    acb_sub(mid, x, mid, 64);
    acb_addmul(res, change, mid, 64);
    fmpz_poly_clear(slope);
    acb_clear(mid);
    acb_clear(change);
}

static int
evaluate(acb_ptr res, const acb_t x, void *data, slong order, slong prec)
{
    const landen_integrand_struct *const f = data;
    acb_t below;

    (void) order;
    acb_init(below);
    evaluate_poly(below, f->den, x, prec);
    if (acb_contains_zero(below))
        acb_indeterminate(res);
    else
    {
        evaluate_poly(res, f->num, x, prec);
        acb_div(res, res, below, prec);
    }
    acb_clear(below);
    return 0;
}

/* An infinite interval is cut at 1 and -1, and taken once more after x -> 1/x. */
static void
by_quadrature(arb_t res, const landen_integrand_t f, slong goal, slong prec)
{
    acb_calc_integrate_opt_t options;
    landen_integrand_t half;
    acb_t from, to, part;
    mag_t tolerance;

    acb_calc_integrate_opt_init(options);
    landen_integrand_init(half);
    acb_init(from);
    acb_init(to);
    acb_init(part);
    mag_init(tolerance);
    landen_integrand_set(half, f);
    acb_set_d(from, isinf(lower) ? -1 : lower);
    acb_set_d(to, isinf(upper) ? 1 : upper);
    mag_set_ui_2exp_si(tolerance, 1, -prec);
    arb_zero(res);
    for (int i = 0; i < (isinf(upper) ? 2 : 1); i++)
    {
        acb_calc_integrate(part, evaluate, half, from, to, (goal + prec) / 2, tolerance, options,
                           prec);
        arb_add(res, res, acb_realref(part), prec);
        fmpz_poly_reverse(half->num, f->num, f->den->length - 2);
        fmpz_poly_reverse(half->den, f->den, f->den->length);
    }
    landen_integrand_clear(half);
    acb_clear(from);
    acb_clear(to);
    acb_clear(part);
    mag_clear(tolerance);
}

static int
integrate_file(arb_t res, const char *method, const char *path, slong goal)
{
    static char text[MAX_FILE_SIZE];
    FILE *const file = fopen(path, "rb");
    landen_problem_t problem;
    landen_ctx_t ctx;

    if (file == NULL)
        return 0;
    landen_ctx_init(ctx);
    landen_problem_init(problem);
    const int readable =
        landen_problem_read(problem, text, fread(text, 1, sizeof(text), file), ctx) == LANDEN_OK;
    fclose(file);
    arb_indeterminate(res);
    for (slong guard = 64; readable && guard < MAX_GUARD && arb_rel_accuracy_bits(res) < goal;
         guard *= 4)
        if (strcmp(method, "residues") == 0)
            by_residues(res, problem->integrand, goal, goal + guard + goal / 100);
        else
            by_quadrature(res, problem->integrand, goal, goal + guard + goal / 100);
    landen_problem_clear(problem);
    return arb_rel_accuracy_bits(res) >= goal;
}

int
main(int argc, char **argv)
{
    arb_t value, one;

    if (argc < 3)
        return 2;
    const slong digits = strtol(argv[2], NULL, 10), goal = landen_digits_to_prec(digits);
    if (argc > 5)
    {
        lower = strtod(argv[4], NULL);
        upper = strtod(argv[5], NULL);
    }
    arb_init(value);
    arb_init(one);
    if (strcmp(argv[1], "pi") == 0)
        arb_const_pi(value, goal + 16);
    else if (strcmp(argv[1], "agm") == 0)
    {
        arb_one(one);
        arb_sqrt_ui(value, 2, goal + 16);
        arb_agm(value, value, one, goal + 16);
    }
    else if (argc < 4 || !integrate_file(value, argv[1], argv[3], goal))
        return 1;
    arb_printn(value, digits, ARB_STR_NO_RADIUS);
    printf("\n");
    arb_clear(value);
    arb_clear(one);
    return 0;
}
