// pwpoly.hpp. It is built with a leak checker where the compiler has one.
#include <pwpoly.hpp>

#if defined(__GNU_MP_VERSION) || defined(MPFR_VERSION)
#error "pwpoly.hpp must not need GMP or MPFR"
#endif

#include <cstdio>
#include <cstdlib>
#include <limits>

#include <gmpxx.h>

#define CHECK(...) require(__VA_ARGS__, __LINE__, #__VA_ARGS__)
// The statement throws this status, with a message that contains `words`.
#define THROWS(status, words, ...) CHECK(throws([&] { (void)(__VA_ARGS__); }, status, words))

using namespace pwpoly;
using namespace std::complex_literals;
using complex = std::complex<double>;
using complexes = std::vector<complex>;

namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

void require(bool holds, int line, const char *text)
{
    if (!holds) {
        std::printf("%s:%d: %s\n", __FILE__, line, text);
        std::exit(EXIT_FAILURE);
    }
}

template <class Work> bool throws(Work work, pw_status status, std::string_view words)
{
    try {
        work();
    } catch (const error &e) {
        return e.status() == status && std::string_view(e.what()).find(words) != words.npos;
    }
    return false;
}

bool holds(const disc &d, complex z, double width = 1e-14)
{
    return std::abs(d.centre - z) <= d.radius && d.radius <= width;
}

// In any order, since that of equal real parts depends on their last bits.
bool near(const complexes &found, const complexes &expected)
{
    return std::is_permutation(found.begin(), found.end(), expected.begin(), expected.end(),
                               [](complex a, complex b) { return std::abs(a - b) < 1e-14; });
}

mpq_class exact_coeff(const poly &f, std::size_t power, bool imaginary = false)
{
    mpq_class re, im;
    check(pw_poly_get_coeff_mpq(f.get(), power, re.get_mpq_t(), im.get_mpq_t()));
    return imaginary ? im : re;
}

template <class T>
constexpr bool is_move_only = std::is_nothrow_move_constructible_v<T> &&
                              std::is_nothrow_move_assignable_v<T> &&
                              !std::is_copy_constructible_v<T>;

static_assert(is_move_only<options> && is_move_only<roots> && is_move_only<values> &&
              is_move_only<points> && is_move_only<approx>);
static_assert(std::is_nothrow_move_constructible_v<poly> && std::is_copy_assignable_v<poly>);
static_assert(!std::is_convertible_v<long double, number>, "it would be rounded");
static_assert(!std::is_convertible_v<pw_poly *, poly>, "ownership is never taken by accident");

void all_roots_take_one_line()
{
    CHECK(near(roots_of({2, -3, 1}), {1, 2}));
    CHECK(near(roots_of({0, 0, 1, -2, 1}), {0, 0, 1, 1}));
    CHECK(near(roots_of({0, 1}), {0}));
    CHECK(near(roots_of({"-1/2", "1"}), {0.5}));
    CHECK(near(roots_of({{1, "2"}, -1}), {1. + 2i}));
    CHECK(near(roots_of(std::vector<double>{1, 0, 1}), {-1i, 1i}));
    CHECK(near(roots_of(std::vector<int>{-6, 2}), {3}));
    CHECK(near(roots_of(complexes{2i, -2. - 1i, 1}), {1i, 2}));
    CHECK(near(roots_of(std::vector<std::complex<float>>{{0, 1}, {1, 0}}), {-1i}));
    CHECK(near(roots_of(std::vector<std::string>{"-0.1", "1"}), {0.1}));
    CHECK(roots_of({7}).empty());
    THROWS(PW_ERROR_ZERO_POLYNOMIAL, "zero", roots_of({0}));
    THROWS(PW_ERROR_ZERO_POLYNOMIAL, "zero", roots_of(std::vector<double>{}));
}

void input_is_exact()
{
    const mpz_class big = (mpz_class(1) << 200) + 1;
    const double tiny = std::numeric_limits<double>::denorm_min();
    const poly f{0.1, -tiny, (1LL << 53) + 1, UINT64_MAX, INT64_MIN, "0.1", big, mpq_class(-1, 3),
                 pw_d_2exp{-0.75, 2000}, 0.1f, {0.5, "1/7"}, std::string_view("123", 2)};
    const mpq_class expected[] = {
        0.1, -tiny, (mpz_class(1) << 53) + 1, (mpz_class(1) << 64) - 1, -(mpz_class(1) << 63),
        {1, 10}, big, {-1, 3}, mpz_class(-3) << 1998, 0.1f, 0.5, 12};
    CHECK(f.degree() == 11);
    for (std::size_t j = 0; j < std::size(expected); j++)
        CHECK(exact_coeff(f, j) == expected[j]);
    CHECK(exact_coeff(f, 10, true) == mpq_class(1, 7));
    CHECK(exact_coeff(std::vector<mpz_class>{1, big}, 1) == big);
    CHECK(exact_coeff({(1LL << 53) - 1}, 0) == (mpz_class(1) << 53) - 1);
    CHECK(poly({0}).get() != nullptr && poly({"1", "2"}).degree() == 1);

    poly g;
    CHECK(g.degree() == -1);
    g.set_coeff(1000, {2, -3});
    g.set_coeff(1, {0.1, "1/3"});
    CHECK(g.degree() == 1000 && holds(g.coeff(1000), 2. - 3i, 0));
    CHECK(exact_coeff(g, 1) == 0.1 && exact_coeff(g, 1, true) == mpq_class(1, 3));
    CHECK(holds(g.derivative().coeff(999), 2000. - 3000i, 0));
}

void other_forms()
{
    const double half = std::sqrt(0.5);
    CHECK(near(roots_of(poly::chebyshev({0, 0, 1})), {-half, half}));
    CHECK(near(roots_of(poly::chebyshev(std::vector<std::string>{"1/2", "0", "1"})), {-0.5, 0.5}));
    CHECK(near(roots_of(poly::secular({2}, {1i})), {2. + 1i}));
    CHECK(near(roots_of(poly::secular({"3/4", 0.75}, std::vector<int>{-1, 1})), {-0.5, 2}));
    CHECK(near(roots_of(poly::from_pol("dri 0 2 -4 0 1")), {-2, 2}));
    THROWS(PW_ERROR_ARGUMENT, "1 weights for 2 poles", poly::secular({1}, {1, 2}));
    THROWS(PW_ERROR_SYNTAX, "", poly::from_pol("Degree=x;"));
}

void bad_input_throws_and_changes_nothing()
{
    poly f{1, 2};
    THROWS(PW_ERROR_NOT_FINITE, "re[1]", poly{1, infinity});
    THROWS(PW_ERROR_NOT_FINITE, "NaN", poly{"1", std::nan("")});
    THROWS(PW_ERROR_SYNTAX, "one", f.set_coeff(0, "one"));
    THROWS(PW_ERROR_SYNTAX, "NUL", f.set_coeff(0, std::string("1\0002", 3)));
    THROWS(PW_ERROR_NULL, "NULL", f.set_coeff(0, static_cast<const char *>(nullptr)));
    THROWS(PW_ERROR_RANGE, "", f.set_coeff(0, pw_d_2exp{1e300, INT64_MAX}));
    THROWS(PW_ERROR_ARGUMENT, "", f.set_radius(0, -1));
    THROWS(PW_ERROR_ARGUMENT, "bits", options().bits(0));
    THROWS(PW_ERROR_INDEX, "", f.find_roots()[1]);
    THROWS(PW_ERROR_INDEX, "", f.evaluate({1}).get_str(1));
    THROWS(PW_ERROR_ARGUMENT, "", points{1, 2}.set_radii({1}));
    CHECK(f.degree() == 1 && holds(f.coeff(0), 1, 0));
}

void discs_in_every_form()
{
    const roots found = poly{0, 0, -2, 0, 1}.find_roots(options().isolate().threads(2));
    const std::vector<root> discs(found.begin(), found.end());
    CHECK(found.is_complete() && discs.size() == 3 && found.counts().inside == 4);
    CHECK(holds(discs[1], 0, 0) && discs[1].count == 2 && found.count(1) == 2);
    CHECK(std::abs(found.conditions()[2] - 1) < 0.02);

    const disc_str digits = found.refine(options().bits(200)).get_str(2);
    CHECK(digits.re.rfind("1.41421356237309504880168872420969807856967187537694", 0) == 0);
    CHECK(digits.im == "0" && std::stod(digits.radius) < 1e-60);

    const roots far = poly{pw_d_2exp{-3, 5000}, 1}.find_roots();
    THROWS(PW_ERROR_RANGE, "", far[0]);
    CHECK(far.get_2exp(0).re.mantissa == 0.75 && far.get_2exp(0).re.exponent == 5002);
    CHECK(far.count(0) == 1);
}

void selections()
{
    const poly f{0, -16, 0, 0, 0, 1};
    CHECK(near(roots_of(f, options().only_real()), {-2, 0, 2}));
    CHECK(near(roots_of(f, options().restrict_disc(1.5i, "1/2")), {2i}));
    CHECK(near(roots_of(f, options().restrict_outside_disc(1, 2.5)), {-2}));
    CHECK(near(roots_of(f, options().restrict_box(-1, infinity, -infinity, -0.5)), {-2i}));
    CHECK(near(roots_of(f, options().restrict_half_plane(1, -1, -1)), {-2, 2i}));

    options narrowed = options().restrict_disc(0, 1).clear_region();
    narrowed.restrict_outside_disc(0, 1).only_real();
    CHECK(f.count_roots(narrowed).inside == 2);
    const roots warm = f.find_roots_near(complexes{2.1, 2.1, 100i}, narrowed);
    CHECK(warm.size() == 2 && holds(warm[0], -2) && holds(warm[1], 2));
    CHECK(f.count_roots(narrowed.clear_region().only_real(false)).inside == 5);
}

void a_partial_answer_throws_unless_it_is_accepted()
{
    poly blurred{-1, 0, 1};
    blurred.set_radius(0, "1e-6");
    THROWS(PW_PARTIAL, "radii", blurred.find_roots());
    THROWS(PW_PARTIAL, "radii", blurred.evaluate({1}));
    THROWS(PW_PARTIAL, "radii", blurred(1));
    THROWS(PW_PARTIAL, "radii", approx(blurred).evaluate({1}));
    THROWS(PW_PARTIAL, "radii", approx(blurred)(1));

    const options lenient = options().accept_partial();
    THROWS(PW_PARTIAL, "radii", roots_of(blurred, lenient));
    const roots found = blurred.find_roots(lenient);
    CHECK(!found.is_complete() && found.cause() == PW_CAUSE_RADII);
    CHECK(holds(found[1], 1 + 4e-7, 1e-5));
    THROWS(PW_PARTIAL, "radii", found.refine(options()));
    const values wide = blurred.evaluate({1}, lenient);
    CHECK(!wide.is_complete() && wide.status(0) == PW_VALUE_TOO_WIDE);
    CHECK(holds(wide[0], 1e-6, 1e-5) && holds(blurred(1, lenient), 1e-6, 1e-5));
    THROWS(PW_ERROR_ZERO_POLYNOMIAL, "", poly().find_roots(lenient));

    options edge = options().restrict_disc(1, 2).bits(10);
    THROWS(PW_PARTIAL, "", blurred.count_roots(edge));
    const root_count count = blurred.count_roots(edge.accept_partial());
    CHECK(count.inside == 1 && count.undecided == 1);
    const roots placed = blurred.find_roots(edge);
    CHECK(!placed.is_inside(0) && placed.is_inside(1));

    const options capped = options().relative().max_bits(100).accept_partial();
    const values zero = poly{-1, 3}.evaluate({"1/3"}, capped);
    CHECK(zero.cause() == PW_CAUSE_PRECISION_CAP && zero.status(0) == PW_VALUE_MAY_BE_ZERO);
}

void values_at_points()
{
    const poly f(std::vector<double>(2000, 1));
    const approx prepared(f, options().bits(100));
    const complexes where = {0.5, 1i, 2};
    CHECK(prepared.bits() == 100 && holds(prepared(1), 2000, 1e-12) && holds(f(-1), 0, 1e-12));
    for (const values &found : {f.evaluate(where, options().bits(100)), prepared.evaluate(where)}) {
        CHECK(found.is_complete() && found.size() == 3 && found.status(2) == PW_VALUE_ACCURATE);
        CHECK(holds(*found.begin(), 2) && holds(found[1], 0, 1e-26));
        THROWS(PW_ERROR_RANGE, "", found[2]);
        const pw_d_2exp large = found.get_2exp(2).re;
        CHECK(std::ldexp(large.mantissa, large.exponent - 2000) == 1);
        CHECK(found.get_str(2).re.rfind("1.1481306952742545242328332", 0) == 0);
    }

    poly line{0, 3};
    points balls{"1/3", 1i};
    balls.set_radii({0, 0.25});
    line.add_radii(0.5, 0);
    const values found = line.evaluate(balls, options().accept_partial());
    CHECK(balls.size() == 2 && std::distance(found.begin(), found.end()) == 2);
    CHECK(holds(found[0], 1.66, 1) && holds(found[1], 4.87i, 3));
}

void ownership()
{
    poly f{-1, 1}, copy = f;
    copy.set_coeff(0, -2);
    const poly moved = std::move(f);
    CHECK(near(roots_of(moved), {1}) && near(roots_of(copy), {2}));
    THROWS(PW_ERROR_NULL, "", f.find_roots());
    f = copy;
    CHECK(near(roots_of(f), {2}));

    options goal;
    const options taken = std::move(goal);
    THROWS(PW_ERROR_NULL, "moved", f.find_roots(goal));

    pw_roots *raw = nullptr;
    check(pw_poly_find_basins(f.get(), 30, taken.get(), &raw));
    CHECK(holds(roots(raw)[0], 2, 1e-8));
    CHECK(poly(f.release()).degree() == 1 && f.get() == nullptr);
}

void a_member_of_a_batch_throws_only_when_it_is_read()
{
    const batch_roots batch({-1, 0, 1, 0, 0, 0, 1, -2, 1, -6, 2, 0}, 3);
    CHECK(batch.size() == 4 && batch.status(1) == PW_ERROR_ZERO_POLYNOMIAL);
    CHECK(holds(batch[0][0], -1) && holds(batch[0][1], 1));
    CHECK(batch[2].size() == 2 && batch[3].size() == 1 && holds(batch[3][0], 3));
    for (const root &r : batch[2])
        CHECK(holds(r, 1) && r.count == 2);
    THROWS(PW_ERROR_ZERO_POLYNOMIAL, "member 1", batch[1]);
    THROWS(PW_ERROR_INDEX, "member 4", batch[4]);
    THROWS(PW_ERROR_INDEX, "root 1", batch[3][1]);
    THROWS(PW_ERROR_ARGUMENT, "divide", batch_roots({1, 2, 3}, 2));

    const complexes line = {-1i, 3};
    options capped;
    capped.bits(1000).max_bits(200);
    const batch_roots refused(line, 2, capped), accepted(line, 2, capped.accept_partial());
    THROWS(PW_PARTIAL, "member 0", refused[0]);
    CHECK(accepted.status(0) == PW_PARTIAL && near({accepted[0][0].centre}, {1i / 3.0}));
}

void a_call_can_be_stopped()
{
    const poly f = poly::from_text("x^3 - 2x - 5");
    const canceller stop;
    const options goal = options().cancelled_by(stop).accept_partial();
    stop.request();
    CHECK(f.find_roots(goal).cause() == PW_CAUSE_CANCELLED);
    stop.reset();
    CHECK(f.find_roots(goal).size() == 3);
    THROWS(PW_PARTIAL, "time limit", f.find_roots(options().time_limit(1e-12)));
}

} // namespace

int main()
{
    a_call_can_be_stopped();
    all_roots_take_one_line();
    input_is_exact();
    other_forms();
    bad_input_throws_and_changes_nothing();
    discs_in_every_form();
    selections();
    a_partial_answer_throws_unless_it_is_accepted();
    values_at_points();
    ownership();
    a_member_of_a_batch_throws_only_when_it_is_read();
}
