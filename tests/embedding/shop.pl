:- module(shop, [items/1]).
:- use_module(stock).

:- mode items(-list(atom)) is det.
items(Items) :- findall(Item, item(Item), Items).
