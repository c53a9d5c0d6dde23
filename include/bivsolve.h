/*
 * bivsolve: exact solving and factoring of polynomials. Link with -lbivsolve.
 * SPDX-License-Identifier: LGPL-3.0-or-later
 *
 * Rules that hold for every function:
 * - A call that can fail returns a status, and writes its outputs only on success.
 *   bivsolve_context_error gives the message.
 * - NULL in place of a handle, string, output or nonempty array is BIVSOLVE_ERROR_BAD_INPUT.
 * - Every handle that a call gives you is yours to free, in any order. Each _free accepts NULL.
 * - Handles other than contexts never change, and may be read from many threads at once.
 * - Strings are UTF-8. Indices count from 0. The library keeps no pointer to your strings or arrays.
 * - The library never exits, prints or installs a signal handler.
 */

#ifndef BIVSOLVE_H
#define BIVSOLVE_H

/* Generated from src/ffi by `make header`. */

#include <stddef.h>
#include <stdint.h>

/**
 * Compute no triangular sets. This is the default.
 */
#define BIVSOLVE_TRIANGULAR_NONE 0

/**
 * Compute the triangular sets in their small form, with integer coefficients.
 */
#define BIVSOLVE_TRIANGULAR_SMALL 1

/**
 * Compute monic triangular sets. Over the rationals their coefficients are far larger.
 */
#define BIVSOLVE_TRIANGULAR_MONIC 2

/**
 * Choose the strategy that is predicted to be faster. This is the default.
 */
#define BIVSOLVE_STRATEGY_AUTO 0

/**
 * Solve modulo many primes, and combine the results.
 */
#define BIVSOLVE_STRATEGY_MULTIMODULAR 1

/**
 * Solve modulo one prime, and lift every point by Newton's iteration.
 */
#define BIVSOLVE_STRATEGY_LIFTING 2

/**
 * Factor over a number field by the method that is predicted to be faster. This is the default.
 */
#define BIVSOLVE_METHOD_AUTO 0

/**
 * Lift the factors modulo a prime ideal, and recover them by lattice reduction.
 */
#define BIVSOLVE_METHOD_LATTICE 1

/**
 * Factor a norm over the integers.
 */
#define BIVSOLVE_METHOD_TRAGER 2

/**
 * Compose polynomials by the algorithm that is faster in practice, which is Brent and Kung's. This is the default.
 */
#define BIVSOLVE_COMPOSITION_AUTO 0

/**
 * Compose by baby steps and giant steps.
 */
#define BIVSOLVE_COMPOSITION_BRENT_KUNG 1

/**
 * Compose by multipoint evaluation modulo small primes, over prime fields and modulo prime powers. Over extension
 * fields and power series, Brent and Kung's algorithm runs instead.
 */
#define BIVSOLVE_COMPOSITION_KEDLAYA_UMANS 2

/**
 * The order of a pasted ring or call that was read for the command "groebner", or else grevlex.
 */
#define BIVSOLVE_ORDER_DEFAULT 0

/**
 * By total degree, and then reverse lexicographic. It is the fastest.
 */
#define BIVSOLVE_ORDER_GREVLEX 1

/**
 * Lexicographic.
 */
#define BIVSOLVE_ORDER_LEX 2

/**
 * By total degree, and then lexicographic.
 */
#define BIVSOLVE_ORDER_DEGLEX 3

/**
 * The normal form of each operand, in any variables.
 */
#define BIVSOLVE_MODULO_NORMAL_FORM 0

/**
 * The normal form of the product of the operands.
 */
#define BIVSOLVE_MODULO_PRODUCT 1

/**
 * For one operand in the set's variables: its inverse, or 0 where it is zero.
 */
#define BIVSOLVE_MODULO_QUASI_INVERSE 2

/**
 * For operands a and b, polynomials in the variable after the set's: their monic gcd g, then u and v with
 * g = u a + v b.
 */
#define BIVSOLVE_MODULO_GCD 3

/**
 * For such a and b, with a of higher degree: the two monic remainders whose degrees straddle half that
 * of a, then u and v for the first, and for the second.
 */
#define BIVSOLVE_MODULO_HALF_GCD 4

/**
 * For polynomials in the variable after the set's: coprime monic ones, of which each is a product of powers.
 */
#define BIVSOLVE_MODULO_COPRIME_FACTORS 5

/**
 * For several sets in all the variables: sets with the same points, any two of which are equal up to
 * some variable and coprime in that one.
 */
#define BIVSOLVE_MODULO_NON_CRITICAL 6

/**
 * For several sets in all the variables: the equiprojectable decomposition of their union.
 */
#define BIVSOLVE_MODULO_EQUIPROJECTABLE 7

/**
 * For no set, and an RUR's polynomial and numerators in the first variable: the equiprojectable decomposition
 * in the other variables. Over the rationals this one result is wrong with probability at most 2^-64.
 */
#define BIVSOLVE_MODULO_FROM_RUR 8

/**
 * The real part of a coordinate.
 */
#define BIVSOLVE_PART_RE 0

/**
 * The imaginary part of a coordinate.
 */
#define BIVSOLVE_PART_IM 1

/**
 * A reduced Gröbner basis.
 */
typedef struct bivsolve_basis bivsolve_basis;

/**
 * Monic triangular sets, each with the values that hold at its points.
 */
typedef struct bivsolve_cases bivsolve_cases;

/**
 * A regular chain, and its free variables.
 */
typedef struct bivsolve_chain bivsolve_chain;

/**
 * Options, limits and the last error message. A context serves one call at a time, so give each
 * thread its own. Other handles belong to no context, and may outlive the one that made them.
 */
typedef struct bivsolve_context bivsolve_context;

/**
 * A unit times powers of polynomials, sorted by total degree and then by terms. Over the rationals each
 * factor has coprime integer coefficients and a positive leading one, and over any other field it is
 * monic. Zero and constants are a unit with no factors.
 */
typedef struct bivsolve_factorization bivsolve_factorization;

/**
 * A graph that is isotopic to the real points of plane curves, and the regions between them.
 */
typedef struct bivsolve_graph bivsolve_graph;

/**
 * The solutions of one system modulo some primes. As bytes, they can go to another machine.
 */
typedef struct bivsolve_images bivsolve_images;

/**
 * An SVG picture.
 */
typedef struct bivsolve_picture bivsolve_picture;

/**
 * Solutions in disjoint boxes, in lexicographic order. Each coordinate has an interval for its real
 * part and one for its imaginary part.
 *
 * In a real point, an interval's width is at most 2^-bits times the absolute value of either end, so signs are
 * certain and zero is exactly zero. In another point, both widths are at most 2^-bits of the
 * coordinate's modulus.
 */
typedef struct bivsolve_points bivsolve_points;

/**
 * A polynomial with exact coefficients. Modulo a prime p they are integers from 0 to p - 1.
 */
typedef struct bivsolve_poly bivsolve_poly;

/**
 * Variable names and a characteristic. Rings with the same names, field, parameters and constraints are the same ring.
 */
typedef struct bivsolve_ring bivsolve_ring;

/**
 * The solutions of a system. Where two curves share a factor, the counts, the RUR and the
 * triangular sets are those of the isolated points. Other systems of positive dimension have
 * none of these, and asking for them is bad input.
 */
typedef struct bivsolve_solution bivsolve_solution;

/**
 * The smallest field that holds all the roots of a polynomial, as a tower. It is proved.
 */
typedef struct bivsolve_splitting_field bivsolve_splitting_field;

/**
 * A list of polynomials of one ring.
 */
typedef struct bivsolve_system bivsolve_system;

/**
 * A call that runs on a thread of its own. It has copies of its inputs and of the context's
 * options and limits, so those may change or be freed meanwhile. It calls no progress callback.
 * Free every task before a fork, and before unloading the library.
 */
typedef struct bivsolve_task bivsolve_task;

/**
 * What every call that can fail returns: `BIVSOLVE_OK`, or one of `BIVSOLVE_ERROR_*`.
 */
typedef int32_t bivsolve_status;

/**
 * Gets the fraction of the work that is done, from 0 to 1, and the pointer given with the callback.
 * It runs on the thread that made the call, and must return: no `longjmp`, no exception.
 */
typedef void (*bivsolve_progress_callback)(double fraction, void *data);

/**
 * Success. "No solution" and "infinitely many" are successes.
 */
#define BIVSOLVE_OK 0

/**
 * An argument has no meaning: NULL, an index out of range, text that cannot be read, a composite modulus.
 */
#define BIVSOLVE_ERROR_BAD_INPUT 1

/**
 * The problem has a meaning, but this version does not solve it.
 */
#define BIVSOLVE_ERROR_UNSUPPORTED 2

/**
 * `bivsolve_context_cancel` stopped the call.
 */
#define BIVSOLVE_ERROR_CANCELLED 3

/**
 * The context's time limit passed.
 */
#define BIVSOLVE_ERROR_TIME_LIMIT 4

/**
 * The work was predicted to pass the context's memory limit.
 */
#define BIVSOLVE_ERROR_MEMORY_LIMIT 5

/**
 * A fault in the library. Every handle is still valid.
 */
#define BIVSOLVE_ERROR_INTERNAL 6

/**
 * The value does not fit the caller's array or integer type.
 */
#define BIVSOLVE_ERROR_DOES_NOT_FIT 7

/**
 * Another call is running on this context. The context's message is left as it is.
 */
#define BIVSOLVE_ERROR_BUSY 8

/**
 * A splitting field's degree passes the limit that the call gave.
 */
#define BIVSOLVE_ERROR_DEGREE_LIMIT 9

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * The library's version, such as "0.1.0". The text is static.
 */
const char *bivsolve_version(void);

/**
 * A few words for any status. The text is static.
 */
const char *bivsolve_status_name(bivsolve_status status);

/**
 * Makes a context with the default options.
 */
bivsolve_status bivsolve_context_new(struct bivsolve_context **out);

/**
 * Frees a context on which no call is running.
 */
void bivsolve_context_free(struct bivsolve_context *context);

/**
 * The message of the last call that failed on this context, in UTF-8; empty if none has. Never NULL.
 * The context owns it, until another call fails.
 */
const char *bivsolve_context_error(const struct bivsolve_context *context);

/**
 * Gives an estimate of the fraction of the running call that is done. Safe from any thread at any time.
 */
bivsolve_status bivsolve_context_progress(const struct bivsolve_context *context, double *out);

/**
 * Stops the running call or, if none runs, the next one that can be long. The request ends when a call returns
 * `BIVSOLVE_ERROR_CANCELLED`. Safe from any thread, and in a signal handler.
 */
bivsolve_status bivsolve_context_cancel(const struct bivsolve_context *context);

/**
 * Withdraws a request to cancel that came too late for its call. Safe from any thread at any time.
 */
bivsolve_status bivsolve_context_clear_cancel(const struct bivsolve_context *context);

/**
 * Sets the most threads that a call may use. 0, the default, is one for each core. Only a task's
 * thread outlives its call, so the host may fork or unload the library between calls.
 */
bivsolve_status bivsolve_context_set_threads(const struct bivsolve_context *context, uint32_t threads);

/**
 * Sets the seed of all random choices; the default is 0. The same input and seed give the same result.
 */
bivsolve_status bivsolve_context_set_seed(const struct bivsolve_context *context, uint64_t seed);

/**
 * Limits the wall-clock time of each call. 0, the default, is no limit.
 */
bivsolve_status bivsolve_context_set_time_limit(const struct bivsolve_context *context, double seconds);

/**
 * Refuses work that is predicted to need more memory. 0, the default, is what the process may use.
 */
bivsolve_status bivsolve_context_set_memory_limit(const struct bivsolve_context *context, uint64_t bytes);

/**
 * Chooses the algorithm for modular composition, which lifting and factoring over finite fields use: one of
 * `BIVSOLVE_COMPOSITION_*`. All give the same result.
 */
bivsolve_status bivsolve_context_set_composition(const struct bivsolve_context *context, int32_t composition);

/**
 * Sets the function that is called as long calls advance; NULL removes it. On this context, the
 * callback may use only `bivsolve_context_cancel` and `bivsolve_context_progress`.
 */
bivsolve_status bivsolve_context_set_progress_callback(const struct bivsolve_context *context,
                                                       bivsolve_progress_callback callback,
                                                       void *data);

/**
 * Chooses whether `bivsolve_solve` computes triangular sets: `form` is one of `BIVSOLVE_TRIANGULAR_*`.
 */
bivsolve_status bivsolve_context_set_triangular(const struct bivsolve_context *context, int32_t form);

/**
 * With 1, `bivsolve_solve` keeps only the solutions where the Jacobian determinant is not zero. The default is 0.
 */
bivsolve_status bivsolve_context_set_simple(const struct bivsolve_context *context,
                                            int32_t simple);

/**
 * Makes a result that is not proved wrong with probability at most 2^-bits: from 1 to 4096, and 64 by default.
 */
bivsolve_status bivsolve_context_set_error_bits(const struct bivsolve_context *context,
                                                uint32_t bits);

/**
 * Chooses how `bivsolve_solve` computes over the rationals: one of `BIVSOLVE_STRATEGY_*`. All give the same result.
 */
bivsolve_status bivsolve_context_set_strategy(const struct bivsolve_context *context,
                                              int32_t strategy);

/**
 * With 1, `bivsolve_solve` proves its result even where that takes time. The default is 0.
 */
bivsolve_status bivsolve_context_set_certify(const struct bivsolve_context *context, int32_t certify);

/**
 * With 1, `bivsolve_solve` also sorts the points by their deflation signature. The default is 0.
 * Over the rationals, signatures are never proved.
 */
bivsolve_status bivsolve_context_set_sigma(const struct bivsolve_context *context, int32_t sigma);

/**
 * With 1, `bivsolve_solve` splits the RUR's components and the triangular sets into irreducible ones.
 * The default is 0.
 */
bivsolve_status bivsolve_context_set_irreducible(const struct bivsolve_context *context, int32_t irreducible);

/**
 * Chooses how to factor over a number field: one of `BIVSOLVE_METHOD_*`. All give the same result.
 */
bivsolve_status bivsolve_context_set_factor_method(const struct bivsolve_context *context, int32_t method);

/**
 * Makes the ring in `variables`, such as "x,y", over the rationals if `characteristic` is 0, and
 * else modulo that prime. THE FIRST VARIABLE IS THE LEAST: a triangular set starts with a
 * polynomial in it alone.
 */
bivsolve_status bivsolve_ring_new(const struct bivsolve_context *context,
                                  const char *variables,
                                  uint64_t characteristic,
                                  struct bivsolve_ring **out);

/**
 * Like `bivsolve_ring_new`, for a prime of any size: `count` limbs, least significant first.
 * Above 2^64, a number that passes the Baillie-PSW test is taken to be prime.
 */
bivsolve_status bivsolve_ring_new_big(const struct bivsolve_context *context,
                                      const char *variables,
                                      size_t count,
                                      const uint64_t *characteristic,
                                      struct bivsolve_ring **out);

/**
 * Frees a ring. Its polynomials stay valid.
 */
void bivsolve_ring_free(struct bivsolve_ring *ring);

/**
 * Gives the number of variables.
 */
bivsolve_status bivsolve_ring_variable_count(const struct bivsolve_context *context,
                                             const struct bivsolve_ring *ring,
                                             size_t *out);

/**
 * Gives a variable's name, which the ring's handle owns.
 */
bivsolve_status bivsolve_ring_variable_name(const struct bivsolve_context *context,
                                            const struct bivsolve_ring *ring,
                                            size_t variable,
                                            const char **out);

/**
 * Gives the characteristic in decimal, as text that the ring's handle owns.
 */
bivsolve_status bivsolve_ring_characteristic(const struct bivsolve_context *context,
                                             const struct bivsolve_ring *ring,
                                             const char **out);

/**
 * Gives the variables that `bivsolve_system_from_text` took for parameters, separated by commas, or "". The context
 * owns the text, until it is asked for another.
 */
bivsolve_status bivsolve_ring_parameters(const struct bivsolve_context *context,
                                         const struct bivsolve_ring *ring,
                                         const char **out);

/**
 * Reads and expands one polynomial or equation, such as "(x-1)^2 + y^2 = 1/4". A failure's message
 * gives the line and column.
 */
bivsolve_status bivsolve_poly_from_text(const struct bivsolve_context *context,
                                        const struct bivsolve_ring *ring,
                                        const char *text,
                                        struct bivsolve_poly **out);

/**
 * Gives expanded text such as "3*x^2*y-1/2", which the polynomial's handle owns.
 */
bivsolve_status bivsolve_poly_to_text(const struct bivsolve_context *context,
                                      const struct bivsolve_poly *poly,
                                      const char **out);

/**
 * `bivsolve_poly_to_text` for hosts that can take a string only as a result. On failure the text
 * is empty, which no polynomial's is. Never NULL. Unlike that function, it writes `sqrt(2)` for a generator that
 * stands for it.
 */
const char *bivsolve_poly_text(const struct bivsolve_context *context,
                               const struct bivsolve_poly *poly);

/**
 * Frees a polynomial.
 */
void bivsolve_poly_free(struct bivsolve_poly *poly);

/**
 * Gives a new handle on the polynomial's ring.
 */
bivsolve_status bivsolve_poly_ring(const struct bivsolve_context *context,
                                   const struct bivsolve_poly *poly,
                                   struct bivsolve_ring **out);

/**
 * Gives the highest exponent of one variable; 0 for the zero polynomial.
 */
bivsolve_status bivsolve_poly_degree(const struct bivsolve_context *context,
                                     const struct bivsolve_poly *poly,
                                     size_t variable,
                                     size_t *out);

/**
 * Makes a polynomial from a dense array. `shape` has one length for each variable, and the array
 * is laid out as in C: with two variables, `coefficients[i * shape[1] + j]` goes with x^i y^j.
 */
bivsolve_status bivsolve_poly_from_dense(const struct bivsolve_context *context,
                                         const struct bivsolve_ring *ring,
                                         const size_t *shape,
                                         const int64_t *coefficients,
                                         struct bivsolve_poly **out);

/**
 * Fills a dense array, laid out as for `bivsolve_poly_from_dense`. It fails with
 * `BIVSOLVE_ERROR_DOES_NOT_FIT` unless each length exceeds that variable's degree and every
 * coefficient is an `int64_t`.
 */
bivsolve_status bivsolve_poly_to_dense(const struct bivsolve_context *context,
                                       const struct bivsolve_poly *poly,
                                       const size_t *shape,
                                       int64_t *coefficients);

/**
 * Makes a polynomial from `count` terms, in any order; like terms are added.
 *
 * `exponents` holds one exponent for each variable, term after term. Term k has an integer of
 * `|sizes[k]|` limbs, with the sign of `sizes[k]`. `limbs` holds these integers one after another,
 * each least significant limb first. Denominators come in the same format, or both arrays are NULL.
 */
bivsolve_status bivsolve_poly_from_terms(const struct bivsolve_context *context,
                                         const struct bivsolve_ring *ring,
                                         size_t count,
                                         const uint32_t *exponents,
                                         const int64_t *sizes,
                                         const uint64_t *limbs,
                                         const int64_t *denominator_sizes,
                                         const uint64_t *denominator_limbs,
                                         struct bivsolve_poly **out);

/**
 * Gives the room that `bivsolve_poly_to_terms` needs: the number of terms, and the limbs of all
 * numerators and of all denominators.
 */
bivsolve_status bivsolve_poly_size(const struct bivsolve_context *context,
                                   const struct bivsolve_poly *poly,
                                   size_t *terms,
                                   size_t *limbs,
                                   size_t *denominator_limbs);

/**
 * Writes the terms in the format of `bivsolve_poly_from_terms`, greatest first, in lowest terms.
 *
 * The arrays of exponents and sizes have room for `term_capacity` terms, and each array of limbs
 * for its capacity. Both arrays of denominators may be NULL if all coefficients are integers.
 */
bivsolve_status bivsolve_poly_to_terms(const struct bivsolve_context *context,
                                       const struct bivsolve_poly *poly,
                                       size_t term_capacity,
                                       uint32_t *exponents,
                                       int64_t *sizes,
                                       size_t limb_capacity,
                                       uint64_t *limbs,
                                       int64_t *denominator_sizes,
                                       size_t denominator_limb_capacity,
                                       uint64_t *denominator_limbs);

/**
 * Gives a + b. Both must be of one ring.
 */
bivsolve_status bivsolve_poly_add(const struct bivsolve_context *context,
                                  const struct bivsolve_poly *a,
                                  const struct bivsolve_poly *b,
                                  struct bivsolve_poly **out);

/**
 * Gives a - b. Both must be of one ring.
 */
bivsolve_status bivsolve_poly_sub(const struct bivsolve_context *context,
                                  const struct bivsolve_poly *a,
                                  const struct bivsolve_poly *b,
                                  struct bivsolve_poly **out);

/**
 * Gives a * b. Both must be of one ring.
 */
bivsolve_status bivsolve_poly_mul(const struct bivsolve_context *context,
                                  const struct bivsolve_poly *a,
                                  const struct bivsolve_poly *b,
                                  struct bivsolve_poly **out);

/**
 * Gives a power. Any polynomial to the power 0 is 1.
 */
bivsolve_status bivsolve_poly_pow(const struct bivsolve_context *context,
                                  const struct bivsolve_poly *poly,
                                  uint32_t exponent,
                                  struct bivsolve_poly **out);

/**
 * Gives a / b. If b does not divide a, the call succeeds and `out` gets NULL. Both must be of one ring, and b must
 * not be zero.
 */
bivsolve_status bivsolve_poly_div_exact(const struct bivsolve_context *context,
                                        const struct bivsolve_poly *a,
                                        const struct bivsolve_poly *b,
                                        struct bivsolve_poly **out);

/**
 * Gives the partial derivative in one variable.
 */
bivsolve_status bivsolve_poly_derivative(const struct bivsolve_context *context,
                                         const struct bivsolve_poly *poly,
                                         size_t variable,
                                         struct bivsolve_poly **out);

/**
 * Replaces all variables at once. `values` has `count` polynomials, one for each variable. They must all be of one
 * ring, with the characteristic of `poly` and any variables, and the result is of that ring.
 */
bivsolve_status bivsolve_poly_substitute(const struct bivsolve_context *context,
                                         const struct bivsolve_poly *poly,
                                         struct bivsolve_poly *const *values,
                                         size_t count,
                                         struct bivsolve_poly **out);

/**
 * Gives the value at a point, as a constant polynomial of the same ring, to be read as text or as limbs. `point` has
 * `count` constant polynomials, one for each variable, of any rings with the characteristic of `poly`.
 */
bivsolve_status bivsolve_poly_evaluate(const struct bivsolve_context *context,
                                       const struct bivsolve_poly *poly,
                                       struct bivsolve_poly *const *point,
                                       size_t count,
                                       struct bivsolve_poly **out);

/**
 * Gives `bivsolve_system_from_text` the characteristic of a text that declares none, in decimal digits: 0 or a prime.
 * A text that declares another is then refused. The default is "", which leaves it to the text.
 */
bivsolve_status bivsolve_context_set_characteristic(const struct bivsolve_context *context,
                                                    const char *digits);

/**
 * Tells `bivsolve_system_from_text` what the polynomials are for, by the name of the program's subcommand, such as
 * "solve" or "factor". A pasted call that asks for something else is then refused. The default is "", for anything.
 */
bivsolve_status bivsolve_context_set_command(const struct bivsolve_context *context,
                                             const char *command);

/**
 * Reads what the `bivsolve` program reads: polynomials or equations separated by commas, perhaps
 * after a line of variables and a line with the characteristic. Without those lines the field is
 * the rationals, and the variables are the names that occur, in alphabetical order.
 *
 * It also reads lines that are pasted from a worksheet. Where those, or the context, name the unknowns,
 * the other names are parameters of the polynomials' ring, and `bivsolve_solve` gives the generic solution.
 */
bivsolve_status bivsolve_system_from_text(const struct bivsolve_context *context,
                                          const char *text,
                                          struct bivsolve_system **out);

/**
 * Gives the polynomials as they were understood, after the variables and the characteristic. A last comment names any
 * parameters. The context owns the text, until it is asked for another.
 */
bivsolve_status bivsolve_system_to_text(const struct bivsolve_context *context,
                                        const struct bivsolve_system *system,
                                        const char **out);

/**
 * Gives what a person should be told of how the text was read, one sentence to a line, or "". The context owns the
 * text, until it is asked for another.
 */
bivsolve_status bivsolve_system_notes(const struct bivsolve_context *context,
                                      const struct bivsolve_system *system,
                                      const char **out);

/**
 * Frees a system.
 */
void bivsolve_system_free(struct bivsolve_system *system);

/**
 * Gives the number of polynomials. A text gives at least 1.
 */
bivsolve_status bivsolve_system_poly_count(const struct bivsolve_context *context,
                                           const struct bivsolve_system *system,
                                           size_t *out);

/**
 * Gives one of the polynomials.
 */
bivsolve_status bivsolve_system_poly(const struct bivsolve_context *context,
                                     const struct bivsolve_system *system,
                                     size_t index,
                                     struct bivsolve_poly **out);

/**
 * Finds the common zeros of `count` polynomials of one ring, over the algebraic closure of its
 * field, with the context's options. There may be any number of equations and unknowns.
 */
bivsolve_status bivsolve_solve(const struct bivsolve_context *context,
                               struct bivsolve_poly *const *polys,
                               size_t count,
                               struct bivsolve_solution **out);

/**
 * Frees a solution. Polynomials taken from it stay valid.
 */
void bivsolve_solution_free(struct bivsolve_solution *solution);

/**
 * Gives the dimension of the set of solutions: -1 if it is empty, and 0 if it is finite.
 */
bivsolve_status bivsolve_solution_dimension(const struct bivsolve_context *context,
                                            const struct bivsolve_solution *solution,
                                            int32_t *out);

/**
 * Gives the number of distinct points.
 */
bivsolve_status bivsolve_solution_distinct(const struct bivsolve_context *context,
                                           const struct bivsolve_solution *solution,
                                           size_t *out);

/**
 * Gives the sum of the points' intersection multiplicities.
 */
bivsolve_status bivsolve_solution_with_multiplicity(const struct bivsolve_context *context,
                                                    const struct bivsolve_solution *solution,
                                                    size_t *out);

/**
 * Gives 1 if the whole result is proved, and 0 if it is only probable.
 */
bivsolve_status bivsolve_solution_is_proved(const struct bivsolve_context *context,
                                            const struct bivsolve_solution *solution,
                                            int32_t *out);

/**
 * Gives the n for which the result is wrong with probability at most 2^-n; `UINT32_MAX` if it is proved.
 */
bivsolve_status bivsolve_solution_error_bits(const struct bivsolve_context *context,
                                             const struct bivsolve_solution *solution,
                                             uint32_t *out);

/**
 * Gives the factor that two curves share, or the constant 1 if they share none or the system is not two curves.
 */
bivsolve_status bivsolve_solution_common_factor(const struct bivsolve_context *context,
                                                const struct bivsolve_solution *solution,
                                                struct bivsolve_poly **out);

/**
 * Gives the number of components of the rational univariate representation (RUR).
 *
 * A component's points are numerator_i(t) / polynomial'(t) at the roots t of its squarefree
 * polynomial, and there its form equals t. There is one component for each multiplicity, ascending,
 * and all have the same linear form. Over a field too small to have such a form, a multiplicity
 * may have several components, each with its own form.
 */
bivsolve_status bivsolve_solution_rur_count(const struct bivsolve_context *context,
                                            const struct bivsolve_solution *solution,
                                            size_t *out);

/**
 * Gives the intersection multiplicity of each of a component's points.
 */
bivsolve_status bivsolve_solution_rur_multiplicity(const struct bivsolve_context *context,
                                                   const struct bivsolve_solution *solution,
                                                   size_t component,
                                                   size_t *out);

/**
 * Gives a component's form, in the system's ring.
 */
bivsolve_status bivsolve_solution_rur_form(const struct bivsolve_context *context,
                                           const struct bivsolve_solution *solution,
                                           size_t component,
                                           struct bivsolve_poly **out);

/**
 * Gives a component's polynomial, in a ring of one variable. Its degree is the number of points.
 * Over the rationals, it and the numerators have integer coefficients.
 */
bivsolve_status bivsolve_solution_rur_polynomial(const struct bivsolve_context *context,
                                                 const struct bivsolve_solution *solution,
                                                 size_t component,
                                                 struct bivsolve_poly **out);

/**
 * Gives the numerator of one variable in a component, in the ring of the component's polynomial.
 */
bivsolve_status bivsolve_solution_rur_numerator(const struct bivsolve_context *context,
                                                const struct bivsolve_solution *solution,
                                                size_t component,
                                                size_t variable,
                                                struct bivsolve_poly **out);

/**
 * Gives the number of sets in the equiprojectable decomposition of the distinct points.
 * `bivsolve_context_set_triangular` must have asked for it.
 */
bivsolve_status bivsolve_solution_triangular_count(const struct bivsolve_context *context,
                                                   const struct bivsolve_solution *solution,
                                                   size_t *out);

/**
 * Gives the number of polynomials in a set: one for each unknown, unless `bivsolve_context_set_first` asked for fewer.
 */
bivsolve_status bivsolve_solution_triangular_length(const struct bivsolve_context *context,
                                                    const struct bivsolve_solution *solution,
                                                    size_t set,
                                                    size_t *out);

/**
 * Gives the polynomial of a triangular set whose greatest variable is `variable`, in the system's ring.
 */
bivsolve_status bivsolve_solution_triangular_polynomial(const struct bivsolve_context *context,
                                                        const struct bivsolve_solution *solution,
                                                        size_t set,
                                                        size_t variable,
                                                        struct bivsolve_poly **out);

/**
 * Gives the solutions for a person, a line such as "  x = 2, y = 1" for each: exact where a square root is enough, and
 * otherwise as decimals. It is "" if there is no solution, if there is no RUR, or if the RUR has over 64 points or is
 * long. The context owns the text, until it is asked for another.
 */
bivsolve_status bivsolve_solution_listing(const struct bivsolve_context *context,
                                          const struct bivsolve_solution *solution,
                                          const char **out);

/**
 * Asks `bivsolve_solve` for the irreducible components, in any dimension. The counts, the RUR, the triangular sets and
 * the points are then those of the isolated points. The default is 0.
 */
bivsolve_status bivsolve_context_set_components(const struct bivsolve_context *context,
                                                int32_t components);

/**
 * Asks `bivsolve_groebner` for the basis of the radical, which has the polynomials that vanish at all solutions. The
 * default is 0.
 */
bivsolve_status bivsolve_context_set_radical(const struct bivsolve_context *context,
                                             int32_t radical);

/**
 * Gives the number of irreducible components. None lies inside another, and their dimensions descend.
 */
bivsolve_status bivsolve_solution_prime_count(const struct bivsolve_context *context,
                                              const struct bivsolve_solution *solution,
                                              size_t *out);

/**
 * Gives the prime ideal of an irreducible component, as its reduced grevlex basis. That has the component's dimension
 * and degree, and a polynomial vanishes on the component exactly if its normal form is 0.
 */
bivsolve_status bivsolve_solution_prime(const struct bivsolve_context *context,
                                        const struct bivsolve_solution *solution,
                                        size_t index,
                                        struct bivsolve_basis **out);

/**
 * Gives the free variables and a regular chain of an irreducible component, which is the closure of the chain's zeros
 * at which no initial vanishes.
 */
bivsolve_status bivsolve_solution_prime_chain(const struct bivsolve_context *context,
                                              const struct bivsolve_solution *solution,
                                              size_t index,
                                              struct bivsolve_chain **out);

/**
 * Gives one line on an irreducible component for a person, such as "x = 0, with y and z free". The context owns it
 * until it is asked for another text.
 */
bivsolve_status bivsolve_solution_prime_description(const struct bivsolve_context *context,
                                                    const struct bivsolve_solution *solution,
                                                    size_t index,
                                                    const char **out);

/**
 * Gives the greatest common divisor, scaled like a factor.
 */
bivsolve_status bivsolve_gcd(const struct bivsolve_context *context,
                             const struct bivsolve_poly *a,
                             const struct bivsolve_poly *b,
                             struct bivsolve_poly **out);

/**
 * Gives the monic greatest common divisor over the field that `tower` defines as for `bivsolve_factor_over`.
 */
bivsolve_status bivsolve_gcd_over(const struct bivsolve_context *context,
                                  const struct bivsolve_poly *a,
                                  const struct bivsolve_poly *b,
                                  struct bivsolve_poly *const *tower,
                                  size_t count,
                                  struct bivsolve_poly **out);

/**
 * Gives the gcd of `count` polynomials, followed by each one's quotient by it. If all are zero, so are all these.
 * `tower` defines the field as for `bivsolve_factor_over`, and `tower_count` may be 0.
 */
bivsolve_status bivsolve_cofactors(const struct bivsolve_context *context,
                                   struct bivsolve_poly *const *polys,
                                   size_t count,
                                   struct bivsolve_poly *const *tower,
                                   size_t tower_count,
                                   struct bivsolve_system **out);

/**
 * Gives the gcd of the coefficients in one variable, over the field that `tower` defines. `count` may be 0.
 */
bivsolve_status bivsolve_content(const struct bivsolve_context *context,
                                 const struct bivsolve_poly *poly,
                                 size_t variable,
                                 struct bivsolve_poly *const *tower,
                                 size_t count,
                                 struct bivsolve_poly **out);

/**
 * Gives the resultant in one variable: Sylvester's determinant, with the rows of `a` first. With two or more other
 * variables, a sparse result is checked at random points, and is wrong with a probability below 2^-80.
 */
bivsolve_status bivsolve_resultant(const struct bivsolve_context *context,
                                   const struct bivsolve_poly *a,
                                   const struct bivsolve_poly *b,
                                   size_t variable,
                                   struct bivsolve_poly **out);

/**
 * `bivsolve_resultant` over the field that `tower` defines as for `bivsolve_factor_over`.
 */
bivsolve_status bivsolve_resultant_over(const struct bivsolve_context *context,
                                        const struct bivsolve_poly *a,
                                        const struct bivsolve_poly *b,
                                        size_t variable,
                                        struct bivsolve_poly *const *tower,
                                        size_t count,
                                        struct bivsolve_poly **out);

/**
 * Gives the discriminant in one variable, over the field that `tower` defines. `count` may be 0. It is 1 for degree 1,
 * and 0 for degree 0, and it is as certain as a resultant.
 */
bivsolve_status bivsolve_discriminant(const struct bivsolve_context *context,
                                      const struct bivsolve_poly *poly,
                                      size_t variable,
                                      struct bivsolve_poly *const *tower,
                                      size_t count,
                                      struct bivsolve_poly **out);

/**
 * Finds the irreducible factors of a polynomial.
 */
bivsolve_status bivsolve_factor(const struct bivsolve_context *context,
                                const struct bivsolve_poly *poly,
                                struct bivsolve_factorization **out);

/**
 * Finds the monic irreducible factors over the field that the `count` polynomials of `tower` define. Each
 * defines one more variable, and must be irreducible over the field before it.
 */
bivsolve_status bivsolve_factor_over(const struct bivsolve_context *context,
                                     const struct bivsolve_poly *poly,
                                     struct bivsolve_poly *const *tower,
                                     size_t count,
                                     struct bivsolve_factorization **out);

/**
 * Finds the roots of a polynomial in one more variable, each as often as its multiplicity, in the field that `tower`
 * defines as for `bivsolve_factor_over`.
 */
bivsolve_status bivsolve_roots_over(const struct bivsolve_context *context,
                                    const struct bivsolve_poly *poly,
                                    struct bivsolve_poly *const *tower,
                                    size_t count,
                                    struct bivsolve_system **out);

/**
 * Finds coprime squarefree factors, one for each exponent that occurs.
 */
bivsolve_status bivsolve_squarefree_decomposition(const struct bivsolve_context *context,
                                                  const struct bivsolve_poly *poly,
                                                  struct bivsolve_factorization **out);

/**
 * `bivsolve_squarefree_decomposition` over the field that `tower` defines as for `bivsolve_factor_over`.
 */
bivsolve_status bivsolve_squarefree_decomposition_over(const struct bivsolve_context *context,
                                                       const struct bivsolve_poly *poly,
                                                       struct bivsolve_poly *const *tower,
                                                       size_t count,
                                                       struct bivsolve_factorization **out);

/**
 * Frees a factorization.
 */
void bivsolve_factorization_free(struct bivsolve_factorization *factorization);

/**
 * Gives the constant factor.
 */
bivsolve_status bivsolve_factorization_unit(const struct bivsolve_context *context,
                                            const struct bivsolve_factorization *factorization,
                                            struct bivsolve_poly **out);

/**
 * Gives the number of factors.
 */
bivsolve_status bivsolve_factorization_count(const struct bivsolve_context *context,
                                             const struct bivsolve_factorization *factorization,
                                             size_t *out);

/**
 * Gives one factor.
 */
bivsolve_status bivsolve_factorization_factor(const struct bivsolve_context *context,
                                              const struct bivsolve_factorization *factorization,
                                              size_t index,
                                              struct bivsolve_poly **out);

/**
 * Gives one factor's exponent.
 */
bivsolve_status bivsolve_factorization_exponent(const struct bivsolve_context *context,
                                                const struct bivsolve_factorization *factorization,
                                                size_t index,
                                                size_t *out);

/**
 * Makes `bivsolve_solve` and `bivsolve_groebner` work over the field in which the last polynomials define these
 * variables, separated by commas. Each polynomial must be irreducible over the field before it. The default is "".
 *
 * The generators are then the first variables in the polynomials of a result, which has no numerator for them.
 */
bivsolve_status bivsolve_context_set_over(const struct bivsolve_context *context,
                                          const char *generators);

/**
 * Makes each of these generators, separated by commas, stand for the root that is nearest to a complex number. `parts`
 * has the real and the imaginary part for each. Real and complex solutions over a number field need this, unless its
 * generators are radicals. The default is "", for which `parts` may be NULL.
 */
bivsolve_status bivsolve_context_set_embedding(const struct bivsolve_context *context,
                                               const char *generators,
                                               const double *parts);

/**
 * Tells `bivsolve_solve` how each of its first polynomials compares with zero, as in "=,!=,>". The signs are `=`,
 * `!=`, `>`, `>=`, `<` and `<=`, and the other polynomials are equations. An inequation removes points from the whole
 * answer, and an inequality from the real ones. The default is "".
 */
bivsolve_status bivsolve_context_set_relations(const struct bivsolve_context *context,
                                               const char *signs);

/**
 * Gives the minimal polynomials of the generators of a ring's field, which are its first variables. A ring has
 * generators only if it comes from a text with radicals or a declared field, or from a result over such a field.
 * Factoring, gcds, resultants, bases and solving then work over that field.
 */
bivsolve_status bivsolve_ring_tower(const struct bivsolve_context *context,
                                    const struct bivsolve_ring *ring,
                                    struct bivsolve_system **out);

/**
 * Gives what the generators stand for, separated by commas: a radical such as "sqrt(2)", "I" for the imaginary unit,
 * or else the generator's own name. The context owns the text, until it is asked for another.
 */
bivsolve_status bivsolve_ring_generator_values(const struct bivsolve_context *context,
                                               const struct bivsolve_ring *ring,
                                               const char **out);

/**
 * Gives the inequations and inequalities of the text that a ring was read from, one to a line, or "". `bivsolve_solve`
 * applies them, and other calls refuse them. The context owns the text, until it is asked for another.
 */
bivsolve_status bivsolve_ring_constraints(const struct bivsolve_context *context,
                                          const struct bivsolve_ring *ring,
                                          const char **out);

/**
 * Gives the coefficient field of a solution, as a ring whose variables are its generators. A prime field has none.
 */
bivsolve_status bivsolve_solution_field(const struct bivsolve_context *context,
                                        const struct bivsolve_solution *solution,
                                        struct bivsolve_ring **out);

/**
 * Gives the inequalities and assumptions that a solution does not take into account, one to a line, or "".
 * Inequalities apply only to isolated points, and without parameters. The context owns the text, until it is asked for
 * another.
 */
bivsolve_status bivsolve_solution_not_applied(const struct bivsolve_context *context,
                                              const struct bivsolve_solution *solution,
                                              const char **out);

/**
 * Gives the reduced Gröbner basis for one of `BIVSOLVE_ORDER_*`, in which the ring's first variable is the least.
 * `eliminate` has names separated by commas, or is "". The context's parameters, unknowns, error bits and choice to
 * certify apply.
 */
bivsolve_status bivsolve_groebner(const struct bivsolve_context *context,
                                  struct bivsolve_poly *const *polys,
                                  size_t count,
                                  int32_t term_order,
                                  const char *eliminate,
                                  struct bivsolve_basis **out);

/**
 * Frees a basis.
 */
void bivsolve_basis_free(struct bivsolve_basis *basis);

/**
 * Gives the ring of the basis: any parameters, and then the unknowns that were not eliminated.
 */
bivsolve_status bivsolve_basis_ring(const struct bivsolve_context *context,
                                    const struct bivsolve_basis *basis,
                                    struct bivsolve_ring **out);

/**
 * Gives the polynomials, by ascending leading monomial; the zero ideal has none. Modulo a prime they are monic. Over
 * the rationals they have coprime integer coefficients, of which the leading one is positive.
 */
bivsolve_status bivsolve_basis_polynomials(const struct bivsolve_context *context,
                                           const struct bivsolve_basis *basis,
                                           struct bivsolve_system **out);

/**
 * Gives the order of the basis, which is never `BIVSOLVE_ORDER_DEFAULT`.
 */
bivsolve_status bivsolve_basis_order(const struct bivsolve_context *context,
                                     const struct bivsolve_basis *basis,
                                     int32_t *out);

/**
 * Gives the dimension of the set of solutions, or -1 if it is empty.
 */
bivsolve_status bivsolve_basis_dimension(const struct bivsolve_context *context,
                                         const struct bivsolve_basis *basis,
                                         int32_t *out);

/**
 * Gives the degree of the ideal in decimal digits. The context owns the text, until it is asked for another.
 */
bivsolve_status bivsolve_basis_degree(const struct bivsolve_context *context,
                                      const struct bivsolve_basis *basis,
                                      const char **out);

/**
 * Gives the numerator over (1 - t)^n of the Hilbert series of the grevlex leading monomials, for n unknowns. It is a
 * polynomial in t over the rationals.
 */
bivsolve_status bivsolve_basis_hilbert_numerator(const struct bivsolve_context *context,
                                                 const struct bivsolve_basis *basis,
                                                 struct bivsolve_poly **out);

/**
 * Gives the n for which the basis is wrong with probability at most 2^-n; `UINT32_MAX` if it is proved.
 */
bivsolve_status bivsolve_basis_error_bits(const struct bivsolve_context *context,
                                          const struct bivsolve_basis *basis,
                                          uint32_t *out);

/**
 * Gives the remainder of a polynomial, whose variables are matched with those of the basis by name. It is zero exactly
 * if the polynomial is in the ideal. With parameters, it is scaled as the basis is.
 */
bivsolve_status bivsolve_basis_normal_form(const struct bivsolve_context *context,
                                           const struct bivsolve_basis *basis,
                                           const struct bivsolve_poly *poly,
                                           struct bivsolve_poly **out);

/**
 * Computes the images numbered from `first` to below `first + number`. Calls are independent, and
 * each costs one image more than it gives. Use the same options and seed for all of them and for
 * `bivsolve_images_combine`, or it will compute them again.
 */
bivsolve_status bivsolve_images_compute(const struct bivsolve_context *context,
                                        struct bivsolve_poly *const *polys,
                                        size_t count,
                                        uint64_t first,
                                        uint64_t number,
                                        struct bivsolve_images **out);

/**
 * Solves from `image_count` handles of images, which may come in any order, overlap, and leave gaps.
 *
 * If they are enough, `missing` gets 0, and `out` what `bivsolve_solve` gives. If not, `out` gets NULL,
 * and `missing` gets about how many more to compute, with new numbers. Call it with no images to learn how many to
 * start with.
 */
bivsolve_status bivsolve_images_combine(const struct bivsolve_context *context,
                                        struct bivsolve_poly *const *polys,
                                        size_t count,
                                        struct bivsolve_images *const *images,
                                        size_t image_count,
                                        size_t *missing,
                                        struct bivsolve_solution **out);

/**
 * Gives `size` bytes, which the handle owns, and which any machine and any later version can read.
 */
bivsolve_status bivsolve_images_to_bytes(const struct bivsolve_context *context,
                                         const struct bivsolve_images *images,
                                         const uint8_t **bytes,
                                         size_t *size);

/**
 * Reads the bytes of `bivsolve_images_to_bytes`. A checksum finds damage, but not forgery.
 */
bivsolve_status bivsolve_images_from_bytes(const struct bivsolve_context *context,
                                           const uint8_t *bytes,
                                           size_t size,
                                           struct bivsolve_images **out);

/**
 * Frees images.
 */
void bivsolve_images_free(struct bivsolve_images *images);

/**
 * Computes one of `BIVSOLVE_MODULO_*`. A zero divisor is no error: it splits the points, and each part is a case.
 *
 * The i-th polynomial of a set has the i-th variable as its greatest, and a leading coefficient that
 * vanishes at no point of those before it. Except for normal forms and products, its roots must be simple.
 * `sets` has `count` polynomials: one set, or several one after another.
 */
bivsolve_status bivsolve_modulo(const struct bivsolve_context *context,
                                int32_t operation,
                                struct bivsolve_poly *const *sets,
                                size_t count,
                                struct bivsolve_poly *const *operands,
                                size_t operand_count,
                                struct bivsolve_cases **out);

/**
 * Frees cases.
 */
void bivsolve_cases_free(struct bivsolve_cases *cases);

/**
 * Gives the number of cases.
 */
bivsolve_status bivsolve_cases_count(const struct bivsolve_context *context,
                                     const struct bivsolve_cases *cases,
                                     size_t *out);

/**
 * Gives one case's set, from the least variable up.
 */
bivsolve_status bivsolve_cases_set(const struct bivsolve_context *context,
                                   const struct bivsolve_cases *cases,
                                   size_t index,
                                   struct bivsolve_system **out);

/**
 * Gives one case's values.
 */
bivsolve_status bivsolve_cases_values(const struct bivsolve_context *context,
                                      const struct bivsolve_cases *cases,
                                      size_t index,
                                      struct bivsolve_system **out);

/**
 * Makes these variables, separated by commas, parameters of `bivsolve_solve` and `bivsolve_minimal_polynomial`.
 * The default is "", for none.
 *
 * A solution is then the generic one. Its polynomials are in the parameters, in this order, and then in the
 * unknowns or the RUR's variable. It has a numerator for each unknown, and no boxes.
 */
bivsolve_status bivsolve_context_set_parameters(const struct bivsolve_context *context,
                                                const char *parameters);

/**
 * Names the unknowns, separated by commas, and so makes every other variable a parameter: in `bivsolve_solve`,
 * `bivsolve_minimal_polynomial` and `bivsolve_system_from_text`. The default is "", which names none.
 */
bivsolve_status bivsolve_context_set_unknowns(const struct bivsolve_context *context,
                                              const char *unknowns);

/**
 * Asks `bivsolve_reorder`, and `bivsolve_solve` with parameters, for only the first `count` polynomials of each
 * set, and no RUR. The default is 0, for everything.
 */
bivsolve_status bivsolve_context_set_first(const struct bivsolve_context *context,
                                           size_t count);

/**
 * Asks `bivsolve_solve` with parameters for the conditions under which its answer holds. They can cost far more than
 * the answer. The default is 0.
 */
bivsolve_status bivsolve_context_set_conditions(const struct bivsolve_context *context,
                                                int32_t conditions);

/**
 * Gives irreducible polynomials in the parameters. Wherever none vanishes, the solution specialises to all solutions,
 * with its counts. Without parameters there are none, and with them they must have been asked for.
 */
bivsolve_status bivsolve_solution_conditions(const struct bivsolve_context *context,
                                             const struct bivsolve_solution *solution,
                                             struct bivsolve_system **out);

/**
 * Gives 1 if the points of the RUR are proved to be solutions, even if it is only probable that there are no others.
 */
bivsolve_status bivsolve_solution_is_verified(const struct bivsolve_context *context,
                                              const struct bivsolve_solution *solution,
                                              int32_t *out);

/**
 * Gives the solution at values of some or all of its parameters, such as "a=1,b=2/3". Once all have values, it has
 * boxes. Unless its conditions are known and show that the RUR specialises, the system is solved afresh.
 */
bivsolve_status bivsolve_solution_at(const struct bivsolve_context *context,
                                     const struct bivsolve_solution *generic,
                                     const char *assignment,
                                     struct bivsolve_solution **out);

/**
 * Gives a polynomial in the parameters: a generic solution specialises wherever it is not zero. Without parameters
 * it is 1.
 */
bivsolve_status bivsolve_solution_exceptional(const struct bivsolve_context *context,
                                              const struct bivsolve_solution *solution,
                                              struct bivsolve_poly **out);

/**
 * Gives the squarefree polynomial whose roots are the values of `of` at the solutions, which must be finitely many.
 * Its variables are the context's parameters and one more. The context's error bits bound the chance that it is wrong.
 */
bivsolve_status bivsolve_minimal_polynomial(const struct bivsolve_context *context,
                                            struct bivsolve_poly *const *polys,
                                            size_t count,
                                            const struct bivsolve_poly *of,
                                            struct bivsolve_poly **out);

/**
 * Changes the order of a regular chain's variables: gives the canonical chain of its saturated ideal, which should be
 * prime. `order` has all the variables from the least up, separated by commas. If `fibre` is 1, the result is a
 * lifting fibre instead, which starts with the values of the free variables. The context's error bits bound the chance
 * that it is wrong.
 */
bivsolve_status bivsolve_reorder(const struct bivsolve_context *context,
                                 struct bivsolve_poly *const *polys,
                                 size_t count,
                                 const char *order,
                                 int32_t fibre,
                                 struct bivsolve_chain **out);

/**
 * Frees a chain.
 */
void bivsolve_chain_free(struct bivsolve_chain *chain);

/**
 * Gives the polynomials, in a ring whose variables have the new order.
 */
bivsolve_status bivsolve_chain_polynomials(const struct bivsolve_context *context,
                                           const struct bivsolve_chain *chain,
                                           struct bivsolve_system **out);

/**
 * Gives the free variables, each as a polynomial of the same ring.
 */
bivsolve_status bivsolve_chain_free_variables(const struct bivsolve_context *context,
                                              const struct bivsolve_chain *chain,
                                              struct bivsolve_system **out);

/**
 * Draws two curves over the rationals, with their real solutions marked. `window` is text with four
 * exact numbers, such as "-2,2,-1/2,1.5": the ends of the horizontal range, then of the vertical
 * one. If it is empty, the window is chosen to show all real solutions.
 */
bivsolve_status bivsolve_plot(const struct bivsolve_context *context,
                              struct bivsolve_poly *const *polys,
                              size_t count,
                              const char *window,
                              struct bivsolve_picture **out);

/**
 * Gives the SVG document, which the picture owns.
 */
bivsolve_status bivsolve_picture_svg(const struct bivsolve_context *context,
                                     const struct bivsolve_picture *picture,
                                     const char **out);

/**
 * Frees a picture.
 */
void bivsolve_picture_free(struct bivsolve_picture *picture);

/**
 * Finds all real solutions that satisfy the inequalities, to `bits` bits. The characteristic must be 0.
 */
bivsolve_status bivsolve_solution_real(const struct bivsolve_context *context,
                                       const struct bivsolve_solution *solution,
                                       uint32_t bits,
                                       struct bivsolve_points **out);

/**
 * Finds all complex solutions, real ones included, to `bits` bits. The characteristic must be 0.
 * Conjugate points get boxes that are exact mirror images.
 */
bivsolve_status bivsolve_solution_complex(const struct bivsolve_context *context,
                                          const struct bivsolve_solution *solution,
                                          uint32_t bits,
                                          struct bivsolve_points **out);

/**
 * Finds the solutions whose coordinates all lie in the coefficient field. Over a prime field, both ends
 * of each interval are the exact value. Over an extension, `bivsolve_points_in_field` gives them.
 */
bivsolve_status bivsolve_solution_rational(const struct bivsolve_context *context,
                                           const struct bivsolve_solution *solution,
                                           struct bivsolve_points **out);

/**
 * Gives a new handle on the same points, in the same order, to at least `bits` bits. It refines
 * the present boxes, and does not solve the system again.
 */
bivsolve_status bivsolve_points_refine(const struct bivsolve_context *context,
                                       const struct bivsolve_points *points,
                                       uint32_t bits,
                                       struct bivsolve_points **out);

/**
 * Frees a list of points.
 */
void bivsolve_points_free(struct bivsolve_points *points);

/**
 * Gives the number of points.
 */
bivsolve_status bivsolve_points_count(const struct bivsolve_context *context,
                                      const struct bivsolve_points *points,
                                      size_t *out);

/**
 * Gives a point's intersection multiplicity.
 */
bivsolve_status bivsolve_points_multiplicity(const struct bivsolve_context *context,
                                             const struct bivsolve_points *points,
                                             size_t index,
                                             size_t *out);

/**
 * Gives 1 if all of a point's coordinates are real, and 0 if not. This is certain.
 */
bivsolve_status bivsolve_points_is_real(const struct bivsolve_context *context,
                                        const struct bivsolve_points *points,
                                        size_t index,
                                        int32_t *out);

/**
 * Writes two doubles that enclose one part of one coordinate: the interval's ends, rounded outward.
 * Past the range of doubles, an end is infinite.
 */
bivsolve_status bivsolve_points_doubles(const struct bivsolve_context *context,
                                        const struct bivsolve_points *points,
                                        size_t index,
                                        size_t variable,
                                        int32_t part,
                                        double *ends);

/**
 * Gives an exact end of one part of one coordinate, the lower if `upper` is 0 and the upper if it is 1.
 * It comes as a constant polynomial, to be read as text or as limbs.
 */
bivsolve_status bivsolve_points_end(const struct bivsolve_context *context,
                                    const struct bivsolve_points *points,
                                    size_t index,
                                    size_t variable,
                                    int32_t part,
                                    int32_t upper,
                                    struct bivsolve_poly **out);

/**
 * Finds the roots that lie in the rationals, or in the prime field, as exact points with one coordinate.
 * The polynomial's ring has one variable.
 */
bivsolve_status bivsolve_roots(const struct bivsolve_context *context,
                               const struct bivsolve_poly *poly,
                               struct bivsolve_points **out);

/**
 * Gives the number of classes in the sigma-decomposition, which `bivsolve_context_set_sigma` must have
 * asked for. A class gives its points as a component of the RUR does, with the same form.
 */
bivsolve_status bivsolve_solution_sigma_count(const struct bivsolve_context *context,
                                              const struct bivsolve_solution *solution,
                                              size_t *out);

/**
 * Gives a class's polynomial.
 */
bivsolve_status bivsolve_solution_sigma_polynomial(const struct bivsolve_context *context,
                                                   const struct bivsolve_solution *solution,
                                                   size_t index,
                                                   struct bivsolve_poly **out);

/**
 * Gives the numerator of one variable in a class.
 */
bivsolve_status bivsolve_solution_sigma_numerator(const struct bivsolve_context *context,
                                                  const struct bivsolve_solution *solution,
                                                  size_t index,
                                                  size_t variable,
                                                  struct bivsolve_poly **out);

/**
 * Writes a class's signature to five entries: m, H, n, a, K. H and K are 0 for the first curve and 1 for the second.
 */
bivsolve_status bivsolve_solution_sigma_signature(const struct bivsolve_context *context,
                                                  const struct bivsolve_solution *solution,
                                                  size_t index,
                                                  size_t *signature);

/**
 * Finds the splitting field of a polynomial that involves one variable. A degree above `max_degree`
 * gives `BIVSOLVE_ERROR_DEGREE_LIMIT`; 0 is no limit. If `primitive` is 1, it also finds a primitive element.
 */
bivsolve_status bivsolve_split(const struct bivsolve_context *context,
                               const struct bivsolve_poly *poly,
                               uint64_t max_degree,
                               int32_t primitive,
                               struct bivsolve_splitting_field **out);

/**
 * Frees a splitting field.
 */
void bivsolve_splitting_field_free(struct bivsolve_splitting_field *field);

/**
 * Gives the degree over the rationals, or over the prime field.
 */
bivsolve_status bivsolve_splitting_field_degree(const struct bivsolve_context *context,
                                                const struct bivsolve_splitting_field *field,
                                                size_t *out);

/**
 * Gives the monic polynomial that defines each generator over the field of those before it. The
 * generators are the variables of their ring. There are none if all roots lie in the base field.
 */
bivsolve_status bivsolve_splitting_field_tower(const struct bivsolve_context *context,
                                               const struct bivsolve_splitting_field *field,
                                               struct bivsolve_system **out);

/**
 * Gives the roots in terms of the generators, each as often as its multiplicity.
 */
bivsolve_status bivsolve_splitting_field_roots(const struct bivsolve_context *context,
                                               const struct bivsolve_splitting_field *field,
                                               struct bivsolve_system **out);

/**
 * Gives the primitive element t in terms of the generators.
 */
bivsolve_status bivsolve_splitting_field_form(const struct bivsolve_context *context,
                                              const struct bivsolve_splitting_field *field,
                                              struct bivsolve_poly **out);

/**
 * Gives the minimal polynomial of the primitive element t.
 */
bivsolve_status bivsolve_splitting_field_polynomial(const struct bivsolve_context *context,
                                                    const struct bivsolve_splitting_field *field,
                                                    struct bivsolve_poly **out);

/**
 * Gives the roots, in their order, as numerators over the derivative of the minimal polynomial at t.
 */
bivsolve_status bivsolve_splitting_field_numerators(const struct bivsolve_context *context,
                                                    const struct bivsolve_splitting_field *field,
                                                    struct bivsolve_system **out);

/**
 * Gives the certified topology of one or more curves in two variables over the rationals. Repeated factors are taken
 * once. The first variable is the horizontal one.
 */
bivsolve_status bivsolve_topology(const struct bivsolve_context *context,
                                  struct bivsolve_poly *const *polys,
                                  size_t count,
                                  struct bivsolve_graph **out);

/**
 * Frees a graph.
 */
void bivsolve_graph_free(struct bivsolve_graph *graph);

/**
 * Gives the number of connected components.
 */
bivsolve_status bivsolve_graph_connected(const struct bivsolve_context *context,
                                         const struct bivsolve_graph *graph,
                                         size_t *out);

/**
 * Gives the number of vertices.
 */
bivsolve_status bivsolve_graph_vertex_count(const struct bivsolve_context *context,
                                            const struct bivsolve_graph *graph,
                                            size_t *out);

/**
 * Gives a box around a vertex, as four constants: the lower and the upper end in each variable. The far end of an
 * unbounded branch has none.
 */
bivsolve_status bivsolve_graph_vertex_box(const struct bivsolve_context *context,
                                          const struct bivsolve_graph *graph,
                                          size_t vertex,
                                          struct bivsolve_system **out);

/**
 * Gives the number of real branches at a singular point, which is 0 if it is isolated, and -1 for any other vertex.
 */
bivsolve_status bivsolve_graph_vertex_branches(const struct bivsolve_context *context,
                                               const struct bivsolve_graph *graph,
                                               size_t vertex,
                                               int32_t *out);

/**
 * Gives the number of edges.
 */
bivsolve_status bivsolve_graph_edge_count(const struct bivsolve_context *context,
                                          const struct bivsolve_graph *graph,
                                          size_t *out);

/**
 * Gives the index of an edge's left or lower vertex, or if `second` is 1 that of the other.
 */
bivsolve_status bivsolve_graph_edge_end(const struct bivsolve_context *context,
                                        const struct bivsolve_graph *graph,
                                        size_t edge,
                                        int32_t second,
                                        size_t *out);

/**
 * Gives 1 if an edge lies on the curve with this index, and otherwise 0.
 */
bivsolve_status bivsolve_graph_edge_is_on(const struct bivsolve_context *context,
                                          const struct bivsolve_graph *graph,
                                          size_t edge,
                                          size_t curve,
                                          int32_t *out);

/**
 * Gives the number of connected pieces of the plane without the curves.
 */
bivsolve_status bivsolve_graph_region_count(const struct bivsolve_context *context,
                                            const struct bivsolve_graph *graph,
                                            size_t *out);

/**
 * Gives a point in a region, as two constants.
 */
bivsolve_status bivsolve_graph_region_point(const struct bivsolve_context *context,
                                            const struct bivsolve_graph *graph,
                                            size_t region,
                                            struct bivsolve_system **out);

/**
 * Gives -1 or 1, the sign on a region of the polynomial with this index.
 */
bivsolve_status bivsolve_graph_region_sign(const struct bivsolve_context *context,
                                           const struct bivsolve_graph *graph,
                                           size_t region,
                                           size_t curve,
                                           int32_t *out);

/**
 * Gives a new handle on just one of the points, which `bivsolve_points_refine` then refines by itself.
 */
bivsolve_status bivsolve_points_select(const struct bivsolve_context *context,
                                       const struct bivsolve_points *points,
                                       size_t index,
                                       struct bivsolve_points **out);

/**
 * Gives the ring of the polynomials that have values at the points: the generators of the field, and then the
 * unknowns.
 */
bivsolve_status bivsolve_points_ring(const struct bivsolve_context *context,
                                     const struct bivsolve_points *points,
                                     struct bivsolve_ring **out);

/**
 * Gives -1, 0 or 1, the sign of a polynomial with real coefficients at a real point. It is certain, also where it is
 * 0. The polynomial's variables are matched by name with those of `bivsolve_points_ring`.
 */
bivsolve_status bivsolve_points_sign(const struct bivsolve_context *context,
                                     const struct bivsolve_points *points,
                                     size_t index,
                                     const struct bivsolve_poly *poly,
                                     int32_t *out);

/**
 * Gives a box around a polynomial's value at a real or complex point, as four constants: the lower and the upper end
 * of the real part, and of the imaginary part. Their widths are at most 2^-bits of the modulus, so zero is exact.
 */
bivsolve_status bivsolve_points_value(const struct bivsolve_context *context,
                                      const struct bivsolve_points *points,
                                      size_t index,
                                      const struct bivsolve_poly *poly,
                                      uint32_t bits,
                                      struct bivsolve_system **out);

/**
 * Gives the coordinates of a point of `bivsolve_solution_rational` over an extension field, as polynomials in the
 * generators. Such a point has no intervals. For any other point the list is empty.
 */
bivsolve_status bivsolve_points_in_field(const struct bivsolve_context *context,
                                         const struct bivsolve_points *points,
                                         size_t index,
                                         struct bivsolve_system **out);

/**
 * Waits until the task ends, or for `milliseconds`. `ended` gets 1 if it has, with a result or a failure, and else 0.
 */
bivsolve_status bivsolve_task_wait(const struct bivsolve_context *context,
                                   const struct bivsolve_task *task,
                                   uint32_t milliseconds,
                                   int32_t *ended);

/**
 * Gives an estimate of the fraction of the task that is done.
 */
bivsolve_status bivsolve_task_progress(const struct bivsolve_context *context,
                                       const struct bivsolve_task *task,
                                       double *out);

/**
 * Asks the task to stop, and does not wait. Safe from any thread, and in a signal handler.
 */
bivsolve_status bivsolve_task_cancel(const struct bivsolve_task *task);

/**
 * Cancels the task if it is running, waits for its thread to end, and frees it.
 */
void bivsolve_task_free(struct bivsolve_task *task);

/**
 * Starts `bivsolve_solve`. `bivsolve_task_solution` takes the result.
 */
bivsolve_status bivsolve_solve_start(const struct bivsolve_context *context,
                                     struct bivsolve_poly *const *polys,
                                     size_t count,
                                     struct bivsolve_task **out);

/**
 * Starts `bivsolve_solution_real`. `bivsolve_task_points` takes the result.
 */
bivsolve_status bivsolve_solution_real_start(const struct bivsolve_context *context,
                                             const struct bivsolve_solution *solution,
                                             uint32_t bits,
                                             struct bivsolve_task **out);

/**
 * Starts `bivsolve_factor_over`, which is `bivsolve_factor` if `count` is 0.
 * `bivsolve_task_factorization` takes the result.
 */
bivsolve_status bivsolve_factor_start(const struct bivsolve_context *context,
                                      const struct bivsolve_poly *poly,
                                      struct bivsolve_poly *const *tower,
                                      size_t count,
                                      struct bivsolve_task **out);

/**
 * Starts `bivsolve_cofactors`. `bivsolve_task_system` takes the result.
 */
bivsolve_status bivsolve_cofactors_start(const struct bivsolve_context *context,
                                         struct bivsolve_poly *const *polys,
                                         size_t count,
                                         struct bivsolve_poly *const *tower,
                                         size_t tower_count,
                                         struct bivsolve_task **out);

/**
 * Starts `bivsolve_resultant_over`. `bivsolve_task_poly` takes the result.
 */
bivsolve_status bivsolve_resultant_start(const struct bivsolve_context *context,
                                         const struct bivsolve_poly *a,
                                         const struct bivsolve_poly *b,
                                         size_t variable,
                                         struct bivsolve_poly *const *tower,
                                         size_t count,
                                         struct bivsolve_task **out);

/**
 * Starts `bivsolve_discriminant`. `bivsolve_task_poly` takes the result.
 */
bivsolve_status bivsolve_discriminant_start(const struct bivsolve_context *context,
                                            const struct bivsolve_poly *poly,
                                            size_t variable,
                                            struct bivsolve_poly *const *tower,
                                            size_t count,
                                            struct bivsolve_task **out);

/**
 * Starts `bivsolve_split`. `bivsolve_task_splitting_field` takes the result.
 */
bivsolve_status bivsolve_split_start(const struct bivsolve_context *context,
                                     const struct bivsolve_poly *poly,
                                     uint64_t max_degree,
                                     int32_t primitive,
                                     struct bivsolve_task **out);

/**
 * Starts `bivsolve_modulo`. `bivsolve_task_cases` takes the result.
 */
bivsolve_status bivsolve_modulo_start(const struct bivsolve_context *context,
                                      int32_t operation,
                                      struct bivsolve_poly *const *sets,
                                      size_t count,
                                      struct bivsolve_poly *const *operands,
                                      size_t operand_count,
                                      struct bivsolve_task **out);

/**
 * Starts `bivsolve_minimal_polynomial`. `bivsolve_task_poly` takes the result.
 */
bivsolve_status bivsolve_minimal_polynomial_start(const struct bivsolve_context *context,
                                                  struct bivsolve_poly *const *polys,
                                                  size_t count,
                                                  const struct bivsolve_poly *of,
                                                  struct bivsolve_task **out);

/**
 * Starts `bivsolve_reorder`. `bivsolve_task_chain` takes the result.
 */
bivsolve_status bivsolve_reorder_start(const struct bivsolve_context *context,
                                       struct bivsolve_poly *const *polys,
                                       size_t count,
                                       const char *order,
                                       int32_t fibre,
                                       struct bivsolve_task **out);

/**
 * Starts `bivsolve_topology`. `bivsolve_task_graph` takes the result.
 */
bivsolve_status bivsolve_topology_start(const struct bivsolve_context *context,
                                        struct bivsolve_poly *const *polys,
                                        size_t count,
                                        struct bivsolve_task **out);

/**
 * Starts `bivsolve_groebner`. `bivsolve_task_basis` takes the result.
 */
bivsolve_status bivsolve_groebner_start(const struct bivsolve_context *context,
                                        struct bivsolve_poly *const *polys,
                                        size_t count,
                                        int32_t term_order,
                                        const char *eliminate,
                                        struct bivsolve_task **out);

/**
 * Takes the solution of a task that has ended, once. If the task failed, so does this, with its status and message.
 */
bivsolve_status bivsolve_task_solution(const struct bivsolve_context *context,
                                       const struct bivsolve_task *task,
                                       struct bivsolve_solution **out);

/**
 * Like `bivsolve_task_solution`, for points.
 */
bivsolve_status bivsolve_task_points(const struct bivsolve_context *context,
                                     const struct bivsolve_task *task,
                                     struct bivsolve_points **out);

/**
 * Like `bivsolve_task_solution`, for a factorization.
 */
bivsolve_status bivsolve_task_factorization(const struct bivsolve_context *context,
                                            const struct bivsolve_task *task,
                                            struct bivsolve_factorization **out);

/**
 * Like `bivsolve_task_solution`, for a splitting field.
 */
bivsolve_status bivsolve_task_splitting_field(const struct bivsolve_context *context,
                                              const struct bivsolve_task *task,
                                              struct bivsolve_splitting_field **out);

/**
 * Like `bivsolve_task_solution`, for cases.
 */
bivsolve_status bivsolve_task_cases(const struct bivsolve_context *context,
                                    const struct bivsolve_task *task,
                                    struct bivsolve_cases **out);

/**
 * Like `bivsolve_task_solution`, for a polynomial.
 */
bivsolve_status bivsolve_task_poly(const struct bivsolve_context *context,
                                   const struct bivsolve_task *task,
                                   struct bivsolve_poly **out);

/**
 * Like `bivsolve_task_solution`, for a list of polynomials.
 */
bivsolve_status bivsolve_task_system(const struct bivsolve_context *context,
                                     const struct bivsolve_task *task,
                                     struct bivsolve_system **out);

/**
 * Like `bivsolve_task_solution`, for a chain.
 */
bivsolve_status bivsolve_task_chain(const struct bivsolve_context *context,
                                    const struct bivsolve_task *task,
                                    struct bivsolve_chain **out);

/**
 * Like `bivsolve_task_solution`, for a Gröbner basis.
 */
bivsolve_status bivsolve_task_basis(const struct bivsolve_context *context,
                                    const struct bivsolve_task *task,
                                    struct bivsolve_basis **out);

/**
 * Like `bivsolve_task_solution`, for a graph.
 */
bivsolve_status bivsolve_task_graph(const struct bivsolve_context *context,
                                    const struct bivsolve_task *task,
                                    struct bivsolve_graph **out);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* BIVSOLVE_H */
