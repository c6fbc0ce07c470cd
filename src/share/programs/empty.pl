% A difference list is empty when its two ends are the same.
% Without the occur-check, a list with one item passes the test too.
:- op(500, xfx, \).

empty(End \ End).

?- empty([a|Rest] \ Rest).
