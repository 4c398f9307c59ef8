% flags: --dialect=swi
% Loading as applications use it: by goals, by aliases, under options, and with hooks that have effects.
:- use_module(library(no_such_library)).
:- initialization(main).

% A goal's files start where the goal asks for them, and once.
:- dynamic seen/1.
part(first).
part(second).
:- writeln(before), forall(part(Name), (consult(application/Name), writeln(loaded(Name)))).

:- prolog_load_context(directory, Here),
   atom_concat(Here, '/application', Parts),
   asserta(user:file_search_path(parts, Parts)).
file_search_path(lib, parts(lib)).
:- use_module(lib(arrows)).

:- absolute_file_name(parts(plugins), Folder, [file_type(directory)]),
   atom_concat(Folder, '/*.pl', Pattern),
   expand_file_name(Pattern, Files),
   maplist(ensure_loaded, Files).

:- catch(use_module(library(nor_this_one)), error(existence_error(_, _), _), writeln(no_library)).
:- load_files(application/absent, [if(exists)]).
:- load_files(application/lib/named, [module(renamed), imports([greeting/1 as hello])]).
:- load_files(application/latin, [encoding(iso_latin_1), silent(true)]).
:- ensure_loaded(application/first).
prolog_file_type(rules, prolog).
:- consult(application/more).
:- ( part(first) -> initialization(writeln(deferred)) ; true ).

% Declarations and operators may be computed.
:- forall(member(Name, [likes, hates]), (op(700, xfx, Name), dynamic(Name/2))).
ann likes bob.
:- assertz(counted(0)).
counted(1).
:- abolish(not_yet/1).
not_yet(defined).

% What a hook changes and prints is part of the program.
:- dynamic setting/2.
term_expansion(set(Key, Value), []) :-
    ignore(retract(setting(Key, _))),
    assertz(setting(Key, Value)),
    flag(settings, N, N + 1),
    format("set ~w~n", [Key]).
term_expansion((named(_) :- _), variables(Names)) :-
    prolog_load_context(variable_names, Pairs),
    findall(Name, member(Name = _, Pairs), Names).
goal_expansion(cached(X), cache(X)) :-
    compile_aux_clauses([cache(kept)]).
goal_expansion(just_once(Goal), (Goal -> true)).
set(depth, 1).
set(width, 2).
set(depth, 3).
named(Left) :- Left = Right, Right.
from_cache(X) :- cached(X).
size(Size) :- ( just_once(Size = small) ; Size = large ).

% This replaces the predicate of first.pl.
origin(main).

:- begin_tests(hidden).
test(one) :- true.
:- end_tests(hidden).

colour(red).

show(Goal) :- forall(catch(Goal, error(Formal, _), (print(Formal), nl, fail)), (print(Goal), nl)).

main :-
    show(seen(_)),
    show(_ = (rain ===> mud)),
    show(plugin(_)),
    show(hello(_)),
    show(renamed:greeting(_)),
    show((word(Word), atom_length(Word, _))),
    assertz(bob hates ann),
    show(_ likes _),
    show(_ hates _),
    show(counted(_)),
    show(not_yet(_)),
    show(setting(_, _)),
    show(get_flag(settings, _)),
    show(variables(_)),
    show(from_cache(_)),
    show(size(_)),
    show(more),
    show(\+ portray(x)),
    show(origin(_)),
    show(current_predicate(test/1)),
    show(current_predicate(atom_length/2)),
    dynamic(colour/1),
    assertz(colour(blue)),
    show(colour(_)),
    source_file(colour(_), File),
    file_base_name(File, Base),
    writeln(Base).
