/* Array access with variable indices.
 *
 * Fixed indices slice the array first. Each variable one is an axis, and the items that the axes
 * can reach are listed and chosen among by one index. Away from the root an index may be out of
 * range, and the access must still have a result: the list is padded with the nearest items or,
 * if that would be too long, the index is clamped. */
#include "base/tunables.h"
#include "flatten/choice.h"
#include "flatten/junction.h"
#include "flatten/linear.h"

typedef struct {
    Ref ref;         /* the index, less any constant */
    Range valid;     /* the values of `ref` that are in range */
    Range window;    /* the values that get a place in the list */
    uint64_t stride; /* between neighbours in the array */
} Axis;

typedef struct {
    const Array *array;
    uint64_t offset; /* of the fixed indices */
    Axis *axes;
    uint32_t count;
} Access;

static Axis axis_of(Flattener *f, Value index, Range index_set, uint64_t stride) {
    const Linear *linear = index.kind == VALUE_LINEAR ? index.linear : NULL;
    bool is_shifted = linear && linear->count == 1 && linear->terms->coefficient == 1 &&
                      llabs(linear->constant) < INT32_MAX && llabs(index_set.min) < INT_LIMIT;
    if (!is_shifted) return (Axis){operand_of(f, index), index_set, .stride = stride};

    Range valid = {index_set.min - linear->constant, index_set.max - linear->constant};
    return (Axis){linear->terms->ref, valid, .stride = stride};
}

Value eval_index(Flattener *f, const Expr *access, uint32_t dimension, Range range) {
    (void)range;
    return eval_operand(f, access->access.indices.items[dimension]);
}

/* Returns false if an index is undefined or cannot be in range. */
static bool read_indices(Flattener *f, const Expr *expr, Access *access) {
    const Array *array = access->array;
    uint64_t stride = array->count;

    for (uint32_t d = 0; d < array->dimensions; d++) {
        Range range = array->index[d];
        Value index = f->mode.eval_index(f, expr, d, range);
        if (value_is_undefined(index)) return false;

        Bounds bounds = bounds_of(f->csp, index);
        if (array->count == 0 || bounds.max < range.min || bounds.min > range.max) {
            eval_out_of_range(f->evaluator, expr, range, clamp_bound(bounds.min));
            return false;
        }

        f->site = expr;
        stride /= range_size(range);
        if (bounds.min == bounds.max)
            access->offset += stride * (uint64_t)(bounds.min - range.min);
        else
            access->axes[access->count++] = axis_of(f, index, range, stride);
    }
    return true;
}

static Ref clamped(Flattener *f, Ref index, Range range) {
    Value low[] = {value_of_ref(f, index), value_int(range.min)};
    Value high[] = {flatten_extreme(f, low, 2, 1), value_int(range.max)};
    return operand_of(f, flatten_extreme(f, high, 2, -1));
}

static void keep_in_range(Flattener *f, Axis *axis, bool is_enforced_by_element) {
    if (!is_enforced_by_element)
        relate_to_set(f, f->context, value_of_ref(f, axis->ref),
                      intset_range(f->arena, axis->valid.min, axis->valid.max));

    Range all = csp_bounds(f->csp, axis->ref);
    axis->window = (Range){MAX(all.min, axis->valid.min), MIN(all.max, axis->valid.max)};
    if (axis->window.min > axis->window.max)
        axis->window = (Range){axis->valid.min, axis->valid.min};
    if (context_is_root(f->context) || range_same(all, axis->window)) return;

    if (range_size(all) <= 2 * range_size(axis->window) + tunables.element_padding)
        axis->window = all;
    else
        axis->ref = clamped(f, axis->ref, axis->window);
}

/* Lists the items from axis `a` on, with those that no index reaches undefined. Returns the end. */
static Value *list_items(Flattener *f, const Access *access, uint32_t a, uint64_t position,
                         bool is_reached, Value *out) {
    if (a == access->count) {
        *out = is_reached ? array_item(access->array, position) : value_undefined();
        return out + 1;
    }

    const Axis *axis = &access->axes[a];
    const IntSet *domain = domain_of_ref(f, axis->ref);
    for (int64_t i = axis->window.min; i <= axis->window.max; i++) {
        int64_t nearest = i < axis->valid.min ? axis->valid.min : MIN(i, axis->valid.max);
        out = list_items(f, access, a + 1,
                         position + axis->stride * (uint64_t)(nearest - axis->valid.min),
                         is_reached && (domain->count == 1 || intset_contains(domain, i)), out);
    }
    return out;
}

/* Combines several axes into one index from 0, which is linked to them value by value. */
static Selector selector_of(Flattener *f, const Access *access) {
    const Axis *axes = access->axes;
    Range *windows = arena_allocate(f->arena, access->count * sizeof(Range));
    for (uint32_t a = 0; a < access->count; a++)
        windows[a] = axes[a].window;

    uint32_t count = eval_array_size(f->evaluator, windows, access->count, f->site->span);
    if (access->count == 1)
        return (Selector){.index = axes->ref, .first = windows->min, .count = count};

    Sum sum = sum_start(f);
    int64_t stride = count;
    for (uint32_t a = 0; a < access->count; a++) {
        stride /= (int64_t)range_size(windows[a]);
        sum_add(f, &sum, value_of_ref(f, axes[a].ref), stride);
        sum_add(f, &sum, value_int(windows[a].min), -stride);
    }

    Strength outer = f->strength;
    f->strength = STRENGTH_DOMAIN;
    Ref position = operand_of(f, sum_finish(f, &sum));
    f->strength = outer;
    return (Selector){.index = position, .count = count};
}

static bool reaches_everything(Flattener *f, const Access *access, const Selector *selector) {
    for (const Axis *axis = access->axes; axis < access->axes + access->count; axis++)
        if (!range_same(axis->window, axis->valid) || domain_of_ref(f, axis->ref)->count > 1)
            return false;
    return selector->count == access->array->count;
}

/* An array such as a distance matrix is read whole by many accesses, so its table is cached. */
static ElementTable whole_table(Flattener *f, const Expr *name, const Array *array) {
    WholeTable *recent = &f->whole_tables[name->name.slot % RECENT_TABLES];
    if (recent->array == array) return recent->table;

    Value *items = values_new(f->arena, array->count);
    for (uint32_t i = 0; i < array->count; i++)
        items[i] = array_item(array, i);
    *recent = (WholeTable){array, table_of(f, items, array->count)};
    return recent->table;
}

static const Expr *without_fields(const Expr *expr) {
    while (expr->kind == EXPR_FIELD)
        expr = expr->field.operand;
    return expr;
}

Value project_fields(const Expr *expr, Value item) {
    if (expr->kind != EXPR_FIELD || value_is_undefined(item)) return item;
    return project_fields(expr->field.operand, item).fields[expr->field.index];
}

static Value choose_item(Flattener *f, const Expr *expr, const Access *access) {
    const Expr *source = without_fields(expr)->access.array;
    Selector selector = selector_of(f, access);
    bool is_table = expr->kind == EXPR_ACCESS && source->kind == EXPR_GLOBAL &&
                    !source->type->is_var && expr->type->kind == TYPE_INT && !expr->type->is_opt;
    if (is_table && reaches_everything(f, access, &selector))
        return choose_from_table(f, &selector, whole_table(f, source, access->array));

    Value *items = values_new(f->arena, selector.count);
    list_items(f, access, 0, access->offset, true, items);
    for (uint32_t i = 0; expr->kind == EXPR_FIELD && i < selector.count; i++)
        items[i] = project_fields(expr, items[i]);
    note_read(f, value_tuple(items, selector.count));
    return choose_value(f, &selector, items);
}

const Expr *variable_access_in(const Expr *expr) {
    expr = without_fields(expr);
    for (uint32_t d = 0; expr->kind == EXPR_ACCESS && d < expr->access.indices.count; d++)
        if (expr->access.indices.items[d]->type->is_var) return expr;
    return NULL;
}

Value flatten_access(Flattener *f, const Expr *expr) {
    const Expr *subscripted = variable_access_in(expr);
    if (!subscripted) return eval_plainly(f->evaluator, expr);

    Value whole = eval(f->evaluator, subscripted->access.array);
    if (value_is_undefined(whole)) return whole;

    Access access = {.array = whole.array};
    access.axes = arena_allocate(f->arena, whole.array->dimensions * sizeof(Axis));
    if (!read_indices(f, subscripted, &access)) return value_undefined();
    if (access.count == 0) return project_fields(expr, array_item(access.array, access.offset));

    /* Without rewriting, a plain access at the root is one element constraint and nothing else. */
    f->site = expr;
    bool is_plain = !f->mode.may_rewrite && context_is_root(f->context) && access.count == 1 &&
                    expr->type->kind == TYPE_INT && !expr->type->is_opt;
    for (uint32_t a = 0; a < access.count; a++)
        keep_in_range(f, &access.axes[a], is_plain);

    ArenaMark mark = arena_mark(f->arena);
    Value result = choose_item(f, expr, &access);
    if (value_is_undefined(result))
        return eval_undefined(f->evaluator, expr, "no value of the index is in range");
    if (value_is_immediate(result)) arena_release(f->arena, mark);
    return result;
}
