% Knights always tell the truth and knaves always lie. Who is which?
% expect: 1 solution
enum Islander = {Ana, Bo, Cy, Di};

array[Islander] of var bool: knight;

predicate says(Islander: speaker, var bool: statement) = knight[speaker] <-> statement;

constraint says(Ana, not knight[Bo] /\ not knight[Cy]);
constraint says(Bo, count(knight) = 2);
constraint says(Cy, knight[Ana] = knight[Di]);
constraint says(Di, count(knight) = 1);

solve satisfy;

output ["\(i) is a " ++ if fix(knight[i]) then "knight\n" else "knave\n" endif | i in Islander];
