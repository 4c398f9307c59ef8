% The built-ins on terms and global variables that enumerate or take options.
:- module('$terms', [
    '$swi_arg'/3, nonground/2, numbervars/1, numbervars/4, var_number/2, nb_current/2, blob/2,
    copy_term/4, is_most_general_term/1, copy_term_nat/4, '$abstract'/5
]).

%!  '$swi_arg'(?Index, +Term, ?Argument) is nondet.
%   What arg/3 means in the swi dialect, where an unbound Index takes each value in turn.
%   @mode +integer, +compound, -G is semidet
%   @mode -integer, +compound, -G is nondet
'$swi_arg'(Index, Term, Argument) :-
    (   var(Index),
        compound(Term)
    ->  functor(Term, _, Arity),
        between(1, Arity, Index)
    ;   true
    ),
    arg(Index, Term, Argument).

%!  nonground(@Term, -Variable) is semidet.
%   Variable is the first variable of Term.
nonground(Term, Variable) :-
    term_variables(Term, [First|_]),
    Variable = First.

%!  blob(@Term, ?Type) is semidet.
%   Term is an atom, and Type is `text`, or `reserved_symbol` for `[]`. Or Term is a handle, and Type is
%   `stream`, `clause`, `trie` or `memory_file`.
blob(Term, Type) :-
    (   Term == []
    ->  Type = reserved_symbol
    ;   atom(Term)
    ->  Type = text
    ;   compound(Term),
        handle(Term, Number, Kind),
        integer(Number),
        Type = Kind
    ).

handle('$stream'(Number), Number, stream).
handle('$clause'(Number), Number, clause).
handle('$trie'(Number), Number, trie).
handle('$memory_file'(Number), Number, memory_file).

%!  copy_term(@Variables, @Term, -NewVariables, -Copy) is det.
%!  copy_term_nat(@Variables, @Term, -NewVariables, -Copy) is det.
%   As copy_term/2 on both terms, where Copy shares all that has none of Variables with Term.
copy_term(Variables, Term, NewVariables, Copy) :-
    '$abstract'(Variables, Term, Skeleton, Holes, Parts),
    copy_term(Holes-Variables-Skeleton, Parts-NewVariables-Copy).

copy_term_nat(Variables, Term, NewVariables, Copy) :-
    '$abstract'(Variables, Term, Skeleton, Holes, Parts),
    copy_term_nat(Holes-Variables-Skeleton, Parts-NewVariables-Copy).

%!  '$abstract'(@Variables, @Term, -Skeleton, -Holes, -Parts) is det.
%   Skeleton is Term with a new variable, a hole, for each largest part that has none of Variables.
'$abstract'(Given, Term, Skeleton, Holes, Parts) :-
    term_variables(Given, Variables),
    (   acyclic_term(Term)
    ->  abstract(Variables, Term, Skeleton, Pairs, []),
        pairs_keys_values(Pairs, Holes, Parts)
    ;   term_variables(Variables-Term, All),
        append(Variables, Parts, All),
        copy_term_nat(Variables-Parts-Term, Variables-Holes-Skeleton)
    ).

abstract(Variables, Term, Skeleton, Pairs, Rest) :-
    (   atomic(Term)
    ->  Skeleton = Term,
        Pairs = Rest
    ;   term_variables(Term, Own),
        term_variables(Variables-Own, All),
        append(Variables, Others, All),
        same_length(Others, Own)
    ->  Pairs = [Skeleton-Term|Rest]
    ;   var(Term)
    ->  Skeleton = Term,
        Pairs = Rest
    ;   Term =.. [Name|Arguments],
        foldl(abstract(Variables), Arguments, Skeletons, Pairs, Rest),
        Skeleton =.. [Name|Skeletons]
    ).

%!  is_most_general_term(@Term) is semidet.
%   Term is an atom, or its arguments or elements are distinct plain variables.
is_most_general_term(Term) :-
    callable(Term),
    (   is_list(Term)
    ->  Parts = Term
    ;   Term \= [_|_],
        Term =.. [_|Parts]
    ),
    term_variables(Parts, Variables),
    Variables == Parts,
    term_attvars(Parts, []).

%!  var_number(@Term, -Number) is semidet.
%   Term is '$VAR'(Number), as numbervars/3 leaves it.
var_number(Term, Number) :-
    nonvar(Term),
    Term = '$VAR'(Number).

%!  numbervars(?Term) is det.
%   Binds the variables of Term to '$VAR'(N), counting from 0.
numbervars(Term) :-
    numbervars(Term, 0, _).

%!  numbervars(?Term, +Start, -End, +Options) is det.
%   As numbervars/3, with functor_name(Name), singletons(true) and attvar(bind, skip or error).
numbervars(Term, Start, End, Given) :-
    '$options'(Given, [functor_name, attvar, singletons], numbervar_option, numbervars/4, Options),
    setting(functor_name(Name), Options, '$VAR'),
    setting(attvar(Action), Options, error),
    setting(singletons(NamesSingletons), Options, false),
    must_be(oneof([bind, skip, error]), Action),
    must_be(boolean, NamesSingletons),
    (   NamesSingletons == true,
        acyclic_term(Term)
    ->  term_singletons(Term, Singletons),
        name_singletons(Singletons, Name)
    ;   true
    ),
    term_variables(Term, Variables),
    number_variables(Variables, Name, Action, Start, End).

setting(Option, Options, Default) :-
    (   memberchk(Option, Options)
    ->  true
    ;   arg(1, Option, Default)
    ).

name_singletons([], _).
name_singletons([Variable|Variables], Name) :-
    (   attvar(Variable)
    ->  true
    ;   Variable =.. [Name, '_']
    ),
    name_singletons(Variables, Name).

number_variables([], _, _, End, End).
number_variables([Variable|Variables], Name, Action, Number, End) :-
    (   attvar(Variable),
        Action == skip
    ->  Next = Number
    ;   attvar(Variable),
        Action == error
    ->  throw(error(type_error(free_of_attvar, Variable), context(numbervars/4, _)))
    ;   Variable =.. [Name, Number],
        Next is Number + 1
    ),
    number_variables(Variables, Name, Action, Next, End).

%!  nb_current(?Name, ?Value) is nondet.
%   The global variable Name has Value.
nb_current(Name, Value) :-
    (   var(Name)
    ->  '$global_names'(Names),
        sort(Names, Sorted),
        member(Name, Sorted)
    ;   true
    ),
    '$global_value'(Name, Value).
