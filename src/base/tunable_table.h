/* Every tunable, grouped by the folder that reads it. tunables.h explains how to add one.
 *
 *   SWITCH(name, help)                        a bool that is on by default
 *   WHOLE(name, default, least, most, help)   a uint32_t
 *   REAL(name, default, least, most, help)    a double
 *   RETIRED(name)                             a released name that no longer does anything
 *
 * This file is included once for each meaning of those macros, so it has no guard. */

/* clang-format off */
GROUP("Presolve")
SWITCH(presolve_aliases, "merge variables that differ by a sign and a constant")
SWITCH(presolve_domains, "narrow domains by the constraints that list their values")
SWITCH(presolve_cliques, "replace cliques of disequalities by all_different")
SWITCH(presolve_indices, "make the equations that compute an index domain consistent")
SWITCH(presolve_implications, "turn half reifications into full ones where that loses nothing")
SWITCH(presolve_surrogates, "add a weighted sum of the linear constraints")
/* clang-format on */
