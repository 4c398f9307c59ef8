% A calculator for whole numbers. A grammar turns text into a term that is/2 evaluates.

:- initialization(main).

% Each level takes what it has read so far as an argument, so operators group to the left.
sum(Sum) --> product(First), sum_rest(First, Sum).

sum_rest(Left, Sum) --> symbol(0'+), !, product(Right), sum_rest(Left + Right, Sum).
sum_rest(Left, Sum) --> symbol(0'-), !, product(Right), sum_rest(Left - Right, Sum).
sum_rest(Sum, Sum) --> [].

product(Product) --> signed(First), product_rest(First, Product).

product_rest(Left, Product) --> symbol(0'*), !, signed(Right), product_rest(Left * Right, Product).
product_rest(Left, Product) --> symbol(0'/), !, signed(Right), product_rest(Left // Right, Product).
product_rest(Product, Product) --> [].

signed(-Value) --> symbol(0'-), !, signed(Value).
signed(Value) --> primary(Base), exponent(Base, Value).

exponent(Base, Base ^ Power) --> symbol(0'^), !, signed(Power).
exponent(Base, Base) --> [].

primary(Sum) --> symbol(0'(), !, sum(Sum), symbol(0')).
primary(Number) --> blanks, digit(First), digits(First, Number).

digits(High, Number) --> digit(Low), !, { Next is High * 10 + Low }, digits(Next, Number).
digits(Number, Number) --> [].

digit(Weight) --> [Code], { Code >= 0'0, Code =< 0'9, Weight is Code - 0'0 }.

symbol(Code) --> blanks, [Code].

blanks --> " ", !, blanks.
blanks --> [].

calculate(Text, Result) :-
    atom_codes(Text, Codes),
    (   phrase((sum(Expression), blanks), Codes)
    ->  catch(Result is Expression, error(evaluation_error(Fault), _), Result = Fault)
    ;   Result = syntax_error
    ).

show(Text) :- calculate(Text, Result), format("~a => ~w~n", [Text, Result]).

main :-
    maplist(show, ['1 + 2 * 3', '(1 + 2) * 3', '100 - 20 - 3', '-7 * -(84 / 14)', '2 ^ 10 ^ 2',
                   '1 / (3 - 3)', '4 + * 5']).
