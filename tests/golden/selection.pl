% Tests that exclude the later clauses commit, implied ones go, and many keys get a dispatch.
% dumps: selection

:- mode sign(+int, -).
sign(N, negative) :- N < 0.
sign(N, natural) :- N >= 0.

:- mode sides(+, -).
sides(circle, 0).
sides(triangle(_), 3).
sides(square(_), 4).
sides(polygon(N), N).

:- mode switch(?).
switch(on).
switch(off).
