/* A bookmark lets a tree search go on after other tactics have had the engine. */
#pragma once

#include "engine/engine.h"

/* A zeroed bookmark is at the root. */
typedef struct {
    AtomVec path;  /* These are the decisions that were in force. */
    uint32_t next; /* So many of them have been made again. */
} Bookmark;

/* Notes the engine's decisions, and lists clauses that say which of their siblings are done with.
 * The caller adds those at the root with add_listed_clauses. */
void bookmark_place(Bookmark *bookmark, const Engine *engine, AtomVec *clauses);
void add_listed_clauses(Engine *engine, const AtomVec *clauses);

/* Gives the next decision on the way back to the bookmark. Returns false once there is none. */
bool bookmark_follow(Bookmark *bookmark, const Engine *engine, Atom *decision);
