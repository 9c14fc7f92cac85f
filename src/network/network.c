/* Constraints are grouped by origin. A variable is shared if the model declares it, or if two
 * groups use it. */
#include "network/network.h"

#include "base/arith.h"
#include "base/memory.h"
#include "flatten/flatten.h"

#define SHARED UINT32_MAX

typedef struct {
    VEC(Piece) pieces;
    IndexVec variables;
} Draft;

typedef struct {
    Network *network;
    VEC(Draft) drafts;
    uint32_t *draft_of; /* by origin: the index of its draft plus one */
    uint32_t *owners;   /* by variable: the only draft that uses it plus one, or SHARED */
} NetworkBuilder;

static bool is_constant(const Csp *csp, VarId var) {
    const Variable *variable = &csp->variables.items[var];
    return var == 0 || (!variable->declared && is_singleton(variable->domain));
}

/* Returns whether there were any repeats. */
static bool sort_without_repeats(IndexVec *items) {
    if (items->count < 2) return false;
    qsort(items->items, items->count, sizeof(uint32_t), compare_uint32);

    uint32_t kept = 1, count = items->count;
    for (uint32_t i = 1; i < count; i++)
        if (items->items[i] != items->items[kept - 1]) items->items[kept++] = items->items[i];
    items->count = kept;
    return kept < count;
}

static const VarId *keep_variables(Network *network, const IndexVec *variables) {
    return arena_copy(&network->arena, variables->items, variables->count * sizeof(VarId));
}

static Piece make_piece(Network *network, const Constraint *constraint) {
    IndexVec operands = {0};
    constraint_operands(constraint, &operands);
    if (is_square(constraint)) operands.items[0] = REF_FALSE;
    uint32_t count = 0;
    VEC_EACH (ref, &operands)
        if (!is_constant(network->csp, ref_var(*ref))) operands.items[count++] = ref_var(*ref);
    operands.count = count;

    Piece piece = {constraint, keep_variables(network, &operands), count, false};
    piece.has_repeats = sort_without_repeats(&operands);
    VEC_FREE(&operands);
    return piece;
}

static void use_variable(NetworkBuilder *builder, uint32_t draft, VarId var) {
    VEC_PUSH(&builder->drafts.items[draft - 1].variables, var);
    uint32_t *owner = &builder->owners[var];
    *owner = *owner == 0 || *owner == draft ? draft : SHARED;
}

static void add_to_draft(NetworkBuilder *builder, const Constraint *constraint) {
    uint32_t *draft = &builder->draft_of[constraint->origin];
    if (*draft == 0) {
        VEC_PUSH(&builder->drafts, (Draft){0});
        *draft = builder->drafts.count;
    }

    Piece piece = make_piece(builder->network, constraint);
    VEC_PUSH(&builder->drafts.items[*draft - 1].pieces, piece);
    for (uint32_t i = 0; i < piece.count; i++)
        use_variable(builder, *draft, piece.variables[i]);
}

static void add_conjunct(Network *network, Conjunct conjunct) {
    for (uint32_t i = 0; i < conjunct.arity; i++)
        VEC_PUSH(&network->occurrences[conjunct.variables[i]], network->conjuncts.count);
    VEC_PUSH(&network->conjuncts, conjunct);
}

static void finish_draft(NetworkBuilder *builder, Draft *draft) {
    Network *network = builder->network;
    sort_without_repeats(&draft->variables);

    VarId *variables = ARENA_ARRAY(&network->arena, VarId, draft->variables.count);
    Conjunct conjunct = {
        .origin = draft->pieces.items[0].constraint->origin,
        .pieces =
            arena_copy(&network->arena, draft->pieces.items, draft->pieces.count * sizeof(Piece)),
        .piece_count = draft->pieces.count,
        .variables = variables,
    };
    VEC_EACH (var, &draft->variables)
        if (builder->owners[*var] == SHARED) variables[conjunct.variable_count++] = *var;
    conjunct.arity = conjunct.variable_count;
    VEC_EACH (var, &draft->variables)
        if (builder->owners[*var] != SHARED) variables[conjunct.variable_count++] = *var;
    add_conjunct(network, conjunct);

    VEC_FREE(&draft->pieces);
    VEC_FREE(&draft->variables);
}

static void expose_goal(const Csp *csp, uint32_t *owners) {
    owners[ref_var(csp->objective)] = SHARED;
    VEC_EACH (phase, &csp->plan.phases)
        for (uint32_t i = 0; i < phase->count; i++)
            owners[ref_var(phase->refs[i])] = SHARED;
}

static void draft_conjuncts(NetworkBuilder *builder, const NetworkOptions *options) {
    const Csp *csp = builder->network->csp;
    VEC_EACH (constraint, &csp->constraints) {
        Span span = origin_span(&csp->origins, (*constraint)->origin);
        if (options->skipped.start == 0 || span.start != options->skipped.start)
            add_to_draft(builder, *constraint);
    }

    for (uint32_t i = 0; i < options->mention_count; i++) {
        Mention mention = options->mentions[i];
        uint32_t draft = builder->draft_of[mention.origin];
        if (draft != 0 && !is_constant(csp, mention.var)) use_variable(builder, draft, mention.var);
    }
}

void network_init(Network *network, const Csp *csp, const NetworkOptions *options) {
    uint32_t count = csp->variables.count;
    *network = (Network){.csp = csp,
                         .occurrences = NEW_ARRAY(IndexVec, count),
                         .domains = NEW_ARRAY(const IntSet *, count)};
    NetworkBuilder builder = {.network = network,
                              .draft_of = NEW_ARRAY(uint32_t, csp->origins.count),
                              .owners = NEW_ARRAY(uint32_t, count)};
    for (VarId var = 0; var < count; var++) {
        network->domains[var] = csp->variables.items[var].domain;
        if (csp->variables.items[var].declared) builder.owners[var] = SHARED;
    }
    if (options->exposes_goal) expose_goal(csp, builder.owners);

    draft_conjuncts(&builder, options);
    VEC_EACH (draft, &builder.drafts)
        finish_draft(&builder, draft);
    for (VarId var = 0; var < count; var++)
        if (builder.owners[var] == SHARED && !is_constant(csp, var))
            VEC_PUSH(&network->variables, var);

    VEC_FREE(&builder.drafts);
    free(builder.draft_of);
    free(builder.owners);
}

static void free_domain(Network *network, VarId var) {
    if (network->domains[var] != network->csp->variables.items[var].domain)
        free((void *)network->domains[var]);
}

void network_free(Network *network) {
    VEC_EACH (var, &network->variables) {
        free_domain(network, *var);
        VEC_FREE(&network->occurrences[*var]);
    }
    free(network->occurrences);
    free(network->domains);
    VEC_FREE(&network->variables);
    VEC_FREE(&network->conjuncts);
    arena_free(&network->arena);
}

void network_add(Network *network, const Constraint *constraint) {
    Piece *piece = ARENA_NEW(&network->arena, Piece);
    *piece = make_piece(network, constraint);
    add_conjunct(network, (Conjunct){.origin = constraint->origin,
                                     .pieces = piece,
                                     .piece_count = 1,
                                     .variables = piece->variables,
                                     .arity = piece->count,
                                     .variable_count = piece->count});
}

void network_set_domain(Network *network, VarId var, const IntSet *domain) {
    IntSet *copy = memory_allocate(sizeof(IntSet) + domain->count * sizeof(Range));
    copy->count = domain->count;
    for (uint32_t i = 0; i < domain->count; i++)
        copy->ranges[i] = domain->ranges[i];
    free_domain(network, var);
    network->domains[var] = copy;
}

Csp network_csp(const Network *network) {
    const Csp *source = network->csp;
    Csp csp = {.goal = source->goal, .objective = source->objective, .plan = source->plan};
    for (VarId var = 0; var < source->variables.count; var++) {
        VEC_PUSH(&csp.variables, source->variables.items[var]);
        VEC_LAST(&csp.variables).domain = network->domains[var];
    }

    VEC_EACH (conjunct, &network->conjuncts)
        for (uint32_t i = 0; !conjunct->is_entailed && i < conjunct->piece_count; i++)
            VEC_PUSH(&csp.constraints, (Constraint *)conjunct->pieces[i].constraint);
    return csp;
}

void network_free_csp(Csp *csp) {
    VEC_FREE(&csp->variables);
    VEC_FREE(&csp->constraints);
}

const Constraint *conjunct_find(const Conjunct *conjunct, ConstraintKind kind) {
    for (uint32_t i = 0; i < conjunct->piece_count; i++) {
        const Constraint *constraint = conjunct->pieces[i].constraint;
        if (constraint->kind == kind && constraint_is_plain(constraint)) return constraint;
    }
    return NULL;
}
