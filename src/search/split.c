/* Cubes are split breadth first, each on one variable. There are many cubes for each part, and they
 * are dealt out in turn, so that luck evens out. This is embarrassingly parallel search (Regin,
 * Rezgui and Malapert 2013). */
#include "search/split.h"

#include <string.h>

#include "base/arith.h"
#include "base/memory.h"

typedef struct {
    const Csp *csp;
    Wanted wanted;
    Engine engine;
    Posting posting;
    IndexVec refs; /* These are the variables that may be restricted. */
    AtomVec atoms;
    Split *split;
} Splitter;

void cube_atoms(const Cube *cube, const Posting *posting, AtomVec *atoms) {
    for (uint32_t i = 0; i < cube->count; i++) {
        Restriction restriction = cube->restrictions[i];
        Operand x = posting_operand(posting, restriction.ref);
        VEC_PUSH(atoms, operand_at_least(x, restriction.min));
        VEC_PUSH(atoms, operand_at_most(x, restriction.max));
    }
}

/* Returns false if propagation refutes the cube. */
static bool enter(Splitter *splitter, const Cube *cube) {
    Engine *engine = &splitter->engine;
    engine_backtrack(engine, 0);
    splitter->atoms.count = 0;
    cube_atoms(cube, &splitter->posting, &splitter->atoms);
    VEC_EACH (atom, &splitter->atoms) {
        if (atom_holds(engine, atom_not(*atom))) return false;
        if (atom_holds(engine, *atom)) continue;
        if (engine_level(engine) == 0)
            engine_decide(engine, *atom);
        else
            set_atom(engine, *atom, AXIOM);
    }
    return engine_propagate(engine);
}

/* Returns the open one of these variables that has the fewest values, or else REF_FALSE. */
static Ref pick_open(const Splitter *splitter, const Ref *refs, uint32_t count, bool takes_first) {
    Ref best = REF_FALSE;
    uint64_t fewest = UINT64_MAX;
    for (uint32_t i = 0; i < count && fewest > 2; i++) {
        uint64_t size =
            operand_size(&splitter->engine, posting_operand(&splitter->posting, refs[i]));
        if (size == 1 || size >= fewest ||
            !tells_apart(&splitter->csp->variables.items[ref_var(refs[i])], splitter->wanted))
            continue;
        if (takes_first) return refs[i];
        fewest = size;
        best = refs[i];
    }
    return best;
}

/* Follows the annotation roughly, so that the cubes are the top of the tree that it would search.
 */
static Ref pick_to_split(const Splitter *splitter) {
    VEC_EACH (phase, &splitter->csp->plan.phases) {
        Ref ref = pick_open(splitter, phase->refs, phase->count,
                            phase->variable_choice == PICK_INPUT_ORDER);
        if (ref != REF_FALSE) return ref;
    }
    return pick_open(splitter, splitter->refs.items, splitter->refs.count, false);
}

static void add_child(Split *split, Cube parent, Restriction restriction) {
    Restriction *restrictions = ARENA_ARRAY(&split->arena, Restriction, parent.count + 1);
    if (parent.count) memcpy(restrictions, parent.restrictions, parent.count * sizeof(Restriction));
    restrictions[parent.count] = restriction;
    VEC_PUSH(&split->cubes, (Cube){restrictions, parent.count + 1});
}

static void add_children(Splitter *splitter, Cube parent, Ref ref) {
    const Engine *engine = &splitter->engine;
    Operand x = posting_operand(&splitter->posting, ref);
    int64_t min = operand_lower(engine, x), top = operand_upper(engine, x);
    Int128 width = operand_size(engine, x) <= tunables.cube_children
                       ? 1
                       : ((Int128)top - min) / tunables.cube_children + 1;
    while (min <= top) {
        int64_t max = (int64_t)MIN(min + width - 1, (Int128)top);
        add_child(splitter->split, parent, (Restriction){ref, min, max});
        min = operand_next(engine, x, max);
    }
}

/* Splits cubes in the order in which they were made, until there are enough. */
static void refine(Splitter *splitter, uint64_t enough) {
    Split *split = splitter->split;
    uint32_t whole = 0, next = 0;
    while (next < split->cubes.count &&
           whole + split->cubes.count - next < MIN(enough, (uint64_t)tunables.cube_limit) &&
           !stop_requested(splitter->engine.stop)) {
        Cube cube = split->cubes.items[next++];
        if (!enter(splitter, &cube)) continue;

        Ref ref = pick_to_split(splitter);
        if (ref == REF_FALSE)
            split->cubes.items[whole++] = cube;
        else
            add_children(splitter, cube, ref);
    }

    while (next < split->cubes.count)
        split->cubes.items[whole++] = split->cubes.items[next++];
    split->cubes.count = whole;
}

/* Each round of the deal starts at another part, so that no part gets all the first children. */
static void keep_part(Split *split, uint32_t part, uint32_t parts) {
    uint32_t kept = 0;
    for (uint32_t i = 0; i < split->cubes.count; i++)
        if ((i + hash_mix(0, i / parts) % parts) % parts == part)
            split->cubes.items[kept++] = split->cubes.items[i];
    split->cubes.count = kept;
}

void split_space(Split *split, const Csp *csp, const SolveOptions *options) {
    *split = (Split){0};
    Splitter splitter = {.csp = csp, .wanted = options->wanted, .split = split};
    Presolved presolved;
    presolve(&presolved, csp);
    engine_init(&splitter.engine, false);
    splitter.engine.stop = options->stop;
    post_csp(&splitter.posting, &splitter.engine, &presolved.csp, presolved.aliases);
    for (VarId var = 0; var < csp->variables.count; var++) {
        const Variable *variable = &csp->variables.items[var];
        if (tells_apart(variable, options->wanted)) VEC_PUSH(&splitter.refs, ref_of(var));
    }

    if (engine_propagate(&splitter.engine)) VEC_PUSH(&split->cubes, (Cube){0});
    if (options->parts > 1) {
        refine(&splitter, (uint64_t)options->parts * tunables.cubes_per_part);
        keep_part(split, options->part, options->parts);
    }
    if (options->threads > 1)
        refine(&splitter, (uint64_t)options->threads * tunables.cubes_per_thread);

    VEC_FREE(&splitter.refs);
    VEC_FREE(&splitter.atoms);
    posting_free(&splitter.posting);
    engine_free(&splitter.engine);
    presolved_free(&presolved);
}

void split_free(Split *split) {
    VEC_FREE(&split->cubes);
    arena_free(&split->arena);
}
