/* What the tests of scripts and languages share. */
#ifndef TESTS_TEXT_READING_H
#define TESTS_TEXT_READING_H

#include "harness.h"

/* Each row has a text, and the line that says how it is read. That line must read as itself. */
void check_readings(const char *const rows[][2], slong count);

/* Each row has a text, and a part of the message with which it is refused as invalid. */
void check_refusals(const char *const rows[][2], slong count);

#endif
