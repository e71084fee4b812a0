% What a restart changes without grounding again: the cells that are fixed, and those tried first.

#external fixed(N,D,S) : option(N,D,S).
#external fixed(N,D,S) : by_hand(N,D,S).
#external prioritised(N,D,S) : option(N,D,S).

% A fixed cell keeps its shift.
:- fixed(N,D,S), not assigned(N,D,S).

% A shift that only a person may enter stands only while it is fixed.
:- by_hand(N,D,S), assigned(N,D,S), not fixed(N,D,S).

% A prioritised shift is tried before anything else is decided, but may be given up.
#heuristic assigned(N,D,S) : prioritised(N,D,S). [1,true]

#show fixed/3.
#show prioritised/3.
