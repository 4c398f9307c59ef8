% Reads 50 MB of CSV, and adds up a column.

:- use_module(library(csv)).

top(rows(Count, Total)) :-
    data_file(File),
    csv_read_file(File, Rows),
    length(Rows, Count),
    foldl(add_quantity, Rows, 0, Total).

add_quantity(row(_, _, _, _, _, Quantity), Before, Total) :-
    Total is Before + Quantity.

record(N) :-
    Quantity is N mod 17,
    Day is N mod 19 + 10,
    Cents is N * 7919 mod 100000,
    format('~d,2024-03-~d,"Customer ~d, Ltd",Warehouse ~d,~2d,~d\r\n',
           [N, Day, Cents, Quantity, Cents, Quantity]).

% The file is written before the clock starts: a block of different records, 83 times over.
:- dynamic(data_file/1).
:- initialization(write_data).

write_data :-
    tmp_file(data, File),
    assertz(data_file(File)),
    at_halt(delete_file(File)),
    with_output_to(string(Block), forall(between(1, 10000, N), record(N))),
    setup_call_cleanup(open(File, write, Out), write_blocks(Out, Block), close(Out)).

write_blocks(Out, Block) :-
    forall(between(1, 83, _), write(Out, Block)).
