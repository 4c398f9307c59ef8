% JSON as classic terms, json([Name=Value, ...]) with @(true), @(false) and @(null), or as dicts.
:- module(json, [
    json_read/2, json_read/3, json_read_dict/2, json_read_dict/3,
    json_write/2, json_write/3, json_write_dict/2, json_write_dict/3,
    atom_json_term/3, atom_json_dict/3, is_json_term/1, is_json_term/2
]).

% See library/data/json.hpp.
form(classic, Options, form(Null, True, False, Strings, classic, '', _)) :-
    option(null(Null), Options, @(null)),
    option(true(True), Options, @(true)),
    option(false(False), Options, @(false)),
    option(string(Strings), Options, atom),
    must_be(oneof([atom, string, codes]), Strings).
form(dict, Options, form(Null, True, False, Strings, dict, TagKey, DefaultTag)) :-
    option(null(Null), Options, null),
    option(true(True), Options, true),
    option(false(False), Options, false),
    option(value_string_as(Strings), Options, string),
    option(tag(TagKey), Options, ''),
    option(default_tag(DefaultTag), Options, _),
    must_be(oneof([atom, string]), Strings),
    must_be(atom, TagKey).

%!  json_read(+Stream, -Term) is det.
%!  json_read(+Stream, -Term, +Options) is det.
%   Reads one value as a classic term, and leaves the rest. The options are null/1, true/1, false/1,
%   string(atom, string or codes) and end_of_file(Term).
json_read(Stream, Term) :-
    json_read(Stream, Term, []).

json_read(Stream, Term, Options) :-
    read_value(classic, Options, Stream, Term).

%!  json_read_dict(+Stream, -Dict) is det.
%!  json_read_dict(+Stream, -Dict, +Options) is det.
%   The same with dicts, strings and plain `true`, `false` and `null`. In place of string/1, the
%   options are value_string_as/1, tag(Name) and default_tag/1.
json_read_dict(Stream, Dict) :-
    json_read_dict(Stream, Dict, []).

json_read_dict(Stream, Dict, Options) :-
    read_value(dict, Options, Stream, Dict).

read_value(Style, Options, Stream, Term) :-
    form(Style, Options, Form),
    (   option(end_of_file(Last), Options),
        Last \== error
    ->  AtEnd = value(Last)
    ;   AtEnd = error
    ),
    '$json_read'(Stream, Form, AtEnd, Term).

%!  json_write(+Stream, +Term) is det.
%!  json_write(+Stream, +Term, +Options) is det.
%!  json_write_dict(+Stream, +Dict) is det.
%!  json_write_dict(+Stream, +Dict, +Options) is det.
%   Writes a value. Besides those of reading, the options are width/1 (0 for one line), step/1, tab/1,
%   indent/1 and serialize_unknown/1.
json_write(Stream, Term) :-
    json_write(Stream, Term, []).

json_write(Stream, Term, Options) :-
    write_value(classic, Options, Term, Stream).

json_write_dict(Stream, Dict) :-
    json_write_dict(Stream, Dict, []).

json_write_dict(Stream, Dict, Options) :-
    write_value(dict, Options, Dict, Stream).

write_value(Style, Options, Term, Stream) :-
    form(Style, Options, Form),
    option(width(Width), Options, 72),
    option(step(Step), Options, 2),
    option(tab(Tab), Options, 8),
    option(indent(Indent), Options, 0),
    option(serialize_unknown(Unknown), Options, false),
    '$json_write'(Stream, Term, Form, layout(Width, Step, Tab, Unknown), Indent).

%!  atom_json_term(?Text, ?Term, +Options) is det.
%!  atom_json_dict(?Text, ?Dict, +Options) is det.
%   Reads Text if it is bound, and otherwise writes it, as the option as(atom, string, codes or
%   chars) says.
atom_json_term(Text, Term, Options) :-
    append(Options, [width(0)], OnOneLine),
    convert(classic, OnOneLine, Text, Term).

atom_json_dict(Text, Dict, Options) :-
    convert(dict, Options, Text, Dict).

convert(Style, Options, Text, Term) :-
    (   nonvar(Text)
    ->  setup_call_cleanup(open_string(Text, Stream),
                           read_value(Style, Options, Stream, Term),
                           close(Stream))
    ;   option(as(Type), Options, atom),
        must_be(oneof([atom, string, codes, chars]), Type),
        Sink =.. [Type, Text],
        with_output_to(Sink, ( current_output(Out), write_value(Style, Options, Term, Out) ))
    ).

%!  is_json_term(@Term) is semidet.
%!  is_json_term(@Term, +Options) is semidet.
%   Term is a classic term that json_write/3 can write with these options.
is_json_term(Term) :-
    is_json_term(Term, []).

is_json_term(Term, Options) :-
    form(classic, Options, Form),
    acyclic_term(Term),
    is_value(Form, Term).

is_value(Form, Term) :-
    nonvar(Term),
    (   atomic(Term)
    ->  true
    ;   is_list(Term)
    ->  maplist(is_value(Form), Term)
    ;   Term = json(Pairs)
    ->  is_list(Pairs),
        maplist(is_pair(Form), Pairs)
    ;   Form = form(Null, True, False, _, _, _, _),
        once(( Term == Null ; Term == True ; Term == False ))
    ).

is_pair(Form, Pair) :-
    compound(Pair),
    once(( Pair = (Name = Value) ; Pair = Name-Value ; Pair =.. [Name, Value] )),
    atomic(Name),
    is_value(Form, Value).
