:- module(facade, []).
:- reexport(shapes, except([area/2 as surface])).
