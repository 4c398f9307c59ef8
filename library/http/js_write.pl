% JavaScript inside library(http/html_write), with the values of Prolog variables.
:- module(js_write, [javascript/4, js_script//1, js_expression//1]).

:- use_module(library(dcg/basics)).
:- use_module(library(dcg/high_order)).
:- use_module(library(http/html_write)).

:- meta_predicate js_script(:, ?, ?).

%!  javascript(+Content, +Arguments, +Names, -Html) is det.
%   The syntax of `{|javascript(X)||Code|}`. Outside strings and comments, the name X stands for the
%   value of X.
javascript(Content, Arguments, Names, \Parts) :-
    phrase_from_quasi_quotation(tokens(Tokens), Content),
    maplist(part(Arguments, Names), Tokens, Parts).

tokens(Tokens) -->
    (   token(Codes)
    ->  { atom_codes(Token, Codes), Tokens = [Token|More] },
        tokens(More)
    ;   { Tokens = [] }
    ).

token([0'/, 0'/|Codes]) -->
    `//`,
    string_without(`\n`, Codes).
token([0'/, 0'*|Codes]) -->
    `/*`,
    string(Text),
    `*/`,
    { append(Text, `*/`, Codes) }.
token([Quote|Codes]) -->
    [Quote],
    { memberchk(Quote, `"'`) },
    quoted(Quote, Codes).
token([Code|Codes]) -->
    name_code(Code),
    sequence(name_code, Codes).
token([Code]) -->
    [Code].

quoted(Quote, [Code|Codes]) -->
    [Code],
    (   { Code == Quote }
    ->  { Codes = [] }
    ;   { Code == 0'\\ }
    ->  [Escaped],
        { Codes = [Escaped|More] },
        quoted(Quote, More)
    ;   quoted(Quote, Codes)
    ).

name_code(Code) -->
    [Code],
    { Code == 0'$ -> true ; code_type(Code, csym) }.

part(Arguments, Names, Token, Part) :-
    (   memberchk(Token = Variable, Names),
        member(Argument, Arguments),
        Argument == Variable
    ->  Part = \(js_write:js_expression(Variable))
    ;   Part = Token
    ).

%!  js_script(:Code)// is det.
%   A script element around what html//1 makes of Code.
js_script(Code) -->
    html_begin(script(type('text/javascript'))),
    html(Code),
    html_end(script).

%!  js_expression(+Value)// is det.
%   A number, text as a string, a list as an array, a dict as an object, or @(Name) as it is.
js_expression(Value) -->
    { must_be(nonvar, Value) },
    (   { number(Value) }
    ->  [Value]
    ;   { Value = @(Name) }
    ->  [Name]
    ;   { is_list(Value) }
    ->  sequence(['['], js_expression, [', '], [']'], Value)
    ;   { is_dict(Value) }
    ->  { dict_pairs(Value, _, Pairs) },
        sequence(['{'], entry, [', '], ['}'], Pairs)
    ;   { must_be(text, Value), atom_codes(Value, Codes) },
        sequence(['"'], character, [], ['"'], Codes)
    ).

entry(Key-Value) -->
    js_expression(Key),
    [:],
    js_expression(Value).

% Neither a quote nor `</script>` may end the string early.
character(Code) -->
    {   ( Code < 32 ; memberchk(Code, [0'", 0'\\, 0'<, 0x2028, 0x2029]) )
    ->  format(atom(Text), '\\u~|~`0t~16r~4+', [Code])
    ;   char_code(Text, Code)
    },
    [Text].
