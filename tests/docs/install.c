#include "harness.h"

#include <pthread.h>

#define MAKE "make -s --no-print-directory -C \"$ROOT\" BUILD=\"${LANDEN_BUILD:-build}\" "
#define THREADS 4
#define POOL 3

TEST(an_installation_serves_c_and_cxx_and_uninstalls)
{
    require_program("pkg-config");
    require_program("c++");
    shell_ok(0, MAKE "install PREFIX=\"$PWD/prefix\" && prefix/bin/landen integrate "
                     "\"$ROOT/cases/tiny.landen\"");
    for (int cxx = 0; cxx < 2; cxx++)
        assert_non_null(strstr(
            shell_ok(0, text_of("export PKG_CONFIG_PATH=$PWD/prefix/lib/pkgconfig\n"
                                "%s $CFLAGS \"$ROOT/docs/examples/integrate.c\" $(pkg-config "
                                "--cflags --libs landen) -o example && ./example '1/(x^2 + 1)'",
                                cxx ? "c++ -x c++" : "${CC:-cc}")),
            "[3.14159265358979323846264338328 +/- "));
    const char *const bandwidths = shell_ok(
        0, "export PKG_CONFIG_PATH=$PWD/prefix/lib/pkgconfig\n"
           "${CC:-cc} $CFLAGS \"$ROOT/docs/examples/bandwidth.c\" $(pkg-config --cflags --libs "
           "landen) -o example && ./example");
    check_contains(bandwidths, "zeta = 1/sqrt(2): [1.110720735 +/- ");
    check_contains(bandwidths, "1e-6: [1.57");
    /* The shared library exports what the headers declare, and the static one only our names. */
    shell_ok(0, "cat prefix/include/landen/*.h | tr '\\n' ' ' | grep -oE 'LANDEN_API "
                "[^(#]*landen_[a-z_]*\\(' |\n"
                "  grep -oE 'landen_[a-z_]*\\(' | tr -d '(' | sort > declared\n"
                "names() { nm --defined-only $* | awk 'NF == 3 && $3 !~ "
                "/^__(gcov|odr)|^mangle_path/ { print $3 }' | sort; }\n"
                "names -D prefix/lib/liblanden.so | diff declared - &&\n"
                "names -g prefix/lib/liblanden.a | grep -v ^landen_private_ | diff declared - &&\n"
                "objdump -p prefix/lib/liblanden.so | grep -q 'SONAME *liblanden.so.1$'");
    assert_string_equal(
        shell_ok(0,
                 "bash -c '. prefix/share/bash-completion/completions/landen; COMP_WORDS=(landen "
                 "integrate --exa); COMP_CWORD=2; _landen landen; echo $COMPREPLY'"),
        "--exact\n");
    assert_string_equal(shell_ok(0, MAKE "uninstall PREFIX=\"$PWD/prefix\"; find prefix ! -type d"),
                        "");
}

TEST(the_debian_package_names_its_libraries_with_their_versions)
{
    require_program("dpkg-shlibdeps");
    require_command(
        "! grep -q rpath \"$(cd \"$ROOT\"; realpath \"${LANDEN_BUILD:-build}\")/flint.libs\"");

    const char *const depends =
        shell_ok(0, MAKE "install DESTDIR=\"$PWD/stage\" PREFIX=/usr LIBDIR=/usr/lib && "
                         "\"$ROOT/src/build/make-deb\" stage " LANDEN_VERSION
                         " . >log && dpkg-deb -f *.deb Depends");
    check_contains(depends, "libc6 (>= ");
    check_contains(depends, "libjansson4 (>= ");
    check_contains(depends, "libflint-dev (>= ");
    assert_null(strstr(depends, "i386"));
}

TEST(a_build_with_unsafe_floating_point_is_refused)
{
    check_contains(shell(MAKE "-n CFLAGS='-O2 -funsafe-math-optimizations' all")->err,
                   "needs exact roundings");
    check_contains(shell("cd \"$ROOT\"; ${CC:-cc} -E -ffast-math -Iinclude -Isrc $(cat "
                         "\"${LANDEN_BUILD:-build}/flint.cflags\") src/core/context.c >/dev/null")
                       ->err,
                   "needs exact roundings");
}

typedef struct
{
    const char *text, *expected;
    landen_status status;
    int threads;
    arb_t value;
} call;

static void *
call_repeatedly(void *data)
{
    call *const c = data;
    landen_ctx_t own;

    flint_reset_num_workers(POOL - 1);
    landen_ctx_init(own);
    for (int i = 0; i < 6 && c->status == LANDEN_OK; i++)
        c->status = landen_integrate_str(c->value, c->text, i % 2 ? 120000 : 100, own);
    c->threads = flint_get_num_threads();
    landen_ctx_clear(own);
    flint_cleanup();
    return NULL;
}

TEST(several_threads_may_call_at_once)
{
    call calls[THREADS] = {{.text = "1/(x^6+1)", .expected = "2*pi/3"},
                           {.text = "\\int_1^2 dx/x", .expected = "log(2)"},
                           {.text = "1/(x^2+x+1)", .expected = "2*pi/sqrt(3)"},
                           {.text = "int(1/(2+sin(x)), x=0..2*Pi)", .expected = "2*pi/sqrt(3)"}};
    pthread_t threads[THREADS];

    flint_set_num_threads(POOL);
    for (int i = 0; i < THREADS; i++)
    {
        arb_init(calls[i].value);
        assert_int_equal(pthread_create(threads + i, NULL, call_repeatedly, calls + i), 0);
    }
    for (int i = 0; i < THREADS; i++)
        pthread_join(threads[i], NULL);
    for (int i = 0; i < THREADS; i++)
    {
        assert_int_equal(calls[i].status, LANDEN_OK);
        assert_int_equal(calls[i].threads, POOL);
        check_ball_text(calls[i].value, calls[i].expected, 120000);
        arb_clear(calls[i].value);
    }
}
