/* Loaded before FLINT, this makes every product by Schoenhage and Strassen's method wrong, where
   FLINT's own fault needs special operands. It notes each one on standard error. */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>

/* FLINT's types, which its versions name differently. */
typedef long word;
typedef void unpack_function(word *, word, unsigned long *const *, word, word);

void
_fmpz_vec_set_fft(word *coeffs, word length, unsigned long *const *residues, word limbs, word sign)
{
    unpack_function *const unpack = (unpack_function *) dlsym(RTLD_NEXT, "_fmpz_vec_set_fft");

    if (sign != 0)
    {
        residues[length / 2][limbs / 2] ^= 1;
        fputs("spoiled\n", stderr);
    }
    unpack(coeffs, length, residues, limbs, sign);
}
