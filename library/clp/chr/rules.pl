% Reads a CHR rule as rule(Label, Heads, Guard, Body, History).
%
% Heads are head(Constraint, kept | removed, active | passive), in the order in which they are tried:
% the removed ones first. History says how a rule is kept from firing twice on the same constraints:
%
%   none       it removes one of them
%   recorded   each firing is recorded
%   ordered    ground constraints need no record, as only the newest of them may fire the rule
:- module('$chr_rules', [rule/4, is_plain_guard/2, among/2, inspects/3]).

:- use_module(library(clp/chr/declarations)).

%!  rule(+Term, +Number, +Constraints, -Rule) is det.
%   Constraints are the indicators that have been declared. Number labels a rule with no name.
rule(Term, Number, Constraints, rule(Label, Heads, Guard, Body, History)) :-
    optional(@(Label, Unnamed), Term, Number-Term, Label-Unnamed),
    optional(pragma(Bare, Pragma), Unnamed, Unnamed-true, Bare-Pragma),
    comma_list(Pragma, Pragmas),
    sides(Bare, Kept, Removed, Right),
    optional('|'(Guard, Body), Right, true-Right, Guard-Body),
    maplist(head(Constraints, Pragmas, removed), Removed, RemovedHeads),
    maplist(head(Constraints, Pragmas, kept), Kept, KeptHeads),
    maplist(check_pragma, Pragmas),
    append(RemovedHeads, KeptHeads, Heads),
    (   ( Removed \== [] ; among(no_history, Pragmas) )
    ->  History = none
    ;   is_plain_guard(Guard, Heads),
        \+ memberchk(head(_, _, passive), Heads)
    ->  History = ordered
    ;   History = recorded
    ).

% Parts are those of Pattern if Term has that form, and otherwise Default.
optional(Pattern, Term, Default, Parts) :-
    (   nonvar(Term),
        Term = Pattern
    ->  true
    ;   Parts = Default
    ).

sides(Rule, Kept, Removed, Right) :-
    (   var(Rule)
    ->  fault('a variable cannot be a CHR rule', [])
    ;   Rule = ==>(Left, Right)
    ->  comma_list(Left, Kept),
        Removed = []
    ;   Rule = <=>(Left, Right)
    ->  (   nonvar(Left),
            Left = \(Before, After)
        ->  comma_list(Before, Kept),
            comma_list(After, Removed)
        ;   Kept = [],
            comma_list(Left, Removed)
        )
    ;   fault('expected a CHR rule, with `<=>` or `==>`, in place of `~q`', [Rule])
    ).

head(Constraints, Pragmas, Fate, Written, head(Constraint, Fate, Role)) :-
    optional(#(Constraint, Tag), Written, Written-_, Constraint-Tag),
    (   \+ callable(Constraint)
    ->  fault('`~q` cannot be a head of a CHR rule', [Constraint])
    ;   functor(Constraint, Name, Arity),
        \+ memberchk(Name/Arity, Constraints)
    ->  fault('~q is not declared with chr_constraint/1', [Name/Arity])
    ;   (   Tag == passive
        ;   among(passive(Tag), Pragmas)
        ;   member(Pragma, Pragmas),
            subsumes_term(mpassive(_), Pragma),
            Pragma = mpassive(Tags),
            among(Tag, Tags)
        )
    ->  Role = passive
    ;   Role = active
    ).

check_pragma(Pragma) :-
    (   nonvar(Pragma),
        memberchk(Pragma, [true, passive(_), mpassive(_), no_history, already_in_heads,
                           already_in_head(_), line_number(_)])
    ->  true
    ;   fault('the pragma `~q` is not supported', [Pragma])
    ).

% Each variable of Part is one of Whole.
has_only(Whole, Part) :-
    term_variables(Whole, Variables),
    term_variables(Variables-Part, Both),
    same_length(Variables, Both).

%!  among(@Term, +List) is semidet.
%   As memberchk/2, by identity.
among(Term, [First|Rest]) :-
    (   Term == First
    ->  true
    ;   among(Term, Rest)
    ).

%!  is_plain_guard(@Guard, @Heads) is semidet.
%   Guard depends only on the heads, and binds none of their variables.
is_plain_guard(Guard, Heads) :-
    nonvar(Guard),
    (   memberchk(Guard, [(A, B), (A ; B), (A -> B)])
    ->  is_plain_guard(A, Heads),
        is_plain_guard(B, Heads-A)
    ;   Guard = (\+ Negated)
    ->  is_plain_guard(Negated, Heads)
    ;   Guard = (Result is _)
    ->  ( nonvar(Result) -> true ; \+ has_only(Heads, Result) )
    ;   functor(Guard, Name, Arity),
        tests(Arity, Names),
        memberchk(Name, Names)
    ).

tests(0, [true, fail, false]).
tests(1, [var, nonvar, atom, atomic, number, integer, float, compound, callable, ground]).
tests(2, [==, \==, @<, @>, @=<, @>=, =:=, =\=, <, >, =<, >=]).

%!  inspects(+Rule, ?Indicator, -Position) is nondet.
%   Whether the rule applies may depend on that argument of the constraint.
inspects(rule(_, Heads, Guard, _, _), Name/Arity, Position) :-
    select(head(Constraint, _, _), Heads, Others),
    functor(Constraint, Name, Arity),
    Constraint =.. [_|Arguments],
    nth1(Position, Arguments, Argument, Siblings),
    (   nonvar(Argument)
    ->  true
    ;   has_only(Others-Siblings-Guard, Argument)
    ).
