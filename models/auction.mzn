% Accept the bids that earn the most. Each is for a bundle of lots, and no lot is sold twice.
% expect: objective 790 with -D lots=20 -D bids=60
int: lots;
int: bids;
set of int: Bid = 1..bids;
array[Bid] of set of int: bundle =
  [{1 + (b * b * k + 7 * b + 13 * k * k) mod 101 mod lots | k in 1..2 + b mod 4} | b in Bid];
array[Bid] of int: offer = [30 * card(bundle[b]) + (17 * b * b) mod 41 | b in Bid];

array[Bid] of var 0..1: accepted;

constraint forall(lot in 1..lots)(sum(b in Bid where lot in bundle[b])(accepted[b]) <= 1);

solve maximize sum(b in Bid)(offer[b] * accepted[b]);
