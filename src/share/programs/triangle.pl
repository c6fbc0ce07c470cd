% After Appendix B of Drabent's "A Note on Occur-Check".
% Under no moding is the first clause tidy, but once
% Start is ground, its cycle of goals is broken.
triangle(Start) :-
    joined(Start, B), joined(B, C), joined(C, Start).

joined(at(Row, _), at(Row, _)).

?- triangle(at(1, 2)).
