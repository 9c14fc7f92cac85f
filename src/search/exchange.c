#include "search/exchange.h"

#include <string.h>

#include "base/arith.h"
#include "engine/clause.h"
#include "engine/known.h"

void exchange_init(Exchange *exchange, Team *team, Engine *engine) {
    *exchange = (Exchange){.team = team,
                           .engine = engine,
                           .booleans = engine->booleans.count,
                           .integers = engine->integers.count};
}

void exchange_free(Exchange *exchange) {
    VEC_FREE(&exchange->outgoing);
    VEC_FREE(&exchange->incoming);
    VEC_FREE(&exchange->literals);
}

static bool is_common(const Exchange *exchange, Atom atom) {
    if (atom_is_bound(atom)) return side_variable(atom.side) < exchange->integers;
    return lit_boolean(atom.lit) < exchange->booleans;
}

void exchange_export(void *context) {
    Exchange *exchange = context;
    const Analysis *analysis = &exchange->engine->analysis;
    uint32_t size = analysis->learned.count, first = exchange->outgoing.count;
    if (size > tunables.shared_size ||
        (size > tunables.shared_short_size && analysis->glue > tunables.shared_glue) ||
        first > tunables.shared_literals)
        return;

    VEC_PUSH(&exchange->outgoing, (Atom){.side = analysis->glue, .lit = size});
    VEC_EACH (lit, &analysis->learned) {
        VEC_PUSH(&exchange->outgoing, literal_meaning(exchange->engine, *lit));
        if (is_common(exchange, VEC_LAST(&exchange->outgoing))) continue;
        exchange->outgoing.count = first;
        return;
    }
}

static void swap_with_team(Exchange *exchange) {
    Team *team = exchange->team;
    pthread_mutex_lock(&team->lock);
    for (uint64_t i = MAX(exchange->read, team->shared_dropped) - team->shared_dropped;
         i < team->shared.count; i++)
        VEC_PUSH(&exchange->incoming, team->shared.items[i]);

    /* A list that has grown too long starts again, so a worker that lags misses some clauses. */
    if (team->shared.count > tunables.shared_literals) {
        team->shared_dropped += team->shared.count;
        team->shared.count = 0;
    }
    VEC_EACH (atom, &exchange->outgoing)
        VEC_PUSH(&team->shared, *atom);
    exchange->read = team->shared_dropped + team->shared.count;
    pthread_mutex_unlock(&team->lock);
    exchange->outgoing.count = 0;
}

static void add_clause(Exchange *exchange, const Atom *atoms, uint32_t size, uint32_t glue) {
    Engine *engine = exchange->engine;
    CHECK(engine_level(engine) == 0);
    if (CHECKED) known_check_clause(engine, atoms, size, "another thread");
    for (uint32_t i = 0; i < size; i++)
        if (atom_holds(engine, atoms[i])) return;

    LitVec *lits = &exchange->literals;
    lits->count = 0;
    for (uint32_t i = 0; i < size; i++)
        if (!atom_holds(engine, atom_not(atoms[i])))
            VEC_PUSH(lits, engine_transient_literal(engine, atoms[i]));
    if (lits->count <= 2)
        clauses_add_at_root(engine, lits->items, lits->count);
    else
        clauses_add_learned(engine, lits->items, lits->count, glue + 1);
}

void exchange_clauses(Exchange *exchange) {
    swap_with_team(exchange);
    const AtomVec *incoming = &exchange->incoming;
    for (uint32_t at = 0; at < incoming->count && !exchange->only_exports;
         at += 1 + incoming->items[at].lit)
        add_clause(exchange, incoming->items + at + 1, incoming->items[at].lit,
                   incoming->items[at].side);
    exchange->incoming.count = 0;
}
