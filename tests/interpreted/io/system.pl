% Flags, files and directories, the environment, time and messages.
:- include(check).
:- initialization(main).

:- multifile(prolog:message/3).
prolog:message(greeting(Name)) --> ['hello ~w'-[Name], nl, again].

message_hook(hooked(What), Kind, _) :- format('hook: ~w ~w~n', [Kind, What]).

main :-
    flags, file_names, file_system, process, messages.

flags :-
    check(unknown_flag, _, current_prolog_flag(nothing, _)),
    check(set_unknown_flag, _, set_prolog_flag(nothing, 1)),
    check(created, V, ( create_prolog_flag(size, 1, []), set_prolog_flag(size, 2),
                        create_prolog_flag(size, 3, [keep(true)]), current_prolog_flag(size, V) )),
    check(typed, _, set_prolog_flag(size, large)),
    check(read_only, _, ( create_prolog_flag(fixed, f(x), [access(read_only)]), set_prolog_flag(fixed, y) )),
    check(enumerated, V, ( current_prolog_flag(Name, V), Name == fixed )),
    check(quotes, T, ( set_prolog_flag(double_quotes, atom), term_to_atom(T, '"a b"') )),
    check(occurs_check, _, ( set_prolog_flag(occurs_check, true), X = f(X) )),
    set_prolog_flag(occurs_check, false),
    check(all_or_no_operators, _, ( catch(op(200, xfx, [one, ',']), _, true), current_op(_, _, one) )).

file_names :-
    check(parts, [D, B], ( file_directory_name('/a/b/c.pl', D), file_base_name('/a/b/c.pl/', B) )),
    check(split, B-E, file_name_extension(B, E, 'a.b/c.tar.gz')),
    check(join, [F, G], ( file_name_extension(a, pl, F), file_name_extension('a.pl', '.pl', G) )),
    check(absolute, F, absolute_file_name('/a/./b/../../../c//d', F)),
    check(path, F, directory_file_path(a, b, F)).

file_system :-
    make_directory_path('d/e f'),
    save('d/é.txt', [], abc),
    copy_file('d/é.txt', 'd/e f'),
    rename_file('d/é.txt', 'd/b.txt'),
    check(files, Fs, directory_files(d, Fs)),
    check(pattern, Fs, expand_file_name('d/*/*.txt', Fs)),
    check(search, Name, ( absolute_file_name(b, F, [relative_to(d), extensions([pl, txt]), access(read)]),
                          file_base_name(F, Name) )),
    check(entered, Size, ( working_directory(Old, d), size_file('b.txt', Size), working_directory(_, Old) )),
    check(kinds, yes, ( exists_directory(d), \+ exists_file(d), access_file('d/new', write) )),
    check(not_empty, _, delete_directory(d)),
    check(deleted, _, ( delete_file('d/b.txt'), delete_file('d/b.txt') )),
    check(no_directory, _, working_directory(_, nowhere)).

process :-
    check(variable, V, ( setenv('HORNC_TEST', 'é 1'), getenv('HORNC_TEST', V) )),
    check(shell, Status, ( write('before '), shell('echo "$HORNC_TEST"; exit 3', Status) )),
    check(unset, _, ( unsetenv('HORNC_TEST'), getenv('HORNC_TEST', _) )),
    check(sleep, yes, ( get_time(Start), sleep(0.03), get_time(End), End - Start > 0.029 )),
    check(statistics, yes, ( statistics(runtime, [Total, Since]), Total >= Since,
                             statistics(cputime, Seconds), float(Seconds) )),
    check(collected, yes, ( statistics(collections, Before), garbage_collect, length(_, 1),
                            statistics(collections, After), After > Before )),
    check(statistics_key, _, statistics(nothing, _)),
    check(time, Xs, findall(X, time(member(X, [1, 2])), Xs)).

messages :-
    forall(member(Goal, [ atom_length(_, _), atom_length(f(x), _), _ is foo + 1, _ is 1 // 0, nothing(1),
                          open(nothing, read, _), get_char(user_output, _), put_code(-1), op(1201, fx, a),
                          open(f, write, s), format('~w', []), throw(error(mine(1), _))
                        ]),
           ( catch(Goal, Ball, true), message_to_codes(error, Ball, Codes), format('~s~n', [Codes]) )),
    print_message(warning, greeting(you)),
    print_message(error, format('~d apples', [3])),
    print_message(informational, hooked(it)).
