/* Statuses, limits, messages and progress. */
#ifndef LANDEN_CONTEXT_H
#define LANDEN_CONTEXT_H

#include "base.h"

/* The numbers up to 5 are the exit codes of the command. */
typedef enum
{
    LANDEN_OK = 0,
    LANDEN_INVALID = 2,  /* the input is unreadable, ambiguous or outside the domain */
    LANDEN_DIVERGES = 3, /* the integral does not exist */
    LANDEN_LIMIT = 4,    /* a stated limit would be passed */
    LANDEN_ERROR = 5,    /* the system failed */
    LANDEN_CANCELLED = 6 /* the progress function asked to stop */
} landen_status;

/* Why a call failed. A reason divided by 100 is its status. A later release may give a closer
   reason than a round one, so treat one that you do not know by its status. */
typedef enum
{
    LANDEN_REASON_NONE = 0,

    LANDEN_REASON_INVALID = 200,
    LANDEN_REASON_TEXT,             /* it is not understood, or is ambiguous */
    LANDEN_REASON_NO_LIMITS,        /* a call in the text has none */
    LANDEN_REASON_NO_VALUE,         /* a parameter needs one */
    LANDEN_REASON_DIVISION_BY_ZERO, /* in the input */
    LANDEN_REASON_NOT_RATIONAL,     /* the integrand is not of a kind that is taken */
    LANDEN_REASON_NOT_ON_LINE,      /* no symmetry gives an integral over the whole line */

    LANDEN_REASON_DIVERGES = 300,
    LANDEN_REASON_POLE,        /* at pole_position, which may be infinite */
    LANDEN_REASON_SIMPLE_POLE, /* the same, where a principal value may still exist */

    LANDEN_REASON_FIXED_LIMIT = 400,
    LANDEN_REASON_MEMORY,    /* a higher max_memory may help */
    LANDEN_REASON_EFFORT,    /* a higher effort may help */
    LANDEN_REASON_METHOD,    /* better_method has no such limit */
    LANDEN_REASON_UNDECIDED, /* two numbers can be neither told apart nor proved equal */

    LANDEN_REASON_ERROR = 500,
    LANDEN_REASON_CANCELLED = 600
} landen_reason;

/* Fixed limits. A later release may raise them. */
#define LANDEN_MAX_DEGREE 100000
#define LANDEN_MAX_DIGITS 1000000000
#define LANDEN_MAX_ORDER 1000000
#define LANDEN_MAX_STEPS 100000

/* Called between units of work, on the caller's thread. stage is a short static string, and total
   is 0 where it is not known.
   Returning nonzero cancels the call. */
typedef int (*landen_progress_func)(void *data, const char *stage, slong done, slong total);

typedef struct
{
    /* Settings, which the caller may change after landen_ctx_init. */
    double max_memory; /* in bytes, 4 GiB at first; work estimated to need more is refused */
    landen_progress_func progress; /* or NULL */
    void *progress_data;

    /* Written by a call that fails, and emptied by one that returns LANDEN_OK. The strings are
     * UTF-8. */
    char message[616];
    landen_reason reason;
    int pole_order;       /* 0 unless the reason is a pole; 1 at infinity if f falls like 1/x */
    double pole_position; /* rounded, in the variable of the text */
    const char *better_method; /* a static name; NULL for any other reason */
    slong line, column;        /* from 1, in characters; 0 if the fault has no place in a text */
    char excerpt[320];         /* the part of that line around the column */
    slong caret;               /* how many characters of the excerpt precede the column */
} landen_ctx_struct;

typedef landen_ctx_struct landen_ctx_t[1];

LANDEN_API void landen_ctx_init(landen_ctx_t ctx);
LANDEN_API void landen_ctx_clear(landen_ctx_t ctx);

/* "ok", "invalid", "diverges", "limit", "error" or "cancelled". */
LANDEN_API const char *landen_status_name(landen_status status);

/* Sets *index to the place of word among count names. Any other word is invalid, with a message
   that calls it a what and suggests the nearest name, or lists them all; *index is then 0. */
LANDEN_API landen_status landen_choose_name(slong *index, const char *word,
                                            const char *const *names, slong count, const char *what,
                                            landen_ctx_t ctx);

#endif
