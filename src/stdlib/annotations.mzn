% Annotations on declarations, constraints and output items.

% Output

annotation add_to_output;
annotation no_output;
annotation 'output';
annotation output_only;
annotation json_section(string: s);
annotation mzn_output_section(string: s);

% Functions

annotation annotated_expression;
annotation cache_result;
annotation no_cse;
annotation promise_commutative;
annotation promise_total;
annotation promise_ctx_monotone;
annotation promise_ctx_antitone;

% The strength of propagation

annotation bounds;
annotation bounds_propagation;
annotation domain;
annotation domain_propagation;
annotation value_propagation;

% Names and notes for people

annotation constraint_name(string: s);
annotation expression_name(string: s);
annotation expression_name_dbg(string: s);
annotation doc_comment(string: s);
annotation mzn_constraint_name(string: n);
annotation mzn_expression_name(string: n);
annotation mzn_deprecated(string: version, string: explanation);

% What a FlatZinc file says about its variables and constraints

annotation output_var;
annotation output_array(array[$U] of set of int: a);
annotation var_is_introduced;
annotation is_defined_var;
annotation defines_var(any $T: c);
annotation defines_var(array[$U] of any $T: arr);
annotation computed_domain;
annotation domain_change_constraint;
annotation is_reverse_map;
annotation mzn_path(string: s);
annotation mzn_check_var;
annotation mzn_check_enum_var(array[int] of set of int: x);
annotation mzn_rhs_from_assignment;
annotation mzn_was_undefined;
annotation ctx_root;
annotation ctx_pos;
annotation ctx_neg;
annotation ctx_mix;

% Advice to the MiniZinc compiler, which changes no solution

annotation array_check_form;
annotation empty_annotation;
annotation maybe_partial;
annotation mzn_add_annotated_expression(int: idx);
annotation mzn_break_here;

% Values do not carry their annotations, so a call of either of these is an error that says so.

test has_ann(any $T: x, ann: a);
test annotate(any $T: x, ann: a);
