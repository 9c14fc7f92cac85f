/* Each kind of neighbourhood has a size of its own, which grows when its search is exhausted and
 * shrinks when that runs out of conflicts. Kinds are drawn by their recent success. */
#include "search/neighbourhood.h"

#include <math.h>

#include "base/arith.h"
#include "base/memory.h"
#include "base/sort.h"

static void add_member(Neighbourhoods *around, const Posting *posting, Ref ref) {
    Operand x = posting_operand(posting, ref);
    if (around->member_of[ref_var(ref)] || operand_is_fixed(posting->engine, x)) return;
    if (ref_var(ref) == ref_var(around->csp->objective)) return;

    VEC_PUSH(&around->members, (Member){.ref = ref, .operand = x});
    around->member_of[ref_var(ref)] = around->members.count;
}

/* Goes over the uses of variables twice: to count them, and then to list them. */
static void index_uses(Neighbourhoods *around) {
    const Csp *csp = around->csp;
    uint32_t *ends = NEW_ARRAY(uint32_t, csp->variables.count + 2);
    IndexVec refs = {0};
    for (int pass = 0; pass < 2; pass++) {
        for (uint32_t i = 0; i < csp->constraints.count; i++) {
            refs.count = 0;
            constraint_operands(csp->constraints.items[i], &refs);
            VEC_EACH (ref, &refs) {
                if (pass == 0)
                    ends[ref_var(*ref) + 2]++;
                else
                    around->uses[ends[ref_var(*ref) + 1]++] = i;
            }
        }
        for (VarId var = 0; var < csp->variables.count && pass == 0; var++)
            ends[var + 2] += ends[var + 1];
        if (pass == 0) around->uses = NEW_ARRAY(uint32_t, ends[csp->variables.count + 1]);
    }
    around->first_use = ends;
    VEC_FREE(&refs);
}

void neighbourhoods_init(Neighbourhoods *around, Search *search, const Posting *posting,
                         const Csp *csp) {
    *around = (Neighbourhoods){.search = search, .csp = csp};
    around->member_of = NEW_ARRAY(uint32_t, csp->variables.count);
    VEC_EACH (phase, &csp->plan.phases)
        for (uint32_t i = 0; i < phase->count; i++)
            add_member(around, posting, phase->refs[i]);

    bool has_plan = around->members.count > 0;
    for (VarId var = 0; var < csp->variables.count && !has_plan; var++)
        if (csp->variables.items[var].declared) add_member(around, posting, ref_of(var));

    index_uses(around);
    for (int kind = 0; kind < NEIGHBOURHOOD_KINDS; kind++) {
        around->shares[kind] = tunables.lns_fraction;
        around->rewards[kind] = tunables.lns_first_success;
    }
}

void neighbourhoods_free(Neighbourhoods *around) {
    VEC_FREE(&around->members);
    VEC_FREE(&around->assumptions);
    free(around->first_use);
    free(around->uses);
    free(around->member_of);
}

static uint32_t draw(Neighbourhoods *around, uint32_t bound) {
    return random_below(&around->search->brancher.random, bound);
}

static void free_runs(Neighbourhoods *around, uint32_t wanted, uint32_t length) {
    uint32_t count = around->members.count;
    for (uint32_t freed = 0; freed < wanted; freed += length)
        for (uint32_t first = draw(around, count), i = 0; i < length; i++)
            around->members.items[(first + i) % count].is_free = true;
}

static void free_by_values(Neighbourhoods *around, uint32_t wanted) {
    uint32_t count = around->members.count, spans = 1 + draw(around, 2), turn = draw(around, count);
    Keyed *ranked = NEW_ARRAY(Keyed, count);
    for (uint32_t i = 0; i < count; i++)
        ranked[(i + turn) % count] = (Keyed){around->members.items[i].value, .first = i};
    sort_keyed(ranked, count);

    for (uint32_t span = 0; span < spans; span++)
        for (uint32_t first = draw(around, count), i = 0; i <= wanted / spans; i++)
            around->members.items[ranked[(first + i) % count].first].is_free = true;
    free(ranked);
}

static void reach_operands(Neighbourhoods *around, const Constraint *constraint, bool *reached,
                           IndexVec *frontier) {
    uint32_t first = frontier->count, kept = first;
    constraint_operands(constraint, frontier);
    uint32_t count = frontier->count - first;
    for (uint32_t i = first; i < first + count; i++) {
        VarId var = ref_var(frontier->items[i]);
        if (reached[var] || csp_is_fixed(around->csp, ref_of(var)) ||
            draw(around, count) >= tunables.lns_fan_out)
            continue;
        reached[var] = true;
        frontier->items[kept++] = ref_of(var);
    }
    frontier->count = kept;
    around->search->engine->counts.work += count;
}

/* Grows a connected set in random order. Returns how many members it freed. */
static uint32_t free_connected(Neighbourhoods *around, uint32_t wanted) {
    bool *reached = NEW_ARRAY(bool, around->csp->variables.count);
    IndexVec frontier = {0};
    VEC_PUSH(&frontier, around->members.items[draw(around, around->members.count)].ref);
    uint32_t freed = 0;
    while (frontier.count > 0 && freed < wanted) {
        Ref *chosen = &frontier.items[draw(around, frontier.count)];
        VarId var = ref_var(*chosen);
        *chosen = VEC_LAST(&frontier);
        frontier.count--;
        if (around->member_of[var]) {
            around->members.items[around->member_of[var] - 1].is_free = true;
            freed++;
        }

        uint32_t first = around->first_use[var], uses = around->first_use[var + 1] - first;
        for (uint32_t i = 0; i < MIN(uses, tunables.lns_fan_out); i++) {
            uint32_t use = first + (uses > tunables.lns_fan_out ? draw(around, uses) : i);
            reach_operands(around, around->csp->constraints.items[around->uses[use]], reached,
                           &frontier);
        }
    }
    VEC_FREE(&frontier);
    free(reached);
    return freed;
}

static NeighbourhoodKind draw_kind(Neighbourhoods *around) {
    double total = 0;
    for (int kind = 0; kind < NEIGHBOURHOOD_KINDS; kind++)
        total += around->rewards[kind] + tunables.lns_exploration;

    double drawn = total * draw(around, 1 << 20) / (1 << 20);
    NeighbourhoodKind kind = 0;
    for (; kind + 1 < NEIGHBOURHOOD_KINDS; kind++) {
        drawn -= around->rewards[kind] + tunables.lns_exploration;
        if (drawn < 0) break;
    }
    return kind;
}

static void choose_free_members(Neighbourhoods *around) {
    around->kind = draw_kind(around);
    uint32_t wanted = 1 + (uint32_t)(around->shares[around->kind] * around->members.count);
    if (around->kind == AROUND_RANDOM)
        free_runs(around, wanted, 1);
    else if (around->kind == AROUND_RUNS)
        free_runs(around, wanted, 1 + wanted / (1 + draw(around, tunables.lns_segments)));
    else if (around->kind == AROUND_CONSTRAINTS)
        free_runs(around, wanted - free_connected(around, wanted), 1);
    else
        free_by_values(around, wanted);
}

void neighbourhoods_enter(Neighbourhoods *around) {
    Search *search = around->search;
    VEC_EACH (member, &around->members)
        member->is_free = !brancher_target(&search->brancher, member->operand, &member->value);
    if (around->members.count > 0) choose_free_members(around);

    around->assumptions.count = 0;
    search->engine->counts.work += 4 * (uint64_t)around->members.count;
    VEC_EACH (member, &around->members) {
        Operand x = member->operand;
        if (member->is_free) continue;
        if (around->kind != AROUND_SHIFTED && x.lit == NO_LIT &&
            is_encoded(search->engine, x.view)) {
            VEC_PUSH(&around->assumptions,
                     atom_of(value_literal(search->engine, x.view, member->value)));
            continue;
        }
        VEC_PUSH(&around->assumptions, operand_at_most(x, member->value));
        if (around->kind != AROUND_SHIFTED)
            VEC_PUSH(&around->assumptions, operand_at_least(x, member->value));
    }
    search_assume(search, around->assumptions.items, around->assumptions.count);
}

void neighbourhoods_leave(Neighbourhoods *around, Outcome outcome) {
    double *share = &around->shares[around->kind], *reward = &around->rewards[around->kind];
    *reward += ((outcome == OUTCOME_SOLUTION) - *reward) / tunables.lns_window;
    if (outcome == OUTCOME_EXHAUSTED) *share = fmin(*share * tunables.lns_growth, 1);
    if (outcome == OUTCOME_PAUSED)
        *share =
            fmax(*share / tunables.lns_growth / tunables.lns_growth, tunables.lns_least_fraction);
}
