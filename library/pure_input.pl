% Grammars over streams. The input is a list whose unread tail is an attributed variable: binding it
% reads the next block, and the collector frees what no choice point can return to.
%
% The attribute is file(Stream, Position) where a block can be read again after backtracking. Other
% streams, such as pipes, have pipe(Stream, Position, Kept), and keep the block as the argument of
% Kept.
:- module(pure_input, [
    phrase_from_file/2, phrase_from_file/3, phrase_from_stream/2, stream_to_lazy_list/2,
    lazy_list_location//1, lazy_list_character_count//1, syntax_error//1
]).

:- meta_predicate
    phrase_from_file(//, +),
    phrase_from_file(//, +, +),
    phrase_from_stream(//, +).

%!  phrase_from_file(:Grammar, +File) is nondet.
%!  phrase_from_file(:Grammar, +File, +Options) is nondet.
%   Grammar describes the codes of File, which is opened with the options of open/4.
phrase_from_file(Grammar, File) :-
    phrase_from_file(Grammar, File, []).

phrase_from_file(Grammar, File, Options) :-
    (   exists_file(File)
    ->  Opening = [reposition(true)|Options]
    ;   Opening = Options
    ),
    setup_call_cleanup(open(File, read, Stream, Opening),
                       phrase_from_stream(Grammar, Stream),
                       close(Stream)).

%!  phrase_from_stream(:Grammar, +Stream) is nondet.
%   Grammar describes the rest of Stream.
phrase_from_stream(Grammar, Stream) :-
    stream_to_lazy_list(Stream, List),
    phrase(Grammar, List).

%!  stream_to_lazy_list(+Stream, -List) is det.
%   List is the rest of Stream, which is read as List is looked at.
stream_to_lazy_list(Stream, List) :-
    position(Stream, Position),
    (   stream_property(Stream, reposition(true))
    ->  Source = file(Stream, Position)
    ;   pipe(Stream, Source)
    ),
    put_attr(Unread, pure_input, Source),
    List = Unread.

position(Stream, Position) :-
    once(stream_property(Stream, position(Position))).

pipe(Stream, Source) :-
    position(Stream, Position),
    duplicate_term(pipe(Stream, Position, kept(none)), Source).

attr_unify_hook(Source, Value) :-
    next_block(Source, Codes, Tail, Next),
    (   Tail == []
    ->  true
    ;   put_attr(Tail, pure_input, Next)
    ),
    Value = Codes.

next_block(file(Stream, Position), Codes, Tail, file(Stream, After)) :-
    (   position(Stream, Position)
    ->  true
    ;   set_stream_position(Stream, Position)
    ),
    read_block(Stream, Codes, Tail),
    position(Stream, After).
next_block(pipe(Stream, _, Kept), Codes, Tail, Next) :-
    arg(1, Kept, Before),
    (   Before == none
    ->  read_block(Stream, Read, []),
        string_codes(Fresh, Read),
        pipe(Stream, Later),
        '$nb_setarg'(1, Kept, block(Fresh, Later))
    ;   true
    ),
    arg(1, Kept, block(Text, Next)),
    (   string_length(Text, 0)
    ->  Tail = []
    ;   true
    ),
    format(codes(Codes, Tail), '~s', [Text]).

read_block(Stream, Codes, Tail) :-
    (   at_end_of_stream(Stream)
    ->  Codes = [],
        Tail = []
    ;   read_pending_codes(Stream, Codes, Tail)
    ).

attribute_goals(_) --> [].

%!  lazy_list_location(-Location)// is det.
%   The place in the input: file(Name, Line, Column, Offset) or stream(Stream, Line, Column, Offset).
%   Once the end has been seen, or in a plain list, it is end_of_file-Count with the codes left.
lazy_list_location(Location, List, List) :-
    '$skip_list'(Count, List, Tail),
    (   get_attr(Tail, pure_input, Source)
    ->  arg(1, Source, Stream),
        arg(2, Source, End),
        stream_position_data(char_count, End, Total),
        Offset is Total - Count,
        line_and_column(Source, List, Count, Offset, Line, Column),
        (   stream_property(Stream, file_name(Name))
        ->  Location = file(Name, Line, Column, Offset)
        ;   Location = stream(Stream, Line, Column, Offset)
        )
    ;   Location = end_of_file-Count
    ).

% A file is read again up to the place. Of a pipe, only the line is known.
line_and_column(file(Stream, _), _, _, Offset, Line, Column) :-
    set_stream_position(Stream, '$stream_position'(0, 1, 0, 0)),
    forall(between(1, Offset, _), get_code(Stream, _)),
    line_count(Stream, Line),
    line_position(Stream, Column).
line_and_column(pipe(_, End, _), List, Count, _, Line, 0) :-
    length(Ahead, Count),
    append(Ahead, _, List),
    aggregate_all(count, member(0'\n, Ahead), Newlines),
    stream_position_data(line_count, End, Last),
    Line is Last - Newlines.

%!  lazy_list_character_count(-Offset)// is det.
%   The number of characters before this place, or end_of_file-Count as above.
lazy_list_character_count(Offset, List, List) :-
    '$skip_list'(Count, List, Tail),
    (   get_attr(Tail, pure_input, Source)
    ->  arg(2, Source, End),
        stream_position_data(char_count, End, Total),
        Offset is Total - Count
    ;   Offset = end_of_file-Count
    ).

%!  syntax_error(+Message)// is erroneous.
%   Throws a syntax error with this place in the input.
syntax_error(Message) -->
    lazy_list_location(Location),
    { throw(error(syntax_error(Message), Location)) }.
