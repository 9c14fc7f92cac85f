/* The results of calls, by function and arguments. */
#pragma once

#include "base/hash.h"
#include "eval/value.h"
#include "types/model.h"

typedef struct {
    const Function *function;
    const Value *arguments;
    uint32_t variant; /* tells apart calls that differ in more than their arguments */
} MemoKey;

typedef struct {
    MemoKey key;
    Value result;
} MemoEntry;

/* A zeroed Memo is empty. */
typedef struct {
    VEC(MemoEntry) entries;
    HashTable table;
} Memo;

/* The result that was stored for these arguments, or NULL. A long array counts as the same
 * argument only if it is the very same array. */
const Value *memo_find(const Memo *memo, MemoKey key);
/* The entry's values must outlive the memo. */
void memo_store(Memo *memo, MemoEntry entry);
void memo_free(Memo *memo);
