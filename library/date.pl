% The parts of dates, and dates in text. stamp_date_time/3 and format_time/3 are built in.
:- module(date, [
    date_time_value/3, day_of_the_week/2, day_of_the_year/2, parse_time/2, parse_time/3
]).

:- use_module(library(dcg/basics), [blanks//0, digit//1, digits//1, integer//1, nonblanks//1]).

%!  date_time_value(?Key, +Date, ?Value) is nondet.
%   Key is `year`, `month`, `day`, `hour`, `minute`, `second`, `utc_offset`, `time_zone`,
%   `daylight_saving`, `date` or `time`, and the date/9 has Value for it.
date_time_value(year, date(Year, _, _, _, _, _, _, _, _), Year).
date_time_value(month, date(_, Month, _, _, _, _, _, _, _), Month).
date_time_value(day, date(_, _, Day, _, _, _, _, _, _), Day).
date_time_value(hour, date(_, _, _, Hour, _, _, _, _, _), Hour).
date_time_value(minute, date(_, _, _, _, Minute, _, _, _, _), Minute).
date_time_value(second, date(_, _, _, _, _, Second, _, _, _), Second).
date_time_value(utc_offset, date(_, _, _, _, _, _, Offset, _, _), Offset).
date_time_value(time_zone, date(_, _, _, _, _, _, _, Zone, _), Zone) :- Zone \== (-).
date_time_value(daylight_saving, date(_, _, _, _, _, _, _, _, Summer), Summer) :- Summer \== (-).
date_time_value(date, date(Year, Month, Day, _, _, _, _, _, _), date(Year, Month, Day)).
date_time_value(time, date(_, _, _, Hour, Minute, Second, _, _, _), time(Hour, Minute, Second)).

%!  day_of_the_week(+Date, -Number) is det.
%!  day_of_the_year(+Date, -Number) is det.
%   The number of date(Year, Month, Day), where Monday or the first of January is 1.
day_of_the_week(date(Year, Month, Day), Number) :-
    '$day_number'(Year, Month, Day, Days),
    Number is (Days + 3) mod 7 + 1.

day_of_the_year(date(Year, Month, Day), Number) :-
    '$day_number'(Year, Month, Day, Days),
    '$day_number'(Year, 1, 0, Before),
    Number is Days - Before.

%!  parse_time(+Text, -Stamp) is semidet.
%!  parse_time(+Text, ?Format, -Stamp) is semidet.
%   Text is a time in the Format `iso_8601` or `rfc_1123`. Without a zone it is local time.
parse_time(Text, Stamp) :-
    parse_time(Text, _, Stamp).

parse_time(Text, Format, Stamp) :-
    string_codes(Text, Codes),
    phrase(moment(Format, Date), Codes),
    !,
    date_time_stamp(Date, Stamp).

moment(iso_8601, date(Year, Month, Day, Hour, Minute, Second, Offset, _, _)) -->
    fixed(4, Year),
    day(Year, Month, Day),
    (   ( `T` ; ` ` ),
        clock(Hour, Minute, Second),
        zone(Offset)
    ;   []
    ).
moment(rfc_1123, date(Year, Month, Day, Hour, Minute, Second, Offset, _, _)) -->
    ( [_, _, _], `,` -> blanks ; [] ),
    integer(Day), blanks, month(Month), blanks, integer(Year), blanks,
    clock(Hour, Minute, Second), blanks,
    zone(Offset).

day(_, Month, Day) -->
    maybe(0'-), fixed(2, Month), { between(1, 12, Month) },
    maybe(0'-), fixed(2, Day), { between(1, 31, Day) }.
day(_, 1, Day) -->
    maybe(0'-), fixed(3, Day).
day(Year, 1, Day) -->
    maybe(0'-), `W`, fixed(2, Week),
    ( maybe(0'-), fixed(1, Weekday) ; { Weekday = 1 } ),
    { day_of_the_week(date(Year, 1, 4), Fourth),
      Day is 4 - Fourth + 7 * (Week - 1) + Weekday
    }.
day(_, Month, 1) -->
    `-`, fixed(2, Month), { between(1, 12, Month) }.
day(_, 1, 1) -->
    [].

month(Month) -->
    nonblanks(Codes),
    { atom_codes(Short, Codes),
      '$month_name'(Month, Name),
      sub_atom(Name, 0, 3, _, Short)
    }.

clock(Hour, Minute, Second) -->
    fixed(2, Hour), { Hour =< 24 },
    sixtieths(Minute),
    sixtieths(Whole),
    (   ( `.` ; `,` ), digits([First|Digits])
    ->  { number_codes(Fraction, [0'0, 0'., First|Digits]),
          Second is Whole + Fraction
        }
    ;   { Second = Whole }
    ).

sixtieths(Count) -->
    (   maybe(0':), fixed(2, Count)
    ->  { Count =< 60 }
    ;   { Count = 0 }
    ).

zone(0) --> `Z` ; `GMT` ; `UTC` ; `UT`.
zone(Offset) -->
    ( `+`, { Sign = -1 } ; `-`, { Sign = 1 } ),
    fixed(2, Hours),
    sixtieths(Minutes),
    { Offset is Sign * (Hours * 60 + Minutes) * 60 }.
zone(_) --> [].

maybe(Code) -->
    ( [Code] -> [] ; [] ).

fixed(Count, Value) -->
    { length(Digits, Count) },
    foldl(digit, Digits),
    { number_codes(Value, Digits) }.
