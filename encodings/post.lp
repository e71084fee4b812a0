% Who holds a post is settled after the search, which only sees that enough nurses are there.
%
% contest(E,G,S,K)   on shift S, group G of K posts is filled before post E; the empty group is one of them
% rival(E,G,R)       post R is in that group

% The nurses who may hold the post, or one of the group.
contender(E,G,N) :- contest(E,G,_,_), applies(E,N).
contender(E,G,N) :- rival(E,G,R), applies(R,N).

% Nobody holds two posts, so one is vacant if a group of filled posts needs all its contenders (Hall's theorem).
vacant(E,D,S) :- contest(E,G,S,K), on(E,D), on(R,D) : rival(E,G,R); not vacant(R,D,S) : rival(E,G,R);
    #count { N : assigned(N,D,S), contender(E,G,N) } <= K.

% A post is vacant on a shift.
broken(E,rule,(D,S)) :- vacant(E,D,S).
