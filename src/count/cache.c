/* Component caching (Sang, Bacchus, Beame, Kautz and Pitassi 2004).
 *
 * A component's key is all that its count depends on: its variables with their domains, and its
 * constraints with what matters of their fixed operands. Keys are compared whole, so a hash
 * collision is harmless. Entries form a stack, and each bucket lists its newest first. */
#include "count/cache.h"

#include <string.h>

#include "base/arith.h"

enum { FIRST_BUCKETS = 256 };

void cache_free(Cache *cache) {
    cache_forget(cache, 0);
    VEC_FREE(&cache->entries);
    VEC_FREE(&cache->words);
    VEC_FREE(&cache->buckets);
    VEC_FREE(&cache->sorted);
}

static void sort_copy(IndexVec *sorted, const uint32_t *items, uint32_t count) {
    VEC_RESERVE(sorted, (size_t)count + 1);
    memcpy(sorted->items, items, count * sizeof *items);
    sorted->count = count;
    qsort(sorted->items, count, sizeof *items, compare_uint32);
}

/* An integer without value literals has only its initial holes, so its bounds identify its
 * domain. */
static void add_domain(IntVec *key, const Engine *engine, Operand x) {
    int64_t min = operand_lower(engine, x), max = operand_upper(engine, x);
    VEC_PUSH(key, min);
    VEC_PUSH(key, max);
    if (x.lit != NO_LIT || !is_encoded(engine, x.view)) return;

    uint64_t size = domain_size(engine, x.view);
    VEC_PUSH(key, (int64_t)size);
    if (size == (uint64_t)max - (uint64_t)min + 1) return;
    EACH_VALUE (value, engine, x.view)
        VEC_PUSH(key, value);
}

/* Of a sum, only the total of its fixed terms matters. Returns false if that is too large. */
static bool add_fixed_total(IntVec *key, const Domains *domains, const Constraint *constraint) {
    const Argument *arguments = constraint->arguments;
    int64_t total = 0, term;
    for (uint32_t i = 0; i < arguments[0].count; i++) {
        if (is_open_at(domains, arguments[1].refs[i])) continue;
        int64_t value = operand_lower(domains->engine, operand_at(domains, arguments[1].refs[i]));
        if (__builtin_mul_overflow(arguments[0].integers[i], value, &term) ||
            __builtin_add_overflow(total, term, &total))
            return false;
    }
    VEC_PUSH(key, total);
    VEC_PUSH(key, operand_lower(domains->engine, operand_at(domains, constraint->control)));
    return true;
}

/* The fixed items of all_different may come in any order. */
static void add_constraint(IntVec *key, const Residual *residual, uint32_t index) {
    const Domains *domains = &residual->domains;
    const Constraint *constraint = residual->csp->constraints.items[index];
    ConstraintKind kind = constraint->kind;
    VEC_PUSH(key, index);
    if (kind == CONSTRAINT_LINEAR_LE || kind == CONSTRAINT_LINEAR_EQ ||
        kind == CONSTRAINT_LINEAR_NE) {
        if (add_fixed_total(key, domains, constraint)) return;
        VEC_LAST(key) = -1 - (int64_t)index;
    }

    uint32_t first = key->count;
    EACH_REF (ref, residual, index)
        if (!is_open_at(domains, *ref))
            VEC_PUSH(key, operand_lower(domains->engine, operand_at(domains, *ref)));
    if (kind == CONSTRAINT_ALL_DIFFERENT)
        qsort(key->items + first, key->count - first, sizeof(int64_t), compare_int64);
}

static void add_key(Cache *cache, const Residual *residual, Component part) {
    VEC_PUSH(&cache->words, part.variable_count);
    sort_copy(&cache->sorted, residual->variables.items + part.first_variable, part.variable_count);
    VEC_EACH (var, &cache->sorted) {
        VEC_PUSH(&cache->words, *var);
        add_domain(&cache->words, residual->domains.engine, residual->domains.operands[*var]);
    }

    sort_copy(&cache->sorted, residual->constraints.items + part.first_constraint,
              part.constraint_count);
    VEC_EACH (index, &cache->sorted)
        add_constraint(&cache->words, residual, *index);
}

static uint32_t *bucket_of(const Cache *cache, uint32_t hash) {
    return &cache->buckets.items[hash & (cache->buckets.count - 1)];
}

static void link_entry(Cache *cache, uint32_t index) {
    uint32_t *bucket = bucket_of(cache, cache->entries.items[index].hash);
    cache->entries.items[index].next = *bucket;
    *bucket = index + 1;
}

static void grow_buckets(Cache *cache) {
    uint32_t count = MAX(2 * cache->buckets.count, (uint32_t)FIRST_BUCKETS);
    VEC_RESERVE(&cache->buckets, count);
    cache->buckets.count = count;
    memset(cache->buckets.items, 0, count * sizeof(uint32_t));
    for (uint32_t i = 0; i < cache->entries.count; i++)
        link_entry(cache, i);
}

static const CacheEntry *find_entry(const Cache *cache, const CacheEntry *wanted) {
    const int64_t *words = cache->words.items;
    for (uint32_t next = *bucket_of(cache, wanted->hash); next != 0;) {
        const CacheEntry *entry = &cache->entries.items[next - 1];
        if (entry->is_known && entry->hash == wanted->hash && entry->words == wanted->words &&
            memcmp(words + entry->first_word, words + wanted->first_word,
                   wanted->words * sizeof *words) == 0)
            return entry;
        next = entry->next;
    }
    return NULL;
}

bool cache_find(Cache *cache, const Residual *residual, Component part, Natural *count,
                CacheTicket *ticket) {
    if (cache->entries.count >= cache->buckets.count) grow_buckets(cache);

    CacheEntry wanted = {.first_word = cache->words.count};
    add_key(cache, residual, part);
    wanted.words = cache->words.count - wanted.first_word;
    wanted.hash = (uint32_t)hash_bytes(0, cache->words.items + wanted.first_word,
                                       wanted.words * sizeof(int64_t));

    const CacheEntry *known = find_entry(cache, &wanted);
    *ticket = (CacheTicket){.saved_work = known ? known->work : 0};
    if (known) *count = natural_copy(&known->count);
    if (known || cache->words.count > tunables.count_cache_words ||
        cache->entries.count == tunables.count_cache_entries - 1) {
        cache->words.count = wanted.first_word;
        return known != NULL;
    }

    VEC_PUSH(&cache->entries, wanted);
    link_entry(cache, cache->entries.count - 1);
    ticket->entry = cache->entries.count;
    return false;
}

void cache_store(Cache *cache, CacheTicket ticket, const Natural *count, uint64_t work) {
    if (ticket.entry == 0) return;

    CacheEntry *entry = &cache->entries.items[ticket.entry - 1];
    entry->is_known = true;
    entry->work = work;
    entry->count = natural_copy(count);
}

void cache_forget(Cache *cache, CacheMark mark) {
    while (cache->entries.count > mark) {
        CacheEntry entry = VEC_POP(&cache->entries);
        *bucket_of(cache, entry.hash) = entry.next;
        cache->words.count = entry.first_word;
        natural_free(&entry.count);
    }
}
