% The cheapest set of cables that links the sites that need service. Others may serve as relays.
% expect: objective 20
include "globals.mzn";

enum Site = {Exchange, Farm, Harbour, Mill, Quarry, Ridge, Village};
set of Site: served = {Exchange, Farm, Harbour, Village};

array[int] of tuple(Site, Site, int): trench = [
    (Exchange, Farm, 9), (Exchange, Mill, 3), (Exchange, Ridge, 4), (Farm, Mill, 5),
    (Farm, Quarry, 2), (Harbour, Quarry, 6), (Harbour, Ridge, 7), (Harbour, Village, 8),
    (Mill, Quarry, 2), (Mill, Village, 7), (Ridge, Village, 3),
];

array[Site] of var bool: linked;
array[index_set(trench)] of var bool: dug;

constraint forall(s in served)(linked[s]);
constraint tree([t.1 | t in trench], [t.2 | t in trench], Exchange, linked, dug);

solve minimize sum(t in index_set(trench))(trench[t].3 * dug[t]);

output ["\(trench[t].1) - \(trench[t].2)\n" | t in index_set(trench) where fix(dug[t])];
