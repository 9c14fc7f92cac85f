% The version of the language, and the options that a model or its data may assign.

% That of MiniZinc 2.10.0: 10000 * major + 1000 * minor + patch.
function int: mzn_compiler_version() = 30000;
function string: mzn_version_to_string(int: v) =
    "\(v div 10000).\((v div 1000) mod 10).\(v mod 1000)";

% The domains refuse a model that needs another version.
opt 0..mzn_compiler_version(): mzn_min_version_required;
opt mzn_compiler_version()..infinity: mzn_max_version_required;

opt bool: mzn_ignore_redundant_constraints;
opt bool: mzn_ignore_symmetry_breaking_constraints;
test mzn_check_ignore_redundant_constraints() = mzn_ignore_redundant_constraints default false;
test mzn_check_ignore_symmetry_breaking_constraints() =
    mzn_ignore_symmetry_breaking_constraints default false;

% These shape the FlatZinc that MiniZinc writes, and change no solution.

opt bool: mzn_absent_zero;
opt bool: mzn_half_reify_clause;
opt bool: mzn_opt_annotate_computed_domains;
opt bool: mzn_opt_annotate_defines_var;
opt bool: mzn_opt_only_range_domains;
test mzn_check_absent_zero() = mzn_absent_zero default true;
test mzn_check_half_reify_clause() = mzn_half_reify_clause default true;
test mzn_check_annotate_computed_domains() = mzn_opt_annotate_computed_domains default false;
test mzn_check_annotate_defines_var() = mzn_opt_annotate_defines_var default true;
test mzn_check_only_range_domains() = mzn_opt_only_range_domains default false;
