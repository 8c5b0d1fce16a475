/* liblanden: rational Landen transformations and certified integrals of rational functions.

   Start with landen_integrate_str, or with landen/integral.h for more than a ball.

   Conventions of every header, after FLINT's:
   - An object is set up by its _init function and released by its _clear function.
   - Outputs come first, then inputs, then the precision in bits, then the context.
   - An output may be the same object as an input of its type.
   - A function that can fail returns a landen_status and explains it in the context. Its outputs
     are then unspecified, but safe to reuse or clear.
   - Arguments outside a function's stated domain give LANDEN_INVALID. Any show may be NULL.
   - A ball always contains the true value.
   - There is no global state: threads may call at once, each with its own context and outputs.
     Large jobs use FLINT's thread pool. flint_set_num_threads sizes it, and lets the thread that
     called it use it; any other thread joins in with flint_reset_num_workers. */
#ifndef LANDEN_H
#define LANDEN_H

#include "landen/context.h"
#include "landen/decimal.h"
#include "landen/integrand.h"
#include "landen/input.h"
#include "landen/problem.h"
#include "landen/transform.h"
#include "landen/integrate.h"
#include "landen/integral.h"
#include "landen/study.h"
#include "landen/formula.h"
#include "landen/even.h"
#include "landen/classic.h"

#endif
