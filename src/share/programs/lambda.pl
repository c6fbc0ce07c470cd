% Simple types for lambda terms, after a Jekejeke Prolog note.
% Without the occur-check, self-application gets a type.
type(v(Name), Context, T) :- declared(Name, Context, T).
type(lam(Name, Body), Context, (From -> To)) :-
    type(Body, [Name:From|Context], To).
type(app(Fun, Arg), Context, To) :-
    type(Fun, Context, (From -> To)),
    type(Arg, Context, From).

declared(Name, [Name:T|_], T).
declared(Name, [Other:_|Context], T) :-
    Name \== Other, declared(Name, Context, T).

?- type(app(v(f), v(f)), [f:A], B).
?- type(lam(x, lam(y, app(v(y), v(x)))), [], T).
