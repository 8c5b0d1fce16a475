#include "harness.h"

TEST(each_picture_has_its_format_labels_and_legend)
{
    static const char *const pictures[][3] = {
        {"iterate -n 9 $ROOT/cases/paper-quartic.landen", "predicted error",
         "passes the 30 digits"},
        {"iterate --even $ROOT/cases/even-sextic.landen", "the even map", "predicted"},
        {"iterate -m 3 -e '1/(x^2+1)'", " = 3", "1/(x²+1)"},
        {"growth -n 5 --title 'x^2 & more' $ROOT/cases/paper-quartic.landen", "certified digits",
         "x^2 &amp; more"},
        {"growth -e '1/(x^2+1)'", "are exact or give no digit", "order 4"},
        {"dynamics basin", "outside the basin", "saddle"},
        {"dynamics orbit -7 1 -n 300", "of the 301 points of the orbit lie outside",
         "repelling focus"},
    };

    require_program("gnuplot");
    for (slong i = 0; i < COUNT_OF(pictures); i++)
        shell_ok(0, text_of("landen %s --plot a.svg && grep -qF '%s' a.svg && grep -qF '%s' a.svg",
                            pictures[i][0], pictures[i][1], pictures[i][2]));
    shell_ok(0, "for kind in PNG PDF; do landen dynamics fixed-points --plot a.$kind > table && "
                "head -c 4 a.$kind | grep -q $kind || exit 1; done");
}

TEST(a_script_needs_no_gnuplot_and_draws_the_picture_alone)
{
    shell_ok(0, "landen=$(command -v landen); PATH=. $landen growth -n 4 -e '1/(x^4+1)' --title "
                "'`touch made`' --plot a.gp");
    shell_ok(2, "landen growth --title x -e 0");
    require_program("gnuplot");
    shell_ok(0, "gnuplot -e 'set terminal svg' a.gp | grep -q 'order 4' && [ ! -e made ]");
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

TEST(a_title_is_shown_as_it_was_typed)
{
    static const char *const titles[] = {"a>0",         "Run #3",       "]]>",
                                         "x]]]>&<1]]>", "50% of $12!0", "é1 ?07"};

    require_program("gnuplot");
    require_program("python3");
    for (slong i = 0; i < COUNT_OF(titles); i++)
        shell_ok(
            0, text_of("landen iterate -n 2 -e '1/(x^2+2)' --plot a.svg --title '%s' && python3 -c "
                       "'import sys, xml.etree.ElementTree as X\n"
                       "sys.exit(sys.argv[1] not in map(str.strip, "
                       "X.parse(\"a.svg\").getroot().itertext()))' '%s'",
                       titles[i], titles[i]));
}
