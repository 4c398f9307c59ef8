% Taking goals and clauses apart, and putting them together.
:- module(prolog_code, [
    comma_list/2, semicolon_list/2, mkconj/3, mkdisj/3, pi_head/2, head_name_arity/3,
    most_general_goal/2, extend_goal/3, is_control_goal/1, is_predicate_indicator/1,
    body_term_calls/2, predicate_label/2, predicate_sort_key/2
]).

:- meta_predicate body_term_calls(:, -).

%!  comma_list(?Conjunction, ?Goals) is semidet.
%!  semicolon_list(?Disjunction, ?Goals) is semidet.
%   Goals lists the members of a conjunction or a disjunction, however they are nested.
comma_list(Conjunction, Goals) :-
    chain(',', Conjunction, Goals).

semicolon_list(Disjunction, Goals) :-
    chain(;, Disjunction, Goals).

chain(Operator, Term, Goals) :-
    (   var(Term),
        is_list(Goals)
    ->  Goals = [First|Rest],
        chained(Rest, First, Operator, Term)
    ;   links(Term, Operator, Found, []),
        Goals = Found
    ).

chained([], Last, _, Last).
chained([Next|Goals], Goal, Operator, Term) :-
    Term =.. [Operator, Goal, Rest],
    chained(Goals, Next, Operator, Rest).

links(Term, Operator, Goals, Tail) :-
    (   compound(Term),
        Term =.. [Operator, Left, Right]
    ->  links(Left, Operator, Goals, Middle),
        links(Right, Operator, Middle, Tail)
    ;   Goals = [Term|Tail]
    ).

%!  mkconj(@Left, @Right, -Conjunction) is det.
%!  mkdisj(@Left, @Right, -Disjunction) is det.
%   Joins two goals, nested to the right, and without a needless `true` or `false`.
mkconj(Left, Right, Conjunction) :-
    join(',', [true], Left, Right, Conjunction).

mkdisj(Left, Right, Disjunction) :-
    join(;, [false, fail], Left, Right, Disjunction).

join(Operator, Units, Left, Right, Joined) :-
    (   atom(Left),
        memberchk(Left, Units)
    ->  Joined = Right
    ;   atom(Right),
        memberchk(Right, Units)
    ->  Joined = Left
    ;   links(Left, Operator, [First|Goals], [Right]),
        chained(Goals, First, Operator, Joined)
    ).

%!  pi_head(?Indicator, ?Head) is det.
%   Head is the most general goal of the predicate Indicator. Both may have a module.
pi_head(Indicator, Head) :-
    (   ( nonvar(Indicator), Indicator = _:_ ; nonvar(Head), Head = _:_ )
    ->  Indicator = Module:Inner,
        Head = Module:Plain,
        pi_head(Inner, Plain)
    ;   nonvar(Indicator),
        Indicator = Name//Count
    ->  plus(Count, 2, Arity),
        functor(Head, Name, Arity)
    ;   Indicator = Name/Arity
    ->  functor(Head, Name, Arity)
    ;   type_error(predicate_indicator, Indicator)
    ).

%!  head_name_arity(?Head, ?Name, ?Arity) is det.
%   As functor/3, where Head and Name may have a module.
head_name_arity(Head, Name, Arity) :-
    (   ( nonvar(Head), Head = _:_ ; nonvar(Name), Name = _:_ )
    ->  Head = Module:Plain,
        Name = Module:Inner,
        head_name_arity(Plain, Inner, Arity)
    ;   functor(Head, Name, Arity)
    ).

%!  most_general_goal(+Goal, -General) is det.
%   General is Goal with new variables for its arguments.
most_general_goal(Goal, General) :-
    head_name_arity(Goal, Name, Arity),
    head_name_arity(General, Name, Arity).

%!  extend_goal(+Closure, +Arguments, -Goal) is det.
%   Goal is what call/N would run.
extend_goal(Closure, Arguments, Goal) :-
    (   var(Closure)
    ->  Goal =.. [call, Closure|Arguments]
    ;   Closure = Module:Inner
    ->  Goal = Module:Extended,
        extend_goal(Inner, Arguments, Extended)
    ;   Closure =.. Parts,
        append(Parts, Arguments, AllParts),
        Goal =.. AllParts
    ).

%!  is_control_goal(@Goal) is semidet.
%   Goal is a conjunction, a disjunction, a conditional or a negation.
is_control_goal(Goal) :-
    compound(Goal),
    functor(Goal, Name, Arity),
    memberchk(Name/Arity, [(',')/2, (;)/2, ('|')/2, (->)/2, (*->)/2, (\+)/1]).

%!  is_predicate_indicator(@Term) is semidet.
%   Term is Name/Arity or Name//Arity, perhaps with a module.
is_predicate_indicator(Term) :-
    strip_module(Term, _, Plain),
    compound(Plain),
    Plain =.. [Slash, Name, Arity],
    memberchk(Slash, [/, //]),
    atom(Name),
    is_of_type(nonneg, Arity).

%!  body_term_calls(:Body, -Goal) is nondet.
%   Body calls Goal: itself, and the goals inside control constructs and meta-arguments.
body_term_calls(Qualified, Goal) :-
    strip_module(Qualified, Module, Body),
    calls(Body, Module, Module, Goal).

calls(Body, Home, Context, Goal) :-
    (   nonvar(Body),
        Body = Module:Inner
    ->  calls(Inner, Home, Module, Goal)
    ;   (   Context == Home
        ->  Goal = Body
        ;   Goal = Context:Body
        )
    ;   compound(Body),
        called_argument(Body, Context, Inner),
        calls(Inner, Home, Context, Goal)
    ).

called_argument(Body, Module, Goal) :-
    (   is_control_goal(Body)
    ->  genarg(_, Body, Goal)
    ;   predicate_property(Module:Body, meta_predicate(Specification)),
        genarg(Index, Specification, Kind),
        arg(Index, Body, Argument),
        (   integer(Kind)
        ->  length(More, Kind),
            ( Kind =:= 0 -> Goal = Argument ; callable(Argument), extend_goal(Argument, More, Goal) )
        ;   Kind == (^),
            unquantified(Argument, Goal)
        )
    ).

unquantified(Term, Goal) :-
    (   nonvar(Term),
        Term = _^Inner
    ->  unquantified(Inner, Goal)
    ;   Goal = Term
    ).

%!  predicate_label(+Predicate, -Label) is det.
%!  predicate_sort_key(+Predicate, -Name) is det.
%   The text or the name of a head or an indicator. The text omits `user` and `system`.
predicate_label(Predicate, Label) :-
    named(Predicate, Module, Indicator),
    (   ( Module == user ; Module == system )
    ->  term_string(Indicator, Label)
    ;   term_string(Module:Indicator, Label)
    ).

predicate_sort_key(Predicate, Name) :-
    named(Predicate, _, Indicator),
    arg(1, Indicator, Name).

named(Predicate, Module, Indicator) :-
    strip_module(Predicate, Module, Plain),
    (   is_predicate_indicator(Plain)
    ->  Indicator = Plain
    ;   pi_head(Indicator, Plain)
    ).
