/*
 * pwpoly for C++17.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 *     std::vector<std::complex<double>> z = pwpoly::roots_of({-5, -2, 0, 1});
 *
 * Each call is a thin shell over the one of like name in pwpoly.h, whose guarantees it keeps.
 *
 * - Input is exact. A list of numbers is a braced list or a std::vector of anything that makes a
 *   `number`. Coefficients start with the constant term.
 * - A failure throws `error`, and leaves every object as it was. So does a partial answer, unless
 *   the options accept one.
 * - No object refers to another, unless its comment says so. Any number of threads may call const
 *   members at once.
 * - Names in `detail` are private.
 */

#ifndef PWPOLY_HPP
#define PWPOLY_HPP

#include <algorithm>
#include <cmath>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <variant>
#include <vector>

#include "pwpoly.h"

namespace pwpoly {

/** A status other than PW_OK, with its message. */
class error : public std::runtime_error {
public:
    error(pw_status status, const std::string &message) : runtime_error(message), status_(status) {}
    pw_status status() const noexcept { return status_; }

private:
    pw_status status_;
};

/** Throws unless a call of the C interface gave PW_OK. */
inline void check(pw_status status)
{
    if (status != PW_OK)
        throw error(status, pw_last_error());
}

namespace detail {

class numbers;

template <class From, class To>
using if_converts = std::enable_if_t<std::is_convertible_v<const From &, To>, int>;

template <class T, class... Choices>
using if_one_of = std::enable_if_t<(std::is_same_v<T, Choices> || ...), int>;

/* The exact value of `mantissa * 2^exponent`, read from the bits so that no FPU mode matters. */
inline std::string binary_text(double mantissa, std::int64_t exponent)
{
    std::uint64_t bits;
    std::memcpy(&bits, &mantissa, sizeof bits);
    const std::uint64_t hidden = std::uint64_t{1} << 52, fraction = bits % hidden;
    const int biased = static_cast<int>(bits >> 52 & 0x7ff);
    const std::string sign = bits >> 63 ? "-" : "";
    if (biased == 0x7ff && fraction != 0)
        throw error(PW_ERROR_NOT_FINITE, "NaN is not a finite number");
    if (biased == 0x7ff)
        return sign + "inf";
    if (biased == 0 && fraction == 0)
        return "0";
    // Clamping spares the sum an overflow, and the library refuses such exponents either way.
    const std::int64_t limit = std::int64_t{1} << 60;
    exponent = std::clamp(exponent, -limit, limit) + (biased ? biased : 1) - 1075;
    return sign + std::to_string(biased ? hidden + fraction : fraction) + "p" +
           std::to_string(exponent);
}

} // namespace detail

/**
 * An exact real input: an integer, a float, a double, a pw_d_2exp, GMP's mpz_class or mpq_class, or
 * text such as "22/7" or "1.5e-400000".
 */
class real {
public:
    template <class T, detail::if_one_of<T, float, double> = 0> real(T x) : value_(double{x}) {}

    template <class T, std::enable_if_t<std::is_integral_v<T>, int> = 0>
    real(T n) : value_(static_cast<double>(n))
    {
        if (std::abs(static_cast<double>(n)) >= 0x1p53)
            value_ = std::to_string(n);
    }

    template <class T, detail::if_one_of<T, pw_d_2exp> = 0>
    real(T x) : value_(detail::binary_text(x.mantissa, x.exponent)) {}

    template <class T, class = decltype(std::declval<const T &>().get_str())>
    real(const T &x) : real(x.get_str()) {}

    real(std::string text)
    {
        if (text.find('\0') != std::string::npos)
            throw error(PW_ERROR_SYNTAX, "the text of a number holds a NUL");
        value_ = std::move(text);
    }

    real(std::string_view text) : real(std::string(text)) {}

    real(const char *text)
        : real(std::string(text ? text : throw error(PW_ERROR_NULL, "a number is NULL")))
    {}

private:
    friend class detail::numbers;
    friend class options;
    friend class poly;

    std::string text() const
    {
        const double *x = std::get_if<double>(&value_);
        return x ? detail::binary_text(*x, 0) : std::get<std::string>(value_);
    }

    std::variant<double, std::string> value_;
};

/** An exact complex input: whatever makes a `real`, a std::complex, or a pair {re, im}. */
struct number {
    real re, im;

    number(real real_part, real imag_part) : re(std::move(real_part)), im(std::move(imag_part)) {}

    template <class T, detail::if_converts<T, real> = 0>
    number(const T &x) : re(x), im(0) {}

    template <class T, detail::if_converts<T, real> = 0>
    number(const std::complex<T> &z) : re(z.real()), im(z.imag()) {}
};

/** A closed disc, widened by the rounding of its centre. */
struct disc {
    std::complex<double> centre;
    double radius;
};

/** The same, for sizes beyond the range of a double. */
struct disc_2exp {
    pw_d_2exp re, im, radius;
};

/** A disc in decimal, with enough digits to keep every guarantee. */
struct disc_str {
    std::string re, im, radius;
};

/** A disc in doubles, which holds at least `count` roots. */
struct root : disc {
    std::size_t count;
};

/** The number of selected roots is from `inside` to `inside + undecided`. */
struct root_count {
    std::size_t inside, undecided;
};

namespace detail {

struct deleter {
    void operator()(char *p) const noexcept { pw_string_free(p); }
    void operator()(pw_approx *p) const noexcept { pw_approx_free(p); }
    void operator()(pw_cancel *p) const noexcept { pw_cancel_free(p); }
    void operator()(pw_options *p) const noexcept { pw_options_free(p); }
    void operator()(pw_points *p) const noexcept { pw_points_free(p); }
    void operator()(pw_poly *p) const noexcept { pw_poly_free(p); }
    void operator()(pw_roots *p) const noexcept { pw_roots_free(p); }
    void operator()(pw_values *p) const noexcept { pw_values_free(p); }
};

/** The base of every owning type. Its public members are part of the interface. */
template <class T> class handle {
public:
    /** Takes over a handle of the C interface. As a template, it cannot mistake 0 for one. */
    template <class U, if_one_of<U, T> = 0> explicit handle(U *owned) noexcept : owned_(owned) {}

    /** The handle, for any call of the C interface. It is NULL after a move. */
    T *get() noexcept { return owned_.get(); }
    const T *get() const noexcept { return owned_.get(); }

    /** Gives up the handle, which the caller must then free. */
    [[nodiscard]] T *release() noexcept { return owned_.release(); }

private:
    std::unique_ptr<T, deleter> owned_;
};

/* For constructors of the C interface, which give no partial answer. */
template <class T, class Make, class... Inputs> T *make(Make call, Inputs... inputs)
{
    T *out = nullptr;
    check(call(inputs..., &out));
    return out;
}

/* Each of these reads a disc through `get(re, im, radius)`. */

template <class Get> disc read_d(Get get)
{
    double re = 0, im = 0, radius = 0;
    check(get(&re, &im, &radius));
    return {{re, im}, radius};
}

template <class Get> disc_2exp read_2exp(Get get)
{
    disc_2exp result{};
    check(get(&result.re, &result.im, &result.radius));
    return result;
}

template <class Get> disc_str read_str(Get get)
{
    char *re = nullptr, *im = nullptr, *radius = nullptr;
    check(get(&re, &im, &radius));
    const handle<char> owners[] = {handle<char>(re), handle<char>(im), handle<char>(radius)};
    return {owners[0].get(), owners[1].get(), owners[2].get()};
}

/* A list as the C interface takes it: as doubles if all are, which is fastest, or else as text. */
class numbers {
public:
    numbers(std::initializer_list<number> list) { append(list); }

    template <class T, if_converts<T, number> = 0> numbers(const std::vector<T> &list)
    {
        append(list);
    }

    std::size_t size() const { return is_text_ ? text_[0].size() : doubles_[0].size(); }
    bool is_text() const { return is_text_; }

    /* Calls `use(re, im)` with arrays of doubles. */
    template <class Use> pw_status as_doubles(Use use) const
    {
        return use(doubles_[0].data(), doubles_[1].data());
    }

    /* Calls `use(re, im)` with arrays of strings. */
    template <class Use> pw_status as_text(Use use) const
    {
        if (!is_text_)
            return numbers(*this).convert().as_text(use);
        std::vector<const char *> parts[2];
        for (int part : {0, 1})
            for (const std::string &text : text_[part])
                parts[part].push_back(text.c_str());
        return use(parts[0].data(), parts[1].data());
    }

    /* Calls the `_d` or the `_str` form of a function that replaces the contents of `target`. */
    template <class T, class SetD, class SetStr>
    void set(T *target, SetD set_d, SetStr set_str) const
    {
        if (is_text_)
            check(as_text([&](auto re, auto im) { return set_str(target, re, im, size()); }));
        else
            check(as_doubles([&](auto re, auto im) { return set_d(target, re, im, size()); }));
    }

private:
    template <class List> void append(const List &list)
    {
        for (const auto &item : list) {
            const number z = item;
            push(0, z.re);
            push(1, z.im);
        }
    }

    void push(int part, const real &x)
    {
        const double *value = std::get_if<double>(&x.value_);
        if (value && !is_text_)
            doubles_[part].push_back(*value);
        else
            convert().text_[part].push_back(x.text());
    }

    numbers &convert()
    {
        for (int part : {0, 1}) {
            for (double x : doubles_[part])
                text_[part].push_back(binary_text(x, 0));
            doubles_[part].clear();
        }
        is_text_ = true;
        return *this;
    }

    bool is_text_ = false;
    std::vector<double> doubles_[2];
    std::vector<std::string> text_[2];
};

/* Walks a list whose elements are made on demand. */
template <class List, class Element> class iterator {
public:
    using iterator_category = std::input_iterator_tag;
    using value_type = Element;
    using difference_type = std::ptrdiff_t;
    using pointer = void;
    using reference = Element;

    iterator() = default;
    iterator(const List *list, std::size_t index) : list_(list), index_(index) {}
    Element operator*() const { return (*list_)[index_]; }
    iterator &operator++() { return ++index_, *this; }
    iterator operator++(int) { return {list_, index_++}; }
    bool operator==(const iterator &other) const { return index_ == other.index_; }
    bool operator!=(const iterator &other) const { return index_ != other.index_; }

private:
    const List *list_ = nullptr;
    std::size_t index_ = 0;
};

class call;

} // namespace detail

/** A request to stop, which any thread can make. It stands until it is reset. */
class canceller : public detail::handle<pw_cancel> {
public:
    using handle::handle;

    canceller() : handle(detail::make<pw_cancel>(pw_cancel_new)) {}
    void request() const noexcept { pw_cancel_request(get()); }
    void reset() const noexcept { pw_cancel_reset(get()); }
};

/** The goal of a call. The setters chain, as in `options().bits(200).isolate()`. */
class options : public detail::handle<pw_options> {
public:
    using handle::handle;

    /** 53 bits, of all roots, on one thread. */
    options() : handle(detail::make<pw_options>(pw_options_new)) {}

    options &bits(std::uint64_t n) & { return after(pw_options_set_bits(get(), n)); }
    options &max_bits(std::uint64_t n) & { return after(pw_options_set_max_bits(get(), n)); }
    options &threads(std::size_t n) & { return after(pw_options_set_threads(get(), n)); }
    options &time_limit(double seconds) & { return after(pw_options_set_time_limit(get(), seconds)); }
    options &cancelled_by(const canceller &c) & { return after(pw_options_set_cancel(get(), c.get())); }
    options &isolate(bool on = true) & { return after(pw_options_set_isolate(get(), on)); }
    options &relative(bool on = true) & { return after(pw_options_set_relative(get(), on)); }
    options &only_real(bool on = true) & { return after(pw_options_set_real(get(), on)); }

    /** Lets a call return a partial answer, where it would throw. Every disc in one is true. */
    options &accept_partial(bool on = true) &
    {
        accepts_partial_ = on;
        return *this;
    }

    /** Each `restrict` narrows the region of the roots that are asked for. All are closed. */
    options &restrict_disc(const number &centre, const real &radius) &
    {
        return with_text(pw_options_restrict_disc_str, centre.re, centre.im, radius);
    }

    options &restrict_outside_disc(const number &centre, const real &radius) &
    {
        return with_text(pw_options_restrict_outside_disc_str, centre.re, centre.im, radius);
    }

    /** A side may be infinite. */
    options &restrict_box(const real &re_min, const real &re_max, const real &im_min,
                          const real &im_max) &
    {
        return with_text(pw_options_restrict_box_str, re_min, re_max, im_min, im_max);
    }

    /** a Re z + b Im z <= c. */
    options &restrict_half_plane(const real &a, const real &b, const real &c) &
    {
        return with_text(pw_options_restrict_half_plane_str, a, b, c);
    }

    options &clear_region() & { return after(pw_options_clear_region(get())); }

    /* On a temporary, each returns the options by value, so that no reference dangles. */
    options bits(std::uint64_t n) && { return std::move(bits(n)); }
    options max_bits(std::uint64_t n) && { return std::move(max_bits(n)); }
    options threads(std::size_t n) && { return std::move(threads(n)); }
    options time_limit(double seconds) && { return std::move(time_limit(seconds)); }
    options cancelled_by(const canceller &c) && { return std::move(cancelled_by(c)); }
    options isolate(bool on = true) && { return std::move(isolate(on)); }
    options relative(bool on = true) && { return std::move(relative(on)); }
    options only_real(bool on = true) && { return std::move(only_real(on)); }
    options accept_partial(bool on = true) && { return std::move(accept_partial(on)); }
    options clear_region() && { return std::move(clear_region()); }

    options restrict_disc(const number &centre, const real &radius) &&
    {
        return std::move(restrict_disc(centre, radius));
    }

    options restrict_outside_disc(const number &centre, const real &radius) &&
    {
        return std::move(restrict_outside_disc(centre, radius));
    }

    options restrict_box(const real &re_min, const real &re_max, const real &im_min,
                         const real &im_max) &&
    {
        return std::move(restrict_box(re_min, re_max, im_min, im_max));
    }

    options restrict_half_plane(const real &a, const real &b, const real &c) &&
    {
        return std::move(restrict_half_plane(a, b, c));
    }

private:
    friend class detail::call;

    options &after(pw_status status)
    {
        check(status);
        return *this;
    }

    template <class Set, class... Reals> options &with_text(Set set, const Reals &...inputs)
    {
        return after(set(get(), inputs.text().c_str()...));
    }

    bool accepts_partial_ = false;
};

namespace detail {

/* A call of the C interface that takes options, and so may give a partial answer. */
class call {
public:
    explicit call(const options &goal) : goal_(goal.get()), accepts_partial_(goal.accepts_partial_)
    {
        // C would take NULL for the defaults, and quietly solve another problem.
        if (!goal_)
            throw error(PW_ERROR_NULL, "the options were moved from");
    }

    const pw_options *goal() const { return goal_; }

    /* The status, or PW_OK for a partial answer that is accepted. */
    pw_status judge(pw_status status) const
    {
        return status == PW_PARTIAL && accepts_partial_ ? PW_OK : status;
    }

    /* Owns the answer before anything is thrown, since a partial one must be freed too. */
    template <class Answer, class Solve, class... Inputs>
    Answer answer(Solve solve, Inputs... inputs) const
    {
        decltype(std::declval<Answer &>().get()) out = nullptr;
        const pw_status status = solve(inputs..., goal_, &out);
        Answer result(out);
        check(judge(status));
        return result;
    }

    template <class Evaluate, class T>
    disc value(Evaluate evaluate, const T *f, std::complex<double> z) const
    {
        return read_d(
            [&](auto... out) { return judge(evaluate(f, z.real(), z.imag(), goal_, out...)); });
    }

private:
    const pw_options *goal_;
    bool accepts_partial_;
};

} // namespace detail

/** Disjoint discs with proved counts of roots, sorted by real, then imaginary part. */
class roots : public detail::handle<pw_roots> {
public:
    using handle::handle;
    using iterator = detail::iterator<roots, root>;

    /** The number of discs. */
    std::size_t size() const noexcept { return pw_roots_length(get()); }
    iterator begin() const noexcept { return {this, 0}; }
    iterator end() const noexcept { return {this, size()}; }

    /** Disc `i`. Throws PW_ERROR_RANGE if it is outside the range of normal doubles. */
    root operator[](std::size_t i) const
    {
        std::size_t n = 0;
        const disc d =
            detail::read_d([&](auto... out) { return pw_roots_get_d(get(), i, out..., &n); });
        return {d, n};
    }

    disc_2exp get_2exp(std::size_t i) const
    {
        std::size_t n;
        return detail::read_2exp(
            [&](auto... out) { return pw_roots_get_d_2exp(get(), i, out..., &n); });
    }

    disc_str get_str(std::size_t i) const
    {
        std::size_t n;
        return detail::read_str(
            [&](auto... out) { return pw_roots_get_str(get(), i, out..., &n); });
    }

    /** The number of roots in disc `i`, of any size. */
    std::size_t count(std::size_t i) const
    {
        disc_2exp d;
        std::size_t n = 0;
        check(pw_roots_get_d_2exp(get(), i, &d.re, &d.im, &d.radius, &n));
        return n;
    }

    /** Whether the roots of disc `i` are proved to be selected. In a complete answer all are. */
    bool is_inside(std::size_t i) const
    {
        pw_membership membership;
        check(pw_roots_get_membership(get(), i, &membership));
        return membership == PW_ROOT_INSIDE;
    }

    root_count counts() const
    {
        root_count result{};
        check(pw_roots_get_counts(get(), &result.inside, &result.undecided));
        return result;
    }

    bool is_complete() const { return cause() == PW_CAUSE_NONE; }

    pw_cause cause() const
    {
        pw_cause result;
        check(pw_roots_get_cause(get(), &result));
        return result;
    }

    /** The roots of the same polynomial for another goal, continued from these. */
    [[nodiscard]] roots refine(const options &goal) const
    {
        return detail::call(goal).answer<roots>(pw_roots_refine, get());
    }

    /** The relative condition number at each centre. */
    std::vector<double> conditions(const options &goal = {}) const
    {
        std::vector<double> result(size());
        check(pw_roots_conditions_d(get(), detail::call(goal).goal(), result.data(), size()));
        return result;
    }
};

/** One disc for each point, which holds the value there. */
class values : public detail::handle<pw_values> {
public:
    using handle::handle;
    using iterator = detail::iterator<values, disc>;

    std::size_t size() const noexcept { return pw_values_length(get()); }
    iterator begin() const noexcept { return {this, 0}; }
    iterator end() const noexcept { return {this, size()}; }

    /** Value `i`. Throws PW_ERROR_RANGE if it is outside the range of normal doubles. */
    disc operator[](std::size_t i) const
    {
        return detail::read_d([&](auto... out) { return pw_values_get_d(get(), i, out...); });
    }

    disc_2exp get_2exp(std::size_t i) const
    {
        return detail::read_2exp(
            [&](auto... out) { return pw_values_get_d_2exp(get(), i, out...); });
    }

    disc_str get_str(std::size_t i) const
    {
        return detail::read_str([&](auto... out) { return pw_values_get_str(get(), i, out...); });
    }

    /** Whether value `i` meets the goal. In a complete answer all do. */
    pw_value_status status(std::size_t i) const
    {
        pw_value_status result;
        check(pw_values_get_status(get(), i, &result));
        return result;
    }

    bool is_complete() const { return cause() == PW_CAUSE_NONE; }

    pw_cause cause() const
    {
        pw_cause result;
        check(pw_values_get_cause(get(), &result));
        return result;
    }
};

/** Points to evaluate at, or guesses. A list of numbers converts to them by itself. */
class points : public detail::handle<pw_points> {
public:
    using handle::handle;

    points(std::initializer_list<number> list) : points(std::vector<number>(list)) {}

    template <class T, detail::if_converts<T, number> = 0>
    points(const std::vector<T> &list) : handle(detail::make<pw_points>(pw_points_new))
    {
        detail::numbers(list).set(get(), pw_points_set_d, pw_points_set_str);
    }

    std::size_t size() const noexcept { return pw_points_length(get()); }

    /** One for each point. Its value's disc then holds the values everywhere within it. */
    void set_radii(const std::vector<double> &radii)
    {
        check(pw_points_set_radii_d(get(), radii.data(), radii.size()));
    }
};

/** A polynomial. Unlike the other owning types, it can be copied as well as moved. */
class poly : public detail::handle<pw_poly> {
public:
    using handle::handle;

    /** The zero polynomial. */
    poly() : handle(detail::make<pw_poly>(pw_poly_new)) {}

    poly(std::initializer_list<number> coeffs) : poly(std::vector<number>(coeffs)) {}

    template <class T, detail::if_converts<T, number> = 0>
    poly(const std::vector<T> &coeffs) : poly()
    {
        detail::numbers(coeffs).set(get(), pw_poly_set_coeffs_d, pw_poly_set_coeffs_str);
    }

    poly(const poly &other) : handle(detail::make<pw_poly>(pw_poly_copy, other.get())) {}
    poly(poly &&) noexcept = default;
    poly &operator=(const poly &other) { return *this = poly(other); }
    poly &operator=(poly &&) noexcept = default;

    /** The sum of coeffs[k] T_k(z). */
    static poly chebyshev(const detail::numbers &coeffs)
    {
        poly f;
        coeffs.set(f.get(), pw_poly_set_chebyshev_d, pw_poly_set_chebyshev_str);
        return f;
    }

    /** The monic polynomial of the equation sum weights[j] / (z - poles[j]) = 1. */
    static poly secular(const detail::numbers &weights, const detail::numbers &poles)
    {
        const std::size_t len = poles.size();
        if (weights.size() != len)
            throw error(PW_ERROR_ARGUMENT, "there are " + std::to_string(weights.size()) +
                                               " weights for " + std::to_string(len) + " poles");
        poly f;
        if (weights.is_text() || poles.is_text())
            check(weights.as_text([&](auto... a) {
                return poles.as_text(
                    [&](auto... b) { return pw_poly_set_secular_str(f.get(), a..., b..., len); });
            }));
        else
            check(weights.as_doubles([&](auto... a) {
                return poles.as_doubles(
                    [&](auto... b) { return pw_poly_set_secular_d(f.get(), a..., b..., len); });
            }));
        return f;
    }

    /** From the contents of a file in MPSolve's .pol format. */
    static poly from_pol(std::string_view text)
    {
        poly f;
        check(pw_poly_set_pol(f.get(), text.data(), text.size()));
        return f;
    }

    /** From a list, CSV, JSON or an expression, as `pw_poly_set_text` reads it. */
    static poly from_text(std::string_view text, const std::string &flags = "")
    {
        poly f;
        check(pw_poly_set_text(f.get(), text.data(), text.size(), flags.c_str()));
        return f;
    }

    /** -1 for the zero polynomial. */
    std::int64_t degree() const noexcept { return pw_poly_degree(get()); }

    /** A disc around the coefficient of z^power and all of its ball. */
    disc coeff(std::size_t power) const
    {
        return detail::read_d(
            [&](auto... out) { return pw_poly_get_coeff_d(get(), power, out...); });
    }

    void set_coeff(std::size_t power, const number &value)
    {
        const double *re = std::get_if<double>(&value.re.value_);
        const double *im = std::get_if<double>(&value.im.value_);
        check(re && im ? pw_poly_set_coeff_d(get(), power, *re, *im)
                       : pw_poly_set_coeff_str(get(), power, value.re.text().c_str(),
                                               value.im.text().c_str()));
    }

    /** Results then hold for every coefficient within `radius` of this one. */
    void set_radius(std::size_t power, const real &radius)
    {
        check(pw_poly_set_radius_str(get(), power, radius.text().c_str()));
    }

    /** Adds absolute + relative |f_j| to the radius of each coefficient. */
    void add_radii(double absolute, double relative)
    {
        check(pw_poly_add_radii_d(get(), absolute, relative));
    }

    [[nodiscard]] poly derivative() const
    {
        return poly(detail::make<pw_poly>(pw_poly_derivative, get()));
    }

    /** All roots, or those that the options select. */
    [[nodiscard]] roots find_roots(const options &goal = {}) const
    {
        return detail::call(goal).answer<roots>(pw_poly_find_roots, get());
    }

    /** The same, where the search for ill-conditioned roots begins at guesses of any quality. */
    [[nodiscard]] roots find_roots_near(const points &guesses, const options &goal = {}) const
    {
        return detail::call(goal).answer<roots>(pw_poly_find_roots_near, get(), guesses.get());
    }

    /** The number of roots that the options select. Undecided ones make the answer partial. */
    root_count count_roots(const options &selection) const
    {
        const detail::call call(selection);
        std::size_t inside = 0, undecided = 0;
        check(call.judge(pw_poly_count_roots(get(), call.goal(), &inside, &undecided)));
        return {inside, undecided};
    }

    /** Prepares the polynomial at each call. For points that come one by one, see `approx`. */
    [[nodiscard]] values evaluate(const points &where, const options &goal = {}) const
    {
        return detail::call(goal).answer<values>(pw_poly_evaluate, get(), where.get());
    }

    disc operator()(std::complex<double> z, const options &goal = {}) const
    {
        return detail::call(goal).value(pw_poly_evaluate_d, get(), z);
    }
};

/** The piecewise approximation of a polynomial: build it once, then evaluate it again and again. */
class approx : public detail::handle<pw_approx> {
public:
    using handle::handle;

    /** The bits of `goal` are those of every later value. */
    explicit approx(const poly &f, const options &goal = {})
        : handle(detail::make<pw_approx>(pw_approx_new, f.get(), detail::call(goal).goal()))
    {}

    std::uint64_t bits() const noexcept { return pw_approx_bits(get()); }

    [[nodiscard]] values evaluate(const points &where, const options &goal = {}) const
    {
        return detail::call(goal).answer<values>(pw_approx_evaluate, get(), where.get());
    }

    disc operator()(std::complex<double> z, const options &goal = {}) const
    {
        return detail::call(goal).value(pw_approx_evaluate_d, get(), z);
    }
};

/**
 * The roots of many polynomials with `len` coefficients each, which follow one another in a vector.
 * A member that has no complete answer throws only when it is read.
 */
class batch_roots {
public:
    /** The roots of one member, in order. It refers to the batch. */
    class member {
    public:
        using iterator = detail::iterator<member, root>;

        /** A disc comes once for each root that it holds. */
        std::size_t size() const noexcept { return size_; }
        iterator begin() const noexcept { return {this, 0}; }
        iterator end() const noexcept { return {this, size_}; }

        root operator[](std::size_t i) const
        {
            if (i >= size_)
                throw error(PW_ERROR_INDEX, "there is no root " + std::to_string(i));
            const std::size_t slot = first_ + i;
            return {{{batch_.re_[slot], batch_.im_[slot]}, batch_.radii_[slot]},
                    batch_.counts_[slot]};
        }

    private:
        friend class batch_roots;

        member(const batch_roots &batch, std::size_t index)
            : batch_(batch), first_(index * batch.degree_), size_(batch.degree_)
        {
            while (size_ > 0 && batch.counts_[first_ + size_ - 1] == 0)
                size_--;
        }

        const batch_roots &batch_;
        std::size_t first_, size_;
    };

    batch_roots(const std::vector<double> &coeffs, std::size_t len, const options &goal = {})
    {
        solve(coeffs, nullptr, len, goal);
    }

    /* A template, so that a braced list means real numbers. */
    template <class T, detail::if_one_of<T, double> = 0>
    batch_roots(const std::vector<std::complex<T>> &coeffs, std::size_t len,
                const options &goal = {})
    {
        std::vector<double> re(coeffs.size()), im(coeffs.size());
        for (std::size_t i = 0; i < coeffs.size(); i++) {
            re[i] = coeffs[i].real();
            im[i] = coeffs[i].imag();
        }
        solve(re, im.data(), len, goal);
    }

    /** The number of members. */
    std::size_t size() const noexcept { return statuses_.size(); }

    pw_status status(std::size_t index) const
    {
        if (index >= size())
            throw error(PW_ERROR_INDEX, "there is no member " + std::to_string(index));
        return statuses_[index];
    }

    /** Throws the member's status, unless that is PW_OK or a partial answer that was accepted. */
    member operator[](std::size_t index) const &
    {
        const pw_status own = status(index);
        if (own != PW_OK && !(own == PW_PARTIAL && accepts_partial_))
            throw error(own, "member " + std::to_string(index) + " has no complete answer");
        return {*this, index};
    }

    member operator[](std::size_t) const && = delete;

private:
    void solve(const std::vector<double> &re, const double *im, std::size_t len, const options &goal)
    {
        if (len == 0 || re.size() % len != 0)
            throw error(PW_ERROR_ARGUMENT, "len must be at least 1, and divide the coefficients");
        const detail::call call(goal);
        const std::size_t members = re.size() / len, slots = re.size() - members;
        degree_ = len - 1;
        accepts_partial_ = call.judge(PW_PARTIAL) == PW_OK;
        for (std::vector<double> *list : {&re_, &im_, &radii_})
            list->resize(slots);
        counts_.resize(slots);
        statuses_.resize(members);
        const pw_status all =
            pw_batch_find_roots_d(re.data(), im, len, members, call.goal(), re_.data(), im_.data(),
                                  radii_.data(), counts_.data(), statuses_.data());
        check(all == PW_PARTIAL ? PW_OK : all);
    }

    std::vector<double> re_, im_, radii_;
    std::vector<std::size_t> counts_;
    std::vector<pw_status> statuses_;
    std::size_t degree_ = 0;
    bool accepts_partial_ = false;
};

/**
 * The roots as plain numbers, each as often as its count: all of them, or those that the options
 * select. A vector cannot say that it is partial, so that throws whatever the options accept.
 */
inline std::vector<std::complex<double>> roots_of(const poly &f, const options &goal = {})
{
    const roots found = f.find_roots(goal);
    if (!found.is_complete())
        check(PW_PARTIAL);
    std::vector<std::complex<double>> centres;
    for (const root &r : found)
        centres.insert(centres.end(), r.count, r.centre);
    return centres;
}

} // namespace pwpoly

#endif // PWPOLY_HPP
