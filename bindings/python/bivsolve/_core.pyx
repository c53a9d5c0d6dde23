# cython: language_level=3, auto_pickle=False
"""The C API with Python's numbers and exceptions. Every long call releases the GIL."""

from cpython.bytes cimport PyBytes_AS_STRING, PyBytes_FromStringAndSize
from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t, uint64_t, UINT32_MAX

from bivsolve.capi cimport *

from array import array
from fractions import Fraction
from time import monotonic

from bivsolve import _errors

cdef dict ERRORS = {
    BIVSOLVE_ERROR_BAD_INPUT: _errors.BadInputError,
    BIVSOLVE_ERROR_UNSUPPORTED: _errors.UnsupportedError,
    BIVSOLVE_ERROR_TIME_LIMIT: _errors.TimeLimitError,
    BIVSOLVE_ERROR_MEMORY_LIMIT: _errors.MemoryLimitError,
    BIVSOLVE_ERROR_DEGREE_LIMIT: _errors.DegreeLimitError,
}
cdef dict OPERATIONS = {
    "normal_form": BIVSOLVE_MODULO_NORMAL_FORM,
    "product": BIVSOLVE_MODULO_PRODUCT,
    "quasi_inverse": BIVSOLVE_MODULO_QUASI_INVERSE,
    "gcd": BIVSOLVE_MODULO_GCD,
    "half_gcd": BIVSOLVE_MODULO_HALF_GCD,
    "coprime_factors": BIVSOLVE_MODULO_COPRIME_FACTORS,
    "non_critical": BIVSOLVE_MODULO_NON_CRITICAL,
    "equiprojectable": BIVSOLVE_MODULO_EQUIPROJECTABLE,
    "from_rur": BIVSOLVE_MODULO_FROM_RUR,
}
cdef dict ORDERS = {"grevlex": BIVSOLVE_ORDER_GREVLEX, "lex": BIVSOLVE_ORDER_LEX, "deglex": BIVSOLVE_ORDER_DEGLEX}
cdef object from_bytes = int.from_bytes

ctypedef void (*Release)(void *) noexcept nogil


cdef class Handle:
    """Owns a handle of any type. The Python layer never mixes types up."""

    cdef void *pointer
    cdef Release release

    def __dealloc__(self):
        if self.release != NULL:
            self.release(self.pointer)


cdef Handle new_handle(void *pointer, void *release):
    cdef Handle handle = Handle.__new__(Handle)
    handle.pointer, handle.release = pointer, <Release>release
    return handle


cdef bytes pointer_array(list handles):
    return array("Q", [<size_t>(<Handle?>handle).pointer for handle in handles]).tobytes()


cdef void *data(bytes buffer):
    return PyBytes_AS_STRING(buffer)


cdef bytes new_buffer(size_t size):
    return PyBytes_FromStringAndSize(NULL, size + 8)


cdef bytes c_text(str text):
    if "\0" in text:
        raise _errors.BadInputError("the text has a NUL character")
    return text.encode()


cdef tuple to_limbs(list integers):
    """The signed sizes and the limbs, in the format of bivsolve_poly_from_terms."""
    sizes = [(n.bit_length() + 63) // 64 for n in integers]
    limbs = b"".join([abs(n).to_bytes(8 * size, "little") for n, size in zip(integers, sizes)])
    return array("q", [-size if n < 0 else size for n, size in zip(integers, sizes)]).tobytes(), limbs


cdef list from_limbs(size_t count, const int64_t *sizes, const char *limbs):
    cdef list integers = []
    cdef object size
    for k in range(count):
        size = (<const uint64_t *>limbs)[0] if abs(sizes[k]) == 1 else from_bytes(limbs[:8 * abs(sizes[k])], "little")
        integers.append(-size if sizes[k] < 0 else size)
        limbs += 8 * abs(sizes[k])
    return integers


cdef named_constant(str keyword, name, dict constants):
    if name not in constants:
        raise _errors.BadInputError(f"the {keyword} must be one of {', '.join(constants)}, not {name!r}")
    return constants[name]


def version():
    return bivsolve_version().decode()


cdef class Context:
    """Serves the calls of one Python function, which share its time limit."""

    cdef bivsolve_context *c
    cdef object deadline
    # The notes on the last text that was read.
    cdef readonly tuple notes
    # The arguments of the last call of `system`.
    cdef readonly tuple source

    def __cinit__(self, *, uint32_t threads=0, uint64_t seed=0, timeout=None, max_memory=None, composition="auto"):
        self.check(bivsolve_context_new(&self.c))
        self.notes = self.source = ()
        if (timeout is not None and not timeout > 0) or (max_memory is not None and not max_memory > 0):
            raise _errors.BadInputError("timeout and max_memory must be positive, or None")
        self.deadline = None if timeout is None else monotonic() + timeout
        self.check(bivsolve_context_set_threads(self.c, threads))
        self.check(bivsolve_context_set_seed(self.c, seed))
        self.check(bivsolve_context_set_memory_limit(self.c, int(max_memory or 0)))
        compositions = {
            "auto": BIVSOLVE_COMPOSITION_AUTO,
            "brent-kung": BIVSOLVE_COMPOSITION_BRENT_KUNG,
            "kedlaya-umans": BIVSOLVE_COMPOSITION_KEDLAYA_UMANS,
        }
        self.check(bivsolve_context_set_composition(self.c, named_constant("composition", composition, compositions)))

    def __dealloc__(self):
        bivsolve_context_free(self.c)

    cdef int check(self, bivsolve_status status) except -1 nogil:
        if status != BIVSOLVE_OK:
            with gil:
                raise ERRORS.get(status, _errors.InternalError)(bivsolve_context_error(self.c).decode())
        return 0

    def remaining(self):
        return None if self.deadline is None else max(self.deadline - monotonic(), 1e-9)

    cdef bivsolve_context *timed(self) except NULL nogil:
        """The C context, with its time limit set to what is left."""
        with gil:
            self.check(bivsolve_context_set_time_limit(self.c, self.remaining() or 0))
        return self.c

    def cancel(self):
        bivsolve_context_cancel(self.c)

    def configure(
        self, *, triangular=False, monic=False, simple=False, irreducible=False, sigma=False, certify=False,
        uint32_t error_bits=64, strategy="auto", str parameters not None="", first=None, conditions=False,
        str over not None="", embedding=(), str relations not None="", components=False, radical=False,
    ):
        cdef bytes names = c_text(parameters), generators = c_text(over), signs = c_text(relations)
        cdef bytes embedded = c_text(",".join([name for name, _ in embedding]))
        cdef bytes parts = array("d", [part for _, z in embedding for part in (z.real, z.imag)]).tobytes()
        if first is not None and first < 1:
            raise _errors.BadInputError("first must be positive, or None")
        strategies = {
            "auto": BIVSOLVE_STRATEGY_AUTO,
            "multimodular": BIVSOLVE_STRATEGY_MULTIMODULAR,
            "lifting": BIVSOLVE_STRATEGY_LIFTING,
        }
        form = BIVSOLVE_TRIANGULAR_SMALL if triangular else BIVSOLVE_TRIANGULAR_NONE
        self.check(bivsolve_context_set_triangular(self.c, BIVSOLVE_TRIANGULAR_MONIC if monic else form))
        self.check(bivsolve_context_set_strategy(self.c, named_constant("strategy", strategy, strategies)))
        self.check(bivsolve_context_set_simple(self.c, bool(simple)))
        self.check(bivsolve_context_set_irreducible(self.c, bool(irreducible)))
        self.check(bivsolve_context_set_components(self.c, bool(components)))
        self.check(bivsolve_context_set_radical(self.c, bool(radical)))
        self.check(bivsolve_context_set_sigma(self.c, bool(sigma)))
        self.check(bivsolve_context_set_certify(self.c, bool(certify)))
        self.check(bivsolve_context_set_error_bits(self.c, error_bits))
        self.check(bivsolve_context_set_parameters(self.c, names))
        self.check(bivsolve_context_set_first(self.c, first or 0))
        self.check(bivsolve_context_set_conditions(self.c, bool(conditions)))
        self.check(bivsolve_context_set_over(self.c, generators))
        self.check(bivsolve_context_set_embedding(self.c, embedded, <double *>data(parts)))
        self.check(bivsolve_context_set_relations(self.c, signs))

    # Polynomials

    def ring(self, variables, characteristic):
        cdef bivsolve_ring *out
        if characteristic < 0 or any("," in name for name in variables):
            raise _errors.BadInputError("the characteristic is negative, or a variable's name has a comma")
        cdef bytes names = c_text(",".join(variables)), limbs = to_limbs([characteristic])[1]
        self.check(bivsolve_ring_new_big(self.c, names, len(limbs) // 8, <uint64_t *>data(limbs), &out))
        return new_handle(out, <void *>bivsolve_ring_free)

    cdef Handle checked_poly(self, bivsolve_status status, bivsolve_poly **out):
        self.check(status)
        return new_handle(out[0], <void *>bivsolve_poly_free)

    def from_terms(self, Handle ring not None, dict terms not None):
        cdef bivsolve_poly *out
        cdef size_t variable_count
        self.check(bivsolve_ring_variable_count(self.c, <bivsolve_ring *>ring.pointer, &variable_count))
        if any(len(monomial) != variable_count for monomial in terms):
            raise _errors.BadInputError(f"a term does not have {variable_count} exponents")
        try:
            exponents = array("I", [e for monomial in terms for e in monomial]).tobytes()
        except OverflowError:
            raise _errors.BadInputError("an exponent is not from 0 to 2^32 - 1") from None
        sizes, limbs = to_limbs([c.numerator for c in terms.values()])
        denominator_sizes, denominator_limbs = to_limbs([c.denominator for c in terms.values()])
        return self.checked_poly(bivsolve_poly_from_terms(
            self.c, <bivsolve_ring *>ring.pointer, len(terms), <uint32_t *>data(exponents), <int64_t *>data(sizes),
            <uint64_t *>data(limbs), <int64_t *>data(denominator_sizes), <uint64_t *>data(denominator_limbs),
            &out), &out)

    def from_text(self, Handle ring not None, str text not None):
        cdef bivsolve_poly *out
        cdef bytes encoded = c_text(text)
        cdef const char *start = encoded
        with nogil:
            self.check(bivsolve_poly_from_text(self.timed(), <bivsolve_ring *>ring.pointer, start, &out))
        return new_handle(out, <void *>bivsolve_poly_free)

    cdef list poly_list(self, bivsolve_status status, bivsolve_system **found):
        """Checks the status of a call that wrote `found`, takes out its polynomials, and frees it."""
        cdef bivsolve_poly *out
        cdef size_t count
        self.check(status)
        owner = new_handle(found[0], <void *>bivsolve_system_free)
        self.check(bivsolve_system_poly_count(self.c, found[0], &count))
        return [self.checked_poly(bivsolve_system_poly(self.c, found[0], i, &out), &out) for i in range(count)]

    cdef int set_reading(self, bytes command, bytes unknowns, bytes characteristic) except -1:
        self.check(bivsolve_context_set_command(self.c, command))
        self.check(bivsolve_context_set_unknowns(self.c, unknowns))
        return self.check(bivsolve_context_set_characteristic(self.c, characteristic))

    def system(self, str text not None, str command not None="", str unknowns not None="", characteristic=None):
        cdef bivsolve_system *found
        cdef bytes encoded = c_text(text)
        cdef const char *start = encoded
        cdef const char *notes
        self.set_reading(c_text(command), c_text(unknowns), b"" if characteristic is None else b"%d" % characteristic)
        with nogil:
            status = bivsolve_system_from_text(self.timed(), start, &found)
        self.set_reading(b"", b"", b"")
        self.check(status)
        self.check(bivsolve_system_notes(self.c, found, &notes))
        self.notes, self.source = tuple(notes.decode().splitlines()), (text, command, unknowns, characteristic)
        return self.poly_list(status, &found)

    def parameters_of(self, Handle poly not None):
        cdef bivsolve_ring *ring
        cdef const char *names
        self.check(bivsolve_poly_ring(self.c, <bivsolve_poly *>poly.pointer, &ring))
        owner = new_handle(ring, <void *>bivsolve_ring_free)
        self.check(bivsolve_ring_parameters(self.c, ring, &names))
        return tuple(names.decode().replace(",", " ").split())

    def ring_handle(self, Handle poly not None):
        cdef bivsolve_ring *out
        self.check(bivsolve_poly_ring(self.c, <bivsolve_poly *>poly.pointer, &out))
        return new_handle(out, <void *>bivsolve_ring_free)

    def tower(self, Handle ring not None):
        cdef bivsolve_system *out
        return self.poly_list(bivsolve_ring_tower(self.c, <bivsolve_ring *>ring.pointer, &out), &out)

    def generator_values(self, Handle ring not None):
        cdef const char *text
        self.check(bivsolve_ring_generator_values(self.c, <bivsolve_ring *>ring.pointer, &text))
        return tuple(text.decode().replace(",", " ").split())

    def constraints(self, Handle ring not None):
        cdef const char *text
        self.check(bivsolve_ring_constraints(self.c, <bivsolve_ring *>ring.pointer, &text))
        return tuple(text.decode().splitlines())

    def field_of(self, Handle solution not None):
        cdef bivsolve_ring *out
        self.check(bivsolve_solution_field(self.c, <bivsolve_solution *>solution.pointer, &out))
        return new_handle(out, <void *>bivsolve_ring_free)

    def not_applied(self, Handle solution not None):
        cdef const char *text
        self.check(bivsolve_solution_not_applied(self.c, <bivsolve_solution *>solution.pointer, &text))
        return tuple(text.decode().splitlines())

    def listing(self, Handle solution not None):
        cdef const char *text
        with nogil:
            self.check(bivsolve_solution_listing(self.timed(), <bivsolve_solution *>solution.pointer, &text))
        return text.decode()

    def text(self, Handle poly not None):
        cdef const char *text
        with nogil:
            self.check(bivsolve_poly_to_text(self.timed(), <bivsolve_poly *>poly.pointer, &text))
        return text.decode()

    def ring_of(self, Handle poly not None):
        cdef bivsolve_ring *ring
        cdef const char *text
        cdef size_t count
        self.check(bivsolve_poly_ring(self.c, <bivsolve_poly *>poly.pointer, &ring))
        owner, names = new_handle(ring, <void *>bivsolve_ring_free), []
        self.check(bivsolve_ring_variable_count(self.c, ring, &count))
        for i in range(count):
            self.check(bivsolve_ring_variable_name(self.c, ring, i, &text))
            names.append(text.decode())
        self.check(bivsolve_ring_characteristic(self.c, ring, &text))
        return tuple(names), int(text)

    def terms(self, Handle poly not None):
        cdef bivsolve_poly *p = <bivsolve_poly *>poly.pointer
        cdef bivsolve_ring *ring
        cdef size_t variable_count, count, limb_count, denominator_limb_count, k, i
        self.check(bivsolve_poly_ring(self.c, p, &ring))
        owner = new_handle(ring, <void *>bivsolve_ring_free)
        self.check(bivsolve_ring_variable_count(self.c, ring, &variable_count))
        self.check(bivsolve_poly_size(self.c, p, &count, &limb_count, &denominator_limb_count))
        exponents = new_buffer(4 * count * variable_count)
        sizes, denominator_sizes = new_buffer(8 * count), new_buffer(8 * count)
        limbs, denominator_limbs = new_buffer(8 * limb_count), new_buffer(8 * denominator_limb_count)
        cdef uint32_t *e = <uint32_t *>data(exponents)
        self.check(bivsolve_poly_to_terms(
            self.c, p, count, e, <int64_t *>data(sizes), limb_count, <uint64_t *>data(limbs),
            <int64_t *>data(denominator_sizes), denominator_limb_count, <uint64_t *>data(denominator_limbs)))
        numerators = from_limbs(count, <int64_t *>data(sizes), limbs)
        denominators = from_limbs(count, <int64_t *>data(denominator_sizes), denominator_limbs)
        return {
            tuple([e[k * variable_count + i] for i in range(variable_count)]):
            numerators[k] if denominators[k] == 1 else Fraction(numerators[k], denominators[k])
            for k in range(count)
        }

    # Arithmetic

    def add(self, Handle a not None, Handle b not None):
        cdef bivsolve_poly *out
        with nogil:
            self.check(bivsolve_poly_add(self.timed(), <bivsolve_poly *>a.pointer, <bivsolve_poly *>b.pointer, &out))
        return new_handle(out, <void *>bivsolve_poly_free)

    def sub(self, Handle a not None, Handle b not None):
        cdef bivsolve_poly *out
        with nogil:
            self.check(bivsolve_poly_sub(self.timed(), <bivsolve_poly *>a.pointer, <bivsolve_poly *>b.pointer, &out))
        return new_handle(out, <void *>bivsolve_poly_free)

    def mul(self, Handle a not None, Handle b not None):
        cdef bivsolve_poly *out
        with nogil:
            self.check(bivsolve_poly_mul(self.timed(), <bivsolve_poly *>a.pointer, <bivsolve_poly *>b.pointer, &out))
        return new_handle(out, <void *>bivsolve_poly_free)

    def div_exact(self, Handle a not None, Handle b not None):
        cdef bivsolve_poly *out
        with nogil:
            self.check(bivsolve_poly_div_exact(
                self.timed(), <bivsolve_poly *>a.pointer, <bivsolve_poly *>b.pointer, &out))
        return None if out == NULL else new_handle(out, <void *>bivsolve_poly_free)

    def pow(self, Handle poly not None, uint32_t exponent):
        cdef bivsolve_poly *out
        with nogil:
            self.check(bivsolve_poly_pow(self.timed(), <bivsolve_poly *>poly.pointer, exponent, &out))
        return new_handle(out, <void *>bivsolve_poly_free)

    def derivative(self, Handle poly not None, size_t variable):
        cdef bivsolve_poly *out
        with nogil:
            self.check(bivsolve_poly_derivative(self.timed(), <bivsolve_poly *>poly.pointer, variable, &out))
        return new_handle(out, <void *>bivsolve_poly_free)

    def substitute(self, Handle poly not None, list values not None):
        cdef bivsolve_poly *out
        cdef bytes addresses = pointer_array(values)
        cdef bivsolve_poly **start = <bivsolve_poly **>data(addresses)
        cdef size_t count = len(values)
        with nogil:
            self.check(bivsolve_poly_substitute(self.timed(), <bivsolve_poly *>poly.pointer, start, count, &out))
        return new_handle(out, <void *>bivsolve_poly_free)

    def evaluate(self, Handle poly not None, list point not None):
        cdef bivsolve_poly *out
        cdef bytes addresses = pointer_array(point)
        cdef bivsolve_poly **start = <bivsolve_poly **>data(addresses)
        cdef size_t count = len(point)
        with nogil:
            self.check(bivsolve_poly_evaluate(self.timed(), <bivsolve_poly *>poly.pointer, start, count, &out))
        return new_handle(out, <void *>bivsolve_poly_free)

    # Solving

    def solve(self, list polys not None):
        cdef bivsolve_solution *out
        cdef bytes addresses = pointer_array(polys)
        cdef bivsolve_poly **start = <bivsolve_poly **>data(addresses)
        cdef size_t count = len(polys)
        with nogil:
            self.check(bivsolve_solve(self.timed(), start, count, &out))
        return new_handle(out, <void *>bivsolve_solution_free)

    def compute_images(self, list polys not None, uint64_t first, uint64_t number):
        cdef bivsolve_images *out
        cdef bytes addresses = pointer_array(polys)
        cdef bivsolve_poly **start = <bivsolve_poly **>data(addresses)
        cdef size_t count = len(polys), size
        cdef const uint8_t *content
        with nogil:
            self.check(bivsolve_images_compute(self.timed(), start, count, first, number, &out))
        owner = new_handle(out, <void *>bivsolve_images_free)
        self.check(bivsolve_images_to_bytes(self.c, out, &content, &size))
        return (<const char *>content)[:size]

    def read_images(self, bytes content not None):
        cdef bivsolve_images *out
        self.check(bivsolve_images_from_bytes(self.c, <uint8_t *>data(content), len(content), &out))
        return new_handle(out, <void *>bivsolve_images_free)

    def combine_images(self, list polys not None, list images not None):
        cdef bivsolve_solution *out
        cdef bytes addresses = pointer_array(polys), image_addresses = pointer_array(images)
        cdef bivsolve_poly **start = <bivsolve_poly **>data(addresses)
        cdef bivsolve_images **image_array = <bivsolve_images **>data(image_addresses)
        cdef size_t count = len(polys), image_count = len(images), missing
        with nogil:
            self.check(bivsolve_images_combine(self.timed(), start, count, image_array, image_count, &missing, &out))
        return missing if missing else new_handle(out, <void *>bivsolve_solution_free)

    def summary(self, Handle solution not None):
        cdef bivsolve_solution *s = <bivsolve_solution *>solution.pointer
        cdef bivsolve_poly *out
        cdef int32_t dimension
        cdef uint32_t bits
        self.check(bivsolve_solution_dimension(self.c, s, &dimension))
        self.check(bivsolve_solution_error_bits(self.c, s, &bits))
        common = self.checked_poly(bivsolve_solution_common_factor(self.c, s, &out), &out)
        return dimension, None if bits == UINT32_MAX else bits, common

    def generic(self, Handle solution not None, bint is_finite):
        cdef bivsolve_solution *s = <bivsolve_solution *>solution.pointer
        cdef bivsolve_poly *out
        cdef size_t distinct = 0, total = 0
        if is_finite:
            self.check(bivsolve_solution_distinct(self.c, s, &distinct))
            self.check(bivsolve_solution_with_multiplicity(self.c, s, &total))
        exceptional = self.checked_poly(bivsolve_solution_exceptional(self.c, s, &out), &out)
        return exceptional, (distinct, total) if is_finite else None

    def conditions(self, Handle solution not None):
        cdef bivsolve_system *out
        return self.poly_list(bivsolve_solution_conditions(self.c, <bivsolve_solution *>solution.pointer, &out), &out)

    def is_verified(self, Handle solution not None):
        cdef int32_t verified
        self.check(bivsolve_solution_is_verified(self.c, <bivsolve_solution *>solution.pointer, &verified))
        return bool(verified)

    def solution_at(self, Handle solution not None, str assignment not None):
        cdef bivsolve_solution *out
        cdef bytes encoded = c_text(assignment)
        cdef const char *start = encoded
        with nogil:
            self.check(bivsolve_solution_at(self.timed(), <bivsolve_solution *>solution.pointer, start, &out))
        return new_handle(out, <void *>bivsolve_solution_free)

    def rur(self, Handle solution not None, size_t variable_count):
        cdef bivsolve_solution *s = <bivsolve_solution *>solution.pointer
        cdef bivsolve_poly *out
        cdef size_t count, multiplicity
        self.check(bivsolve_solution_rur_count(self.c, s, &count))
        for k in range(count):
            self.check(bivsolve_solution_rur_multiplicity(self.c, s, k, &multiplicity))
            form = self.checked_poly(bivsolve_solution_rur_form(self.c, s, k, &out), &out)
            roots = self.checked_poly(bivsolve_solution_rur_polynomial(self.c, s, k, &out), &out)
            numerators = [
                self.checked_poly(bivsolve_solution_rur_numerator(self.c, s, k, i, &out), &out)
                for i in range(variable_count)
            ]
            yield multiplicity, form, roots, numerators

    def sigma(self, Handle solution not None, size_t variable_count):
        cdef bivsolve_solution *s = <bivsolve_solution *>solution.pointer
        cdef bivsolve_poly *out
        cdef size_t count
        cdef size_t[5] signature
        self.check(bivsolve_solution_sigma_count(self.c, s, &count))
        for k in range(count):
            self.check(bivsolve_solution_sigma_signature(self.c, s, k, signature))
            roots = self.checked_poly(bivsolve_solution_sigma_polynomial(self.c, s, k, &out), &out)
            numerators = [
                self.checked_poly(bivsolve_solution_sigma_numerator(self.c, s, k, i, &out), &out)
                for i in range(variable_count)
            ]
            yield tuple(list(signature)), roots, numerators

    def triangular(self, Handle solution not None, size_t variable_count):
        cdef bivsolve_solution *s = <bivsolve_solution *>solution.pointer
        cdef bivsolve_poly *out
        cdef size_t count
        self.check(bivsolve_solution_triangular_count(self.c, s, &count))
        for k in range(count):
            yield [
                self.checked_poly(bivsolve_solution_triangular_polynomial(self.c, s, k, i, &out), &out)
                for i in range(variable_count)
            ]

    # Points

    def locate(self, Handle solution not None, str kind, uint32_t bits):
        cdef bivsolve_solution *s = <bivsolve_solution *>solution.pointer
        cdef bivsolve_points *out
        cdef bint is_real = kind == "real", is_complex = kind == "complex"
        with nogil:
            if is_real:
                self.check(bivsolve_solution_real(self.timed(), s, bits, &out))
            elif is_complex:
                self.check(bivsolve_solution_complex(self.timed(), s, bits, &out))
            else:
                self.check(bivsolve_solution_rational(self.timed(), s, &out))
        return new_handle(out, <void *>bivsolve_points_free)

    def roots(self, Handle poly not None):
        cdef bivsolve_points *out
        with nogil:
            self.check(bivsolve_roots(self.timed(), <bivsolve_poly *>poly.pointer, &out))
        return new_handle(out, <void *>bivsolve_points_free)

    cdef tuple interval(self, bivsolve_points *points, size_t index, size_t variable, int32_t part):
        cdef bivsolve_poly *out
        ends = [
            self.checked_poly(bivsolve_points_end(self.c, points, index, variable, part, upper, &out), &out)
            for upper in range(2)
        ]
        return tuple([next(iter(self.terms(end).values()), 0) for end in ends])

    def points(self, Handle points not None, size_t variable_count):
        cdef bivsolve_points *p = <bivsolve_points *>points.pointer
        cdef size_t count, multiplicity
        cdef int32_t is_real
        cdef bivsolve_system *exact
        self.check(bivsolve_points_count(self.c, p, &count))
        for k in range(count):
            self.check(bivsolve_points_multiplicity(self.c, p, k, &multiplicity))
            self.check(bivsolve_points_is_real(self.c, p, k, &is_real))
            in_field = self.poly_list(bivsolve_points_in_field(self.c, p, k, &exact), &exact)
            boxed = range(0 if in_field else variable_count)
            re = [self.interval(p, k, i, BIVSOLVE_PART_RE) for i in boxed]
            im = [(0, 0) if is_real else self.interval(p, k, i, BIVSOLVE_PART_IM) for i in boxed]
            yield multiplicity, bool(is_real), re, im, in_field

    def points_ring(self, Handle points not None):
        cdef bivsolve_ring *out
        self.check(bivsolve_points_ring(self.c, <bivsolve_points *>points.pointer, &out))
        return new_handle(out, <void *>bivsolve_ring_free)

    def refine(self, Handle points not None, size_t index, uint32_t bits):
        cdef bivsolve_points *one
        cdef bivsolve_points *out
        self.check(bivsolve_points_select(self.c, <bivsolve_points *>points.pointer, index, &one))
        owner = new_handle(one, <void *>bivsolve_points_free)
        with nogil:
            self.check(bivsolve_points_refine(self.timed(), one, bits, &out))
        return new_handle(out, <void *>bivsolve_points_free)

    def sign(self, Handle points not None, size_t index, Handle poly not None):
        cdef int32_t sign
        with nogil:
            self.check(bivsolve_points_sign(
                self.timed(), <bivsolve_points *>points.pointer, index, <bivsolve_poly *>poly.pointer, &sign))
        return sign

    def value(self, Handle points not None, size_t index, Handle poly not None, uint32_t bits):
        cdef bivsolve_system *out
        with nogil:
            status = bivsolve_points_value(
                self.timed(), <bivsolve_points *>points.pointer, index, <bivsolve_poly *>poly.pointer, bits, &out)
        return self.constants(status, &out)

    def plot(self, list polys not None, str window not None):
        cdef bivsolve_picture *out
        cdef bytes addresses = pointer_array(polys), encoded = c_text(window)
        cdef bivsolve_poly **start = <bivsolve_poly **>data(addresses)
        cdef size_t count = len(polys)
        cdef const char *text = encoded
        with nogil:
            self.check(bivsolve_plot(self.timed(), start, count, text, &out))
        owner = new_handle(out, <void *>bivsolve_picture_free)
        self.check(bivsolve_picture_svg(self.c, out, &text))
        return text.decode()

    def topology(self, list polys not None):
        cdef bivsolve_graph *graph
        cdef bivsolve_system *system
        cdef bytes addresses = pointer_array(polys)
        cdef bivsolve_poly **start = <bivsolve_poly **>data(addresses)
        cdef size_t curve_count = len(polys), connected, count, first, second, k, curve
        cdef int32_t small
        with nogil:
            self.check(bivsolve_topology(self.timed(), start, curve_count, &graph))
        owner, vertices, edges, regions = new_handle(graph, <void *>bivsolve_graph_free), [], [], []
        self.check(bivsolve_graph_connected(self.c, graph, &connected))
        self.check(bivsolve_graph_vertex_count(self.c, graph, &count))
        for k in range(count):
            self.check(bivsolve_graph_vertex_branches(self.c, graph, k, &small))
            vertices.append((self.constants(bivsolve_graph_vertex_box(self.c, graph, k, &system), &system), small))
        self.check(bivsolve_graph_edge_count(self.c, graph, &count))
        for k in range(count):
            self.check(bivsolve_graph_edge_end(self.c, graph, k, 0, &first))
            self.check(bivsolve_graph_edge_end(self.c, graph, k, 1, &second))
            edges.append(((first, second), []))
            for curve in range(curve_count):
                self.check(bivsolve_graph_edge_is_on(self.c, graph, k, curve, &small))
                edges[-1][1].extend([curve] * small)
        self.check(bivsolve_graph_region_count(self.c, graph, &count))
        for k in range(count):
            regions.append((self.constants(bivsolve_graph_region_point(self.c, graph, k, &system), &system), []))
            for curve in range(curve_count):
                self.check(bivsolve_graph_region_sign(self.c, graph, k, curve, &small))
                regions[-1][1].append(small)
        return connected, vertices, edges, regions

    cdef list constants(self, bivsolve_status status, bivsolve_system **system):
        return [next(iter(self.terms(constant).values()), 0) for constant in self.poly_list(status, system)]

    # Groebner bases

    def groebner(self, list polys not None, order, str eliminate not None):
        cdef bivsolve_basis *out
        cdef bytes addresses = pointer_array(polys), encoded = c_text(eliminate)
        cdef bivsolve_poly **start = <bivsolve_poly **>data(addresses)
        cdef const char *names = encoded
        cdef size_t count = len(polys)
        cdef int32_t code = BIVSOLVE_ORDER_DEFAULT if order is None else named_constant("order", order, ORDERS)
        with nogil:
            self.check(bivsolve_groebner(self.timed(), start, count, code, names, &out))
        return new_handle(out, <void *>bivsolve_basis_free)

    def basis_polynomials(self, Handle basis not None):
        cdef bivsolve_system *out
        with nogil:
            status = bivsolve_basis_polynomials(self.timed(), <bivsolve_basis *>basis.pointer, &out)
        return self.poly_list(status, &out)

    def basis_ring(self, Handle basis not None):
        cdef bivsolve_ring *out
        self.check(bivsolve_basis_ring(self.c, <bivsolve_basis *>basis.pointer, &out))
        return new_handle(out, <void *>bivsolve_ring_free)

    def basis_summary(self, Handle basis not None):
        cdef bivsolve_basis *b = <bivsolve_basis *>basis.pointer
        cdef bivsolve_poly *out
        cdef int32_t order, dimension
        cdef uint32_t bits
        cdef const char *degree
        self.check(bivsolve_basis_order(self.c, b, &order))
        self.check(bivsolve_basis_dimension(self.c, b, &dimension))
        self.check(bivsolve_basis_error_bits(self.c, b, &bits))
        numerator = self.checked_poly(bivsolve_basis_hilbert_numerator(self.c, b, &out), &out)
        self.check(bivsolve_basis_degree(self.c, b, &degree))
        name = {code: name for name, code in ORDERS.items()}[order]
        return name, dimension, int(degree), numerator, None if bits == UINT32_MAX else bits

    def normal_form(self, Handle basis not None, Handle poly not None):
        cdef bivsolve_poly *out
        with nogil:
            self.check(bivsolve_basis_normal_form(
                self.timed(), <bivsolve_basis *>basis.pointer, <bivsolve_poly *>poly.pointer, &out))
        return new_handle(out, <void *>bivsolve_poly_free)

    # Algebra

    def factor(self, Handle poly not None, list tower not None, bint irreducible):
        cdef bivsolve_factorization *found
        cdef bivsolve_poly *out
        cdef bytes addresses = pointer_array(tower)
        cdef bivsolve_poly **start = <bivsolve_poly **>data(addresses)
        cdef size_t count = len(tower), exponent
        with nogil:
            if irreducible:
                self.check(bivsolve_factor_over(self.timed(), <bivsolve_poly *>poly.pointer, start, count, &found))
            else:
                self.check(bivsolve_squarefree_decomposition_over(
                    self.timed(), <bivsolve_poly *>poly.pointer, start, count, &found))
        owner, factors = new_handle(found, <void *>bivsolve_factorization_free), []
        self.check(bivsolve_factorization_count(self.c, found, &count))
        for k in range(count):
            self.check(bivsolve_factorization_exponent(self.c, found, k, &exponent))
            factors.append((self.checked_poly(bivsolve_factorization_factor(self.c, found, k, &out), &out), exponent))
        return self.checked_poly(bivsolve_factorization_unit(self.c, found, &out), &out), factors

    def set_method(self, method):
        methods = {"auto": BIVSOLVE_METHOD_AUTO, "lattice": BIVSOLVE_METHOD_LATTICE, "trager": BIVSOLVE_METHOD_TRAGER}
        self.check(bivsolve_context_set_factor_method(self.c, named_constant("method", method, methods)))

    def roots_over(self, Handle poly not None, list tower not None):
        cdef bivsolve_system *out
        cdef bytes addresses = pointer_array(tower)
        cdef bivsolve_poly **start = <bivsolve_poly **>data(addresses)
        cdef size_t count = len(tower)
        with nogil:
            status = bivsolve_roots_over(self.timed(), <bivsolve_poly *>poly.pointer, start, count, &out)
        return self.poly_list(status, &out)

    def split(self, Handle poly not None, uint64_t max_degree, bint primitive):
        cdef bivsolve_splitting_field *field
        cdef bivsolve_system *system
        cdef bivsolve_poly *out
        cdef size_t degree
        with nogil:
            self.check(bivsolve_split(self.timed(), <bivsolve_poly *>poly.pointer, max_degree, primitive, &field))
        owner = new_handle(field, <void *>bivsolve_splitting_field_free)
        self.check(bivsolve_splitting_field_degree(self.c, field, &degree))
        tower = self.poly_list(bivsolve_splitting_field_tower(self.c, field, &system), &system)
        roots = self.poly_list(bivsolve_splitting_field_roots(self.c, field, &system), &system)
        return degree, tower, roots, None if not primitive else (
            self.checked_poly(bivsolve_splitting_field_form(self.c, field, &out), &out),
            self.checked_poly(bivsolve_splitting_field_polynomial(self.c, field, &out), &out),
            self.poly_list(bivsolve_splitting_field_numerators(self.c, field, &system), &system),
        )

    def modulo(self, str operation, list sets not None, list operands not None):
        cdef bivsolve_cases *cases
        cdef bivsolve_system *system
        cdef bytes addresses = pointer_array(sets + operands)
        cdef bivsolve_poly **start = <bivsolve_poly **>data(addresses)
        cdef size_t count = len(sets), operand_count = len(operands)
        if operation not in OPERATIONS:
            raise _errors.BadInputError(f"the operation must be one of {', '.join(OPERATIONS)}, not {operation!r}")
        cdef int32_t code = OPERATIONS[operation]
        with nogil:
            self.check(bivsolve_modulo(self.timed(), code, start, count, start + count, operand_count, &cases))
        owner = new_handle(cases, <void *>bivsolve_cases_free)
        self.check(bivsolve_cases_count(self.c, cases, &count))
        return [
            (self.poly_list(bivsolve_cases_set(self.c, cases, k, &system), &system),
             self.poly_list(bivsolve_cases_values(self.c, cases, k, &system), &system))
            for k in range(count)
        ]

    def minimal_polynomial(self, list polys not None, Handle of not None):
        cdef bivsolve_poly *out
        cdef bytes addresses = pointer_array(polys)
        cdef bivsolve_poly **start = <bivsolve_poly **>data(addresses)
        cdef size_t count = len(polys)
        cdef bivsolve_status status
        with nogil:
            status = bivsolve_minimal_polynomial(self.timed(), start, count, <bivsolve_poly *>of.pointer, &out)
        return self.checked_poly(status, &out)

    def reorder(self, list polys not None, str order not None, bint fibre):
        cdef bivsolve_chain *chain
        cdef bytes addresses = pointer_array(polys), encoded = c_text(order)
        cdef bivsolve_poly **start = <bivsolve_poly **>data(addresses)
        cdef const char *names = encoded
        cdef size_t count = len(polys)
        with nogil:
            self.check(bivsolve_reorder(self.timed(), start, count, names, fibre, &chain))
        return self.chain_parts(chain)

    cdef tuple chain_parts(self, bivsolve_chain *chain):
        cdef bivsolve_system *system
        owner = new_handle(chain, <void *>bivsolve_chain_free)
        return (
            self.poly_list(bivsolve_chain_free_variables(self.c, chain, &system), &system),
            self.poly_list(bivsolve_chain_polynomials(self.c, chain, &system), &system),
        )

    def primes(self, Handle solution not None):
        cdef bivsolve_solution *s = <bivsolve_solution *>solution.pointer
        cdef bivsolve_basis *basis
        cdef bivsolve_chain *chain
        cdef const char *text
        cdef size_t count, k
        self.check(bivsolve_solution_prime_count(self.c, s, &count))
        for k in range(count):
            self.check(bivsolve_solution_prime(self.c, s, k, &basis))
            equations = new_handle(basis, <void *>bivsolve_basis_free)
            self.check(bivsolve_solution_prime_chain(self.c, s, k, &chain))
            free, polynomials = self.chain_parts(chain)
            self.check(bivsolve_solution_prime_description(self.c, s, k, &text))
            yield equations, free, polynomials, text.decode()

    def gcd(self, Handle a not None, Handle b not None, list tower not None):
        cdef bivsolve_poly *out
        cdef bytes addresses = pointer_array(tower)
        cdef bivsolve_poly **start = <bivsolve_poly **>data(addresses)
        cdef size_t count = len(tower)
        with nogil:
            self.check(bivsolve_gcd_over(
                self.timed(), <bivsolve_poly *>a.pointer, <bivsolve_poly *>b.pointer, start, count, &out))
        return new_handle(out, <void *>bivsolve_poly_free)

    def cofactors(self, list polys not None, list tower not None):
        cdef bivsolve_system *out
        cdef bytes addresses = pointer_array(polys + tower)
        cdef bivsolve_poly **start = <bivsolve_poly **>data(addresses)
        cdef size_t count = len(polys), tower_count = len(tower)
        cdef bivsolve_status status
        with nogil:
            status = bivsolve_cofactors(self.timed(), start, count, start + count, tower_count, &out)
        return self.poly_list(status, &out)

    def resultant(self, Handle a not None, Handle b not None, size_t variable, list tower not None):
        cdef bivsolve_poly *out
        cdef bytes addresses = pointer_array(tower)
        cdef bivsolve_poly **start = <bivsolve_poly **>data(addresses)
        cdef size_t count = len(tower)
        with nogil:
            self.check(bivsolve_resultant_over(
                self.timed(), <bivsolve_poly *>a.pointer, <bivsolve_poly *>b.pointer, variable, start, count, &out))
        return new_handle(out, <void *>bivsolve_poly_free)

    def discriminant(self, Handle poly not None, size_t variable, list tower not None):
        cdef bivsolve_poly *out
        cdef bytes addresses = pointer_array(tower)
        cdef bivsolve_poly **start = <bivsolve_poly **>data(addresses)
        cdef size_t count = len(tower)
        with nogil:
            self.check(bivsolve_discriminant(self.timed(), <bivsolve_poly *>poly.pointer, variable, start, count, &out))
        return new_handle(out, <void *>bivsolve_poly_free)

    def content(self, Handle poly not None, size_t variable, list tower not None):
        cdef bivsolve_poly *out
        cdef bytes addresses = pointer_array(tower)
        cdef bivsolve_poly **start = <bivsolve_poly **>data(addresses)
        cdef size_t count = len(tower)
        with nogil:
            self.check(bivsolve_content(self.timed(), <bivsolve_poly *>poly.pointer, variable, start, count, &out))
        return new_handle(out, <void *>bivsolve_poly_free)
