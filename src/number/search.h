/* The search for a closed form: its algebraic numbers, and sums of logarithms.

   Values never change, and belong to the search. An operation that would pass the budget is not
   started: it gives NULL or a failed sum, and so does every operation on those. */
#ifndef NUMBER_SEARCH_H
#define NUMBER_SEARCH_H

#include <stdint.h>

#include "core/budget.h"
#include "number/constant.h"

typedef const qqbar_struct *number;

/* Every atom is real. */
typedef enum
{
    ATOM_LOG, /* log |b| */
    ATOM_PI,
    ATOM_ANGLE,  /* arg b, for b above the real line */
    ATOM_ARCTAN, /* arg(b)/2, for b on the upper half of the unit circle */
    ATOM_OTHER   /* any other constant */
} atom_kind;

typedef struct
{
    atom_kind kind;
    number b;
    landen_constant_t constant; /* of ATOM_OTHER */
    slong written;              /* in the search's tree; 0 until then */
} atom;

#define PI_ATOM 0
#define SEARCH_ONE 0
#define MAX_FACTORS 4

/* z, times i if has_i, times powers of atoms in their order. */
typedef struct
{
    number z;
    int has_i, count;
    struct
    {
        int atom, exponent;
    } factors[MAX_FACTORS];
} term;

/* All zeros is the sum 0. No two terms are rational multiples of each other. */
typedef struct
{
    term *terms;
    slong length, alloc;
    int has_failed;
} sum;

#define FAILED_SUM ((sum){.has_failed = 1})

/* A list that grows in the search's memory. */
typedef struct
{
    void *items;
    slong length, alloc;
} search_list;

typedef struct
{
    budget_struct *budget;
    ulong order; /* a common denominator of the multiples of pi that were met */

    tree_t tree; /* of all that is written. Its first node is the number 1. */
    slong paid_nodes;

    search_list atoms, logarithms, spellings;
    struct search_block *blocks;
} search;

void search_init(search *s, budget_t budget);
void search_clear(search *s);

/* Starts a stage with that share of the budget, or with what the memory limit allows. */
void search_allow(search *s, double share);

/* budget_afford, once the new nodes of the tree are paid for. */
int search_afford(search *s, double work);

/* The work of seeking an integer relation among that many numbers. */
static inline double
search_lattice_work(slong count, slong prec)
{
    return 100 + pow((double) count, 3) * (double) prec / 500;
}

/* Notes that multiples of pi with this denominator occur. */
void search_note_order(search *s, slong denominator);

void *search_alloc(search *s, size_t size); /* zeros */
void *search_append(search *s, search_list *list, size_t item_size);
fmpq *search_new_fmpq(search *s);
qqbar_struct *search_new_number(search *s);

/* Algebraic numbers. Roots are the principal ones. */
number number_fmpq(search *s, const fmpq_t value);
number number_si(search *s, slong above, slong below);
number number_i(search *s);
number number_unit(search *s, slong p, slong q); /* exp(pi i p/q) */
number number_add(search *s, number x, number y);
number number_sub(search *s, number x, number y);
number number_mul(search *s, number x, number y);
number number_div(search *s, number x, number y);
number number_scale(search *s, number x, slong above, slong below);
number number_conj(search *s, number x);
number number_pow(search *s, number x, slong exponent);
number number_root(search *s, number x, slong index);
number number_evaluate(search *s, const fmpq_poly_t f, number x);

/* The enclosed root of an irreducible polynomial. */
number number_enclosed(search *s, const fmpz_poly_t poly, algebraic_enclosure enclose,
                       const void *data);

/* Each gives a rational number, or NULL if there is none: x itself, x/y, and the mean of x's
   conjugates. */
const fmpq *number_get_fmpq(search *s, number x);
const fmpq *number_ratio(search *s, number x, number y);
const fmpq *number_mean(search *s, number x);

/* The simplest fraction in the ball, if it has at most that many bits; or NULL. */
const fmpq *number_guess_fmpq(search *s, const arb_t x, slong bits);

/* Whether z^n is rational for an n > 0 that its angle suggests, and then both. The angle is then
 *multiple pi/n. */
int number_is_on_circle(fmpq_t power, slong *n, slong *multiple, search *s, number z);

/* Sums. */
void sum_push(search *s, sum *res, term t);
sum sum_of(search *s, number z);
sum sum_atom(search *s, int index);
sum sum_plus(search *s, sum a, sum b);
sum sum_minus(search *s, sum a, sum b);
sum sum_times(search *s, sum a, sum b);
sum sum_times_si(search *s, sum a, slong above, slong below);
sum sum_times_i(search *s, sum a);
sum sum_conjugate(search *s, sum a);

int sum_same_atoms(const term *a, const term *b);

/* The terms of a that have the atoms of t, without them; and in *rest, unless NULL, the others. */
sum sum_select(sum *rest, search *s, sum a, const term *t);

/* A sum without atoms as one number; or NULL. */
number sum_collapse(search *s, sum a);

/* Whether the coefficients of each product of atoms provably add up to 0. */
int sum_is_zero(search *s, sum a);

atom *search_get_atom(const search *s, int index);
void atom_get_arb(arb_t res, const atom *a, slong prec);
void sum_get_acb(acb_t res, const search *s, sum a, slong prec);

/* The atom of this kind and number, which is added if it is new. No relation is sought. */
int search_find_atom(search *s, atom_kind kind, number b);

/* log |b| and the principal arg b, as rational sums of atoms. Each relation among the atoms that is
   found and verified is used (Lemma 31). */
sum sum_log_size(search *s, number b);
sum sum_angle(search *s, number b);

/* The value of a node without parameters, which must have one. */
sum sum_read(search *s, const tree_t tree, slong node);

#endif
