/* Runs every test, or those whose names contain one of the arguments. */
#include "harness.h"

#define MAX_TESTS 512

landen_ctx_t ctx;
int skipped_tests;

static struct CMUnitTest tests[MAX_TESTS];
static size_t test_count;
static uint64_t seed = 1;

static int
set_up(void **state)
{
    (void) state;
    landen_ctx_init(ctx);
    random_seed(seed);
    shell_reset();
    flint_set_num_threads(1);
    return 0;
}

void
register_test(const char *name, CMUnitTestFunction function)
{
    if (test_count == MAX_TESTS)
        abort();
    tests[test_count++] = (struct CMUnitTest){name, function, set_up, NULL, NULL};
}

void
fail_test(const char *file, int line, const char *condition, const char *format, ...)
{
    va_list arguments;

    fprintf(stderr, "%s:%d: %s fails, with LANDEN_SEED=%lu\n", file, line, condition,
            (unsigned long) seed);
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);
    fprintf(stderr, "\nlast message: %s\n", ctx->message);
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
            wanted |= strstr(tests[i].name, argv[j]) != NULL;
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
