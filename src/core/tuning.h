/* Constants that were fitted to timings. None affects whether a ball holds its value. The benchmark
   shows the effect of changing one. */
#ifndef CORE_TUNING_H
#define CORE_TUNING_H

/* Below this many bits of data, waking a thread costs more than it saves. */
#define TUNE_PARALLEL_BITS 100000

/* Work on this many bits takes about a tenth of a second, after which the caller may cancel. */
#define TUNE_BATCH_BITS 1e8

/* Pieces of up to this many digits are left to GMP's conversion. */
#define TUNE_DECIMAL_LEAF_DIGITS 12000

/* Up to this degree, two Taylor shifts give the circle form sooner than products of halves. */
#define TUNE_CAYLEY_LEAF_DEGREE 160

/* A transform wakes the threads nine times, which pays from this many bits in all its rows. */
#define TUNE_NTT_PARALLEL_BITS 1.5e6

/* From this many limbs in each factor, a vector path multiplies faster than GMP. */
#define TUNE_IFMA_LEAST_LIMBS 300
#define TUNE_AVX2_LEAST_LIMBS 700

/* A row has at least 16 columns. With fewer than this in use, FLINT's packing is faster. */
#define TUNE_NTT_LEAST_COLUMNS 6

/* Up to this many points, a strip of 32 columns fits the second cache. Past it, 16 are taken. */
#define TUNE_WIDE_STRIP_POINTS 1024

/* Order 2 may go product by product up to this degree. Past it, just counting them is slow. */
#define TUNE_CLASSICAL_MAX_DEGREE 24

/* In bits multiplied product by product: what the transforms cost for each bit of N and D, and to
   set up. */
#define TUNE_VECTOR_COST_PER_BIT 1.5
#define TUNE_VECTOR_START_COST 3e4

/* The engine's first guard is these bits, and these eighths of a bit for each degree. Denominators
   whose roots surround the unit circle, as random ones do, lose about 1.06 bits a degree. */
#define TUNE_FIRST_GUARD 64
#define TUNE_GUARD_EIGHTHS_PER_DEGREE 9

/* Poles that are almost real cost up to about 2.2 bits for each bit of the coefficients. After a
   run that did not settle, the guard heads for this multiple, in strides of at most that factor. */
#define TUNE_NEAR_REAL_LOSS 2.5
#define TUNE_GUARD_STRIDE 12

/* A job this many times longer than its guard first runs for these few bits, to learn its loss. */
#define TUNE_PILOT_RATIO 32
#define TUNE_PILOT_GOAL 32

/* Balls start with a guard for the range of their sizes, up to this. Scaling may cure the rest. */
#define TUNE_MAX_SPREAD_GUARD 2048

/* Past this degree, the engine has so many tries on irrational coefficients before common factors
   are sought. */
#define TUNE_HASTY_DEGREE 24
#define TUNE_HASTY_TRIES 2

/* A method may take this many times the estimated cost of the next, before it gives way. */
#define TUNE_METHOD_PATIENCE 3

/* The budget of exact algebra, in about microseconds. At the effort 1, a stage with the share 1 may
   spend the first of these. */
#define TUNE_STAGE_WORK 2.5e6
#define TUNE_WORK_BETWEEN_REPORTS 1000

/* The ring's products and inverses do about this many operations on words in a microsecond. */
#define TUNE_RING_SPEED 500

/* Finding and factoring a norm of degree n takes about n^3 microseconds for each word, over this.
 */
#define TUNE_NORM_SPEED 5

/* After this much work, Euclid's algorithm over a number field gives up. */
#define TUNE_GCD_WORK 6e4

/* The effort for the exact value of one constant, which is sought while a text is read. */
#define TUNE_CONSTANT_EFFORT 0.12

/* A tree of up to this many nodes is expanded as it is read only within this share, and while its
   values have at most so many bits: a few milliseconds. */
#define TUNE_SAMPLED_MAX_NODES 20000
#define TUNE_READING_SHARE 0.002
#define TUNE_READING_BITS 2e6

/* The same for a later try, where the expansion would add to a value that is known. */
#define TUNE_EXPANDING_SHARE 0.1
#define TUNE_EXPANDING_BITS 1e8

/* In products of balls. Below the first, expanded work is too short to be worth a race. An
   expansion that was put off is taken to cost the second; where none can be made, quadrature may
   take the third. Irrational coefficients cost the exact route that many times more. */
#define TUNE_RACE_LEAST_COST 3e5
#define TUNE_DEFERRED_COST 1e7
#define TUNE_LAST_RESORT_COST 3e7
#define TUNE_IRRATIONAL_FACTOR 20

/* Up to this precision, a product of balls takes about the same time. */
#define TUNE_SHORT_PRODUCT_PREC 1000

/* Past this precision, finding Gauss's nodes takes longer than most expansions. */
#define TUNE_SAMPLED_MAX_PREC 4000

/* A formula's share. Its gcds and factors are priced for the slowest cases, and so run longer. */
#define TUNE_FORMULA_SHARE 0.4

/* Factoring a resultant of degree n and b bits takes about n^2 (n + b) microseconds over this. */
#define TUNE_FACTORING_SPEED 1000

/* The time for each digit that an exact step writes, beside that of order 2: at order 3, and at
 * larger primes. */
#define TUNE_CUBIC_COST 5.5
#define TUNE_MODULAR_COST 50.0

/* Bits per pole that moving the poles toward i must gain, since it lengthens the coefficients. */
#define TUNE_BALANCE_LEAST_GAIN 1.5

/* Word operations for a search for real poles that roots or quadrature can finish: a millisecond.
 */
#define TUNE_QUICK_SEARCH_BUDGET 2e6

/* Quadrature evaluates the integrand about this often for each bit. The residues cost as much as
   that many evaluations for each pole. */
#define TUNE_QUADRATURE_POINTS_PER_BIT 10
#define TUNE_RESIDUE_POINTS_PER_POLE 2

/* Fixed point evaluates a polynomial faster from this length and up to this precision. It loses as
   many bits as the powers in a block differ in size, so that spread must be small. */
#define TUNE_FIXED_LEAST_LENGTH 100
#define TUNE_FIXED_MAX_PREC 4000
#define TUNE_FIXED_MAX_SPREAD 8

/* Bits that quadrature adds, for the rounding in its many terms. */
#define TUNE_QUADRATURE_GUARD 24

/* Word operations for the first round of the search for real poles: about a tenth of a second. */
#define TUNE_FIRST_SEARCH_BUDGET 1e8

/* Exact evaluation at a rational end can prove a zero, and is quick up to this many bits. */
#define TUNE_EXACT_END_BITS 1e6

/* Memory that a coefficient takes, however short it is. */
#define TUNE_COEFFICIENT_OVERHEAD_BITS 256

/* Peak memory for each bit of an exact iterate: the step's transforms, and then the decimal text.
   The paper's E, Z and C are longer than the result by a factor of the order on top of this. */
#define TUNE_STEP_BYTES_PER_BIT 2.0
#define TUNE_PAPER_BYTES_PER_BIT 4.0

/* An exact step on this many bits in all takes about a millisecond, and on that many a second. */
#define TUNE_SHORT_STEP_BITS 2e5
#define TUNE_STEP_BITS_PER_SECOND 6e7

/* About half a minute each, in the units of formula.c's estimate, and in steps times
   (words of precision)^1.5 of a linear iteration. */
#define TUNE_FORMULA_MAX_WORK 5e11
#define TUNE_LINEAR_MAX_WORK 3e9

#endif
