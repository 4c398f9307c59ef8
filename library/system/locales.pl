% How numbers are written by `~D` and by the directives of format/2 with a colon. The default locale has
% a point, and commas between groups of three, whatever the environment says.
:- module('$locales', [
    locale_create/3, locale_destroy/1, locale_property/2, current_locale/1, set_locale/1, locale_set/1
]).

% locale(Locale, Properties)
:- dynamic locale/2, chosen/1.

locale(default, [alias(default), decimal_point('.'), thousands_sep(','), grouping([repeat(3)])]).

chosen(default).

%!  locale_create(-Locale, +Default, +Options) is det.
%   Locale is as the locale Default, or as `default` if that is a string, but for the options alias/1,
%   decimal_point/1, thousands_sep/1 and grouping/1, as in `[3, repeat(2)]`.
locale_create(Locale, Default, Options) :-
    (   string(Default)
    ->  locale(default, Inherited)
    ;   named(Default, _, Inherited)
    ),
    '$options'(Options, [alias, decimal_point, thousands_sep, grouping], locale_option,
               locale_create/3, Given),
    maplist(normal, Given, Own),
    exclude(subsumes_term(alias(_)), Inherited, Style),
    merge_options(Own, Style, Properties),
    (   memberchk(alias(Alias), Own)
    ->  forall(locale(Alias, _), permission_error(create, locale, Alias)),
        Name = Alias
    ;   flag('$locales', Number, Number + 1),
        Name = '$locale'(Number)
    ),
    assertz(locale(Name, Properties)),
    Locale = Name.

normal(Option, Normal) :-
    (   Option = grouping(Sizes)
    ->  must_be(list, Sizes),
        Normal = Option
    ;   Option =.. [Name, Text],
        atom_string(Atom, Text),
        Normal =.. [Name, Atom]
    ).

named(Given, Locale, Properties) :-
    must_be(ground, Given),
    (   ( Given == current_locale ; Given == current )
    ->  chosen(Locale)
    ;   Locale = Given
    ),
    (   locale(Locale, Properties)
    ->  true
    ;   existence_error(locale, Given)
    ).

%!  locale_destroy(+Locale) is det.
%   Removes a locale. The default one and the current one stay.
locale_destroy(Given) :-
    named(Given, Locale, _),
    (   ( Locale == default ; chosen(Locale) )
    ->  true
    ;   retractall(locale(Locale, _))
    ).

%!  locale_property(?Locale, ?Property) is nondet.
%   Property is one of the options of locale_create/3. `current_locale` names the one in force.
locale_property(Locale, Property) :-
    (   var(Locale)
    ->  locale(Locale, Properties)
    ;   named(Locale, _, Properties)
    ),
    (   var(Property)
    ->  member(Property, Properties)
    ;   memberchk(Property, Properties)
    ).

%!  current_locale(-Locale) is det.
%!  set_locale(+Locale) is det.
%!  locale_set(+Locale) is det.
%   Gives or sets the locale of all streams.
current_locale(Locale) :-
    once(chosen(Locale)).

set_locale(Given) :-
    named(Given, Locale, Properties),
    option(decimal_point(Point), Properties),
    option(thousands_sep(Separator), Properties),
    option(grouping(Sizes), Properties),
    '$set_number_style'(Point, Separator, Sizes),
    retractall(chosen(_)),
    assertz(chosen(Locale)).

locale_set(Locale) :-
    set_locale(Locale).
