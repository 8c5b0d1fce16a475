/* Exact polynomials in x, y, parameters and constants.

   Each constant is a generator. An algebraic one has its minimal polynomial over the earlier ones,
   so that they make a field. Any other is free, as a parameter is. A polynomial that reduces to 0
   is 0; one that does not may still be 0 by a relation that the ring lacks, so only a ball shows
   that it is not (Lemma 28). Every generator but i is real.

   Values never change, and belong to the ring. The first failure sticks in its budget, after which
   every operation gives 1. */
#ifndef RING_RING_H
#define RING_RING_H

#include "number/constant.h"
#include "core/budget.h"
#include "core/safe.h"
#include "core/tuning.h"

typedef const fmpq_mpoly_struct *ring_poly;

/* Not necessarily in lowest terms. The denominator is provably not 0, unless it has parameters. */
typedef struct
{
    ring_poly num, den;
} ring_frac;

enum
{
    RING_X,
    RING_Y,
    RING_FIRST_FREE
};

typedef enum
{
    GENERATOR_OTHER,
    GENERATOR_PI,
    GENERATOR_EXP,
    GENERATOR_LOG,
    GENERATOR_ROOT
} ring_generator_kind;

typedef struct
{
    landen_constant_t constant; /* its expression, which may have parameters; unset for i */
    ring_generator_kind kind;
    ring_frac argument; /* of a function or a root; or NULL twice */
    int function;       /* a tree_function, if there is an argument */
    slong index;        /* of a root */
    ring_poly relation; /* monic in this generator; NULL for a free one */
} ring_generator;

static inline int
ring_has_value(const ring_generator *g)
{
    return constant_is_set(g->constant) && !constant_has_symbol(g->constant);
}

/* The name of a free generator that is itself a parameter, and otherwise NULL. */
const char *ring_parameter_name(const ring_generator *g);

/* Free generators count upward from RING_FIRST_FREE, and algebraic ones downward from i, the last.
   In the lexicographic order, each relation then leads with a power of its own generator. */
typedef struct
{
    fmpq_mpoly_ctx_t flint;
    ring_generator *generators;
    slong size, free_end, algebraic_start;
    ring_poly zero, one, i;

    struct ring_entry **entries;
    slong count, alloc;
    double bytes; /* of the live values */

    budget_struct *budget; /* the caller may change it between uses */
    int is_full;           /* the failure was a lack of generators */
} ring_struct;

typedef ring_struct ring_t[1];

#define RING_MAX_SIZE 512

void ring_init(ring_t r, slong size, budget_t budget);
void ring_clear(ring_t r);

static inline int
ring_is_ok(const ring_t r)
{
    return r->budget->status == LANDEN_OK;
}

/* A new zero, which the caller may write until it passes it to ring_finish. */
fmpq_mpoly_struct *ring_new(ring_t r);
ring_poly ring_finish(ring_t r, fmpq_mpoly_struct *a);

/* ring_keep releases the values made since the mark, except the count kept ones and pinned ones. */
slong ring_mark(const ring_t r);
void ring_keep(ring_t r, slong mark, const ring_poly *kept, slong count);
ring_poly ring_keep_one(ring_t r, slong mark, ring_poly kept);
ring_frac ring_keep_frac(ring_t r, slong mark, ring_frac kept);
ring_poly ring_pin(ring_poly a);

/* About how much memory a takes. */
double ring_bytes(const ring_t r, ring_poly a);

/* Polynomials. */
ring_poly ring_fmpq(ring_t r, const fmpq_t value);
ring_poly ring_si(ring_t r, slong value);
ring_poly ring_power_of(ring_t r, slong generator, slong exponent);
ring_poly ring_fmpz_poly(ring_t r, const fmpz_poly_t f, slong generator);
ring_poly ring_fmpq_poly(ring_t r, const fmpq_poly_t f, slong generator);
ring_poly ring_add(ring_t r, ring_poly a, ring_poly b);
ring_poly ring_sub(ring_t r, ring_poly a, ring_poly b);
ring_poly ring_scale(ring_t r, ring_poly a, slong above, slong below);
ring_poly ring_mul(ring_t r, ring_poly a, ring_poly b);
ring_poly ring_pow(ring_t r, ring_poly a, slong exponent);
ring_poly ring_derivative(ring_t r, ring_poly a, slong generator);
ring_poly ring_coefficient(ring_t r, ring_poly a, slong generator, slong exponent);
ring_poly ring_lead(ring_t r, ring_poly a, slong generator);

/* a modulo the relations, and modulo a divisor too unless that is NULL. The divisor's leading term
   must have no algebraic generator. The quotient by it goes to *quotient unless that is NULL. */
ring_poly ring_reduce(ring_poly *quotient, ring_t r, ring_poly a, ring_poly divisor);

/* v^degree a(u/v), where a is a polynomial of at most that degree in the generator. */
ring_poly ring_substitute(ring_t r, ring_poly a, slong generator, slong degree, ring_poly u,
                          ring_poly v);

ring_poly ring_reflect(ring_t r, ring_poly a); /* a(-x) */

/* Writes a as a function of x^stride, for the largest stride; that is 0 if x does not occur. */
ring_frac ring_deflate(slong *stride, ring_t r, ring_frac a);

/* With x taken as real. */
ring_poly ring_real(ring_t r, ring_poly a);
ring_poly ring_imaginary(ring_t r, ring_poly a);
ring_poly ring_conj(ring_t r, ring_poly a);

int ring_is_zero(const ring_t r, ring_poly a);
int ring_equal(const ring_t r, ring_poly a, ring_poly b);
slong ring_degree(const ring_t r, ring_poly a, slong generator); /* -1 for 0 */
slong ring_valuation(const ring_t r, ring_poly a);               /* in x; a must not be 0 */
int ring_is_real(const ring_t r, ring_poly a);
int ring_has_symbol(const ring_t r, ring_poly a);

/* The first generator from that one on which occurs in a, or the ring's size. */
slong ring_first_generator(const ring_t r, ring_poly a, slong from);

/* Each appends the expression of a to the tree. Its terms keep the ring's order, or else those
   without a minus sign come first. */
slong ring_expr(tree_t tree, const ring_t r, ring_poly a);
slong ring_expr_positive_first(tree_t tree, const ring_t r, ring_poly a);
slong ring_frac_expr(tree_t tree, const ring_t r, ring_frac a);

/* The style in which i is not written as one of the parameters. */
expr_style ring_style(const ring_t r);

/* The field of the algebraic generators. */
ring_poly ring_field_inverse(ring_t r, ring_poly a);

/* The coefficient in the field of a's leading term in the other generators. */
ring_poly ring_field_lead(ring_t r, ring_poly a);

/* The generator that the node stands for. A new one is as described, and is free unless poly is not
   NULL and the field stays small. poly is then monic and squarefree in y over the real part of the
   field, and has the generator as a root. */
ring_poly ring_generator_get(ring_t r, const tree_t tree, slong node, ring_generator description,
                             ring_poly poly);

/* Common factors. ring_gcd gives up with a smaller divisor once its work passes a fixed bound. */
ring_poly ring_gcd(ring_t r, ring_poly a, ring_poly b);
ring_poly ring_divide_exactly(ring_t r, ring_poly a, ring_poly divisor);
ring_frac ring_cancel(ring_t r, ring_frac a);

/* The quotient if the division is exact, and else NULL. */
ring_poly ring_divide(ring_t r, ring_poly a, ring_poly divisor);

/* FLINT's gcd, which is quick and ignores the relations. Sets the two cofactors. */
void ring_cofactors(ring_poly *a, ring_poly *b, ring_t r);

/* The unit times the powers of the bases. All zeros needs no clearing. */
typedef struct
{
    ring_poly unit, *bases;
    slong *exponents, count;
} ring_factors;

void ring_factors_clear(ring_factors *f);

/* The unit is 1, and the bases are distinct if the gcds succeed. */
ring_factors ring_squarefree(ring_t r, ring_poly a);

/* Balls of a real polynomial without parameters, in x. They tend to points as prec grows. */
void ring_get_arb_poly(arb_poly_t res, const ring_t r, ring_poly a, slong prec);
void ring_frac_get_arb(arb_t res, const ring_t r, ring_frac a, slong prec);

/* About how many bits it takes to write a coefficient of a. */
slong ring_bits(ring_poly a);

/* The most that any generator takes, counting the bits of its size. */
slong ring_generator_bits(const ring_t r);

/* Whether a ball shows that some coefficient of a, which has no parameter, is not 0. */
int ring_is_nonzero(ring_t r, ring_poly a);

/* The sign of a real constant. It fails if balls cannot tell. */
int ring_sign(ring_t r, ring_frac a);

/* Whether no term is negative and one is positive, by their generators and even powers. */
int ring_is_plainly_positive(const ring_t r, ring_poly a);

/* What must be at least 0, or above 0 if *is_strict, for a function of parameters to be real; or
   NULL if it always is. */
ring_poly ring_domain(int *is_strict, ring_t r, const ring_generator *g);

/* Fractions. */
ring_frac ring_frac_of(const ring_t r, ring_poly a);
ring_frac ring_frac_make(ring_t r, ring_poly num, ring_poly den); /* den is known not to be 0 */
ring_frac ring_frac_si(ring_t r, slong above, slong below);
ring_frac ring_frac_scale(ring_t r, ring_frac a, slong above, slong below);
ring_frac ring_frac_add(ring_t r, ring_frac a, ring_frac b);
ring_frac ring_frac_sub(ring_t r, ring_frac a, ring_frac b);
ring_frac ring_frac_mul(ring_t r, ring_frac a, ring_frac b);
ring_frac ring_frac_div(ring_t r, ring_frac a, ring_frac b);
ring_frac ring_frac_pow(ring_t r, ring_frac a, const fmpz_t exponent);
ring_frac ring_frac_conj(ring_t r, ring_frac a);

/* The same fraction with a real denominator. */
ring_frac ring_frac_realise(ring_t r, ring_frac a);
ring_frac ring_frac_real(ring_t r, ring_frac a);
ring_frac ring_frac_imaginary(ring_t r, ring_frac a);
int ring_frac_has_symbol(const ring_t r, ring_frac a);

/* Whether a is a rational number, and then its value. */
int ring_frac_get_fmpq(fmpq_t res, const ring_t r, ring_frac a);

/* Whether a is *factor, which has no x, times a polynomial in x with integer coefficients. */
int ring_get_fmpz_poly(fmpz_poly_t res, ring_poly *factor, ring_t r, ring_poly a);

/* Constants. Arguments must lie in the function's domain; branches are the principal ones. */
ring_frac ring_pi(ring_t r);
ring_frac ring_algebraic(ring_t r, const tree_t tree, slong node);
ring_frac ring_function(ring_t r, int function, ring_frac z);
ring_frac ring_raise(ring_t r, ring_frac base, ring_frac exponent);

/* One of the six trigonometric or hyperbolic functions, from its sine and cosine. */
ring_frac ring_quotient(ring_t r, int function, ring_frac sine, ring_frac cosine);

/* The same from exp(z) and exp(-z), with z = i times the argument for a trigonometric one. */
ring_frac ring_from_exponentials(ring_t r, int function, ring_frac up, ring_frac down);

#endif
