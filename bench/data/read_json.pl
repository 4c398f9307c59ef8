% Reads 50 MB of JSON as dicts, and adds up a member of each.

:- use_module(library(http/json)).

top(orders(Count, Total)) :-
    data_file(File),
    setup_call_cleanup(open(File, read, In), json_read_dict(In, [_|Orders]), close(In)),
    length(Orders, Count),
    foldl(add_quantity, Orders, 0, Total).

add_quantity(Order, Before, Total) :-
    get_dict(item, Order, Item),
    get_dict(quantity, Item, Quantity),
    Total is Before + Quantity.

record(N) :-
    Quantity is N mod 17,
    Cents is N * 7919 mod 100000,
    format(',~n{"id": ~d, "customer": "Customer \\"~d\\"", "paid": true, "note": null, ', [N, Cents]),
    format('"tags": ["red", "size ~d"], "item": {"price": ~2d, "quantity": ~d}}',
           [Quantity, Cents, Quantity]).

% The file is written before the clock starts: a block of different records, 35 times over.
:- dynamic(data_file/1).
:- initialization(write_data).

write_data :-
    tmp_file(data, File),
    assertz(data_file(File)),
    at_halt(delete_file(File)),
    with_output_to(string(Block), forall(between(1, 10000, N), record(N))),
    setup_call_cleanup(open(File, write, Out), write_blocks(Out, Block), close(Out)).

write_blocks(Out, Block) :-
    write(Out, '[null'),
    forall(between(1, 35, _), write(Out, Block)),
    write(Out, ']').
