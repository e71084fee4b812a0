% What a restart sets without grounding again: the cells that are fixed, those that should stay, and how many may change.

#external fixed(N,D,S) : option(N,D,S).
#external fixed(N,D,S) : by_hand(N,D,S).
#external prioritised(N,D,S) : option(N,D,S).
#external prioritised(N,D,S) : by_hand(N,D,S).

% A fixed cell keeps its shift.
:- fixed(N,D,S), not assigned(N,D,S).

% A shift that only a person may enter stands only where she put it.
:- by_hand(N,D,S), assigned(N,D,S), not fixed(N,D,S), not prioritised(N,D,S).

% A prioritised shift is tried before anything else is decided, but may be given up.
#heuristic assigned(N,D,S) : prioritised(N,D,S). [1,true]

% Giving one up is a change. The solver's objective counts these, or its budget limits them.
changed(N,D) :- prioritised(N,D,S), not assigned(N,D,S).

#show fixed/3.
#show prioritised/3.
#show changed/2.
