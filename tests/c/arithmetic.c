/* Arithmetic on polynomials: planted values over the rationals and modulo a prime, and bad input. */
#include "expect.h"

enum { MAX_POLYS = 200 };

static bivsolve_context *ctx;
static bivsolve_poly *parsed[MAX_POLYS], *out;
static size_t parsed_count;

/* A polynomial that `main` frees at its end. */
static bivsolve_poly *parse(const char *variables, uint64_t characteristic, const char *text) {
    bivsolve_ring *ring;
    EXPECT(parsed_count < MAX_POLYS);
    OK(bivsolve_ring_new(ctx, variables, characteristic, &ring));
    OK(bivsolve_poly_from_text(ctx, ring, text, &parsed[parsed_count]));
    bivsolve_ring_free(ring);
    return parsed[parsed_count++];
}

static bivsolve_poly *over_q(const char *text) { return parse("x,y", 0, text); }
static bivsolve_poly *mod_7(const char *text) { return parse("x,y", 7, text); }

/* Whether a call succeeded and wrote this polynomial to `out`, which it frees. */
static int gives(bivsolve_status status, const char *expected) {
    int equal = status == BIVSOLVE_OK && out && strcmp(bivsolve_poly_text(ctx, out), expected) == 0;
    bivsolve_poly_free(out);
    out = NULL;
    return equal;
}

static void over_the_rationals(void) {
    bivsolve_poly *f = over_q("x + y/2"), *g = over_q("x - y/2"), *product = over_q("x^2 - y^2/4");
    bivsolve_poly *curve[] = {parse("t", 0, "t^2"), parse("t", 0, "2t")}, *swap[] = {over_q("y"), over_q("x")};
    bivsolve_poly *point[] = {over_q("2^64"), parse("", 0, "1/3")};
    EXPECT(gives(bivsolve_poly_add(ctx, f, g, &out), "2*x"));
    EXPECT(gives(bivsolve_poly_sub(ctx, f, g, &out), "y"));
    EXPECT(gives(bivsolve_poly_sub(ctx, f, f, &out), "0"));
    EXPECT(gives(bivsolve_poly_mul(ctx, f, g, &out), "-1/4*y^2+x^2"));
    EXPECT(gives(bivsolve_poly_pow(ctx, f, 2, &out), "1/4*y^2+x*y+x^2"));
    EXPECT(gives(bivsolve_poly_pow(ctx, over_q("0"), 0, &out), "1"));
    EXPECT(gives(bivsolve_poly_div_exact(ctx, product, g, &out), "1/2*y+x"));
    EXPECT(gives(bivsolve_poly_derivative(ctx, product, 1, &out), "-1/2*y"));
    EXPECT(gives(bivsolve_poly_substitute(ctx, product, curve, 2, &out), "t^4-t^2"));
    EXPECT(gives(bivsolve_poly_substitute(ctx, f, swap, 2, &out), "y+1/2*x"));
    EXPECT(gives(bivsolve_poly_evaluate(ctx, f, point, 2, &out), "110680464442257309697/6"));
    EXPECT(gives(bivsolve_poly_evaluate(ctx, parse("", 0, "5"), NULL, 0, &out), "5"));
    out = f;
    OK(bivsolve_poly_div_exact(ctx, f, g, &out));
    EXPECT(out == NULL);
}

static void modulo_a_prime(void) {
    bivsolve_poly *f = mod_7("x + y"), *frobenius = mod_7("x^7 + y^7"), *point[] = {mod_7("1/2"), mod_7("5")};
    EXPECT(gives(bivsolve_poly_add(ctx, f, mod_7("6x"), &out), "y"));
    EXPECT(gives(bivsolve_poly_sub(ctx, mod_7("0"), f, &out), "6*y+6*x"));
    EXPECT(gives(bivsolve_poly_mul(ctx, mod_7("3x"), mod_7("5y"), &out), "x*y"));
    EXPECT(gives(bivsolve_poly_pow(ctx, f, 7, &out), "y^7+x^7"));
    EXPECT(gives(bivsolve_poly_div_exact(ctx, frobenius, mod_7("2(x + y)^6"), &out), "4*y+4*x"));
    EXPECT(gives(bivsolve_poly_derivative(ctx, frobenius, 0, &out), "0"));
    EXPECT(gives(bivsolve_poly_substitute(ctx, f, point, 2, &out), "2"));
    EXPECT(gives(bivsolve_poly_evaluate(ctx, frobenius, point, 2, &out), "2"));
}

static void bad_input(void) {
    bivsolve_poly *f = over_q("x + y"), *one = over_q("1"), *foreign[] = {mod_7("1"), parse("y,x", 0, "1")};
    for (int i = 0; i < 2; i++) {
        BAD(bivsolve_poly_add(ctx, f, foreign[i], &out));
        BAD(bivsolve_poly_sub(ctx, f, foreign[i], &out));
        BAD(bivsolve_poly_mul(ctx, f, foreign[i], &out));
        BAD(bivsolve_poly_div_exact(ctx, f, foreign[i], &out));
        BAD(bivsolve_poly_substitute(ctx, f, (bivsolve_poly *[]){one, foreign[i]}, 2, &out));
    }
    BAD(bivsolve_poly_div_exact(ctx, f, over_q("0"), &out));
    BAD(bivsolve_poly_derivative(ctx, f, 2, &out));
    BAD(bivsolve_poly_substitute(ctx, f, &one, 1, &out));
    BAD(bivsolve_poly_substitute(ctx, f, (bivsolve_poly *[]){foreign[0], foreign[0]}, 2, &out));
    BAD(bivsolve_poly_evaluate(ctx, f, &one, 1, &out));
    BAD(bivsolve_poly_evaluate(ctx, f, (bivsolve_poly *[]){one, f}, 2, &out));
    BAD(bivsolve_poly_evaluate(ctx, f, (bivsolve_poly *[]){one, foreign[0]}, 2, &out));
    OK(bivsolve_context_set_memory_limit(ctx, 1 << 20));
    EXPECT(bivsolve_poly_pow(ctx, f, 99999, &out) == BIVSOLVE_ERROR_MEMORY_LIMIT);
    EXPECT(out == NULL);
}

int main(void) {
    OK(bivsolve_context_new(&ctx));
    over_the_rationals();
    modulo_a_prime();
    bad_input();
    while (parsed_count) bivsolve_poly_free(parsed[--parsed_count]);
    bivsolve_context_free(ctx);
    puts("ok");
    return EXIT_SUCCESS;
}
