% Enumerating flags, operators and character conversions.
:- module('$flags', [current_prolog_flag/2, current_op/3, current_char_conversion/2]).

%!  current_prolog_flag(?Flag, ?Value) is nondet.
%   Flag has Value. An unknown flag fails, or with `--strict` raises a domain error.
%   @mode =atom, -ground is semidet with effects
current_prolog_flag(Flag, Value) :-
    '$current_prolog_flag'(Flag, Pairs),
    member(Flag-Value, Pairs).

%!  current_op(?Priority, ?Type, ?Name) is nondet.
%   Name is an operator.
current_op(Priority, Type, Name) :-
    '$current_op'(op(Priority, Type, Name), Pattern, Operators),
    member(Pattern, Operators).

%!  current_char_conversion(?From, ?To) is nondet.
%   The reader takes the character From for To while the flag `char_conversion` is on.
current_char_conversion(From, To) :-
    '$current_char_conversion'(From-To, Pairs),
    member(From-To, Pairs).
