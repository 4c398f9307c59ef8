% Time, statistics and file names, over the primitives in runtime/system/.
:- module('$operating_system',
          [ sleep/1, time/1, statistics/0,
            tmp_file/2, tmp_file_stream/3, directory_file_path/3, make_directory_path/1,
            copy_file/2
          ]).

:- meta_predicate(time(0)).

%!  sleep(+Seconds) is det.
%   Waits, after flushing user_output.
sleep(Seconds) :-
    flush_output(user_output),
    get_time(Now),
    Until is Now + Seconds,
    sleep_until(Until).

sleep_until(Time) :-
    (   '$doze'(Time)
    ->  true
    ;   sleep_until(Time)
    ).

%!  time(:Goal) is nondet.
%   Calls Goal, and prints on user_error the time taken so far at each answer, at a failure before
%   the first, and at an exception.
time(Goal) :-
    statistics(cputime, Cpu),
    get_time(Wall),
    (   catch(Goal, Ball, ( report_time(Cpu, Wall), throw(Ball) ))
    *-> report_time(Cpu, Wall)
    ;   report_time(Cpu, Wall),
        fail
    ).

report_time(Cpu0, Wall0) :-
    statistics(cputime, Cpu),
    get_time(Wall),
    format(user_error, '% ~3f CPU in ~3f seconds~n', [Cpu - Cpu0, Wall - Wall0]).

%!  statistics is det.
%   Prints the use of time and memory on user_error.
statistics :-
    statistics(cputime, Cpu),
    statistics(atoms, Atoms),
    statistics(stack, Used),
    statistics(stack_limit, Limit),
    statistics(garbage_collection, [Collections, Freed, Milliseconds|_]),
    format(user_error, '% ~3f seconds of CPU time~n% ~D atoms~n', [Cpu, Atoms]),
    format(user_error, '% ~D bytes in use, of at most ~D~n', [Used, Limit]),
    format(user_error, '% ~D collections freed ~D bytes in ~3d seconds~n',
           [Collections, Freed, Milliseconds]).

%!  tmp_file(+Base, -File) is det.
%   File is an unused name for a temporary file. The program removes what it puts there.
tmp_file(Base, File) :-
    '$tmp_file'(Base, Name),
    delete_file(Name),
    File = Name.

%!  tmp_file_stream(+Encoding, -File, -Stream) is det.
%   Makes a private temporary file and opens it for writing. Encoding may be `binary`.
tmp_file_stream(Encoding, File, Stream) :-
    must_be(atom, Encoding),
    (   Encoding == binary
    ->  Option = type(binary)
    ;   Option = encoding(Encoding)
    ),
    '$tmp_file'(stream, File),
    open(File, write, Stream, [Option]).

%!  directory_file_path(?Directory, ?File, ?Path) is semidet.
%   Path is File in Directory. An absolute File is its own Path.
directory_file_path(Directory, File, Path) :-
    (   nonvar(Directory),
        nonvar(File)
    ->  (   ( is_absolute_file_name(File) ; Directory == '.' ; Directory == '' )
        ->  atom_concat('', File, Path)
        ;   with_final_slash(Directory, Prefix),
            atom_concat(Prefix, File, Path)
        )
    ;   nonvar(Directory)
    ->  with_final_slash(Directory, Prefix),
        atom_concat(Prefix, File, Path)
    ;   file_directory_name(Path, Directory),
        file_base_name(Path, File)
    ).

with_final_slash(Directory, Prefix) :-
    (   sub_atom(Directory, _, 1, 0, /)
    ->  Prefix = Directory
    ;   atom_concat(Directory, /, Prefix)
    ).

%!  make_directory_path(+Directory) is det.
%   Makes Directory and those above it, unless they exist.
make_directory_path(Directory) :-
    (   exists_directory(Directory)
    ->  true
    ;   '$absolute_path'(Directory, Path),
        file_directory_name(Path, Parent),
        make_directory_path(Parent),
        make_directory(Path)
    ).

%!  copy_file(+From, +To) is det.
%   Copies the bytes of a file to another, or into a directory.
copy_file(From, To) :-
    (   exists_directory(To)
    ->  file_base_name(From, Name),
        directory_file_path(To, Name, Target)
    ;   Target = To
    ),
    (   same_file(From, Target)
    ->  throw(error(permission_error(copy, file, From),
                    context(copy_file/2, 'it would be copied onto itself')))
    ;   setup_call_cleanup(open(From, read, In, [type(binary)]), copy_to(In, Target), close(In))
    ).

copy_to(In, File) :-
    setup_call_cleanup(open(File, write, Out, [type(binary)]), copy_stream_data(In, Out), close(Out)).
