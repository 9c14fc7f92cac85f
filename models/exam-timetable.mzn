% Give each exam a sitting, so that no student has two at once and the hall is never overfull.
% Spare the students as many exams in consecutive sittings as possible.
% expect: objective 75 with data/exams.dzn -D sittings=5
% expect: unsatisfiable with data/exams.dzn -D sittings=3
include "globals.mzn";

enum Exam;
enum Course;

int: sittings;
int: seats;
array[Course] of set of Exam: takes;
array[Course] of int: students;

array[Exam] of int: candidates = [e: sum(c in Course where e in takes[c])(students[c]) | e in Exam];

array[Exam] of var 1..sittings: sitting;

constraint forall(c in Course)(all_different(e in takes[c])(sitting[e]));
constraint bin_packing(seats, sitting, candidates);

solve minimize sum(c in Course, a, b in takes[c] where a < b)(
    students[c] * (abs(sitting[a] - sitting[b]) = 1));

output ["\(s): \({e | e in Exam where fix(sitting[e]) = s})\n" | s in 1..sittings];
