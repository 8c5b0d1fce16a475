/* The manual's examples. In a console block, each line that starts with "$ " is a command, and the
   lines up to the next are all that it prints. Other programs' warnings about the system are left
   out. */
#include "harness.h"

#include <glob.h>

#define BLOCK_START "```console\n"
#define IN_PROJECT "ln -sf \"$ROOT/cases\" \"$ROOT/docs\" .; export HOME=$PWD;"

static int
needs_other_programs(const char *command)
{
    return strncmp(command, "landen ", 7) != 0 && strncmp(command, "cat ", 4) != 0 &&
           strncmp(command, "echo ", 5) != 0;
}

static int
check_block(const char *block, const char *path, int other_programs)
{
    int count = 0;

    while (strncmp(block, "$ ", 2) == 0)
    {
        const char *const output = strchr(block, '\n') + 1, *end = output;
        const char *const command = text_of("%.*s", (int) (output - block - 3), block + 2);

        while (strncmp(end, "$ ", 2) != 0 && strncmp(end, "```", 3) != 0)
            end = strchr(end, '\n') + 1;
        block = end;
        if (needs_other_programs(command) != other_programs)
            continue;
        const char *const printed =
            shell(IN_PROJECT "%s %s", command, other_programs ? "" : "2>&1")->out;
        CHECK(strcmp(printed, text_of("%.*s", (int) (end - output), output)) == 0,
              "%s: %s gave\n%s", path, command, printed);
        count++;
    }
    return count;
}

static int
check_examples(int other_programs)
{
    glob_t pages;
    int count = 0;

    assert_int_equal(glob("README.md", 0, NULL, &pages), 0);
    assert_int_equal(glob("docs/*.md", GLOB_APPEND, NULL, &pages), 0);
    for (size_t i = 0; i < pages.gl_pathc; i++)
    {
        char *const text = read_file(pages.gl_pathv[i]);

        for (const char *block = strstr(text, BLOCK_START); block != NULL;
             block = strstr(block + 1, BLOCK_START))
            count += check_block(block + strlen(BLOCK_START), pages.gl_pathv[i], other_programs);
        flint_free(text);
    }
    globfree(&pages);
    return count;
}

TEST(the_manuals_commands_print_what_it_shows)
{
    assert_true(check_examples(0) >= 10);
}

TEST(the_examples_for_other_programs_print_what_the_manual_shows)
{
    require_program("gp");
    require_program("python3");
    require_program("parallel");
    assert_int_equal(check_examples(1), 3);
}

TEST(the_example_for_pari_takes_an_iterate_too_long_for_a_command_line)
{
    require_program("gp");
    assert_string_equal(
        shell_ok(
            0,
            "echo 'g = transform(transform(1/(x^2 + x + 2), 200000), 2); print(#Str(g) > 2^18)' | "
            "gp -q -f -s 100M \"$ROOT/docs/examples/landen.gp\" | tail -n 1"),
        "1\n");
}

TEST(every_cited_lemma_is_stated_and_every_stated_one_is_cited)
{
    shell_ok(0, "numbers() { grep -oE '[0-9]+' | sort -un; }\n"
                "grep -hoE '^\\*\\*Lemma [0-9]+' \"$ROOT\"/docs/proofs/*.md | numbers > stated\n"
                "grep -rhoE 'Lemmas? [0-9]+( and [0-9]+)?' \"$ROOT/src\" | numbers > cited; [ -s "
                "cited ] && diff stated cited");
}

TEST(every_link_of_the_manual_leads_to_a_file)
{
    shell_ok(
        0, "cd \"$ROOT\"; for page in README.md docs/*.md docs/proofs/*.md; do\n"
           "  for target in $(grep -oE '\\]\\([a-zA-Z./]+\\.[a-z]+[#)]' $page | tr -d ']()#'); do\n"
           "    [ -f $(dirname $page)/$target ] && found=yes || { echo $page: $target; exit 1; }\n"
           "  done\n"
           "done; [ $found = yes ]");
}

TEST(the_man_page_has_every_option)
{
    shell_ok(
        0,
        "for command in transform iterate integrate growth formula dynamics classic; do landen "
        "$command --help; done | grep -oE -e '--[a-z-]+' | sort -u > options\n"
        "tr -d '\\\\' < \"$ROOT/docs/landen.1\" | grep -oE -e '--[a-z-]+' | sort -u > described\n"
        "[ -s options ] && ! grep -vxFf described options");
}

TEST(includes_run_the_way_that_the_architecture_says)
{
    shell_ok(
        0,
        "cd \"$ROOT\"; allowed=landen\n"
        "for folder in $(sed -n 's/^| `src\\/\\([a-z]*\\)\\/`.*/\\1/p' docs/architecture.md); do\n"
        "  [ $folder = report ] && allowed=landen; allowed=\"$allowed|$folder\"\n"
        "  if grep -r '^#include \"' src/$folder | grep -vE \"\\\"($allowed)[/.]\"; then exit 1; "
        "fi\n"
        "done; [ $allowed != landen ]");
}
