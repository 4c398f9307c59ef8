% The stream predicates that have several answers or call goals, and those of Edinburgh Prolog.
:- module('$streams',
          [ stream_property/2, current_stream/3, stream_position_data/3, with_output_to/2,
            term_string/3, sformat/2, sformat/3, copy_stream_data/2,
            see/1, seeing/1, seen/0, tell/1, append/1, telling/1, told/0,
            get0/1, get0/2, ttyflush/0, prompt/2, prompt1/1, fill_buffer/1, read_pending_chars/3,
            copy_stream_data/3, byte_count/2, current_format_predicate/2
          ]).

:- meta_predicate
    with_output_to(?, 0),
    current_format_predicate(?, :).

%!  stream_property(?Stream, ?Property) is nondet.
%   Stream is open and has Property: `input`, `output`, file_name/1, mode/1, alias/1, position/1,
%   end_of_stream/1, eof_action/1, reposition/1, type/1, encoding/1, bom/1, buffer/1, tty/1 or
%   file_no/1.
stream_property(Stream, Property) :-
    '$stream_property'(Stream-Property, Pairs),
    member(Stream-Property, Pairs).

%!  current_stream(?File, ?Mode, ?Stream) is nondet.
%   Stream is open on File in Mode.
current_stream(File, Mode, Stream) :-
    stream_property(Stream, file_name(File)),
    stream_property(Stream, mode(Mode)).

%!  stream_position_data(?Field, +Position, ?Value) is nondet.
%   Field is `char_count`, `line_count`, `line_position` or `byte_count`.
stream_position_data(char_count, '$stream_position'(Count, _, _, _), Count).
stream_position_data(line_count, '$stream_position'(_, Line, _, _), Line).
stream_position_data(line_position, '$stream_position'(_, _, Column, _), Column).
stream_position_data(byte_count, '$stream_position'(_, _, _, Count), Count).

%!  with_output_to(+Sink, :Goal) is semidet.
%   Runs Goal once and collects its output in Sink: atom(A), string(S), codes(Cs), codes(Cs, Tail),
%   chars(Cs) or chars(Cs, Tail). Sink may also be a stream.
with_output_to(Sink, Goal) :-
    (   is_stream(Sink)
    ->  current_output(Old),
        setup_call_cleanup(set_output(Sink), once(Goal), set_output(Old))
    ;   setup_call_cleanup('$begin_capture'(Sink),
                           ( once(Goal), '$captured_text'(Sink) ),
                           '$end_capture')
    ).

%!  term_string(?Term, ?String, +Options) is semidet.
%   As term_string/2, with the options of read_term/2 or write_term/2.
term_string(Term, String, Options) :-
    (   var(String)
    ->  format(string(String), '~W', [Term, [quoted(true), numbervars(true)|Options]])
    ;   read_term_from_atom(String, Term, Options)
    ).

%!  sformat(-String, +Format) is det.
%   As sformat/3, with no arguments.
sformat(String, Format) :-
    format(string(String), Format, []).

%!  sformat(-String, +Format, +Arguments) is det.
%   As format/3 with the sink string(String).
sformat(String, Format, Arguments) :-
    format(string(String), Format, Arguments).

%!  copy_stream_data(+In, +Out) is det.
%   Copies the rest of In to Out.
copy_stream_data(In, Out) :-
    (   stream_property(In, type(binary))
    ->  copy_bytes(In, Out)
    ;   copy_codes(In, Out)
    ).

%!  copy_stream_data(+In, +Out, +Count) is det.
%   Copies at most Count characters or bytes.
copy_stream_data(In, Out, Count) :-
    (   Count > 0,
        \+ at_end_of_stream(In)
    ->  (   stream_property(In, type(binary))
        ->  get_byte(In, Byte),
            put_byte(Out, Byte)
        ;   get_code(In, Code),
            put_code(Out, Code)
        ),
        Fewer is Count - 1,
        copy_stream_data(In, Out, Fewer)
    ;   true
    ).

copy_bytes(In, Out) :-
    get_byte(In, Byte),
    (   Byte =:= -1
    ->  true
    ;   put_byte(Out, Byte),
        copy_bytes(In, Out)
    ).

copy_codes(In, Out) :-
    get_code(In, Code),
    (   Code =:= -1
    ->  true
    ;   put_code(Out, Code),
        copy_codes(In, Out)
    ).

%!  fill_buffer(+Stream) is det.
%   Waits until Stream has input or has ended.
fill_buffer(Stream) :-
    ignore(at_end_of_stream(Stream)).

%!  read_pending_chars(+Stream, -Chars, ?Tail) is det.
%   As read_pending_codes/3, with characters.
read_pending_chars(Stream, Chars, Tail) :-
    read_pending_codes(Stream, Codes, []),
    (   Codes == []
    ->  Tail = []
    ;   true
    ),
    format(chars(Chars, Tail), '~s', [Codes]).

%!  byte_count(+Stream, -Count) is det.
%   Count bytes have been read from Stream, or written to it.
byte_count(Stream, Count) :-
    stream_property(Stream, position(Position)),
    !,
    stream_position_data(byte_count, Position, Count).

%!  current_format_predicate(?Code, :Head) is nondet.
%   format_predicate/2 has made Head the directive of that character code.
current_format_predicate(Code, Qualified) :-
    strip_module(Qualified, Context, Head),
    '$format_predicates'(Pairs),
    member(Code-(Module:Name/Arity), Pairs),
    functor(General, Name, Arity),
    (   Module == Context
    ->  Head = General
    ;   Head = Module:General
    ).

%!  see(+Source) is det.
%   Makes a stream, `user` or a file the current input. A file is opened unless it is open already.
see(Source) :-
    edinburgh_stream(Source, input, read, Stream),
    set_input(Stream).

%!  seeing(-Stream) is det.
%   Stream is the current input, or `user` for user_input.
seeing(Stream) :-
    current_input(Current),
    edinburgh_name(Current, user_input, Stream).

%!  seen is det.
%   Closes the current input, which becomes user_input.
seen :-
    current_input(Stream),
    set_input(user_input),
    close(Stream).

%!  tell(+Sink) is det.
%   Makes a stream, `user` or a file the current output. A file is opened unless it is open already.
tell(Sink) :-
    edinburgh_stream(Sink, output, write, Stream),
    set_output(Stream).

%!  append(+Sink) is det.
%   As tell/1, but a file keeps its contents.
append(Sink) :-
    edinburgh_stream(Sink, output, append, Stream),
    set_output(Stream).

%!  telling(-Stream) is det.
%   Stream is the current output, or `user` for user_output.
telling(Stream) :-
    current_output(Current),
    edinburgh_name(Current, user_output, Stream).

%!  told is det.
%   Closes the current output, which becomes user_output.
told :-
    current_output(Stream),
    set_output(user_output),
    close(Stream).

edinburgh_stream(Name, Direction, Mode, Stream) :-
    (   ( var(Name) ; Name == user ; Name = '$stream'(_) ; is_stream(Name) )
    ->  Stream = Name
    ;   stream_property(Open, file_name(Name)),
        stream_property(Open, Direction)
    ->  Stream = Open
    ;   open(Name, Mode, Stream)
    ).

edinburgh_name(Stream, Standard, Name) :-
    (   stream_property(Stream, alias(Standard))
    ->  Name = user
    ;   Name = Stream
    ).

%!  get0(-Code) is det.
%   The Edinburgh name of get_code/1.
get0(Code) :-
    get_code(Code).

%!  get0(+Stream, -Code) is det.
%   The Edinburgh name of get_code/2.
get0(Stream, Code) :-
    get_code(Stream, Code).

%!  ttyflush is det.
%   Flushes user_output.
ttyflush :-
    flush_output(user_output).

%!  prompt(-Old, +New) is det.
%   Accepted for programs that turn the prompt off. Reading never prompts, so Old is ''.
prompt('', _).

%!  prompt1(+Text) is det.
%   Shows Text on user_output as the prompt for the next read.
prompt1(Text) :-
    write(user_output, Text),
    flush_output(user_output).
