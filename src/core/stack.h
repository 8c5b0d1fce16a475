/* Room for deep recursion. A thread's own stack may be as small as 128 KiB. */
#ifndef CORE_STACK_H
#define CORE_STACK_H

/* Runs task on a large stack, and waits for it. Returns 0 if the system could not provide one. */
int stack_run_deep(void (*task)(void *data), void *data);

#endif
