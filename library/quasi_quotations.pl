% Text of another language inside a clause: {|Syntax(Argument, ...)||Text|}. While the clause is
% loaded, Syntax(Content, Arguments, VariableNames, Result) gives the term that takes its place.
:- module(quasi_quotations, [
    quasi_quotation_syntax/1, with_quasi_quotation_input/3, phrase_from_quasi_quotation/2,
    quasi_quotation_syntax_error/1, '$parse_quotation'/4
]).

:- meta_predicate
    quasi_quotation_syntax(:),
    with_quasi_quotation_input(+, -, 0),
    phrase_from_quasi_quotation(//, +).

%!  quasi_quotation_syntax(:Name) is det.
%   Says that Name/4 parses quotations. Any predicate of four arguments may, so this only checks Name.
quasi_quotation_syntax(Qualified) :-
    strip_module(Qualified, _, Name),
    must_be(atom, Name).

%!  with_quasi_quotation_input(+Content, -Stream, :Goal) is semidet.
%   Calls Goal once, with the text of the quotation on Stream.
with_quasi_quotation_input('$quotation_text'(Text), Stream, Goal) :-
    setup_call_cleanup(open_string(Text, Stream), once(Goal), close(Stream)).

%!  phrase_from_quasi_quotation(:Grammar, +Content) is det.
%   Grammar describes the codes of the quotation, or else that is a syntax error.
phrase_from_quasi_quotation(Grammar, '$quotation_text'(Text)) :-
    string_codes(Text, Codes),
    (   phrase(Grammar, Codes)
    ->  true
    ;   quasi_quotation_syntax_error('the text is not in the language of the quotation')
    ).

%!  quasi_quotation_syntax_error(+Message) is erroneous.
%   Rejects the quotation that is being parsed. The loader adds its place.
quasi_quotation_syntax_error(Message) :-
    syntax_error(Message).

'$parse_quotation'(Module:Syntax, Text, Names, Result) :-
    Syntax =.. [Name|Arguments],
    (   functor(Parser, Name, 4),
        \+ predicate_property(Module:Parser, defined)
    ->  existence_error(quasi_quotation_syntax, Name)
    ;   call(Module:Name, '$quotation_text'(Text), Arguments, Names, Result)
    ->  true
    ;   quasi_quotation_syntax_error('the parser of the quotation failed')
    ).
