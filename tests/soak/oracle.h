/* The oracle: what a model means, found by trying every assignment.
 *
 * It follows the relational semantics: an undefined value spreads upwards until it meets a
 * Boolean, which it makes false. Of csolve it uses only the containers. */
#pragma once

#include "soak/form.h"

/* A zeroed Oracle is ready. */
struct Oracle {
    Arena arena;
    /* The model left what MiniZinc defines, or what a Value can hold. It is of no use. */
    bool has_given_up;
};

Value evaluate(Oracle *oracle, const Node *node);

/* The assignments to the declarations without a definition are numbered from 0. */
uint64_t assignment_count(const Model *model);
/* Binds every declared name. Returns false if a definition fails. */
bool assign(Oracle *oracle, const Model *model, uint64_t assignment);

typedef struct {
    const char *text; /* as the model's output item gives it, without the newline */
    Number cost;      /* the objective, negated if it is to be maximised */
} Solution;

typedef struct {
    Arena texts;
    VEC(Solution) solutions; /* sorted by text, without repeats */
    uint64_t count;          /* with repeats */
    Number least_cost;
    bool prints_wide_value; /* Some solution of that cost shows one that passes 64 bits. */
} Answer;

/* Returns false if the oracle gave up. Free the answer either way. */
bool find_answer(const Model *model, Answer *answer);
/* NULL if no solution has this text. */
const Solution *find_solution(const Answer *answer, const char *text);
void answer_free(Answer *answer);

/* For the meanings of forms. */

#define UNDEFINED ((Value){.is_undefined = true})
#define ABSENT ((Value){.is_absent = true})

static inline Value number(Number value) {
    return (Value){.number = value};
}

static inline Value give_up(Oracle *oracle) {
    oracle->has_given_up = true;
    return UNDEFINED;
}

static inline Number integer_at(const Use *use, int operand) {
    return use->operands[operand].number;
}

/* An array indexed from 1, whose zeroed items are left in `*items` to be filled in. */
Value new_array(Oracle *oracle, int count, Value **items);
/* Undefined outside the array's indices. */
Value item_at(Value array, Number index);
/* Arrays are equal if their items are, whatever their indices. */
bool are_equal(Value a, Value b);
/* Applies the one of COMPARISONS that the choice picks. */
bool compares(uint32_t choice, Number a, Number b);
#define COMPARISONS "$(<|<=|=|!=|>=|>)"

bool has_member(Value set, Number member);
Value with_member(Oracle *oracle, Value set, Number member);

/* The meanings that several groups share. */
Value first_operand(const Use *use);
Value operands_equal(const Use *use);
Value operands_differ(const Use *use);
Value operands_compare(const Use *use);
Value array_sum(const Use *use);
Value array_product(const Use *use);
Value array_extreme(const Use *use); /* of $(min|max), leaving out absent items */
Value array_forall(const Use *use);
Value array_exists(const Use *use);
Value array_all_different(const Use *use);
Value array_access(const Use *use);
