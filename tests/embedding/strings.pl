% A library in the swi dialect.
:- module(strings, [greet/2]).

:- mode greet(+text, -text) is semidet.
greet(Name, Greeting) :- string(Name), string_concat("hello ", Name, Greeting).
