% Symbolic derivatives, after Sterling and Shapiro.
% Numbers are written 0, s(0), s(s(0)), ...
derive(Var, Var, s(0)).
derive(Var^s(K), Var, s(K) * Var^K).
derive(U * V, Var, U*DV + DU*V) :-
    derive(U, Var, DU),
    derive(V, Var, DV).

?- derive(x * x^s(s(0)), x, D).
