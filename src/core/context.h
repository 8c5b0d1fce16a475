/* How the library reports failure, keeps to its limits and shows progress. */
#ifndef CORE_CONTEXT_H
#define CORE_CONTEXT_H

#include "core/utf8.h"
#include "landen/context.h"

#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || __FINITE_MATH_ONLY__
#error "landen needs exact roundings, infinities and NaN: remove -ffast-math and its parts"
#endif

#define COUNT_OF(array) ((slong) (sizeof(array) / sizeof((array)[0])))

#define DIGITS_PER_BIT 0.30102999566398120

/* Records a failure that has no place in a text. */
void ctx_fail(landen_ctx_t ctx, landen_reason reason, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Adds to the end of the message, which keeps its place. */
void ctx_extend_message(landen_ctx_t ctx, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#define REASONS_PER_STATUS 100

/* Each records a failure and evaluates to its status. The second has no closer reason. */
#define FAIL_FOR(ctx, reason, ...)                                                                 \
    (ctx_fail(ctx, reason, __VA_ARGS__), (landen_status) ((reason) / REASONS_PER_STATUS))
#define FAIL(ctx, status, ...)                                                                     \
    (ctx_fail(ctx, (landen_reason) (REASONS_PER_STATUS * (status)), __VA_ARGS__), status)

/* Adds to a failure at a method's limit that another method, of a static name, would do. */
landen_status ctx_suggest_method(const char *name, landen_ctx_t ctx);

/* Returns the status of a public call. A success leaves no message, neither from an earlier call
   nor from an attempt on the way. */
landen_status ctx_finish(landen_status status, landen_ctx_t ctx);

/* Writes an amount of memory for people, such as "1.5 GiB". It takes a logarithm, since the sizes
   that the growth law predicts overflow a double. */
#define BYTES_TEXT_SIZE 40
void ctx_format_bytes(char text[BYTES_TEXT_SIZE], double log2_bytes);

/* Refuses work that needs more than the memory limit; what names the work. */
landen_status ctx_check_memory(double bytes, const char *what, landen_ctx_t ctx);

/* GMP aborts on an integer of 2^37 bits, whatever the memory. Exact values stay far enough below
   that for their products. */
#define LOG2_MAX_EXACT_BITS 34

/* Refuses an exact value of that many bits past this limit, or past the memory limit. */
landen_status ctx_check_exact_size(double bits, const char *what, landen_ctx_t ctx);

/* A value below least is invalid, and one above most passes the limit. */
landen_status ctx_check_range(slong value, slong least, slong most, const char *what,
                              landen_ctx_t ctx);

/* Refuses a flag that is not among the allowed ones. */
landen_status ctx_check_flags(int flags, int allowed, landen_ctx_t ctx);

/* Every flag of the public headers. */
#define ANY_FLAG 7

/* Refuses a missing text or array. */
landen_status ctx_check_given(const void *pointer, const char *what, landen_ctx_t ctx);

/* LANDEN_CANCELLED if the caller wants to stop. */
landen_status ctx_progress(const char *stage, slong done, slong total, landen_ctx_t ctx);

#endif
