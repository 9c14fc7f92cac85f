#include "base/random.h"
#include "base/sort.h"
#include "support/test.h"

TEST_EACH(keys_ascend_and_ties_keep_their_order, 4) {
    Keyed items[500];
    Random random = {_i};
    uint32_t count = _i % 2 ? 500 : 20;
    int64_t reach = _i < 2 ? 150 : INT64_MAX, total = 0;
    for (uint32_t i = 0; i < count; i++)
        items[i] = (Keyed){.key = random_between(&random, -reach, reach), .value = i};

    sort_keyed(items, count);
    for (uint32_t i = 0; i < count; i++) {
        total += items[i].value;
        if (i > 0)
            ck_assert(items[i - 1].key < items[i].key ||
                      (items[i - 1].key == items[i].key && items[i - 1].value < items[i].value));
    }
    ck_assert_int_eq(total, count * (count - 1) / 2);
}
