% Atoms and characters, counted in code points.
:- include(cases).

case(atom_length('añ😀', 3)).
case(answers(Cs, atom_codes('añ😀', Cs), [[97, 241, 128512]])).
case((atom_codes(A, [0, 97, 0]), atom_length(A, 3), atom_chars(A, [_, a, _]))).
case(raises(char_code(_, 0xD800), representation_error(character_code))).
case(answers(A-B, atom_concat(A, B, 'é😀'), [''-'é😀', é-'😀', 'é😀'-''])).
case(answers(X, atom_concat(X, X, abab), [ab])).
case(answers(B-A, sub_atom('ééaéé', B, _, A, 'éé'), [0-3, 3-0])).
case(answers(B, sub_atom(aaa, B, _, _, aa), [0, 1])).
case(answers(B, sub_atom(ab, B, _, _, ''), [0, 1, 2])).
case(answers(S, sub_atom('αβγ', _, _, 1, S), ['αβ', 'β', ''])).
case(answers(S, (member(B, [2, 0, 3, 1]), sub_atom('αbγδ', B, 1, _, S)), ['γ', 'α', 'δ', b])).
case(answers(S, sub_atom(abcde, N, 3, N, S), [bcd])).
case(\+ sub_atom(abc, 100000000000000000000, _, _, _)).
case(\+ sub_atom(abc, _, _, 1, abc)).
case(deterministic(sub_atom(hello, _, _, _, ell))).
case(deterministic(atom_concat(_, lo, hello))).
case(catch(atom_concat(1, _, a), error(_, context(atom_concat/3, _)), true)).
case(catch(sub_atom(a, x, _, _, _), error(_, context(sub_atom/5, _)), true)).

case(answers(N, (member(A, ['12', '-1.5', '0x1A', '+3', ' 1', '1a', '', -]), atom_number(A, N)), [12, -1.5, 26, 3])).
case(answers(X, (member(Cs, ["12", "1a", ""]), name(X, Cs)), [12, '1a', ''])).
case(answers(A, atomic_list_concat([a, 1, 2.5, []], A), ['a12.5[]'])).
case(answers(L, atomic_list_concat(L, ', ', 'a, , é, '), [[a, '', é, '']])).
case(answers(X, atomic_list_concat([a, X], -, 'a-b'), [b])).
case(raises(atomic_list_concat([a, _], _), instantiation_error)).
case(raises(atomic_list_concat(_, '', abc), domain_error(non_empty_atom, ''))).
case((upcase_atom('éa1ß', 'ÉA1ß'), downcase_atom('ΑΒc', 'αβc'))).
case(answers(A, normalize_space(atom(A), '  a \t b\n'), ['a b'])).
case(answers(B, sub_atom_icasechk('xABab', B, ab), [1])).

case((char_type(é, alpha), char_type('É', upper(é)), char_type('_', csym), \+ char_type('1', csymf))).
case(answers(C, char_type(C, digit(7)), ['7'])).
case(answers(W, code_type(0'F, xdigit(W)), [15])).
case(answers(C, code_type(C, to_lower(0'A)), [0'a])).
case(answers(C, char_type(C, upper(a)), ['A'])).
case(answers(C, char_type(C, period), [!, '.', ?])).
case((code_type(-1, end_of_file), \+ code_type(-1, space))).
case((findall(T, char_type(' ', T), Ts), memberchk(white, Ts), \+ memberchk(graph, Ts))).
case(raises(char_type(a, nonsense), type_error(char_type, nonsense))).
