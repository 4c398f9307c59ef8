% Trees of files, links and permissions. copy_file/2, directory_file_path/3 and
% make_directory_path/1 are built in.
:- module(files_ex, [
    directory_member/3, copy_directory/2, delete_directory_contents/1,
    delete_directory_and_contents/1, ensure_directory/1, relative_file_name/3, link_file/3,
    chmod/2, set_time_file/3
]).

%!  directory_member(+Directory, -Path, +Options) is nondet.
%   Path is in Directory. The options are recursive/1, follow_links/1, hidden/1, exclude_directory/1,
%   exclude/1, matches/1, extensions/1, file_type/1, access/1 and file_errors/1.
directory_member(Directory, Path, Options) :-
    (   exists_directory(Directory)
    ->  member_below(Directory, [], Path, Options)
    ;   option(file_errors(Action), Options, warning),
        Error = error(existence_error(directory, Directory), _),
        ( Action == error -> throw(Error) ; Action == warning -> print_message(warning, Error) ),
        fail
    ).

% Above holds the directories on the way here, to which a link must not lead back.
member_below(Directory, Above, Path, Options) :-
    entry(Directory, Name, Entry),
    \+ ( option(hidden(false), Options), sub_atom(Name, 0, 1, _, '.') ),
    \+ ( option(exclude_directory(Pattern), Options), exists_directory(Entry),
         wildcard_match(Pattern, Name) ),
    (   \+ is_unwanted(Name, Entry, Options),
        Path = Entry
    ;   option(recursive(true), Options),
        exists_directory(Entry),
        \+ ( option(follow_links(false), Options), read_link(Entry, _, _) ),
        \+ ( member(Outer, [Directory|Above]), same_file(Outer, Entry) ),
        member_below(Entry, [Directory|Above], Path, Options)
    ).

entry(Directory, Name, Path) :-
    directory_files(Directory, Names),
    member(Name, Names),
    Name \== '.',
    Name \== '..',
    directory_file_path(Directory, Name, Path).

is_unwanted(Name, _, Options) :-
    option(matches(Pattern), Options),
    \+ wildcard_match(Pattern, Name).
is_unwanted(Name, _, Options) :-
    option(exclude(Pattern), Options),
    wildcard_match(Pattern, Name).
is_unwanted(Name, _, Options) :-
    option(extensions(Extensions), Options),
    \+ ( member(Extension, Extensions), file_name_extension(_, Extension, Name) ).
is_unwanted(_, Path, Options) :-
    option(file_type(Type), Options),
    \+ is_of_file_type(Type, Path).
is_unwanted(_, Path, Options) :-
    option(access(Mode), Options),
    \+ access_file(Path, Mode).

is_of_file_type(Type, Path) :-
    (   Type == directory
    ->  exists_directory(Path)
    ;   exists_file(Path),
        (   Type == regular
        ->  true
        ;   file_name_extension(Stem, Extension, Path),
            Extension \== '',
            absolute_file_name(Stem, Typed, [file_type(Type), solutions(all), relative_to('.')]),
            same_file(Typed, Path)
        )
    ).

%!  copy_directory(+From, +To) is det.
%   Copies what is in From into To, which is made if need be.
copy_directory(From, To) :-
    findall(Name-Path, entry(From, Name, Path), Entries),
    ensure_directory(To),
    forall(( member(Name-Path, Entries), directory_file_path(To, Name, Copy) ),
           (   same_file(Path, To)
           ->  true
           ;   exists_directory(Path)
           ->  copy_directory(Path, Copy)
           ;   copy_file(Path, Copy)
           )).

%!  ensure_directory(+Directory) is det.
%   Makes Directory unless it exists.
ensure_directory(Directory) :-
    (   exists_directory(Directory)
    ->  true
    ;   make_directory(Directory)
    ).

%!  delete_directory_contents(+Directory) is det.
%!  delete_directory_and_contents(+Directory) is det.
%   Removes all that is in Directory, and perhaps itself. Links are removed, and not followed.
delete_directory_contents(Directory) :-
    forall(entry(Directory, _, Path),
           (   exists_directory(Path)
           ->  delete_directory_and_contents(Path)
           ;   delete_file(Path)
           )).

delete_directory_and_contents(Directory) :-
    (   read_link(Directory, _, _)
    ->  delete_file(Directory)
    ;   delete_directory_contents(Directory),
        delete_directory(Directory)
    ).

%!  relative_file_name(?Path, +Place, ?Relative) is det.
%   Relative leads to Path from the file Place, or from the directory if Place ends in a slash.
relative_file_name(Path, Place, Relative) :-
    segments(Place, PlaceSegments),
    once(append(Start, [_], PlaceSegments)),
    (   nonvar(Path)
    ->  segments(Path, Target),
        way(Start, Target, Steps),
        atomic_list_concat(Steps, /, Relative)
    ;   is_absolute_file_name(Relative)
    ->  absolute_file_name(Relative, Path)
    ;   append(Start, [Relative], Steps),
        atomic_list_concat(Steps, /, Joined),
        absolute_file_name(Joined, Path)
    ).

segments(File, Segments) :-
    absolute_file_name(File, Path),
    atomic_list_concat(Segments, /, Path).

way(Start, Target, Steps) :-
    (   Start = [Same|From],
        Target = [Same|To]
    ->  way(From, To, Steps)
    ;   findall('..', member(_, Start), Steps, Target)
    ).

%!  link_file(+Target, +Link, +Kind) is det.
%   Makes a `hard` or `symbolic` link.
link_file(Target, Link, Kind) :-
    must_be(oneof([hard, symbolic]), Kind),
    '$link_file'(Target, Link, Kind).

%!  chmod(+File, +Mode) is det.
%   Mode is a number, or an atom such as `urw`, `x`, `suid`, `sgid` or `svtx`. +Mode adds those
%   permissions, and -Mode takes them away.
chmod(File, Mode) :-
    must_be(ground, Mode),
    '$file_mode'(File, Old),
    (   Mode = +Added
    ->  mode_bits(Added, Bits),
        New is Old \/ Bits
    ;   Mode = -Removed
    ->  mode_bits(Removed, Bits),
        New is Old /\ \Bits
    ;   mode_bits(Mode, New)
    ),
    '$set_file_mode'(File, New).

mode_bits(Mode, Bits) :-
    (   integer(Mode)
    ->  Bits = Mode
    ;   Mode = Left + Right
    ->  mode_bits(Left, Some),
        mode_bits(Right, Others),
        Bits is Some \/ Others
    ;   memberchk(Mode-Special, [suid-0o4000, sgid-0o2000, svtx-0o1000])
    ->  Bits = Special
    ;   atom(Mode),
        atom_chars(Mode, Letters),
        append(Whom, What, Letters),
        foldl(letter_bits([u-0o700, g-0o070, o-0o007]), Whom, 0, People),
        foldl(letter_bits([r-0o444, w-0o222, x-0o111]), What, 0, Rights)
    ->  ( Whom == [] -> Bits is Rights /\ 0o700 ; Bits is Rights /\ People )
    ;   domain_error(file_mode, Mode)
    ).

letter_bits(Table, Letter, Before, After) :-
    memberchk(Letter-Bits, Table),
    After is Before \/ Bits.

%!  set_time_file(+File, ?Old, +New) is det.
%   Gives and then changes the times of a file, as lists of modified/1 and access/1. A new time may
%   be `now`.
set_time_file(File, Old, New) :-
    '$file_times'(File, Access, Modified),
    maplist(time_among([access(Access), modified(Modified)]), Old),
    maplist(time_among([access(_), modified(_)]), New),
    option(access(NewAccess), New, Access),
    option(modified(NewModified), New, Modified),
    (   New == []
    ->  true
    ;   maplist(stamp, [NewAccess, NewModified], [First, Second]),
        '$set_file_times'(File, First, Second)
    ).

time_among(Times, Time) :-
    (   functor(Time, Name, 1),
        memberchk(Name, [access, modified])
    ->  memberchk(Time, Times)
    ;   domain_error(file_time, Time)
    ).

stamp(Time, Stamp) :-
    ( Time == now -> get_time(Stamp) ; Stamp = Time ).
