/* There is a feasible flow exactly if one matching gives each variable a value within the upper
 * counts, and another gives each value its lower count (Mendelsohn and Dulmage, "Some
 * generalizations of the problem of distinct representatives", 1958). Both are built from nothing,
 * by augmenting paths. */
#include "propagators/verify/verify.h"

typedef struct {
    uint32_t *first_option; /* By variable, and one more for the end, this indexes `options`. */
    uint32_t *options;      /* These are the values that the box allows. */
    uint32_t *taken;        /* By variable, this is its value or NONE. */
    int64_t *room;          /* By value, this is how many more variables may take it. */
    uint32_t *visits;       /* By value, this is the last search that tried to make room in it. */
    uint32_t variables, visit;
} Assigner;

static void list_options(Box *box, const FlowNetwork *network, Assigner *assigner) {
    uint32_t count = 0;
    for (uint32_t x = 0; x < network->variables; x++) {
        for (uint32_t at = network->first_edge[x]; at < network->first_edge[x + 1]; at++) {
            FlowEdge edge = network->edges[at];
            if (box_is_false(box, edge.lit)) continue;

            bool is_chosen = box_is_true(box, edge.lit);
            if (is_chosen) count = assigner->first_option[x];
            assigner->options[count++] = edge.value;
            if (is_chosen) break;
        }
        assigner->first_option[x + 1] = count;
    }
}

/* Gives the variable a value that this search has not visited, moving others if it must. */
static bool assign(Assigner *assigner, uint32_t x) {
    const uint32_t *first = assigner->options + assigner->first_option[x];
    const uint32_t *end = assigner->options + assigner->first_option[x + 1];
    for (const uint32_t *value = first; value < end; value++) {
        if (assigner->room[*value] <= 0) continue;
        assigner->room[*value]--;
        assigner->taken[x] = *value;
        return true;
    }

    for (const uint32_t *value = first; value < end; value++) {
        if (assigner->visits[*value] == assigner->visit) continue;
        assigner->visits[*value] = assigner->visit;
        for (uint32_t other = 0; other < assigner->variables; other++) {
            if (assigner->taken[other] != *value || !assign(assigner, other)) continue;
            assigner->taken[x] = *value;
            return true;
        }
    }
    return false;
}

/* Returns how many variables can have a value at once. */
static uint32_t assign_most(Assigner *assigner) {
    for (uint32_t x = 0; x < assigner->variables; x++)
        assigner->taken[x] = NONE;

    uint32_t assigned = 0;
    for (uint32_t x = 0; x < assigner->variables; x++) {
        assigner->visit++;
        assigned += assign(assigner, x);
    }
    return assigned;
}

bool refutes_flow(Box *box, const FlowNetwork *network) {
    Arena arena = {0};
    Assigner assigner = {
        .first_option = ARENA_ARRAY(&arena, uint32_t, network->variables + 1),
        .options = ARENA_ARRAY(&arena, uint32_t, network->first_edge[network->variables]),
        .taken = ARENA_ARRAY(&arena, uint32_t, network->variables),
        .room = ARENA_ARRAY(&arena, int64_t, network->values),
        .visits = ARENA_ARRAY(&arena, uint32_t, network->values),
        .variables = network->variables,
    };
    list_options(box, network, &assigner);

    for (uint32_t value = 0; value < network->values; value++)
        assigner.room[value] = network->counts ? box_upper(box, network->counts[value]) : 1;
    bool fails = assign_most(&assigner) < network->variables;

    for (uint32_t value = 0; network->counts && value < network->values; value++)
        fails |= box_upper(box, network->counts[value]) < 0;
    if (!fails && network->counts) {
        for (uint32_t value = 0; value < network->values; value++)
            assigner.room[value] = box_lower(box, network->counts[value]);
        assign_most(&assigner);
        for (uint32_t value = 0; value < network->values; value++)
            fails |= assigner.room[value] > 0;
    }
    arena_free(&arena);
    return fails;
}
