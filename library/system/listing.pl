% Clauses laid out for people, a goal on each line, in text that reads back as the same clause.
%
% The layout passes around out(Stream, Options): where to write, and the options of write_term/3.
:- module('$listing', [
    portray_clause/1, portray_clause/2, portray_clause/3, listing/0, listing/1, listing/2
]).

:- meta_predicate(listing(:)).
:- meta_predicate(listing(:, +)).

%!  portray_clause(+Clause) is det.
%   As portray_clause/2, on the current output.
%   @mode @any is det with effects
portray_clause(Clause) :-
    current_output(Stream),
    portray_clause(Stream, Clause).

%!  portray_clause(+Stream, +Clause) is det.
%   Writes Clause with its full stop and a newline, naming its variables A, B, ...
portray_clause(Stream, Clause) :-
    (   ground(Clause)
    ->  write_clause(Stream, Clause, [numbervars(true), '$named_vars'(true)])
    ;   write_clause(Stream, Clause, [])
    ).

%!  portray_clause(+Stream, +Clause, +Options) is det.
%   As portray_clause/2. The option variable_names/1 names variables, and the others are those of
%   write_term/3.
portray_clause(Stream, Clause, Options) :-
    select_option(variable_names(Names), Options, Writing, []),
    \+ \+ ( maplist(name_variable, Names),
            write_clause(Stream, Clause, [numbervars(true), '$named_vars'(true)|Writing])
          ).

name_variable(Name = Variable) :-
    ignore(Variable = '$VAR'(Name)).

write_clause(Stream, Clause, Extra) :-
    '$letter_names'(Clause, Names),
    Out = out(Stream, [quoted(true), spacing(next_argument), variable_names(Names)|Extra]),
    (   acyclic_term(Clause)
    ->  clause_layout(Clause, Out)
    ;   term(Clause, 1200, stop, Out)
    ).

clause_layout(Clause, Out) :-
    (   var(Clause)
    ->  term(Clause, 1200, stop, Out)
    ;   Clause = (Head :- Body),
        Body == true
    ->  term(Head, 1199, stop, Out)
    ;   rule(Clause, Head, Neck, Body)
    ->  term(Head, 1199, more, Out),
        text(Neck, Out),
        new_line(4, Out),
        conjunction(Body, 4, stop, Out)
    ;   Clause = (:- Body)
    ->  text(':- ', Out),
        conjunction(Body, 3, stop, Out)
    ;   term(Clause, 1200, stop, Out)
    ).

rule((Head :- Body), Head, ' :-', Body).
rule(-->(Head, Body), Head, ' -->', Body).
rule(=>(Head, Body), Head, ' =>', Body) :-
    current_op(1200, xfx, =>).

% End is `stop` for the part that carries the full stop, and otherwise `more`.
conjunction(Body, Column, End, Out) :-
    (   nonvar(Body),
        Body = (First, Rest)
    ->  goal(First, Column, more, Out),
        text(',', Out),
        new_line(Column, Out),
        conjunction(Rest, Column, End, Out)
    ;   goal(Body, Column, End, Out)
    ).

goal(Goal, Column, End, Out) :-
    (   var(Goal)
    ->  term(Goal, 999, End, Out)
    ;   branches(Goal, _, _, _)
    ->  text('(   ', Out),
        alternatives(Goal, Column, Out),
        close_bracket(Column, End, Out)
    ;   Goal = (_, _)
    ->  text('( ', Out),
        Inner is Column + 2,
        conjunction(Goal, Inner, more, Out),
        close_bracket(Column, End, Out)
    ;   Goal = (\+ Negated)
    ->  text('\\+ ', Out),
        Inner is Column + 3,
        (   control(Negated)
        ->  goal(Negated, Inner, End, Out)
        ;   term(Negated, 900, End, Out)
        )
    ;   has_control_argument(Goal)
    ->  Goal =.. [Name|Arguments],
        text(Name, Out),
        text('(', Out),
        atom_length(Name, Length),
        Inner is Column + Length + 1,
        arguments(Arguments, Inner, Out),
        finish(')', End, Out)
    ;   term(Goal, 999, End, Out)
    ).

branches((Left ; Right), Left, ';   ', Right).
branches((Left -> Right), Left, '->  ', Right).
branches(*->(Left, Right), Left, '*-> ', Right) :-
    current_op(1050, xfy, *->).

% A disjunction runs on to its right, and may have a condition on its left, without new brackets.
alternatives(Goal, Column, Out) :-
    (   nonvar(Goal),
        Goal = (Left ; Right)
    ->  guarded(Left, Column, Out),
        new_line(Column, Out),
        text(';   ', Out),
        alternatives(Right, Column, Out)
    ;   guarded(Goal, Column, Out)
    ).

guarded(Goal, Column, Out) :-
    Inner is Column + 4,
    (   nonvar(Goal),
        Goal \= (_ ; _),
        branches(Goal, Condition, Arrow, Then)
    ->  conjunction(Condition, Inner, more, Out),
        new_line(Column, Out),
        text(Arrow, Out),
        conjunction(Then, Inner, more, Out)
    ;   conjunction(Goal, Inner, more, Out)
    ).

control(Goal) :-
    nonvar(Goal),
    (   Goal = (_, _)
    ->  true
    ;   branches(Goal, _, _, _)
    ->  true
    ).

has_control_argument(Goal) :-
    compound(Goal),
    Goal =.. [Name|Arguments],
    memberchk(Name, [ aggregate_all, bagof, call, call_cleanup, catch, findall, forall, ignore, not,
                      once, setof, setup_call_cleanup
                    ]),
    member(Argument, Arguments),
    control(Argument).

arguments([Argument|Arguments], Column, Out) :-
    goal(Argument, Column, more, Out),
    (   Arguments == []
    ->  true
    ;   text(',', Out),
        new_line(Column, Out),
        arguments(Arguments, Column, Out)
    ).

close_bracket(Column, End, Out) :-
    new_line(Column, Out),
    finish(')', End, Out).

finish(Text, End, Out) :-
    text(Text, Out),
    (   End == stop
    ->  text('.\n', Out)
    ;   true
    ).

term(Term, Priority, End, out(Stream, Options)) :-
    (   End == stop
    ->  Ending = [fullstop(true), nl(true)|Options]
    ;   Ending = Options
    ),
    write_term(Stream, Term, [priority(Priority), '$operand'(true)|Ending]).

text(Text, out(Stream, _)) :-
    write(Stream, Text).

new_line(Column, out(Stream, _)) :-
    nl(Stream),
    tab(Stream, Column).

%!  listing is det.
%   Lists every predicate of `user`.
listing :-
    listing(user:_/_).

%!  listing(:What) is det.
%   Lists the clauses of the predicates that What names: Name, Name/Arity, Name//Arity or a list of
%   these.
listing(Qualified) :-
    strip_module(Qualified, Module, What),
    must_be(nonvar, What),
    (   is_list(What)
    ->  forall(member(Each, What), listing(Module:Each))
    ;   pattern(What, Module, Owner, Name, Arity),
        findall(Name/Arity, current_predicate(Owner:Name/Arity), Found),
        sort(Found, Indicators),
        forall(member(Indicator, Indicators), list_predicate(Owner, Indicator))
    ).

pattern(What, Module, Owner, Name, Arity) :-
    (   atom(What)
    ->  Owner = Module,
        Name = What
    ;   What = Qualified/Arity
    ->  strip_module(Module:Qualified, Owner, Name)
    ;   What = Qualified//Visible
    ->  strip_module(Module:Qualified, Owner, Name),
        Arity is Visible + 2
    ;   throw(error(type_error(predicate_indicator, What), context(listing/1, _)))
    ).

list_predicate(Module, Name/Arity) :-
    functor(Head, Name, Arity),
    qualified(Module, Name/Arity, Indicator),
    (   predicate_property(Module:Head, dynamic)
    ->  (   current_op(_, fx, dynamic)
        ->  format(':- dynamic ~q.~n~n', [Indicator])
        ;   format(':- dynamic(~q).~n~n', [Indicator])
        )
    ;   true
    ),
    (   ( predicate_property(Module:Head, dynamic) ; \+ \+ '$clause'(Module:Head, _) )
    ->  current_output(Stream),
        qualified(Module, Head, Shown),
        forall('$clause'(Module:Head, Body), write_clause(Stream, (Shown :- Body), []))
    ;   format('% ~q is compiled~n', [Indicator])
    ),
    nl.

qualified(user, Term, Term) :- !.
qualified(Module, Term, Module:Term).

%!  listing(:What, +Options) is det.
%   As listing/1. The names of variables and the text of a clause are not kept, so no option applies.
listing(What, Options) :-
    must_be(list, Options),
    listing(What).
