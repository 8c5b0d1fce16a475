/* When a value is good enough, and the one loop that raises the precision until it is. */
#ifndef CORE_ACCURACY_H
#define CORE_ACCURACY_H

#include "core/context.h"

/* A value is good enough at prec accurate bits, or as a ball about 0 whose radius is below
   2^-zero_bits. An integral may vanish for no reason that shows, so the second is needed. */
typedef struct
{
    slong prec, zero_bits;
} accuracy_target;

/* size_bits measures the input, so that a small scale or a near cancellation that was written
   into it is still resolved. */
accuracy_target accuracy_make(slong prec, slong size_bits);
int accuracy_is_met(const arb_t x, accuracy_target target);

/* Refuses a precision past the limit, or one at which that many numbers would not fit in memory. */
landen_status accuracy_check(slong prec, double numbers, landen_ctx_t ctx);

/* The use is

       accuracy_loop loop = {.base = prec, .guard = 64, .bytes_per_bit = 8};

       while (accuracy_try(&loop, ctx))
           accuracy_judge(&loop, the value at loop.prec, target);
       return loop.status; */
typedef struct
{
    slong base, guard;    /* a try has the precision base + guard */
    slong max_guard;      /* or 0, if only the memory limit ends the loop */
    const char *obstacle; /* what the message says that max_guard did not overcome */
    double bytes_per_bit; /* of memory, for each bit of precision */

    slong prec;
    /* A try may set these three. Left alone, the guard doubles. */
    slong next_guard;
    int is_done;
    landen_status status;
} accuracy_loop;

/* Whether to make another try. A limit sets the status. ctx may be NULL if max_guard is set. */
int accuracy_try(accuracy_loop *loop, landen_ctx_t ctx);

/* Ends the loop if x meets the target, and otherwise chooses the next guard from what x lacks. */
void accuracy_judge(accuracy_loop *loop, const arb_t x, accuracy_target target);

#endif
