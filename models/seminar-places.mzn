% Place each student in a seminar. The seminars are evenly filled, and the total regret is least.
% expect: objective 314 with -D students=30 -D seminars=6
include "globals.mzn";
int: students;
int: seminars;
set of int: Student = 1..students;
set of int: Seminar = 1..seminars;
array[Student, Seminar] of int: regret = array2d(Student, Seminar,
  [2 * m + (19 * s * s + 7 * m * m + 31 * s * m) mod 23 | s in Student, m in Seminar]);
int: size = students div seminars;

array[Student] of var Seminar: seminar;

constraint global_cardinality(seminar, [m | m in Seminar],
                              [size - 1 | m in Seminar], [size + 1 | m in Seminar]);

solve minimize sum(s in Student)(regret[s, seminar[s]]);
