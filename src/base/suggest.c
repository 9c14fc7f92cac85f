/* Edit distance, where swapping two neighbours is one edit and letter case is ignored. A name is
 * close enough at one edit for every three characters, up to three edits. */
#include "base/suggest.h"

#include <ctype.h>
#include <string.h>

#include "base/arith.h"

enum { LONGEST_NAME = 63, MOST_EDITS = 3 };

static bool same_letter(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

static unsigned edit_distance(const char *a, size_t a_length, const char *b, size_t b_length) {
    unsigned rows[3][LONGEST_NAME + 1];
    for (size_t j = 0; j <= b_length; j++)
        rows[0][j] = (unsigned)j;

    for (size_t i = 1; i <= a_length; i++) {
        unsigned *row = rows[i % 3], *above = rows[(i + 2) % 3], *two_above = rows[(i + 1) % 3];
        row[0] = (unsigned)i;
        for (size_t j = 1; j <= b_length; j++) {
            unsigned with_gap = MIN(above[j], row[j - 1]) + 1;
            row[j] = MIN(with_gap, above[j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                row[j] = MIN(row[j], two_above[j - 2] + 1);
        }
    }
    return rows[a_length % 3][b_length];
}

void suggestion_offer(Suggestion *suggestion, const char *candidate) {
    size_t wanted_length = strlen(suggestion->wanted), length = strlen(candidate);
    size_t allowed = MIN(wanted_length / 3, (size_t)MOST_EDITS);
    if (wanted_length > LONGEST_NAME || length > LONGEST_NAME || length > wanted_length + allowed ||
        wanted_length > length + allowed || strcmp(candidate, suggestion->wanted) == 0)
        return;

    unsigned distance = edit_distance(suggestion->wanted, wanted_length, candidate, length);
    if (distance > allowed || (suggestion->best && distance >= suggestion->distance)) return;

    suggestion->best = candidate;
    suggestion->distance = distance;
}
