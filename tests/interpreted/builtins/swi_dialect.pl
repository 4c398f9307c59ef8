% flags: --dialect=swi
% Strings, and the arithmetic and wider arguments of the swi dialect.
:- include(cases).

case((value(4 / 2, 2), value(7 / 2, 3.5), value(2^80 / 2^79, 2), value(1r3 / 2, 1r6))).
case((value(2 ** 70, 1180591620717411303424), value(2 ** -1, 0.5), value(2 ^ -1, 0.5))).
case((value("a" + 0, 97), value(float_integer_part(3), 3))).
case(answers(L, msort([2.0, 1, 1.0, 1r2, a, "s", f(x)], L), [[1r2, 1.0, 1, 2.0, "s", a, f(x)]])).
case(answers(N-A, arg(N, f(a, b), A), [1-a, 2-b])).

case((atom_length(123, 3), atom_length("ab", 2), atom_chars(12, ['1', '2']))).
case(answers(A-N, (atom_codes(A, "abc"), number_codes(N, "12")), [abc-12])).
case(answers(A, atom_concat(1, "b", A), ['1b'])).
case(answers(A, atom_concat(1, A, 12), ['2'])).
case(answers(B, sub_atom(123, B, _, _, 2), [1])).

case(answers(A-B, string_concat(A, B, é), [""-"é", "é"-""])).
case((string_concat(a, 1, S), S == "a1", string_concat(a, b, ab))).
case(answers(S, sub_string("héllo", 1, 3, _, S), ["éll"])).
case(answers(B, sub_string("héllo", B, _, _, "l"), [2, 3])).
case((string_length("héllo wörld, 😀!", 15), string_length([], 0))).
case((string_code(2, "héllo", 233), \+ string_code(0, "a", _), \+ string_code(2, "a", _))).
case((findall(C, (between(1, 200, I), C is 97 + I * I mod 5 * 30000), Cs), string_codes(S, Cs),
      forall(nth1(N, Cs, Code), string_code(N, S, Code)))).
case(answers(S-Cs, (string_chars(S, [a, b]), string_codes(S, Cs)), ["ab"-[97, 98]])).
case(answers(A-S, (atom_string(A, "12"), string_to_atom(S, A)), ['12'-"12"])).
case((number_string(N, "12"), N == 12, \+ number_string(_, "12a"))).
case((text_to_string([a], "a"), string_upper(é, "É"), string_lower("AB", "ab"))).
case(answers(Z, (text_concat(a, "b", Z) ; text_concat(a, `b`, Z) ; text_concat(Z, b, ab)), ["ab", `ab`, a])).
case(answers(L, split_string("/a//b/", "/", "", L), [["", "a", "", "b", ""]])).
case(answers(L, split_string("//a//b//", "/", "/", L), [["a", "b"]])).
case(answers(L, split_string("a , b ,", ",", " ", L), [["a", "b", ""]])).
case(answers(L, split_string("«a→è»", "→", "«»", L), [["a", "è"]])).
case(answers(L, split_string("  ", "", " ", L), [[""]])).
