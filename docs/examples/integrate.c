/* Certifies the integral of its argument to 30 digits. */
#include <stdio.h>

#include <landen.h>

int
main(int argc, char **argv)
{
    landen_ctx_t ctx;
    arb_t value;

    landen_ctx_init(ctx);
    arb_init(value);

    const landen_status status = landen_integrate_str(value, argc > 1 ? argv[1] : "1/(x^4 + 1)",
                                                      landen_digits_to_prec(30), ctx);
    if (status == LANDEN_OK)
        arb_printn(value, 30, 0);
    else
        printf("%s: %s", landen_status_name(status), ctx->message);
    printf("\n");

    arb_clear(value);
    landen_ctx_clear(ctx);
    flint_cleanup();
    return (int) status;
}
