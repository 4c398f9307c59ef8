% Predicates that programs written for Quintus Prolog take for granted.
:- module(quintus, [
    unix/1, simple/1, genarg/3, atom_char/2, date/1, prolog_flag/2, no_style_check/1, compile/1,
    (mode)/1, on_exception/3, raise_exception/1, skip_line/0, skip_line/1, stream_position/3,
    midstring/3, midstring/4, midstring/5, midstring/6,
    abs/2, acos/2, asin/2, atan/2, atan2/3, ceiling/2, cos/2, floor/2, log/2, log10/2, pow/3,
    round/2, sign/2, sin/2, sqrt/2, tan/2
]).

:- meta_predicate
    compile(:),
    on_exception(?, 0, 0).

%!  unix(+Request) is semidet.
%   Request is system(Command), shell(Command), access(File, 0), cd, cd(Directory), args(Words) or
%   argv(Words). In argv/1, the words that spell numbers are numbers.
unix(Request) :-
    must_be(callable, Request),
    (   ( Request = system(Command) ; Request = shell(Command) )
    ->  shell(Command)
    ;   Request = access(File, 0)
    ->  access_file(File, read)
    ;   ( Request = cd(Directory) ; Request == cd, Directory = '~' )
    ->  expand_file_name(Directory, [Path]),
        working_directory(_, Path)
    ;   Request = args(Words)
    ->  current_prolog_flag(os_argv, Words)
    ;   Request = argv(Values)
    ->  current_prolog_flag(os_argv, Words),
        maplist(word_value, Words, Values)
    ;   domain_error(unix_request, Request)
    ).

word_value(Word, Value) :-
    (   atom_number(Word, Number)
    ->  Value = Number
    ;   Value = Word
    ).

%!  simple(@Term) is semidet.
%   Term is not compound.
simple(Term) :-
    \+ compound(Term).

%!  genarg(?Index, +Term, ?Argument) is nondet.
%   As arg/3, where an unbound Index takes each value in turn.
genarg(Index, Term, Argument) :-
    '$swi_arg'(Index, Term, Argument).

%!  atom_char(?Char, ?Code) is semidet.
%   As char_code/2.
atom_char(Char, Code) :-
    char_code(Char, Code).

%!  date(-Date) is det.
%   Today is date(Year, Month, Day).
date(date(Year, Month, Day)) :-
    get_time(Now),
    stamp_date_time(Now, date(Year, Month, Day, _, _, _, _, _, _), local).

%!  prolog_flag(?Flag, ?Value) is nondet.
%   As current_prolog_flag/2.
prolog_flag(Flag, Value) :-
    current_prolog_flag(Flag, Value).

%!  no_style_check(+Style) is det.
%   Turns off the warnings of `single_var`, `discontiguous`, `multiple` or `all`.
no_style_check(Style) :-
    must_be(oneof([all, single_var, discontiguous, multiple]), Style),
    forall(style(Style, Check), style_check(-Check)).

style(single_var, singleton).
style(discontiguous, discontiguous).
style(all, singleton).
style(all, discontiguous).

%!  compile(:Files) is det.
%   As consult/1.
compile(Files) :-
    consult(Files).

%!  mode(+Declaration) is det.
%   As a goal it has no effect: only the directive is a claim that `hornc check` proves.
mode(_).

%!  on_exception(?Catcher, :Goal, :Recovery) is nondet.
%!  raise_exception(+Ball) is erroneous.
%   As catch/3 and throw/1.
on_exception(Catcher, Goal, Recovery) :-
    catch(Goal, Catcher, Recovery).

raise_exception(Ball) :-
    throw(Ball).

%!  skip_line is det.
%!  skip_line(+Stream) is det.
%   Reads past the next newline.
skip_line :-
    skip(0'\n).

skip_line(Stream) :-
    skip(Stream, 0'\n).

%!  stream_position(+Stream, -Old, +New) is det.
%   Gives the position of a stream, and then changes it.
stream_position(Stream, Old, New) :-
    stream_property(Stream, position(Old)),
    (   Old == New
    ->  true
    ;   set_stream_position(Stream, New)
    ).

%!  midstring(?Whole, ?Middle, ?Fringes) is nondet.
%!  midstring(?Whole, ?Middle, ?Fringes, ?Before) is nondet.
%!  midstring(?Whole, ?Middle, ?Fringes, ?Before, ?Length) is nondet.
%!  midstring(?Whole, ?Middle, ?Fringes, ?Before, ?Length, ?After) is nondet.
%   As sub_atom/5, where Fringes is Whole without Middle. Whole, or both of those, must be given.
midstring(Whole, Middle, Fringes) :-
    midstring(Whole, Middle, Fringes, _, _, _).

midstring(Whole, Middle, Fringes, Before) :-
    midstring(Whole, Middle, Fringes, Before, _, _).

midstring(Whole, Middle, Fringes, Before, Length) :-
    midstring(Whole, Middle, Fringes, Before, Length, _).

midstring(Whole, Middle, Fringes, Before, Length, After) :-
    (   var(Whole)
    ->  atom_length(Middle, Length),
        sub_atom(Fringes, 0, Before, After, Front),
        sub_atom(Fringes, Before, After, 0, Back),
        atomic_list_concat([Front, Middle, Back], Whole)
    ;   sub_atom(Whole, Before, Length, After, Middle),
        sub_atom(Whole, 0, Before, _, Front),
        sub_atom(Whole, _, After, 0, Back),
        atom_concat(Front, Back, Fringes)
    ).

%!  abs(+X, -Y) is det.
%!  acos(+X, -Y) is det.
%!  asin(+X, -Y) is det.
%!  atan(+X, -Y) is det.
%!  atan2(+Y, +X, -Z) is det.
%!  ceiling(+X, -Y) is det.
%!  cos(+X, -Y) is det.
%!  floor(+X, -Y) is det.
%!  log(+X, -Y) is det.
%!  log10(+X, -Y) is det.
%!  pow(+X, +Y, -Z) is det.
%!  round(+X, -Y) is det.
%!  sign(+X, -Y) is det.
%!  sin(+X, -Y) is det.
%!  sqrt(+X, -Y) is det.
%!  tan(+X, -Y) is det.
%   The last argument is the value of the function of that name.
abs(X, Y) :- Y is abs(X).
acos(X, Y) :- Y is acos(X).
asin(X, Y) :- Y is asin(X).
atan(X, Y) :- Y is atan(X).
atan2(Y, X, Z) :- Z is atan2(Y, X).
ceiling(X, Y) :- Y is ceiling(X).
cos(X, Y) :- Y is cos(X).
floor(X, Y) :- Y is floor(X).
log(X, Y) :- Y is log(X).
log10(X, Y) :- Y is log10(X).
pow(X, Y, Z) :- Z is X ** Y.
round(X, Y) :- Y is round(X).
sign(X, Y) :- Y is sign(X).
sin(X, Y) :- Y is sin(X).
sqrt(X, Y) :- Y is sqrt(X).
tan(X, Y) :- Y is tan(X).
