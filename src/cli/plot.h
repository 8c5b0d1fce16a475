/* Pictures, drawn by gnuplot. It is started without a shell, reads its script on standard input and
   writes the picture to standard output, so no file name enters the script. */
#ifndef CLI_PLOT_H
#define CLI_PLOT_H

#include "cli/options.h"

/* Fails early if path has no known ending or could not be written. NULL always passes. */
landen_status plot_check(const char *path, landen_ctx_t ctx);

/* Writes the commands that draw one picture. */
typedef void (*draw_func)(FILE *script, const void *data);

/* Draws to the checked path, if that is not NULL. The script finds the title in the variable
   heading; it is made of what and subject, which may be any text. */
landen_status plot(const char *path, const char *what, const char *subject, draw_func draw,
                   const void *data, landen_ctx_t ctx);

/* log10 of the size of a ball's midpoint, or NaN, which gnuplot skips. */
double plot_log10(const arb_t x);

#endif
