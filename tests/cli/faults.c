/* No fault harms an existing file or leaves a partial one. */
#include "harness.h"

#define QUARTIC "$ROOT/cases/paper-quartic.landen"

static void
check_untouched(void)
{
    assert_string_equal(shell_ok(0, "ls -A; cat result"), "result\nold\n");
}

TEST(a_failed_write_gives_status_5)
{
    shell_ok(5, "echo old > result; ulimit -f 8; landen transform -n 12 -o result " QUARTIC);
    check_untouched();
    shell_ok(3, "landen transform -o result -e 1/x");
    check_untouched();
    shell_ok(5, "landen transform " QUARTIC " > /dev/full");
    shell_ok(5, "landen integrate " QUARTIC " > /dev/full");
    shell_ok(5, "landen transform -o /dev/full " QUARTIC);
    shell_ok(5, "landen --help > /dev/full");
}

TEST(output_keeps_links_and_permissions)
{
    assert_string_equal(
        shell_ok(0, "echo old > real; chmod 640 real; ln -s real link; landen transform -o link -e "
                    "0; test -L link && stat -c %a real && head -n 1 real"),
        "640\nnumerator: 0\n");
}

/* The sanitizer needs more address space than any limit leaves, so it imposes its own. */
#ifdef __SANITIZE_ADDRESS__
#define LITTLE_MEMORY "export ASAN_OPTIONS=allocator_may_return_null=1:max_allocation_size_mb=4;"
#else
#define LITTLE_MEMORY "ulimit -v 150000;"
#endif

TEST(exhausted_memory_gives_status_5)
{
    assert_string_equal(shell_ok(5, "echo old > result;" LITTLE_MEMORY
                                    "landen transform --json -o result -e '1/(x^2+2^2000000000)'"),
                        "{\"status\":\"error\",\"message\":\"out of memory\"}\n");
    shell_ok(5, LITTLE_MEMORY "landen transform -o result -e '1/(x^2+3^1000000000)'");
    check_untouched();
}

TEST(a_long_table_keeps_to_the_memory_limit)
{
    static const char *const jobs[] = {
        "iterate -n 1e5 -e '1/(x^2+1)'", "transform --show-work -n 1e5 -e '1/(x^2+1)'",
        "growth -n 1e5 -e '1/(x^2+1)'", "dynamics orbit 3 3 -d 1 -n 1e5",
        "classic K 0.999 --method series --trace -d 5"};

    for (slong i = 0; i < COUNT_OF(jobs); i++)
        shell_ok(4, text_of("landen %s --max-memory 30M", jobs[i]));
}

TEST(an_interrupt_or_a_closed_pipe_ends_it_quietly)
{
    const shell_result *run = shell("echo old > result; timeout --preserve-status -s INT 0.2 "
                                    "landen transform -n 23 -o result " QUARTIC);

    assert_true(run->code == 130 && run->err[0] == '\0');
    check_untouched();
    run = shell("landen transform -n 16 " QUARTIC " | head -c 9");
    assert_true(strcmp(run->out, "numerator") == 0 && run->err[0] == '\0');
}

#define SLOW_STEPS "transform -n 23 " QUARTIC

/* What a terminal shows of a job that is stopped after a second. */
static const char *
on_terminal(const char *job)
{
    /* A bare chroot has no pseudo-terminals. */
    require_command("script -qec true /dev/null");
    return shell("script -qec \"timeout 1 landen %s\" /dev/null", job)->out;
}

TEST(progress_never_goes_to_a_file)
{
    assert_string_equal(shell("timeout 1 landen " SLOW_STEPS)->err, "");
}

TEST(a_terminal_shows_progress_unless_told_not_to)
{
    check_contains(on_terminal(SLOW_STEPS), " of 23 (");
    check_contains(on_terminal("integrate -e '1/(x^40000+1)'"),
                   "landen: changing to the circle form");
    assert_string_equal(on_terminal(SLOW_STEPS " --quiet"), "");
}

TEST(one_file_under_two_names_is_not_written_twice)
{
    static const char *const calls[] = {
        "landen iterate -e '1/(x^2+2)' -o a.gp --plot ./a.gp",
        "ln -s . here; landen iterate -e '1/(x^2+2)' -o here/a.gp --plot a.gp",
        "echo old > b.gp; ln b.gp c; landen growth -e '1/(x^2+2)' -o c --plot b.gp",
        "landen iterate -e '1/(x^2+2)' --plot d.gp > d.gp",
        "echo '1/(x^2+2)' > f.gp; landen iterate f.gp --plot ./f.gp",
        "landen iterate f.gp -o ./f.gp",
        "landen growth f.gp -o f.gp"};

    for (slong i = 0; i < COUNT_OF(calls); i++)
        shell_ok(2, calls[i]);
    assert_string_equal(shell_ok(0, "[ ! -e a.gp ] && cat b.gp f.gp"), "old\n1/(x^2+2)\n");
    shell_ok(0, "mkdir other; landen iterate f.gp -o other/a.gp --plot a.gp");
}

/* integrate opens its output before the work. */
TEST(no_signal_leaves_a_temporary_file)
{
    static const char *const signals[] = {"XCPU", "USR1", "ALRM", "TERM"};

    for (slong i = 0; i < COUNT_OF(signals); i++)
    {
        const shell_result *const run = shell(
            "ulimit -c 0; echo old > result; landen integrate -d 1e7 -o result " QUARTIC " &\n"
            "for try in $(seq 500); do ls -A | grep -q '^.landen' && break; sleep 0.01; done\n"
            "kill -%s $!; wait $!",
            signals[i]);

        assert_true(run->code > 128);
        check_untouched();
    }
}

TEST(no_control_character_of_a_name_reaches_the_terminal)
{
    static const char *const calls[] = {"integrate \"$name\" \"$name\"",
                                        "integrate --format csv \"$name\"",
                                        "integrate --format latex \"$name\" \"$name\"",
                                        "growth -n 1 \"$name\" \"$name\"",
                                        "transform \"$name.missing\"",
                                        "transform \"$name\" -o \"$name/a\"",
                                        "\"$name\"",
                                        "transform \"--$name\"",
                                        "transform -e \"1/(x \\\\$name)\""};

    for (slong i = 0; i < COUNT_OF(calls); i++)
    {
        const char *const shown =
            shell("name=$(printf 'A\\033]0;B\\007\\302\\233C\\233'); echo '1/(x^2+2)' > \"$name\"\n"
                  "landen %s 2>&1",
                  calls[i])
                ->out;

        assert_true(shown[0] != '\0');
        assert_null(strpbrk(shown, "\033\007\233"));
    }
}
