% Arithmetic in the iso dialect, at the borders between its kinds of numbers.
:- include(cases).

% Small integers end at 2^60.
case(value(1152921504606846975 + 1, 1152921504606846976)).
case(value(-1152921504606846976 - 1, -1152921504606846977)).
case(value(1152921504606846976 - 1, 1152921504606846975)).
case(value(-(1152921504606846976), -1152921504606846976)).
case(value(-(-1152921504606846976), 1152921504606846976)).
case(value(abs(-1152921504606846976), 1152921504606846976)).
case(value(-1152921504606846976 // -1, 1152921504606846976)).
case(value(gcd(-1152921504606846976, 0), 1152921504606846976)).
case(value(1073741824 * 1073741824, 1152921504606846976)).
case(value(2^200 - 2^200, 0)).
case(value(2^64 - 1 + 1, 18446744073709551616)).
case(value(5 - 2^64, -18446744073709551611)).
case(value(2^100 * -(2^100) // 2^199, -2)).
case(value(1 << 60, 1152921504606846976)).
case(value(-1 << 63, -9223372036854775808)).
case(value(-5 >> 1, -3)).
case(value(-(2^100) >> (2^100), -1)).
case(value(8 << -2, 2)).
case(value(\ (2^64), -18446744073709551617)).
case(value(-(2^70) /\ (2^72 - 1), 3541774862152233910272)).
case(value(-(10^20) mod 7, 5)).
case(value(-(10^20) rem 7, -2)).
case(value(-7 div 2, -4)).
case(value(-7 // 2, -3)).
case(value(msb(2^90) + lsb(48) + popcount(255) + getbit(5, 2), 103)).
case(value(lcm(4, -6), 12)).
case(value(powm(2, 10^20, 1000), 376)).
case(value((-1)^(2^70 + 1), -1)).
case(value("a" + [b], 195)).

case(value(4 / 2, 2.0)).
case(value(2 ** 3, 8.0)).
case(value(10^400 / 10^399, 10.0)).
case(value(float(2^53 + 1), 9007199254740992.0)).
case(value(float(2^80 + 2^27 + 1) - 2.0^80, 268435456.0)).
case(value(float(3 rdiv 2^1075), 1.0e-323)).
case(value(float(1 rdiv 2^1075), 0.0)).
case(value(truncate(1.0e20), 100000000000000000000)).
case(value(round(-2.5), -3)).
case(value(round(0.49999999999999994), 0)).
case(value(round(log10(10^400)), 400)).
case(value(log(2, 8), 3.0)).
case(value(max(1, 1.0), 1.0)).
case(value(copysign(2, -0.0), -2.0)).
case((X is inf, value(inf + 1, X))).

case(value(1 rdiv 3 + 2 rdiv 3, 1)).
case(value(numerator(4 rdiv -6) * 10 + denominator(4 rdiv -6), -17)).
case(value((2 rdiv 3)^(-2) * 4, 9)).
case(value(rationalize(0.1) * 10, 1)).
case(value(denominator(rational(0.1)), 36028797018963968)).
case(value(round(-5 rdiv 2) + floor(-1 rdiv 2) + ceiling(1 rdiv 2), -3)).

case(2^53 + 1 =:= 2.0^53).
case(9223372036854775807 + 2.0 =< 9223372036854775807).
case(2^100 + 1 =< 2.0^100).
case(value(cmpr(2^53 + 1, 2.0^53), 1)).
case(10^400 > 1.0e308).
case(10^400 < inf).
case(1 rdiv 3 > 0.3333333333333333).
case(nan =\= nan).
case(\+ nan =< 1).
case(msort([1, 2.0, 0.0, -0.0], [-0.0, 0.0, 2.0, 1])).

case(raises(_ is 1.0e308 * 10, evaluation_error(float_overflow))).
case(raises(_ is float(10^400), evaluation_error(float_overflow))).
case(raises(_ is inf - inf, evaluation_error(undefined))).
case(raises(_ is truncate(inf), evaluation_error(undefined))).
case(raises(_ is 1 / 0.0, evaluation_error(zero_divisor))).
case(raises(_ is 0 ^ -1, evaluation_error(zero_divisor))).
case(raises(_ is 7^(10^12), resource_error(_))).
case(raises(_ is 1 << (10^30), resource_error(_))).
case(raises(_ is [1, 2], type_error(evaluable, _))).
case(raises(_ is foo(_), type_error(evaluable, foo/1))).
case((X = X + 1, catch(_ is X, error(type_error(Type, _), _), true), Type == acyclic_term)).
case((numlist(1, 100000, Ns), foldl(deepen, Ns, 0, Sum), value(Sum, 5000050000))).

case((float_text(0.1, '0.1'), float_text(100.0, '100.0'), float_text(-0.0, '-0.0'))).
case((float_text(1.0e14, '100000000000000.0'), float_text(1.0e15, '1.0e+15'))).
case((float_text(0.0001, '0.0001'), float_text(1.5e-7, '1.5e-7'), float_text(5.0e-324, '5.0e-324'))).

case(answers(X, succ(X, 1152921504606846976), [1152921504606846975])).
case(\+ succ(_, 0)).
case(raises(succ(_, _), instantiation_error)).
case(answers(X-Y, (plus(X, 2, 5), plus(2, Y, 7)), [3-5])).
case(answers(Q-R, divmod(-7, 2, Q, R), [-4-1])).
case(answers(Q-R, nth_integer_root_and_remainder(3, 30, Q, R), [3-3])).
case((seeded(Xs), seeded(Xs), sort(Xs, [0, 1, 2, 3, 4]))).
case((X is random(10^40), X >= 0, X < 10^40, Y is random_float, Y > 0, Y < 1)).

deepen(N, Sum, max(Sum, 0) + N).

float_text(Float, Atom) :-
    number_codes(Float, Codes),
    atom_codes(Atom, Codes),
    number_codes(Back, Codes),
    Back == Float.

seeded(Numbers) :-
    set_random(seed(42)),
    findall(N, (between(1, 100, _), N is random(5)), Numbers).
