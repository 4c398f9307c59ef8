% flags: --dialect=swi --Werror
% Each of these looks like a mistake that gets a warning, and is right.

% The cut ends the recursion, since an earlier clause gives answers.
upto(_, 0).
upto(Top, N) :- upto(Top, M), ( M >= Top, !, fail ; N is M + 1 ).

first_even(Top, N) :- number_below(Top, N), N mod 2 =:= 0, !.
number_below(_, 0).
number_below(Top, N) :- first_even(Top, M), N = M.

% A loop that an exception ends.
drain(Stream) :- take(Stream), fail.
drain(Stream) :- drain(Stream).
take(Stream) :- ( get_char(Stream, end_of_file) -> throw(done) ; true ).

% The negated goal asks whether the list is still open.
has(Open, X) :- nonvar(Open), Open = [Y|Rest], ( X == Y -> true ; has(Rest, X) ).
distinct_items([], _).
distinct_items([X|Xs], Seen) :- \+ has(Seen, X), memberchk(X, Seen), distinct_items(Xs, Seen).
all_new(Xs) :- distinct_items(Xs, _).

% Nothing binds X later.
no_items :- \+ distinct_items([a, a], X), print(X).

% Changes that outlive their branch.
last_item(Xs) :- Box = box(none), ( member(X, Xs), nb_setarg(1, Box, X), fail ; Box = box(3) ).
doubled(Y) :- Box = box(_), forall(true, nb_setarg(1, Box, 3)), Box = box(X), Y is 2 * X.

cleaned(Y) :- setup_call_cleanup(true, true, X = 1), Y is X + 1.
