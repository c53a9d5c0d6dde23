// bivsolve for C++17: handles that free themselves, and exceptions for statuses. Link with -lbivsolve.
// SPDX-License-Identifier: LGPL-3.0-or-later
//
// bivsolve.h says what each call means, and `get()` gives the C handle for those that are not wrapped here.
// Results are immutable and cheap to copy, and any thread may read them. A Context serves one call at a time.
#ifndef BIVSOLVE_HPP
#define BIVSOLVE_HPP

#include <bivsolve.h>

#include <algorithm>
#include <array>
#include <complex>
#include <memory>
#include <optional>
#include <ostream>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace bivsolve {

class Error : public std::runtime_error {
public:
    Error(bivsolve_status status, const char *message) : std::runtime_error(message), status_(status) {}
    /// One of BIVSOLVE_ERROR_*.
    bivsolve_status status() const noexcept { return status_; }

private:
    bivsolve_status status_;
};

/// Options and limits. The setters can be chained.
class Context {
public:
    Context() : handle_(nullptr, bivsolve_context_free) {
        bivsolve_context *made = nullptr;
        bivsolve_context_new(&made);
        handle_.reset(made);
    }
    bivsolve_context *get() const noexcept { return handle_.get(); }

    /// Throws unless a C call on this context has succeeded.
    void check(bivsolve_status status) const {
        if (status == BIVSOLVE_ERROR_BUSY) throw Error(status, bivsolve_status_name(status));
        if (status != BIVSOLVE_OK) throw Error(status, bivsolve_context_error(get()));
    }

    /// The output of a C call that takes this context, the arguments and one output.
    template <class T, class Call, class... Arguments> T call(Call function, Arguments... arguments) const {
        T out{};
        check(function(get(), arguments..., &out));
        return out;
    }

    Context &threads(uint32_t count) { return set(bivsolve_context_set_threads, count); }
    Context &seed(uint64_t value) { return set(bivsolve_context_set_seed, value); }
    Context &time_limit(double seconds) { return set(bivsolve_context_set_time_limit, seconds); }
    Context &memory_limit(uint64_t bytes) { return set(bivsolve_context_set_memory_limit, bytes); }
    Context &composition(int32_t which) { return set(bivsolve_context_set_composition, which); }
    Context &triangular(int32_t form = BIVSOLVE_TRIANGULAR_SMALL) { return set(bivsolve_context_set_triangular, form); }
    Context &strategy(int32_t which) { return set(bivsolve_context_set_strategy, which); }
    Context &factor_method(int32_t which) { return set(bivsolve_context_set_factor_method, which); }
    Context &simple(bool on = true) { return set(bivsolve_context_set_simple, on); }
    Context &irreducible(bool on = true) { return set(bivsolve_context_set_irreducible, on); }
    Context &certify(bool on = true) { return set(bivsolve_context_set_certify, on); }
    Context &error_bits(uint32_t bits) { return set(bivsolve_context_set_error_bits, bits); }
    /// The names are separated by commas.
    Context &parameters(const std::string &names) { return set(bivsolve_context_set_parameters, names.c_str()); }
    /// Every other variable is then a parameter.
    Context &unknowns(const std::string &names) { return set(bivsolve_context_set_unknowns, names.c_str()); }
    /// These two tell `parse` the characteristic of a text that declares none, and the subcommand that it is for.
    Context &characteristic(const std::string &digits) {
        return set(bivsolve_context_set_characteristic, digits.c_str());
    }
    Context &command(const std::string &name) { return set(bivsolve_context_set_command, name.c_str()); }
    Context &first(size_t count) { return set(bivsolve_context_set_first, count); }
    Context &conditions(bool on = true) { return set(bivsolve_context_set_conditions, on); }
    Context &components(bool on = true) { return set(bivsolve_context_set_components, on); }
    Context &radical(bool on = true) { return set(bivsolve_context_set_radical, on); }
    /// The last polynomials then define these generators of the field.
    Context &over(const std::string &names) { return set(bivsolve_context_set_over, names.c_str()); }
    /// Each of these generators then stands for the root that is nearest to its value.
    Context &embedding(const std::string &names, const std::vector<std::complex<double>> &values) {
        if (values.size() != (names.empty() ? 0 : 1 + size_t(std::count(names.begin(), names.end(), ','))))
            throw Error(BIVSOLVE_ERROR_BAD_INPUT, "each generator needs one value");
        check(bivsolve_context_set_embedding(get(), names.c_str(), reinterpret_cast<const double *>(values.data())));
        return *this;
    }
    /// How each of the first polynomials compares with zero, as in "=,!=,>".
    Context &relations(const std::string &signs) { return set(bivsolve_context_set_relations, signs.c_str()); }

    /// These three are safe from any thread while a call runs.
    void cancel() const noexcept { bivsolve_context_cancel(get()); }
    void clear_cancel() const noexcept { bivsolve_context_clear_cancel(get()); }
    double progress() const { return call<double>(bivsolve_context_progress); }

private:
    template <class Setter, class T> Context &set(Setter setter, T value) {
        check(setter(get(), value));
        return *this;
    }
    std::unique_ptr<bivsolve_context, void (*)(bivsolve_context *)> handle_;
};

namespace detail {

template <class T, void (*release)(T *)> class Handle {
public:
    /// Takes over a C handle.
    explicit Handle(T *handle) : handle_(handle, release) {}
    T *get() const noexcept { return handle_.get(); }

protected:
    /// Calls an accessor with a fresh context, which cannot be busy with another call.
    template <class Out, class Call, class... Arguments> Out read(Call function, Arguments... arguments) const {
        return Context().call<Out>(function, get(), arguments...);
    }

    /// Calls an accessor whose text the context owns, and copies the text before the context is freed.
    template <class Call> std::string read_text(Call function, const Context &context = Context()) const {
        return context.call<const char *>(function, get());
    }

private:
    std::shared_ptr<T> handle_;
};

template <class Item> auto collect(size_t count, Item item) {
    std::vector<decltype(item(count))> items;
    for (size_t i = 0; i < count; i++) items.push_back(item(i));
    return items;
}

/// The C handles of a list.
template <class T> auto pointers(const std::vector<T> &handles) {
    return collect(handles.size(), [&](size_t i) { return handles[i].get(); });
}

} // namespace detail

class Polynomial;

class Ring : public detail::Handle<bivsolve_ring, bivsolve_ring_free> {
public:
    using Handle::Handle;
    /// Variables such as "x,y". The first is the least.
    explicit Ring(const std::string &variables, uint64_t characteristic = 0)
        : Handle(Context().call<bivsolve_ring *>(bivsolve_ring_new, variables.c_str(), characteristic)) {}

    size_t size() const { return read<size_t>(bivsolve_ring_variable_count); }
    std::string variable(size_t index) const { return read<const char *>(bivsolve_ring_variable_name, index); }
    std::string characteristic() const { return read<const char *>(bivsolve_ring_characteristic); }
    /// The variables that a text made parameters, separated by commas.
    std::string parameters() const { return read_text(bivsolve_ring_parameters); }
    /// The minimal polynomials of the generators of its field, which are its first variables.
    std::vector<Polynomial> tower() const;
    /// What the generators stand for, such as "sqrt(2),I".
    std::string generator_values() const { return read_text(bivsolve_ring_generator_values); }
    /// The inequations and inequalities of its text, one to a line.
    std::string constraints() const { return read_text(bivsolve_ring_constraints); }
};

class Polynomial : public detail::Handle<bivsolve_poly, bivsolve_poly_free> {
public:
    using Handle::Handle;
    Polynomial(const Ring &ring, const std::string &text, const Context &context = Context())
        : Handle(context.call<bivsolve_poly *>(bivsolve_poly_from_text, ring.get(), text.c_str())) {}

    /// With two variables, `coefficients[i * shape[1] + j]` goes with x^i y^j.
    static Polynomial from_dense(const Ring &ring, const std::vector<size_t> &shape,
                                 const std::vector<int64_t> &coefficients) {
        long double cells = 1;
        for (size_t length : shape) cells *= length;
        if (shape.size() != ring.size() || cells != coefficients.size())
            throw Error(BIVSOLVE_ERROR_BAD_INPUT, "the shape does not fit the ring and the coefficients");
        return Polynomial(
            Context().call<bivsolve_poly *>(bivsolve_poly_from_dense, ring.get(), shape.data(), coefficients.data()));
    }

    /// Laid out as for `from_dense`, with each length one more than that variable's degree.
    std::vector<int64_t> to_dense() const {
        auto shape = detail::collect(ring().size(), [&](size_t i) { return degree(i) + 1; });
        long double cells = 1;
        for (size_t length : shape) cells *= length;
        if (cells > PTRDIFF_MAX / 8) throw Error(BIVSOLVE_ERROR_DOES_NOT_FIT, "the array would be impossibly long");
        std::vector<int64_t> coefficients(static_cast<size_t>(cells));
        Context context;
        context.check(bivsolve_poly_to_dense(context.get(), get(), shape.data(), coefficients.data()));
        return coefficients;
    }

    Ring ring() const { return Ring(read<bivsolve_ring *>(bivsolve_poly_ring)); }
    size_t degree(size_t variable = 0) const { return read<size_t>(bivsolve_poly_degree, variable); }
    std::string text() const { return read<const char *>(bivsolve_poly_to_text); }

    /// Both operands must be of one ring. The operators +, - and * are these calls with a default Context.
    Polynomial add(const Polynomial &g, const Context &context = Context()) const {
        return compute(context, bivsolve_poly_add, g.get());
    }
    Polynomial sub(const Polynomial &g, const Context &context = Context()) const {
        return compute(context, bivsolve_poly_sub, g.get());
    }
    Polynomial mul(const Polynomial &g, const Context &context = Context()) const {
        return compute(context, bivsolve_poly_mul, g.get());
    }
    Polynomial pow(uint32_t exponent, const Context &context = Context()) const {
        return compute(context, bivsolve_poly_pow, exponent);
    }

    /// Empty if `g` does not divide this polynomial.
    std::optional<Polynomial> div_exact(const Polynomial &g, const Context &context = Context()) const {
        auto *quotient = context.call<bivsolve_poly *>(bivsolve_poly_div_exact, get(), g.get());
        return quotient ? std::optional<Polynomial>(Polynomial(quotient)) : std::nullopt;
    }

    Polynomial derivative(size_t variable = 0, const Context &context = Context()) const {
        return compute(context, bivsolve_poly_derivative, variable);
    }

    /// One value for each variable. They must be of one ring, which is that of the result.
    Polynomial substitute(const std::vector<Polynomial> &values, const Context &context = Context()) const {
        return compute(context, bivsolve_poly_substitute, detail::pointers(values).data(), values.size());
    }

    /// The coordinates and the value are constant polynomials.
    Polynomial evaluate(const std::vector<Polynomial> &point, const Context &context = Context()) const {
        return compute(context, bivsolve_poly_evaluate, detail::pointers(point).data(), point.size());
    }

private:
    template <class Call, class... Arguments>
    Polynomial compute(const Context &context, Call function, Arguments... arguments) const {
        return Polynomial(context.call<bivsolve_poly *>(function, get(), arguments...));
    }
};

inline Polynomial operator+(const Polynomial &f, const Polynomial &g) { return f.add(g); }
inline Polynomial operator-(const Polynomial &f, const Polynomial &g) { return f.sub(g); }
inline Polynomial operator*(const Polynomial &f, const Polynomial &g) { return f.mul(g); }
inline Polynomial operator-(const Polynomial &f) { return Polynomial(f.ring(), "0") - f; }

inline std::ostream &operator<<(std::ostream &out, const Polynomial &polynomial) { return out << polynomial.text(); }

namespace detail {

template <class Call, class... Arguments> Polynomial polynomial(Call function, Arguments... arguments) {
    return Polynomial(Context().call<bivsolve_poly *>(function, arguments...));
}

/// Takes out a system's polynomials, and frees it.
inline std::vector<Polynomial> polynomials(bivsolve_system *list) {
    Handle<bivsolve_system, bivsolve_system_free> owner(list);
    return collect(Context().call<size_t>(bivsolve_system_poly_count, list),
                   [&](size_t i) { return polynomial(bivsolve_system_poly, list, i); });
}

} // namespace detail

inline std::vector<Polynomial> Ring::tower() const {
    return detail::polynomials(read<bivsolve_system *>(bivsolve_ring_tower));
}

class Points : public detail::Handle<bivsolve_points, bivsolve_points_free> {
public:
    using Handle::Handle;
    size_t size() const { return read<size_t>(bivsolve_points_count); }
    size_t multiplicity(size_t point) const { return read<size_t>(bivsolve_points_multiplicity, point); }
    bool is_real(size_t point) const { return read<int32_t>(bivsolve_points_is_real, point) != 0; }

    /// Two doubles that enclose one part of one coordinate.
    std::array<double, 2> enclosure(size_t point, size_t variable, int32_t part = BIVSOLVE_PART_RE) const {
        std::array<double, 2> ends{};
        Context context;
        context.check(bivsolve_points_doubles(context.get(), get(), point, variable, part, ends.data()));
        return ends;
    }

    /// The exact ends, as constant polynomials.
    std::array<Polynomial, 2> interval(size_t point, size_t variable, int32_t part = BIVSOLVE_PART_RE) const {
        auto end = [&](int32_t upper) {
            return detail::polynomial(bivsolve_points_end, get(), point, variable, part, upper);
        };
        return {end(0), end(1)};
    }

    Points refine(uint32_t bits, const Context &context = Context()) const {
        return Points(context.call<bivsolve_points *>(bivsolve_points_refine, get(), bits));
    }
    /// Just one point, to refine by itself.
    Points select(size_t point) const { return Points(read<bivsolve_points *>(bivsolve_points_select, point)); }

    /// The ring of the polynomials that have signs and values at the points.
    Ring ring() const { return Ring(read<bivsolve_ring *>(bivsolve_points_ring)); }
    /// -1, 0 or 1 at a real point. It is certain, also where it is 0.
    int sign(size_t point, const Polynomial &f, const Context &context = Context()) const {
        return context.call<int32_t>(bivsolve_points_sign, get(), point, f.get());
    }
    /// The lower and the upper end of the real part, and of the imaginary part, as constant polynomials.
    std::vector<Polynomial> value(size_t point, const Polynomial &f, uint32_t bits = 53,
                                  const Context &context = Context()) const {
        return detail::polynomials(context.call<bivsolve_system *>(bivsolve_points_value, get(), point, f.get(), bits));
    }
    /// The coordinates of a point of `Solution::rational` over an extension field.
    std::vector<Polynomial> in_field(size_t point) const {
        return detail::polynomials(read<bivsolve_system *>(bivsolve_points_in_field, point));
    }
};

/// The points numerators[i](t) / polynomial'(t) at the roots t of `polynomial`. There, `form` equals t.
struct Component {
    size_t multiplicity;
    Polynomial form, polynomial;
    std::vector<Polynomial> numerators;
};

class Solution : public detail::Handle<bivsolve_solution, bivsolve_solution_free> {
public:
    using Handle::Handle;
    int dimension() const { return read<int32_t>(bivsolve_solution_dimension); }
    size_t distinct() const { return read<size_t>(bivsolve_solution_distinct); }
    size_t with_multiplicity() const { return read<size_t>(bivsolve_solution_with_multiplicity); }
    bool is_proved() const { return read<int32_t>(bivsolve_solution_is_proved) != 0; }
    uint32_t error_bits() const { return read<uint32_t>(bivsolve_solution_error_bits); }
    Polynomial common_factor() const { return detail::polynomial(bivsolve_solution_common_factor, get()); }
    Polynomial exceptional() const { return detail::polynomial(bivsolve_solution_exceptional, get()); }
    bool is_verified() const { return read<int32_t>(bivsolve_solution_is_verified) != 0; }
    /// The coefficient field, as the ring of its generators.
    Ring field() const { return Ring(read<bivsolve_ring *>(bivsolve_solution_field)); }
    /// The inequalities and assumptions that the answer does not take into account, one to a line.
    std::string not_applied() const { return read_text(bivsolve_solution_not_applied); }

    /// The answer holds wherever none of these vanishes. `Context::conditions` must have asked for them.
    std::vector<Polynomial> conditions() const {
        return detail::polynomials(read<bivsolve_system *>(bivsolve_solution_conditions));
    }

    /// The solution at values of the parameters, such as "a=1,b=2/3".
    Solution at(const std::string &values, const Context &context = Context()) const {
        return Solution(context.call<bivsolve_solution *>(bivsolve_solution_at, get(), values.c_str()));
    }

    /// The solutions for a person, one to a line.
    std::string listing(const Context &context = Context()) const {
        return read_text(bivsolve_solution_listing, context);
    }

    std::vector<Component> rur() const {
        return detail::collect(read<size_t>(bivsolve_solution_rur_count), [&](size_t k) {
            return Component{read<size_t>(bivsolve_solution_rur_multiplicity, k),
                             detail::polynomial(bivsolve_solution_rur_form, get(), k),
                             detail::polynomial(bivsolve_solution_rur_polynomial, get(), k),
                             for_each_variable(bivsolve_solution_rur_numerator, k)};
        });
    }

    /// Each set from the least variable up. `Context::triangular` must have asked for them.
    std::vector<std::vector<Polynomial>> triangular() const {
        return detail::collect(read<size_t>(bivsolve_solution_triangular_count), [&](size_t k) {
            auto entry = [&](size_t i) {
                return detail::polynomial(bivsolve_solution_triangular_polynomial, get(), k, i);
            };
            return detail::collect(read<size_t>(bivsolve_solution_triangular_length, k), entry);
        });
    }

    Points real(uint32_t bits = 53, const Context &context = Context()) const {
        return Points(context.call<bivsolve_points *>(bivsolve_solution_real, get(), bits));
    }
    Points complex(uint32_t bits = 53, const Context &context = Context()) const {
        return Points(context.call<bivsolve_points *>(bivsolve_solution_complex, get(), bits));
    }
    Points rational(const Context &context = Context()) const {
        return Points(context.call<bivsolve_points *>(bivsolve_solution_rational, get()));
    }

private:
    template <class Call> std::vector<Polynomial> for_each_variable(Call function, size_t k) const {
        auto entry = [&](size_t i) { return detail::polynomial(function, get(), k, i); };
        Ring ring = common_factor().ring();
        return detail::collect(ring.size() - ring.tower().size(), entry);
    }
};

class Factorization : public detail::Handle<bivsolve_factorization, bivsolve_factorization_free> {
public:
    using Handle::Handle;
    Polynomial unit() const { return detail::polynomial(bivsolve_factorization_unit, get()); }

    /// Each with its exponent.
    std::vector<std::pair<Polynomial, size_t>> factors() const {
        return detail::collect(read<size_t>(bivsolve_factorization_count), [&](size_t k) {
            return std::pair(detail::polynomial(bivsolve_factorization_factor, get(), k),
                             read<size_t>(bivsolve_factorization_exponent, k));
        });
    }
};

class SplittingField : public detail::Handle<bivsolve_splitting_field, bivsolve_splitting_field_free> {
public:
    using Handle::Handle;
    size_t degree() const { return read<size_t>(bivsolve_splitting_field_degree); }
    std::vector<Polynomial> tower() const { return list(bivsolve_splitting_field_tower); }
    std::vector<Polynomial> roots() const { return list(bivsolve_splitting_field_roots); }

    /// These three need a primitive element.
    Polynomial form() const { return detail::polynomial(bivsolve_splitting_field_form, get()); }
    Polynomial polynomial() const { return detail::polynomial(bivsolve_splitting_field_polynomial, get()); }
    std::vector<Polynomial> numerators() const { return list(bivsolve_splitting_field_numerators); }

private:
    template <class Call> std::vector<Polynomial> list(Call function) const {
        return detail::polynomials(read<bivsolve_system *>(function));
    }
};

/// A reduced Gröbner basis.
class GroebnerBasis : public detail::Handle<bivsolve_basis, bivsolve_basis_free> {
public:
    using Handle::Handle;
    Ring ring() const { return Ring(read<bivsolve_ring *>(bivsolve_basis_ring)); }
    /// One of BIVSOLVE_ORDER_*.
    int32_t order() const { return read<int32_t>(bivsolve_basis_order); }
    int dimension() const { return read<int32_t>(bivsolve_basis_dimension); }
    /// In decimal digits.
    std::string degree() const { return read_text(bivsolve_basis_degree); }
    Polynomial hilbert_numerator() const { return detail::polynomial(bivsolve_basis_hilbert_numerator, get()); }
    uint32_t error_bits() const { return read<uint32_t>(bivsolve_basis_error_bits); }
    bool is_proved() const { return error_bits() == UINT32_MAX; }

    /// By ascending leading monomial.
    std::vector<Polynomial> polynomials(const Context &context = Context()) const {
        return detail::polynomials(context.call<bivsolve_system *>(bivsolve_basis_polynomials, get()));
    }
    Polynomial normal_form(const Polynomial &f, const Context &context = Context()) const {
        return Polynomial(context.call<bivsolve_poly *>(bivsolve_basis_normal_form, get(), f.get()));
    }
    bool contains(const Polynomial &f, const Context &context = Context()) const {
        return normal_form(f, context).text() == "0";
    }
};

/// A text as it was understood.
class System : public detail::Handle<bivsolve_system, bivsolve_system_free> {
public:
    explicit System(const std::string &text, const Context &context = Context())
        : Handle(context.call<bivsolve_system *>(bivsolve_system_from_text, text.c_str())) {}

    std::vector<Polynomial> polynomials() const {
        auto entry = [&](size_t i) { return detail::polynomial(bivsolve_system_poly, get(), i); };
        return detail::collect(read<size_t>(bivsolve_system_poly_count), entry);
    }
    std::string text() const { return read_text(bivsolve_system_to_text); }
    std::string notes() const { return read_text(bivsolve_system_notes); }
};

/// Reads what the program reads: polynomials or equations separated by commas, or the lines of a worksheet.
inline std::vector<Polynomial> parse(const std::string &text, const Context &context = Context()) {
    return System(text, context).polynomials();
}

inline Solution solve(const std::vector<Polynomial> &system, const Context &context = Context()) {
    return Solution(context.call<bivsolve_solution *>(bivsolve_solve, detail::pointers(system).data(), system.size()));
}

/// `order` is one of BIVSOLVE_ORDER_*, and `eliminate` has names separated by commas.
inline GroebnerBasis groebner(const std::vector<Polynomial> &generators, int32_t order = BIVSOLVE_ORDER_DEFAULT,
                              const std::string &eliminate = "", const Context &context = Context()) {
    return GroebnerBasis(context.call<bivsolve_basis *>(bivsolve_groebner, detail::pointers(generators).data(),
                                                        generators.size(), order, eliminate.c_str()));
}

inline Factorization factor_over(const Polynomial &f, const std::vector<Polynomial> &tower,
                                 const Context &context = Context()) {
    return Factorization(context.call<bivsolve_factorization *>(bivsolve_factor_over, f.get(),
                                                                detail::pointers(tower).data(), tower.size()));
}

inline Factorization factor(const Polynomial &f, const Context &context = Context()) {
    return factor_over(f, {}, context);
}

inline Factorization squarefree_decomposition(const Polynomial &f, const Context &context = Context()) {
    return Factorization(context.call<bivsolve_factorization *>(bivsolve_squarefree_decomposition, f.get()));
}

inline Factorization squarefree_decomposition_over(const Polynomial &f, const std::vector<Polynomial> &tower,
                                                   const Context &context = Context()) {
    return Factorization(context.call<bivsolve_factorization *>(bivsolve_squarefree_decomposition_over, f.get(),
                                                                detail::pointers(tower).data(), tower.size()));
}

inline Points roots(const Polynomial &f, const Context &context = Context()) {
    return Points(context.call<bivsolve_points *>(bivsolve_roots, f.get()));
}

inline Polynomial gcd(const Polynomial &f, const Polynomial &g, const Context &context = Context()) {
    return Polynomial(context.call<bivsolve_poly *>(bivsolve_gcd, f.get(), g.get()));
}

inline Polynomial gcd_over(const Polynomial &f, const Polynomial &g, const std::vector<Polynomial> &tower,
                           const Context &context = Context()) {
    return Polynomial(context.call<bivsolve_poly *>(bivsolve_gcd_over, f.get(), g.get(),
                                                    detail::pointers(tower).data(), tower.size()));
}

/// Each root comes as often as its multiplicity.
inline std::vector<Polynomial> roots_over(const Polynomial &f, const std::vector<Polynomial> &tower,
                                          const Context &context = Context()) {
    return detail::polynomials(
        context.call<bivsolve_system *>(bivsolve_roots_over, f.get(), detail::pointers(tower).data(), tower.size()));
}

/// A `max_degree` of 0 is no limit.
inline SplittingField split(const Polynomial &f, uint64_t max_degree = 0, bool primitive = false,
                            const Context &context = Context()) {
    return SplittingField(context.call<bivsolve_splitting_field *>(bivsolve_split, f.get(), max_degree, primitive));
}

inline Polynomial resultant(const Polynomial &f, const Polynomial &g, size_t variable,
                            const Context &context = Context()) {
    return Polynomial(context.call<bivsolve_poly *>(bivsolve_resultant, f.get(), g.get(), variable));
}

inline Polynomial resultant_over(const Polynomial &f, const Polynomial &g, size_t variable,
                                 const std::vector<Polynomial> &tower, const Context &context = Context()) {
    return Polynomial(context.call<bivsolve_poly *>(bivsolve_resultant_over, f.get(), g.get(), variable,
                                                    detail::pointers(tower).data(), tower.size()));
}

inline Polynomial discriminant(const Polynomial &f, size_t variable, const std::vector<Polynomial> &tower = {},
                               const Context &context = Context()) {
    return Polynomial(context.call<bivsolve_poly *>(bivsolve_discriminant, f.get(), variable,
                                                    detail::pointers(tower).data(), tower.size()));
}

/// The gcd of the coefficients in one variable.
inline Polynomial content(const Polynomial &f, size_t variable, const std::vector<Polynomial> &tower = {},
                          const Context &context = Context()) {
    return Polynomial(context.call<bivsolve_poly *>(bivsolve_content, f.get(), variable, detail::pointers(tower).data(),
                                                    tower.size()));
}

/// The gcd, followed by each polynomial's quotient by it.
inline std::vector<Polynomial> cofactors(const std::vector<Polynomial> &polys,
                                         const std::vector<Polynomial> &tower = {},
                                         const Context &context = Context()) {
    return detail::polynomials(context.call<bivsolve_system *>(bivsolve_cofactors, detail::pointers(polys).data(),
                                                               polys.size(), detail::pointers(tower).data(),
                                                               tower.size()));
}

/// A monic triangular set, and the values that hold at its points.
struct Case {
    std::vector<Polynomial> set, values;
};

/// `operation` is one of BIVSOLVE_MODULO_*.
inline std::vector<Case> modulo(int32_t operation, const std::vector<Polynomial> &sets,
                                const std::vector<Polynomial> &operands, const Context &context = Context()) {
    detail::Handle<bivsolve_cases, bivsolve_cases_free> cases(
        context.call<bivsolve_cases *>(bivsolve_modulo, operation, detail::pointers(sets).data(), sets.size(),
                                       detail::pointers(operands).data(), operands.size()));
    return detail::collect(context.call<size_t>(bivsolve_cases_count, cases.get()), [&](size_t k) {
        return Case{detail::polynomials(context.call<bivsolve_system *>(bivsolve_cases_set, cases.get(), k)),
                    detail::polynomials(context.call<bivsolve_system *>(bivsolve_cases_values, cases.get(), k))};
    });
}

inline Polynomial minimal_polynomial(const std::vector<Polynomial> &system, const Polynomial &of,
                                     const Context &context = Context()) {
    return Polynomial(context.call<bivsolve_poly *>(bivsolve_minimal_polynomial, detail::pointers(system).data(),
                                                    system.size(), of.get()));
}

/// A regular chain, and its free variables.
struct Chain {
    std::vector<Polynomial> free, polynomials;
};

namespace detail {

inline Chain chain(bivsolve_chain *made) {
    Handle<bivsolve_chain, bivsolve_chain_free> found(made);
    return {polynomials(Context().call<bivsolve_system *>(bivsolve_chain_free_variables, found.get())),
            polynomials(Context().call<bivsolve_system *>(bivsolve_chain_polynomials, found.get()))};
}

} // namespace detail

/// `order` has all the variables from the least up, separated by commas.
inline Chain reorder(const std::vector<Polynomial> &chain, const std::string &order, bool fibre = false,
                     const Context &context = Context()) {
    return detail::chain(context.call<bivsolve_chain *>(bivsolve_reorder, detail::pointers(chain).data(), chain.size(),
                                                        order.c_str(), int32_t(fibre)));
}

struct IrreducibleComponent {
    /// The basis of its prime ideal, which has its dimension and degree, and contains what vanishes on it.
    GroebnerBasis equations;
    Chain chain;
    std::string description;
};

/// By descending dimension. `Context::components` must have asked for them.
inline std::vector<IrreducibleComponent> components(const Solution &solution, const Context &context = Context()) {
    return detail::collect(context.call<size_t>(bivsolve_solution_prime_count, solution.get()), [&](size_t k) {
        return IrreducibleComponent{
            GroebnerBasis(context.call<bivsolve_basis *>(bivsolve_solution_prime, solution.get(), k)),
            detail::chain(context.call<bivsolve_chain *>(bivsolve_solution_prime_chain, solution.get(), k)),
            context.call<const char *>(bivsolve_solution_prime_description, solution.get(), k)};
    });
}

/// A graph that is isotopic to the real points of plane curves, and the regions between them.
class Topology : public detail::Handle<bivsolve_graph, bivsolve_graph_free> {
public:
    using Handle::Handle;
    size_t connected() const { return read<size_t>(bivsolve_graph_connected); }
    size_t vertex_count() const { return read<size_t>(bivsolve_graph_vertex_count); }
    /// The lower and the upper end in each variable, as constants. The far end of an unbounded branch has none.
    std::vector<Polynomial> box(size_t vertex) const {
        return detail::polynomials(read<bivsolve_system *>(bivsolve_graph_vertex_box, vertex));
    }
    /// The number of real branches, if the vertex is a singular point.
    std::optional<int> branches(size_t vertex) const {
        int count = read<int32_t>(bivsolve_graph_vertex_branches, vertex);
        return count < 0 ? std::nullopt : std::optional<int>(count);
    }
    size_t edge_count() const { return read<size_t>(bivsolve_graph_edge_count); }
    std::array<size_t, 2> ends(size_t edge) const {
        return {read<size_t>(bivsolve_graph_edge_end, edge, 0), read<size_t>(bivsolve_graph_edge_end, edge, 1)};
    }
    bool is_on(size_t edge, size_t curve) const { return read<int32_t>(bivsolve_graph_edge_is_on, edge, curve) != 0; }
    size_t region_count() const { return read<size_t>(bivsolve_graph_region_count); }
    std::vector<Polynomial> point(size_t region) const {
        return detail::polynomials(read<bivsolve_system *>(bivsolve_graph_region_point, region));
    }
    int sign(size_t region, size_t curve) const { return read<int32_t>(bivsolve_graph_region_sign, region, curve); }
};

inline Topology topology(const std::vector<Polynomial> &curves, const Context &context = Context()) {
    return Topology(context.call<bivsolve_graph *>(bivsolve_topology, detail::pointers(curves).data(), curves.size()));
}

/// An SVG document. `window` is four numbers, such as "-2,2,-1/2,1.5", or empty to show all real solutions.
inline std::string plot(const std::vector<Polynomial> &curves, const std::string &window = "",
                        const Context &context = Context()) {
    detail::Handle<bivsolve_picture, bivsolve_picture_free> picture(context.call<bivsolve_picture *>(
        bivsolve_plot, detail::pointers(curves).data(), curves.size(), window.c_str()));
    return context.call<const char *>(bivsolve_picture_svg, picture.get());
}

} // namespace bivsolve

#endif
