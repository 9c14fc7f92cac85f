/* The state of one engine. Engines share nothing, so any number can run at once.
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

/* An index into the trail. Position 0 stands for all that holds at the root. */
typedef uint32_t Position;

typedef struct {
    uint32_t subject;  /* the literal, or the side */
    uint32_t previous; /* a bound: the side's event before; a removed value: its variable */
    Reason reason;
    int64_t old_bound;
    uint32_t level;
    bool is_bound;
    uint8_t mark; /* for conflict analysis */
} Event;

typedef enum {
    MEANING_PLAIN,
    MEANING_BOUND, /* variable >= value; it has no event but that of the bound */
    MEANING_VALUE, /* variable = value */
} Meaning;

typedef struct {
    int64_t value;
    Position position; /* of the event that assigned it */
    uint32_t variable : 29;
    uint32_t meaning : 2;
    uint32_t transient : 1; /* made for a learned clause, and recycled once none uses it */
} Boolean;

/* An offset into the clause arena. */
typedef uint32_t ClauseRef;
#define BINARY_CLAUSE UINT32_MAX

typedef struct {
    Lit blocker; /* if it is true, so is the clause; of a binary clause, the other literal */
    ClauseRef clause;
} Watch;

typedef struct {
    uint32_t propagator;
    int64_t weight; /* what each unit of change takes from its budget; 0 wakes it at once */
} Listener;

typedef VEC(Listener) ListenerVec;

/* What is to be done when a literal becomes true. */
typedef struct {
    VEC(Watch) watches; /* of its negation */
    ListenerVec listeners;
} LitState;

/* condition -> target >= this side + offset */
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
    VEC(BoundLiteral) bound_literals; /* the side's bound literals, ascending */
    int64_t notified;                 /* the bound that the listeners know of */
    uint32_t round, moves;            /* how often it moved in that round of propagation */
    bool creeps;                      /* it has had its moves postponed */
    Position listed;                  /* its history is right up to this event */
    ListenerVec listeners;
    VEC(Edge) edges;
} SideState;

/* An integer is "encoded" if it has a literal for each value. These are consecutive Booleans, one
 * a slot; slot i stands for values[i] or, if there is no such list, for first_value + i. */
typedef struct {
    uint32_t slots; /* 0 unless encoded */
    uint32_t size;  /* of the current domain, if encoded */
    Lit first_literal;
    uint32_t conflicts; /* that it took part in */
    int64_t first_value;
    const int64_t *values;
    const IntSet *sparse_domain; /* the initial domain, unless it is a range */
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

/* The part of a propagator that waking it touches. */
typedef struct {
    int64_t budget;    /* weighted listeners wake it only once this is negative */
    uint32_t saved_in; /* the epoch in which the budget was last saved */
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

/* How much of each stack was in use when a decision was made. */
typedef struct {
    Position events;
    uint32_t atoms, saved, saved_budgets;
    uint64_t stamp; /* for counting the levels of a clause */
} DecisionLevel;

typedef struct {
    uint32_t propagator;
    int64_t budget;
} SavedBudget;

/* Branching scores, and a heap of the Booleans that have one. */
typedef struct {
    double *scores;
    uint32_t *places; /* in the heap, from 1; 0 if not in it */
    IndexVec heap;
    double increment, decay;
} Activity;

typedef struct {
    VEC(uint32_t) arena;
    ClauseRef first_learned; /* clauses before it never move */
    uint32_t learned;
    float increment;
} Clauses;

typedef struct {
    IntVec needs; /* by position: how much of a marked bound the conflict needs */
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
    int8_t *truth;  /* by literal: 1 true, -1 false, 0 open */
    int64_t *lower; /* by side */
    VEC(Boolean) booleans;
    LitState *lits;
    uint8_t *phases; /* by Boolean: the sign bit of its last assignment */
    VEC(Integer) integers;
    SideState *sides;

    VEC(Event) trail;
    Histories *histories; /* an index of it, made on demand */
    VEC(DecisionLevel) levels;
    VEC(SavedValue) saved;
    VEC(SavedBudget) saved_budgets;
    uint32_t epoch; /* changes with each decision and backtrack */

    LitVec pending;         /* literals that became true */
    uint32_t clause_head;   /* how many of them have been through the clauses */
    uint32_t listener_head; /* and through their listeners */
    Position notified;
    uint32_t round;
    uint64_t edges, swept_edges; /* how many there are, and were at the last sweep */
    uint64_t cycle_sought_at;    /* the count of work at the last search for a cycle */
    IndexVec creeping;           /* sides */
    Queue queues[PRIORITIES];
    VEC(Propagator *) propagators;
    VEC(WakeState) wake_states;

    AtomVec atoms;         /* stored reasons, then the explanation being made */
    uint32_t stored_atoms; /* where the latter begins */
    Position explained;    /* the event being explained: explanations may use only earlier ones */
    AtomVec conflict;      /* true atoms that cannot hold together */

    Clauses clauses;
    Activity activity;
    Analysis analysis;

    VEC(EqualityLiteral) equality_literals; /* `x = v` literals of integers that are not encoded */
    HashTable equality_literal_index;
    IndexVec spare_booleans;
    uint32_t transient_booleans;

    Audit *audit; /* Only the checking build has one. */

    Arena arena; /* the propagators */
    /* Clauses and propagators that are added while this is set hold only if it is true. While a
     * propagator runs, it is that propagator's guard. */
    Lit guard;
    bool explains; /* off: reasons are not kept, and conflicts cannot be analysed */
    bool learns;   /* whether conflicts are explained now; only if `explains` */

    bool keeps_history; /* on: events at the root stay on the trail, for a trace to read */
    bool refuted;       /* there is a conflict at the root */
    const Stop *stop;
    Counters counts;
    Profile *profile; /* If this is set, the engine counts in it what each method does. */
    Meter meter;
};
