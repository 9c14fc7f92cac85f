% Order the cars on an assembly line. The station that fits an option can handle only so many
% cars with it in any window of consecutive cars.
% expect: satisfiable with data/assembly-line.dzn
include "globals.mzn";

enum Model;
enum Option;

array[Model] of int: ordered;
array[Option] of set of Model: fitted_to;
array[Option] of int: limit;
array[Option] of int: window;

array[1..sum(ordered)] of var Model: line;

constraint global_cardinality(line, [m: m | m in Model], ordered);
constraint forall(o in Option)(
    sliding_sum(0, limit[o], window[o], [car in fitted_to[o] | car in line]));

solve :: int_search(line, input_order, indomain_min) satisfy;
