#include "base/contract.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

_Noreturn void check_failed(const char *format, ...) {
    /* The lock is never released, so of several threads that fail only the first reports. */
    flockfile(stderr);
    fputs("csolve: internal error: check failed: ", stderr);

    va_list arguments;
    va_start(arguments, format);
    vfprintf(stderr, format, arguments);
    va_end(arguments);

    fputc('\n', stderr);
    _Exit(3);
}
