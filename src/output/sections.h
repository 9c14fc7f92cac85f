/* The model's output items, grouped by the sections that they name. */
#pragma once

#include "eval/late_output.h"
#include "output/output.h"

typedef struct {
    const char *name;
    bool is_json;
    bool is_enabled; /* part of the plain text, by --only-sections and --not-sections */
    VEC(const LateText *) late_texts; /* from output_to_section; they come first */
    VEC(const Expr *) items;
    Text text; /* for the current solution */
} Section;

typedef struct {
    FlatModel *flat;
    Arena arena;
    VEC(Section) list; /* in the order of their first items */
} Sections;

/* Groups the items. An error leaves by the diagnostics' escape. */
void sections_prepare(Sections *sections, FlatModel *flat, const OutputOptions *options);

/* Whether there is an item that is not JSON, and so replaces the default output. */
bool sections_have_text(const Sections *sections);

/* Adds the section's text for the solution that the evaluator has entered. */
void section_print(const Section *section, Evaluator *evaluator, Text *out);

void sections_free(Sections *sections);
