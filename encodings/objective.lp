% What a roster costs. A rule derives one of
%
% broken(E,Kind,Where)     a violation that costs the entry's weight
% missed(E,B,Where,K)      bound B is missed by K or more
%
% level(E,Kind,L)          hard priority P is level 20+P, soft priority P is level P
% step(E,B,K,Cost)         what reaching distance K adds to the cost of the step before it

% A broken rule costs its weight.
penalty((E,Kind,Where),1,L,Cost) :- broken(E,Kind,Where), level(E,Kind,L), weight(E,Cost).

% The steps up to a distance add up to its square, or to the distance itself for a linear entry.
penalty((E,B,Where),K,L,Cost) :- missed(E,B,Where,K), level(E,B,L), step(E,B,K,Cost).

% What is true anyway, but need not be found out by the solver, is stated as a rule for `impossible`.
% A search that ignores some levels can then drop it along with them.
:- impossible.
#show impossible/0.

% Each step implies the one before.
impossible :- missed(E,B,Where,K), step_before(E,B,K,J), not missed(E,B,Where,J).

#show penalty/4.
