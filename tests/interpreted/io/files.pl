% File streams: modes, types, positions, the end of the input, aliases and encodings.
:- include(check).
:- initialization(main).

main :-
    modes, ends, positions, aliases, encodings, reading_terms, edinburgh, lines, lost_output.

modes :-
    save(f, [], 'a.\n'),
    check(append, Ts, ( open(f, append, S), writeq(S, 'b c'), write(S, '.'), close(S),
                        read_file_to_terms(f, Ts, []) )),
    check(update, Bs, ( open(f, update, S), write(S, z), close(S), file_bytes(f, [Bs|_]) )),
    check(missing, _, open(nothing, read, _)),
    check(directory, _, open('.', read, _)),
    check(zero_in_name, _, open('f\0\x', write, _)),
    check(closed, _, ( open(f, read, S), close(S), catch(get_char(S, _), error(existence_error(stream, S), _), fail) )),
    check(byte_from_text, _, reading(f, [], get_byte(in, _))),
    check(char_from_binary, _, reading(f, [type(binary)], peek_char(in, _))),
    check(bad_byte, _, reading(f, [type(binary)], get_byte(in, 256))),
    check(properties, Ps, reading(f, [], findall(P, ( stream_property(in, P), P \= file_no(_) ), Ps))),
    check(close_resets, A, ( open(g, write, S), set_output(S), close(S), current_output(O),
                             stream_property(O, alias(A)) )).

ends :-
    save(f, [], x),
    check(states, [A, B, C],
          reading(f, [], ( stream_property(in, end_of_stream(A)), get_char(in, _),
                           stream_property(in, end_of_stream(B)), peek_char(in, end_of_file),
                           get_char(in, end_of_file), stream_property(in, end_of_stream(C)) ))),
    forall(member(Action, [error, eof_code, reset]),
           check(Action, Code,
                 ( save(f, [], ''),
                   reading(f, [eof_action(Action)],
                           ( get_code(in, -1), save(f, [], y), get_code(in, Code) )) ))).

positions :-
    save(f, [], 'é(1).\n\tnext(2).\n'),
    check(reposition, [T, U, P],
          reading(f, [reposition(true)],
                  ( read(in, _), stream_property(in, position(P)), read(in, T), read(in, end_of_file),
                    set_stream_position(in, P), read(in, U) ))),
    check(not_asked_for, _, reading(f, [], ( stream_property(in, position(P)), set_stream_position(in, P) ))),
    check(no_position, _, reading(f, [reposition(true)], set_stream_position(in, here))),
    check(append, _, open(f, append, _, [reposition(true)])),
    check(counts, L-C, reading(f, [], ( read(in, _), read(in, _), line_count(in, L), line_position(in, C) ))),
    check(seek, N-X, reading(f, [], ( seek(in, -4, eof, N), get_char(in, X) ))),
    check(overwrite, Text,
          ( open(g, write, S, [reposition(true)]), write(S, ab), stream_property(S, position(P)),
            write(S, cde), set_stream_position(S, P), write(S, 'X'), close(S),
            read_file_to_string(g, Text, []) )).

aliases :-
    check(in_use, _, reading(f, [], open(f, write, _, [alias(in)]))),
    check(not_truncated, Size, size_file(f, Size)),
    check(freed, _, get_char(in, _)).

encodings :-
    forall(member(Encoding, [utf8, utf16be, utf16le]),
           check(Encoding, Bytes-Text,
                 ( save(f, [encoding(Encoding), bom(true)], 'é😀'), file_bytes(f, Bytes),
                   read_file_to_string(f, Text, []) ))),
    check(latin1, Bytes-Text, ( save(f, [encoding(iso_latin_1)], é), file_bytes(f, Bytes),
                                read_file_to_string(f, Text, [encoding(iso_latin_1)]) )),
    check(unrepresentable, _, save(f, [encoding(ascii)], é)),
    save_bytes(f, [0xE9, 0'a]),
    check(malformed, E-C, reading(f, [], ( catch(get_char(in, _), error(E, _), true), get_char(in, C) ))),
    save_bytes(f, [0'a, 0'., 10, 39, 0xFF, 39, 0'., 10]),
    check(malformed_term, _, reading(f, [], ( read(in, a), read(in, _) ))).

% The terms and characters here lie across the ends of the stream's buffer.
reading_terms :-
    open(f, write, Out),
    forall(between(1, 5000, N), format(Out, '~q.~n', [fact(N, 'éé€', 1.5)])),
    format(Out, 'bad bad.~nlast.', []),
    close(Out),
    check(many, Place-Last,
          reading(f, [], ( forall(between(1, 5000, N), read(in, fact(N, 'éé€', 1.5))),
                           catch(read(in, _), error(syntax_error(_), file(File, Line, Column, _)), true),
                           Place = File:Line:Column, read(in, Last) ))),
    check(quiet, T, ( open_string('a b. c.', S), \+ read_term(S, _, [syntax_errors(quiet)]), read(S, T) )),
    check(quotes, T, read_term_from_atom('"ab"', T, [double_quotes(chars)])),
    check(atom_to_term, T-Names, atom_to_term('p(X, _Y, X, _)', T, Names)),
    check(two_terms, _, term_to_atom(_, 'a. b.')).

edinburgh :-
    check(tell_and_see, [X, Y, Old],
          ( telling(Old), tell(f), write(one), put(0'.), nl, tell(user), tell(f), tab(1 + 1), put(z), told,
            see(f), read(X), get(Y), seen )).

lines :-
    save(f, [], 'one\r\n\ntwo, three ;four'),
    check(lines, [A, B, C, Separator, D, E],
          reading(f, [], ( read_line_to_string(in, A), read_line_to_codes(in, B), read_string(in, 4, C),
                           read_string(in, ";", " ", Separator, D), read_line_to_string(in, _),
                           read_line_to_codes(in, E) ))).

lost_output :-
    check(full_disk, Action,
          ( open('/dev/full', write, S), write(S, x),
            catch(close(S), error(io_error(Action, S), _), true), \+ is_stream(S) )),
    check(forced, done, ( open('/dev/full', write, S), write(S, x), close(S, [force(true)]) )).
