% From file specifications, such as library(lists) or data/cities, to the names of files.
:- module('$file_names', [
    expand_file_search_path/2, absolute_file_name/2, absolute_file_name/3, prolog_to_os_filename/2,
    read_link/3
]).

%!  expand_file_search_path(+Spec, -Path) is nondet.
%   Path is a name that Spec stands for. Alias(Name) is Name in each directory that
%   user:file_search_path/2 gives for Alias, `library` also in those of user:library_directory/1,
%   and `path` in those of `$PATH`. Segments `a/b` are joined.
expand_file_search_path(Spec, Path) :-
    expand(Spec, [], Expanded),
    Path = Expanded.

% Used holds the definitions that are being expanded. None is used inside itself, so cycles end.
expand(Spec, Used, Path) :-
    (   is_aliased(Spec)
    ->  Spec =.. [Alias, Segments],
        joined(Segments, Name),
        alias_directory(Alias, Place),
        \+ memberchk(Alias-Place, Used),
        expand(Place, [Alias-Place|Used], Directory),
        below(Directory, Name, Path)
    ;   joined(Spec, Path)
    ).

is_aliased(Spec) :-
    compound(Spec),
    functor(Spec, _, 1).

alias_directory(library, Place) :-
    current_predicate(user:library_directory/1),
    user:library_directory(Place).
alias_directory(Alias, Place) :-
    current_predicate(user:file_search_path/2),
    user:file_search_path(Alias, Place).
alias_directory(path, Place) :-
    getenv('PATH', Path),
    atomic_list_concat(Places, :, Path),
    member(Place, Places).

joined(Segments, Name) :-
    (   atomic(Segments)
    ->  atomic_list_concat([Segments], Name)
    ;   nonvar(Segments),
        Segments = Front/Back
    ->  joined(Front, Directory),
        joined(Back, Base),
        atomic_list_concat([Directory, /, Base], Name)
    ;   is_list(Segments)
    ->  atom_string(Name, Segments)
    ;   '$type_expected'(file_path, Segments, absolute_file_name/3)
    ).

below(Directory, Name, Path) :-
    (   Name == '.'
    ->  Path = Directory
    ;   Directory == ''
    ->  Path = Name
    ;   sub_atom(Directory, _, 1, 0, /)
    ->  atom_concat(Directory, Name, Path)
    ;   atomic_list_concat([Directory, /, Name], Path)
    ).

%!  absolute_file_name(+Spec, -Path) is semidet.
%   The absolute name of a file, without `.` and `..`. Of the names that an alias gives, it is the
%   first that exists, or else the first.
absolute_file_name(Spec, Path) :-
    (   is_aliased(Spec)
    ->  (   expand(Spec, [], Name),
            access_file(Name, exist)
        ->  true
        ;   expand(Spec, [], Name)
        ->  true
        )
    ;   joined(Spec, Name)
    ),
    '$absolute_path'(Name, Path).

%!  absolute_file_name(+Spec, -Path, +Options) is nondet.
%   Searches for a file. The options, which may also come second, are extensions/1, file_type/1,
%   access/1, relative_to/1, expand/1, solutions/1 and file_errors/1. While a file is being loaded,
%   a relative name is first looked for beside it.
absolute_file_name(Spec, Second, Third) :-
    (   is_list(Second),
        \+ is_list(Third)
    ->  search(Spec, Second, Third)
    ;   search(Spec, Third, Second)
    ).

search(Spec, Given, Path) :-
    must_be(list, Given),
    maplist(checked_option, Given, Options),
    (   memberchk(solutions(all), Options)
    ->  findall(Found, found(Spec, Options, Found), All),
        list_to_set(All, Paths),
        member(Path, Paths)
    ;   found(Spec, Options, Found)
    ->  Path = Found
    ;   \+ memberchk(file_errors(fail), Options),
        throw(error(existence_error(source_sink, Spec), context(absolute_file_name/3, _)))
    ).

checked_option(Given, Option) :-
    must_be(nonvar, Given),
    (   Given = (Name = Value)
    ->  Option =.. [Name, Value]
    ;   Option = Given
    ),
    (   option_type(Option, Type)
    ->  Option =.. [Domain, Argument],
        check_value(Type, Domain, Argument)
    ;   current_prolog_flag(dialect, swi)
    ->  true
    ;   throw(error(domain_error(absolute_file_name_option, Given),
                    context(absolute_file_name/3, _)))
    ).

option_type(extensions(_), list(atomic)).
option_type(file_type(_), atom).
option_type(access(_), nonvar).
option_type(relative_to(_), nonvar).
option_type(expand(_), boolean).
option_type(solutions(_), among([first, all])).
option_type(file_errors(_), among([error, fail])).

check_value(Type, Domain, Value) :-
    (   Type = among(Values)
    ->  must_be(atom, Value),
        (   memberchk(Value, Values)
        ->  true
        ;   throw(error(domain_error(Domain, Value), context(absolute_file_name/3, _)))
        )
    ;   must_be(Type, Value)
    ).

found(Spec, Options, Path) :-
    extensions(Options, Extensions),
    (   is_aliased(Spec)
    ->  expand(Spec, [], Name),
        found_in('.', Name, Extensions, Options, Path)
    ;   joined(Spec, Name),
        (   memberchk(relative_to(Place), Options)
        ->  directory_of(Place, Directory),
            found_in(Directory, Name, Extensions, Options, Path)
        ;   prolog_load_context(directory, Directory),
            found_in(Directory, Name, Extensions, Options, Path)
        *-> true
        ;   found_in('.', Name, Extensions, Options, Path)
        )
    ).

directory_of(Place, Directory) :-
    absolute_file_name(Place, Path),
    (   ( exists_directory(Path) ; sub_atom(Path, _, 1, 0, /) )
    ->  Directory = Path
    ;   file_directory_name(Path, Directory)
    ).

found_in(Directory, Pattern, Extensions, Options, Path) :-
    (   memberchk(expand(true), Options)
    ->  expand_file_name(Pattern, Names),
        member(Name, Names)
    ;   Name = Pattern
    ),
    directory_file_path(Directory, Name, Relative),
    '$absolute_path'(Relative, Stem),
    member(Extension, Extensions),
    file_name_extension(Stem, Extension, Path),
    is_of_wanted_kind(Path, Options),
    forall(wanted_access(Options, Mode), access_file(Path, Mode)).

extensions(Options, Extensions) :-
    (   memberchk(extensions(Listed), Options)
    ->  Extensions = Listed
    ;   memberchk(file_type(Type), Options)
    ->  findall(Extension, type_extension(Type, Extension), Known),
        (   ( Known \== [] ; memberchk(Type, [txt, regular, directory]) )
        ->  append(Known, [''], All),
            list_to_set(All, Extensions)
        ;   throw(error(domain_error(file_type, Type), context(absolute_file_name/3, _)))
        )
    ;   Extensions = ['']
    ).

type_extension(prolog, pl).
type_extension(prolog, prolog).
type_extension(source, Extension) :-
    type_extension(prolog, Extension).
type_extension(executable, so).
type_extension(qlf, qlf).
type_extension(Type, Extension) :-
    current_predicate(user:prolog_file_type/2),
    user:prolog_file_type(Extension, Type).

% A directory counts only if one is asked for, or if nothing at all is asked of the file.
is_of_wanted_kind(Path, Options) :-
    (   memberchk(file_type(directory), Options)
    ->  exists_directory(Path)
    ;   ( memberchk(file_type(_), Options) ; wanted_access(Options, _) )
    ->  \+ exists_directory(Path)
    ;   true
    ).

wanted_access(Options, Mode) :-
    member(access(Wanted), Options),
    (   is_list(Wanted)
    ->  member(Mode, Wanted)
    ;   Mode = Wanted
    ),
    Mode \== none.

%!  prolog_to_os_filename(?Name, ?SystemName) is det.
%   The two names are the same atom, as they differ only on Windows.
prolog_to_os_filename(Name, SystemName) :-
    (   nonvar(Name)
    ->  atom_string(SystemName, Name)
    ;   atom_string(Name, SystemName)
    ).

%!  read_link(+File, -Text, -Target) is semidet.
%   File is a symbolic link that holds Text, and Target is where its chain of links ends.
read_link(File, Text, Target) :-
    '$link_text'(File, Text),
    follow_links(File, 40, End),
    Target = End.

follow_links(File, Allowed, Target) :-
    (   '$link_text'(File, Text)
    ->  (   Allowed > 0
        ->  file_directory_name(File, Directory),
            directory_file_path(Directory, Text, Next),
            Fewer is Allowed - 1,
            follow_links(Next, Fewer, Target)
        ;   throw(error(representation_error(symbolic_links), context(read_link/3, _)))
        )
    ;   Target = File
    ).
