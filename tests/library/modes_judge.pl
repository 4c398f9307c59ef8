% Tries the facts stated(Name, Origin, Modes, Purity) that modes_test.py writes, and reports to
% report.txt. Origin is row(Signature) or header(Header), and a mode is mode(Parameters, Answers).
%
% Arguments are drawn for one mode, mostly of its types, and the call is then held against every
% statement that applies to it. An error satisfies them all.

judge_all(Seed, Trials) :-
    open('report.txt', write, _, [alias(report), buffer(line)]),
    forall(stated(Name, Origin, Modes, Purity),
           judge(Seed, Trials, stated(Name, Origin, Modes, Purity))),
    format(report, 'finished~n', []).

% Each predicate has its own sequence of numbers, so a new row changes no other's trials.
judge(Seed, Trials, Stated) :-
    Stated = stated(Name, Origin, Modes, _),
    arg(1, Origin, General),
    General = mode(Parameters, _),
    length(Parameters, Arity),
    format(report, 'trying ~q/~d~n', [Name, Arity]),
    atom_codes(Name, Codes),
    sum_list([Arity|Codes], Offset),
    Start is Seed * 7919 + Offset,
    nb_setval('judge state', Start),
    nb_setval('judge answered', false),
    (   member(mode(Drawn, _), [General|Modes]),
        between(1, Trials, _),
        draw_arguments(Drawn, Arguments),
        fault(Stated, Arguments, Fault)
    ->  Goal =.. [Name|Arguments],
        format(report, 'fault in ~q: ~q~n', [Goal, Fault])
    ;   nb_getval('judge answered', true)
    ->  format(report, 'answered~n', [])
    ;   true
    ).

fault(stated(Name, Origin, Modes, Purity), Arguments, Fault) :-
    % tab/1 would write that many spaces.
    \+ ( Purity == impure, member(Count, Arguments), integer(Count), Count > 1000 ),
    (   Origin = header(Header), Modes == []
    ->  has_ground_inputs(Header, Arguments)
    ;   true
    ),
    outcome(Name, Arguments, answers(Answers)),
    (   Answers = [_|_]
    ->  nb_setval('judge answered', true)
    ;   true
    ),
    (   Origin = header(Header),
        header_fault(Header, Arguments, Answers, Fault)
    ;   (   Origin = row(Mode)
        ;   member(Mode, Modes)
        ),
        applies(Mode, Arguments),
        (   mode_fault(Mode, Arguments, Answers, Flaw)
        ;   Purity == pure,
            \+ ( append(Earlier, [Mode|_], Modes),
                 member(Other, Earlier),
                 applies(Other, Arguments) ),
            unsteady(Name, Mode, Arguments, Answers, Flaw)
        ),
        Fault = (Flaw, against(Mode))
    ;   needed_modes(Origin, Modes, Needed),
        \+ ( member(Mode, Needed), \+ lacks_input(Mode, Arguments) ),
        Fault = no_error_for_want_of_input
    ).

% The first three answers, as copies of the arguments, or `error`. A call that takes long, as one
% that never ends does, counts as an error and so is not judged.
outcome(Name, Arguments, Outcome) :-
    Goal =.. [Name|Arguments],
    Search = findall(Plain, ( limit(3, Goal), copy_term(Arguments, Plain, _) ), Answers),
    catch(( call_with_time_limit(0.1, Search), Outcome0 = answers(Answers) ),
          _,
          Outcome0 = error),
    set_input(user_input),
    set_output(user_output),
    Outcome = Outcome0.

% The checker takes a call that lacks an input in each of these to raise an error.
needed_modes(Origin, Modes, Needed) :-
    (   member(mode(Parameters, _), Modes),
        \+ memberchk(p(=, _), Parameters)
    ->  Needed = Modes
    ;   Origin = row(Signature),
        Needed = [Signature|Modes]
    ).

lacks_input(mode(Parameters, _), Arguments) :-
    pair(Parameters, Arguments, p(Sign, Type), Argument),
    (   Sign == (=)
    ->  \+ has_type(Type, Argument)
    ;   Sign == (+),
        (   var(Argument)
        ;   Type = list(_),
            is_partial_list(Argument)
        ;   memberchk(Type, [ground, list(atomic), list(atom), list(integer)]),
            \+ ground(Argument)
        )
    ),
    !.

is_partial_list(Term) :- var(Term), !.
is_partial_list([_|Tail]) :- is_partial_list(Tail).

applies(mode(Parameters, _), Arguments) :-
    \+ ( pair(Parameters, Arguments, p(Sign, Type), Argument),
         (   Sign == (+), var(Argument)
         ;   Sign == (=), \+ has_type(Type, Argument)
         ) ),
    % The optimiser takes a mode only if its results are unbound, and the checker only if the inputs
    % are complete.
    (   results_are_new(Parameters, Arguments)
    ->  true
    ;   \+ lacks_input(mode(Parameters, _), Arguments)
    ).

results_are_new(Parameters, Arguments) :-
    \+ ( pair(Parameters, Arguments, p(Sign, _), Argument), is_result(Sign), nonvar(Argument) ).

is_result(-).
is_result(~).

mode_fault(mode(Parameters, Determinism), Arguments, [], fails) :-
    memberchk(Determinism, [det, multi]),
    results_are_new(Parameters, Arguments).
mode_fault(mode(_, Determinism), _, [_, _|_], several_answers) :-
    memberchk(Determinism, [det, semidet]).
mode_fault(mode(Parameters, _), Arguments, Answers, Flaw) :-
    member(Answer, Answers),
    nth1(Place, Parameters, p(Sign, Type)),
    nth1(Place, Arguments, Before),
    nth1(Place, Answer, After),
    (   memberchk(Sign, [+, =, @]),
        results_are_new(Parameters, Arguments),
        Before \=@= After
    ->  Flaw = binds(Place, Answer)
    ;   \+ ( Sign == (~), ground(Before) ),
        \+ has_type(Type, After)
    ->  Flaw = wrong_type(Place, Answer)
    ;   \+ memberchk(Sign, [+, =, @]),
        results_are_new(Parameters, Arguments),
        \+ follows_inputs(Type, Place, Parameters, Answer)
    ->  Flaw = not_from_inputs(Place, Answer)
    ).

reads_text(Parameters, Arguments) :-
    pair(Parameters, Arguments, p(~, _), Argument),
    ground(Argument).

follows_inputs(Type, Place, Parameters, Answer) :-
    nth1(Place, Answer, Result),
    (   ( Type = derived(_) ; Type = list(derived(_)) )
    ->  (   nth1(Other, Parameters, p(Sign, _)),
            Other \== Place,
            \+ is_result(Sign),
            nth1(Other, Answer, Input),
            \+ ground(Input)
        ->  true
        ;   ground(Result)
        )
    ;   Type = same(_)
    ->  pair(Parameters, Answer, p(@, Type), Input),
        Input =@= Result
    ;   Type = list(same(_))
    ->  pair(Parameters, Answer, p(+, Type), Inputs),
        forall(member(Item, Result), ( member(Input, Inputs), Input == Item ))
    ;   true
    ).

% A call whose `-` arguments are bound is taken to be the call with new ones, and a unification.
unsteady(Name, mode(Parameters, Determinism), Arguments, Answers, not_steadfast(Expected)) :-
    memberchk(Determinism, [det, semidet]),
    \+ results_are_new(Parameters, Arguments),
    \+ reads_text(Parameters, Arguments),
    maplist(with_new_result, Parameters, Arguments, General),
    outcome(Name, General, answers(Found)),
    findall(Arguments, member(Arguments, Found), Expected),
    acyclic_term(Expected),
    Expected \=@= Answers.

with_new_result(p(Sign, _), Argument, General) :-
    (   is_result(Sign)
    ->  true
    ;   General = Argument
    ).

% A header has no types. It speaks of ground inputs, and promises an answer only for inputs of the
% sort that their names suggest.
header_fault(mode(Parameters, Determinism), Arguments, Answers, against_header(Flaw)) :-
    has_ground_inputs(mode(Parameters, Determinism), Arguments),
    results_are_new(Parameters, Arguments),
    (   Answers = [_, _|_],
        memberchk(Determinism, [det, semidet]),
        Flaw = several_answers
    ;   Answers == [],
        memberchk(Determinism, [det, multi]),
        forall(pair(Parameters, Arguments, p(Sign, named(Name)), Argument),
               ( var(Argument) ; Sign == (@) ; Sign == (+), is_of_sort(Name, Argument) )),
        Flaw = fails
    ;   \+ ( pair(Parameters, Arguments, p(?, _), Open), nonvar(Open) ),
        member(Answer, Answers),
        nth1(Place, Parameters, p(@, _)),
        nth1(Place, Arguments, Before),
        nth1(Place, Answer, After),
        Before \=@= After,
        Flaw = binds(Place)
    ).

% Of several `?` arguments, some have to be given, and the header does not say which.
has_ground_inputs(mode(Parameters, _), Arguments) :-
    findall(Sign,
            ( pair(Parameters, Arguments, p(Sign, _), Argument), \+ ground(Argument) ),
            Open),
    \+ memberchk(+, Open),
    \+ ( select(?, Open, Others), memberchk(?, Others) ).

is_of_sort(Name, Term) :-
    sort_named(Name, Type),
    has_type(Type, Term).

sort_named(Name, Type) :-
    member(Type-Names,
           [ list(any)-['List', 'Xs', 'Ys', 'Terms'], list(list(any))-['Lists'],
             list(number)-['Numbers'], set-['Set'], list(set)-['Sets'], list(pair)-['Pairs'],
             ground-['Term', 'Key', 'X', 'Nested'], integer-['Low', 'High', 'Start'],
             atom-['Atom', 'Text', 'Name'], assoc-['Assoc'], tree-['Tree'], heap-['Heap'],
             graph-['Graph'], list(pair)-['Edges'], list(ground)-['Vertices'] ]),
    memberchk(Name, Names).

pair([X|_], [Y|_], X, Y).
pair([_|Xs], [_|Ys], X, Y) :- pair(Xs, Ys, X, Y).

has_type(any, _).
has_type(list(Type), Term) :- is_list(Term), maplist(has_type(Type), Term).
has_type(same(Type), Term) :- has_type(Type, Term).
has_type(derived(Type), Term) :- has_type(Type, Term).
has_type(order, Term) :- atom(Term), memberchk(Term, [<, =, >]).
has_type(parts, Term) :- is_list(Term), Term = [Name|_], atomic(Name).
has_type(pair, Term) :- nonvar(Term), Term = _-_.
has_type(set, Term) :- is_list(Term), sort(Term, Sorted), Sorted == Term.
has_type(Type, Term) :- structure(Type, Known), Known == Term.
has_type(Test, Term) :-
    memberchk(Test, [nonvar, ground, atom, atomic, string, integer, float, number, compound,
                     callable]),
    call(Test, Term).

% Drawing arguments

draw_arguments([], []).
draw_arguments([p(Sign, Type)|Parameters], [Argument|Arguments]) :-
    below(10, Chance),
    once(draw(Sign, Type, Chance, Argument)),
    draw_arguments(Parameters, Arguments).

draw(:, named(_), _, Closure) :- !, one_of([true, fail, atom, =(a), ==, succ, compare], Closure).
draw(Sign, _, Chance, _) :- is_result(Sign), Chance < 6.
draw(?, _, Chance, _) :- Chance < 4.
draw(_, _, 0, _).
draw(_, named(Name), Chance, Term) :- Chance < 9, sort_named(Name, Type), sample_of(Type, Term).
draw(_, Type, Chance, Term) :- Chance < 9, sample_of(Type, Term).
draw(_, _, _, Term) :- sample_of(any, Term).

:- dynamic(samples/2).

sample_of(Type, Term) :-
    (   samples(Type, Terms)
    ->  true
    ;   findall(Each, ( sample(Each), once(has_type(Type, Each)) ), Terms),
        assertz(samples(Type, Terms))
    ),
    one_of(Terms, Term).

% No sample spells a path outside the current folder, or names a stream or a flag of the judge.
sample(Term) :-
    member(Term,
           [ a, b, ab, 'a b', '', '1', '12', ' 1', '1.5', 'f(X)', 'é', [], <, @>=, true, read,
             write, user_output, alpha, inf, 0, 1, 2, 3, 12, -1, 97, 100000000000000000000, 1.0,
             1.5, -0.0, f(a), f(_), g(X, X), g(1, b), a-1, 1+2, 1+_, atom(_), codes(_), digit(_),
             '$VAR'(1), [a], [a, b], [b, a, b], [f, 1], ['1'], [1], [1, 2], [3, 1.0, 1], [49],
             [49, 50], [32, 49], [97, 98], [_], [a, _], [_, _], [1|_], [a|_], [a|b], [a-1, b-2],
             [b-1, a-_], [[a], [b, c]], [quoted(true)] ]).
sample(String) :-
    member(Atom, [a, b, ab, '', '1', '12', ' 1']),
    atom_string(Atom, String).
sample(Fraction) :-
    Fraction is rdiv(1, 2).
sample(Term) :-
    structure(_, Term).

structure(assoc, Assoc) :- member(Pairs, [[], [a-1, b-2]]), list_to_assoc(Pairs, Assoc).
structure(tree, Tree) :- list_to_rbtree([a-1, b-2], Tree).
structure(heap, Heap) :- list_to_heap([1-a, 2-b], Heap).
structure(graph, [a-[b], b-[]]).

one_of(Terms, Term) :-
    length(Terms, Count),
    Count > 0,
    below(Count, Index),
    nth0(Index, Terms, Term).

% The library's own generator is among what is called.
below(Limit, Number) :-
    nb_getval('judge state', State0),
    State is (State0 * 48271) mod 2147483647,
    nb_setval('judge state', State),
    Number is (State >> 8) mod Limit.
