% S9. arrears(E,N,Cost) is what it costs to give her none of the event; it grows with how far she is behind.

% She has the event on some day.
has_event(E,N) :- arrears(E,N,_), event_needs(E,D,D,_), takes(N,Day,C) : event_asks(E,N,D,Day,C).

% A shift is open to her if the solver may assign it, or if she has it anyway.
open_to(N,D,C) :- arrears(E,N,_), event_asks(E,N,_,D,C), option(N,D,S), member(C,S).
open_to(N,D,C) :- arrears(E,N,_), event_asks(E,N,_,D,C), takes(N,D,C).
could_have_event(E,N) :- arrears(E,N,_), event_needs(E,D,D,_), open_to(N,Day,C) : event_asks(E,N,D,Day,C).

% She could have had the event, and has none.
penalty((E,rule,N),1,L,Weight*Cost) :- arrears(E,N,Cost), level(E,rule,L), weight(E,Weight),
    could_have_event(E,N), not has_event(E,N).
