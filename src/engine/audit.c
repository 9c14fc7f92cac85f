/* An explanation is valid if nothing is left once its atoms are assumed and their consequence is
 * denied. Either that box is empty, or the `verify` function of the propagator refutes it. */
#include "engine/audit.h"

#include <inttypes.h>

#include "engine/clause.h"
#include "engine/known.h"
#include "engine/marks.h"

/* Checks that may be left out get this much effort, and this much more for each unit of work. */
enum { FIRST_EFFORT = 1 << 20, EFFORT_PER_WORK = 2 };

enum { MOST_PRINTED_ATOMS = 40 };

static struct {
    const Origins *origins;
    const Sources *sources;
} model;

void audit_name_origins(const Origins *origins, const Sources *sources) {
    model.origins = origins;
    model.sources = sources;
}

void audit_free(Audit *audit) {
    box_free(&audit->box);
    VEC_FREE(&audit->origins);
    known_values_free(audit->known);
    free(audit);
}

bool audit_can_afford(const Engine *engine, uint64_t cost) {
    if (engine->audit->effort > FIRST_EFFORT + EFFORT_PER_WORK * engine->counts.work) return false;
    engine->audit->effort += cost;
    return true;
}

/* Returns the propagator that gave the reason, or NULL if the engine itself did. */
static const Propagator *author_of(const Engine *engine, Reason reason) {
    uint32_t index = NO_PROPAGATOR;
    if (reason.kind >= REASON_PROPAGATOR) index = reason.kind - REASON_PROPAGATOR;
    if (reason.kind == REASON_STORED) index = engine->atoms.items[reason.data].lit;
    return index == NO_PROPAGATOR ? NULL : engine->propagators.items[index];
}

static void print_origin(Text *out, OriginId origin) {
    if (!model.origins || origin == ORIGIN_NONE || origin >= model.origins->count) return;

    text_add(out, " at ");
    origin_print_position(out, model.origins, model.sources, origin);
    Text bindings = {0};
    if (origin_print_bindings(&bindings, model.origins, origin))
        text_format(out, " (%s)", text_string(&bindings));
    text_free(&bindings);
}

_Noreturn void audit_fail_at(OriginId origin, const char *format, ...) {
    Text text = {0};
    va_list arguments;
    va_start(arguments, format);
    text_vformat(&text, format, arguments);
    va_end(arguments);

    print_origin(&text, origin);
    check_failed("%s", text_string(&text));
}

void audit_print_source(Text *out, const Engine *engine, Reason reason) {
    const Audit *audit = engine->audit;
    const Propagator *author = author_of(engine, reason);
    if (!author) author = audit->running;

    if (author) {
        text_format(out, "the propagator %s", author->type->name);
        print_origin(out, audit->origins.items[author->index]);
    } else if (reason.kind != REASON_AXIOM) {
        text_add(out, reason.kind == REASON_STORED ? "the sum of a cycle" : "the engine");
    } else if (audit->posted_kind) {
        text_format(out, "the encoding of the constraint %s", audit->posted_kind);
        print_origin(out, audit->posted_origin);
    } else {
        text_add(out, "search");
    }
}

void audit_print_atoms(Text *out, const Engine *engine, const Atom *atoms, uint32_t count) {
    for (uint32_t i = 0; i < MIN(count, (uint32_t)MOST_PRINTED_ATOMS); i++) {
        Atom atom = atom_is_bound(atoms[i]) ? atoms[i] : literal_meaning(engine, atoms[i].lit);
        const Boolean *boolean = boolean_of(engine, atom.lit);
        if (i > 0) text_add(out, ", ");

        if (atom_is_bound(atom))
            text_format(out, "x%u %s %" PRId64, side_variable(atom.side),
                        atom.side & 1 ? "<=" : ">=", side_value(atom.side, atom.bound));
        else if (boolean->meaning == MEANING_VALUE)
            text_format(out, "x%u %s %" PRId64, (uint32_t)boolean->variable,
                        atom.lit & 1 ? "!=" : "=", boolean->value);
        else if (lit_boolean(atom.lit) == 0)
            text_add(out, atom.lit == LIT_TRUE ? "true" : "false");
        else
            text_format(out, "%sb%u", atom.lit & 1 ? "not " : "", lit_boolean(atom.lit));
    }
    if (count > MOST_PRINTED_ATOMS) text_format(out, " and %u more", count - MOST_PRINTED_ATOMS);
}

static _Noreturn void reject(const Engine *engine, uint32_t first, Atom consequence, Reason reason,
                             const char *fault) {
    Text text = {0};
    audit_print_source(&text, engine, reason);
    text_format(&text, " gave %s: [", fault);
    audit_print_atoms(&text, engine, engine->atoms.items + first, engine->atoms.count - first);
    text_add(&text, "] -> ");
    audit_print_atoms(&text, engine, &consequence, 1);
    check_failed("%s", text_string(&text));
}

/* Returns a box of the atoms on the stack from `first` on, which must all have held in time. */
static Box *assume_premises(Engine *engine, uint32_t first, Atom consequence, Reason reason) {
    Box *box = &engine->audit->box;
    box_reset(box, engine);
    for (uint32_t i = first; i < engine->atoms.count; i++) {
        Atom atom = engine->atoms.items[i];
        if (!atom_holds(engine, atom) || atom_position(engine, atom) >= engine->explained)
            reject(engine, first, consequence, reason, "an explanation that did not hold in time");
        box_assume(box, atom);
    }
    return box;
}

static bool is_refuted(Box *box, const Propagator *author, Reason reason) {
    if (box_is_empty(box)) return true;
    uint32_t data = reason.kind >= REASON_PROPAGATOR ? reason.data : NO_DATA;
    return author && box_is_true(box, author->guard) && author->type->verify(box, author, data);
}

/* A clause is its own justification, and the sum of a cycle is verified step by step. */
static bool is_verifiable(const Propagator *author, Reason reason) {
    if (author) return !author->type->is_unverified;
    return reason.kind == REASON_OUT_OF_BOUNDS || reason.kind == REASON_FIXED ||
           reason.kind == REASON_HOLES;
}

static void verify(Engine *engine, uint32_t first, Atom consequence, Reason reason,
                   const Propagator *author) {
    Box *box = assume_premises(engine, first, consequence, reason);
    box_assume(box, atom_not(consequence));
    if (is_verifiable(author, reason) && !is_refuted(box, author, reason))
        reject(engine, first, consequence, reason, "an explanation that is not valid");
    known_check_implication(engine, engine->atoms.items + first, engine->atoms.count - first,
                            consequence, reason);
}

static bool is_verified_at_once(const Propagator *author, Reason reason) {
    return author && reason.kind == REASON_STORED && !author->type->is_costly_to_verify;
}

void audit_explanation(Engine *engine, uint32_t first, Atom consequence, Reason reason) {
    if (engine->audit->is_explaining || reason.kind == REASON_AXIOM) return;
    CHECK(reason.kind != REASON_DECISION);

    const Propagator *author = author_of(engine, reason);
    if (is_verified_at_once(author, reason)) return;

    /* A stored reason never changes, so it is verified once, for all that its event says. */
    if (reason.kind == REASON_STORED && engine->explained < engine->trail.count) {
        Event *event = &engine->trail.items[engine->explained];
        if (event->is_verified) return;
        event->is_verified = true;
        if (event->is_bound)
            consequence.bound = side_lower_before(engine, event->subject, engine->explained + 1);
    }
    verify(engine, first, consequence, reason, author);
}

/* Pushes an explanation that the engine did not ask for, and so does not count as work. */
static void explain_aside(Engine *engine, Atom consequence, Reason reason) {
    uint64_t work = engine->counts.work;
    engine->audit->is_explaining = true;
    engine_explain_reason(engine, consequence, reason);
    engine->audit->is_explaining = false;
    engine->counts.work = work;
}

static void verify_change(Engine *engine, Atom atom, Reason reason, const Propagator *author) {
    uint32_t first = engine->atoms.count;
    Position explained = engine->explained;
    engine->explained = engine->trail.count;
    explain_aside(engine, atom, reason);
    verify(engine, first, atom, reason, author);
    engine->atoms.count = first;
    engine->explained = explained;
}

void audit_change(Engine *engine, Atom atom, Reason reason) {
    Audit *audit = engine->audit;
    const Propagator *author = author_of(engine, reason);
    if (is_verified_at_once(author, reason)) {
        verify_change(engine, atom, reason, author);
    } else if (author && audit_can_afford(engine, 0)) {
        uint64_t queries = audit->box.queries;
        verify_change(engine, atom, reason, author);
        audit->effort += audit->box.queries - queries;
    }
    known_check_change(engine, atom, reason);
}

void audit_failure(Engine *engine) {
    /* While the engine does not learn, a propagator may leave out the atoms of a conflict. */
    if (engine->learns) {
        engine->explained = engine->trail.count;
        verify(engine, engine->stored_atoms, atom_of(LIT_FALSE), AXIOM, engine->audit->running);
    }
    known_check_change(engine, atom_of(LIT_FALSE), AXIOM);
}

/* No one box shows that an inequality is implied. This tries the box in which it has just failed:
 * one term is too high by a step, and the others are at their lower bounds. */
void audit_linearisation(Engine *engine, uint32_t first, const Inequality *inequality,
                         Reason reason) {
    Box *box = assume_premises(engine, first, atom_of(LIT_FALSE), reason);
    Int128 slack = inequality->limit;
    VEC_EACH (term, &inequality->terms) {
        int64_t bound = past_lower(engine, (IntView){term->side, 0});
        box_assume(box, side_at_least(term->side, bound));
        slack -= (Int128)term->coefficient * bound;
    }
    if (inequality->terms.count == 0) return;

    SideTerm raised = inequality->terms.items[0];
    Int128 bound = past_lower(engine, (IntView){raised.side, 0});
    bound += floor_div(slack, raised.coefficient) + 1;
    box_assume(box, side_at_least(raised.side, clamp_bound(bound)));
    if (!is_refuted(box, author_of(engine, reason), reason))
        reject(engine, first, atom_of(LIT_FALSE), reason, "an inequality that is not valid");
}

static bool all_hold(Box *box, const Atom *atoms, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        if (!box_holds(box, atoms[i])) return false;
    return true;
}

/* Assumes what the conflict needs of an event, if the box holds the explanation of that. */
static void replay(Engine *engine, Box *box, Position position) {
    Reason reason = engine->trail.items[position].reason;
    Atom atom = needed_atom(engine, position);
    if (reason.kind == REASON_DECISION) return;

    uint32_t first = engine->atoms.count;
    engine->explained = position;
    explain_aside(engine, atom, reason);
    if (all_hold(box, engine->atoms.items + first, engine->atoms.count - first))
        box_assume(box, atom);
    engine->atoms.count = first;
}

/* With the clause denied, the explanations must lead forwards to the conflict again. */
void audit_learned_clause(Engine *engine) {
    const Analysis *analysis = &engine->analysis;
    Box *box = &engine->audit->box;
    box_reset(box, engine);
    uint32_t level = atom_level(engine, atom_of(lit_not(analysis->learned.items[0])));
    VEC_EACH (lit, &analysis->learned) {
        CHECK(is_false(engine, *lit));
        CHECK(lit == analysis->learned.items ||
              atom_level(engine, atom_of(*lit)) <= analysis->backjump_level);
        box_assume(box, atom_of(lit_not(*lit)));
    }
    CHECK(analysis->backjump_level < level);

    IndexVec marked = {0};
    VEC_EACH (position, &analysis->marked)
        if (engine->trail.items[*position].mark != MARK_NOT_IMPLIED) VEC_PUSH(&marked, *position);
    qsort(marked.items, marked.count, sizeof(Position), compare_uint32);
    VEC_EACH (position, &marked)
        replay(engine, box, *position);
    VEC_FREE(&marked);

    if (!all_hold(box, engine->conflict.items, engine->conflict.count))
        check_failed("a learned clause does not follow from its conflict");
    known_check_literals(engine, analysis->learned.items, analysis->learned.count,
                         "conflict analysis");
}
