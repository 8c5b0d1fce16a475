/* Running the command as a user does. */
#include "harness.h"

#include <sys/wait.h>
#include <unistd.h>

static char scratch[] = "/tmp/landen-tests-XXXXXX";
static int scratch_exists, scratch_is_used;
static shell_result last;
static json_t *last_json;

char *
read_file(const char *path)
{
    FILE *const file = fopen(path, "rb");

    CHECK(file != NULL, "cannot open %s", path);
    fseek(file, 0, SEEK_END);
    const size_t length = (size_t) ftell(file);
    char *const text = flint_malloc(length + 1);
    rewind(file);
    text[fread(text, 1, length, file)] = '\0';
    fclose(file);
    return text;
}

static int
run(const char *command)
{
    const int status = system(command); // NOLINT(cert-env33-c): users run the command from a shell
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

void
shell_reset(void)
{
    if (scratch_is_used)
        run(text_of("rm -rf %s/work", scratch));
    scratch_is_used = 0;
}

void
shell_finish(void)
{
    if (scratch_exists)
        run(text_of("rm -rf %s", scratch));
    flint_free(last.out);
    flint_free(last.err);
    json_decref(last_json);
}

const shell_result *
shell(const char *format, ...)
{
    va_list arguments;

    scratch_exists = scratch_exists || mkdtemp(scratch) != NULL;
    scratch_is_used = 1;
    FILE *const script = fopen(text_of("%s/script", scratch), "w");
    CHECK(script != NULL, "cannot write in %s", scratch);
    fprintf(script, "ulimit -t 120; ROOT=$PWD; mkdir -p %s/work; cd %s/work\n", scratch, scratch);
    va_start(arguments, format);
    vfprintf(script, format, arguments);
    va_end(arguments);
    fclose(script);

    char *const written = read_file(text_of("%s/script", scratch));
    test_input("%s", strchr(written, '\n') + 1);
    flint_free(written);

    last.code = run(text_of("sh %s/script </dev/null >%s/out 2>%s/err", scratch, scratch, scratch));
    flint_free(last.out);
    flint_free(last.err);
    last.out = read_file(text_of("%s/out", scratch));
    last.err = read_file(text_of("%s/err", scratch));
    return &last;
}

const char *
shell_ok(int code, const char *command)
{
    shell("%s", command);
    CHECK(last.code == code, "%s\ngave %d:\n%.2000s%.2000s", command, last.code, last.out,
          last.err);
    return last.out;
}

json_t *
landen_json(int code, const char *arguments)
{
    json_decref(last_json);
    last_json = NULL;
    last_json = json_loads(shell_ok(code, text_of("landen %s --json", arguments)), 0, NULL);
    CHECK(last_json != NULL && strchr(last.out, '\n')[1] == '\0', "%s gave %.2000s", arguments,
          last.out);
    return last_json;
}

const char *
json_text(const json_t *object, const char *key)
{
    const char *const text = json_string_value(json_object_get(object, key));

    CHECK(text != NULL, "no string at %s", key);
    return text;
}

void
json_ball(arb_t res, const json_t *ball)
{
    const char *const mid = json_text(ball, "mid");
    CHECK(arb_set_str(res, text_of("[%s +/- %s]", mid, json_text(ball, "rad")),
                      4 * (slong) strlen(mid) + 64) == 0,
          "%s", mid);
}

void
check_contains(const char *text, const char *part)
{
    CHECK(strstr(text, part) != NULL, "no '%s' in:\n%s", part, text);
}

void
require_command(const char *command)
{
    if (shell("%s", command)->code == 0)
        return;
    skipped_tests++;
    test_is_over = 1;
    skip();
}

void
require_program(const char *name)
{
    require_command(text_of("command -v %s", name));
}
