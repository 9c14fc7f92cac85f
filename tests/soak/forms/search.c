/* Search annotations. They have no meaning here, since none may change the answer. */
#include "soak/form.h"

#define VARIABLE_CHOICE                                                                            \
    "$(input_order|first_fail|anti_first_fail|smallest|largest|occurrence|most_constrained|"       \
    "max_regret|dom_w_deg|smallest_largest|largest_smallest|random_order)"
#define VALUE_CHOICE                                                                               \
    "indomain$(|_min|_max|_middle|_median|_random|_split|_reverse_split|_interval|_split_random)"
#define INT_SEARCH "int_search([$v, $v, $v], " VARIABLE_CHOICE ", " VALUE_CHOICE ")"

static const Form forms[] = {
    {"a", 8, INT_SEARCH},
    {"a", 4, INT_SEARCH " :: restart_$(luby|constant|linear)($(1|2|5))"},
    {"a", 2, "seq_search([bool_search([$v < $v], input_order, " VALUE_CHOICE "), " INT_SEARCH "])"},
    {"a", 2, "int_search([$v, $v], input_order, outdomain_$(min|max|median|random))"},
    {"a", 1, "set_search([$s, $s], input_order, $(in|out)domain_$(min|max))"},
    {"a", 1, "warm_start([$v, $v], [$#v, $#v])"},
};

const FormGroup search_forms = {forms, COUNT_OF(forms)};
