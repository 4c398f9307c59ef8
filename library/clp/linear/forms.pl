% Linear forms over rationals or floats: l(Constant, Terms), where Terms is a list of Key-Coefficient
% in the standard order of the keys, with no zero coefficient. library/clp/linear/ does the work.
:- module(linear_forms, [
    sum/3, quotient/3, in_domain/3,
    form_of_terms/3, scale/3, add_scaled/4, coefficient/3, isolate/3, substitute/4
]).

%!  sum(+X, +Y, -Sum) is det.
%   A sum of floats that cancels in its first ten digits is taken to be zero.
sum(X, Y, Sum) :-
    '$linear_sum'(X, Y, Sum).

%!  quotient(+X, +Y, -Quotient) is det.
%   Exact unless one of the numbers is a float.
quotient(X, Y, Quotient) :-
    '$linear_quotient'(X, Y, Quotient).

%!  in_domain(+Domain, +Number, -Value) is det.
%   Value is Number as a rational for `clpq`, or as a float other than -0.0 for `clpr`.
in_domain(clpq, Number, Value) :-
    (   float(Number)
    ->  Value is rationalize(Number)
    ;   Value = Number
    ).
in_domain(clpr, Number, Value) :-
    Value is Number + 0.0.

%!  form_of_terms(+Constant, +Terms, -Form) is det.
%   Terms are in any order, and may repeat keys.
form_of_terms(Constant, Terms, l(Constant, Merged)) :-
    keysort(Terms, Sorted),
    merge_equal_keys(Sorted, Merged).

merge_equal_keys([], []).
merge_equal_keys([Key-A|Terms], Merged) :-
    (   Terms = [Next-B|Rest],
        Next == Key
    ->  sum(A, B, Sum),
        merge_equal_keys([Key-Sum|Rest], Merged)
    ;   A =:= 0
    ->  merge_equal_keys(Terms, Merged)
    ;   Merged = [Key-A|Others],
        merge_equal_keys(Terms, Others)
    ).

%!  scale(+Factor, +Form, -Scaled) is det.
%   Factor is not zero.
scale(Factor, Form, Scaled) :-
    '$linear_add'(l(0, []), Factor, Form, Scaled).

%!  add_scaled(+Form1, +Factor, +Form2, -Sum) is det.
%   Sum is Form1 + Factor * Form2, where Factor is not zero.
add_scaled(Form1, Factor, Form2, Sum) :-
    '$linear_add'(Form1, Factor, Form2, Sum).

%!  coefficient(+Key, +Form, -Coefficient) is semidet.
%   Fails if Key does not occur in Form.
coefficient(Key, Form, Coefficient) :-
    '$linear_coefficient'(Key, Form, Coefficient).

%!  isolate(+Key, +Form, -Definition) is semidet.
%   Solves Form = 0 for Key, giving Key = Definition.
isolate(Key, Form, Definition) :-
    '$linear_isolate'(Key, Form, Definition).

%!  substitute(+Key, +Definition, +Form0, -Form) is det.
%   Replaces Key by Definition.
substitute(Key, Definition, Form0, Form) :-
    '$linear_substitute'(Key, Definition, Form0, Form).
