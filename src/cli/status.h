/* The exit statuses, which scripts rely on. */
#pragma once

typedef enum {
    STATUS_OK = 0,
    STATUS_FAULTY_INPUT = 1, /* also a failed write, and a failed regression run */
    STATUS_USAGE = 2,
    STATUS_INTERNAL = 3,

    /* With --exit-status, as SAT solvers have them. */
    STATUS_SATISFIABLE = 10,
    STATUS_UNSATISFIABLE = 20,
    STATUS_COMPLETE = 30,
} ExitStatus;
