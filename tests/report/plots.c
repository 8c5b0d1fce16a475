#include "harness.h"

TEST(each_picture_has_its_format_labels_and_legend)
{
    static const char *const pictures[][3] = {
        {"iterate -n 8 $ROOT/cases/paper-quartic.landen", "step n", "predicted error"},
        {"iterate --even $ROOT/cases/even-sextic.landen", "log10", "predicted"},
        {"iterate -e '1/(x^2+1)'", "step n", "error"},
        {"growth -n 5 $ROOT/cases/paper-quartic.landen", "certified digits", "predicted: h m^n"},
        {"growth -e '1/(x^2+1)'", "stored digits", "order 4"},
        {"dynamics basin", "outside the basin", "R(a, b) = 0"},
        {"dynamics orbit -7 1 -n 300", "orbit", "fixed points"},
    };

    require_program("gnuplot");
    for (slong i = 0; i < COUNT_OF(pictures); i++)
        shell_ok(0, text_of("landen %s --plot a.svg && grep -qF '%s' a.svg && grep -qF '%s' a.svg",
                            pictures[i][0], pictures[i][1], pictures[i][2]));
    shell_ok(0, "for kind in PNG PDF; do landen dynamics fixed-points --plot a.$kind > table && "
                "head -c 4 a.$kind | grep -q $kind || exit 1; done");
}

TEST(names_stay_text_in_a_picture)
{
    require_program("gnuplot");
    shell_ok(0, "name='a\"; print `touch made`; '\"'\"'@x_1\\'; echo '1/(x^2+2)' > \"$name\"\n"
                "landen growth -n 2 \"$name\" --plot \"|$name.svg\" && grep -q 'print `touch "
                "made`; .@x_1' \"|$name.svg\" && [ $(ls -A | wc -l) = 2 ]");
}

TEST(a_failed_picture_leaves_the_old_one)
{
    shell_ok(2, "landen dynamics basin --plot a.gif");
    assert_non_null(strstr(shell("echo old > a.svg; landen=$(command -v landen); PATH=. $landen "
                                 "dynamics fixed-points --plot a.svg")
                               ->err,
                           "gnuplot-nox"));
    shell_ok(5, "mkdir bin; printf '#!/bin/sh\\necho part; exit 1' > bin/gnuplot; chmod +x "
                "bin/gnuplot; PATH=bin:$PATH landen dynamics fixed-points --plot a.svg");
    /* An interrupt while the temporary file exists. */
    shell_ok(143, "printf '#!/bin/sh\\necho part; kill $PPID' > bin/gnuplot; PATH=bin:$PATH landen "
                  "dynamics fixed-points --plot a.svg");
    assert_string_equal(shell_ok(0, "ls -A; cat a.svg"), "a.svg\nbin\nold\n");
}
