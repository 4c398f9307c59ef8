% Comma-separated values, as in RFC 4180. Lines may end in LF, CRLF or CR, and empty ones are skipped.
%
% The options become csv_options(Separator, IgnoreQuotes, Strip, Convert, Case, Functor, Arity,
% MatchArity, Comment), where the first row binds an unbound Arity.
:- module(csv, [
    csv//1, csv//2, csv_read_file/2, csv_read_file/3, csv_read_stream/3, csv_read_file_row/3,
    csv_read_row/3, csv_options/2, csv_write_file/2, csv_write_file/3, csv_write_stream/3
]).

%!  csv_options(-Compiled, +Options) is det.
%   Prepares options for csv_read_row/3: separator/1, ignore_quotes/1, strip/1, convert/1, case/1,
%   functor/1, arity/1, match_arity/1 and skip_header/1.
csv_options(csv_options(Separator, Plain, Strip, Convert, Case, Functor, Arity, Match, Comment),
            Options) :-
    option(separator(Separator), Options, 0',),
    option(ignore_quotes(Plain), Options, false),
    option(strip(Strip), Options, false),
    option(convert(Convert), Options, true),
    option(case(Case), Options, preserve),
    option(functor(Functor), Options, row),
    option(arity(Arity), Options, _),
    option(match_arity(Match), Options, true),
    option(skip_header(Comment), Options, ''),
    must_be(code, Separator),
    must_be(oneof([preserve, up, down]), Case).

%!  csv(?Rows)// is semidet.
%!  csv(?Rows, +Options)// is semidet.
%   Reads a list of terms row(Field, ...), or writes it if it is ground.
csv(Rows) -->
    csv(Rows, []).

csv(Rows, Options) -->
    { csv_options(Compiled, Options) },
    (   { ground(Rows) }
    ->  foldl(written_row(Compiled), Rows)
    ;   header(Compiled),
        rows(Rows, Compiled)
    ).

header(Compiled) -->
    { arg(9, Compiled, Comment),
      string_codes(Comment, Lead)
    },
    (   { Lead \== [] },
        Lead
    ->  bare(-1, _),
        line_end,
        header(Compiled)
    ;   []
    ).

rows(Rows, Compiled) -->
    (   at_end
    ->  { Rows = [] }
    ;   line_end
    ->  rows(Rows, Compiled)
    ;   row(Row, Compiled),
        { Rows = [Row|More] },
        rows(More, Compiled)
    ).

at_end([], []).

line_end --> `\r\n`, !.
line_end --> `\n`, !.
line_end --> `\r`, !.
line_end --> at_end.

row(Row, Compiled) -->
    fields(Fields, Compiled),
    { Compiled = csv_options(_, _, _, _, _, Functor, Arity, Match, _),
      Row =.. [Functor|Fields],
      length(Fields, Count),
      (   ( Match == false ; Arity = Count )
      ->  true
      ;   domain_error(row_arity(Arity), Count)
      )
    }.

fields([Field|Fields], Compiled) -->
    field(Field, Compiled),
    { arg(1, Compiled, Separator) },
    (   [Separator]
    ->  fields(Fields, Compiled)
    ;   line_end
    ->  { Fields = [] }
    ;   { syntax_error('a field of CSV goes on after its closing quote') }
    ).

field(Field, csv_options(Separator, Plain, Strip, Convert, Case, _, _, _, _)) -->
    padding(Strip, Separator),
    (   { Plain == false },
        `"`
    ->  quoted(Codes),
        padding(Strip, Separator)
    ;   bare(Separator, Found),
        { Strip == true -> without_padding(Found, Codes) ; Codes = Found }
    ),
    { value(Codes, Convert, Case, Field) }.

padding(Strip, Separator) -->
    (   { Strip == true },
        [Code],
        { Code \== Separator, code_type(Code, white) }
    ->  padding(Strip, Separator)
    ;   []
    ).

without_padding(Padded, Codes) :-
    split_string(Padded, '', ' \t', [String]),
    string_codes(String, Codes).

bare(Separator, Codes) -->
    (   [Code],
        { Code =\= Separator, Code =\= 0'\n, Code =\= 0'\r }
    ->  { Codes = [Code|More] },
        bare(Separator, More)
    ;   { Codes = [] }
    ).

quoted(Codes) -->
    (   `""`
    ->  { Codes = [0'"|More] },
        quoted(More)
    ;   `"`
    ->  { Codes = [] }
    ;   [Code]
    ->  { Codes = [Code|More] },
        quoted(More)
    ;   { syntax_error('a quoted field of CSV has no end') }
    ).

value(Codes, Convert, Case, Value) :-
    (   Convert == true
    ->  name(Found, Codes)
    ;   atom_codes(Found, Codes)
    ),
    (   ( Case == preserve ; number(Found) )
    ->  Value = Found
    ;   Case == up
    ->  upcase_atom(Found, Value)
    ;   downcase_atom(Found, Value)
    ).

%!  csv_read_file(+File, -Rows) is det.
%!  csv_read_file(+File, -Rows, +Options) is det.
%!  csv_read_stream(+Stream, -Rows, +Options) is det.
%   Reads all rows. The options are those of csv_options/2, and for a file encoding/1 and bom/1. A
%   file named `.tsv` has tabs.
csv_read_file(File, Rows) :-
    csv_read_file(File, Rows, []).

csv_read_file(File, Rows, Given) :-
    file_options(File, Given, Options, Opening),
    setup_call_cleanup(open(File, read, Stream, Opening),
                       csv_read_stream(Stream, Rows, Options),
                       close(Stream)).

file_options(File, Given, Options, Opening) :-
    (   file_name_extension(_, tsv, File)
    ->  append(Given, [separator(0'\t)], Options)
    ;   Options = Given
    ),
    findall(Option, ( member(Option, [encoding(_), bom(_)]), option(Option, Given) ), Opening).

csv_read_stream(Stream, Rows, Options) :-
    csv_options(Compiled, Options),
    skip_comments(Stream, Compiled),
    read_rows(Stream, Compiled, Found),
    Rows = Found.

skip_comments(Stream, Compiled) :-
    arg(9, Compiled, Comment),
    string_length(Comment, Length),
    (   Length > 0,
        peek_string(Stream, Length, Start),
        text_to_string(Comment, Start)
    ->  skip(Stream, 0'\n),
        skip_comments(Stream, Compiled)
    ;   true
    ).

read_rows(Stream, Compiled, Rows) :-
    (   next_row(Stream, Compiled, _, Row)
    ->  Rows = [Row|More],
        read_rows(Stream, Compiled, More)
    ;   Rows = []
    ).

%!  csv_read_row(+Stream, -Row, +Compiled) is det.
%   Row is the next row, or `end_of_file`.
csv_read_row(Stream, Row, Compiled) :-
    (   next_row(Stream, Compiled, _, Found)
    ->  Row = Found
    ;   Row = end_of_file
    ).

%!  csv_read_file_row(+File, -Row, +Options) is nondet.
%   Row is each row of File in turn. The option line/1 gives the line on which it starts.
csv_read_file_row(File, Row, Given) :-
    file_options(File, Given, Options, Opening),
    csv_options(Compiled, Options),
    option(line(Line), Options, _),
    setup_call_cleanup(open(File, read, Stream, Opening),
                       ( skip_comments(Stream, Compiled), each_row(Stream, Compiled, Line, Row) ),
                       close(Stream)).

each_row(Stream, Compiled, Line, Row) :-
    next_row(Stream, Compiled, Start, Found),
    (   Line-Row = Start-Found
    ;   each_row(Stream, Compiled, Line, Row)
    ).

% An error gets the place where its row starts.
next_row(Stream, Compiled, Line, Row) :-
    line_count(Stream, Start),
    get_code(Stream, First),
    First =\= -1,
    (   ( First =:= 0'\n ; First =:= 0'\r )
    ->  next_row(Stream, Compiled, Line, Row)
    ;   Line = Start,
        row_codes(First, start, Stream, Compiled, Codes),
        catch(row(Row, Compiled, Codes, _), error(Formal, _), refuse_row(Formal, Stream, Line))
    ).

% Reads to the end of a line that is not inside quotes. A quote opens a field only at its start.
row_codes(Code, State, Stream, Compiled, Codes) :-
    (   (   Code =:= -1
        ;   State \== quoted, ( Code =:= 0'\n ; Code =:= 0'\r )
        )
    ->  Codes = []
    ;   Codes = [Code|More],
        next_state(State, Code, Compiled, Next),
        get_code(Stream, Following),
        row_codes(Following, Next, Stream, Compiled, More)
    ).

next_state(State, Code, csv_options(Separator, Plain, Strip, _, _, _, _, _, _), Next) :-
    (   State == quoted
    ->  ( Code =:= 0'" -> Next = start ; Next = quoted )
    ;   Code =:= Separator
    ->  Next = start
    ;   State == start, Code =:= 0'", Plain == false
    ->  Next = quoted
    ;   Strip == true, code_type(Code, white)
    ->  Next = State
    ;   Next = bare
    ).

refuse_row(Formal, Stream, Line) :-
    character_count(Stream, Offset),
    (   stream_property(Stream, file_name(File))
    ->  throw(error(Formal, file(File, Line, 0, Offset)))
    ;   throw(error(Formal, stream(Stream, Line, 0, Offset)))
    ).

%!  csv_write_file(+File, +Rows) is det.
%!  csv_write_file(+File, +Rows, +Options) is det.
%!  csv_write_stream(+Stream, +Rows, +Options) is det.
%   Writes the arguments of each term as a line that ends in CRLF, with quotes where needed.
csv_write_file(File, Rows) :-
    csv_write_file(File, Rows, []).

csv_write_file(File, Rows, Given) :-
    must_be(list(compound), Rows),
    file_options(File, Given, Options, Opening),
    setup_call_cleanup(open(File, write, Stream, Opening),
                       csv_write_stream(Stream, Rows, Options),
                       close(Stream)).

csv_write_stream(Stream, Rows, Options) :-
    must_be(list(compound), Rows),
    csv_options(Compiled, Options),
    forall(member(Row, Rows),
           ( written_row(Compiled, Row, Codes, []), format(Stream, '~s', [Codes]) )).

written_row(Compiled, Row) -->
    { arg(1, Compiled, Separator),
      Row =.. [_, First|Fields]
    },
    written_field(Separator, First),
    foldl(further_field(Separator), Fields),
    `\r\n`.

further_field(Separator, Field) -->
    [Separator],
    written_field(Separator, Field).

written_field(Separator, Field) -->
    { format(codes(Codes), '~w', [Field]) },
    (   { member(Code, Codes), memberchk(Code, [Separator|`"\n\r`]) }
    ->  `"`, foldl(escaped, Codes), `"`
    ;   Codes
    ).

escaped(Code) -->
    (   { Code =:= 0'" }
    ->  `""`
    ;   [Code]
    ).
