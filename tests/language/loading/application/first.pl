:- initialization(writeln(first_is_ready)).
:- assertz(seen(first)).
:- prolog_load_context(file, File), file_base_name(File, Base), writeln(in(Base)).
origin(first).
