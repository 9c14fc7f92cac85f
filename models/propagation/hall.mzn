% Amy and Ben need rooms 1 and 3 between them, so nobody else can have either.
% expect: 8 solutions
var {1, 3}: amy;
var {1, 3}: ben;
var 1..4: cat;
var 2..5: dan;

constraint all_different([amy, ben, cat, dan]);
