#include "harness.h"

#include "roots/roots.h"

static void
isolate(roots_t r, const fmpz_poly_t poly)
{
    slong count = 0;

    test_subject("the root finder");
    roots_init(r);
    assert_int_equal(roots_isolate(r, poly, ctx), LANDEN_OK);
    for (slong i = 0; i < r->count; i++)
    {
        assert_true(acb_is_real(r->entries[i].ball) ||
                    arb_is_positive(acb_imagref(r->entries[i].ball)));
        count += 2 - acb_is_real(r->entries[i].ball);
    }
    assert_int_equal(count, fmpz_poly_degree(poly));
}

/* Lemmas 24 and 25, against Arb's own root finder. */
TEST(roots_hold_arbs_roots_at_every_stage)
{
    fmpz_poly_t poly;
    acb_t difference;
    mag_t distance;
    roots_t r;

    fmpz_poly_init(poly);
    acb_init(difference);
    mag_init(distance);
    for (int i = 0; i < 150; i++)
    {
        random_poly(poly, random_between(1, 12), random_between(1, 30));
        if (!fmpz_poly_is_squarefree(poly))
            continue;
        acb_ptr known = _acb_vec_init(poly->length - 1);
        arb_fmpz_poly_complex_roots(known, poly, 0, 3000);
        isolate(r, poly);
        for (slong j = 0; j < 3 * r->count; j++)
        {
            const roots_entry *const entry = r->entries + j / 3;
            const slong prec = j % 3 * random_between(1, 1000);
            slong inside = 0;

            if (prec > 0)
                roots_refine(r, j / 3, prec);
            for (slong k = 0; k < poly->length - 1; k++)
            {
                acb_sub(difference, entry->ball, known + k, 64);
                acb_get_mag(distance, difference);
                inside += acb_overlaps(entry->ball, known + k);
                assert_true(acb_overlaps(entry->ball, known + k) ||
                            mag_cmp(distance, entry->gap) >= 0);
            }
            assert_true(inside == 1 && acb_rel_accuracy_bits(entry->ball) >= prec);
        }
        roots_clear(r);
        _acb_vec_clear(known, poly->length - 1);
    }
    fmpz_poly_clear(poly);
    acb_clear(difference);
    mag_clear(distance);
}

/* Lemma 24 is attained far from a cluster. Newton's step at 1 is only 1/30, but the roots are about
 * 1 away. A box must be 8 times as wide as the disc. */
TEST(a_short_newton_step_alone_certifies_no_root)
{
    landen_integrand_t f;
    roots_t r;

    landen_integrand_init(f);
    read_integrand(f, "(1024x)^30 - 1");
    isolate(r, f->num);
    for (int is_wide = 0; is_wide < 2; is_wide++)
    {
        acb_one(r->entries->ball);
        mag_set_d(arb_radref(acb_realref(r->entries->ball)), is_wide ? 8.1 : 7.9);
        r->entries->loss = 64;
        roots_certify(0, r);
        assert_int_equal(acb_is_finite(r->entries->ball), is_wide);
    }
    roots_clear(r);
    landen_integrand_clear(f);
}

/* Lemma 25 is attained where the other root lies straight ahead, at just the stated gap. */
TEST(newtons_error_is_attained)
{
    roots_t r;
    fmpz_poly_t poly;

    fmpz_poly_init(poly);
    fmpz_poly_set_str(poly, "3  2 -3 1");
    isolate(r, poly);
    for (int i = 0; i < 2; i++)
    {
        acb_set_d(r->entries->ball, 1 + ldexp(i ? 1 : -1, -40));
        mag_set_ui_2exp_si(arb_radref(acb_realref(r->entries->ball)), 1, -40);
        mag_one(r->entries->gap);
        r->entries->loss = 0;
        roots_refine(r, 0, 50);
        assert_true(arb_contains_si(acb_realref(r->entries->ball), 1));
        assert_float_equal(ldexp(mag_get_d(arb_radref(acb_realref(r->entries->ball))), 80), 1,
                           1e-3);
    }
    roots_clear(r);
    fmpz_poly_clear(poly);
}

/* The product of the x - z over all the balls must hold the monic polynomial, narrowly. */
static void
check_product(const char *text)
{
    landen_integrand_t f;
    acb_poly_t product;
    roots_t r;
    slong count = 0, prec = 0;

    landen_integrand_init(f);
    acb_poly_init(product);
    read_integrand(f, text);
    isolate(r, f->num);

    const slong degree = fmpz_poly_degree(f->num), bits = 2 * degree + poly_bits(f->num) + 64;
    acb_ptr all = _acb_vec_init(degree);
    for (slong i = 0; i < r->count; i++)
    {
        const slong needed = roots_refine(r, i, bits);

        prec = FLINT_MAX(prec, needed);
        acb_set(all + count++, r->entries[i].ball);
        if (!acb_is_real(r->entries[i].ball))
            acb_conj(all + count++, r->entries[i].ball);
    }
    acb_poly_product_roots(product, all, degree, prec);
    acb_set_fmpz(all, fmpz_poly_lead(f->num));
    acb_poly_scalar_mul(product, product, all, prec);
    assert_true(acb_poly_get_unique_fmpz_poly(f->den, product) && fmpz_poly_equal(f->den, f->num));
    _acb_vec_clear(all, degree);
    roots_clear(r);
    acb_poly_clear(product);
    landen_integrand_clear(f);
}

static int
count_down(void *data, const char *stage, slong done, slong total)
{
    (void) stage;
    (void) done;
    (void) total;
    return --*(int *) data < 0;
}

TEST(root_finding_stops_when_cancelled_or_out_of_memory)
{
    landen_integrand_t f;
    roots_t r;

    landen_integrand_init(f);
    read_integrand(f, "(x^2+x+1)^20 + 10^-4000");
    ctx->progress = count_down;
    for (int allowed = 0; allowed < 4; allowed++)
    {
        int left = allowed;

        ctx->progress_data = &left;
        roots_init(r);
        assert_int_equal(roots_isolate(r, f->num, ctx), LANDEN_CANCELLED);
        assert_int_equal(left, -1);
        roots_clear(r);
    }
    ctx->progress = NULL;
    ctx->max_memory = 50000;
    roots_init(r);
    assert_int_equal(roots_isolate(r, f->num, ctx), LANDEN_LIMIT);
    roots_clear(r);
    landen_integrand_clear(f);
}

TEST(clusters_and_wild_scales_are_resolved)
{
    static const char *const hard[] = {"(x-3)^2 + 10^-600",
                                       "(x-3)^2 - 10^-600",
                                       "10^700x^4 + x + 1",
                                       "x^4 + 10^700x^2 + 1",
                                       "x^101 + 1",
                                       "x(x^2 + 10^-900)",
                                       "(x^2+x+1)^20 + 10^-40",
                                       "(x^2-2)^2 + 10^-600",
                                       "(x-3)^40 + 1",
                                       "x^30 - 2(1000x - 1)^2",
                                       "(x^20+1)^2 + 10^-100",
                                       "(x-3)((x-3)^2 + 10^-200)((x-3)^2 + 10^-800)",
                                       "(x-1)(x-1-10^-50)(x-1-10^-100)(x-1-10^-200)",
                                       "(x - 10^300)^3 + 1",
                                       "7x - 2",
                                       "x"};
    char text[2000] = "1";

    flint_set_num_threads(2);
    for (slong i = 0; i < COUNT_OF(hard); i++)
        check_product(hard[i]);
    for (int k = 1; k <= 30; k++)
        sprintf(text + strlen(text), "*(x - %d)", k);
    check_product(text);
    for (int i = 0; i < 40; i++)
        check_product(text_of(
            "((x - %ld/7)^%ld + 10^%ld)((x^2 + %ld*10^%ld)^%ld + x/10^%ld)", random_between(-9, 9),
            random_between(1, 6), random_between(-300, 300), random_between(1, 9),
            random_between(-50, 50), random_between(1, 4), random_between(1, 200)));
}

/* The distances that the iteration reports are only estimates. */
TEST(boxes_that_overlap_are_not_reserved)
{
    landen_integrand_t f;
    aberth_t a;

    landen_integrand_init(f);
    read_integrand(f, "(x - 8)(x - 9)");
    fmpz_poly_derivative(f->den, f->num);
    aberth_init(a, f->num, f->den);
    for (int log_near = 0; log_near <= 2; log_near += 2)
    {
        roots_t r;

        for (slong i = 0; i < 2; i++)
        {
            acb_set_si(a->points[i].z, 8 + i);
            a->points[i].log_near = log_near;
        }
        roots_init(r);
        r->entries = flint_malloc(2 * sizeof(roots_entry));
        assert_int_equal(roots_reserve_boxes(r, a), log_near == 0);
        roots_clear(r);
    }
    aberth_clear(a);
    landen_integrand_clear(f);
}
