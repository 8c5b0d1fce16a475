/* The version, and the FLINT and Arb types that the other headers use. */
#ifndef LANDEN_BASE_H
#define LANDEN_BASE_H

#include <stddef.h>
#include <gmp.h>
#include <flint/flint.h>
#include <flint/fmpz.h>
#include <flint/fmpq.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpz_mpoly.h>
#if __FLINT_RELEASE >= 30000
#include <flint/arb.h>
#include <flint/acb.h>
#include <flint/arb_poly.h>
#else
#include <arb.h>
#include <acb.h>
#include <arb_poly.h>
#endif

#define LANDEN_VERSION "1.1.0"

#ifdef __cplusplus
#define LANDEN_LINKAGE extern "C"
#else
#define LANDEN_LINKAGE extern
#endif

#ifdef __GNUC__
#define LANDEN_API LANDEN_LINKAGE __attribute__((visibility("default")))
#else
#define LANDEN_API LANDEN_LINKAGE
#endif

/* The LANDEN_VERSION of the library that is running. */
LANDEN_API const char *landen_version(void);

#endif
