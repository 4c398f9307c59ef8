% Predicates of DEC-10 Prolog and C-Prolog. Their streams, see/1 and tell/1, are built in.
:- module(edinburgh, [
    reconsult/1, unknown/2, ttynl/0, ttyput/1, ttyget/1, ttyget0/1, ttyskip/1, ttytab/1
]).

:- meta_predicate
    reconsult(:),
    unknown(:, :).

%!  reconsult(:Files) is det.
%   As consult/1.
reconsult(Files) :-
    consult(Files).

%!  unknown(-Old, +New) is det.
%   Gives the flag `unknown`, and then changes it. `trace` is another name of `error`.
unknown(Old, New) :-
    strip_module(Old, _, Previous),
    strip_module(New, Module, Next),
    Module:current_prolog_flag(unknown, Current),
    once(( unknown_name(Current, Name) ; Name = Current )),
    Previous = Name,
    once(( unknown_name(Value, Next) ; Value = Next )),
    Module:set_prolog_flag(unknown, Value).

unknown_name(error, trace).

%!  ttynl is det.
%!  ttyput(+Code) is det.
%!  ttytab(+Count) is det.
%   As nl/0, put/1 and tab/1, on user_output.
ttynl :-
    nl(user_output).

ttyput(Code) :-
    put(user_output, Code).

ttytab(Count) :-
    tab(user_output, Count).

%!  ttyget(-Code) is det.
%!  ttyget0(-Code) is det.
%!  ttyskip(+Code) is det.
%   As get/1, get0/1 and skip/1, on user_input.
ttyget(Code) :-
    get(user_input, Code).

ttyget0(Code) :-
    get_code(user_input, Code).

ttyskip(Code) :-
    skip(user_input, Code).
