:- module(measures, [ratio/3, sum/3, settings/1]).
:- expects_dialect(swi).
:- use_cpp_header('settings.hpp', [count_settings]).

:- mode ratio(+float, +float, -float) is det.
ratio(A, B, C) :- C is A / B.

:- mode sum(+float, +float, -float) is det.
sum(A, B, C) :- C is (A + B) - B.

:- mode settings(-int) is det.
settings(Count) :- count_settings(Count).
