/* What the examples share: stop with the library's message when a call fails. */
#ifndef CHECK_H
#define CHECK_H

#include <bivsolve.h>
#include <stdio.h>
#include <stdlib.h>

static inline void check(const bivsolve_context *ctx, bivsolve_status status) {
    if (status != BIVSOLVE_OK) {
        fprintf(stderr, "%s: %s\n", bivsolve_status_name(status), bivsolve_context_error(ctx));
        exit(EXIT_FAILURE);
    }
}

/* Prints a polynomial after a label, and frees it. */
static inline void print_and_free(const bivsolve_context *ctx, const char *label, bivsolve_poly *poly) {
    const char *text;
    check(ctx, bivsolve_poly_to_text(ctx, poly, &text));
    printf("%s%s\n", label, text);
    bivsolve_poly_free(poly);
}

#endif
