% Small built-ins of SWI-Prolog that its programs, and the modules of its library, rely on.
:- module('$swi', [
    call_dcg/3, with_mutex/2, functor/4, variant_hash/2, current_arithmetic_function/1,
    '$seek_list'/4, '$filled_array'/4, '$is_char'/1, '$is_char_code'/1, '$is_char_list'/2,
    '$is_code_list'/2, '$append'/3, read_clause/3
]).

:- meta_predicate
    call_dcg(//, ?, ?),
    with_mutex(+, 0).

%!  call_dcg(:Body, ?State0, ?State) is nondet.
%   As phrase/3, where the states need not be lists.
call_dcg(Body, State0, State) :-
    strip_qualifier(Body, user, Module, Plain),
    (   var(Plain)
    ->  '$callable_expected'(Plain, call_dcg/3)
    ;   dcg_translate_rule((body --> Plain), Clause),
        (   Clause = (body(Before, After) :- Goal)
        ->  true
        ;   Clause = body(Before, After),
            Goal = true
        ),
        Before-After = State0-State,
        call(Module:Goal)
    ).

% A partial list among the terminals of a grammar rule.
'$append'(Terminals, Rest, Input) :-
    append(Terminals, Rest, Input).

strip_qualifier(Term, Default, Module, Plain) :-
    (   nonvar(Term),
        Term = Outer:Inner
    ->  strip_qualifier(Inner, Outer, Module, Plain)
    ;   Module = Default,
        Plain = Term
    ).

%!  with_mutex(+Mutex, :Goal) is semidet.
%   As once/1, since an engine has one thread.
with_mutex(_, Goal) :-
    call(Goal),
    !.

%!  read_clause(+Stream, -Term, +Options) is det.
%   As read_term/3, but by default a faulty term is reported and skipped.
read_clause(Stream, Term, Options) :-
    merge_options(Options, [syntax_errors(dec10)], Merged),
    read_term(Stream, Term, Merged).

%!  functor(?Term, ?Name, ?Arity, ?Type) is semidet.
%   As functor/3, where Type is `compound`, `atom` or `atomic`, or is given as `callable`.
functor(Term, Name, Arity, Type) :-
    (   compound(Term)
    ->  compound_name_arity(Term, Name, Arity)
    ;   var(Term),
        Arity == 0
    ->  must_be(atom, Type),
        (   Type == compound
        ->  compound_name_arity(Term, Name, 0)
        ;   functor(Term, Name, 0)
        )
    ;   functor(Term, Name, Arity)
    ),
    (   Type == callable
    ->  callable(Term)
    ;   compound(Term)
    ->  Type = compound
    ;   atom(Term),
        Type \== atomic
    ->  Type = atom
    ;   Type = atomic
    ).

%!  variant_hash(@Term, -Hash) is det.
%   Hash is an integer that is the same for all variants of Term.
variant_hash(Term, Hash) :-
    (   ground(Term)
    ->  term_hash(Term, Hash)
    ;   copy_term_nat(Term, Numbered),
        numbervars(Numbered, 0, _),
        term_hash(Numbered, Hash)
    ).

%!  current_arithmetic_function(+Head) is semidet.
%   is/2 knows the name and arity of Head.
current_arithmetic_function(Qualified) :-
    strip_qualifier(Qualified, user, _, Head),
    functor(Head, Name, Arity),
    functor(Probe, Name, Arity),
    % Evaluating unbound operands is an error of another kind.
    catch(_ is Probe, error(Error, _), true),
    Error \== type_error(evaluable, Name/Arity).

%!  '$seek_list'(+Count, ?List, -Missing, -Rest) is det.
%   Skips Count cells of List, or all but Missing of them if it has fewer.
'$seek_list'(Count, List, Missing, Rest) :-
    (   Count > 0,
        nonvar(List),
        List = [_|Tail]
    ->  Fewer is Count - 1,
        '$seek_list'(Fewer, Tail, Missing, Rest)
    ;   Missing = Count,
        Rest = List
    ).

%!  '$filled_array'(-Term, +Name, +Arity, @Value) is det.
%   Each argument of Term is a copy of Value that shares no cell with it.
'$filled_array'(Term, Name, Arity, Value) :-
    findall(Value, between(1, Arity, _), Values),
    compound_name_arguments(Term, Name, Values).

%!  '$is_char'(@Term) is semidet.
%!  '$is_char_code'(@Term) is semidet.
%!  '$is_char_list'(@Term, -Length) is semidet.
%!  '$is_code_list'(@Term, -Length) is semidet.
%   Term is a character, a code, or a list of Length of those.
'$is_char'(Term) :-
    atom(Term),
    atom_length(Term, 1).

'$is_char_code'(Term) :-
    integer(Term),
    between(0, 0x10ffff, Term).

'$is_char_list'(Term, Length) :-
    proper_length(Term, Length),
    maplist('$is_char', Term).

'$is_code_list'(Term, Length) :-
    proper_length(Term, Length),
    maplist('$is_char_code', Term).
