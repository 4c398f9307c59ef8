% Comma-separated values, as in RFC 4180. Lines may end in LF, CRLF or CR, and empty rows are skipped.
%
% The options become csv_options(Separator, IgnoreQuotes, Strip, Convert, Case, Functor, Arity,
% MatchArity, Comment), where the first row binds an unbound Arity. Separator is `default` if none is
% given. Rows are read by data/csv_reader.cpp.
:- module(csv, [
    csv//1, csv//2, csv_read_file/2, csv_read_file/3, csv_read_stream/3, csv_read_file_row/3,
    csv_read_row/3, csv_options/2, csv_write_file/2, csv_write_file/3, csv_write_stream/3
]).

%!  csv_options(-Compiled, +Options) is det.
%   Prepares options for csv_read_row/3: separator/1, ignore_quotes/1, strip/1, convert/1, case/1,
%   functor/1, arity/1, match_arity/1 and skip_header/1.
csv_options(csv_options(Separator, Plain, Strip, Convert, Case, Functor, Arity, Match, Comment),
            Options) :-
    option(separator(Separator), Options, default),
    option(ignore_quotes(Plain), Options, false),
    option(strip(Strip), Options, false),
    option(convert(Convert), Options, true),
    option(case(Case), Options, preserve),
    option(functor(Functor), Options, row),
    option(arity(Arity), Options, _),
    option(match_arity(Match), Options, true),
    option(skip_header(Comment), Options, ''),
    ( Separator == default -> true ; must_be(code, Separator) ),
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
    ;   remainder(Codes),
        { string_codes(Text, Codes),
          setup_call_cleanup(open_string(Text, Stream),
                             csv_read_stream(Stream, Rows, Options),
                             close(Stream))
        }
    ).

% It is copied, since the list may be lazy.
remainder(Codes) -->
    (   [Code]
    ->  { Codes = [Code|More] },
        remainder(More)
    ;   at_end,
        { Codes = [] }
    ).

at_end([], []).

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
    '$csv_rows'(Stream, Compiled, Found),
    (   arg(5, Compiled, preserve)
    ->  Rows = Found
    ;   maplist(in_case(Compiled), Found, Rows)
    ).

in_case(Compiled, Found, Row) :-
    arg(5, Compiled, Case),
    (   Case == preserve
    ->  Row = Found
    ;   Found =.. [Functor|Fields],
        maplist(field_in_case(Case), Fields, Values),
        Row =.. [Functor|Values]
    ).

field_in_case(Case, Field, Value) :-
    (   number(Field)
    ->  Value = Field
    ;   Case == up
    ->  upcase_atom(Field, Value)
    ;   downcase_atom(Field, Value)
    ).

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

next_row(Stream, Compiled, Line, Row) :-
    '$csv_row'(Stream, Compiled, Line, Found),
    in_case(Compiled, Found, Row).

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
    { arg(1, Compiled, Given),
      ( Given == default -> Separator = 0', ; Separator = Given ),
      Row =.. [_, First|Fields]
    },
    (   { maplist(is_blank, [First|Fields]) }
    ->  { atom_codes(First, Blanks) },
        `"`, Blanks, `"`
    ;   written_field(Separator, First)
    ),
    foldl(further_field(Separator), Fields),
    `\r\n`.

% Without quotes, a row of these would not be read back.
is_blank(Field) :-
    ( atom(Field) ; string(Field) ),
    split_string(Field, '', ' \t', [Text]),
    string_length(Text, 0).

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
