/* The state of one engine, for lazy clause generation (Ohrimenko, Stuckey and Codish 2009). Engines
 * share nothing, so any number can run at once.
 *
 * Each change to a domain is an event on one trail: a literal became true, or a lower bound rose.
 * Literals that speak of an integer are kept in step with its bounds at the moment of the change,
 * so that no clause is stored for that and no propagator sees them disagree. */
#pragma once

#include "base/arena.h"
#include "base/counters.h"
#include "base/hash.h"
#include "base/intset.h"
#include "base/stop.h"
#include "base/tunables.h"
#include "engine/atom.h"

typedef struct Audit Audit;
typedef struct Engine Engine;
typedef struct Histories Histories;
typedef struct Propagator Propagator;

/* A position is an index into the trail. Position 0 stands for all that holds at the root. */
typedef uint32_t Position;

typedef struct {
    uint32_t subject; /* This is the literal that became true, or the side that rose. */
    /* For a bound this is the side's event before, and for a removed value it is the variable. */
    uint32_t previous;
    Reason reason;
    int64_t old_bound;
    uint32_t level;
    bool is_bound;
    uint8_t mark;     /* This is a Mark of conflict analysis. */
    bool is_verified; /* The checking build has verified its stored reason. */
} Event;

typedef enum {
    MEANING_PLAIN,
    MEANING_BOUND, /* It means variable >= value, and shares the event of that bound. */
    MEANING_VALUE, /* It means variable = value. */
} Meaning;

typedef struct {
    int64_t value;
    Position position; /* The event that assigned it is here. */
    uint32_t variable : 29;
    uint32_t meaning : 2;
    /* It was made for a learned clause, and is recycled once none uses it. */
    uint32_t transient : 1;
} Boolean;

/* A clause is known by its offset in the arena. */
typedef uint32_t ClauseRef;
#define BINARY_CLAUSE UINT32_MAX

typedef struct {
    /* If this literal is true, the clause need not be read (Chu, Harwood and Stuckey 2009). For a
     * binary clause it is the other literal. */
    Lit blocker;
    ClauseRef clause;
} Watch;

typedef struct {
    uint32_t propagator;
    /* Each unit of change takes this much from the budget. With 0, any change wakes the
     * propagator. */
    int64_t weight;
} Listener;

typedef VEC(Listener) ListenerVec;

/* This says what is to be done when a literal becomes true. */
typedef struct {
    VEC(Watch) watches; /* These clauses watch its negation. */
    ListenerVec listeners;
} LitState;

/* An edge says `condition -> target >= source + offset`, where the source is the side that has
 * it. */
typedef struct {
    Side target;
    Lit condition;
    Reason reason;
    int64_t offset;
} Edge;

typedef struct {
    int64_t bound;
    Lit lit;
} BoundLiteral;

typedef struct {
    Position last_event;
    uint32_t true_literals;
    VEC(BoundLiteral) bound_literals; /* They are sorted, and the first `true_literals` hold. */
    int64_t notified;                 /* The listeners know of this bound. */
    uint32_t round, moves;            /* It moved this often in that round of propagation. */
    bool creeps;                      /* Its moves have been postponed at some time. */
    Position listed;                  /* Its list in `histories` is right up to this event. */
    ListenerVec listeners;
    VEC(Edge) edges;
} SideState;

/* An integer is "encoded" if it has a literal for each value. These are consecutive Booleans, one
 * for each slot. Slot i stands for values[i] or, if there is no such list, for first_value + i. */
typedef struct {
    uint32_t slots; /* This is 0 unless it is encoded. */
    uint32_t size;  /* If it is encoded, this many values are left. */
    Lit first_literal;
    uint32_t conflicts; /* It took part in this many conflicts. */
    int64_t first_value;
    const int64_t *values;
    const IntSet *sparse_domain; /* This is the initial domain, or NULL if that is a range. */
    ListenerVec on_fixed, on_hole;
} Integer;

/* Cheap propagators run first. */
typedef enum {
    PRIORITY_FAST,
    PRIORITY_LINEAR,
    PRIORITY_SLOW,
    PRIORITY_COSTLY,
    PRIORITIES
} Priority;

/* This is all that waking a propagator touches. It is kept apart for the sake of the cache. */
typedef struct {
    int64_t budget;    /* Weighted listeners wake it only once this is negative. */
    uint32_t saved_in; /* The budget was last saved in this epoch. */
    uint8_t priority;
    bool queued;
} WakeState;

typedef struct {
    IndexVec waiting;
    uint32_t head;
} Queue;

typedef struct {
    int64_t *place;
    int64_t value;
} SavedValue;

/* A level records how much of each stack was in use when its decision was made. */
typedef struct {
    Position events;
    uint32_t atoms, saved, saved_budgets;
    uint64_t stamp; /* This serves to count the levels of a clause. */
} DecisionLevel;

typedef struct {
    uint32_t propagator;
    int64_t budget;
} SavedBudget;

/* These are the branching scores, and a heap of the Booleans that have one. */
typedef struct {
    double *scores;
    uint32_t *places; /* These are the places in the heap, from 1, and 0 for those not in it. */
    IndexVec heap;
    double increment, decay;
} Activity;

typedef struct {
    VEC(uint32_t) arena;
    ClauseRef first_learned; /* The clauses before this one never move. */
    uint32_t learned;
    float increment;
} Clauses;

typedef struct {
    IntVec needs; /* By position, this is the value that the conflict needs of a marked bound. */
    IndexVec marked, kept;
    LitVec learned;
    uint32_t glue, backjump_level;
    uint64_t stamp;
} Analysis;

typedef struct {
    uint32_t variable;
    Lit lit;
    int64_t value;
} EqualityLiteral;

/* This is the kind of propagator that is running, with the work and the trail's length at its
 * start. */
typedef struct {
    MethodCounts *running;
    uint64_t work;
    Position events;
} Meter;

struct Engine {
    int8_t *truth;  /* By literal, this is 1 for true, -1 for false and 0 for open. */
    int64_t *lower; /* By side, this is the lower bound. */
    VEC(Boolean) booleans;
    LitState *lits;
    /* By Boolean, this is the sign bit of its last assignment, for phase saving (Pipatsrisawat and
     * Darwiche 2007). */
    uint8_t *phases;
    VEC(Integer) integers;
    SideState *sides;

    VEC(Event) trail;
    Histories *histories; /* This is an index of the trail, made on demand. */
    VEC(DecisionLevel) levels;
    VEC(SavedValue) saved;
    VEC(SavedBudget) saved_budgets;
    uint32_t epoch; /* This changes with each decision and backtrack. */

    LitVec pending;         /* These literals became true, and are being propagated. */
    uint32_t clause_head;   /* This many of them have been through the clauses. */
    uint32_t listener_head; /* This many have been through their listeners. */
    Position notified;
    uint32_t round;
    uint64_t edges, swept_edges; /* There are this many edges now, and were at the last sweep. */
    uint64_t cycle_sought_at;    /* This was the work at the last search for a cycle. */
    IndexVec creeping;           /* These sides have had moves postponed. */
    Queue queues[PRIORITIES];
    VEC(Propagator *) propagators;
    VEC(WakeState) wake_states;

    AtomVec atoms;         /* The stored reasons come first, then the explanation being made. */
    uint32_t stored_atoms; /* The explanation being made begins here. */
    Position explained;    /* This event is being explained, and only earlier ones may be used. */
    AtomVec conflict;      /* These atoms are true, and cannot hold together. */

    Clauses clauses;
    Activity activity;
    Analysis analysis;

    /* These are the literals `x = v` of integers that are not encoded. */
    VEC(EqualityLiteral) equality_literals;
    HashTable equality_literal_index;
    IndexVec spare_booleans;
    uint32_t transient_booleans;

    Audit *audit; /* Only the checking build has one. */

    Arena arena; /* The propagators live here. */
    /* Clauses and propagators that are added while this is set hold only if it is true. While a
     * propagator runs, it is that propagator's guard. */
    Lit guard;
    bool explains; /* If this is off, no reasons are kept and no conflict can be analysed. */
    bool learns;   /* Conflicts are being explained at present. This needs `explains`. */

    bool keeps_history; /* Events at the root stay on the trail, for a trace to read. */
    bool refuted;       /* There is a conflict at the root. */
    const Stop *stop;
    Counters counts;
    Profile *profile; /* If this is set, the engine counts in it what each method does. */
    Meter meter;
};
