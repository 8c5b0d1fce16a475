#include "harness.h"

TEST(json_has_the_promised_keys)
{
    assert_string_equal(
        shell_ok(0, "landen transform --json --show-work -e '1/(2x^2+3)'"),
        "{\"status\":\"ok\",\"work\":[{\"P\":[\"1\",\"0\",\"-1\"],\"Q\":[\"2\",\"0\"],\"H\":[\"6\","
        "\"0\",\"25/4\"],\"E\":[\"6\",\"0\",\"13\",\"0\",\"6\"],"
        "\"Z\":[\"3\",\"0\",\"2\"],\"C\":[\"3\",\"0\",\"2\"],\"J\":[\"5/"
        "2\"]}],\"numerator\":[\"10\"],\"denominator\":[\"24\",\"0\",\"25\"],"
        "\"read_as\":\"integrate(1/(2*x^2 + 3), (x, -inf, inf))\"}\n");
    check_contains(shell_ok(0, "landen transform --format=json -e 0"),
                   "\"numerator\":[\"0\"],\"denominator\":[\"1\"]");

    const json_t *answer =
        landen_json(0, "integrate --exact -d 5 $ROOT/cases/paper-quartic.landen");
    assert_string_equal(json_text(json_object_get(answer, "value"), "mid"), "-1.8326");
    assert_string_equal(json_text(answer, "method"), "landen");
    assert_string_equal(json_text(answer, "verdict"), "proved");
    assert_string_equal(json_text(json_object_get(answer, "exact"), "expression"), "-7*pi/12");
    assert_true(json_integer_value(json_object_get(answer, "steps")) > 0);
    answer = landen_json(1, "integrate --expect 1 --exact --from=1 --to 2 -e 1/x");
    assert_string_equal(json_text(answer, "status"), "refuted");
    assert_true(json_is_null(json_object_get(answer, "exact")));
}

/* Each header starts with the whole header of 1.0.0, for scripts that count columns. */
TEST(released_csv_columns_keep_their_places)
{
    check_contains(
        shell_ok(3, "landen integrate --format csv --exact --expect pi -d 3 -e '1/(x^2+1)' -e 1/x"),
        "input,status,value_mid,value_rad,method,steps,exact,minpoly of value/pi,verdict,message,"
        "closed_form\n");
    check_contains(shell_ok(0, "landen integrate --format csv --exact --expect pi -e '1/(x^2+1)'"),
                   ",pi,x - 1,proved,pi\n");
    check_contains(shell_ok(0, "landen growth --format csv -n 1 -e '1/(x^4+1)'"),
                   "order,n,size,predicted,ratio,digits,digits_per_stored,height_mid,height_rad,"
                   "rate_mid,rate_rad,size_cancelled,steps_needed,");
}

TEST(users_text_stays_text)
{
    shell_ok(0, "echo '1/(x^2+1)' > '=a,\"b\"\\_$%&#'; cp ./=* \"$(printf 'bad\\377')\"");
    check_contains(shell_ok(0, "landen integrate --format csv =* bad*"),
                   "\n\"'=a,\"\"b\"\"\\_$%&#\",ok,3.14");
    check_contains(shell_ok(0, "landen integrate --format latex =* bad*"),
                   "=a,\\symbol{34}{}b\\symbol{34}{}\\textbackslash{}\\_\\$\\%\\&\\# & ok & $3.14");
    check_contains(shell_ok(0, "landen integrate --json =* bad*"), "\"input\":\"bad?\"");
}

#define ODD_CHARACTERS                                                                             \
    "landen integrate --format latex -e '1/(θ⁴ − 2θ + 9)' -e '1/(ж²+1)' -e 'Ω₁ ðé😀'"

TEST(latex_has_only_characters_of_its_default_fonts)
{
    const char *const text = shell_ok(2, ODD_CHARACTERS);

    check_contains(text, "1/($\\theta$$^4$ $-$ 2$\\theta$ + 9)");
    check_contains(text, "$\\Omega$$_1$ {[}U+00F0{]}é{[}U+1F600{]}");
}

TEST(latex_of_every_kind_compiles_and_fits_the_page)
{
    static const char *const kinds[] = {
        "integrate -e '1/(1+жжж^2)'",
        "integrate --exact cases/paper-section-2.landen",
        "integrate --exact -d 200 --from 0 --to 1 -e '1/(1+x^5)'",
        "integrate --exact -e '1/(x^4+x+1)' -e 1/x -e '(' cases/principal-value.landen",
        "integrate --exact --set alpha=1..50 -e '1/(x^2+alpha)'",
        "integrate --from 0 -e '1/(x^4 + 2a x^2 + 1)^6'",
        "transform --show-work cases/paper-section-2.landen",
        "transform -n 6 cases/paper-quartic.landen",
        "transform -m 3 -e '1/(x^2 + sqrt(2) freq_1)'",
        "iterate -n 9 cases/paper-quartic.landen",
        "iterate --even cases/even-sextic.landen",
        "growth -n 4 --orders 2..5 -e '1/(x^4+1)' cases/nearly-real.landen",
        "formula -p 6",
        "dynamics fixed-points",
        "dynamics orbit -7 1 -n 80",
        "dynamics basin",
        "classic agm 1 2 --trace",
        "classic grid 2 1"};

    require_program("pdflatex");
    shell_ok(0, "ln -s \"$ROOT/cases\" .;" ODD_CHARACTERS " > a.tex; [ -s a.tex ]");
    for (slong i = 0; i < COUNT_OF(kinds); i++)
        shell_ok(0, text_of("landen %s --format latex > b.tex; [ -s b.tex ] && cat b.tex >> a.tex",
                            kinds[i]));
    shell_ok(0, "pdflatex -halt-on-error '\\documentclass{article}\\begin{document}\\input{a}"
                "\\end{document}' > log && ! grep -A 3 Overfull log");
}

TEST(latex_shows_closed_forms_as_mathematics)
{
    const char *text =
        shell_ok(0, "landen integrate --exact --format latex $ROOT/cases/paper-section-2.landen");

    check_contains(text, "\\frac{38 \\sqrt{31} \\pi }{961}");
    check_contains(shell_ok(0, "landen iterate --format latex -e '1/(x^2+2)'"),
                   "$n$ & size & $L_2$ & $L_\\infty$");
    check_contains(shell_ok(0, "landen growth -m 2 -n 1 --format latex -e '1/(10^12 x^2+1)'"),
                   "$2.17 \\times 10^{-7}$");
    check_contains(shell_ok(0, "landen integrate --format latex -e 'gain freq/(x^2+1)'"),
                   "\\cdot \\textit{");
    text = shell_ok(0, "landen integrate --exact --to 1 --from 0 --format latex -e '1/(1+x+x^3)'");
    check_contains(text, "closed form: ");
    assert_null(strstr(text, "mathrm{sqrt"));
}

TEST(default_tables_fit_a_terminal_and_data_keeps_every_ball)
{
    shell_ok(0,
             "for command in iterate 'iterate -m 3' 'growth -n 7 -d 300'; do landen $command "
             "$ROOT/cases/paper-quartic.landen >> a || exit 1; done\n"
             "landen iterate --even $ROOT/cases/even-sextic.landen >> a && ! grep '.\\{81\\}' a");
    assert_string_equal(
        shell_ok(
            0, "for format in text csv; do landen iterate --format $format "
               "$ROOT/cases/paper-quartic.landen | grep -c 1.83259571459404605576987530691; done"),
        "1\n7\n");
    assert_string_equal(
        shell_ok(0, "landen dynamics fixed-points | grep -cE 'superattracting|saddle|focus'"),
        "3\n");
    check_contains(shell_ok(0, "landen growth -m 2 -n 3 $ROOT/cases/paper-quartic.landen"),
                   " 9    1319 ");
}

TEST(each_format_shows_the_same_result)
{
    check_contains(shell_ok(0, "landen transform --format latex --show-work -e '1/(2x^2+3)'"),
                   "step 1, $H$: $\\displaystyle 6x^{2} + \\frac{25}{4}$ \\par\n");
    check_contains(shell_ok(0, "landen transform --format latex -e '1/(2x^2+3)'"),
                   "\\frac{10}{24x^{2} + 25}");
    check_contains(shell_ok(0, "landen transform --format csv --show-work -e '1/(2x^2+3)'"),
                   "1,J,0,5/2\n1,numerator,0,10\n1,denominator,2,24\n");
    check_contains(shell_ok(0, "landen iterate --format csv -n 1 $ROOT/cases/paper-quartic.landen"),
                   "n,size,l2,linf,error,integral_mid,integral_rad,bound");
    check_contains(
        shell_ok(0, "landen iterate --format latex -n 8 $ROOT/cases/paper-quartic.landen"),
        "8 & 659 & $1.92454 \\times 10^{-8}$ & ");
    check_contains(shell_ok(0, "landen integrate --exact --from 1 --to pi -e '1/(x^3+x+1)'"),
                   "No closed form was found");
    check_contains(shell_ok(0, "landen integrate $ROOT/cases/hidden-zero.landen"),
                   "The ball still contains 0");
}

/* Each column of a result, taken as a parameter's name, must leave all columns distinct. */
TEST(a_parameter_never_takes_the_column_of_a_result)
{
    static const char *const calls[] = {
        "integrate --exact --principal --expect 1 -e '(NAME + I)/(x^2+1)' -e 1/x^2",
        "integrate --exact --expect pi -e 'NAME/(x^2+1)'", "integrate -e 'NAME/(x^2+a)'",
        "growth -m 2 -n 2 -e 'NAME/(x^4+1)'"};

    for (slong i = 0; i < COUNT_OF(calls); i++)
        shell_ok(
            0,
            text_of("header() { eval \"landen $(echo \"%s\" | sed s/NAME/$1/) --format csv --set "
                    "$1=1,2\" 2>/dev/null | head -n 1 | tr , '\\n'; }\n"
                    "count=$(header c | wc -l); [ $count -gt 4 ] || exit 1\n"
                    "for name in $(header c | grep -v ' '); do\n"
                    "  [ $(header $name | sort -u | wc -l) = $count ] || { echo $name; exit 1; }\n"
                    "done",
                    calls[i]));
    check_contains(
        shell_ok(0,
                 "landen integrate --format csv --set n=1,2 --set set_n=3,4 -e 'n*set_n/(x^2+1)'"),
        ",set_n,set_set_n,");
}

TEST(a_spreadsheet_runs_no_constant_as_a_formula)
{
    check_contains(
        shell_ok(0, "landen integrate --exact --format csv $ROOT/cases/paper-quartic.landen"),
        ",'-7*pi/12,12*x + 7,");
    check_contains(shell_ok(0, "(echo 'value: -root(x^2-2, 1.4)'; echo 'integrand: 1/(x^2+1)') | "
                               "landen transform --format csv -"),
                   ",\"'-root(x^2-2, 1.4)\"\n");
    check_contains(
        shell_ok(
            0,
            "(echo 'value: -1.5'; echo 'integrand: 1/(x^2+1)') | landen transform --format csv -"),
        ",-1.5\n");
}
