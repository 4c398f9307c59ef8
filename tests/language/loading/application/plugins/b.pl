:- multifile plugin/1.
plugin(b).
