/* The noise bandwidth of a resonance: for three exact dampings, and for one that was measured. */
#include <stdio.h>
#include <string.h>

#include <landen.h>

#define PREC 64

static landen_status
sweep(landen_ctx_t ctx)
{
    static const char text[] = "abs(1/(1 - w^2 + 2*zeta*I*w))^2";
    const landen_input input = {
        .bytes = text, .length = strlen(text), .from = "0", .set = "zeta = 1/4, 1/2, 1/sqrt(2)"};
    const slong rows = landen_input_rows(&input, ctx);
    landen_status status = LANDEN_OK;
    landen_integral_t integral;
    landen_answer_t answer;

    landen_integral_init(integral);
    landen_answer_init(answer);
    for (slong row = 0; row < rows && status == LANDEN_OK; row++)
    {
        status = landen_integral_read(integral, &input, row, ctx);
        if (status == LANDEN_OK)
            status = landen_integral_integrate(answer, integral, LANDEN_METHOD_AUTO, 0, PREC, ctx);
        if (status != LANDEN_OK)
            break;
        printf("zeta = %s: ", integral->parameters[0].value);
        arb_printn(answer->real->value, 10, 0);
        putchar('\n');
    }
    landen_integral_clear(integral);
    landen_answer_clear(answer);
    return status;
}

/* Half the integral of 1/(w^4 + (4 zeta^2 - 2) w^2 + 1) over the line. */
static landen_status
measured(landen_ctx_t ctx)
{
    arb_poly_t num, den;
    arb_t value;

    arb_poly_init(num);
    arb_poly_init(den);
    arb_init(value);
    arb_set_str(value, "0.5 +/- 1e-6", PREC);
    arb_sqr(value, value, PREC);
    arb_mul_ui(value, value, 4, PREC);
    arb_sub_ui(value, value, 2, PREC);
    arb_poly_one(num);
    arb_poly_one(den);
    arb_poly_set_coeff_arb(den, 2, value);
    arb_poly_set_coeff_si(den, 4, 1);

    const landen_status status = landen_integrate_arb_poly(value, num, den, NULL, NULL, PREC, ctx);
    arb_mul_2exp_si(value, value, -1);
    fputs("zeta = 0.5 +/- 1e-6: ", stdout);
    arb_printn(value, 10, 0);
    putchar('\n');
    arb_poly_clear(num);
    arb_poly_clear(den);
    arb_clear(value);
    return status;
}

int
main(void)
{
    landen_ctx_t ctx;

    landen_ctx_init(ctx);

    landen_status status = sweep(ctx);
    if (status == LANDEN_OK)
        status = measured(ctx);
    if (status != LANDEN_OK)
        fprintf(stderr, "%s\n", ctx->message);
    landen_ctx_clear(ctx);
    flint_cleanup();
    return (int) status;
}
