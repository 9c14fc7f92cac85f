% Dominoes cannot tile a board that has lost two opposite corners: each domino covers a square of
% either colour, and the lost corners had the same one.
% expect: unsatisfiable with -D n=6
int: n;

% Whether a domino begins on a square, and lies across or down from there.
array[1..n, 1..n - 1] of var bool: across;
array[1..n - 1, 1..n] of var bool: down;

function var int: layers(int: r, int: c) =
    count(k in max(1, c - 1)..min(c, n - 1))(across[r, k]) +
    count(k in max(1, r - 1)..min(r, n - 1))(down[k, c]);

constraint forall(r, c in 1..n)(layers(r, c) = if r = c /\ r in {1, n} then 0 else 1 endif);

solve satisfy;
