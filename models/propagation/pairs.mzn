% Six queens as one binary constraint for each pair of columns.
% expect: 4 solutions
array[1..6] of var 1..6: q;

constraint forall(i, j in 1..6 where i < j)(not (abs(q[i] - q[j]) in {0, j - i}));

solve :: int_search(q, input_order, indomain_min) satisfy;
