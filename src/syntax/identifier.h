/* Which names can be written without quotes. */
#pragma once

#include <stdbool.h>

/* A letter and then letters, digits and underscores, perhaps after one underscore; no keyword. */
bool identifier_is_plain(const char *name);
