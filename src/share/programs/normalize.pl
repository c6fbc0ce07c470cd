% Brackets a sum to the right, after Sterling and Shapiro.
% Whole and Hole are the two ends of a difference sum.
normalize(Sum, Normal) :- summands(Sum, Normal, 0).

summands(Left + Right, Whole, Hole) :-
    summands(Left, Whole, Middle),
    summands(Right, Middle, Hole).
summands(Item, Item + Hole, Hole) :- constant(Item).

?- normalize((a + b) + c, Normal).
