/* Reading the text of a form. */
#include "soak/form.h"

#include <string.h>

static Piece take(const char **text, PieceKind kind, size_t before, size_t length, size_t after) {
    Piece piece = {kind, *text + before, length};
    *text += before + length + after;
    return piece;
}

Piece next_piece(const char **text) {
    const char *at = *text;
    if (at[0] == '\0') return (Piece){.kind = PIECE_END};
    if (at[0] == '@') return take(text, PIECE_NAME, 1, 0, 0);
    if (at[0] != '$') return take(text, PIECE_TEXT, 0, strcspn(at, "$@"), 0);
    if (at[1] == '?') return take(text, PIECE_VAR, 2, 0, 0);
    if (at[1] == '(') return take(text, PIECE_CHOICE, 2, strcspn(at + 2, ")"), 1);
    return take(text, PIECE_OPERAND, 1, strspn(at + 1, "#^+-=~123456789") + 1, 0);
}

bool piece_has(Piece operand, char mark) {
    return memchr(operand.text, mark, operand.length) != NULL;
}
