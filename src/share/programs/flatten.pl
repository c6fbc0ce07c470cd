% The leaves of a nested list, after Sterling and Shapiro.
% Front and Back are the two ends of a difference list.
flatten(Tree, Leaves) :- leaves(Tree, Leaves, []).

leaves([], Back, Back).
leaves([First|Others], Front, Back) :-
    leaves(First, Front, Middle),
    leaves(Others, Middle, Back).
leaves(Leaf, [Leaf|Back], Back) :-
    constant(Leaf), Leaf \== [].

?- flatten([a,[b,c]], Flat).
