% flags: --dialect=swi
% The expected output is SWI-Prolog's.
:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).
:- include(harness).

% Rest is what Rule leaves of Text, for each way that it matches.
parse(Rule, Text, Rest) :-
    atom_codes(Text, Codes),
    phrase(Rule, Codes, Left),
    atom_codes(Rest, Left).

generate(Rule, Text) :-
    phrase(Rule, Codes),
    atom_codes(Text, Codes).

case(number(N, R)) :-
    member(T, ['12a', '-7', '+3', '1.5x', '1.e', '2e3', '1.5E-2', '-', x, '123456789012345678901234']),
    parse(number(N), T, R).
case(integer(N, R)) :- member(T, ['-12.5', '007', '']), parse(integer(N), T, R).
case(float(N, R)) :- member(T, ['1.25,', '1']), parse(float(N), T, R).
case(digits(D, R)) :- member(T, ['12a', a]), parse(digits(D), T, R).
case(hex(N, W)) :- parse(xinteger(N), '1fG', _), parse(xdigits(W), aB0, _).
case(blanks(R)) :- member(Rule, [blank, blanks, white, whites, blanks_to_nl]), parse(Rule, ' \t\n x', R).
case(nonblanks(C, R)) :- parse(nonblanks(C), 'ab c', R).
case(string(S, R)) :- parse((string(S), ","), 'a,b,', R).
case(string_without(S, R)) :- member(Ends, [",;", `;`]), parse(string_without(Ends, S), 'a,b;c', R).
case(remainder(C, R)) :- parse(remainder(C), ab, R).
case(eol(R)) :- member(T, ['\na', '\r\nb', '', c]), parse(eol, T, R).
case(eos(T)) :- member(T, ['', a]), parse(eos, T, _).
case(lower(C)) :- member(T, ['A', b, '+']), parse(alpha_to_lower(C), T, _).
case(variable(N, R)) :- member(T, ['Ab_1 x', '_', ab]), parse(prolog_var_name(N), T, R).
case(generated(T)) :- generate((integer(-12), atom(a), number(1.5), xinteger(255)), T).
case(sequence(L, R)) :- parse(sequence(digit, L), '12a', R).
case(separated(L, R)) :- member(T, ['1,2;', '', '1,']), once(parse(sequence(integer, `,`, L), T, R)).
case(enclosed(L)) :- parse(sequence(`[`, integer, (`,`, blanks), `]`, L), '[1, 2,3]', _).
case(joined(T)) :- once(generate(sequence(atom, `-`, [a, b, c]), T)).
case(optional(N, R)) :- member(T, ['4x', x]), parse(optional(integer(N), {N = 0}), T, R).
case(foreach(T)) :- generate(foreach(between(1, 3, X), integer(X), `, `), T).
