% Reads the declarations of a CHR program: its constraints, types and options. What is wrong with one
% is thrown as fault(Format, Arguments).
:- module('$chr_declarations', [declaration//1, check_type/2, setting/3, fault/2]).

%!  declaration(+Term)// is semidet.
%   The items that a term declares, of these forms. It fails for a rule.
%
%     constraint(Name/Arity)          modes(Name/Arity, Modes)       types(Name/Arity, Types)
%     type(Type, Constructors)        alias(Type, Meaning)           option(Name, Value)
declaration((:- Directive)) -->
    !,
    directive(Directive).
declaration(Term) -->
    directive(Term).

directive(chr_constraint(Specifications)) --> constraints(Specifications).
directive(constraints(Specifications)) --> constraints(Specifications).
directive(chr_type(Definition)) --> type(Definition).
directive(chr_option(Name, Value)) --> option(Name, Value).
directive(option(Name, Value)) --> option(Name, Value).
directive(chr_declaration(_)) --> [].
directive(handler(_)) --> [].
directive(rules(_)) --> [].
directive(chr_preprocessor(_)) --> { fault('chr_preprocessor/1 is not supported', []) }.

fault(Format, Arguments) :-
    throw(fault(Format, Arguments)).

constraints(Term) -->
    (   { var(Term) }
    ->  { fault('a variable cannot be a CHR constraint', []) }
    ;   { Term = (First, Rest) ; Term = [First|Rest] }
    ->  constraints(First),
        constraints(Rest)
    ;   { Term == [] }
    ->  []
    ;   { Term = #(Annotated, _) }
    ->  constraints(Annotated)
    ;   { Term = Name/Arity, atom(Name), integer(Arity), Arity >= 0 }
    ->  [constraint(Term)]
    ;   { callable(Term), Term =.. [Name|Arguments], maplist(argument, Arguments, Modes, Types) }
    ->  { length(Arguments, Arity) },
        [constraint(Name/Arity), modes(Name/Arity, Modes), types(Name/Arity, Types)]
    ;   { fault('expected a constraint such as `leq/2` or `leq(+int, ?)` in place of `~q`', [Term]) }
    ).

argument(Argument, Mode, Type) :-
    nonvar(Argument),
    (   Argument =.. [Mode, Type]
    ->  true
    ;   Argument-any = Mode-Type
    ),
    memberchk(Mode, [+, -, ?]).

type(Definition) -->
    (   { nonvar(Definition), Definition = --->(Type, Body), callable(Type) }
    ->  { semicolon_list(Body, Constructors) },
        [type(Type, Constructors)]
    ;   { nonvar(Definition), Definition = (Type == Meaning), callable(Type) }
    ->  [alias(Type, Meaning)]
    ;   { callable(Definition) }
    ->  [alias(Definition, any)]
    ;   { fault('expected `Type ---> Constructors` or `Type == Other` in place of `~q`',
                [Definition]) }
    ).

% Options that are not named here steer the optimiser of another compiler.
option(Name, Value) -->
    (   { \+ atom(Name) ; var(Value) }
    ->  { fault('a CHR option needs a name and a value', []) }
    ;   { Name == mode, Value =.. [Constraint|Modes] }
    ->  { length(Modes, Arity) },
        [modes(Constraint/Arity, Modes)]
    ;   { Name == type_declaration, Value =.. [Constraint|Types] }
    ->  { length(Types, Arity) },
        [types(Constraint/Arity, Types)]
    ;   { Name == type_definition, Value = type(Type, Constructors) }
    ->  [type(Type, Constructors)]
    ;   { values(Name, Values), \+ memberchk(Value, Values) }
    ->  { fault('the CHR option ~w takes one of ~w, and not `~q`', [Name, Values, Value]) }
    ;   [option(Name, Value)]
    ).

values(debug, [on, off]).
values(optimize, [full, experimental, off]).
values(check_guard_bindings, [on, off, error]).

%!  setting(+Items, +Name, -Value) is det.
%   The last value that an option is given, or `default`.
setting(Items, Name, Value) :-
    findall(Given, member(option(Name, Given), Items), Values),
    last([default|Values], Value).

%!  check_type(+Items, @Type) is det.
%   Throws a fault unless the type and its parameters are built in or declared.
check_type(Items, Type) :-
    (   var(Type)
    ->  true
    ;   memberchk(Type, [any, int, float, number, natural, dense_int, chr_identifier])
    ->  true
    ;   functor(Type, Name, Arity),
        functor(General, Name, Arity),
        \+ \+ ( memberchk(type(General, _), Items) ; memberchk(alias(General, _), Items) )
    ->  Type =.. [_|Parameters],
        maplist(check_type(Items), Parameters)
    ;   fault('the CHR type `~q` is not declared', [Type])
    ).
