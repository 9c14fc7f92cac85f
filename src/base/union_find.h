/* Union-find with path halving (Tarjan and van Leeuwen 1984). The sets are the trees of an array
 * of parents, in which a root is its own parent. To unite two sets, make one root the parent of
 * the other; the caller chooses which. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* For a caller that keeps a label on each link: the node is about to skip its parent. */
typedef void OnSkip(void *labels, uint32_t node, uint32_t parent);

static inline uint32_t find_root_with_labels(uint32_t *parents, uint32_t node, OnSkip *on_skip,
                                             void *labels) {
    for (; parents[node] != node; node = parents[node]) {
        if (on_skip) on_skip(labels, node, parents[node]);
        parents[node] = parents[parents[node]];
    }
    return node;
}

static inline uint32_t find_root(uint32_t *parents, uint32_t node) {
    return find_root_with_labels(parents, node, NULL, NULL);
}
