/* What the C tests share. Each prints "ok", or the first check that fails. */
#ifndef EXPECT_H
#define EXPECT_H

#include <bivsolve.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define EXPECT(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, #condition))
#define OK(call) EXPECT((call) == BIVSOLVE_OK)
#define BAD(call) EXPECT((call) == BIVSOLVE_ERROR_BAD_INPUT)
#define UNFIT(call) EXPECT((call) == BIVSOLVE_ERROR_DOES_NOT_FIT)

static inline void fail(const char *file, int line, const char *condition) {
    printf("%s:%d: %s\n", file, line, condition);
    exit(EXIT_FAILURE);
}

#endif
