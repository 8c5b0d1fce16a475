/* Texts of several statements. */
#include "reading.h"

#define ARCTANGENT "integrate(1/(x^2 + 3), (x, 0, 1))"

TEST(setup_is_skipped_and_assignments_are_followed)
{
    static const char *const rows[][2] = {
        {"mp.dps = 40\nmp.quad(lambda x: 1/(x**2+3), [0, 1])", ARCTANGENT},
        {"from mpmath import *\nmp.dps = 40; mp.pretty = True\nquad(lambda x: 1/(x**2+3), [0, 1])",
         ARCTANGENT},
        {">>> import sympy as s\n>>> x = s.Symbol('x', real=True)\n>>> c = 3\n"
         ">>> s.integrate(1/(x**2+c), (x, 0, 1))",
         ARCTANGENT},
        {"from scipy.integrate import quad as q\ndef f(x):\n    return 1/(x**2+3)\nv, err = q(f, "
         "0, 1)",
         ARCTANGENT},
        {"In [1]: a, b = 0, 1\nIn [2]: g = 1/(x**2+3)\nIn [3]: integrate(g, (x, a, b))",
         ARCTANGENT},
        {"sage: var('x')\nsage: f(t) = 1/(t^2+3)\nsage: integral(f(x), x, 0, 1)", ARCTANGENT},
        {"ClearAll[f]; (* a bell *) f[t_] := 1/(t^2+3);\nIntegrate[f[x], {x, 0, 1}]", ARCTANGENT},
        {"restart; Digits := 30: f := t -> 1/(t^2+3):\nint(f(x), x = 0..1);", ARCTANGENT},
        {"fpprec: 40$ c: 3$ /* a bell */ f(t) := 1/(t^2+c)$\nintegrate(f(x), x, 0, 1);",
         ARCTANGENT},
        {"\\p 50\nf(t) = 1/(t^2+3); \\\\ a bell\nintnum(x = 0, 1, f(x))", ARCTANGENT},
        {"clear; clc\nc = 3;\n% a bell\ng = @(x) 1./(x.^2+c);\nB = integral(g, 0, 1)", ARCTANGENT},
        {"syms x real\nint(1/(x^2+3), x, 0, 1)", ARCTANGENT},
        {"using QuadGK\nf(x) = 1/(x^2+3)\nquadgk(f, 0, 1)", ARCTANGENT},
        {"f <- function(x) 1/(x^2+3)\nintegrate(f, 0, 1)", ARCTANGENT},
        {"(4) -> integrate(1/(x^2 + 3), x=0..1)", ARCTANGENT},
        {"c = 3\n\\int_0^1 \\frac{dx}{x^2+c}", ARCTANGENT},
        {"c = 1; c = 3\nintegrate(1/(x**2+c), (x, 0, 1))", ARCTANGENT},
        {"c = 7\nintegrate(1/(x**2+c), (x, 0, 1))\nset: c = 3", ARCTANGENT},
        {"s = x + 1\nintegrate(2*s**2, (x, 0, 1))", "integrate(2*(x + 1)^2, (x, 0, 1))"},
        {"c = -2\nintegrate(c**2 - c*x, (x, 0, 1))", "integrate((-2)^2 - (-2*x), (x, 0, 1))"},
        {"f = lambda t, k: t/k\nquad(lambda x: f(x+1, 2*x+3), 0, 1)",
         "integrate((x + 1)/(2*x + 3), (x, 0, 1))"},
        {"j = 3\nquad(lambda w: 1j*j*w, 0, 1)", "integrate(1*I*3*w, (w, 0, 1))"},
        {"i = 2; integral(@(x) 1i*i*x, 0, 1)", "integrate(1*I*2*x, (x, 0, 1))"},
        {"w = symbols('omega', real=True)\nintegrate(w, (w, 0, 1))", "integrate(w, (w, 0, 1))"},
        {"v = integrate(x, (x, 0, 1))\nv/pi", "integrate(x/pi, (x, 0, 1))"}};

    check_readings(rows, COUNT_OF(rows));
}

TEST(a_statement_that_is_not_understood_is_refused)
{
    static const char *const rows[][2] = {
        {"c = 3\nc += 1\nintegrate(c*x, (x, 0, 1))", "not understood"},
        {"plot(x)\nintegrate(x, (x, 0, 1))", "not understood"},
        {"40\nintegrate(x, (x, 0, 1))", "not understood"},
        {"integrate(x, (x, 0, 1))\nintegrate(x**2, (x, 0, 1))", "must be the last statement"},
        {"v = integrate(x, (x, 0, 1))\n2", "must be the integral"},
        {"c = mystery(2)\nintegrate(x, (x, 0, 1))", "unknown function"},
        {"c = 3; int(c*x, x = 0..1);", "an equation"},
        {"c = 3\nclear\nintegral(@(x) c*x, 0, 1)", "may undo"},
        {"c = 1\nf = lambda x: c*x\nc = 2\nquad(f, 0, 1)", "languages disagree"},
        {"v, err = quad(lambda x: x, 0, 1)\nerr", "another result"},
        {"f = lambda x, k: k*x\nquad(lambda x: f(x), 0, 1)", "takes 2 arguments"},
        {"f(x) := f(x) + 1$ integrate(f(x), x, 0, 1)", "defined by itself"},
        {"b = Symbol('b', imaginary=True)\nintegrate(b*x, (x, 0, 1))", "must be real"},
        {">> c = 1/3\nc =\n 0.3333\n>> integral(@(x) c*x, 0, 1)", "the system's answer"},
        {"import scipy.constants as sc\nquad(lambda x: sc.e*x, 0, 1)", "another library"},
        {"y = symbols('y')\nx = symbols('y')\nintegrate(x*y, (x, 0, 1))", "one name"},
        {"x, y = symbols('y y')\nintegrate(x*y, (x, 0, 1))", "one name"},
        {"c = 3\n1/(x^2+1)", "a value that nothing uses"}};

    check_refusals(rows, COUNT_OF(rows));
    assert_int_equal(
        json_integer_value(json_object_get(
            landen_json(2, "integrate -e 'c = 3\n\nprint(c)\nintegrate(c*x, (x, 0, 1))'"), "line")),
        3);
}

TEST(assignments_that_double_reach_a_limit)
{
    shell_ok(0,
             "{ echo 'a0 = x'; for k in $(seq 60); do echo \"a$k = a$((k-1)) + a$((k-1))\"; done;"
             "echo 'integrate(a60, (x, 0, 1))'; } >doubling");
    check_contains(json_text(landen_json(4, "integrate doubling"), "message"), "limit");
    shell_ok(
        0,
        "{ for k in $(seq 300); do echo \"a = $k\"; done; echo 'integrate(a, (x, 0, 1))'; } >many");
    check_contains(json_text(landen_json(4, "integrate many"), "message"), "assignments");
}
