% Each order is cut, then welded, then painted, each time by one of the workers who can do that.
% A step that a worker does not take is an absent task on that worker's timeline.
% expect: objective 20 with data/workshop.dzn
include "globals.mzn";

enum Order;
enum Worker;
enum Step = {Cut, Weld, Paint};

array[Order] of int: pieces;
array[Worker, Step] of int: hours_per_piece; % 0 for a step that the worker cannot do

function int: hours(Order: o, Step: s, Worker: w) = pieces[o] * hours_per_piece[w, s];

set of int: Time = 0..sum(pieces) * card(Step) * max(hours_per_piece);
array[Order, Step] of var Time: start;
array[Order, Step] of var Time: duration;
array[Order, Step, Worker] of var opt Time: start_by;

constraint forall(o in Order, s in Step)(
    alternative(start[o, s], duration[o, s], start_by[o, s, ..],
                [w: hours(o, s, w) | w in Worker]));
constraint forall(o in Order, s in Step, w in Worker where hours(o, s, w) = 0)(
    absent(start_by[o, s, w]));
constraint forall(o in Order, a, b in Step where a < b)(
    start[o, a] + duration[o, a] <= start[o, b]);
constraint forall(w in Worker)(
    disjunctive([start_by[o, s, w] | o in Order, s in Step],
                [hours(o, s, w) | o in Order, s in Step]));

solve minimize max(o in Order)(start[o, Paint] + duration[o, Paint]);

output ["\(o), \(s): \(w) at \(start[o, s])\n"
        | o in Order, s in Step, w in Worker where fix(occurs(start_by[o, s, w]))];
