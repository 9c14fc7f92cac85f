/* Each kind of neighbourhood has a size of its own, which grows when its search is exhausted and
 * shrinks when that runs out of conflicts. Kinds are drawn by their recent success, as in adaptive
 * large-neighbourhood search (Ropke and Pisinger 2006). */
#include "search/neighbourhood.h"

#include <math.h>

#include "base/arith.h"
#include "base/memory.h"
#include "base/sort.h"

static void add_candidate(Neighbourhoods *lns, const Posting *posting, Ref ref) {
    Operand x = posting_operand(posting, ref);
    if (lns->candidate_of[ref_var(ref)] || operand_is_fixed(posting->engine, x)) return;
    if (ref_var(ref) == ref_var(lns->csp->objective)) return;

    VEC_PUSH(&lns->candidates, (LnsVariable){.ref = ref, .operand = x});
    lns->candidate_of[ref_var(ref)] = lns->candidates.count;
}

/* Goes over the uses of variables twice: to count them, and then to list them. */
static void index_uses(Neighbourhoods *lns) {
    const Csp *csp = lns->csp;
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
                    lns->uses[ends[ref_var(*ref) + 1]++] = i;
            }
        }
        for (VarId var = 0; var < csp->variables.count && pass == 0; var++)
            ends[var + 2] += ends[var + 1];
        if (pass == 0) lns->uses = NEW_ARRAY(uint32_t, ends[csp->variables.count + 1]);
    }
    lns->first_use = ends;
    VEC_FREE(&refs);
}

void neighbourhoods_init(Neighbourhoods *lns, Search *search, const Posting *posting,
                         const Csp *csp) {
    *lns = (Neighbourhoods){.search = search, .csp = csp};
    lns->candidate_of = NEW_ARRAY(uint32_t, csp->variables.count);
    VEC_EACH (phase, &csp->plan.phases)
        for (uint32_t i = 0; i < phase->count; i++)
            add_candidate(lns, posting, phase->refs[i]);

    bool has_plan = lns->candidates.count > 0;
    for (VarId var = 0; var < csp->variables.count && !has_plan; var++)
        if (csp->variables.items[var].declared) add_candidate(lns, posting, ref_of(var));

    index_uses(lns);
    for (int kind = 0; kind < NEIGHBOURHOOD_KINDS; kind++) {
        lns->fractions[kind] = tunables.lns_fraction;
        lns->success_rates[kind] = tunables.lns_first_success;
    }
}

void neighbourhoods_free(Neighbourhoods *lns) {
    VEC_FREE(&lns->candidates);
    VEC_FREE(&lns->assumptions);
    free(lns->first_use);
    free(lns->uses);
    free(lns->candidate_of);
}

static uint32_t draw(Neighbourhoods *lns, uint32_t bound) {
    return random_below(&lns->search->brancher.random, bound);
}

static void relax_runs(Neighbourhoods *lns, uint32_t wanted, uint32_t length) {
    uint32_t count = lns->candidates.count;
    for (uint32_t relaxed = 0; relaxed < wanted; relaxed += length)
        for (uint32_t first = draw(lns, count), i = 0; i < length; i++)
            lns->candidates.items[(first + i) % count].is_relaxed = true;
}

static void relax_by_value(Neighbourhoods *lns, uint32_t wanted) {
    uint32_t count = lns->candidates.count, spans = 1 + draw(lns, 2), turn = draw(lns, count);
    Keyed *ranked = NEW_ARRAY(Keyed, count);
    for (uint32_t i = 0; i < count; i++)
        ranked[(i + turn) % count] = (Keyed){lns->candidates.items[i].value, .first = i};
    sort_keyed(ranked, count);

    for (uint32_t span = 0; span < spans; span++)
        for (uint32_t first = draw(lns, count), i = 0; i <= wanted / spans; i++)
            lns->candidates.items[ranked[(first + i) % count].first].is_relaxed = true;
    free(ranked);
}

static void reach_operands(Neighbourhoods *lns, const Constraint *constraint, bool *reached,
                           IndexVec *frontier) {
    uint32_t first = frontier->count, kept = first;
    constraint_operands(constraint, frontier);
    uint32_t count = frontier->count - first;
    for (uint32_t i = first; i < first + count; i++) {
        VarId var = ref_var(frontier->items[i]);
        if (reached[var] || csp_is_fixed(lns->csp, ref_of(var)) ||
            draw(lns, count) >= tunables.lns_fan_out)
            continue;
        reached[var] = true;
        frontier->items[kept++] = ref_of(var);
    }
    frontier->count = kept;
    lns->search->engine->counts.work += count;
}

/* Grows a connected set in random order. Returns how many candidates it relaxed. */
static uint32_t relax_connected(Neighbourhoods *lns, uint32_t wanted) {
    bool *reached = NEW_ARRAY(bool, lns->csp->variables.count);
    IndexVec frontier = {0};
    VEC_PUSH(&frontier, lns->candidates.items[draw(lns, lns->candidates.count)].ref);
    uint32_t relaxed = 0;
    while (frontier.count > 0 && relaxed < wanted) {
        Ref *chosen = &frontier.items[draw(lns, frontier.count)];
        VarId var = ref_var(*chosen);
        *chosen = VEC_LAST(&frontier);
        frontier.count--;
        if (lns->candidate_of[var]) {
            lns->candidates.items[lns->candidate_of[var] - 1].is_relaxed = true;
            relaxed++;
        }

        uint32_t first = lns->first_use[var], uses = lns->first_use[var + 1] - first;
        for (uint32_t i = 0; i < MIN(uses, tunables.lns_fan_out); i++) {
            uint32_t use = first + (uses > tunables.lns_fan_out ? draw(lns, uses) : i);
            reach_operands(lns, lns->csp->constraints.items[lns->uses[use]], reached, &frontier);
        }
    }
    VEC_FREE(&frontier);
    free(reached);
    return relaxed;
}

static NeighbourhoodKind draw_kind(Neighbourhoods *lns) {
    double total = 0;
    for (int kind = 0; kind < NEIGHBOURHOOD_KINDS; kind++)
        total += lns->success_rates[kind] + tunables.lns_exploration;

    double drawn = total * draw(lns, 1 << 20) / (1 << 20);
    NeighbourhoodKind kind = 0;
    for (; kind + 1 < NEIGHBOURHOOD_KINDS; kind++) {
        drawn -= lns->success_rates[kind] + tunables.lns_exploration;
        if (drawn < 0) break;
    }
    return kind;
}

static void choose_relaxed(Neighbourhoods *lns) {
    lns->kind = draw_kind(lns);
    uint32_t wanted = 1 + (uint32_t)(lns->fractions[lns->kind] * lns->candidates.count);
    if (lns->kind == RELAX_RANDOM)
        relax_runs(lns, wanted, 1);
    else if (lns->kind == RELAX_RUNS)
        relax_runs(lns, wanted, 1 + wanted / (1 + draw(lns, tunables.lns_segments)));
    else if (lns->kind == RELAX_CONNECTED)
        relax_runs(lns, wanted - relax_connected(lns, wanted), 1);
    else
        relax_by_value(lns, wanted);
}

void neighbourhoods_enter(Neighbourhoods *lns) {
    Search *search = lns->search;
    VEC_EACH (candidate, &lns->candidates)
        candidate->is_relaxed =
            !brancher_target(&search->brancher, candidate->operand, &candidate->value);
    if (lns->candidates.count > 0) choose_relaxed(lns);

    lns->assumptions.count = 0;
    search->engine->counts.work += 4 * (uint64_t)lns->candidates.count;
    VEC_EACH (candidate, &lns->candidates) {
        Operand x = candidate->operand;
        if (candidate->is_relaxed) continue;
        if (lns->kind != RELAX_AND_SHIFT && x.lit == NO_LIT && is_encoded(search->engine, x.view)) {
            VEC_PUSH(&lns->assumptions,
                     atom_of(value_literal(search->engine, x.view, candidate->value)));
            continue;
        }
        VEC_PUSH(&lns->assumptions, operand_at_most(x, candidate->value));
        if (lns->kind != RELAX_AND_SHIFT)
            VEC_PUSH(&lns->assumptions, operand_at_least(x, candidate->value));
    }
    search_assume(search, lns->assumptions.items, lns->assumptions.count);
}

void neighbourhoods_leave(Neighbourhoods *lns, Outcome outcome) {
    double *fraction = &lns->fractions[lns->kind], *rate = &lns->success_rates[lns->kind];
    *rate += ((outcome == OUTCOME_SOLUTION) - *rate) / tunables.lns_window;
    if (outcome == OUTCOME_EXHAUSTED) *fraction = fmin(*fraction * tunables.lns_growth, 1);
    if (outcome == OUTCOME_PAUSED)
        *fraction = fmax(*fraction / tunables.lns_growth / tunables.lns_growth,
                         tunables.lns_least_fraction);
}
