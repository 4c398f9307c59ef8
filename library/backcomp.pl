% Names from earlier versions of SWI-Prolog.
:- module(backward_compatibility, [
    'C'/3, concat/3, string_to_list/2, substring/4, checklist/2, sublist/3, merge/3, merge_set/3,
    proper_list/1, free_variables/2, hash_term/2, feature/2, set_feature/2, flush/0, write_ln/1,
    displayq/1, displayq/2, read_clause/1, read_clause/2, read_variables/2, read_variables/3,
    read_pending_input/3, current_module/2, export_list/2, current_thread/2, current_mutex/3,
    message_queue_size/2, thread_at_exit/1, setup_and_call_cleanup/3, setup_and_call_cleanup/4,
    convert_time/2, convert_time/8, index/1, hash/1, lock_predicate/1, lock_predicate/2,
    unlock_predicate/1, unlock_predicate/2,
    '$arch'/2, '$version'/1, '$argv'/1, '$strip_module'/3
]).

:- meta_predicate
    checklist(1, ?),
    sublist(1, +, ?),
    thread_at_exit(0),
    setup_and_call_cleanup(0, 0, 0),
    setup_and_call_cleanup(0, 0, ?, 0),
    '$strip_module'(:, -, -).

%!  'C'(?List, ?Head, ?Tail) is semidet.
%   List is [Head|Tail].
'C'([Head|Tail], Head, Tail).

%!  concat(?Front, ?Back, ?Whole) is nondet.
%   As atom_concat/3.
concat(Front, Back, Whole) :-
    atom_concat(Front, Back, Whole).

%!  string_to_list(?String, ?Codes) is det.
%   As string_codes/2.
string_to_list(String, Codes) :-
    string_codes(String, Codes).

%!  substring(+Text, +Start, +Length, -Part) is semidet.
%   As sub_string/5, counting from 1.
substring(Text, Start, Length, Part) :-
    Before is Start - 1,
    sub_string(Text, Before, Length, _, Part).

%!  checklist(:Goal, ?List) is nondet.
%!  sublist(:Goal, +List, ?Included) is det.
%   As maplist/2 and include/3.
checklist(Goal, List) :-
    maplist(Goal, List).

sublist(Goal, List, Included) :-
    include(Goal, List, Included).

%!  merge(+List1, +List2, -Merged) is det.
%!  merge_set(+Set1, +Set2, -Merged) is det.
%   Merges sorted lists, keeping or dropping duplicates.
merge(List1, List2, Merged) :-
    (   List1 = [X|Xs],
        List2 = [Y|Ys]
    ->  (   X @=< Y
        ->  Merged = [X|Rest],
            merge(Xs, List2, Rest)
        ;   Merged = [Y|Rest],
            merge(List1, Ys, Rest)
        )
    ;   append(List1, List2, Merged)
    ).

merge_set(Set1, Set2, Merged) :-
    ord_union(Set1, Set2, Merged).

%!  proper_list(@Term) is semidet.
%   As is_list/1.
proper_list(Term) :-
    is_list(Term).

%!  free_variables(@Term, -Variables) is det.
%   As term_variables/2.
free_variables(Term, Variables) :-
    term_variables(Term, Variables).

%!  hash_term(@Term, -Hash) is det.
%   As term_hash/2.
hash_term(Term, Hash) :-
    term_hash(Term, Hash).

%!  feature(?Flag, ?Value) is nondet.
%!  set_feature(+Flag, +Value) is det.
%   As current_prolog_flag/2 and set_prolog_flag/2.
feature(Flag, Value) :-
    current_prolog_flag(Flag, Value).

set_feature(Flag, Value) :-
    set_prolog_flag(Flag, Value).

%!  flush is det.
%   As flush_output/0.
flush :-
    flush_output.

%!  write_ln(@Term) is det.
%   As writeln/1.
write_ln(Term) :-
    writeln(Term).

%!  displayq(@Term) is det.
%!  displayq(+Stream, @Term) is det.
%   Writes a term with quotes and without operators.
displayq(Term) :-
    write_term(Term, [quoted(true), ignore_ops(true)]).

displayq(Stream, Term) :-
    write_term(Stream, Term, [quoted(true), ignore_ops(true)]).

%!  read_clause(-Term) is det.
%!  read_clause(+Stream, -Term) is det.
%   As read/1 and read/2, but reports a syntax error and goes on.
read_clause(Term) :-
    read_term(Term, [syntax_errors(dec10)]).

read_clause(Stream, Term) :-
    read_term(Stream, Term, [syntax_errors(dec10)]).

%!  read_variables(-Term, -Names) is det.
%!  read_variables(+Stream, -Term, -Names) is det.
%   Reads a term, with a list of Name = Variable.
read_variables(Term, Names) :-
    read_term(Term, [variable_names(Names)]).

read_variables(Stream, Term, Names) :-
    read_term(Stream, Term, [variable_names(Names)]).

%!  read_pending_input(+Stream, -Codes, ?Tail) is det.
%   As read_pending_codes/3.
read_pending_input(Stream, Codes, Tail) :-
    read_pending_codes(Stream, Codes, Tail).

%!  current_module(?Module, ?File) is nondet.
%!  export_list(?Module, -Indicators) is nondet.
%   The properties file/1 and exports/1 of a module.
current_module(Module, File) :-
    module_property(Module, file(File)).

export_list(Module, Indicators) :-
    module_property(Module, exports(Indicators)).

%!  current_thread(?Thread, ?Status) is nondet.
%!  current_mutex(?Mutex, ?Owner, ?Count) is nondet.
%!  message_queue_size(+Queue, -Size) is det.
%   The status of a thread or of a mutex, and the size of a queue.
current_thread(Thread, Status) :-
    thread_property(Thread, status(Status)).

current_mutex(Mutex, Owner, Count) :-
    mutex_property(Mutex, status(Status)),
    (   Status == unlocked
    ->  Owner-Count = []-0
    ;   Status = locked(Owner, Count)
    ).

message_queue_size(Queue, Size) :-
    message_queue_property(Queue, size(Size)).

%!  thread_at_exit(:Goal) is det.
%   As at_halt/1, since the only thread ends with the program.
thread_at_exit(Goal) :-
    at_halt(Goal).

%!  setup_and_call_cleanup(:Setup, :Goal, :Cleanup) is nondet.
%!  setup_and_call_cleanup(:Setup, :Goal, ?Catcher, :Cleanup) is nondet.
%   As setup_call_cleanup/3 and setup_call_catcher_cleanup/4.
setup_and_call_cleanup(Setup, Goal, Cleanup) :-
    setup_call_cleanup(Setup, Goal, Cleanup).

setup_and_call_cleanup(Setup, Goal, Catcher, Cleanup) :-
    setup_call_catcher_cleanup(Setup, Goal, Catcher, Cleanup).

%!  convert_time(+Stamp, -String) is det.
%!  convert_time(+Stamp, -Year, -Month, -Day, -Hour, -Minute, -Second, -Millisecond) is det.
%   A time of get_time/1 in the local time zone.
convert_time(Stamp, String) :-
    format_time(string(String), '%+', Stamp).

convert_time(Stamp, Year, Month, Day, Hour, Minute, Second, Millisecond) :-
    stamp_date_time(Stamp, date(Year, Month, Day, Hour, Minute, Exact, _, _, _), local),
    Second is truncate(Exact),
    Millisecond is round(1000 * (Exact - Second)).

%!  index(+Head) is det.
%!  hash(+Head) is det.
%   Accepted without effect, as arguments are indexed when calls need it.
index(_).

hash(_).

%!  lock_predicate(+Indicator) is det.
%!  lock_predicate(+Name, +Arity) is det.
%!  unlock_predicate(+Indicator) is det.
%!  unlock_predicate(+Name, +Arity) is det.
%   Accepted without effect: they hide a predicate from SWI-Prolog's debugger, or show it again.
lock_predicate(_).

lock_predicate(_, _).

unlock_predicate(_).

unlock_predicate(_, _).

'$arch'(Architecture, unknown) :-
    current_prolog_flag(arch, Architecture).

'$version'(Version) :-
    current_prolog_flag(version, Version).

'$argv'(Words) :-
    current_prolog_flag(os_argv, Words).

'$strip_module'(Term, Module, Plain) :-
    strip_module(Term, Module, Plain).
