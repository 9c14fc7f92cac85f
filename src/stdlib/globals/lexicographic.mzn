% Lexicographic order between arrays, and the symmetry breaking that is built on it.
%
% A Boolean for each position says that the arrays are tied before it, and only then must that
% position be in order. If all that they share is tied, the shorter array is the lesser.

predicate csolve_lex_in_any_context(array[int] of var $T: xs, array[int] of var $T: ys,
                                    bool: may_tie) =
    let {
        int: shared = min(length(xs), length(ys));
        array[int] of var bool: tied = csolve_all_before([xs[i] = ys[i] | i in 1..shared]);
    } in forall(i in 1..shared)(tied[i] -> xs[i] <= ys[i]) /\ (tied[shared + 1] -> may_tie);

% One position of a comparison that must hold. It takes only inequalities, and clauses if the
% values are 0 and 1, and it reaches arc consistency.
predicate csolve_lex_step(var int: x, var int: y, var bool: tied, var bool: still_tied) =
    (still_tied -> tied) /\
    if lb(x) >= 0 /\ ub(x) <= 1 /\ lb(y) >= 0 /\ ub(y) <= 1 then
        clause([y = 1], [tied, x = 1]) /\
        clause([still_tied], [tied, x = 1]) /\
        clause([still_tied, y = 1], [tied]) /\
        clause([x = 1], [still_tied, y = 1])
    else
        (tied -> x < y + still_tied) /\ (still_tied -> x >= y)
    endif;

predicate csolve_lex(array[int] of var int: xs, array[int] of var int: ys, bool: may_tie) =
    if csolve_at_root() then
        let {
            int: shared = min(length(xs), length(ys));
            array[1..shared + 1] of var bool: tied;
        } in tied[1] /\ (tied[shared + 1] -> may_tie) /\
             forall(i in 1..shared)(csolve_lex_step(xs[i], ys[i], tied[i], tied[i + 1]))
    else
        csolve_lex_in_any_context(xs, ys, may_tie)
    endif;

predicate csolve_lex(array[int] of var set of int: xs, array[int] of var set of int: ys,
                     bool: may_tie) =
    csolve_lex_in_any_context(xs, ys, may_tie);

test csolve_lex(array[int] of int: xs, array[int] of int: ys, bool: may_tie) =
    csolve_lex_in_any_context(xs, ys, may_tie);

test csolve_lex(array[int] of float: xs, array[int] of float: ys, bool: may_tie) =
    csolve_lex_in_any_context(xs, ys, may_tie);

predicate lex_less(array[$$E] of var $T: xs, array[$$F] of var $T: ys) =
    csolve_lex(array1d(xs), array1d(ys), length(xs) < length(ys));

predicate lex_lesseq(array[$$E] of var $T: xs, array[$$F] of var $T: ys) =
    csolve_lex(array1d(xs), array1d(ys), length(xs) <= length(ys));

predicate lex_greater(array[$$E] of var $T: xs, array[$$F] of var $T: ys) = lex_less(ys, xs);

predicate lex_greatereq(array[$$E] of var $T: xs, array[$$F] of var $T: ys) = lex_lesseq(ys, xs);

% The columns of a matrix in order: rising if `step` is 1, and falling if it is -1.
predicate csolve_lex_columns(array[int, int] of var int: xs, int: step, bool: may_tie) =
    forall(c in index_set_2of2(xs) where c + step in index_set_2of2(xs))(
        csolve_lex([xs[r, c] | r in index_set_1of2(xs)],
                   [xs[r, c + step] | r in index_set_1of2(xs)], may_tie));

predicate csolve_lex_rows(array[int, int] of var int: xs, bool: may_tie) =
    forall(r in index_set_1of2(xs) where r + 1 in index_set_1of2(xs))(
        csolve_lex([xs[r, c] | c in index_set_2of2(xs)],
                   [xs[r + 1, c] | c in index_set_2of2(xs)], may_tie));

predicate lex_chain(array[$$E, $$F] of var $$T: xs) = csolve_lex_columns(xs, 1, true);
predicate lex_chain_less(array[$$E, $$F] of var $$T: xs) = csolve_lex_columns(xs, 1, false);
predicate lex_chain_lesseq(array[$$E, $$F] of var $$T: xs) = csolve_lex_columns(xs, 1, true);
predicate lex_chain_greater(array[$$E, $$F] of var $$T: xs) = csolve_lex_columns(xs, -1, false);
predicate lex_chain_greatereq(array[$$E, $$F] of var $$T: xs) = csolve_lex_columns(xs, -1, true);

predicate lex2(array[$$E, $$F] of var $$T: xs) = csolve_lex_rows(xs, true) /\ lex_chain_lesseq(xs);

predicate lex2_strict(array[$$E, $$F] of var $$T: xs) =
    csolve_lex_rows(xs, false) /\ lex_chain_less(xs);

predicate strict_lex2(array[$$E, $$F] of var $$T: xs) = lex2_strict(xs);

% Kind 1 has exactly one 1 in each row, kind 2 at most one, and kind 0 any number.
predicate csolve_orbitope_rows(array[int, int] of var int: xs, int: kind) =
    csolve_require("orbitope", forall(x in xs)(lb(x) >= 0 /\ ub(x) <= 1),
                   "the matrix must be binary") /\
    forall(r in index_set_1of2(xs) where kind in 1..2)(
        sum(c in index_set_2of2(xs))(xs[r, c]) in 2 - kind..1);

predicate lex_chain_lesseq_orbitope(array[$$E, $$F] of var int: xs, int: _kind) =
    csolve_orbitope_rows(xs, _kind) /\ lex_chain_lesseq(xs);

predicate lex_chain_greatereq_orbitope(array[$$E, $$F] of var int: xs, int: _kind) =
    csolve_orbitope_rows(xs, _kind) /\ lex_chain_greatereq(xs);

% Each row of `permutations` is one arrangement of the indices. The array is no greater than its
% image under the map from any arrangement to any other.
predicate var_perm_sym(array[$$X] of var $$Y: xs, array[$$Z, $$X] of $$X: permutations) =
    csolve_require("var_perm_sym",
                   forall(p in index_set_1of2(permutations))(
                       sort(array1d(permutations[p, ..])) = [i | i in index_set(xs)]),
                   "each row must be a permutation of the indices of the array") /\
    forall(p, q in index_set_1of2(permutations) where p != q)(
        lex_lesseq(xs, [xs[permutations[q, i]] | i in inverse(permutations[p, ..])]));

% Flipping the rows, flipping the columns and transposing combine into all symmetries of a square.
predicate var_sqr_sym(array[$$X, $$X] of var $$Y: xs) =
    let {
        int: n = card(index_set_1of2(xs));
        constraint csolve_require("var_sqr_sym", length(xs) = n * n, "the array must be square");
        any: square = array2d(1..n, 1..n, array1d(xs));
        array[int] of int: forwards = [i | i in 1..n];
    } in forall(flip_rows, flip_columns, transpose in [false, true]
                where flip_rows \/ flip_columns \/ transpose)(
        lex_lesseq(array1d(square),
                   [if transpose then square[c, r] else square[r, c] endif
                    | r in if flip_rows then reverse(forwards) else forwards endif,
                      c in if flip_columns then reverse(forwards) else forwards endif]));
