#include "harness.h"

TEST(transform_output_reads_back_unchanged)
{
    landen_integrand_t f;

    landen_integrand_init(f);
    for (int i = 0; i < 12; i++)
    {
        random_integrand(f, random_between(1, 4), 6);
        shell_ok(0, text_of("landen transform -m %d -n 2 %s -o a -e '%s' && landen transform -n 0 "
                            "a > b && grep -v '^#' a | cmp - b",
                            2 + i % 3, i % 2 ? "--show-work" : "", integrand_text(f)));
    }
    assert_string_equal(shell_ok(0, "printf 'integrand: 1/(x^2+1)\\nfrom: 0\\nvalue: pi # half\\n "
                                    "/2' | landen transform - | landen transform -"),
                        "numerator: 1\ndenominator: x^2 + 1\nfrom: 0\nto: inf\nvalue: pi/2\n");
    shell_ok(4, "landen transform -n 0 --max-memory 1M -e '1/(x^2 + 10^280000)'");
    /* What fits the limit on the way out fits it on the way in. */
    shell_ok(0, "n=$(landen transform -n 99 --max-memory 2M $ROOT/cases/paper-quartic.landen 2>&1 "
                "| sed 's/.* //');"
                "landen transform -n $n --max-memory 2M -o a $ROOT/cases/paper-quartic.landen && "
                "landen transform -n 0 --max-memory 2M a | cmp - a");
    landen_integrand_clear(f);
}

TEST(failures_have_their_codes_in_text_and_json)
{
    static const struct
    {
        int code;
        const char *arguments, *status, *cause;
    } cases[] = {
        {2, "integrat -e x", "invalid", "did you mean 'integrate'"},
        {2, "$ROOT/cases/tiny.landen", "invalid", "run: landen integrate /"},
        {2, "'1/(x^2+1)'", "invalid", "run: landen integrate -e '1/(x^2+1)'"},
        {2, "growth --orders 5..2 -e 0", "invalid", "2..8"},
        {4, "growth --orders 2..9999 -e 0", "limit", "number of orders"},
        {2, "integrate --expect '[3 +/- -1]' -e 0", "invalid", "the radius"},
        {2, "integrate --digts 5 -e x", "invalid", "did you mean '--digits'"},
        {2, "integrate --digit 5 -e x", "invalid", "did you mean '--digits'"},
        {2, "integrate -m 3 -e x", "invalid", "unknown option '-m'"},
        {2, "integrate --exact=1 -e x", "invalid", "takes no value"},
        {2, "integrate --method residue -e x", "invalid", "'residues'"},
        {2, "integrate --format yaml -e x", "invalid", "choose from"},
        {2, "integrate -d -5 -e x", "invalid", "whole number"},
        {2, "integrate --max-memory lots -e x", "invalid", "size"},
        {2, "integrate", "invalid", "needs an input"},
        {2, "integrate - -", "invalid", "only once"},
        {2, "integrate missing", "invalid", "cannot open"},
        {2, "integrate .", "invalid", "cannot read"},
        {2, "integrate /dev/zero", "invalid", "binary"},
        {2, "integrate --to 1/ -e x", "invalid", "--to: line 1, column 3"},
        {2, "integrate --expect 1 --expect 2 -e 0", "invalid", "--expect is given twice"},
        {2, "transform -m 2 --order=3 -e 0", "invalid", "--order is given twice"},
        {2, "transform --show-work --method circle -e 0", "invalid", "no effect"},
        {2, "iterate -o a.svg --plot a.svg -e 0", "invalid", "same file"},
        {2, "dynamics basin -n 3", "invalid", "--steps has no effect"},
        {2, "dynamics basin -d 3", "invalid", "--digits has no effect"},
        {2, "dynamics fixed-points -n 3", "invalid", "--steps has no effect"},
        {2, "classic grid 2 1 --trace", "invalid", "--trace has no effect"},
        {2, "transform -e x -e x", "invalid", "one input"},
        {2, "transform --from 0 -e '1/(x^2+x+1)'", "invalid", "whole line"},
        {2, "iterate --to 1 -e '1/(x^2+1)'", "invalid", "whole line"},
        {2, "transform -e 'cos(x)'", "invalid", "no symmetry"},
        {3, "iterate -e '2x^2/(x^4-1)'", "diverges", "order 1"},
        {4, "integrate -d 10000000000000 -e '1/(x^2+2)'", "limit", "digits"},
        {4, "integrate -d 1e6 --max-memory 1MiB -e '1/(x^2+2)'", "limit", "--max-memory"},
        {4, "transform -m 10^12 -e '1/(x^2+2)'", "limit", "order"},
        {4, "transform --threads 99999 -e 0", "limit", "threads"},
        {4, "integrate --max-memory 1K $ROOT/Makefile", "limit", "size limit"},
        {5, "transform -o no/such/folder -e 0", "error", "cannot write"},
    };

    for (slong i = 0; i < COUNT_OF(cases); i++)
    {
        const shell_result *const plain = shell("landen %s", cases[i].arguments);
        CHECK(plain->code == cases[i].code && plain->out[0] == '\0' &&
                  strstr(plain->err, cases[i].cause),
              "%s gave %d: %s", cases[i].arguments, plain->code, plain->err);

        const json_t *const answer = landen_json(cases[i].code, cases[i].arguments);
        assert_string_equal(json_text(answer, "status"), cases[i].status);
        check_contains(json_text(answer, "message"), cases[i].cause);
    }
    check_contains(shell("landen integrate --to 1 -e '1/(x^2+a)'")->err,
                   "\n  1/(x^2+a)\n         ^\n");
}

TEST(a_value_never_replaces_its_integrand)
{
    shell_ok(2, "echo '1/(x^2+1)' > a; landen integrate -o ./a a");
    assert_string_equal(shell_ok(0, "cat a"), "1/(x^2+1)\n");
}

TEST(a_printed_ball_is_a_claim)
{
    shell_ok(0, "landen integrate -o a -e '1/(x^4+1)' > b && [ ! -s b ] && landen integrate -d 60 "
                "--expect \"$(sed -n 's/^value: //p' a)\" -e '1/(x^4+1)' | grep 'agrees to 30 '");
    shell_ok(0, "landen integrate --expect '[3.14 +/- 1.60e-3]' -e '1/(x^2+1)'");
    shell_ok(1, "landen integrate --expect '[3.14 +/- 1.59e-3]' -e '1/(x^2+1)'");
    shell_ok(0, "landen integrate --expect '[+/- 4]' -e '1/(x^2+1)'");
    check_contains(shell_ok(0, "printf 'integrand: -1/(x^2+4)\\nvalue: -1.57 ± 0.01' | landen "
                               "transform - | landen integrate --exact -"),
                   "verdict: agrees");
}

TEST(a_repeated_option_counts_or_is_reported)
{
    assert_int_equal(json_array_size(json_object_get(
                         landen_json(0, "growth -m 2 -m 3 --orders 4,5 -n 1 -e 0"), "orders")),
                     4);
    const shell_result *const run = shell("landen classic pi -d 50 -d 3");
    check_contains(run->out, "[3.14 +/- ");
    check_contains(run->err, "--digits is given twice");
    assert_string_equal(shell("landen classic pi -d 3 -d 3 --json --format json")->err, "");
}

TEST(several_inputs_are_answered_in_order_with_the_highest_code)
{
    const char *const inputs = "-d 3 -e '1/(x^300+1)' -e 1/x -e '(' -e '1/(x^2+1)'";

    assert_string_equal(
        shell_ok(
            3,
            text_of(
                "landen integrate --json --threads 3 %s > a; code=$?; cut -d'\"' -f4 a; exit $code",
                inputs)),
        "ok\ndiverges\ninvalid\nok\n");
    assert_string_equal(
        shell_ok(0, text_of("landen integrate --format csv %s | cut -d, -f1-3", inputs)),
        "input,status,value_mid\n1/(x^300+1),ok,2.00\n1/x,diverges,\n(,invalid,\n1/"
        "(x^2+1),ok,3.14\n");
    check_contains(shell_ok(3, text_of("landen integrate %s", inputs)),
                   "input: 1/(x^2+1)\nvalue: [3.14 +/- ");
}

TEST(the_output_is_the_same_on_any_threads_and_any_path)
{
    static const char *const jobs[] = {
        "integrate -d 50000 -e '1/(x^12+x+3)'",
        "integrate --from 0 --to 1 -d 300 -e '1/((x^40+x+3)^2+10^-50)'",
        "integrate --from 0 -e '1/(x^501+x+3)'",
        "transform -m 6 -n 5 -e '1/(x^12+x+3)'",
        "integrate -e '1/(x^400+x+3)'",
        "transform -m 30 -n 2 -e '1/(x^12+x+3)'"};

    for (slong i = 0; i < COUNT_OF(jobs); i++)
        shell_ok(
            0, text_of("for n in 1.ifma 2.portable 5.avx2; do\n"
                       "  LANDEN_VECTOR=${n#*.} landen %s --threads ${n%%.*} > ${n%%.*} || exit 1\n"
                       "done; cmp 1 2 && cmp 1 5",
                       jobs[i]));
}

TEST(help_fits_one_screen_and_its_examples_run)
{
    check_contains(shell_ok(0, "landen --version"), "landen " LANDEN_VERSION);
    check_contains(shell("landen")->err, "Usage");
    shell_ok(
        0, "for command in '' $(landen --help | sed -n 's/^  \\([a-z]*\\)   *[a-z].*/\\1/p'); do\n"
           "  landen $command --help > help && [ $(wc -l < help) -le 24 ] && ! grep '.\\{81\\}' "
           "help && tail -n 1 help | sh > result && [ -s result ] || exit 1\n"
           "done");
}

TEST(help_offers_sweeps_only_where_they_are_taken)
{
    assert_string_equal(shell_ok(0, "for command in transform iterate integrate growth; do landen "
                                    "$command --help | grep -q sweep && echo $command; done"),
                        "integrate\ngrowth\n");
}

TEST(a_value_is_completed_after_an_equals_sign)
{
    static const char *const rows[][2] = {{"--format =", "text json csv latex\n"},
                                          {"--format = j", "json\n"},
                                          {"--method = r", "residues\n"}};

    require_program("bash");
    for (slong i = 0; i < COUNT_OF(rows); i++)
        assert_string_equal(
            shell_ok(
                0,
                text_of(
                    "bash -c '. \"$0\"/src/cli/completion.bash; COMP_WORDS=(landen integrate %s); "
                    "COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _landen landen; echo ${COMPREPLY[@]}' "
                    "\"$ROOT\"",
                    rows[i][0])),
            rows[i][1]);
}
