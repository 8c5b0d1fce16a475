/* Runs every test, or those that an argument picks: by their folder, or by a part of their name. */
#include "harness.h"

#include <unistd.h>

#define MAX_TESTS 512

landen_ctx_t ctx;
int skipped_tests, test_is_over;

static struct CMUnitTest tests[MAX_TESTS];
static size_t test_count;
static uint64_t seed = 1;
static char input[2000];
static const char *subject;

void
test_input(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    vsnprintf(input, sizeof(input), format, arguments);
    va_end(arguments);
}

void
test_subject(const char *name)
{
    subject = name;
}

static int
tear_down(void **state)
{
    (void) state;
    if (!test_is_over)
        fprintf(stderr, "LANDEN_SEED=%lu\nunder test: %s\nlast input: %s\nlast message: %s\n",
                (unsigned long) seed, subject, input, ctx->message);
    return 0;
}

static int
set_up(void **file)
{
    test_is_over = 0;
    test_subject(*file);
    test_input("none");
    unsetenv("LANDEN_VECTOR");
    landen_ctx_init(ctx);
    random_seed(seed);
    shell_reset();
    flint_set_num_threads(1);
    return 0;
}

void
register_test(const char *name, const char *file, CMUnitTestFunction function)
{
    if (test_count == MAX_TESTS)
        abort();
    tests[test_count++] = (struct CMUnitTest){name, function, set_up, tear_down, (void *) file};
}

void
fail_test(const char *file, int line, const char *condition, const char *format, ...)
{
    va_list arguments;

    fprintf(stderr, "%s:%d: %s fails\n", file, line, condition);
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fputc('\n', stderr);
    fail();
    abort();
}

int
main(int argc, char **argv)
{
    const char *const given_seed = getenv("LANDEN_SEED");
    size_t chosen = 0;

    if (given_seed != NULL)
        seed = strtoull(given_seed, NULL, 10);
    for (size_t i = 0; i < test_count; i++)
    {
        int wanted = argc == 1;
        for (int j = 1; j < argc; j++)
            wanted |= access(text_of("tests/%s/", argv[j]), F_OK) == 0
                          ? strstr(tests[i].initial_state, text_of("tests/%s/", argv[j])) != NULL
                          : strstr(tests[i].name, argv[j]) != NULL;
        if (wanted)
            tests[chosen++] = tests[i];
    }

    const int failed = _cmocka_run_group_tests("landen", tests, chosen, NULL, NULL);
    shell_finish();
    flint_cleanup_master();
    fflush(stderr);
    printf("%d passed, %d failed", (int) chosen - failed - skipped_tests, failed);
    if (skipped_tests > 0)
        printf(", %d skipped", skipped_tests);
    printf("\n");
    return failed != 0 || chosen == 0;
}
