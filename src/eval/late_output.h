/* Output that is asked for in the middle of flattening, and worked out for each solution:
 * by `output_to_section`, or by `:: output` on a local name. */
#pragma once

#include "eval/builtin.h"

typedef struct {
    /* This includes the positions that tell it from others of that name, as in
     * `v@2.9-26|i=1@1.19`. */
    const char *name;
    Value value;
    const Type *type;
} LateLocal;

/* An expression with the local names that it may read. */
typedef struct {
    const char *section;
    bool is_json;
    const Expr *text;
    ExprList names;
    Value values; /* a tuple, with one for each name */
    uint32_t frame_size;
} LateText;

typedef struct {
    VEC(LateLocal) locals;
    VEC(LateText) texts;
} LateOutput;

const LateOutput *evaluator_late_output(const Evaluator *evaluator);

/* These two are for the solution that the evaluator has entered. */
Value late_local_value(Evaluator *evaluator, const LateLocal *local);
Value late_text_value(Evaluator *evaluator, const LateText *text);

/* The built-ins csolve_output_local and csolve_output_text. */
Value late_output_add_local(const Call *call);
Value late_output_add_text(Evaluator *evaluator, const Expr *call);

void late_output_free(LateOutput *late);
