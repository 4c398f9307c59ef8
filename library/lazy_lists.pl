% Lists whose elements are computed as they are looked at. The unknown tail is an attributed variable
% with Source-lazy(State, Slice). Once the source has run, Slice keeps its result for after
% backtracking. The source itself is never copied, so it may change in place.
:- module(lazy_lists, [
    lazy_list/2, lazy_list/3, lazy_list_materialize/1, lazy_list_length/2,
    lazy_get_codes/4, lazy_read_terms/4, lazy_read_lines/4, lazy_message_queue/4
]).

:- meta_predicate
    lazy_list(2, -),
    lazy_list(3, +, -),
    take(+, 1, -, -).

%!  lazy_list(:Next, -List) is det.
%   call(Next, Slice, Tail) gives each further part of List, and binds Tail to `[]` at its end.
lazy_list(Next, List) :-
    unknown_tail(slices(Next), none, List).

%!  lazy_list(:Next, +State, -List) is det.
%   call(Next, State, NextState, Element) gives each further element of List, and fails at its end.
lazy_list(Next, State, List) :-
    unknown_tail(elements(Next), State, List).

unknown_tail(Source, State, List) :-
    duplicate_term(lazy(none, none), Lazy),
    setarg(1, Lazy, State),
    put_attr(Tail, lazy_lists, Source-Lazy),
    List = Tail.

attr_unify_hook(Source-Lazy, Value) :-
    (   arg(2, Lazy, none)
    ->  arg(1, Lazy, State),
        slice(Source, State, Slice, Tail, Later),
        nb_setarg(2, Lazy, slice(Slice, Tail, lazy(Later, none)))
    ;   true
    ),
    arg(2, Lazy, slice(Elements, Unknown, Following)),
    (   var(Unknown)
    ->  put_attr(Unknown, lazy_lists, Source-Following)
    ;   true
    ),
    Value = Elements.

slice(slices(Next), _, Slice, Tail, none) :-
    once(call(Next, Slice, Tail)).
slice(elements(Next), State, Slice, Tail, Later) :-
    (   call(Next, State, Later, Element)
    ->  Slice = [Element|Tail]
    ;   Slice-Tail = []-[]
    ).

attribute_goals(_) --> [].

%!  lazy_list_materialize(?List) is det.
%!  lazy_list_length(?List, -Length) is det.
%   Computes all of List, and counts its elements.
lazy_list_materialize(List) :-
    lazy_list_length(List, _).

lazy_list_length(List, Length) :-
    count(List, 0, Length).

count(List, Before, Length) :-
    (   var(List),
        \+ attvar(List)
    ->  instantiation_error(List)
    ;   List = [_|Tail]
    ->  Seen is Before + 1,
        count(Tail, Seen, Length)
    ;   List = [],
        Length = Before
    ).

%!  lazy_get_codes(+Stream, +Count, -Slice, -Tail) is det.
%!  lazy_read_terms(+Stream, +Options, -Slice, -Tail) is det.
%!  lazy_read_lines(+Stream, +Options, -Slice, -Tail) is det.
%!  lazy_message_queue(+Queue, +Options, -Slice, -Tail) is det.
%   Sources for lazy_list/2. The option chunk/1 is the size of a slice. Lines are strings, or as(Type)
%   makes them `atom`, `codes` or `chars`. Other options go to read_term/3 or thread_get_message/3.
lazy_get_codes(Stream, Count, Slice, Tail) :-
    take(Count, next_code(Stream), Slice, Tail).

lazy_read_terms(Stream, Options, Slice, Tail) :-
    select_option(chunk(Count), Options, Others, 10),
    take(Count, next_term(Stream, Others), Slice, Tail).

lazy_read_lines(Stream, Options, Slice, Tail) :-
    option(chunk(Count), Options, 10),
    option(as(Type), Options, string),
    must_be(oneof([string, atom, codes, chars]), Type),
    take(Count, next_line(Stream, Type), Slice, Tail).

lazy_message_queue(Queue, Options, Slice, Tail) :-
    select_option(chunk(Count), Options, Others, 1),
    take(Count, next_message(Queue, Others), Slice, Tail).

take(Count, Next, Slice, Tail) :-
    (   Count =< 0
    ->  Slice = Tail
    ;   call(Next, Element)
    ->  Slice = [Element|More],
        Fewer is Count - 1,
        take(Fewer, Next, More, Tail)
    ;   Slice = [],
        Tail = []
    ).

next_code(Stream, Code) :-
    get_code(Stream, Code),
    Code =\= -1.

next_term(Stream, Options, Term) :-
    read_term(Stream, Term, Options),
    Term \== end_of_file.

next_line(Stream, Type, Line) :-
    read_line_to_string(Stream, String),
    String \== end_of_file,
    Sink =.. [Type, Line],
    format(Sink, '~s', [String]).

next_message(Queue, Options, Message) :-
    thread_get_message(Queue, Message, Options).
