/* Finds the part of an enum's definition that a position falls in, and the place in that part. */
#include "eval/enum_member.h"

static EnumMember constructed_member(Evaluator *evaluator, const EnumPart *part, uint64_t place) {
    const IntSet *arguments = eval_global(evaluator, part->argument).set;
    for (uint32_t i = 0; i < arguments->count; i++) {
        Range range = arguments->ranges[i];
        if (place < range_size(range)) {
            return (EnumMember){
                .constructor = part->constructor,
                .argument = value_int(range.min + (int64_t)place),
                .argument_type = part->argument->type->element,
            };
        }
        place -= range_size(range);
    }
    return (EnumMember){0};
}

EnumMember enum_member(Evaluator *evaluator, const Enum *enumeration, int64_t position) {
    for (uint32_t i = enumeration->part_count; i-- > 0;) {
        const EnumPart *part = &enumeration->parts[i];
        int64_t offset = eval_global(evaluator, part->offset).integer;
        if (position <= offset) continue;

        uint64_t place = (uint64_t)(position - offset - 1);
        if (part->kind == ENUM_CONSTRUCTOR) return constructed_member(evaluator, part, place);
        if (part->kind == ENUM_NAMES && place < part->name_count)
            return (EnumMember){.name = part->names[place]};
        break;
    }
    return (EnumMember){0};
}
