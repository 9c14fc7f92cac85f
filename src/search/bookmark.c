/* In a search that learns, a finished subtree is recorded by the clause that asserts a literal on
 * the path. Such a clause may soon be forgotten, and may rest on deductions that the relaxation
 * does not make again. So the bookmark adds a lasting one, which says that the decisions above
 * imply that literal (Lecoutre, Sais, Tabary and Vidal, "Nogood recording from restarts", 2007). */
#include "search/bookmark.h"

#include "base/tunables.h"
#include "engine/clause.h"
#include "engine/history.h"

/* In a list of clauses, this follows each one. */
#define END_OF_CLAUSE atom_of(NO_LIT)

static Atom fact_of(const Engine *engine, Position position) {
    const Event *event = &engine->trail.items[position];
    if (!event->is_bound) return atom_of(event->subject);
    return side_at_least(event->subject, side_lower_before(engine, event->subject, position + 1));
}

void bookmark_place(Bookmark *bookmark, const Engine *engine, AtomVec *clauses) {
    bookmark->path.count = bookmark->next = 0;
    for (Position position = 1, count = 0; position < engine->trail.count; position++) {
        const Event *event = &engine->trail.items[position];
        if (event->level > tunables.tree_saved_levels || count == tunables.tree_saved_clauses)
            break;

        if (event->reason.kind == REASON_DECISION) {
            VEC_PUSH(&bookmark->path, fact_of(engine, position));
        } else if (event->level > 0 && event->reason.kind == REASON_CLAUSE &&
                   clause_at(engine, event->reason.data)->learned) {
            VEC_EACH (decision, &bookmark->path)
                VEC_PUSH(clauses, atom_not(*decision));
            VEC_PUSH(clauses, fact_of(engine, position));
            VEC_PUSH(clauses, END_OF_CLAUSE);
            count++;
        }
    }
}

void add_listed_clauses(Engine *engine, const AtomVec *clauses) {
    LitVec clause = {0};
    for (uint32_t i = 0; i < clauses->count && !engine->refuted; i++) {
        Atom atom = clauses->items[i];
        if (atom_is_bound(atom) || atom.lit != NO_LIT) {
            VEC_PUSH(&clause, engine_literal(engine, atom));
        } else {
            engine_add_clause(engine, clause.items, clause.count);
            clause.count = 0;
        }
    }
    engine->counts.work += clauses->count;
    VEC_FREE(&clause);
}

bool bookmark_follow(Bookmark *bookmark, const Engine *engine, Atom *decision) {
    while (bookmark->next < bookmark->path.count) {
        *decision = bookmark->path.items[bookmark->next++];
        if (atom_holds(engine, atom_not(*decision)))
            bookmark->next = bookmark->path.count;
        else if (!atom_holds(engine, *decision))
            return true;
    }
    return false;
}
