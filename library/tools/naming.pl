% Names for the variables of a clause in a search tree: those of the source if it can be found, and
% otherwise letters, followed by the number of the step, which keeps each use of a clause apart.
:- module('$naming', [clause_names/5, remember_source/1]).

:- dynamic(source_clause/3).

%!  clause_names(+Head, +Body, +Step, +Used, -Names) is det.
%   Names is a list of Name = Variable for a fresh clause, with no name that is in Used.
clause_names(Head, Body, Step, Used, Names) :-
    (   ground(Head-Body)
    ->  Written = []
    ;   functor(Head, Name, _),
        source_clause(Name, Clause, Written),
        Clause =@= (Head :- Body)
    ->  Clause = (Head :- Body)
    ;   '$letter_names'(Head-Body, Lettered),
        exclude(is_anonymous, Lettered, Written)
    ),
    foldl(step_name(Step), Written, Names, Used, _).

is_anonymous('_' = _).

step_name(Step, Base = Variable, Name = Variable, Used, [Name = Variable|Used]) :-
    (   sub_atom(Base, _, 1, 0, Last),
        char_type(Last, digit(_))
    ->  format(atom(First), '~w_~d', [Base, Step])
    ;   format(atom(First), '~w~d', [Base, Step])
    ),
    unused_name(First, 1, Used, Name).

unused_name(First, Attempt, Used, Name) :-
    (   Attempt =:= 1
    ->  Candidate = First
    ;   format(atom(Candidate), '~w_~d', [First, Attempt])
    ),
    (   memberchk(Candidate = _, Used)
    ->  Next is Attempt + 1,
        unused_name(First, Next, Used, Name)
    ;   Name = Candidate
    ).

%!  remember_source(+File) is det.
%   Reads a file again for the names of its variables, which the database does not keep.
remember_source(File) :-
    catch(setup_call_cleanup(open(File, read, Stream), remember_clauses(Stream), close(Stream)),
          error(_, _),
          true).

remember_clauses(Stream) :-
    repeat,
    read_term(Stream, Term, [variable_names(Names), syntax_errors(quiet)]),
    (   Term == end_of_file
    ->  !
    ;   Names \== [],
        source_parts(Term, Head, Body),
        callable(Head),
        functor(Head, Name, _),
        assertz(source_clause(Name, (Head :- Body), Names)),
        fail
    ).

source_parts(Term, Head, Body) :-
    nonvar(Term),
    (   Term = (Head :- Body)
    ->  true
    ;   Head = Term,
        Body = true
    ).
