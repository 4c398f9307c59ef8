% Grammar rules that take grammar rules.
:- module(dcg_high_order, [
    sequence//2, sequence//3, sequence//5, optional//2, foreach//2, foreach//3
]).

:- meta_predicate
    sequence(3, ?, ?, ?),
    sequence(3, //, ?, ?, ?),
    sequence(//, 3, //, //, ?, ?, ?),
    optional(//, //, ?, ?),
    foreach(0, //, ?, ?),
    foreach(0, //, //, ?, ?).

%!  sequence(:Element, ?List)// is nondet.
%   Element for each item of List, longest first.
sequence(Element, List) -->
    elements(List, Element).

elements([Item|Items], Element) -->
    call(Element, Item),
    elements(Items, Element).
elements([], _) -->
    [].

%!  sequence(:Element, :Separator, ?List)// is nondet.
%!  sequence(:Start, :Element, :Separator, :End, ?List)// is nondet.
%   Element for each item of List with Separator between them, which commits to a further item.
sequence(Element, Separator, List, Codes, Rest) :-
    (   List = [Item|Items],
        call(Element, Item, Codes, Later)
    *-> separated(Items, Element, Separator, Later, Rest)
    ;   List = [],
        Rest = Codes
    ).

sequence(Start, Element, Separator, End, List, Codes, Rest) :-
    phrase(Start, Codes, First),
    sequence(Element, Separator, List, First, Last),
    phrase(End, Last, Rest),
    !.

separated(List, Element, Separator, Codes, Rest) :-
    (   List = [Item|Items],
        phrase(Separator, Codes, Next)
    ->  call(Element, Item, Next, Later),
        separated(Items, Element, Separator, Later, Rest)
    ;   List = [],
        Rest = Codes
    ).

%!  optional(:Match, :Default)// is semidet.
%   Match if it is there, and otherwise Default.
optional(Match, Default, Codes, Rest) :-
    (   phrase(Match, Codes, Later)
    ->  Rest = Later
    ;   phrase(Default, Codes, Rest)
    ->  true
    ).

%!  foreach(:Generator, :Element)// is nondet.
%!  foreach(:Generator, :Element, :Separator)// is nondet.
%   Element for each answer of Generator, with Separator between them.
foreach(Generator, Element, Codes, Rest) :-
    foreach(Generator, Element, [], Codes, Rest).

foreach(Generator, Element, Separator, Codes, Rest) :-
    term_variables(Generator, Generated),
    term_variables(Generated-Element-Separator, Variables),
    append(Generated, Shared, Variables),
    findall(instance(Shared, Element, Separator), Generator, Instances),
    instances(Instances, Shared, Codes, Rest).

instances([], _, Codes, Codes).
instances([instance(Shared, Element, Separator)|Instances], Shared, Codes, Rest) :-
    phrase(Element, Codes, Later),
    (   Instances == []
    ->  Rest = Later
    ;   phrase(Separator, Later, Next),
        instances(Instances, Shared, Next, Rest)
    ).
