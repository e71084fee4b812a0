% S9. arrears(E,N,Cost) is what it costs to give her none of the event; it grows with how far she is behind.

% Each way for the event to happen on day D needs certain shifts on certain days.
event_needs(E,D,Day,rest) :- setting(E,of,weekend_off), day(D), weekend_day(D,Day).
event_needs(E,D,D-2,at_work; E,D,D-1,rest; E,D,D,rest) :- setting(E,of,double_rest), day(D).
event_needs(E,D,D,C) :- entry(E,fairness), shifts(E,C), on(E,D).

% An unknown day may stand for the work before a double rest.
event_asks(E,N,D,Day,C) :- event_needs(E,D,Day,C), applies(E,N), known(N,Day).
event_asks(E,N,D,Day,rest) :- event_needs(E,D,Day,rest), applies(E,N).

% She has the event on some day.
has_event(E,N) :- event_needs(E,D,D,_), applies(E,N), takes(N,Day,C) : event_asks(E,N,D,Day,C).

% A shift is open to her if the solver may assign it, or if she has it anyway.
open_to(N,D,C) :- event_asks(_,N,_,D,C), option(N,D,S), member(C,S).
open_to(N,D,C) :- event_asks(_,N,_,D,C), takes(N,D,C).
could_have_event(E,N) :- event_needs(E,D,D,_), applies(E,N), open_to(N,Day,C) : event_asks(E,N,D,Day,C).

% She could have had the event, and has none.
penalty((E,rule,N),1,L,Weight*Cost) :- arrears(E,N,Cost), level(E,rule,L), weight(E,Weight),
    could_have_event(E,N), not has_event(E,N).
