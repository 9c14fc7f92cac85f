/* Mutations that tend to keep an input well formed.
 *
 * Nearly every change to bytes ends in a syntax error, which leaves the later phases untried. So
 * most mutations here replace a phrase: a word, a bracketed group, or a word with its group. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/random.h"

size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t capacity);
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed);
size_t LLVMFuzzerCustomCrossOver(const uint8_t *data, size_t size, const uint8_t *other,
                                 size_t other_size, uint8_t *out, size_t capacity, unsigned seed);

typedef struct {
    const uint8_t *start;
    size_t length;
} Phrase;

/* clang-format off */
static const char *const EDGE_CASES[] = {
    "0", "1", "-1", "2147483648", "4611686018427387904", "9223372036854775807", "infinity",
    "-infinity", "0.5", "1e308", "true", "\"\"", "null", "<>", "_", "[]", "[<>]", "[[]]", "[||]",
    "[|1|]", "[0:1]", "{}", "{1,3}", "(1..0)", "(1..infinity)", "(..)", "(1,)", "(a:1)",
    "(1 div 0)", "int", "var int", "opt int", "var opt bool", "set of int", "any", "ann", "$T",
    "$$E", "tuple(int)", "array[int] of int",
};
/* clang-format on */

static bool is_in_word(uint8_t byte) {
    return isalnum(byte) || byte == '_';
}

static bool opens(uint8_t byte) {
    return byte == '(' || byte == '[' || byte == '{';
}

static bool closes(uint8_t byte) {
    return byte == ')' || byte == ']' || byte == '}';
}

static Phrase random_phrase(Random *random, const uint8_t *data, size_t size) {
    size_t start = random_below(random, size);
    while (start < size && !is_in_word(data[start]) && !opens(data[start]))
        start++;
    while (start > 0 && start < size && is_in_word(data[start]) && is_in_word(data[start - 1]))
        start--;

    size_t end = start;
    while (end < size && is_in_word(data[end]))
        end++;

    bool takes_group = end < size && opens(data[end]) && (end == start || random_below(random, 2));
    for (int depth = 0; takes_group && end<size; takes_group = depth> 0) {
        depth += opens(data[end]) - closes(data[end]);
        end++;
    }
    return (Phrase){data + start, end - start};
}

/* Writes the data to `out`, with one of its phrases replaced. Returns 0 if that does not fit. */
static size_t splice(Random *random, const uint8_t *data, size_t size, Phrase new_phrase,
                     uint8_t *out, size_t capacity) {
    Phrase old = random_phrase(random, data, size);
    size_t before = old.start - data, after = size - before - old.length;
    size_t new_size = before + new_phrase.length + after;
    if (new_size > capacity) return 0;

    uint8_t *result = memory_allocate(new_size);
    memcpy(result, data, before);
    memcpy(result + before, new_phrase.start, new_phrase.length);
    memcpy(result + before + new_phrase.length, old.start + old.length, after);
    memcpy(out, result, new_size);
    free(result);
    return new_size;
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed) {
    Random random = {seed};
    uint32_t kind = random_below(&random, 3);
    const char *edge_case = EDGE_CASES[random_below(&random, COUNT_OF(EDGE_CASES))];
    Phrase phrase = kind == 1 ? (Phrase){(const uint8_t *)edge_case, strlen(edge_case)}
                              : random_phrase(&random, data, size);

    size_t new_size = kind == 0 ? 0 : splice(&random, data, size, phrase, data, capacity);
    return new_size ? new_size : LLVMFuzzerMutate(data, size, capacity);
}

size_t LLVMFuzzerCustomCrossOver(const uint8_t *data, size_t size, const uint8_t *other,
                                 size_t other_size, uint8_t *out, size_t capacity, unsigned seed) {
    Random random = {seed};
    return splice(&random, data, size, random_phrase(&random, other, other_size), out, capacity);
}
