/* What every test uses. TEST(name) { ... } defines a test and registers it. */
#ifndef TESTS_HARNESS_H
#define TESTS_HARNESS_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>
#include <jansson.h>

#include "core/rational.h"
#include "landen.h"

void register_test(const char *name, const char *file, CMUnitTestFunction function);

#define TEST(name)                                                                                 \
    static void name(void);                                                                        \
    static void name##_entry(void **state)                                                         \
    {                                                                                              \
        (void) state;                                                                              \
        name();                                                                                    \
        test_is_over = 1;                                                                          \
    }                                                                                              \
    __attribute__((constructor)) static void name##_register(void)                                 \
    {                                                                                              \
        register_test(#name, __FILE__, name##_entry);                                              \
    }                                                                                              \
    static void name(void)

#define CHECK(condition, ...)                                                                      \
    do                                                                                             \
    {                                                                                              \
        if (!(condition))                                                                          \
            fail_test(__FILE__, __LINE__, #condition, __VA_ARGS__);                                \
    } while (0)
void fail_test(const char *file, int line, const char *condition, const char *format, ...)
    __attribute__((noreturn, format(printf, 4, 5)));

/* A failure prints the seed, the last input, and the kernel or method that was last named. Reading
   a text, drawing an integrand and running a command each name their input themselves. */
void test_input(const char *format, ...) __attribute__((format(printf, 1, 2)));
void test_subject(const char *name);

/* Each test starts with a fresh context, and with the random numbers of the seed LANDEN_SEED. */
extern landen_ctx_t ctx;

/* Text that stays valid for the next several calls. */
const char *text_of(const char *format, ...) __attribute__((format(printf, 1, 2)));
const char *integrand_text(const landen_integrand_t f);
const char *ball_text(const arb_t x);

slong random_between(slong least, slong most);
void random_integer(fmpz_t res, slong bits);
void random_poly(fmpz_poly_t res, slong degree, slong bits);

/* A convergent integrand whose denominator has degree 2q. */
void random_integrand(landen_integrand_t res, slong q, slong bits);

/* Makes the long products take that path, from the portable one at 0 up, for the rest of the test.
   Returns 0 if the processor lacks it. */
#define PATH_COUNT 3
int force_path(int index);

/* Reading that must succeed. */
void read_problem_text(landen_problem_t res, const char *text);
void read_integrand(landen_integrand_t res, const char *text);

/* Integrates the text of a file through landen_integral. */
landen_status integrate_text(acb_t res, const char *text, landen_method method, slong prec);

/* The ball of a constant expression; a bare decimal stands for itself to one unit in the last
 * place. */
void read_ball(arb_t res, const char *text, slong prec);

/* That x overlaps the expected value and has that many accurate bits. */
void check_ball(const arb_t x, const arb_t expected, slong bits, const char *what);
void check_ball_text(const arb_t x, const char *expected, slong bits);

/* Runs a shell command in a scratch folder that is emptied before each test. $ROOT is the project,
   and landen is on the path. The result stays valid until the next call. */
typedef struct
{
    int code;
    char *out, *err;
} shell_result;

const shell_result *shell(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The same for a command that must exit with that code. It returns the standard output. */
const char *shell_ok(int code, const char *command);

void check_contains(const char *text, const char *part);

/* The object that landen ARGUMENTS --json prints, valid until the next call. */
json_t *landen_json(int code, const char *arguments);
const char *json_text(const json_t *object, const char *key);
void json_ball(arb_t res, const json_t *ball);

char *read_file(const char *path);

/* Skips the test unless the command succeeds, or unless a program is installed. */
void require_command(const char *command);
void require_program(const char *name);

/* For main. */
void shell_reset(void);
void shell_finish(void);
void random_seed(uint64_t seed);
extern int skipped_tests, test_is_over;

#endif
