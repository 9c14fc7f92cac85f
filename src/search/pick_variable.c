/* The variable choices of search annotations. Each is a score, and the first of the lowest wins. */
#include "engine/propagator.h"
#include "search/branch.h"

/* Scores are compared first by rank and then by tie. */
typedef struct {
    Int128 rank;
    int64_t tie;
} Score;

static double conflict_weight(const Engine *engine, Operand x) {
    if (x.lit == NO_LIT) return integer_of(engine, x.view.side)->conflicts;
    return engine->activity.scores[lit_boolean(x.lit)] / engine->activity.increment;
}

/* Positive doubles order as their bits do. */
static int64_t ordered_bits(double value) {
    union {
        double value;
        int64_t bits;
    } both = {value};
    return both.bits;
}

static inline Score score(Brancher *brancher, const Phase *phase, uint32_t index) {
    const Engine *engine = brancher->engine;
    Operand x = phase->operands[index];
    switch (phase->variable_choice) {
    case PICK_INPUT_ORDER:
        break;
    case PICK_FIRST_FAIL:
        return (Score){operand_size(engine, x), 0};
    case PICK_ANTI_FIRST_FAIL:
        return (Score){-(Int128)operand_size(engine, x), 0};
    case PICK_SMALLEST:
        return (Score){operand_lower(engine, x), 0};
    case PICK_LARGEST:
        return (Score){-operand_upper(engine, x), 0};
    case PICK_SMALLEST_LARGEST:
        return (Score){operand_upper(engine, x), 0};
    case PICK_LARGEST_SMALLEST:
        return (Score){-operand_lower(engine, x), 0};
    case PICK_OCCURRENCE:
        return (Score){-(Int128)phase->degrees[index], 0};
    case PICK_MOST_CONSTRAINED:
        return (Score){operand_size(engine, x), -(int64_t)phase->degrees[index]};
    case PICK_MAX_REGRET:
        return (Score){(Int128)operand_lower(engine, x) -
                           operand_next(engine, x, operand_lower(engine, x)),
                       0};
    case PICK_DOM_W_DEG:
    case PICK_IMPACT:
        return (Score){
            ordered_bits((double)operand_size(engine, x) / (1 + conflict_weight(engine, x))), 0};
    case PICK_RANDOM:
        return (Score){random_next(&brancher->random), 0};
    }
    return (Score){0, 0};
}

bool phase_is_done(Engine *engine, Phase *phase) {
    int64_t first = phase->first_open;
    while (first < phase->count && operand_is_fixed(engine, phase->operands[first]))
        first++;
    set_reversible(engine, &phase->first_open, first);
    return first == phase->count;
}

uint32_t pick_variable(Brancher *brancher, Phase *phase) {
    uint32_t best = (uint32_t)phase->first_open, seen = 1, i = best + 1;
    if (phase->variable_choice == PICK_INPUT_ORDER) return best;

    Score lowest = score(brancher, phase, best);
    for (; i < phase->count && seen < phase->window; i++) {
        if (operand_is_fixed(brancher->engine, phase->operands[i])) continue;
        seen++;
        Score next = score(brancher, phase, i);
        if (next.rank < lowest.rank || (next.rank == lowest.rank && next.tie < lowest.tie)) {
            lowest = next;
            best = i;
        }
    }
    brancher->engine->counts.work += (i - (uint64_t)phase->first_open) / 2;
    return best;
}
