/* The order in which the constraint items are flattened. */
#pragma once

#include "flatten/flatten.h"

typedef struct {
    ExprList items;
    bool *was_begun;  /* By place: an earlier attempt has flattened this item, or failed in it. */
    uint32_t begun;   /* This many have been begun in this attempt. */
    bool is_in_item;  /* The last of those is still being flattened. */
    bool ended_early; /* A contradiction came before some item. */
} ItemOrder;

/* One attempt at what flatten() does. It keeps the order's last three fields up to date. */
FlattenStatus flatten_in_order(FlatModel *flat, const Model *model, const FlattenOptions *options,
                               Diagnostics *diagnostics, ItemOrder *order);
