% Linear forms over rationals or floats.
%
% A form is l(Constant, Terms), where Terms is a list of Key-Coefficient in the standard order of
% the keys, with no zero coefficient. The two kinds of number differ only in sum/3 and quotient/3.
:- module(linear_forms, [
    sum/3, quotient/3, in_domain/3,
    form_of_terms/3, scale/3, add_scaled/4, coefficient/3, isolate/3, substitute/4
]).

%!  sum(+X, +Y, -Sum) is det.
%   A sum of floats that cancels in its first ten digits is taken to be zero.
sum(X, Y, Sum) :-
    Exact is X + Y,
    (   float(Exact),
        abs(Exact) =< 1.0e-10 * abs(X)
    ->  Sum = 0
    ;   Sum = Exact
    ).

%!  quotient(+X, +Y, -Quotient) is det.
%   Exact unless one of the numbers is a float.
quotient(X, Y, Quotient) :-
    (   ( float(X) ; float(Y) )
    ->  Quotient is X / Y
    ;   Quotient is rdiv(X, Y)
    ).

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
    ;   unless_zero(Key, A, Merged, Rest),
        merge_equal_keys(Terms, Rest)
    ).

unless_zero(Key, A, Terms, Rest) :-
    (   A =:= 0
    ->  Terms = Rest
    ;   Terms = [Key-A|Rest]
    ).

%!  scale(+Factor, +Form, -Scaled) is det.
%   Factor is not zero.
scale(Factor, l(Constant0, Terms0), l(Constant, Terms)) :-
    Constant is Factor * Constant0,
    scale_terms(Terms0, Factor, Terms).

scale_terms([], _, []).
scale_terms([Key-A|Terms0], Factor, [Key-B|Terms]) :-
    B is Factor * A,
    scale_terms(Terms0, Factor, Terms).

%!  add_scaled(+Form1, +Factor, +Form2, -Sum) is det.
%   Sum is Form1 + Factor * Form2, where Factor is not zero.
add_scaled(l(Constant1, Terms1), Factor, l(Constant2, Terms2), l(Constant, Terms)) :-
    Scaled is Factor * Constant2,
    sum(Constant1, Scaled, Constant),
    add_terms(Terms1, Factor, Terms2, Terms).

add_terms(Terms1, Factor, Terms2, Terms) :-
    (   Terms2 = [Key2-B|Rest2]
    ->  (   Terms1 = [Key1-A|Rest1]
        ->  compare(Order, Key1, Key2),
            (   Order == (<)
            ->  Terms = [Key1-A|Rest],
                add_terms(Rest1, Factor, Terms2, Rest)
            ;   Order == (>)
            ->  Scaled is Factor * B,
                Terms = [Key2-Scaled|Rest],
                add_terms(Terms1, Factor, Rest2, Rest)
            ;   Scaled is Factor * B,
                sum(A, Scaled, Sum),
                unless_zero(Key1, Sum, Terms, Rest),
                add_terms(Rest1, Factor, Rest2, Rest)
            )
        ;   scale_terms(Terms2, Factor, Terms)
        )
    ;   Terms = Terms1
    ).

%!  coefficient(+Key, +Form, -Coefficient) is semidet.
%   Fails if Key does not occur in Form.
coefficient(Key, l(_, Terms), Coefficient) :-
    find_term(Terms, Key, Coefficient).

find_term([First-A|Terms], Key, Coefficient) :-
    compare(Order, First, Key),
    (   Order == (<)
    ->  find_term(Terms, Key, Coefficient)
    ;   Order == (=),
        Coefficient = A
    ).

take_term([First-A|Terms], Key, Coefficient, Rest) :-
    compare(Order, First, Key),
    (   Order == (<)
    ->  Rest = [First-A|Others],
        take_term(Terms, Key, Coefficient, Others)
    ;   Order == (=),
        Coefficient = A,
        Rest = Terms
    ).

%!  isolate(+Key, +Form, -Definition) is semidet.
%   Solves Form = 0 for Key, giving Key = Definition.
isolate(Key, l(Constant, Terms), Definition) :-
    take_term(Terms, Key, Coefficient, Rest),
    quotient(-1, Coefficient, Factor),
    scale(Factor, l(Constant, Rest), Definition).

%!  substitute(+Key, +Definition, +Form0, -Form) is det.
%   Replaces Key by Definition.
substitute(Key, Definition, l(Constant, Terms), Form) :-
    (   take_term(Terms, Key, Coefficient, Rest)
    ->  add_scaled(l(Constant, Rest), Coefficient, Definition, Form)
    ;   Form = l(Constant, Terms)
    ).
