:- module(framed, [framed/1]).

framed(Term) :-
    format("<~@>~n", [private(Term)]).

private(Term) :-
    write(Term).
