% Files in memory. One lasts until free_memory_file/1, and has what was written to it once that
% stream is closed.
:- module(memfile, [
    new_memory_file/1, free_memory_file/1, open_memory_file/3, open_memory_file/4,
    size_memory_file/2, size_memory_file/3, atom_to_memory_file/2, memory_file_to_atom/2,
    memory_file_to_atom/3, memory_file_to_codes/2, memory_file_to_codes/3, memory_file_to_string/2,
    memory_file_to_string/3, memory_file_substring/5, insert_memory_file/3, delete_memory_file/3
]).

:- dynamic file_encoding/2, written/2.

%!  new_memory_file(-File) is det.
%   File is a new, empty memory file.
new_memory_file(File) :-
    flag('$memory_file', Last, Last + 1),
    assertz(file_encoding(Last, utf8)),
    File = '$memory_file'(Last).

%!  free_memory_file(+File) is det.
%   Removes File and its content.
free_memory_file(File) :-
    known(File, Key, _),
    retractall(file_encoding(Key, _)),
    retractall(written(Key, _)).

known(File, Key, Encoding) :-
    must_be(nonvar, File),
    (   File = '$memory_file'(Key),
        integer(Key)
    ->  (   file_encoding(Key, Encoding)
        ->  true
        ;   existence_error(memory_file, File)
        )
    ;   type_error(memory_file, File)
    ).

%!  open_memory_file(+File, +Mode, -Stream) is det.
%!  open_memory_file(+File, +Mode, -Stream, +Options) is det.
%   Mode is `read`, `write` or `append`. The option encoding/1 also holds for later uses of File.
open_memory_file(File, Mode, Stream) :-
    open_memory_file(File, Mode, Stream, []).

open_memory_file(File, Mode, Stream, Options) :-
    known(File, Key, Last),
    must_be(oneof([read, write, append]), Mode),
    must_be(list, Options),
    forall(( member(Option, Options), Option \= encoding(_) ),
           domain_error(memory_file_option, Option)),
    option(encoding(Encoding), Options, Last),
    open_in_mode(Mode, Key, Stream),
    set_stream(Stream, encoding(Encoding)),
    retractall(file_encoding(Key, _)),
    assertz(file_encoding(Key, Encoding)).

open_in_mode(read, Key, Stream) :-
    findall(Part, written(Key, Part), Parts),
    atomics_to_string(Parts, Bytes),
    '$open_bytes'(Bytes, Stream).
open_in_mode(write, Key, Stream) :-
    retractall(written(Key, _)),
    open_in_mode(append, Key, Stream).
open_in_mode(append, Key, Stream) :-
    '$collect_bytes'(memfile:written, Key, Stream).

%!  atom_to_memory_file(+Text, -File) is det.
%   File is a new memory file that holds Text.
atom_to_memory_file(Text, File) :-
    new_memory_file(File),
    setup_call_cleanup(open_memory_file(File, write, Stream), write(Stream, Text), close(Stream)).

%!  memory_file_to_string(+File, -String) is det.
%!  memory_file_to_string(+File, -String, +Encoding) is det.
%!  memory_file_to_atom(+File, -Atom) is det.
%!  memory_file_to_atom(+File, -Atom, +Encoding) is det.
%!  memory_file_to_codes(+File, -Codes) is det.
%!  memory_file_to_codes(+File, -Codes, +Encoding) is det.
%   The content of File, as text in its own encoding or in the given one.
memory_file_to_string(File, String) :-
    known(File, _, Encoding),
    memory_file_to_string(File, String, Encoding).

memory_file_to_string(File, String, Encoding) :-
    known(File, Key, _),
    setup_call_cleanup(open_in_mode(read, Key, Stream),
                       ( set_stream(Stream, encoding(Encoding)), read_string(Stream, _, Text) ),
                       close(Stream)),
    String = Text.

memory_file_to_atom(File, Atom) :-
    known(File, _, Encoding),
    memory_file_to_atom(File, Atom, Encoding).

memory_file_to_atom(File, Atom, Encoding) :-
    memory_file_to_string(File, String, Encoding),
    atom_string(Text, String),
    Atom = Text.

memory_file_to_codes(File, Codes) :-
    known(File, _, Encoding),
    memory_file_to_codes(File, Codes, Encoding).

memory_file_to_codes(File, Codes, Encoding) :-
    memory_file_to_string(File, String, Encoding),
    string_codes(String, Codes).

%!  size_memory_file(+File, -Size) is det.
%!  size_memory_file(+File, -Size, +Encoding) is det.
%   File holds Size characters. In the encoding `octet` those are its bytes.
size_memory_file(File, Size) :-
    known(File, _, Encoding),
    size_memory_file(File, Size, Encoding).

size_memory_file(File, Size, Encoding) :-
    memory_file_to_string(File, String, Encoding),
    string_length(String, Size).

%!  memory_file_substring(+File, ?Before, ?Length, ?After, -String) is nondet.
%   As sub_string/5 on the content of File.
memory_file_substring(File, Before, Length, After, String) :-
    memory_file_to_string(File, Text),
    sub_string(Text, Before, Length, After, String).

%!  insert_memory_file(+File, +Offset, +Text) is det.
%!  delete_memory_file(+File, +Offset, +Length) is det.
%   Adds Text, or removes up to Length characters, behind the first Offset characters.
insert_memory_file(File, Offset, Text) :-
    splice(File, Offset, 0, Text).

delete_memory_file(File, Offset, Length) :-
    must_be(nonneg, Length),
    splice(File, Offset, Length, '').

splice(File, Offset, Length, Text) :-
    memory_file_to_string(File, Old),
    must_be(nonneg, Offset),
    (   sub_string(Old, 0, Offset, Left, Front)
    ->  Kept is max(Left - Length, 0),
        sub_string(Old, _, Kept, 0, Back)
    ;   domain_error(offset, Offset)
    ),
    format(string(New), '~s~s~s', [Front, Text, Back]),
    setup_call_cleanup(open_memory_file(File, write, Stream), write(Stream, New), close(Stream)).
