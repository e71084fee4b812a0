% H6 and S2. A head has head_parts(E,P): two where half days count, else one.
% head_part(E,C): a nurse with a shift of C is one such part. A distance is in started heads.

% A bound on heads has a twin on skill.
skill_twin(min,min_skill; max,max_skill; prefer_min,prefer_min_skill; prefer_max,prefer_max_skill).
twin(B,T; T,B) :- skill_twin(B,T).

% The heads on a shift miss their bound by K or more.
staffed_off(E,B,D,K) :- entry(E,staffing), head_parts(E,P), on(E,D), threshold(E,B,K,Sign,Reached), skill_twin(B,_),
    #sum { Sign,N,C : takes(N,D,C), head_part(E,C), applies(E,N) } >= P*Reached-P+1.

% The skill on a shift misses its bound by K or more.
staffed_off(E,B,D,K) :- entry(E,staffing), head_parts(E,P), on(E,D), threshold(E,B,K,Sign,Reached), skill_twin(_,B),
    #sum { Sign*Points,N,C : takes(N,D,C), head_part(E,C), applies(E,N), skill(N,Points) } >= P*Reached-P+1.

% Where both twins are given, meeting either excuses both.
missed(E,B,D,K) :- staffed_off(E,B,D,K), staffed_off(E,T,D,1) : twin(B,T), bound(E,T,_,_).
