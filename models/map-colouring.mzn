% Colour the map of South America with as few colours as possible, so that neighbours differ.
% expect: objective 4
include "globals.mzn";

enum Region = {Argentina, Bolivia, Brazil, Chile, Colombia, Ecuador, FrenchGuiana, Guyana,
               Paraguay, Peru, Suriname, Uruguay, Venezuela};
enum Colour = {Red, Green, Blue, Yellow, Violet};

% Each border is listed once.
array[Region] of set of Region: borders = [
    Argentina: {Bolivia, Brazil, Chile, Paraguay, Uruguay},
    Bolivia: {Brazil, Chile, Paraguay, Peru},
    Brazil: {Colombia, FrenchGuiana, Guyana, Paraguay, Peru, Suriname, Uruguay, Venezuela},
    Chile: {Peru},
    Colombia: {Ecuador, Peru, Venezuela},
    Ecuador: {Peru},
    FrenchGuiana: {Suriname},
    Guyana: {Suriname, Venezuela},
    Paraguay: {},
    Peru: {},
    Suriname: {},
    Uruguay: {},
    Venezuela: {},
];

array[Region] of var Colour: colour;

constraint forall(a in Region, b in borders[a])(colour[a] != colour[b]);

solve minimize nvalue(colour);

output ["\(r): \(colour[r])\n" | r in Region];
