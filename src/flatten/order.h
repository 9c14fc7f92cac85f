/* The order in which the items of a model are flattened. */
#pragma once

#include "flatten/flatten.h"

/* A declaration or a constraint; with neither, the solve item. */
typedef struct {
    const Declaration *declaration;
    const Expr *constraint;
    bool was_begun;  /* An earlier attempt has flattened it, or failed in it. */
    bool has_failed; /* It failed in an earlier attempt, so bounds are inferred before it. */
} OrderedItem;

typedef struct {
    OrderedItem *items; /* The solve item is the last. */
    uint32_t count;
    uint32_t begun;   /* This many have been begun in this attempt. */
    bool is_in_item;  /* The last of those is still being flattened. */
    bool ended_early; /* A contradiction came before an item that has failed. */
} ItemOrder;

/* One attempt at what flatten() does. It keeps the order's last three fields up to date. */
FlattenStatus flatten_in_order(FlatModel *flat, const Model *model, const FlattenOptions *options,
                               Diagnostics *diagnostics, ItemOrder *order);
