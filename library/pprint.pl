% Large terms laid out over several lines.
:- module(prolog_pretty_print, [print_term/2]).

%!  print_term(@Term, +Options) is det.
%   Writes Term, with an argument or an element on each line where it does not fit on one. The
%   options are output/1, left_margin/1, right_margin/1, write_options/1, fullstop/1 and nl/1.
print_term(Term, Options) :-
    current_output(Current),
    option(output(Stream), Options, Current),
    option(left_margin(Left), Options, 0),
    option(right_margin(Right), Options, 72),
    option(write_options(Writing), Options, [quoted(true), numbervars(true), portray(true)]),
    \+ \+ ( copy_term_nat(Term, Copy),
            numbervars(Copy, 0, _, [singletons(true)]),
            Out = out(Stream, Right, [numbervars(true)|Writing]),
            (   acyclic_term(Copy)
            ->  layout(Copy, 1200, Left, Out)
            ;   write_term(Stream, Copy, Writing)
            )
          ),
    ( option(fullstop(true), Options) -> write(Stream, '.') ; true ),
    ( option(nl(true), Options) -> nl(Stream) ; true ).

layout(Term, Priority, Column, Out) :-
    Out = out(Stream, Right, Writing),
    format(string(Text), '~W', [Term, [priority(Priority)|Writing]]),
    string_length(Text, Width),
    (   ( Column + Width < Right ; \+ compound(Term) ; Term = '$VAR'(_) )
    ->  write(Stream, Text)
    ;   Term = [_|_]
    ->  write(Stream, '[ '),
        Inner is Column + 2,
        items(Term, Inner, Out),
        format(Stream, '~n~*c]', [Column, 32])
    ;   Term =.. [Name, First, Second],
        current_op(Own, Type, Name),
        operand_priorities(Type, Own, Before, After)
    ->  ( Own > Priority -> Open-Close = '('-')' ; Open-Close = ''-'' ),
        write(Stream, Open),
        operand(First, Before, Out),
        ( Name == (',') -> format(Stream, ',~n~*c', [Column, 32]) ; format(Stream, ' ~q ', [Name]) ),
        operand(Second, After, Out),
        write(Stream, Close)
    ;   Term =.. [Name|Arguments],
        format(atom(Start), '~q(', [Name]),
        write(Stream, Start),
        atom_length(Start, Length),
        Inner is Column + Length,
        items(Arguments, Inner, Out),
        write(Stream, ')')
    ).

operand_priorities(xfx, Own, Less, Less) :- Less is Own - 1.
operand_priorities(xfy, Own, Less, Own) :- Less is Own - 1.
operand_priorities(yfx, Own, Own, Less) :- Less is Own - 1.

operand(Term, Priority, Out) :-
    arg(1, Out, Stream),
    line_position(Stream, Column),
    layout(Term, Priority, Column, Out).

items([Item|Items], Column, Out) :-
    layout(Item, 999, Column, Out),
    arg(1, Out, Stream),
    (   Items == []
    ->  true
    ;   Items = [_|_]
    ->  format(Stream, ',~n~*c', [Column, 32]),
        items(Items, Column, Out)
    ;   Before is Column - 2,
        format(Stream, '~n~*c| ', [Before, 32]),
        layout(Items, 999, Column, Out)
    ).
