% H6 and S2.

% A bound on heads has a twin on skill.
skill_twin(min,min_skill; max,max_skill; prefer_min,prefer_min_skill; prefer_max,prefer_max_skill).
twin(B,T; T,B) :- skill_twin(B,T).

% The heads on a shift miss their bound by K or more.
staffed_off(E,B,D,K) :- entry(E,staffing), shifts(E,C), on(E,D), threshold(E,B,K,Sign,Reached), skill_twin(B,_),
    #sum { Sign,N : takes(N,D,C), applies(E,N) } >= Reached.

% The skill on a shift misses its bound by K or more.
staffed_off(E,B,D,K) :- entry(E,staffing), shifts(E,C), on(E,D), threshold(E,B,K,Sign,Reached), skill_twin(_,B),
    #sum { Sign*Points,N : takes(N,D,C), applies(E,N), skill(N,Points) } >= Reached.

% Where both twins are given, meeting either excuses both.
missed(E,B,D,K) :- staffed_off(E,B,D,K), staffed_off(E,T,D,1) : twin(B,T), bound(E,T,_,_).
