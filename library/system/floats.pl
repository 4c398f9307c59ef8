% Looking into floats.
:- module('$floats', [
    float_class/2, bounded_number/3, float_parts/4
]).

%!  float_class(+Float, -Class) is det.
%   Class is `nan`, `infinite`, `zero`, `subnormal` or `normal`.
float_class(Float, Class) :-
    must_be(float, Float),
    (   Float =\= Float
    ->  Class = nan
    ;   Float =:= 0
    ->  Class = zero
    ;   ( Float > 1.7976931348623157e308 ; Float < -1.7976931348623157e308 )
    ->  Class = infinite
    ;   abs(Float) < 2.2250738585072014e-308
    ->  Class = subnormal
    ;   Class = normal
    ).

%!  bounded_number(?Low, ?High, +Number) is semidet.
%   Number is finite, and lies strictly between the bounds. Unbound ones become its neighbours.
bounded_number(Low, High, Number) :-
    must_be(number, Number),
    \+ ( float(Number), float_class(Number, Class), memberchk(Class, [nan, infinite]) ),
    (   nonvar(Low)
    ->  Low < Number,
        Number < High
    ;   float(Number)
    ->  Low is nexttoward(Number, -inf),
        High is nexttoward(Number, inf)
    ;   Low is Number - 1,
        High is Number + 1
    ).

%!  float_parts(?Float, ?Mantissa, ?Base, ?Exponent) is det.
%   Float is Mantissa * Base ** Exponent, where the magnitude of Mantissa is from 1 / Base up to 1.
float_parts(Float, Mantissa, Base, Exponent) :-
    ignore(Base = 2),
    (   var(Float)
    ->  Float is Mantissa * float(Base) ** Exponent
    ;   Float =:= 0
    ->  Mantissa-Exponent = Float-0
    ;   Guess is floor(log(abs(Float)) / log(Base)),
        once(( between(0, 2, Step),
               Power is Guess + Step,
               Exact is rational(Float) * Base ^ max(-Power, 0) rdiv Base ^ max(Power, 0),
               abs(Exact) < 1
             )),
        Exponent = Power,
        Mantissa is float(Exact)
    ).
