% Time stamps and dates of the Gregorian calendar, in English. A date is date(Year, Month, Day, Hour,
% Minute, Second, Offset, Zone, SummerTime), where Offset is in seconds west of Greenwich.
:- module('$calendar', [
    stamp_date_time/3, date_time_stamp/2, format_time/3, format_time/4,
    '$day_number'/4, '$month_name'/2
]).

%!  stamp_date_time(+Stamp, -Date, ?Zone) is det.
%   Date is the date/9 of a time of get_time/1 in Zone: `local`, `'UTC'`, or an offset in seconds.
stamp_date_time(Stamp, Date, Zone) :-
    must_be(number, Stamp),
    Whole is floor(Stamp),
    (   Zone = local
    ->  '$local_zone'(Whole, Offset, Name, Summer)
    ;   Zone == 'UTC'
    ->  Offset-Name-Summer = 0-'UTC'-(-)
    ;   must_be(integer, Zone),
        Offset-Name-Summer = Zone-(-)-(-)
    ),
    Local is Whole - Offset,
    divmod(Local, 86400, Days, Seconds),
    civil_date(Days, Year, Month, Day),
    Hour is Seconds // 3600,
    Minute is Seconds // 60 mod 60,
    Second is Seconds mod 60 + float(Stamp - Whole),
    Date = date(Year, Month, Day, Hour, Minute, Second, Offset, Name, Summer).

%!  date_time_stamp(+Date, -Stamp) is det.
%   Stamp is the time of a date/9 or of date(Year, Month, Day). Fields may be out of range. Unbound
%   ones take their least value, and an unbound offset that of the local zone.
date_time_stamp(Date, Stamp) :-
    must_be(compound, Date),
    (   Date = date(Year, Month, Day)
    ->  date_time_stamp(date(Year, Month, Day, 0, 0, 0, _, _, _), Stamp)
    ;   Date = date(Year, Month, Day, Hour, Minute, Second, Offset, Zone, Summer)
    ->  maplist(or_least, [Month, Day, Hour, Minute, Second], [1, 1, 0, 0, 0]),
        '$day_number'(Year, Month, Day, Days),
        Local is ((Days * 24 + Hour) * 60 + Minute) * 60,
        settle_zone(Local, Offset, Zone, Summer),
        Stamp is float(Local + Offset + Second)
    ;   type_error(date, Date)
    ).

or_least(Field, Least) :-
    ignore(Field = Least).

settle_zone(Local, Offset, Zone, Summer) :-
    (   nonvar(Offset)
    ->  true
    ;   Zone == 'UTC'
    ->  Offset = 0
    ;   '$local_zone'(Local, Guess, _, _),
        Near is Local + Guess,
        '$local_zone'(Near, Offset, Name, IsSummer),
        ignore(Zone = Name),
        ignore(Summer = IsSummer)
    ).

% The days since 1970. Years are taken to start in March, so that a leap day is a year's last.
'$day_number'(Year, Month, Day, Days) :-
    Months is Year * 12 + Month - 3,
    divmod(Months, 12, Years, FromMarch),
    Days is Years * 365 + Years div 4 - Years div 100 + Years div 400 +
            (153 * FromMarch + 2) // 5 + Day - 719469.

civil_date(Days, Year, Month, Day) :-
    Late is 1970 * 12 + Days * 4800 div 146097 + 1,
    month_of(Days, Late, Year, Month, Day).

month_of(Days, Months, Year, Month, Day) :-
    divmod(Months, 12, TriedYear, Index),
    TriedMonth is Index + 1,
    '$day_number'(TriedYear, TriedMonth, 1, First),
    (   First =< Days
    ->  Year-Month = TriedYear-TriedMonth,
        Day is Days - First + 1
    ;   Earlier is Months - 1,
        month_of(Days, Earlier, Year, Month, Day)
    ).

%!  format_time(+Sink, +Format, +Time) is det.
%!  format_time(+Sink, +Format, +Time, +Locale) is det.
%   Writes a time stamp or a date to a sink of format/3, with the directives of C's strftime(), `%f`
%   or `%3f` for the fraction of a second, `%:z` and `%+`. The only locale is `posix`.
format_time(Sink, Format, Time) :-
    (   number(Time)
    ->  Stamp = Time,
        stamp_date_time(Stamp, Date, local)
    ;   copy_term(Time, Given),
        date_time_stamp(Given, Stamp),
        normal_date(Given, Stamp, Date)
    ),
    with_output_to(string(Text), write_time(Format, Stamp, Date)),
    format(Sink, '~s', [Text]).

format_time(Sink, Format, Time, Locale) :-
    must_be(oneof([posix, current]), Locale),
    format_time(Sink, Format, Time).

normal_date(date(_, _, _), Stamp, Date) :-
    stamp_date_time(Stamp, Date, local).
normal_date(date(_, _, _, _, _, _, Offset, Zone, Summer), Stamp,
            date(Year, Month, Day, Hour, Minute, Second, Offset, Zone, Summer)) :-
    stamp_date_time(Stamp, date(Year, Month, Day, Hour, Minute, Second, _, _, _), Offset).

write_time(Format, Stamp, Date) :-
    text_to_string(Format, String),
    string_chars(String, Chars),
    write_chars(Chars, Stamp, Date).

write_chars([], _, _).
write_chars([Char|Chars], Stamp, Date) :-
    (   Char \== '%'
    ->  put_char(Char),
        Rest = Chars
    ;   directive(Chars, Directive, Rest),
        write_field(Directive, Stamp, Date)
    ->  true
    ;   format(atom(Unknown), '~s', [[Char|Chars]]),
        throw(error(domain_error(time_format, Unknown), context(format_time/3, _)))
    ),
    write_chars(Rest, Stamp, Date).

directive([f|Rest], fraction(6), Rest).
directive([Digit, f|Rest], fraction(Count), Rest) :-
    char_type(Digit, digit(Count)).
directive([:, z|Rest], offset(:), Rest).
directive([z|Rest], offset(''), Rest).
directive([Letter|Rest], Letter, Rest).

write_field(Directive, Stamp, Date) :-
    (   abbreviation(Directive, Format)
    ->  write_time(Format, Stamp, Date)
    ;   number_field(Directive, Date, Expression, Width, Fill)
    ->  format(atom(Padded), '~*t~d~*|', [Fill, Expression, Width]),
        write(Padded)
    ;   Directive == s
    ->  format('~d', [floor(Stamp)])
    ;   text_field(Directive, Date, Text),
        write(Text)
    ).

abbreviation(c, '%a %b %e %T %Y').
abbreviation(+, '%c').
abbreviation('D', '%m/%d/%y').
abbreviation(x, '%D').
abbreviation('F', '%Y-%m-%d').
abbreviation(h, '%b').
abbreviation(r, '%I:%M:%S %p').
abbreviation('R', '%H:%M').
abbreviation('T', '%H:%M:%S').
abbreviation('X', '%T').
abbreviation(n, '\n').
abbreviation(t, '\t').

% number_field(+Directive, +Date, -Expression, -Width, -Fill)
number_field('Y', Date, Year, 1, 0'0) :- arg(1, Date, Year).
number_field('C', Date, Year // 100, 2, 0'0) :- arg(1, Date, Year).
number_field(y, Date, Year mod 100, 2, 0'0) :- arg(1, Date, Year).
number_field(m, Date, Month, 2, 0'0) :- arg(2, Date, Month).
number_field(d, Date, Day, 2, 0'0) :- arg(3, Date, Day).
number_field(e, Date, Day, 2, 32) :- arg(3, Date, Day).
number_field('H', Date, Hour, 2, 0'0) :- arg(4, Date, Hour).
number_field(k, Date, Hour, 2, 32) :- arg(4, Date, Hour).
number_field('I', Date, (Hour + 11) mod 12 + 1, 2, 0'0) :- arg(4, Date, Hour).
number_field(l, Date, (Hour + 11) mod 12 + 1, 2, 32) :- arg(4, Date, Hour).
number_field('M', Date, Minute, 2, 0'0) :- arg(5, Date, Minute).
number_field('S', Date, floor(Second), 2, 0'0) :- arg(6, Date, Second).
number_field(j, Date, Before + 1, 3, 0'0) :- days(Date, Before, _).
number_field(u, Date, FromMonday + 1, 1, 0'0) :- days(Date, _, FromMonday).
number_field(w, Date, (FromMonday + 1) mod 7, 1, 0'0) :- days(Date, _, FromMonday).
number_field('W', Date, (Before + 7 - FromMonday) // 7, 2, 0'0) :- days(Date, Before, FromMonday).
number_field('U', Date, (Before + 7 - (FromMonday + 1) mod 7) // 7, 2, 0'0) :-
    days(Date, Before, FromMonday).
number_field('G', Date, Year, 1, 0'0) :- iso_week(Date, Year, _).
number_field(g, Date, Year mod 100, 2, 0'0) :- iso_week(Date, Year, _).
number_field('V', Date, Week, 2, 0'0) :- iso_week(Date, _, Week).

% The days before a date in its year, and in its week.
days(date(Year, Month, Day, _, _, _, _, _, _), Before, FromMonday) :-
    '$day_number'(Year, Month, Day, Number),
    '$day_number'(Year, 1, 1, First),
    Before is Number - First,
    FromMonday is (Number + 3) mod 7.

% A week belongs to the year that has its Thursday.
iso_week(date(Year, Month, Day, _, _, _, _, _, _), WeekYear, Week) :-
    '$day_number'(Year, Month, Day, Number),
    Thursday is Number - (Number + 3) mod 7 + 3,
    civil_date(Thursday, WeekYear, _, _),
    '$day_number'(WeekYear, 1, 1, First),
    Week is (Thursday - First) // 7 + 1.

text_field('%', _, '%').
text_field('A', Date, Name) :-
    days(Date, _, FromMonday),
    nth0(FromMonday,
         ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'], Name).
text_field(a, Date, Short) :-
    text_field('A', Date, Name),
    sub_atom(Name, 0, 3, _, Short).
text_field('B', Date, Name) :-
    arg(2, Date, Month),
    '$month_name'(Month, Name).
text_field(b, Date, Short) :-
    text_field('B', Date, Name),
    sub_atom(Name, 0, 3, _, Short).
text_field(p, Date, Half) :-
    arg(4, Date, Hour),
    ( Hour < 12 -> Half = 'AM' ; Half = 'PM' ).
text_field('P', Date, Lower) :-
    text_field(p, Date, Half),
    downcase_atom(Half, Lower).
text_field('Z', Date, Name) :-
    arg(8, Date, Zone),
    ( atom(Zone), Zone \== (-) -> Name = Zone ; Name = '' ).
text_field(fraction(Count), Date, Digits) :-
    arg(6, Date, Second),
    Scale is 10 ^ Count,
    Part is min(round(float_fractional_part(Second) * Scale), Scale - 1),
    format(atom(Digits), '~`0t~d~*|', [Part, Count]).
text_field(offset(Separator), Date, Text) :-
    arg(7, Date, West),
    ( West > 0 -> Sign = (-) ; Sign = (+) ),
    Minutes is abs(West) // 60,
    format(atom(Text), '~w~`0t~d~3|~w~d~d',
           [Sign, Minutes // 60, Separator, Minutes mod 60 // 10, Minutes mod 10]).

'$month_name'(Month, Name) :-
    nth1(Month, ['January', 'February', 'March', 'April', 'May', 'June', 'July', 'August',
                 'September', 'October', 'November', 'December'], Name).
