% Writing XML from element(Name, Attributes, Content) terms. Names are atoms, written as they are.
:- module(sgml_write, [xml_write/2, xml_write/3]).

%!  xml_write(+Data, +Options) is det.
%!  xml_write(+Stream, +Data, +Options) is det.
%   Data is an element, text, pi(Text), or a list of those. The options are header(Bool),
%   layout(Bool), indent(Columns), and net(Bool) for whether an empty element is one tag.
xml_write(Data, Options) :-
    current_output(Stream),
    xml_write(Stream, Data, Options).

xml_write(Stream, Data, Options) :-
    must_be(list, Options),
    forall(( member(Option, Options), \+ is_option(Option) ),
           domain_error(xml_write_option, Option)),
    option(layout(Layout), Options, true),
    option(net(Net), Options, true),
    option(indent(Indent), Options, 0),
    stream_property(Stream, encoding(Encoding)),
    encoding(Encoding, Name, Highest),
    (   option(header(false), Options)
    ->  true
    ;   format(Stream, '<?xml version="1.0" encoding="~w"?>~n~n', [Name])
    ),
    State = state(Stream, Layout, Net, Highest),
    (   Layout == true
    ->  indent(Stream, Indent)
    ;   true
    ),
    write_item(Data, Indent, State).

is_option(header(Value)) :- must_be(boolean, Value).
is_option(layout(Value)) :- must_be(boolean, Value).
is_option(net(Value)) :- must_be(boolean, Value).
is_option(indent(Value)) :- must_be(nonneg, Value).

% The name that XML has for an encoding, and the highest character that it holds.
encoding(Encoding, Name, Highest) :-
    (   memberchk(Encoding, [iso_latin_1, octet])
    ->  Name-Highest = 'ISO-8859-1'-0xff
    ;   Encoding == ascii
    ->  Name-Highest = 'US-ASCII'-0x7f
    ;   Encoding == utf8
    ->  Name-Highest = 'UTF-8'-0x10ffff
    ;   Name-Highest = 'UTF-16'-0x10ffff
    ).

write_item(Item, Indent, State) :-
    State = state(Stream, _, _, _),
    must_be(nonvar, Item),
    (   is_list(Item)
    ->  forall(member(Each, Item), write_item(Each, Indent, State))
    ;   Item = element(Name, Attributes, Content)
    ->  write_element(Name, Attributes, Content, Indent, State)
    ;   Item = pi(Text)
    ->  format(Stream, '<?~w?>', [Text])
    ;   atomic(Item)
    ->  write_text(Item, content, State)
    ;   type_error(xml_content, Item)
    ).

write_element(Name, Attributes, Content, Indent, State) :-
    State = state(Stream, Layout, Net, _),
    must_be(atom, Name),
    format(Stream, '<~w', [Name]),
    write_attributes(Attributes, Indent, State),
    (   Content == [],
        Net == true
    ->  write(Stream, '/>')
    ;   write(Stream, >),
        (   Layout == true,
            is_list(Content),
            exclude(is_blank, Content, Elements),
            Elements = [_|_],
            forall(member(Each, Elements), subsumes_term(element(_, _, _), Each))
        ->  Inner is Indent + 2,
            forall(member(Each, Elements), ( new_line(Stream, Inner), write_item(Each, Inner, State) )),
            new_line(Stream, Indent)
        ;   write_item(Content, Indent, State)
        ),
        format(Stream, '</~w>', [Name])
    ).

is_blank(Item) :-
    ( atom(Item) ; string(Item) ),
    split_string(Item, '', ' \t\r\n', [Rest]),
    string_length(Rest, 0).

% Attributes that are too long for one line get a line each.
write_attributes(Attributes, Indent, State) :-
    State = state(Stream, Layout, _, _),
    maplist(attribute, Attributes, Pairs),
    foldl(add_width, Pairs, 0, Width),
    Inner is Indent + 4,
    forall(member(Name-Text, Pairs),
           (   (   Layout == true,
                   Width > 60
               ->  new_line(Stream, Inner)
               ;   put_char(Stream, ' ')
               ),
               format(Stream, '~w="', [Name]),
               write_text(Text, attribute, State),
               put_char(Stream, '"')
           )).

attribute(Attribute, Name-Text) :-
    (   Attribute = (Name = Value)
    ->  true
    ;   Attribute =.. [Name, Value]
    ->  true
    ;   type_error(xml_attribute, Attribute)
    ),
    must_be(atom, Name),
    (   is_list(Value)
    ->  atomic_list_concat(Value, ' ', Text)
    ;   must_be(atomic, Value),
        Text = Value
    ).

add_width(Name-Text, Width0, Width) :-
    atomic_list_concat([Name, Text], Both),
    atom_length(Both, Length),
    Width is Width0 + Length + 4.

write_text(Text, Place, state(Stream, _, _, Highest)) :-
    format(codes(Codes), '~w', [Text]),
    forall(member(Code, Codes),
           (   entity(Code, Place, Entity)
           ->  format(Stream, '&~w;', [Entity])
           ;   ( Code > Highest ; Place == attribute, Code < 0x20 )
           ->  format(Stream, '&#x~16R;', [Code])
           ;   put_code(Stream, Code)
           )).

entity(0'&, _, amp).
entity(0'<, _, lt).
entity(0'>, content, gt).
entity(0'", attribute, quot).

new_line(Stream, Indent) :-
    nl(Stream),
    indent(Stream, Indent).

indent(Stream, Columns) :-
    Tabs is Columns // 8,
    Blanks is Columns mod 8,
    format(Stream, '~*c~*c', [Tabs, 0'\t, Blanks, 0' ]).
