/* Saves and restores a basis with its solution and its factors, by copying. Nothing is computed
 * again, so a restore costs less than most iterations. */
#include "lp/simplex.h"

#define COPY(field, count) memcpy(to->field, from->field, (count) * sizeof *to->field)

/* About how many bytes are copied in one unit of work. */
enum { BYTES_PER_UNIT = 64 };

static void copy_basis(Lp *lp, Basis *to, const Basis *from) {
    COPY(state, lp->variable_count);
    COPY(position, lp->variable_count);
    COPY(value, lp->variable_count);
    COPY(reduced, lp->variable_count);
    COPY(basic, lp->row_count);
    COPY(weight, lp->row_count);
    COPY(dual, lp->row_count);
    to->objective = from->objective;
    to->movable_entries = from->movable_entries;
    to->drift = from->drift;

    const Triangles *lu = &lp->factor.lu;
    uint64_t entries = (uint64_t)lu->upper_rows.pool.count + lu->lower_rows.pool.count;
    lp->work += (20 * (uint64_t)lp->variable_count + 100 * (uint64_t)lp->row_count + 32 * entries) /
                BYTES_PER_UNIT;
}

void lp_save_basis(Lp *lp) {
    Snapshot *snapshot = &lp->snapshot;
    simplex_prepare(lp);
    simplex_remove_shifts(lp);
    /* Otherwise every trial might have to factorise. */
    if (lp->factor.lu.drag > lp->refactor_work / 2) simplex_refactor(lp);

    copy_basis(lp, &snapshot->basis, &lp->basis);
    triangles_copy(&snapshot->lu, &lp->factor.lu);
    VEC_COPY(&snapshot->violated, &lp->violated);
    VEC_COPY(&snapshot->mispriced, &lp->mispriced);
    index_set_clear(&snapshot->moved);
    VEC_EACH (variable, &lp->moved)
        index_set_add(&snapshot->moved, *variable);
    snapshot->status = lp->status == LP_OPTIMAL ? LP_OPTIMAL : LP_STOPPED;
    snapshot->bound = lp->status == LP_INFEASIBLE ? -INFINITY : lp->bound;
    snapshot->is_held = true;
}

void lp_restore_basis(Lp *lp) {
    const Snapshot *snapshot = &lp->snapshot;
    if (!snapshot->is_held) return;
    copy_basis(lp, &lp->basis, &snapshot->basis);
    triangles_copy(&lp->factor.lu, &snapshot->lu);
    lp->needs_factors = lp->needs_restart = false;
    lp->status = snapshot->status;
    lp->bound = snapshot->bound;
    simplex_forget_shifts(lp);

    index_set_clear(&lp->violated);
    VEC_EACH (position, &snapshot->violated)
        review_position(lp, *position);
    VEC_EACH (variable, &snapshot->mispriced)
        index_set_add(&lp->mispriced, *variable);
    VEC_EACH (variable, &snapshot->moved)
        index_set_add(&lp->moved, *variable);
}
