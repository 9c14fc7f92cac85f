/* Questions about types and trees. */
#include "soak/model.h"

#include <string.h>

bool is_subtype(Type part, Type whole) {
    static const char integers[] = "nkio";
    if (is_array(part) != is_array(whole)) return false;

    const char *lesser = strchr(integers, item_type(part));
    const char *greater = strchr(integers, item_type(whole));
    return part == whole || (lesser && greater && lesser < greater);
}

Roots model_roots(Model *model) {
    Roots roots = {0};
    for (int i = 0; i < model->constraint_count; i++)
        VEC_PUSH(&roots, &model->constraints[i]);
    for (int i = 0; i < model->function_count; i++)
        VEC_PUSH(&roots, &model->functions[i]->body);
    for (int i = 0; i < model->declaration_count; i++)
        if (model->declarations[i].definition) VEC_PUSH(&roots, &model->declarations[i].definition);

    if (model->objective) VEC_PUSH(&roots, &model->objective);
    if (model->annotation) VEC_PUSH(&roots, &model->annotation);
    return roots;
}

bool node_reads(const Node *node, const Name *name) {
    for (int i = 0; i < node->count; i++)
        if (node_reads(node->operands[i], name)) return true;
    return node->kind == NODE_NAME && node->name == name;
}

bool node_calls(const Node *node, const Function *function) {
    for (int i = 0; i < node->count; i++)
        if (node_calls(node->operands[i], function)) return true;
    return node->function == function;
}
