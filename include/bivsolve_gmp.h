/*
 * bivsolve: polynomials from and to the host's own mpz_t and mpq_t. Link with -lbivsolve -lgmp.
 * SPDX-License-Identifier: LGPL-3.0-or-later
 *
 * These functions are inline so that they run on the host's GMP, with the host's allocator. Only limbs
 * reach the library. Exponents are laid out as for bivsolve_poly_from_terms. If malloc fails, the status
 * is BIVSOLVE_ERROR_MEMORY_LIMIT and the context's message is left as it is.
 */
#ifndef BIVSOLVE_GMP_H
#define BIVSOLVE_GMP_H

#include <bivsolve.h>
#include <gmp.h>
#include <stdlib.h>

/* Not for callers: integer k of an array of mpz_t, or of the numerators or denominators in an array of mpq_t. */
#define BIVSOLVE_GMP_AT_(first, stride, k) ((mpz_ptr)((uintptr_t)(first) + (k) * (stride)))

/* Not for callers: the sizes, followed by the limbs, in one block to free. */
static inline int64_t *bivsolve_gmp_pack_(size_t count, mpz_srcptr first, size_t stride) {
    size_t words = count + 1, written, k;
    int64_t *block, *next;
    for (k = 0; k < count; k++) words += (mpz_sizeinbase(BIVSOLVE_GMP_AT_(first, stride, k), 2) + 63) / 64;
    if (!(block = (int64_t *)calloc(words, 8))) return NULL;
    for (k = 0, next = block + count; k < count; k++, next += written) {
        mpz_srcptr n = BIVSOLVE_GMP_AT_(first, stride, k);
        mpz_export(next, &written, -1, 8, 0, 0, n);
        block[k] = mpz_sgn(n) * (int64_t)written;
    }
    return block;
}

/* Not for callers. */
static inline void bivsolve_gmp_unpack_(size_t count, const int64_t *block, mpz_ptr first, size_t stride) {
    const int64_t *next = block + count;
    size_t k;
    for (k = 0; k < count; k++) {
        mpz_ptr n = BIVSOLVE_GMP_AT_(first, stride, k);
        size_t size = (size_t)(block[k] < 0 ? -block[k] : block[k]);
        mpz_import(n, size, -1, 8, 0, 0, next);
        if (block[k] < 0) mpz_neg(n, n);
        next += size;
    }
}

/* Not for callers. `denom` is NULL for integers. */
static inline bivsolve_status bivsolve_gmp_from_(const bivsolve_context *context, const bivsolve_ring *ring,
                                                 size_t count, const uint32_t *exponents, mpz_srcptr numer,
                                                 mpz_srcptr denom, size_t stride, bivsolve_poly **out) {
    bivsolve_status status = BIVSOLVE_ERROR_MEMORY_LIMIT;
    int64_t *a, *b;
    if (!numer) return bivsolve_poly_from_terms(context, ring, count, exponents, NULL, NULL, NULL, NULL, out);
    a = bivsolve_gmp_pack_(count, numer, stride);
    b = denom ? bivsolve_gmp_pack_(count, denom, stride) : NULL;
    if (a && (b || !denom))
        status = bivsolve_poly_from_terms(context, ring, count, exponents, a, (uint64_t *)(a + count), b,
                                          b ? (uint64_t *)(b + count) : NULL, out);
    free(a);
    free(b);
    return status;
}

/* Not for callers. */
static inline bivsolve_status bivsolve_gmp_to_(const bivsolve_context *context, const bivsolve_poly *poly,
                                               size_t capacity, uint32_t *exponents, mpz_ptr numer, mpz_ptr denom,
                                               size_t stride) {
    size_t count, a_len, b_len;
    int64_t *a, *b;
    bivsolve_status status = bivsolve_poly_size(context, poly, &count, &a_len, &b_len);
    if (status != BIVSOLVE_OK) return status;
    if (!numer) return bivsolve_poly_to_terms(context, poly, capacity, exponents, NULL, a_len, NULL, NULL, 0, NULL);
    if (!(a = (int64_t *)calloc(2 * count + a_len + b_len + 1, 8))) return BIVSOLVE_ERROR_MEMORY_LIMIT;
    b = denom ? a + count + a_len : NULL;
    status = bivsolve_poly_to_terms(context, poly, capacity, exponents, a, a_len, (uint64_t *)(a + count), b, b_len,
                                    b ? (uint64_t *)(b + count) : NULL);
    if (status == BIVSOLVE_OK) bivsolve_gmp_unpack_(count, a, numer, stride);
    if (status == BIVSOLVE_OK && b) bivsolve_gmp_unpack_(count, b, denom, stride);
    free(a);
    return status;
}

/** Makes a polynomial from `count` terms with integer coefficients, which it does not change. */
static inline bivsolve_status bivsolve_poly_from_mpz(const bivsolve_context *context, const bivsolve_ring *ring,
                                                     size_t count, const uint32_t *exponents, mpz_t *coefficients,
                                                     bivsolve_poly **out) {
    return bivsolve_gmp_from_(context, ring, count, exponents, (mpz_ptr)coefficients, NULL, sizeof(mpz_t), out);
}

/** The same with rational coefficients. */
static inline bivsolve_status bivsolve_poly_from_mpq(const bivsolve_context *context, const bivsolve_ring *ring,
                                                     size_t count, const uint32_t *exponents, mpq_t *coefficients,
                                                     bivsolve_poly **out) {
    return bivsolve_gmp_from_(context, ring, count, exponents, coefficients ? mpq_numref(*coefficients) : NULL,
                              coefficients ? mpq_denref(*coefficients) : NULL, sizeof(mpq_t), out);
}

/**
 * Writes the terms, greatest first, to arrays with room for `capacity` terms; bivsolve_poly_size counts them.
 * The coefficients must be initialised. A denominator gives BIVSOLVE_ERROR_DOES_NOT_FIT.
 */
static inline bivsolve_status bivsolve_poly_to_mpz(const bivsolve_context *context, const bivsolve_poly *poly,
                                                   size_t capacity, uint32_t *exponents, mpz_t *coefficients) {
    return bivsolve_gmp_to_(context, poly, capacity, exponents, (mpz_ptr)coefficients, NULL, sizeof(mpz_t));
}

/** The same with rational coefficients, in lowest terms. */
static inline bivsolve_status bivsolve_poly_to_mpq(const bivsolve_context *context, const bivsolve_poly *poly,
                                                   size_t capacity, uint32_t *exponents, mpq_t *coefficients) {
    return bivsolve_gmp_to_(context, poly, capacity, exponents, coefficients ? mpq_numref(*coefficients) : NULL,
                            coefficients ? mpq_denref(*coefficients) : NULL, sizeof(mpq_t));
}

#undef BIVSOLVE_GMP_AT_

#endif
