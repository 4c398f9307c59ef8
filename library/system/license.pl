% The licences of the parts of a program.
:- module(license, [license/0, license/1, license/2, known_licenses/0]).

% A program adds a licence with a clause for license:license(Name, Kind, Properties).
:- multifile license/3.
:- dynamic license/3, declared/2.

license(bsd, permissive, [comment('BSD License')]).
license(mit, permissive, [comment('MIT License')]).
license(lgpl, lgpl, [comment('GNU Lesser General Public License')]).
license(gpl, gpl, [comment('GNU General Public License')]).

%!  license(+License) is det.
%!  license(+License, +Part) is det.
%   Records the licence of a part of the program, or of the file that is being loaded.
license(License) :-
    (   prolog_load_context(source, File)
    ->  license(License, File)
    ;   license(License, program)
    ).

license(License, Part) :-
    must_be(atom, License),
    retractall(declared(License, Part)),
    assertz(declared(License, Part)).

%!  license is det.
%!  known_licenses is det.
%   Prints the licences that have been declared, or those that license:license/3 describes.
license :-
    forall(declared(License, Part),
           print_message(informational, format('~w: ~w', [Part, License]))).

known_licenses :-
    forall(license(License, Kind, _),
           print_message(informational, format('~w (~w)', [License, Kind]))).
