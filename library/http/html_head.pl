% The scripts and style sheets that parts of a page need.
:- module(html_head, [html_resource/2, html_current_resource/1, html_requires//1]).

:- use_module(library(http/html_write)).

:- dynamic resource/2.

%!  html_resource(+Name, +Properties) is det.
%!  html_current_resource(?Name) is nondet.
%   Declares a resource. It requires(Others), and with virtual(true) is no file itself.
html_resource(Name, Properties) :-
    must_be(list, Properties),
    assertz(resource(Name, Properties)).

html_current_resource(Name) :-
    resource(Name, _).

%!  html_requires(+Resources)// is det.
%   Posts a link or a script to the box `head` for each file, after those that it requires. A file
%   is a URL that ends in `.css` or `.js`.
html_requires(Resources) -->
    { flatten([Resources], Names) },
    foldl(require([]), Names).

require(Open, Name) -->
    (   { memberchk(Name, Open) }
    ->  []
    ;   { findall(Needed, ( resource(Name, Own), memberchk(requires(Needed), Own) ), Nested),
          flatten(Nested, Others)
        },
        foldl(require([Name|Open]), Others),
        (   { resource(Name, Properties), memberchk(virtual(true), Properties) }
        ->  []
        ;   { element(Name, Element) },
            html_post(head, Element)
        )
    ).

element(Name, Element) :-
    must_be(atomic, Name),
    (   file_name_extension(_, css, Name)
    ->  Element = link([rel(stylesheet), type('text/css'), href(Name)])
    ;   file_name_extension(_, js, Name)
    ->  Element = script([type('text/javascript'), src(Name)], [])
    ;   existence_error(html_resource, Name)
    ).
