% HTML from terms. The grammar rules describe a list of tokens: text, nl(N) for at least N line breaks,
% post(Box, Tokens), and receive(Box) where what has been posted to a box is to stand.
:- module(html_write, [
    html//1, page//1, page//2, html_begin//1, html_end//1, html_quoted//1, html_quoted_attribute//1,
    html_post//2, html_receive//1, print_html/1, print_html/2, (html_meta)/1, op(1150, fx, html_meta)
]).

:- meta_predicate
    html(:, ?, ?),
    page(:, ?, ?),
    page(:, :, ?, ?),
    html_post(+, :, ?, ?),
    html_meta(:).

%!  html_meta(:Heads) is det.
%   As meta_predicate/1, where the mark `html` is for an argument of html//1.
html_meta(Qualified) :-
    strip_module(Qualified, Module, Heads),
    mapsubterms(html_mark, Heads, Plain),
    meta_predicate(Module:Plain).

html_mark(Mark, :) :-
    Mark == html.

%!  html(:Content)// is det.
%   Content is text, Format-Arguments, &(Entity), Tag(Content), Tag(Attributes, Content), \List for raw
%   text, \Rule for a grammar rule, or a list of these.
html(Qualified) -->
    { strip_module(Qualified, Module, Content) },
    content(Module, Content).

content(Module, Content) -->
    { must_be(nonvar, Content) },
    (   { is_list(Content) }
    ->  foldl(content(Module), Content)
    ;   { atomic(Content) }
    ->  html_quoted(Content)
    ;   compound_content(Content, Module)
    ).

compound_content(Module:Content, _) -->
    !,
    content(Module, Content).
compound_content(\Inner, Module) -->
    !,
    (   { is_list(Inner) }
    ->  foldl(raw(Module), Inner)
    ;   call(Module:Inner)
    ).
compound_content(Format-Arguments, _) -->
    !,
    { format(string(Text), Format, Arguments) },
    html_quoted(Text).
compound_content(&(Entity), _) -->
    !,
    (   { integer(Entity) }
    ->  ['&#', Entity, ;]
    ;   [&, Entity, ;]
    ).
compound_content(Element, Module) -->
    {   Element =.. [Tag, Attributes, Content]
    ->  true
    ;   Element =.. [Tag, Only]
    ->  ( is_empty(Tag) -> Attributes-Content = Only-[] ; Attributes-Content = []-Only )
    ;   type_error(html, Element)
    },
    begin(Tag, Attributes),
    (   { memberchk(Tag, [script, style]) }
    ->  { flatten([Content], Texts) },
        foldl(raw(Module), Texts)
    ;   content(Module, Content)
    ),
    html_end(Tag).

raw(Module, Item) -->
    (   { Item = Format-Arguments }
    ->  { format(string(Text), Format, Arguments) },
        [Text]
    ;   { compound(Item) }
    ->  compound_content(Item, Module)
    ;   [Item]
    ).

%!  page(:Content)// is det.
%!  page(:Head, :Body)// is det.
%   A whole document. The box `head` is received at the end of its head.
page(Content) -->
    ['<!DOCTYPE html>'],
    html(html([\html(Content)])).

page(Head, Body) -->
    page([ head([ \html(Head),
                  meta(['http-equiv'('content-type'), content('text/html; charset=UTF-8')]),
                  \html_receive(head)
                ]),
           body(\html(Body))
         ]).

%!  html_begin(+Element)// is det.
%!  html_end(+Tag)// is det.
%   The opening tag for Tag(Attribute, ...), and the closing one.
html_begin(Element) -->
    { Element =.. [Tag|Attributes] },
    begin(Tag, Attributes).

begin(Tag, Given) -->
    { layout(Tag, Before, After, _, _), flatten([Given], Attributes) },
    [nl(Before), <, Tag],
    foldl(attribute, Attributes),
    [>, nl(After)].

html_end(Tag) -->
    (   { is_empty(Tag) }
    ->  []
    ;   { layout(Tag, _, _, Before, After) },
        [nl(Before), '</', Tag, >, nl(After)]
    ).

attribute(Attribute) -->
    (   { atom(Attribute) }
    ->  [' ', Attribute]
    ;   { Attribute = (Name = Value) ; Attribute =.. [Name, Value] }
    ->  [' ', Name, '="'],
        value(Value),
        ['"']
    ;   { type_error(attribute, Attribute) }
    ).

value(Value) -->
    { must_be(nonvar, Value) },
    (   { Value = [First|Others] }
    ->  value(First),
        foldl(further_value, Others)
    ;   { Value = Format-Arguments, is_list(Arguments) }
    ->  { format(string(Text), Format, Arguments) },
        html_quoted_attribute(Text)
    ;   { Value = Left + Right, \+ is_list(Right) }
    ->  value(Left),
        value(Right)
    ;   { Value == [] }
    ->  []
    ;   { must_be(atomic, Value) },
        html_quoted_attribute(Value)
    ).

further_value(Value) -->
    [' '],
    value(Value).

%!  html_quoted(+Text)// is det.
%!  html_quoted_attribute(+Text)// is det.
%   Text with entities for `&`, `<` and `>`, and in an attribute also for `"`.
html_quoted(Text) -->
    { foldl(with_entity, [(&)-'&amp;', (<)-'&lt;', (>)-'&gt;'], Text, Quoted) },
    [Quoted].

html_quoted_attribute(Text) -->
    { html_quoted(Text, [Plain], []), with_entity('"'-'&quot;', Plain, Quoted) },
    [Quoted].

with_entity(Character-Entity, Text, Replaced) :-
    split_string(Text, Character, '', Parts),
    atomic_list_concat(Parts, Entity, Replaced).

%!  html_post(+Box, :Content)// is det.
%!  html_receive(+Box)// is det.
%   What is posted anywhere in a document is printed where its box is received.
html_post(Box, Content) -->
    { html(Content, Tokens, []) },
    [post(Box, Tokens)].

html_receive(Box) -->
    [receive(Box)].

%!  print_html(+Tokens) is det.
%!  print_html(+Stream, +Tokens) is det.
%   Writes the tokens.
print_html(Tokens) :-
    current_output(Stream),
    print_html(Stream, Tokens).

print_html(Stream, Tokens) :-
    foldl(print_token(Stream, Tokens), Tokens, 0, Breaks),
    format(Stream, '~*n', [Breaks]).

% The state is the number of line breaks that are due.
print_token(Stream, All, Token, Due, Next) :-
    (   Token = nl(Wanted)
    ->  Next is max(Due, Wanted)
    ;   Token = post(_, _)
    ->  Next = Due
    ;   Token = receive(Box)
    ->  findall(Posted, member(post(Box, Posted), All), Lists),
        list_to_set(Lists, Distinct),
        append(Distinct, Received),
        foldl(print_token(Stream, All), Received, Due, Next)
    ;   format(Stream, '~*n~w', [Due, Token]),
        Next = 0
    ).

is_empty(Tag) :-
    memberchk(Tag, [area, base, br, col, frame, hr, img, input, link, meta, param, source, wbr]).

% The line breaks before and after the opening tag, and before and after the closing one.
layout(Tag, A, B, C, D) :-
    (   breaks([A, B, C, D], Tags),
        memberchk(Tag, Tags)
    ->  true
    ;   [A, B, C, D] = [0, 0, 0, 0]
    ).

breaks([1, 1, 1, 1], [html, head, body, meta, link, script, style, ul, caption, select, hr, map]).
breaks([2, 1, 1, 2], [ol, dl, table, blockquote, center, address, form]).
breaks([1, 0, 0, 1], [title, div, li, tr, option]).
breaks([2, 0, 0, 2], [h1, h2, h3, h4]).
breaks([2, 1, 0, 2], [pre]).
breaks([2, 1, 0, 0], [p]).
breaks([1, 0, 0, 0], [dt]).
breaks([0, 1, 0, 0], [br]).
