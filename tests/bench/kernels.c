/* Times the kernels of the order-2 step against each other, on one thread.
   Usage: kernels [DEGREE BITS]... */
#include <time.h>

#include "circle/step.h"
#include "ntt/ntt.h"

#define SECONDS_EACH 0.15

static double
now(void)
{
    struct timespec time;

    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double) time.tv_sec + 1e-9 * (double) time.tv_nsec;
}

/* Powers of 3 stand in for random coefficients. */
static void
fill_form(circle_t a, slong degree, slong bits)
{
    circle_prepare(a, degree);
    for (slong k = 0; k <= 2 * degree; k++)
    {
        fmpz *const part = (k % 2 == 1 ? a->im : a->re)->coeffs + (k + 1) / 2;

        fmpz_set_si(part, -3);
        fmpz_pow_ui(part, part, (ulong) ((double) bits / log2(3)) + (ulong) (k % 7));
    }
}

/* The best time in milliseconds, for a step that keeps as many bits as it is given. */
static void
time_kernel(void (*kernel)(circle_t, circle_t, step_cuts), slong degree, slong bits)
{
    double best = INFINITY;
    circle_struct forms[4];

    for (int i = 0; i < 4; i++)
        circle_init(forms + i);
    fill_form(forms, degree - 1, bits);
    fill_form(forms + 1, degree, bits);
    for (const double first = now(); now() < first + SECONDS_EACH;)
    {
        circle_set(forms + 2, forms);
        circle_set(forms + 3, forms + 1);

        const double start = now();
        kernel(forms + 2, forms + 3, (step_cuts){bits, bits});
        best = fmin(best, now() - start);
    }
    printf(" %.3g |", 1e3 * best);
    for (int i = 0; i < 4; i++)
        circle_clear(forms + i);
}

int
main(int argc, char **argv)
{
    static const char *const paths[] = {"ifma", "avx2", "portable"};

    for (int i = 1; i + 1 < argc; i += 2)
    {
        const slong degree = strtol(argv[i], NULL, 10), bits = strtol(argv[i + 1], NULL, 10);

        printf("| %ld | %ld |", 2 * degree, bits);
        for (int k = 0; k < 3; k++)
        {
            setenv("LANDEN_VECTOR", paths[k], 1);
            if (strcmp(ntt_path_name(), paths[k]) == 0)
                time_kernel(step_vector, degree, bits);
            else
                printf(" - |");
        }
        if (degree <= TUNE_CLASSICAL_MAX_DEGREE)
            time_kernel(step_classical, degree, bits);
        printf("%s\n", degree <= TUNE_CLASSICAL_MAX_DEGREE ? "" : " - |");
    }
    return 0;
}
