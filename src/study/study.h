/* Reports on a model in its own terms: what propagation achieves, step by step if asked, and why
 * there is no solution. csolve-propagation(7) defines the levels, formats and limits. */
#pragma once

#include "flatten/flatten.h"
#include "network/levels.h"
#include "search/solve.h"
#include "why/why.h"

typedef struct Study Study;

/* The model must have been flattened in isolated mode and, for the bounds level, with holes
 * ignored. Warnings and errors go to the diagnostics. A study serves for one of the reports. */
Study *study_new(FlatModel *flat, Diagnostics *diagnostics, const StudyOptions *options);
void study_free(Study *study);

StudyCounts study_effort(const Study *study);

/* Reaches the level's fixpoint, without branching. */
StudyStatus study_propagate(Study *study);
/* `x in 2..4;` for each variable, and then the relations that path consistency has tightened. */
void study_print_domains(Study *study, Text *out);

/* Searches as solve() does, but on one thread and maintaining the level. Returns false if the
 * network is too large for that level. */
bool study_solve(Study *study, const SolveOptions *options, SolveResult *result);

/* Gives all solutions as disjoint blocks of domains, until `on_block` returns false, which counts
 * as stopping. Each block is first checked against the CSP. */
StudyStatus study_solved_form(Study *study, bool (*on_block)(void *context, const Text *block),
                              void *context);

/* These two write Graphviz text, or nothing after a stop or an error. The network is drawn with the
 * declared domains, or with those that the level leaves. */
void study_draw_network(Study *study, bool propagates, Text *out);
void study_draw_values(Study *study, Text *out);
/* Searches as study_solve does, until the tree is too large to draw. */
bool study_draw_tree(Study *study, const SolveOptions *options, SolveResult *result, Text *out);

/* For a model that is known to have no solution: gives one conflict or, if the data assigns values
 * to variables, one for each constraint that they break. If the stop cuts that list short, an empty
 * conflict ends it. Returns false if it finds a solution after all. */
bool study_why(Study *study, ConflictHandler *on_conflict, void *context);
