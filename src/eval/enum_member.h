/* What a member of an enum is made of. At run time it is only its position, from 1. */
#pragma once

#include "eval/evaluator.h"

/* A member with neither a name nor a constructor is anonymous. */
typedef struct {
    const char *name;
    const char *constructor;
    Value argument; /* of the constructor */
    const Type *argument_type;
} EnumMember;

/* A position outside the enum counts as anonymous. */
EnumMember enum_member(Evaluator *evaluator, const Enum *enumeration, int64_t position);
