% The name by which programs import library(chr_runtime).
:- module('$chr_runtime_alias', []).

:- reexport(library(chr_runtime)).
