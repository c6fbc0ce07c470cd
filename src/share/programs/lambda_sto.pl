% Simple types again. sto/1 keeps the one new type finite,
% so only the bindings that matter are checked.
type(v(Name), Context, T) :- declared(Name, Context, T).
type(lam(Name, Body), Context, (From -> To)) :-
    type(Body, [Name:From|Context], To).
type(app(Fun, Arg), Context, To) :-
    sto(From),
    type(Fun, Context, (From -> To)),
    type(Arg, Context, From).

declared(Name, [Name:T|_], T).
declared(Name, [Other:_|Context], T) :-
    Name \== Other, declared(Name, Context, T).

?- sto(A-B), type(app(v(f), v(f)), [f:A], B).
?- sto(T), type(lam(x, lam(y, app(v(y), v(x)))), [], T).
