fof(flip, axiom, ![X]: ('\''(X) != X)).
fof(less, axiom, ![X,Y]: (less(X,Y) <=> (X = bot & Y != bot))).
fof(left, axiom, ![X,Y]: '\\'(X,Y) = X).
fof(idle, axiom, ![X]: (idle(X) | $true)).
