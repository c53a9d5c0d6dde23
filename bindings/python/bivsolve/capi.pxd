# The C API, which bivsolve.h documents. Generated from src/ffi by `make header`.
from libc.stdint cimport int32_t, int64_t, uint8_t, uint32_t, uint64_t
cdef extern from "bivsolve.h" nogil:
  const int32_t BIVSOLVE_TRIANGULAR_NONE # = 0
  const int32_t BIVSOLVE_TRIANGULAR_SMALL # = 1
  const int32_t BIVSOLVE_TRIANGULAR_MONIC # = 2
  const int32_t BIVSOLVE_STRATEGY_AUTO # = 0
  const int32_t BIVSOLVE_STRATEGY_MULTIMODULAR # = 1
  const int32_t BIVSOLVE_STRATEGY_LIFTING # = 2
  const int32_t BIVSOLVE_METHOD_AUTO # = 0
  const int32_t BIVSOLVE_METHOD_LATTICE # = 1
  const int32_t BIVSOLVE_METHOD_TRAGER # = 2
  const int32_t BIVSOLVE_COMPOSITION_AUTO # = 0
  const int32_t BIVSOLVE_COMPOSITION_BRENT_KUNG # = 1
  const int32_t BIVSOLVE_COMPOSITION_KEDLAYA_UMANS # = 2
  const int32_t BIVSOLVE_ORDER_DEFAULT # = 0
  const int32_t BIVSOLVE_ORDER_GREVLEX # = 1
  const int32_t BIVSOLVE_ORDER_LEX # = 2
  const int32_t BIVSOLVE_ORDER_DEGLEX # = 3
  const int32_t BIVSOLVE_MODULO_NORMAL_FORM # = 0
  const int32_t BIVSOLVE_MODULO_PRODUCT # = 1
  const int32_t BIVSOLVE_MODULO_QUASI_INVERSE # = 2
  const int32_t BIVSOLVE_MODULO_GCD # = 3
  const int32_t BIVSOLVE_MODULO_HALF_GCD # = 4
  const int32_t BIVSOLVE_MODULO_COPRIME_FACTORS # = 5
  const int32_t BIVSOLVE_MODULO_NON_CRITICAL # = 6
  const int32_t BIVSOLVE_MODULO_EQUIPROJECTABLE # = 7
  const int32_t BIVSOLVE_MODULO_FROM_RUR # = 8
  const int32_t BIVSOLVE_PART_RE # = 0
  const int32_t BIVSOLVE_PART_IM # = 1
  ctypedef struct bivsolve_basis:
    pass
  ctypedef struct bivsolve_cases:
    pass
  ctypedef struct bivsolve_chain:
    pass
  ctypedef struct bivsolve_context:
    pass
  ctypedef struct bivsolve_factorization:
    pass
  ctypedef struct bivsolve_graph:
    pass
  ctypedef struct bivsolve_images:
    pass
  ctypedef struct bivsolve_picture:
    pass
  ctypedef struct bivsolve_points:
    pass
  ctypedef struct bivsolve_poly:
    pass
  ctypedef struct bivsolve_ring:
    pass
  ctypedef struct bivsolve_solution:
    pass
  ctypedef struct bivsolve_splitting_field:
    pass
  ctypedef struct bivsolve_system:
    pass
  ctypedef struct bivsolve_task:
    pass
  ctypedef int32_t bivsolve_status;
  ctypedef void (*bivsolve_progress_callback)(double fraction, void *data);
  const bivsolve_status BIVSOLVE_OK # = 0
  const bivsolve_status BIVSOLVE_ERROR_BAD_INPUT # = 1
  const bivsolve_status BIVSOLVE_ERROR_UNSUPPORTED # = 2
  const bivsolve_status BIVSOLVE_ERROR_CANCELLED # = 3
  const bivsolve_status BIVSOLVE_ERROR_TIME_LIMIT # = 4
  const bivsolve_status BIVSOLVE_ERROR_MEMORY_LIMIT # = 5
  const bivsolve_status BIVSOLVE_ERROR_INTERNAL # = 6
  const bivsolve_status BIVSOLVE_ERROR_DOES_NOT_FIT # = 7
  const bivsolve_status BIVSOLVE_ERROR_BUSY # = 8
  const bivsolve_status BIVSOLVE_ERROR_DEGREE_LIMIT # = 9
  const char *bivsolve_version();
  const char *bivsolve_status_name(bivsolve_status status);
  bivsolve_status bivsolve_context_new(bivsolve_context **out);
  void bivsolve_context_free(bivsolve_context *context);
  const char *bivsolve_context_error(const bivsolve_context *context);
  bivsolve_status bivsolve_context_progress(const bivsolve_context *context, double *out);
  bivsolve_status bivsolve_context_cancel(const bivsolve_context *context);
  bivsolve_status bivsolve_context_clear_cancel(const bivsolve_context *context);
  bivsolve_status bivsolve_context_set_threads(const bivsolve_context *context, uint32_t threads);
  bivsolve_status bivsolve_context_set_seed(const bivsolve_context *context, uint64_t seed);
  bivsolve_status bivsolve_context_set_time_limit(const bivsolve_context *context, double seconds);
  bivsolve_status bivsolve_context_set_memory_limit(const bivsolve_context *context, uint64_t bytes);
  bivsolve_status bivsolve_context_set_composition(const bivsolve_context *context, int32_t composition);
  bivsolve_status bivsolve_context_set_progress_callback(const bivsolve_context *context,
                                                         bivsolve_progress_callback callback,
                                                         void *data);
  bivsolve_status bivsolve_context_set_triangular(const bivsolve_context *context, int32_t form);
  bivsolve_status bivsolve_context_set_simple(const bivsolve_context *context, int32_t simple);
  bivsolve_status bivsolve_context_set_error_bits(const bivsolve_context *context, uint32_t bits);
  bivsolve_status bivsolve_context_set_strategy(const bivsolve_context *context, int32_t strategy);
  bivsolve_status bivsolve_context_set_certify(const bivsolve_context *context, int32_t certify);
  bivsolve_status bivsolve_context_set_sigma(const bivsolve_context *context, int32_t sigma);
  bivsolve_status bivsolve_context_set_irreducible(const bivsolve_context *context, int32_t irreducible);
  bivsolve_status bivsolve_context_set_factor_method(const bivsolve_context *context, int32_t method);
  bivsolve_status bivsolve_ring_new(const bivsolve_context *context,
                                    const char *variables,
                                    uint64_t characteristic,
                                    bivsolve_ring **out);
  bivsolve_status bivsolve_ring_new_big(const bivsolve_context *context,
                                        const char *variables,
                                        size_t count,
                                        const uint64_t *characteristic,
                                        bivsolve_ring **out);
  void bivsolve_ring_free(bivsolve_ring *ring);
  bivsolve_status bivsolve_ring_variable_count(const bivsolve_context *context,
                                               const bivsolve_ring *ring,
                                               size_t *out);
  bivsolve_status bivsolve_ring_variable_name(const bivsolve_context *context,
                                              const bivsolve_ring *ring,
                                              size_t variable,
                                              const char **out);
  bivsolve_status bivsolve_ring_characteristic(const bivsolve_context *context,
                                               const bivsolve_ring *ring,
                                               const char **out);
  bivsolve_status bivsolve_ring_parameters(const bivsolve_context *context,
                                           const bivsolve_ring *ring,
                                           const char **out);
  bivsolve_status bivsolve_poly_from_text(const bivsolve_context *context,
                                          const bivsolve_ring *ring,
                                          const char *text,
                                          bivsolve_poly **out);
  bivsolve_status bivsolve_poly_to_text(const bivsolve_context *context,
                                        const bivsolve_poly *poly,
                                        const char **out);
  const char *bivsolve_poly_text(const bivsolve_context *context, const bivsolve_poly *poly);
  void bivsolve_poly_free(bivsolve_poly *poly);
  bivsolve_status bivsolve_poly_ring(const bivsolve_context *context,
                                     const bivsolve_poly *poly,
                                     bivsolve_ring **out);
  bivsolve_status bivsolve_poly_degree(const bivsolve_context *context,
                                       const bivsolve_poly *poly,
                                       size_t variable,
                                       size_t *out);
  bivsolve_status bivsolve_poly_from_dense(const bivsolve_context *context,
                                           const bivsolve_ring *ring,
                                           const size_t *shape,
                                           const int64_t *coefficients,
                                           bivsolve_poly **out);
  bivsolve_status bivsolve_poly_to_dense(const bivsolve_context *context,
                                         const bivsolve_poly *poly,
                                         const size_t *shape,
                                         int64_t *coefficients);
  bivsolve_status bivsolve_poly_from_terms(const bivsolve_context *context,
                                           const bivsolve_ring *ring,
                                           size_t count,
                                           const uint32_t *exponents,
                                           const int64_t *sizes,
                                           const uint64_t *limbs,
                                           const int64_t *denominator_sizes,
                                           const uint64_t *denominator_limbs,
                                           bivsolve_poly **out);
  bivsolve_status bivsolve_poly_size(const bivsolve_context *context,
                                     const bivsolve_poly *poly,
                                     size_t *terms,
                                     size_t *limbs,
                                     size_t *denominator_limbs);
  bivsolve_status bivsolve_poly_to_terms(const bivsolve_context *context,
                                         const bivsolve_poly *poly,
                                         size_t term_capacity,
                                         uint32_t *exponents,
                                         int64_t *sizes,
                                         size_t limb_capacity,
                                         uint64_t *limbs,
                                         int64_t *denominator_sizes,
                                         size_t denominator_limb_capacity,
                                         uint64_t *denominator_limbs);
  bivsolve_status bivsolve_poly_add(const bivsolve_context *context,
                                    const bivsolve_poly *a,
                                    const bivsolve_poly *b,
                                    bivsolve_poly **out);
  bivsolve_status bivsolve_poly_sub(const bivsolve_context *context,
                                    const bivsolve_poly *a,
                                    const bivsolve_poly *b,
                                    bivsolve_poly **out);
  bivsolve_status bivsolve_poly_mul(const bivsolve_context *context,
                                    const bivsolve_poly *a,
                                    const bivsolve_poly *b,
                                    bivsolve_poly **out);
  bivsolve_status bivsolve_poly_pow(const bivsolve_context *context,
                                    const bivsolve_poly *poly,
                                    uint32_t exponent,
                                    bivsolve_poly **out);
  bivsolve_status bivsolve_poly_div_exact(const bivsolve_context *context,
                                          const bivsolve_poly *a,
                                          const bivsolve_poly *b,
                                          bivsolve_poly **out);
  bivsolve_status bivsolve_poly_derivative(const bivsolve_context *context,
                                           const bivsolve_poly *poly,
                                           size_t variable,
                                           bivsolve_poly **out);
  bivsolve_status bivsolve_poly_substitute(const bivsolve_context *context,
                                           const bivsolve_poly *poly,
                                           bivsolve_poly *const *values,
                                           size_t count,
                                           bivsolve_poly **out);
  bivsolve_status bivsolve_poly_evaluate(const bivsolve_context *context,
                                         const bivsolve_poly *poly,
                                         bivsolve_poly *const *point,
                                         size_t count,
                                         bivsolve_poly **out);
  bivsolve_status bivsolve_context_set_characteristic(const bivsolve_context *context, const char *digits);
  bivsolve_status bivsolve_context_set_command(const bivsolve_context *context, const char *command);
  bivsolve_status bivsolve_system_from_text(const bivsolve_context *context,
                                            const char *text,
                                            bivsolve_system **out);
  bivsolve_status bivsolve_system_to_text(const bivsolve_context *context,
                                          const bivsolve_system *system,
                                          const char **out);
  bivsolve_status bivsolve_system_notes(const bivsolve_context *context,
                                        const bivsolve_system *system,
                                        const char **out);
  void bivsolve_system_free(bivsolve_system *system);
  bivsolve_status bivsolve_system_poly_count(const bivsolve_context *context,
                                             const bivsolve_system *system,
                                             size_t *out);
  bivsolve_status bivsolve_system_poly(const bivsolve_context *context,
                                       const bivsolve_system *system,
                                       size_t index,
                                       bivsolve_poly **out);
  bivsolve_status bivsolve_solve(const bivsolve_context *context,
                                 bivsolve_poly *const *polys,
                                 size_t count,
                                 bivsolve_solution **out);
  void bivsolve_solution_free(bivsolve_solution *solution);
  bivsolve_status bivsolve_solution_dimension(const bivsolve_context *context,
                                              const bivsolve_solution *solution,
                                              int32_t *out);
  bivsolve_status bivsolve_solution_distinct(const bivsolve_context *context,
                                             const bivsolve_solution *solution,
                                             size_t *out);
  bivsolve_status bivsolve_solution_with_multiplicity(const bivsolve_context *context,
                                                      const bivsolve_solution *solution,
                                                      size_t *out);
  bivsolve_status bivsolve_solution_is_proved(const bivsolve_context *context,
                                              const bivsolve_solution *solution,
                                              int32_t *out);
  bivsolve_status bivsolve_solution_error_bits(const bivsolve_context *context,
                                               const bivsolve_solution *solution,
                                               uint32_t *out);
  bivsolve_status bivsolve_solution_common_factor(const bivsolve_context *context,
                                                  const bivsolve_solution *solution,
                                                  bivsolve_poly **out);
  bivsolve_status bivsolve_solution_rur_count(const bivsolve_context *context,
                                              const bivsolve_solution *solution,
                                              size_t *out);
  bivsolve_status bivsolve_solution_rur_multiplicity(const bivsolve_context *context,
                                                     const bivsolve_solution *solution,
                                                     size_t component,
                                                     size_t *out);
  bivsolve_status bivsolve_solution_rur_form(const bivsolve_context *context,
                                             const bivsolve_solution *solution,
                                             size_t component,
                                             bivsolve_poly **out);
  bivsolve_status bivsolve_solution_rur_polynomial(const bivsolve_context *context,
                                                   const bivsolve_solution *solution,
                                                   size_t component,
                                                   bivsolve_poly **out);
  bivsolve_status bivsolve_solution_rur_numerator(const bivsolve_context *context,
                                                  const bivsolve_solution *solution,
                                                  size_t component,
                                                  size_t variable,
                                                  bivsolve_poly **out);
  bivsolve_status bivsolve_solution_triangular_count(const bivsolve_context *context,
                                                     const bivsolve_solution *solution,
                                                     size_t *out);
  bivsolve_status bivsolve_solution_triangular_length(const bivsolve_context *context,
                                                      const bivsolve_solution *solution,
                                                      size_t set,
                                                      size_t *out);
  bivsolve_status bivsolve_solution_triangular_polynomial(const bivsolve_context *context,
                                                          const bivsolve_solution *solution,
                                                          size_t set,
                                                          size_t variable,
                                                          bivsolve_poly **out);
  bivsolve_status bivsolve_solution_listing(const bivsolve_context *context,
                                            const bivsolve_solution *solution,
                                            const char **out);
  bivsolve_status bivsolve_context_set_components(const bivsolve_context *context, int32_t components);
  bivsolve_status bivsolve_context_set_radical(const bivsolve_context *context, int32_t radical);
  bivsolve_status bivsolve_solution_prime_count(const bivsolve_context *context,
                                                const bivsolve_solution *solution,
                                                size_t *out);
  bivsolve_status bivsolve_solution_prime(const bivsolve_context *context,
                                          const bivsolve_solution *solution,
                                          size_t index,
                                          bivsolve_basis **out);
  bivsolve_status bivsolve_solution_prime_chain(const bivsolve_context *context,
                                                const bivsolve_solution *solution,
                                                size_t index,
                                                bivsolve_chain **out);
  bivsolve_status bivsolve_solution_prime_description(const bivsolve_context *context,
                                                      const bivsolve_solution *solution,
                                                      size_t index,
                                                      const char **out);
  bivsolve_status bivsolve_gcd(const bivsolve_context *context,
                               const bivsolve_poly *a,
                               const bivsolve_poly *b,
                               bivsolve_poly **out);
  bivsolve_status bivsolve_gcd_over(const bivsolve_context *context,
                                    const bivsolve_poly *a,
                                    const bivsolve_poly *b,
                                    bivsolve_poly *const *tower,
                                    size_t count,
                                    bivsolve_poly **out);
  bivsolve_status bivsolve_cofactors(const bivsolve_context *context,
                                     bivsolve_poly *const *polys,
                                     size_t count,
                                     bivsolve_poly *const *tower,
                                     size_t tower_count,
                                     bivsolve_system **out);
  bivsolve_status bivsolve_content(const bivsolve_context *context,
                                   const bivsolve_poly *poly,
                                   size_t variable,
                                   bivsolve_poly *const *tower,
                                   size_t count,
                                   bivsolve_poly **out);
  bivsolve_status bivsolve_resultant(const bivsolve_context *context,
                                     const bivsolve_poly *a,
                                     const bivsolve_poly *b,
                                     size_t variable,
                                     bivsolve_poly **out);
  bivsolve_status bivsolve_resultant_over(const bivsolve_context *context,
                                          const bivsolve_poly *a,
                                          const bivsolve_poly *b,
                                          size_t variable,
                                          bivsolve_poly *const *tower,
                                          size_t count,
                                          bivsolve_poly **out);
  bivsolve_status bivsolve_discriminant(const bivsolve_context *context,
                                        const bivsolve_poly *poly,
                                        size_t variable,
                                        bivsolve_poly *const *tower,
                                        size_t count,
                                        bivsolve_poly **out);
  bivsolve_status bivsolve_factor(const bivsolve_context *context,
                                  const bivsolve_poly *poly,
                                  bivsolve_factorization **out);
  bivsolve_status bivsolve_factor_over(const bivsolve_context *context,
                                       const bivsolve_poly *poly,
                                       bivsolve_poly *const *tower,
                                       size_t count,
                                       bivsolve_factorization **out);
  bivsolve_status bivsolve_roots_over(const bivsolve_context *context,
                                      const bivsolve_poly *poly,
                                      bivsolve_poly *const *tower,
                                      size_t count,
                                      bivsolve_system **out);
  bivsolve_status bivsolve_squarefree_decomposition(const bivsolve_context *context,
                                                    const bivsolve_poly *poly,
                                                    bivsolve_factorization **out);
  bivsolve_status bivsolve_squarefree_decomposition_over(const bivsolve_context *context,
                                                         const bivsolve_poly *poly,
                                                         bivsolve_poly *const *tower,
                                                         size_t count,
                                                         bivsolve_factorization **out);
  void bivsolve_factorization_free(bivsolve_factorization *factorization);
  bivsolve_status bivsolve_factorization_unit(const bivsolve_context *context,
                                              const bivsolve_factorization *factorization,
                                              bivsolve_poly **out);
  bivsolve_status bivsolve_factorization_count(const bivsolve_context *context,
                                               const bivsolve_factorization *factorization,
                                               size_t *out);
  bivsolve_status bivsolve_factorization_factor(const bivsolve_context *context,
                                                const bivsolve_factorization *factorization,
                                                size_t index,
                                                bivsolve_poly **out);
  bivsolve_status bivsolve_factorization_exponent(const bivsolve_context *context,
                                                  const bivsolve_factorization *factorization,
                                                  size_t index,
                                                  size_t *out);
  bivsolve_status bivsolve_context_set_over(const bivsolve_context *context, const char *generators);
  bivsolve_status bivsolve_context_set_embedding(const bivsolve_context *context,
                                                 const char *generators,
                                                 const double *parts);
  bivsolve_status bivsolve_context_set_relations(const bivsolve_context *context, const char *signs);
  bivsolve_status bivsolve_ring_tower(const bivsolve_context *context,
                                      const bivsolve_ring *ring,
                                      bivsolve_system **out);
  bivsolve_status bivsolve_ring_generator_values(const bivsolve_context *context,
                                                 const bivsolve_ring *ring,
                                                 const char **out);
  bivsolve_status bivsolve_ring_constraints(const bivsolve_context *context,
                                            const bivsolve_ring *ring,
                                            const char **out);
  bivsolve_status bivsolve_solution_field(const bivsolve_context *context,
                                          const bivsolve_solution *solution,
                                          bivsolve_ring **out);
  bivsolve_status bivsolve_solution_not_applied(const bivsolve_context *context,
                                                const bivsolve_solution *solution,
                                                const char **out);
  bivsolve_status bivsolve_groebner(const bivsolve_context *context,
                                    bivsolve_poly *const *polys,
                                    size_t count,
                                    int32_t term_order,
                                    const char *eliminate,
                                    bivsolve_basis **out);
  void bivsolve_basis_free(bivsolve_basis *basis);
  bivsolve_status bivsolve_basis_ring(const bivsolve_context *context,
                                      const bivsolve_basis *basis,
                                      bivsolve_ring **out);
  bivsolve_status bivsolve_basis_polynomials(const bivsolve_context *context,
                                             const bivsolve_basis *basis,
                                             bivsolve_system **out);
  bivsolve_status bivsolve_basis_order(const bivsolve_context *context,
                                       const bivsolve_basis *basis,
                                       int32_t *out);
  bivsolve_status bivsolve_basis_dimension(const bivsolve_context *context,
                                           const bivsolve_basis *basis,
                                           int32_t *out);
  bivsolve_status bivsolve_basis_degree(const bivsolve_context *context,
                                        const bivsolve_basis *basis,
                                        const char **out);
  bivsolve_status bivsolve_basis_hilbert_numerator(const bivsolve_context *context,
                                                   const bivsolve_basis *basis,
                                                   bivsolve_poly **out);
  bivsolve_status bivsolve_basis_error_bits(const bivsolve_context *context,
                                            const bivsolve_basis *basis,
                                            uint32_t *out);
  bivsolve_status bivsolve_basis_normal_form(const bivsolve_context *context,
                                             const bivsolve_basis *basis,
                                             const bivsolve_poly *poly,
                                             bivsolve_poly **out);
  bivsolve_status bivsolve_images_compute(const bivsolve_context *context,
                                          bivsolve_poly *const *polys,
                                          size_t count,
                                          uint64_t first,
                                          uint64_t number,
                                          bivsolve_images **out);
  bivsolve_status bivsolve_images_combine(const bivsolve_context *context,
                                          bivsolve_poly *const *polys,
                                          size_t count,
                                          bivsolve_images *const *images,
                                          size_t image_count,
                                          size_t *missing,
                                          bivsolve_solution **out);
  bivsolve_status bivsolve_images_to_bytes(const bivsolve_context *context,
                                           const bivsolve_images *images,
                                           const uint8_t **bytes,
                                           size_t *size);
  bivsolve_status bivsolve_images_from_bytes(const bivsolve_context *context,
                                             const uint8_t *bytes,
                                             size_t size,
                                             bivsolve_images **out);
  void bivsolve_images_free(bivsolve_images *images);
  bivsolve_status bivsolve_modulo(const bivsolve_context *context,
                                  int32_t operation,
                                  bivsolve_poly *const *sets,
                                  size_t count,
                                  bivsolve_poly *const *operands,
                                  size_t operand_count,
                                  bivsolve_cases **out);
  void bivsolve_cases_free(bivsolve_cases *cases);
  bivsolve_status bivsolve_cases_count(const bivsolve_context *context,
                                       const bivsolve_cases *cases,
                                       size_t *out);
  bivsolve_status bivsolve_cases_set(const bivsolve_context *context,
                                     const bivsolve_cases *cases,
                                     size_t index,
                                     bivsolve_system **out);
  bivsolve_status bivsolve_cases_values(const bivsolve_context *context,
                                        const bivsolve_cases *cases,
                                        size_t index,
                                        bivsolve_system **out);
  bivsolve_status bivsolve_context_set_parameters(const bivsolve_context *context, const char *parameters);
  bivsolve_status bivsolve_context_set_unknowns(const bivsolve_context *context, const char *unknowns);
  bivsolve_status bivsolve_context_set_first(const bivsolve_context *context, size_t count);
  bivsolve_status bivsolve_context_set_conditions(const bivsolve_context *context, int32_t conditions);
  bivsolve_status bivsolve_solution_conditions(const bivsolve_context *context,
                                               const bivsolve_solution *solution,
                                               bivsolve_system **out);
  bivsolve_status bivsolve_solution_is_verified(const bivsolve_context *context,
                                                const bivsolve_solution *solution,
                                                int32_t *out);
  bivsolve_status bivsolve_solution_at(const bivsolve_context *context,
                                       const bivsolve_solution *generic,
                                       const char *assignment,
                                       bivsolve_solution **out);
  bivsolve_status bivsolve_solution_exceptional(const bivsolve_context *context,
                                                const bivsolve_solution *solution,
                                                bivsolve_poly **out);
  bivsolve_status bivsolve_minimal_polynomial(const bivsolve_context *context,
                                              bivsolve_poly *const *polys,
                                              size_t count,
                                              const bivsolve_poly *of,
                                              bivsolve_poly **out);
  bivsolve_status bivsolve_reorder(const bivsolve_context *context,
                                   bivsolve_poly *const *polys,
                                   size_t count,
                                   const char *order,
                                   int32_t fibre,
                                   bivsolve_chain **out);
  void bivsolve_chain_free(bivsolve_chain *chain);
  bivsolve_status bivsolve_chain_polynomials(const bivsolve_context *context,
                                             const bivsolve_chain *chain,
                                             bivsolve_system **out);
  bivsolve_status bivsolve_chain_free_variables(const bivsolve_context *context,
                                                const bivsolve_chain *chain,
                                                bivsolve_system **out);
  bivsolve_status bivsolve_plot(const bivsolve_context *context,
                                bivsolve_poly *const *polys,
                                size_t count,
                                const char *window,
                                bivsolve_picture **out);
  bivsolve_status bivsolve_picture_svg(const bivsolve_context *context,
                                       const bivsolve_picture *picture,
                                       const char **out);
  void bivsolve_picture_free(bivsolve_picture *picture);
  bivsolve_status bivsolve_solution_real(const bivsolve_context *context,
                                         const bivsolve_solution *solution,
                                         uint32_t bits,
                                         bivsolve_points **out);
  bivsolve_status bivsolve_solution_complex(const bivsolve_context *context,
                                            const bivsolve_solution *solution,
                                            uint32_t bits,
                                            bivsolve_points **out);
  bivsolve_status bivsolve_solution_rational(const bivsolve_context *context,
                                             const bivsolve_solution *solution,
                                             bivsolve_points **out);
  bivsolve_status bivsolve_points_refine(const bivsolve_context *context,
                                         const bivsolve_points *points,
                                         uint32_t bits,
                                         bivsolve_points **out);
  void bivsolve_points_free(bivsolve_points *points);
  bivsolve_status bivsolve_points_count(const bivsolve_context *context,
                                        const bivsolve_points *points,
                                        size_t *out);
  bivsolve_status bivsolve_points_multiplicity(const bivsolve_context *context,
                                               const bivsolve_points *points,
                                               size_t index,
                                               size_t *out);
  bivsolve_status bivsolve_points_is_real(const bivsolve_context *context,
                                          const bivsolve_points *points,
                                          size_t index,
                                          int32_t *out);
  bivsolve_status bivsolve_points_doubles(const bivsolve_context *context,
                                          const bivsolve_points *points,
                                          size_t index,
                                          size_t variable,
                                          int32_t part,
                                          double *ends);
  bivsolve_status bivsolve_points_end(const bivsolve_context *context,
                                      const bivsolve_points *points,
                                      size_t index,
                                      size_t variable,
                                      int32_t part,
                                      int32_t upper,
                                      bivsolve_poly **out);
  bivsolve_status bivsolve_roots(const bivsolve_context *context,
                                 const bivsolve_poly *poly,
                                 bivsolve_points **out);
  bivsolve_status bivsolve_solution_sigma_count(const bivsolve_context *context,
                                                const bivsolve_solution *solution,
                                                size_t *out);
  bivsolve_status bivsolve_solution_sigma_polynomial(const bivsolve_context *context,
                                                     const bivsolve_solution *solution,
                                                     size_t index,
                                                     bivsolve_poly **out);
  bivsolve_status bivsolve_solution_sigma_numerator(const bivsolve_context *context,
                                                    const bivsolve_solution *solution,
                                                    size_t index,
                                                    size_t variable,
                                                    bivsolve_poly **out);
  bivsolve_status bivsolve_solution_sigma_signature(const bivsolve_context *context,
                                                    const bivsolve_solution *solution,
                                                    size_t index,
                                                    size_t *signature);
  bivsolve_status bivsolve_split(const bivsolve_context *context,
                                 const bivsolve_poly *poly,
                                 uint64_t max_degree,
                                 int32_t primitive,
                                 bivsolve_splitting_field **out);
  void bivsolve_splitting_field_free(bivsolve_splitting_field *field);
  bivsolve_status bivsolve_splitting_field_degree(const bivsolve_context *context,
                                                  const bivsolve_splitting_field *field,
                                                  size_t *out);
  bivsolve_status bivsolve_splitting_field_tower(const bivsolve_context *context,
                                                 const bivsolve_splitting_field *field,
                                                 bivsolve_system **out);
  bivsolve_status bivsolve_splitting_field_roots(const bivsolve_context *context,
                                                 const bivsolve_splitting_field *field,
                                                 bivsolve_system **out);
  bivsolve_status bivsolve_splitting_field_form(const bivsolve_context *context,
                                                const bivsolve_splitting_field *field,
                                                bivsolve_poly **out);
  bivsolve_status bivsolve_splitting_field_polynomial(const bivsolve_context *context,
                                                      const bivsolve_splitting_field *field,
                                                      bivsolve_poly **out);
  bivsolve_status bivsolve_splitting_field_numerators(const bivsolve_context *context,
                                                      const bivsolve_splitting_field *field,
                                                      bivsolve_system **out);
  bivsolve_status bivsolve_topology(const bivsolve_context *context,
                                    bivsolve_poly *const *polys,
                                    size_t count,
                                    bivsolve_graph **out);
  void bivsolve_graph_free(bivsolve_graph *graph);
  bivsolve_status bivsolve_graph_connected(const bivsolve_context *context,
                                           const bivsolve_graph *graph,
                                           size_t *out);
  bivsolve_status bivsolve_graph_vertex_count(const bivsolve_context *context,
                                              const bivsolve_graph *graph,
                                              size_t *out);
  bivsolve_status bivsolve_graph_vertex_box(const bivsolve_context *context,
                                            const bivsolve_graph *graph,
                                            size_t vertex,
                                            bivsolve_system **out);
  bivsolve_status bivsolve_graph_vertex_branches(const bivsolve_context *context,
                                                 const bivsolve_graph *graph,
                                                 size_t vertex,
                                                 int32_t *out);
  bivsolve_status bivsolve_graph_edge_count(const bivsolve_context *context,
                                            const bivsolve_graph *graph,
                                            size_t *out);
  bivsolve_status bivsolve_graph_edge_end(const bivsolve_context *context,
                                          const bivsolve_graph *graph,
                                          size_t edge,
                                          int32_t second,
                                          size_t *out);
  bivsolve_status bivsolve_graph_edge_is_on(const bivsolve_context *context,
                                            const bivsolve_graph *graph,
                                            size_t edge,
                                            size_t curve,
                                            int32_t *out);
  bivsolve_status bivsolve_graph_region_count(const bivsolve_context *context,
                                              const bivsolve_graph *graph,
                                              size_t *out);
  bivsolve_status bivsolve_graph_region_point(const bivsolve_context *context,
                                              const bivsolve_graph *graph,
                                              size_t region,
                                              bivsolve_system **out);
  bivsolve_status bivsolve_graph_region_sign(const bivsolve_context *context,
                                             const bivsolve_graph *graph,
                                             size_t region,
                                             size_t curve,
                                             int32_t *out);
  bivsolve_status bivsolve_points_select(const bivsolve_context *context,
                                         const bivsolve_points *points,
                                         size_t index,
                                         bivsolve_points **out);
  bivsolve_status bivsolve_points_ring(const bivsolve_context *context,
                                       const bivsolve_points *points,
                                       bivsolve_ring **out);
  bivsolve_status bivsolve_points_sign(const bivsolve_context *context,
                                       const bivsolve_points *points,
                                       size_t index,
                                       const bivsolve_poly *poly,
                                       int32_t *out);
  bivsolve_status bivsolve_points_value(const bivsolve_context *context,
                                        const bivsolve_points *points,
                                        size_t index,
                                        const bivsolve_poly *poly,
                                        uint32_t bits,
                                        bivsolve_system **out);
  bivsolve_status bivsolve_points_in_field(const bivsolve_context *context,
                                           const bivsolve_points *points,
                                           size_t index,
                                           bivsolve_system **out);
  bivsolve_status bivsolve_task_wait(const bivsolve_context *context,
                                     const bivsolve_task *task,
                                     uint32_t milliseconds,
                                     int32_t *ended);
  bivsolve_status bivsolve_task_progress(const bivsolve_context *context,
                                         const bivsolve_task *task,
                                         double *out);
  bivsolve_status bivsolve_task_cancel(const bivsolve_task *task);
  void bivsolve_task_free(bivsolve_task *task);
  bivsolve_status bivsolve_solve_start(const bivsolve_context *context,
                                       bivsolve_poly *const *polys,
                                       size_t count,
                                       bivsolve_task **out);
  bivsolve_status bivsolve_solution_real_start(const bivsolve_context *context,
                                               const bivsolve_solution *solution,
                                               uint32_t bits,
                                               bivsolve_task **out);
  bivsolve_status bivsolve_factor_start(const bivsolve_context *context,
                                        const bivsolve_poly *poly,
                                        bivsolve_poly *const *tower,
                                        size_t count,
                                        bivsolve_task **out);
  bivsolve_status bivsolve_cofactors_start(const bivsolve_context *context,
                                           bivsolve_poly *const *polys,
                                           size_t count,
                                           bivsolve_poly *const *tower,
                                           size_t tower_count,
                                           bivsolve_task **out);
  bivsolve_status bivsolve_resultant_start(const bivsolve_context *context,
                                           const bivsolve_poly *a,
                                           const bivsolve_poly *b,
                                           size_t variable,
                                           bivsolve_poly *const *tower,
                                           size_t count,
                                           bivsolve_task **out);
  bivsolve_status bivsolve_discriminant_start(const bivsolve_context *context,
                                              const bivsolve_poly *poly,
                                              size_t variable,
                                              bivsolve_poly *const *tower,
                                              size_t count,
                                              bivsolve_task **out);
  bivsolve_status bivsolve_split_start(const bivsolve_context *context,
                                       const bivsolve_poly *poly,
                                       uint64_t max_degree,
                                       int32_t primitive,
                                       bivsolve_task **out);
  bivsolve_status bivsolve_modulo_start(const bivsolve_context *context,
                                        int32_t operation,
                                        bivsolve_poly *const *sets,
                                        size_t count,
                                        bivsolve_poly *const *operands,
                                        size_t operand_count,
                                        bivsolve_task **out);
  bivsolve_status bivsolve_minimal_polynomial_start(const bivsolve_context *context,
                                                    bivsolve_poly *const *polys,
                                                    size_t count,
                                                    const bivsolve_poly *of,
                                                    bivsolve_task **out);
  bivsolve_status bivsolve_reorder_start(const bivsolve_context *context,
                                         bivsolve_poly *const *polys,
                                         size_t count,
                                         const char *order,
                                         int32_t fibre,
                                         bivsolve_task **out);
  bivsolve_status bivsolve_topology_start(const bivsolve_context *context,
                                          bivsolve_poly *const *polys,
                                          size_t count,
                                          bivsolve_task **out);
  bivsolve_status bivsolve_groebner_start(const bivsolve_context *context,
                                          bivsolve_poly *const *polys,
                                          size_t count,
                                          int32_t term_order,
                                          const char *eliminate,
                                          bivsolve_task **out);
  bivsolve_status bivsolve_task_solution(const bivsolve_context *context,
                                         const bivsolve_task *task,
                                         bivsolve_solution **out);
  bivsolve_status bivsolve_task_points(const bivsolve_context *context,
                                       const bivsolve_task *task,
                                       bivsolve_points **out);
  bivsolve_status bivsolve_task_factorization(const bivsolve_context *context,
                                              const bivsolve_task *task,
                                              bivsolve_factorization **out);
  bivsolve_status bivsolve_task_splitting_field(const bivsolve_context *context,
                                                const bivsolve_task *task,
                                                bivsolve_splitting_field **out);
  bivsolve_status bivsolve_task_cases(const bivsolve_context *context,
                                      const bivsolve_task *task,
                                      bivsolve_cases **out);
  bivsolve_status bivsolve_task_poly(const bivsolve_context *context,
                                     const bivsolve_task *task,
                                     bivsolve_poly **out);
  bivsolve_status bivsolve_task_system(const bivsolve_context *context,
                                       const bivsolve_task *task,
                                       bivsolve_system **out);
  bivsolve_status bivsolve_task_chain(const bivsolve_context *context,
                                      const bivsolve_task *task,
                                      bivsolve_chain **out);
  bivsolve_status bivsolve_task_basis(const bivsolve_context *context,
                                      const bivsolve_task *task,
                                      bivsolve_basis **out);
  bivsolve_status bivsolve_task_graph(const bivsolve_context *context,
                                      const bivsolve_task *task,
                                      bivsolve_graph **out);
