% Reading whole streams and files. read_line_to_codes/2 and read_line_to_string/2 are built in.
:- module(readutil,
          [ read_line_to_codes/3, read_stream_to_codes/2, read_stream_to_codes/3,
            read_file_to_codes/3, read_file_to_string/3, read_file_to_terms/3
          ]).

%!  read_line_to_codes(+Stream, -Codes, ?Tail) is det.
%   Codes is the next line with its newline, ending in Tail. At the end of the input Tail is `[]`.
read_line_to_codes(Stream, Codes, Tail) :-
    (   at_end_of_stream(Stream)
    ->  Tail = [],
        Codes = []
    ;   get_code(Stream, Code),
        Codes = [Code|Rest],
        (   Code =:= 0'\n
        ->  Rest = Tail
        ;   read_line_to_codes(Stream, Rest, Tail)
        )
    ).

%!  read_stream_to_codes(+Stream, -Codes) is det.
%   Codes is the rest of Stream, or its bytes if it is binary.
read_stream_to_codes(Stream, Codes) :-
    read_stream_to_codes(Stream, Codes, []).

%!  read_stream_to_codes(+Stream, -Codes, ?Tail) is det.
%   As read_stream_to_codes/2, ending in Tail.
read_stream_to_codes(Stream, Codes, Tail) :-
    (   stream_property(Stream, type(binary))
    ->  read_bytes(Stream, Codes, Tail)
    ;   read_string(Stream, _, String),
        format(codes(Codes, Tail), '~s', [String])
    ).

read_bytes(Stream, Bytes, Tail) :-
    get_byte(Stream, Byte),
    (   Byte =:= -1
    ->  Bytes = Tail
    ;   Bytes = [Byte|Rest],
        read_bytes(Stream, Rest, Tail)
    ).

%!  read_file_to_codes(+File, -Codes, +Options) is det.
%   Codes is the contents of File. The options are tail/1 and those of read_file_to_string/3.
read_file_to_codes(File, Codes, Given) :-
    setup_call_cleanup(open_file(File, Given, [tail], read_file_to_codes/3, Stream, Options),
                       ( tail_option(Options, Tail), read_stream_to_codes(Stream, Codes, Tail) ),
                       close(Stream)).

%!  read_file_to_string(+File, -String, +Options) is det.
%   String is the contents of File. The options are those of absolute_file_name/3 and open/4.
read_file_to_string(File, String, Given) :-
    setup_call_cleanup(open_file(File, Given, [], read_file_to_string/3, Stream, _),
                       read_string(Stream, _, String),
                       close(Stream)).

%!  read_file_to_terms(+File, -Terms, +Options) is det.
%   Terms are the terms in File. The options are those of read_file_to_codes/3, and those of
%   read_term/3 that say how to read.
read_file_to_terms(File, Terms, Given) :-
    Reading = [double_quotes, back_quotes, backquoted_string, character_escapes, cycles, module,
               syntax_errors, var_prefix],
    Own = [tail|Reading],
    setup_call_cleanup(open_file(File, Given, Own, read_file_to_terms/3, Stream, Options),
                       ( tail_option(Options, Tail),
                         options_among(Options, Reading, ReadOptions),
                         read_terms(Stream, ReadOptions, Terms, Tail) ),
                       close(Stream)).

read_terms(Stream, Options, Terms, Tail) :-
    read_term(Stream, Term, Options),
    (   Term == end_of_file
    ->  Terms = Tail
    ;   Terms = [Term|Rest],
        read_terms(Stream, Options, Rest, Tail)
    ).

tail_option(Options, Tail) :-
    (   memberchk(tail(Given), Options)
    ->  Tail = Given
    ;   Tail = []
    ).

% Own names the options that the caller takes besides those of finding and opening the file.
open_file(File, Given, Own, Indicator, Stream, Options) :-
    Finding = [access, expand, extensions, file_errors, file_type, relative_to],
    Opening = [alias, bom, buffer, encoding, eof_action, locale, lock, newline, reposition, type,
               wait],
    append([Own, Finding, Opening], Names),
    '$options'(Given, Names, read_file_option, Indicator, Options),
    options_among(Options, Finding, FindOptions),
    (   FindOptions == [],
        ( atomic(File) ; is_list(File) )
    ->  Path = File
    ;   absolute_file_name(File, Path, [access(read)|FindOptions])
    ),
    options_among(Options, Opening, OpenOptions),
    open(Path, read, Stream, OpenOptions).

options_among(Options, Names, Chosen) :-
    findall(Option,
            ( member(Option, Options), functor(Option, Name, 1), memberchk(Name, Names) ),
            Chosen).
