% Parses a log of 50 MB with a grammar, which reads the file as it goes.

:- use_module(library(pio)).
:- use_module(library(dcg/basics)).

top(log(Failures, Bytes)) :-
    data_file(File),
    phrase_from_file(entries(0, Failures, 0, Bytes), File).

entries(Failures0, Failures, Bytes0, Bytes) -->
    (   entry(Status, Size)
    ->  { ( Status >= 400 -> Failures1 is Failures0 + 1 ; Failures1 = Failures0 ),
          Bytes1 is Bytes0 + Size
        },
        entries(Failures1, Failures, Bytes1, Bytes)
    ;   { Failures = Failures0, Bytes = Bytes0 }
    ).

entry(Status, Size) -->
    integer(_), `.`, integer(_), `.`, integer(_), `.`, integer(_),
    ` "`, method, ` `, string_without(`"`, _), `" `,
    integer(Status), ` `, integer(Size), `\n`.

method --> `GET`, !.
method --> `POST`.

record(N) :-
    Host is N mod 251,
    Size is N * 7919 mod 100000,
    ( N mod 7 =:= 0 -> Method = 'POST', Status = 404 ; Method = 'GET', Status = 200 ),
    format('10.0.~d.7 "~w /articles/~d/index.html" ~d ~d~n', [Host, Method, N, Status, Size]).

% The file is written before the clock starts: a block of different records, 96 times over.
:- dynamic(data_file/1).
:- initialization(write_data).

write_data :-
    tmp_file(data, File),
    assertz(data_file(File)),
    at_halt(delete_file(File)),
    with_output_to(string(Block), forall(between(1, 10000, N), record(N))),
    setup_call_cleanup(open(File, write, Out), write_blocks(Out, Block), close(Out)).

write_blocks(Out, Block) :-
    forall(between(1, 96, _), write(Out, Block)).
