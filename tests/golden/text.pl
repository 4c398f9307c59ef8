% Formats and other text can be read in the C++, and ground terms are constant data.

:- mode greet(+atom, -).
greet(Name, reply("ok", [111, 107], [33])) :- format("Hello, \"~w\"!\n", [Name]).
