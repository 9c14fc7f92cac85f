/* A sum is made a second time, with every step checked for overflow, and an explanation must then
 * contradict that sum. Rows and cuts have no derivation that could be repeated, so they are tried
 * on solutions: on the known one, and on each that search finds, mostly without their help. A row
 * with an auxiliary column is passed over there, since a solution has no value for it. */
#include "relaxation/verify.h"

#include "base/contract.h"
#include "base/memory.h"
#include "engine/box.h"
#include "engine/known.h"

static bool has_auxiliary(const Programme *programme, const Row *row) {
    for (uint32_t i = 0; i < row->count; i++)
        if (programme->columns.items[row->entries[i].column].is_auxiliary) return true;
    return false;
}

void audit_row(const Programme *programme, const Row *row) {
    if (!programme->engine->audit->known || has_auxiliary(programme, row)) return;

    Summand *terms = NEW_ARRAY(Summand, row->count);
    Atom guard = atom_of(row->guard);
    for (int sign = row->kind == ROW_EQUATION ? -1 : 1; sign <= 1; sign += 2) {
        for (uint32_t i = 0; i < row->count; i++) {
            Operand x = programme->columns.items[row->entries[i].column].operand;
            terms[i] = (Summand){sign * row->entries[i].coefficient,
                                 x.lit == NO_LIT ? x.view.side : NO_SIDE, x.lit};
        }
        known_check_inequality(programme->engine, &guard, 1, terms, row->count, sign * row->limit,
                               programme->source);
    }
    free(terms);
}

static void add_product(Int128 *total, Int128 a, Int128 b) {
    Int128 product;
    if (__builtin_mul_overflow(a, b, &product) || __builtin_add_overflow(*total, product, total))
        check_failed("a sum of the relaxation overflows");
}

void audit_solution(const Programme *programme) {
    VEC_EACH (row, &programme->rows) {
        if (has_auxiliary(programme, row) || !is_true(programme->engine, row->guard)) continue;

        Int128 total = 0;
        for (const RowEntry *entry = row->entries; entry < row->entries + row->count; entry++)
            add_product(
                &total, entry->coefficient,
                operand_lower(programme->engine, programme->columns.items[entry->column].operand));
        if (total > row->limit || (row->kind == ROW_EQUATION && total < row->limit))
            check_failed("a %s of the relaxation excludes a solution",
                         row->kind == ROW_CUT ? "cut" : "row");
    }
}

/* A guard is kept as a term whose coefficient is 0. */
void audit_derivation(Deducer *deducer, const MultipleVec *multiples) {
    const Programme *programme = deducer->programme;
    Derivation *derivation = &VEC_LAST(&deducer->derivations);
    deducer->audited.count = deducer->derivations.count > 1 ? derivation[-1].audited_end : 0;

    Int128 *coefficients = NEW_ARRAY(Int128, programme->columns.count), limit = 0;
    VEC_EACH (multiple, multiples) {
        const Row *row = &programme->rows.items[multiple->row];
        CHECK(multiple->multiplier > 0 || row->kind == ROW_EQUATION);
        add_product(&limit, multiple->multiplier, row->limit);
        for (const RowEntry *entry = row->entries; entry < row->entries + row->count; entry++)
            add_product(&coefficients[entry->column], multiple->multiplier, entry->coefficient);
        if (row->guard != LIT_TRUE)
            VEC_PUSH(&deducer->audited, (AuditedTerm){0, {.lit = row->guard}});
    }

    for (uint32_t i = 0; i < programme->columns.count; i++) {
        const Column *column = &programme->columns.items[i];
        if (column->is_auxiliary)
            add_product(&limit, -coefficients[i],
                        coefficients[i] > 0 ? column->root.min : column->root.max);
        else if (coefficients[i] != 0)
            VEC_PUSH(&deducer->audited, (AuditedTerm){coefficients[i], column->operand});
    }
    derivation->audited_end = deducer->audited.count;
    derivation->audited_limit = limit;
    free(coefficients);
}

static int64_t lower_in_box(Box *box, Operand x) {
    return x.lit == NO_LIT ? box_lower(box, x.view) : x.view.offset + box_is_true(box, x.lit);
}

static bool has_no_attainable_cost(Box *box, const Programme *programme) {
    Int128 low = lower_in_box(box, programme->cost), step = programme->cost_step;
    Int128 next = ceil_div(low - programme->cost_offset, step) * step + programme->cost_offset;
    return next > box_upper(box, programme->cost.view);
}

bool verify_deduction(Box *box, const Deducer *deducer, uint32_t data) {
    if (data == ATTAINABLE_COST) return has_no_attainable_cost(box, deducer->programme);

    uint32_t index = data == NO_DATA ? deducer->derivations.count - 1
                                     : deducer->deductions.items[data].derivation;
    const Derivation *derivation = &deducer->derivations.items[index];
    Int128 least = 0;
    for (uint32_t i = index > 0 ? derivation[-1].audited_end : 0; i < derivation->audited_end;
         i++) {
        AuditedTerm term = deducer->audited.items[i];
        if (term.coefficient == 0 && !box_is_true(box, term.x.lit)) return false;
        add_product(&least, wide_abs(term.coefficient),
                    lower_in_box(box, term.coefficient < 0 ? operand_negate(term.x) : term.x));
    }
    return least > derivation->audited_limit;
}
