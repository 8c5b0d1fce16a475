/* The field of the algebraic generators, as a vector space over the rationals. */
#include "core/accuracy.h"
#include "core/poly.h"
#include "ring/ring.h"

#include <flint/fmpq_mat.h>

/* Past this degree of the real field, or this size of a matrix entry, a generator stays free. */
#define MAX_FIELD_DEGREE 128
#define MAX_MATRIX_BITS 2e6
#define MAX_GENERATOR_TEXT 1000000
#define SHIFT_ATTEMPTS 4

/* The monomials with degrees below these in each generator. */
typedef struct
{
    slong bounds[RING_MAX_SIZE], dimension;
    ring_poly modulus; /* in y, or NULL */
} basis;

static void
basis_init(basis *b, const ring_t r, slong first, slong end, ring_poly modulus)
{
    *b = (basis){.dimension = 1, .modulus = modulus};
    for (slong k = 0; k < r->size; k++)
    {
        const ring_poly relation = k == RING_Y             ? modulus
                                   : k >= first && k < end ? r->generators[k].relation
                                                           : NULL;
        b->bounds[k] = relation != NULL ? ring_degree(r, relation, k) : 1;
        b->dimension *= b->bounds[k];
    }
}

static ring_poly
basis_term(ring_t r, const basis *b, slong index, const fmpq_t coefficient)
{
    fmpq_mpoly_struct *const res = ring_new(r);
    ulong exponents[RING_MAX_SIZE];

    for (slong k = 0; k < r->size && b->bounds[k] > 0; index /= b->bounds[k++])
        exponents[k] = (ulong) (index % b->bounds[k]);
    fmpq_mpoly_set_coeff_fmpq_ui(res, coefficient, exponents, r->flint);
    return ring_finish(r, res);
}

/* Initialises res to the matrix of multiplication by a. */
static void
multiplication_matrix(fmpq_mat_t res, ring_t r, const basis *b, ring_poly a)
{
    const slong mark = ring_mark(r);
    slong exponents[RING_MAX_SIZE];

    fmpq_mat_init(res, b->dimension, b->dimension);
    for (slong column = 0; column < b->dimension && ring_is_ok(r); column++)
    {
        const ring_poly image = ring_reduce(
            NULL, r, ring_mul(r, a, basis_term(r, b, column, &(const fmpq){1, 1})), b->modulus);

        for (slong term = 0; term < image->zpoly->length; term++)
        {
            slong row = 0;

            fmpq_mpoly_get_term_exp_si(exponents, image, term, r->flint);
            for (slong k = r->size - 1; k >= 0; k--)
                row = row * b->bounds[k] + exponents[k];
            fmpq_mpoly_get_term_coeff_fmpq(fmpq_mat_entry(res, row, column), image, term, r->flint);
        }
        ring_keep(r, mark, NULL, 0);
    }
}

static ring_poly
real_inverse(ring_t r, ring_poly a)
{
    const slong mark = ring_mark(r);
    ring_poly res = r->zero;
    fmpq_mat_t matrix, unit, solution;
    basis b;

    basis_init(&b, r, ring_first_generator(r, a, r->algebraic_start), r->size - 1, NULL);

    const double size = (double) b.dimension, bits = (double) ring_bits(a);
    budget_spend(r->budget, size * size * size * (1 + bits / 64) / TUNE_RING_SPEED);
    BUDGET_CHECK(r->budget, ctx_check_exact_size(size * size * bits, "an inverse of this size",
                                                 r->budget->ctx));
    multiplication_matrix(matrix, r, &b, a);
    fmpq_mat_init(unit, b.dimension, 1);
    fmpq_mat_init(solution, b.dimension, 1);
    fmpq_one(fmpq_mat_entry(unit, 0, 0));
    if (ring_is_ok(r) && !fmpq_mat_solve(solution, matrix, unit))
        BUDGET_FAIL(r->budget, LANDEN_REASON_DIVISION_BY_ZERO, "division by zero");
    for (slong k = 0; k < b.dimension; k++)
        res = ring_keep_one(r, mark,
                            ring_add(r, res, basis_term(r, &b, k, fmpq_mat_entry(solution, k, 0))));
    fmpq_mat_clear(matrix);
    fmpq_mat_clear(unit);
    fmpq_mat_clear(solution);
    return res;
}

ring_poly
ring_field_inverse(ring_t r, ring_poly a)
{
    if (ring_is_real(r, a))
        return real_inverse(r, a);

    const ring_poly conjugate = ring_conj(r, a);
    return ring_mul(r, conjugate, real_inverse(r, ring_mul(r, a, conjugate)));
}

ring_poly
ring_field_lead(ring_t r, ring_poly a)
{
    for (slong k = 0; (k = ring_first_generator(r, a, k)) < r->algebraic_start;)
        a = ring_lead(r, a, k);
    return a;
}

/* The one factor that vanishes at offset + the constant, or NULL. */
static const fmpz_poly_struct *
vanishing_factor(const ring_t r, const fmpz_poly_factor_t factors, ring_poly offset,
                 const landen_constant_t constant)
{
    accuracy_loop loop = {.guard = 128, .max_guard = SEPARATION_BITS};
    const fmpz_poly_struct *found = factors->p;
    arb_t point, value;

    arb_init(point);
    arb_init(value);
    for (loop.is_done = factors->num == 1; accuracy_try(&loop, NULL);)
    {
        slong count = 0;

        ring_frac_get_arb(point, r, ring_frac_of(r, offset), loop.prec);
        constant_get_arb(value, constant, loop.prec);
        arb_add(point, point, value, loop.prec);
        for (slong k = 0; k < factors->num; k++)
        {
            arb_fmpz_poly_evaluate_arb(value, factors->p + k, point, loop.prec);
            count += arb_contains_zero(value);
            found = arb_contains_zero(value) ? factors->p + k : found;
        }
        loop.is_done = count == 1;
    }
    arb_clear(point);
    arb_clear(value);
    return loop.is_done ? found : NULL;
}

/* The monic gcd of poly and factor(element), in y. */
static ring_poly
common_part(ring_t r, ring_poly poly, const fmpz_poly_t factor, ring_poly element)
{
    const slong mark = ring_mark(r);
    ring_poly rest = r->zero;

    for (slong k = factor->length - 1; k >= 0; k--)
    {
        rest = ring_add(r, ring_mul(r, rest, element),
                        ring_fmpq(r, &(const fmpq){factor->coeffs[k], 1}));
        rest = ring_keep_one(r, mark, ring_reduce(NULL, r, rest, poly));
    }
    while (!ring_is_zero(r, rest) && ring_is_ok(r))
    {
        const ring_poly monic = ring_mul(r, rest, ring_field_inverse(r, ring_field_lead(r, rest)));

        rest = ring_reduce(NULL, r, poly, monic);
        poly = monic;
    }
    return poly;
}

/* Trager's method: where the norm of y + offset is squarefree, its factors over the rationals match
   those of poly over the field. Gives NULL if that fails. */
static ring_poly
try_offset(ring_t r, const basis *b, ring_poly offset, const landen_constant_t constant)
{
    const ring_poly element = ring_add(r, ring_power_of(r, RING_Y, 1), offset);
    const fmpz_poly_struct *factor = NULL;
    fmpz_poly_factor_t factors;
    fmpz_poly_t numerator;
    fmpq_poly_t norm;
    fmpq_mat_t matrix;

    fmpz_poly_factor_init(factors);
    fmpz_poly_init(numerator);
    fmpq_poly_init(norm);
    multiplication_matrix(matrix, r, b, element);
    fmpq_mat_charpoly(norm, matrix);
    fmpq_poly_get_numerator(numerator, norm);
    if (ring_is_ok(r) && fmpz_poly_is_squarefree(numerator) &&
        safe_fmpz_poly_factor(factors, numerator))
        factor = vanishing_factor(r, factors, offset, constant);

    const ring_poly res = factor == NULL      ? NULL
                          : factors->num == 1 ? b->modulus
                                              : common_part(r, b->modulus, factor, element);
    fmpz_poly_factor_clear(factors);
    fmpz_poly_clear(numerator);
    fmpq_poly_clear(norm);
    fmpq_mat_clear(matrix);
    return res;
}

/* The constant's minimal polynomial over the field, in y; or NULL. */
static ring_poly
minimal_polynomial(ring_t r, ring_poly poly, const landen_constant_t constant)
{
    slong bits = ring_bits(poly);
    ring_poly res = NULL;
    basis b;

    basis_init(&b, r, r->algebraic_start, r->size - 1, poly);
    for (slong k = r->algebraic_start; k < r->size - 1; k++)
        bits = FLINT_MAX(bits, ring_bits(r->generators[k].relation));
    if (b.dimension > MAX_FIELD_DEGREE ||
        pow((double) b.dimension, 2) * (double) bits > MAX_MATRIX_BITS)
        return NULL;
    if (!budget_spend(r->budget,
                      pow((double) b.dimension, 3) * (1 + (double) bits / 64) / TUNE_NORM_SPEED))
        return NULL;
    for (slong attempt = 1; attempt <= SHIFT_ATTEMPTS && res == NULL; attempt++)
    {
        ring_poly offset = r->zero;

        for (slong k = r->algebraic_start; k < r->size - 1; k++)
            if (ring_degree(r, r->generators[k].relation, k) > 1)
                offset = ring_scale(r, ring_add(r, offset, ring_power_of(r, k, 1)), attempt + 1, 1);
        res = try_offset(r, &b, offset, constant);
    }
    return res;
}

static slong
find_generator(const ring_t r, const tree_t tree, slong node)
{
    for (slong k = RING_FIRST_FREE; k < r->size - 1; k++)
    {
        const constant_data *const own = r->generators[k].constant->data;

        if (own != NULL && tree_equal(own->tree, own->root, tree, node))
            return k;
    }
    return -1;
}

static slong
add_generator(ring_t r, ring_generator generator, ring_poly minimal)
{
    const slong index = minimal != NULL ? r->algebraic_start - 1 : r->free_end;

    if (minimal != NULL)
        generator.relation =
            ring_pin(ring_substitute(r, minimal, RING_Y, ring_degree(r, minimal, RING_Y),
                                     ring_power_of(r, index, 1), r->one));
    if (generator.argument.num != NULL)
    {
        ring_pin(generator.argument.num);
        ring_pin(generator.argument.den);
    }
    r->generators[index] = generator;
    r->algebraic_start -= minimal != NULL;
    r->free_end += minimal == NULL;
    return index;
}

static void
check_room(ring_t r, const tree_t tree, slong node)
{
    char *const text = expr_short_text(tree, node, EXPR_PLAIN, MAX_GENERATOR_TEXT);

    r->is_full = r->free_end == r->algebraic_start;
    if (r->is_full)
        BUDGET_FAIL(
            r->budget, LANDEN_REASON_FIXED_LIMIT,
            "the number of distinct constants and parameters is past the fixed limit of %ld",
            r->size - RING_FIRST_FREE - 1);
    if (text == NULL)
        BUDGET_FAIL(r->budget, LANDEN_REASON_FIXED_LIMIT,
                    "a constant, once expanded, is past the fixed limit of %d bytes",
                    MAX_GENERATOR_TEXT);
    flint_free(text);
}

ring_poly
ring_generator_get(ring_t r, const tree_t tree, slong node, ring_generator description,
                   ring_poly poly)
{
    slong index = find_generator(r, tree, node);

    if (index < 0 && ring_is_ok(r))
        check_room(r, tree, node);
    if (index < 0 && ring_is_ok(r))
        r->budget->status = constant_set_expr(description.constant, tree, node, r->budget->ctx);
    if (index < 0 && ring_is_ok(r))
        index =
            add_generator(r, description,
                          poly != NULL ? minimal_polynomial(r, poly, description.constant) : NULL);
    return ring_is_ok(r) ? ring_reduce(NULL, r, ring_power_of(r, index, 1), NULL) : r->one;
}
