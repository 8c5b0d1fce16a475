#include "harness.h"

#if __FLINT_RELEASE >= 30000
#include <flint/acb_elliptic.h>
#include <flint/arb_hypgeom.h>
#else
#include <acb_elliptic.h>
#include <arb_hypgeom.h>
#endif

#define PREC 140
#define REFERENCE_PREC 2000

typedef struct
{
    arb_srcptr expected;
    const char *call;
    slong rows;
} trace;

static void
check_step(void *data, const landen_classic_step *step)
{
    trace *const t = data;

    assert_int_equal(step->n, t->rows++);
    CHECK(arb_overlaps(step->bound, t->expected), "%s, step %ld: %s", t->call, step->n,
          ball_text(step->bound));
}

/* The call is a name and its arguments, between blanks. */
static landen_status
call_classic(arb_t res, const char *call, const char *method, trace *t, slong prec)
{
    char words[5][200];
    landen_constant_struct arguments[4];
    const int count = sscanf(call, "%199s %199s %199s %199s %199s", words[0], words[1], words[2],
                             words[3], words[4]) -
                      1;

    test_input("%s", call);
    test_subject(method != NULL ? method : "the default method");
    for (int i = 0; i < count; i++)
    {
        landen_constant_init(arguments + i);
        assert_int_equal(landen_constant_set_str(arguments + i, words[i + 1], ctx), LANDEN_OK);
    }
    const landen_status status = landen_classic(res, t ? check_step : NULL, t, words[0], method,
                                                arguments, count, prec, ctx);
    for (int i = 0; i < count; i++)
        landen_constant_clear(arguments + i);
    return status;
}

/* Lemmas 14 to 20: every bracket holds the value, and the last is narrow. */
static void
check_call(const char *call, const char *method, const arb_t expected)
{
    trace t = {expected, call, 0};
    arb_t value;

    arb_init(value);
    for (int traced = 0; traced < 2; traced++)
    {
        CHECK(call_classic(value, call, method, traced ? &t : NULL, PREC) == LANDEN_OK, "%s", call);
        check_ball(value, expected, PREC, call);
    }
    CHECK(t.rows > 0 && (method != NULL || t.rows < 200), "%s took %ld steps", call, t.rows);
    arb_clear(value);
}

/* The last column lists further methods. */
TEST(classic_has_the_reference_values_and_edges)
{
    static const char *const cases[][5] = {
        {"agm sqrt(2) 1", "1.198140234735592207439922492280323878227", "product"},
        {"agm 1 100", "26.21668872022492366947770796303905723804", "product"},
        {"agm 1 1/sqrt(2)", "0.8472130847939790866064991234821916364814"},
        {"agm 1/3 1/3", "1/3", "product"},
        {"hgm 2 1", "1.372880500618350164697637575007806058095"},
        {"carlson 1 2 2 1", "1.456791031046906869186432383265081974974"},
        {"carlson 1 3 2 1", "1.592359078139639619957918950339422851972"},
        {"carlson 1 4 2 1", "1.315190722204050583105732500992254632837"},
        {"carlson 2 3 2 1", "1.535343600490581056617573313630460019257"},
        {"carlson 2 4 2 1", "1.286074137157487569283565011330315957725"},
        {"carlson 3 4 2 1", "1.471068510074716102458853029739653791645"},
        {"carlson 1 4 1 2", "sqrt(3)/acos(1/2)"},
        {"carlson 2 3 pi pi", "pi"},
        {"I sqrt(2) 1", "1.311028777146059905232419794945559706841"},
        {"J sqrt(2) 1", "1.910098894513856008952381041085721645955"},
        {"L sqrt(2) 1", "0.5990701173677961037199612461401619391136"},
        {"L 1 sqrt(2)", "0.7119586597782638015124585488053977677278"},
        {"L 1/3 1/3", "3*pi/4"},
        {"J 3 3", "3*pi/2"},
        {"K 3/5", "1.750753802915752528975226046012148255767", "series"},
        {"E -3/5", "1.418083394448724231567793195609859117163", "series"},
        {"K 0", "pi/2", "series"},
        {"E 0", "pi/2", "series"},
        {"E 0.1*10", "1", "series"},
        {"F 1 3/5", "1.056273109822099039051235589339469756251"},
        {"F 0 1/2", "0"},
        {"F -7 0", "-7"},
        {"F pi/4 1", "log(1+sqrt(2))"},
        {"pi", "pi", "agm-log", "euler", "machin"},
        {"exp-pi", "23.14069263277926900572908636794854738027"},
        {"exp-pi", "exp(pi)"},
        {"lemniscate", "5.244115108584239620929679179782238827366"},
        {"gamma-quarter", "3.625609908221908311930685155867672002995"},
        {"log 2", "log(2)", "euler"},
        {"log 1/3", "-log(3)", "euler"},
        {"log 1", "0", "euler"},
        {"log 1+10^-300", "log(1+10^-300)", "euler"},
        {"atan 1/sqrt(3)", "pi/6"},
        {"atan -10^40", "-atan(10^40)"},
        {"atan 0", "0"},
        {"cubic 5/4 1/2 3", "0.8171313573902991499836411394695462155001", "halving"},
        {"cubic 5/4 -7 -3", "0.5898111623773267968581364048570530488892", "halving"},
        {"cubic 5/4 -3/2 -3/4", "1.030114459220833093374151248113379682855", "halving"},
        {"cubic 5/4 -2/5 -1/10", "0.9738312440655709153455227200457553150106", "halving"},
        {"cubic 5/4 3 1", "-0.4960566898589457428571567234382691734342", "halving"},
        {"cubic 5/4 0 1", "1.524886838081896082232208976852428428240", "halving"},
        {"cubic 5/4 1 inf", "1.524886838081896082232208976852428428240", "halving"},
        {"cubic 5/4 -2 -1", "1.524886838081896082232208976852428428240", "halving"},
        {"cubic 5/4 -inf -2-sqrt(3)", "1.192005507275615201576129617514429763624", "halving"},
        {"cubic 5/4 -1/2 sqrt(3)-2", "1.192005507275615201576129617514429763624", "halving"},
        {"cubic 2 1/3 1/3", "0", "halving"},
        {"cubic 2 inf inf", "0", "halving"},
    };
    arb_t expected;

    arb_init(expected);
    for (slong i = 0; i < COUNT_OF(cases); i++)
    {
        read_ball(expected, cases[i][1], REFERENCE_PREC);
        check_call(cases[i][0], NULL, expected);
        for (int k = 2; k < 5 && cases[i][k] != NULL; k++)
            check_call(cases[i][0], cases[i][k], expected);
    }
    arb_clear(expected);
}

static void
check_traced(const char *arguments, size_t n, const char *variable, const char *expected)
{
    arb_t ball;

    arb_init(ball);
    json_ball(ball,
              json_object_get(
                  json_array_get(
                      json_object_get(
                          landen_json(0, text_of("classic %s --trace -d 50", arguments)), "steps"),
                      n),
                  variable));
    check_ball_text(ball, expected, 160);
    arb_clear(ball);
}

TEST(classic_reproduces_the_papers_tables)
{
    static const char *const agm[][2] = {{"1.414213562373095048802", "1"},
                                         {"1.207106781186547524401", "1.189207115002721066718"},
                                         {"1.198156948094634295559", "1.198123521493120122607"},
                                         {"1.198140234793877209083", "1.198140234677307205798"},
                                         {"1.198140234735592207441", "1.198140234735592207439"}};
    arb_t value, scale;

    for (size_t n = 0; n < 5; n++)
        for (int k = 0; k < 2; k++)
            check_traced("agm 'sqrt(2)' 1", n, k ? "b" : "a", agm[n][k]);
    check_traced("pi", 1, "z", "3.140579250522168248311331268975823311773");
    check_traced("pi", 2, "z", "3.141592646213542282149344431982695774314");
    check_traced("pi", 3, "z", "3.141592653589793238279512774801863974381");
    check_traced("pi --method agm-log", 3, "p", "3.141592653601954795171830836484516565140");
    check_traced("pi --method euler", 3, "sum", "2*(1 + 1/3 + 2/15)");
    check_traced("exp-pi", 1, "product", "32*((1 + 1/sqrt(2))/2)^2");
    /* Jameson's estimate of log 2, with m = 12. */
    arb_init(value);
    arb_init(scale);
    assert_int_equal(call_classic(value, "I 1024 1", NULL, NULL, PREC), LANDEN_OK);
    read_ball(scale, "1024/12", 2 * (slong) PREC);
    arb_mul(value, value, scale, 2 * (slong) PREC);
    check_ball_text(value, "0.6931473259509724991204124742729563543724", PREC - 2);
    shell_ok(0, "for format in text csv latex; do landen classic cubic 2 -inf -4 --method halving "
                "--trace --format $format | grep -q bound || exit 1; done");
    arb_clear(value);
    arb_clear(scale);
}

/* For L(2, 1), S/c_0^2 starts at 1/2 and its next term is 1/12. Lemma 16 allows twice that. */
TEST(the_first_bracket_of_a_sum_has_both_its_ends)
{
    arb_t bound, end;

    arb_init(bound);
    arb_init(end);
    json_ball(bound, json_object_get(
                         json_array_get(
                             json_object_get(landen_json(0, "classic L 2 1 --trace"), "steps"), 0),
                         "bound"));
    for (int i = 0; i < 2; i++)
    {
        read_ball(end, i ? "(1/2 - 1/12)*pi/2" : "(1/2 - 2/12)*pi/4", 64);
        assert_true(arb_contains(bound, end));
    }
    assert_true(mag_get_d(arb_radref(bound)) < 0.2);
    arb_clear(bound);
    arb_clear(end);
}

/* FLINT 3.0 to 3.2 give NaN for 0 over a long number. */
TEST(zero_over_a_long_number_is_zero)
{
    arb_t value, expected;

    arb_init(value);
    arb_init(expected);
    assert_int_equal(call_classic(value, "F pi/2 1/3", NULL, NULL, 26600), LANDEN_OK);
    assert_int_equal(call_classic(expected, "K 1/3", NULL, NULL, 26600), LANDEN_OK);
    check_ball(value, expected, 26600, "F");
    arb_clear(value);
    arb_clear(expected);
}

/* A positive number between 10^-reach and 10^reach, as text and as a ball. */
static const char *
random_number(arb_t res, slong reach)
{
    const char *const text =
        text_of("%ld*10^(%ld)/7", random_between(7, 69), random_between(-reach, reach - 1));

    read_ball(res, text, REFERENCE_PREC);
    return text;
}

/* scale times the hypergeometric 2F1(a, b; c; 1 - (y/x)^2), with a, b and c in quarters. */
static void
hypergeometric(arb_t res, const slong quarters[3], const arb_t x, const arb_t y)
{
    arb_ptr parameters = _arb_vec_init(3);

    for (int i = 0; i < 3; i++)
        arb_set_d(parameters + i, (double) quarters[i] / 4);
    arb_div(res, y, x, REFERENCE_PREC);
    arb_sqr(res, res, REFERENCE_PREC);
    arb_sub_ui(res, res, 1, REFERENCE_PREC);
    arb_neg(res, res);
    arb_hypgeom_2f1(res, parameters, parameters + 1, parameters + 2, res, 0, REFERENCE_PREC / 2);
    _arb_vec_clear(parameters, 3);
}

TEST(means_and_complete_integrals_match_arb)
{
    static const struct
    {
        const char *name;
        slong quarters[3], power, over;
    } integrals[] = {{"I", {2, 2, 4}, -1, 2}, {"J", {-2, 2, 4}, 1, 2}, {"L", {2, 2, 8}, -1, 4}};
    static const slong carlson[][5] = {{1, 2, 2, 2, 4}, {1, 3, 1, 2, 5}, {1, 4, 2, 4, 6},
                                       {2, 3, 4, 2, 5}, {2, 4, 4, 4, 6}, {3, 4, 4, 4, 8}};
    arb_t a, b, value, t;

    arb_init(a);
    arb_init(b);
    arb_init(value);
    arb_init(t);
    for (int i = 0; i < 48; i++)
    {
        const char *const first = random_number(a, i < 12 ? 1 : 40);
        const char *const pair = text_of("%s %s", first, random_number(b, i < 12 ? 1 : 40));
        const slong *const c = carlson[i % 6];

        arb_agm(value, a, b, REFERENCE_PREC);
        check_call(text_of("agm %s", pair), i % 2 ? NULL : "product", value);
        arb_div(value, a, value, REFERENCE_PREC);
        arb_mul(value, value, b, REFERENCE_PREC);
        check_call(text_of("hgm %s", pair), NULL, value);
        arb_log(value, a, REFERENCE_PREC);
        check_call(text_of("log %s", first), NULL, value);
        arb_atan(value, a, REFERENCE_PREC);
        check_call(text_of("atan %s", first), NULL, value);

        hypergeometric(value, integrals[i % 3].quarters, a, b);
        arb_const_pi(t, REFERENCE_PREC);
        arb_mul(value, value, t, REFERENCE_PREC);
        arb_div_si(value, value, integrals[i % 3].over, REFERENCE_PREC);
        if (integrals[i % 3].power > 0)
            arb_mul(value, value, a, REFERENCE_PREC);
        else
            arb_div(value, value, a, REFERENCE_PREC);
        check_call(text_of("%s %s", integrals[i % 3].name, pair), NULL, value);

        hypergeometric(value, c + 2, a, b);
        arb_set_d(t, -2.0 / (double) c[2]);
        arb_pow(value, value, t, REFERENCE_PREC);
        arb_mul(value, value, a, REFERENCE_PREC);
        check_call(text_of("carlson %ld %ld %s", c[0], c[1], pair), "carlson", value);
    }
    arb_clear(a);
    arb_clear(b);
    arb_clear(value);
    arb_clear(t);
}

TEST(elliptic_integrals_match_arb_and_obey_legendre)
{
    static const char *const moduli[] = {"10^-%ld/3", "1-10^-%ld/3", "%ld/41"};
    arb_ptr parts = _arb_vec_init(4);
    acb_t m, phi, value;

    acb_init(m);
    acb_init(phi);
    acb_init(value);
    for (int i = 0; i < 36; i++)
    {
        char k[32];

        snprintf(k, sizeof(k), moduli[i % 3], random_between(1, 40));
        read_ball(acb_realref(m), text_of("(%s)^2", k), REFERENCE_PREC);
        acb_elliptic_k(value, m, REFERENCE_PREC);
        check_call(text_of("K %s", k), i % 6 == 2 ? "series" : NULL, acb_realref(value));
        acb_elliptic_e(value, m, REFERENCE_PREC);
        check_call(text_of("E %s", k), i % 6 == 5 ? "series" : NULL, acb_realref(value));
        const char *const angle = random_number(acb_realref(phi), i < 18 ? 1 : 40);
        acb_elliptic_f(value, phi, m, 0, REFERENCE_PREC);
        if (i % 2)
            acb_neg(value, value);
        check_call(text_of("F %s%s %s", i % 2 ? "-" : "", angle, k), NULL, acb_realref(value));

        for (int j = 0; j < 4; j++)
            assert_int_equal(
                call_classic(parts + j,
                             text_of(j < 2 ? "%c %s" : "%c sqrt(1-(%s)^2)", "KE"[j % 2], k), NULL,
                             NULL, PREC),
                LANDEN_OK);
        arb_sub(parts + 1, parts + 1, parts, REFERENCE_PREC);
        arb_mul(parts + 1, parts + 1, parts + 2, REFERENCE_PREC);
        arb_addmul(parts + 1, parts, parts + 3, REFERENCE_PREC);
        check_ball_text(parts + 1, "pi/2", PREC - 12);
    }
    _arb_vec_clear(parts, 4);
    acb_clear(m);
    acb_clear(phi);
    acb_clear(value);
}

/* The integral of 1/sqrt|cubic| from x to the infinity on its side is 2 RF of the distances to the
   roots. Between the roots, Carlson's formula for two limits is used. */
static void
cubic_by_carlson(arb_t res, const char *beta, const char *u, const char *v)
{
    const char *const roots[3] = {"0", beta, text_of("1/(%s)", beta)};
    acb_ptr squares = _acb_vec_init(3);
    const char *X[3], *Y[3];

    for (int i = 0; i < 3; i++)
    {
        X[i] = text_of("sqrt(abs(%s+%s))", v, roots[i]);
        Y[i] = text_of("sqrt(abs(%s+%s))", u, roots[i]);
    }
    for (int i = 0; i < 3; i++)
        read_ball(acb_realref(squares + i),
                  text_of("((%s*%s*%s + %s*%s*%s)/(%s-(%s)))^2", X[i], Y[(i + 1) % 3],
                          Y[(i + 2) % 3], Y[i], X[(i + 1) % 3], X[(i + 2) % 3], v, u),
                  REFERENCE_PREC);
    acb_elliptic_rf(squares, squares, squares + 1, squares + 2, 0, REFERENCE_PREC / 4);
    arb_mul_2exp_si(res, acb_realref(squares), 1);
    _acb_vec_clear(squares, 3);
}

TEST(the_cubic_integral_matches_carlson_on_all_four_intervals)
{
    arb_t expected;

    arb_init(expected);
    for (int i = 0; i < 32; i++)
    {
        const slong n = random_between(2, 9);
        const slong reach = i < 16 ? 1 : 40;
        const slong low = random_between(-reach, reach);
        const slong high = random_between(low, reach);
        const char *const limits[4][2] = {
            {text_of("-%ld-3*10^(%ld)", n, high), text_of("-%ld-10^(%ld)", n, low)},
            {text_of("-%ld+1/(1+10^(%ld))", n, high), text_of("-1/%ld-1/(3+10^(%ld))", n, low)},
            {text_of("-1/(%ld+10^(%ld))", n, low), text_of("-1/(%ld+3*10^(%ld))", n, high)},
            {text_of("10^(%ld)", low), text_of("3*10^(%ld)", high)}};
        char call[200];

        snprintf(call, sizeof(call), "cubic (%ld+1/%ld)/2 %s %s", n, n, limits[i % 4][0],
                 limits[i % 4][1]);
        cubic_by_carlson(expected, text_of("1/%ld", n), limits[i % 4][0], limits[i % 4][1]);
        check_call(call, NULL, expected);
        check_call(call, "halving", expected);
    }
    cubic_by_carlson(expected, "2-sqrt(3)", "-2-sqrt(3)", "-1/2");
    check_call("cubic 2 -2-sqrt(3) -1/2", NULL, expected);
    arb_clear(expected);
}

/* Lemma 21. For beta = 1/2 the half-periods are those of the AGMs of 1 with beta and delta. */
static void
check_node(void *count, slong j, slong k, const acb_t value)
{
    acb_t z, tau;
    arb_t period, t;

    ++*(int *) count;
    assert_int_equal(acb_is_finite(value), j + k > 0);
    if (j + k == 0)
        return;
    acb_init(z);
    acb_init(tau);
    arb_init(period);
    arb_init(t);
    arb_one(t);
    read_ball(period, "1/2", 400);
    arb_agm(period, t, period, 400);
    read_ball(acb_imagref(tau), "sqrt(3)/2", 400);
    arb_agm(t, t, acb_imagref(tau), 400);
    arb_div(acb_imagref(tau), period, t, 400);
    read_ball(t, "pi*sqrt(1/2)", 400);
    arb_div(period, t, period, 400);
    acb_mul_si(z, tau, k, 400);
    acb_add_si(z, z, j, 400);
    acb_div_si(z, z, 16, 400);
    acb_elliptic_p(z, z, tau, 400);
    acb_div_arb(z, z, period, 400);
    acb_div_arb(z, z, period, 400);
    read_ball(t, "2/3*5/4", 400);
    acb_sub_arb(z, z, t, 400);
    CHECK(acb_overlaps(value, z) &&
              (acb_is_zero(value) || acb_rel_accuracy_bits(value) >= PREC - 1),
          "node %ld, %ld", j, k);
    acb_clear(z);
    acb_clear(tau);
    arb_clear(period);
    arb_clear(t);
}

TEST(the_grid_is_weierstrass_p_shifted)
{
    landen_constant_t alpha;
    int count = 0;

    landen_constant_init(alpha);
    landen_constant_set_fmpq(alpha, &(const fmpq){5, 4});
    assert_int_equal(landen_classic_grid(check_node, &count, alpha, 3, PREC, ctx), LANDEN_OK);
    assert_int_equal(count, 81);
    assert_int_equal(
        json_array_size(json_object_get(landen_json(0, "classic grid 1+10^-30 1"), "grid")), 9);
    landen_constant_clear(alpha);
}

TEST(classic_refuses_with_the_right_status)
{
    static const struct
    {
        int code;
        const char *arguments, *cause;
    } cases[] = {
        {2, "agm -1 2", "positive"},
        {2, "agm 1", "takes A B"},
        {2, "agm 1 inf", "finite"},
        {2, "lemniscat", "'lemniscate'"},
        {2, "", "needs a name"},
        {2, "pi --method machine", "'machin'"},
        {2, "carlson 2 1 1 2", "I < J"},
        {2, "K 1+10^-99", "[-1, 1]"},
        {2, "log 0", "positive"},
        {2, "cubic 1 0 1", "above 1"},
        {2, "cubic 2 -1 1", "one of the four"},
        {2, "grid 1 2", "above 1"},
        {2, "grid 2 x", "unknown name"},
        {3, "K 1", "diverges"},
        {3, "K -1 --method series", "diverges"},
        {3, "F -pi/2 1", "diverges"},
        {4, "grid 2 40", "level"},
        {4, "pi --method euler -d 1e6", "--method brent-salamin"},
        {4, "K 1-10^-9 --method series", "--method agm"},
        {4, "log 1e40 --method euler", "--method agm"},
        {4, "cubic 2 1 2 --method halving -d 1e7", "--method landen"},
        {4, "K 'sin(1)^2+cos(1)^2'", "cannot be told"},
    };

    for (slong i = 0; i < COUNT_OF(cases); i++)
        CHECK(
            strstr(json_text(landen_json(cases[i].code, text_of("classic %s", cases[i].arguments)),
                             "message"),
                   cases[i].cause),
            "%s", cases[i].arguments);
}
