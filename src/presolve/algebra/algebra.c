/* Equations by algebra: runs the three methods on one budget, each on what the last has left. */
#include "presolve/algebra/system.h"

static void read_again_if_changed(EquationSystem *system) {
    if (!system->has_new_values || system->is_refuted) return;
    Presolved *presolved = system->presolved;
    int64_t effort = system->effort;
    system_free(system);
    system_read(system, presolved);
    system->effort = effort;
}

void solve_equations(Presolved *presolved) {
    EquationSystem system;
    system_read(&system, presolved);
    system.effort = tunables.algebra_effort;
    solve_determined(&system);
    read_again_if_changed(&system);
    solve_congruences(&system);
    read_again_if_changed(&system);
    reformulate_equations(&system);
    system_free(&system);
}
