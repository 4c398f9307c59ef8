% flags: --dialect=swi
% The directives of format/2, its columns, sinks and errors.
:- include(check).
:- initialization(main).

main :-
    forall(case(Format, Arguments), check(Format, Text, format(atom(Text), Format, Arguments))),
    write(abc), format("~t~w~8|~n", [x]),
    format("~Nfresh~N"),
    check(codes, Codes-Tail, format(codes(Codes, Tail), "a~w", b)),
    check(string, String, format(string(String), "~a", [x])).

case("~w ~q ~p ~k", ['A b', 'A b', 'A b', [1+2]]).
case("~a ~a ~s ~s", [x, 1.5, [104,105], "é"]).
case("~W", [f('A', b), [quoted(true), spacing(next_argument)]]).
case("~d ~2d ~2d ~D ~2D ~I", [-7, 5, -1234, 1234567, 1234567, 1000000]).
case("~D", [123456789012345678901234567890]).
case("~2f ~0f ~f ~3e ~g", [1, 2.5, 0.1, 1234.5, 1.5]).
case("~2f ~20f ~1f", [100000000000000000000001, 0.1, -2r3]).
case("~8r ~16r ~16R", [64, 255, 255]).
case("~c~3c~*c", [65, 66, 2, 0x20AC]).
case("~i~w ~~ ~2n", [a, b]).
case("[~@]", [forall(member(X, [1,2]), write(X))]).
case("~w", single).
case("~w~10|~w", [left, x]).
case("~t~w~10|~w", [right, x]).
case("~t~w~t~11|~w", [é, x]).
case("~`-t~20|", []).
case("~w~`.t~w~12|", [a, b]).
case("~w~t~4+~w~t~4+~w~+~w", [a, b, c, d]).
case("~w~4|~w~4+~w", [overflowing, x, y]).
case("~w~4+~n~w~4+~w", [a, b, c]).
case("~w", []).
case("", [a]).
case("~d", [1.0]).
case("~a", [f(x)]).
case("~z", [a]).
case("~*c", [a, b]).
