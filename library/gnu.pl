% Predicates that programs written for GNU Prolog take for granted.
:- module(gnu, [
    nth/3, suffix/2, sublist/2, for/3, list/1, partial_list/1, list_or_partial_list/1,
    number_atom/2, call_det/2, g_assign/2, g_assignb/2, g_read/2, g_inc/1, g_dec/1,
    write_to_atom/2, writeq_to_atom/2, format_to_atom/3, read_from_atom/2,
    cpu_time/1, user_time/1, real_time/1, randomize/0, set_seed/1, argument_list/1
]).

:- meta_predicate call_det(0, -).

%!  nth(?Index, ?List, ?X) is nondet.
%   As nth1/3.
nth(Index, List, X) :-
    nth1(Index, List, X).

%!  suffix(?Suffix, ?List) is nondet.
%   List ends with Suffix.
suffix(List, List).
suffix(Suffix, [_|List]) :-
    suffix(Suffix, List).

%!  sublist(?Sublist, ?List) is nondet.
%   Sublist holds some of the elements of List, in order.
sublist(List, List).
sublist(Sublist, [First|Rest]) :-
    proper_sublist(Rest, First, Sublist).

proper_sublist(Rest, _, Rest).
proper_sublist([Next|Rest], _, Sublist) :-
    proper_sublist(Rest, Next, Sublist).
proper_sublist([Next|Rest], First, [First|Sublist]) :-
    proper_sublist(Rest, Next, Sublist).

%!  for(?X, +Low, +High) is nondet.
%   As between/3.
for(X, Low, High) :-
    between(Low, High, X).

%!  list(@Term) is semidet.
%!  partial_list(@Term) is semidet.
%!  list_or_partial_list(@Term) is semidet.
%   Term is a list that ends in `[]`, in a variable, or in either.
list(Term) :-
    is_list(Term).

partial_list(Term) :-
    '$skip_list'(_, Term, Tail),
    var(Tail).

list_or_partial_list(Term) :-
    '$skip_list'(_, Term, Tail),
    (   var(Tail)
    ->  true
    ;   Tail == []
    ).

%!  number_atom(?Number, ?Atom) is semidet.
%   Atom is the text of Number.
number_atom(Number, Atom) :-
    (   var(Atom)
    ->  number_codes(Number, Codes),
        atom_codes(Atom, Codes)
    ;   atom_codes(Atom, Codes),
        number_codes(Number, Codes)
    ).

%!  call_det(:Goal, -Deterministic) is nondet.
%   Calls Goal. Deterministic is `true` if it left no choice point, and otherwise `false`.
call_det(Goal, Deterministic) :-
    setup_call_cleanup(true, Goal, Finished = true),
    (   Finished == true
    ->  Deterministic = true
    ;   Deterministic = false
    ).

%!  g_assign(+Name, @Value) is det.
%!  g_assignb(+Name, @Value) is det.
%   Gives a global variable a copy of Value, for good or until backtracking. There are no arrays.
g_assign(Name, Value) :-
    nb_setval(Name, Value).

g_assignb(Name, Value) :-
    copy_term(Value, Copy),
    b_setval(Name, Copy).

%!  g_read(+Name, -Value) is det.
%   Value is a copy of a global variable, or 0 if that has not been assigned.
g_read(Name, Value) :-
    (   \+ atom(Name)
    ->  '$type_expected'(atom, Name, g_read/2)
    ;   nb_current(Name, Stored)
    ->  copy_term(Stored, Value)
    ;   Value = 0
    ).

%!  g_inc(+Name) is det.
%!  g_dec(+Name) is det.
%   Adds 1 to a global variable, or takes 1 from it.
g_inc(Name) :-
    add_to_global(Name, 1).

g_dec(Name) :-
    add_to_global(Name, -1).

add_to_global(Name, Step) :-
    g_read(Name, Old),
    New is Old + Step,
    g_assign(Name, New).

%!  write_to_atom(-Atom, @Term) is det.
%!  writeq_to_atom(-Atom, @Term) is det.
%!  format_to_atom(-Atom, +Format, +Arguments) is det.
%   Atom is what write/1, writeq/1 or format/2 would write.
write_to_atom(Atom, Term) :-
    format(atom(Atom), '~w', [Term]).

writeq_to_atom(Atom, Term) :-
    format(atom(Atom), '~q', [Term]).

format_to_atom(Atom, Format, Arguments) :-
    format(atom(Atom), Format, Arguments).

%!  read_from_atom(+Atom, -Term) is det.
%   Term is read from the text of Atom.
read_from_atom(Atom, Term) :-
    atom_to_term(Atom, Term, _).

%!  cpu_time(-Milliseconds) is det.
%!  user_time(-Milliseconds) is det.
%!  real_time(-Milliseconds) is det.
%   The processor time, or the time on the clock, since the program started.
cpu_time(Milliseconds) :-
    Milliseconds is truncate(cputime * 1000).

user_time(Milliseconds) :-
    cpu_time(Milliseconds).

real_time(Milliseconds) :-
    statistics(walltime, [Milliseconds, _]).

%!  randomize is det.
%!  set_seed(+Seed) is det.
%   Restarts the random numbers unpredictably, or from Seed.
randomize :-
    set_random(seed(random)).

set_seed(Seed) :-
    set_random(seed(Seed)).

%!  argument_list(-Arguments) is det.
%   The arguments of the command line, without the name of the program.
argument_list(Arguments) :-
    current_prolog_flag(argv, Words),
    (   Words = [_|Rest]
    ->  Arguments = Rest
    ;   Arguments = []
    ).
