% H3. request(Kind,N,D,I,C,L,Cost) is her I-th request of a kind on that day, about the shifts C.

% A request is hit when she has one of its shifts.
hit(N,D,C) :- request(_,N,D,_,C,_,_), assigned(N,D,S), member(C,S).

% A want or a wish costs when it is not hit.
penalty((0,Kind,(N,D,I)),1,L,Cost) :- request(Kind,N,D,I,C,L,Cost), Kind = (want;wish), not hit(N,D,C).

% An avoid or a dislike costs when it is hit, and so does each shift of bank staff.
penalty((0,Kind,(N,D,I)),1,L,Cost) :- request(Kind,N,D,I,C,L,Cost), Kind = (avoid;dislike;bank), hit(N,D,C).
