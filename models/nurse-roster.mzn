% A roster that covers every shift of every day. An automaton holds each nurse to the rules of
% rest: at most four days of work in a row, at most two nights, and a day off after nights.
% expect: satisfiable with data/ward.dzn
% expect: unsatisfiable with data/ward-understaffed.dzn
include "globals.mzn";

enum Nurse;
enum Shift = {Early, Late, Night, Off};

int: days;
set of int: Day = 1..days;
array[Shift] of int: needed;
array[Nurse] of set of Day: leave;
int: most_nights;

array[Nurse, Day] of var Shift: shift;

enum State = {Rested, Worked1, Worked2, Worked3, Night1, MustRest};
array[State, Shift] of opt State: after =
    [|           Early:    Late:     Night:    Off:
     | Rested:   Worked1,  Worked1,  Night1,   Rested
     | Worked1:  Worked2,  Worked2,  Night1,   Rested
     | Worked2:  Worked3,  Worked3,  Night1,   Rested
     | Worked3:  MustRest, MustRest, MustRest, Rested
     | Night1:   <>,       <>,       MustRest, Rested
     | MustRest: <>,       <>,       <>,       Rested |];

constraint forall(n in Nurse)(regular(shift[n, ..], after, Rested, State));
constraint forall(n in Nurse)(count(shift[n, ..], Night) <= most_nights);
constraint forall(n in Nurse, d in leave[n])(shift[n, d] = Off);
constraint forall(d in Day)(
    global_cardinality(shift[.., d], [s: s | s in Shift], needed, [s: card(Nurse) | s in Shift]));

solve satisfy;

output [format(-6, n) ++ concat([format(6, shift[n, d]) | d in Day]) ++ "\n" | n in Nurse];
