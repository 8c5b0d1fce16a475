/* What belongs to the whole process: signals, exhausted memory, threads and the progress line. */
#ifndef CLI_PROCESS_H
#define CLI_PROCESS_H

#include "cli/options.h"

/* From here on, a signal or a failed allocation ends the process cleanly. */
void process_guard(void);

/* Adopts the options' format, threads and quietness. */
void process_configure(const options *opts);

/* Names a file to delete if the process ends early, or none for NULL. The name must stay valid. */
void process_delete_on_fault(const char *path);

/* Writes a line to standard error if that is a terminal and the options are not quiet. The middle
   of the text, which is UTF-8, gives way until the line fits. */
void process_tell(const char *opening, const char *text);

/* Sets what a terminal shows once the work has taken a while; stage must be short and static. Erase
 * the line before writing anything. */
void progress_show(const char *stage, slong done, slong total);
void progress_erase(void);

#endif
