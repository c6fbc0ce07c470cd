% Copies each item of a list into two structures,
% after the program use2 of Włodzimierz Drabent.
twice([], nil, []).
twice([Item|Items], link(Item, Chain), [box(Item, _)|Boxes]) :-
    twice(Items, Chain, Boxes).

?- twice([1,2], Chain, Boxes).
?- twice([1], link(Y, _), [box(f(Y), _)]).
