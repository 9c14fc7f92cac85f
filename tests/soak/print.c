#include "soak/print.h"

#include <inttypes.h>
#include <string.h>

#include "base/arith.h"
#include "base/hash.h"
#include "soak/oracle.h"

static const char *const COLOURS[] = {NULL, "Red", "Green", "Blue"};

/* A model gets each of these if its text has the word. */
static const struct {
    const char *words[4], *item;
} PRELUDE[] = {
    {{"Colour", "Red", "Green", "Blue"}, "enum Colour = {Red, Green, Blue};\n"},
    {{"Shade"}, "enum Shade = {Plain} ++ Tinted(Colour);\n"},
    {{"no_int"}, "opt int: no_int = <>;\n"},
    {{"no_bool"}, "opt bool: no_bool = <>;\n"},
};

static void print_value(Text *out, Type type, Value value);

static void print_members(Text *out, Value set) {
    const char *separator = "";
    for (int member = LEAST_MEMBER; member <= GREATEST_MEMBER; member++) {
        if (!has_member(set, member)) continue;
        text_format(out, "%s%d", separator, member);
        separator = ", ";
    }
}

/* An array or a set as a plain list, or a tuple. */
static void print_collection(Text *out, Type type, Value value) {
    text_add_char(out, type == 't' ? '(' : '[');
    print_members(out, value);
    for (int i = 0; i < value.count; i++) {
        if (i > 0) text_add(out, ", ");
        print_value(out, (Type)(type == 't' ? "ib"[i] : item_type(type)), value.items[i]);
    }
    text_add_char(out, type == 't' ? ')' : ']');
}

static void print_value(Text *out, Type type, Value value) {
    if (value.is_absent)
        text_add(out, "<>");
    else if (is_array(type) || type == 's' || type == 't')
        print_collection(out, type, value);
    else if (type == 'b' || type == 'p')
        text_add(out, value.number ? "true" : "false");
    else if (type == 'e')
        text_add(out, COLOURS[value.number]);
    else if (value.number == (int64_t)value.number)
        text_add_int(out, (int64_t)value.number);
    else
        text_format(out, "%.0Lf", (long double)value.number);
}

static void print_literal(Text *out, Type type, Value value) {
    if (value.is_absent) {
        text_add(out, type == 'p' ? "no_bool" : "no_int");
    } else if (type == 's' && value.members == 0) {
        text_add(out, "(1..0)");
    } else if (type == 's') {
        text_add_char(out, '{');
        print_members(out, value);
        text_add_char(out, '}');
    } else if (value.number < 0) {
        text_format(out, "(%" PRId64 ")", (int64_t)value.number);
    } else {
        print_value(out, type, value);
    }
}

static void print_name(Text *out, const Name *name) {
    text_format(out, "%c%d", name->type, name->id);
}

/* Takes the alternatives' digit off the choice. */
static void print_alternative(Text *out, Piece piece, uint32_t *choice) {
    uint32_t count = 1;
    for (size_t i = 0; i < piece.length; i++)
        count += piece.text[i] == '|';

    const char *start = piece.text;
    for (uint32_t skipped = 0; skipped < *choice % count; skipped++)
        start = strchr(start, '|') + 1;
    text_add_bytes(out, start, strcspn(start, "|)"));
    *choice /= count;
}

static void print_node(Text *out, const Node *node);

static void print_form(Text *out, const Node *node) {
    const char *text = node->form->text;
    Node *const *operand = node->operands;
    uint32_t choice = node->choice;
    for (Piece piece = next_piece(&text); piece.kind != PIECE_END; piece = next_piece(&text)) {
        if (piece.kind == PIECE_TEXT) text_add_bytes(out, piece.text, piece.length);
        if (piece.kind == PIECE_OPERAND) print_node(out, *operand++);
        if (piece.kind == PIECE_NAME) print_name(out, node->name);
        if (piece.kind == PIECE_CHOICE) print_alternative(out, piece, &choice);
        if (piece.kind == PIECE_VAR && !node->is_fixed) text_add(out, "var ");
    }
}

static void print_operands(Text *out, const Node *node, const char *open, const char *close) {
    text_add(out, open);
    for (int i = 0; i < node->count; i++) {
        if (i > 0) text_add(out, ", ");
        print_node(out, node->operands[i]);
    }
    text_add(out, close);
}

static void print_node(Text *out, const Node *node) {
    int first = node->literal.first;
    if (node->kind == NODE_LITERAL) {
        print_literal(out, node->type, node->literal);
    } else if (node->kind == NODE_NAME) {
        print_name(out, node->name);
    } else if (node->kind == NODE_FORM) {
        print_form(out, node);
    } else if (node->kind == NODE_CALL) {
        text_format(out, "f%d", node->function->id);
        print_operands(out, node, "(", ")");
    } else if (first == 1) {
        print_operands(out, node, "[", "]");
    } else {
        text_format(out, "array1d(%d..%d, ", first, first + node->count - 1);
        print_operands(out, node, "[", "])");
    }
}

static void print_domain(Text *out, const Declaration *declaration) {
    const int64_t *values = declaration->values;
    int last = declaration->value_count - 1;
    Type type = item_type(declaration->name->type) == 'e' ? 'e' : 'i';
    bool is_range = (Number)values[last] - values[0] == last;

    text_add(out, is_range ? "" : "{");
    for (int i = 0; i <= last; i += is_range && last > 0 ? last : 1) {
        text_add(out, i == 0 ? "" : is_range ? ".." : ", ");
        print_value(out, type, number(values[i]));
    }
    if (is_range && last == 0) {
        text_add(out, "..");
        print_value(out, type, number(values[0]));
    }
    text_add(out, is_range ? "" : "}");
}

/* The declaration, which may be NULL, gives the indices and the domain. */
static void print_type(Text *out, Type type, bool is_fixed, const Declaration *declaration) {
    if (is_array(type) && declaration && !declaration->definition)
        text_format(out, "array[%d..%d] of ", declaration->first,
                    declaration->first + declaration->length - 1);
    else if (is_array(type))
        text_add(out, "array[int] of ");

    type = item_type(type);
    text_add(out, is_fixed ? "" : "var ");
    text_add(out, strchr("op", type) ? "opt " : type == 's' ? "set of " : "");
    text_add(out, type == 't' ? "tuple(" : "");

    if (declaration && declaration->value_count && declaration->style == DOMAIN_DECLARED)
        print_domain(out, declaration);
    else if (declaration && declaration->style == DOMAIN_BY_DISJUNCTION)
        text_add(out, "-1000..1000");
    else
        text_add(out, strchr("bp", type) ? "bool" : type == 'e' ? "Colour" : "int");
    text_add(out, type == 't' ? ", bool): " : ": ");
}

static void print_comparison(Text *out, const Name *name, const char *relation, int64_t value) {
    print_name(out, name);
    text_format(out, " %s %" PRId64, relation, value);
}

static void print_ends_and_gaps(Text *out, const Declaration *declaration) {
    const int64_t *values = declaration->values;
    print_comparison(out, declaration->name, ">=", values[0]);
    text_add(out, ";\nconstraint ");
    for (int i = 1; i < declaration->value_count; i++) {
        if (values[i] == values[i - 1] + 1) continue;
        print_comparison(out, declaration->name, "<=", values[i - 1]);
        text_add(out, " \\/ ");
        print_comparison(out, declaration->name, ">=", values[i]);
        text_add(out, ";\nconstraint ");
    }
    print_comparison(out, declaration->name, "<=", values[declaration->value_count - 1]);
}

static void print_domain_constraint(Text *out, const Declaration *declaration) {
    text_add(out, "constraint ");
    if (declaration->style == DOMAIN_BY_COMPARISONS) {
        print_ends_and_gaps(out, declaration);
    } else if (declaration->style == DOMAIN_BY_MEMBERSHIP) {
        print_name(out, declaration->name);
        text_add(out, " in ");
        print_domain(out, declaration);
    } else {
        for (int i = 0; i < declaration->value_count; i++) {
            if (i > 0) text_add(out, " \\/ ");
            print_comparison(out, declaration->name, "=", declaration->values[i]);
        }
    }
    text_add(out, ";\n");
}

static void print_declaration(Text *out, const Declaration *declaration) {
    print_type(out, declaration->name->type, declaration->name->is_fixed, declaration);
    print_name(out, declaration->name);
    if (declaration->definition) {
        text_add(out, " = ");
        print_node(out, declaration->definition);
    }
    text_add(out, ";\n");
    if (declaration->style != DOMAIN_DECLARED) print_domain_constraint(out, declaration);
}

static void print_function(Text *out, const Function *function) {
    text_add(out, function->type == 'b' ? "predicate " : "function ");
    if (function->type != 'b') print_type(out, function->type, false, NULL);
    text_format(out, "f%d(", function->id);

    for (int i = 0; i < PARAMETERS; i++) {
        const Name *parameter = function->parameters[i];
        if (i > 0) text_add(out, ", ");
        print_type(out, parameter->type, parameter->is_fixed, NULL);
        print_name(out, parameter);
    }
    text_add(out, ") = ");
    print_node(out, function->body);
    text_add(out, ";\n");
}

static void print_solve_item(Text *out, const Model *model) {
    static const char *const aims[] = {" satisfy", " minimize ", " maximize "};
    text_add(out, model->annotation ? "solve :: " : "solve");
    if (model->annotation) print_node(out, model->annotation);
    text_add(out, aims[model->aim]);
    if (model->objective) print_node(out, model->objective);
    text_add(out, ";\n");
}

/* Sets and arrays are shown as plain lists, which have only one spelling. */
static void print_output_item(Text *out, const Model *model) {
    text_add(out, "output [\">");
    for (int i = 0; i < model->declaration_count; i++) {
        const Name *name = model->declarations[i].name;
        if (!model->declarations[i].is_shown) continue;

        bool is_list = is_array(name->type) || name->type == 's';
        text_add(out, is_list ? " \\([m | m in fix(" : " \\(");
        print_name(out, name);
        text_add(out, is_list ? ")])" : ")");
    }
    text_add(out, "\\n\"];\n");
}

void print_solution(Text *out, const Model *model) {
    text_add_char(out, '>');
    for (int i = 0; i < model->declaration_count; i++) {
        const Name *name = model->declarations[i].name;
        if (!model->declarations[i].is_shown) continue;
        text_add_char(out, ' ');
        print_value(out, name->type, name->value);
    }
}

static void print_prelude(Text *out) {
    for (size_t i = COUNT_OF(PRELUDE); i-- > 0;) {
        bool is_needed = false;
        for (size_t j = 0; j < COUNT_OF(PRELUDE[i].words) && PRELUDE[i].words[j]; j++)
            is_needed |= strstr(text_string(out), PRELUDE[i].words[j]) != NULL;
        if (is_needed) text_add(out, PRELUDE[i].item);
    }
}

typedef struct {
    uint64_t key;
    const char *text;
} Item;

static int compare_items(const void *a, const void *b) {
    return COMPARE(((const Item *)a)->key, ((const Item *)b)->key);
}

/* Each item is a line. Its place depends on its text alone, so shrinking others keeps the order. */
static void print_shuffled(Text *out, char *lines, uint64_t shuffle) {
    VEC(Item) items = {0};
    for (char *line = strtok(lines, "\n"); line; line = strtok(NULL, "\n"))
        VEC_PUSH(&items, (Item){hash_bytes(shuffle, line, strlen(line)), line});
    if (shuffle != 0 && items.count > 1)
        qsort(items.items, items.count, sizeof(Item), compare_items);

    VEC_EACH (item, &items)
        text_format(out, "%s\n", item->text);
    VEC_FREE(&items);
}

static void print_items(Text *out, const Model *model) {
    text_add(out, "include \"globals.mzn\";\n");
    for (int i = 0; i < model->declaration_count; i++)
        print_declaration(out, &model->declarations[i]);
    for (int i = 0; i < model->function_count; i++)
        print_function(out, model->functions[i]);
    for (int i = 0; i < model->constraint_count; i++) {
        text_add(out, "constraint ");
        print_node(out, model->constraints[i]);
        text_add(out, ";\n");
    }

    print_solve_item(out, model);
    print_output_item(out, model);
    print_prelude(out);
}

void print_model(Text *out, const Model *model) {
    Text items = {0};
    print_items(&items, model);
    print_shuffled(out, (char *)text_string(&items), model->shuffle);
    text_free(&items);
}
