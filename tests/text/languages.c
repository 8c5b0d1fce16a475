/* One language for each text, and its rules for names, numbers and functions. */
#include "reading.h"

TEST(a_language_says_what_its_names_are)
{
    static const char *const rows[][2] = {
        {"Integrate[1/((x-xc)^2+1), {x, 0, 1}]", "integrate(1/((x - xc)^2 + 1), (x, 0, 1))"},
        {"int(ax, x = 0..1)", "integrate(ax, (x, 0, 1))"},
        {"intnum(x = 0, 1, x2*x)", "integrate(x2*x, (x, 0, 1))"},
        {"\\int_0^1 ax\\,dx", "integrate(a*x, (x, 0, 1))"},
        {"Integrate[E + e x, {x, 0, 1}]", "var('e'); integrate(exp(1) + e*x, (x, 0, 1))"},
        {"integrate(%e + e*x, x, 0, 1)$", "var('e'); integrate(exp(1) + e*x, (x, 0, 1))"},
        {"sage: integrate(e*x + i, x, 0, 1)", "integrate(exp(1)*x + I, (x, 0, 1))"},
        {"quad(lambda x: np.e*x + 2j, 0, 1)", "integrate(exp(1)*x + 2*I, (x, 0, 1))"},
        {"integral(@(x) x + j, 0, 1)", "integrate(x + I, (x, 0, 1))"},
        {"int(i*x + I, x = 0..1)", "var('i'); integrate(i*x + I, (x, 0, 1))"},
        {"julia> quadgk(x -> x + im, 0, 1)", "integrate(x + I, (x, 0, 1))"},
        {"(%i1) integrate(I*x + %i, x, 0, 1)", "var('I'); integrate(I*x + sqrt(-1), (x, 0, 1))"},
        {"int(log[2](8)*x, x = 0..1)", "integrate(log(8)/log(2)*x, (x, 0, 1))"},
        {"Integrate[Log[2, 8] x, {x, 0, 1}]", "integrate(log(8)/log(2)*x, (x, 0, 1))"},
        {"integrate(log(8, 2)*x, (x, 0, 1))", "integrate(log(8)/log(2)*x, (x, 0, 1))"},
        {"\\int_0^1 x\\log_2 8\\,dx", "integrate(x*(log(8)/log(2)), (x, 0, 1))"},
        {"integrate(x**2**3, (x, 0, 1))", "integrate(x^(2^3), (x, 0, 1))"},
        {"integrate(Integer(7)/2*x, (x, 0, 1))", "integrate(7/2*x, (x, 0, 1))"},
        {"integrate(function(x) x, upper = 0, lower = 1)", "integrate(x, (x, 1, 0))"},
        {"mp.quad(lambda x: x, [3, 2, 0])", "integrate(x, (x, 3, 0))"}};

    check_readings(rows, COUNT_OF(rows));
}

TEST(what_languages_read_differently_is_refused)
{
    static const char *const rows[][2] = {
        {"(b) \\int_0^2 \\frac{dx}{4+x^2}", "label"},
        {"Integrate[(2E+1)/(x^2+1), {x, 0, 1}]", "is a name"},
        {"\\int_0^1 \\frac{2e-1}{x^2+1}\\,dx", "Euler's number"},
        {"int(1/(x^2^3+1), -Inf, Inf)", "power of a power"},
        {"quad(lambda x: 1/(1+x**2), 0, 1)[1]", "its error"},
        {"integrate(Integer(7/2)/(1+x**2), (x, 0, 1))", "may round"},
        {"mp.quad(lambda z: 1/(z-2), [0, 3, 1])", "plainly rise"},
        {"sp.integrate(sp.cbrt(-8)/(1+x**2), (x, 0, 1))", "principal branch"},
        {"integrate(log(8, 2)*x, x, 0, 1)", "the base"},
        {"integrate(1.5b0*x, x, 0, 1)", "in decimal"},
        {"quad(lambda x: 0x10*x, 0, 1)", "in decimal"},
        {"quadgk(x -> 2^2x, 0, 1)", "in the exponent"},
        {"quadgk(x -> x^2(1+x), 0, 1)", "in the exponent"},
        {"ℯ^-2x", "in the exponent"},
        {"\\int_0^1 pi dpi", "cannot be the variable"},
        {"acot(-2)/(1+x^2)", "pi/2 - atan(z)"}};

    check_refusals(rows, COUNT_OF(rows));
}

TEST(a_letter_on_which_languages_disagree_gets_a_note)
{
    check_contains(json_text(landen_json(0, "integrate -e 'integrate(e*x, x, 0, 1)'"), "note"),
                   "e is read as Euler's number, as in Sage; in Maxima");
    check_contains(
        json_text(landen_json(0, "integrate -e 'integrate(1/(x^2+e^2), x, minf, inf)'"), "note"),
        "e is read as a parameter");
    check_contains(
        json_text(landen_json(0, "integrate -e 'Integrate[Degree/(x^2+1), {x, 0, Infinity}]'"),
                  "note"),
        "Mathematica has a constant");
    assert_null(json_object_get(landen_json(0, "integrate -e 'Integrate[E x, {x,0,1}]'"), "note"));
}

/* The values are those of mpmath 1.3, and for the last pi - acot(2), as Maple defines it. */
TEST(the_inverses_of_reciprocal_functions_have_their_values)
{
    static const char *const rows[][2] = {
        {"\\int_0^1 acot(2) dx", "0.463647609000806116214256231461"},
        {"\\int_0^1 \\operatorname{arccot}(0) dx", "1.57079632679489661923132169164"},
        {"\\int_0^1 asec(-3) dx", "1.91063323624901855632771420503"},
        {"\\int_0^1 acsc(-3) dx", "-0.339836909454121937096392513392"},
        {"\\int_0^1 acoth(-3) dx", "-0.346573590279972654708616060729"},
        {"\\int_0^1 asech(1/3) dx", "1.76274717403908605046521864996"},
        {"\\int_0^1 acsch(-3) dx", "-0.327450150237258443322535259988"},
        {"Integrate[ArcCot[-2], {x, 0, 1}]", "-0.463647609000806116214256231461"},
        {"int(arccot(-2), x = 0..1)", "2.67794504458898712224838715182"}};
    acb_t value;

    acb_init(value);
    for (slong i = 0; i < COUNT_OF(rows); i++)
    {
        assert_int_equal(integrate_text(value, rows[i][0], LANDEN_METHOD_AUTO, 80), LANDEN_OK);
        check_ball_text(acb_realref(value), rows[i][1], 80);
    }
    acb_clear(value);
}
