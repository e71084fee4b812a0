% chance(E,N,D)                 what is shared counts for her on this day
% fair_limit(E,N,Sign,Count)    the most (Sign 1) or fewest (-1) that she should have in the period, were its total 0
% rises_at(E,N,Sign,Total)      that limit is one higher from this total on
% lot_size(E,Size,Greatest)     the total, at most Greatest, is counted in lots of this size

% She has it on a day when she has all that it asks for.
gets(E,N,D) :- chance(E,N,D), takes(N,Day,C) : event_asks(E,N,D,Day,C).

% A sum over the whole ward for each total would be too large, so the total is counted as full lots and a remainder.
lots(E,Lots) :- lot_size(E,Size,Greatest), Lots = 0..Greatest/Size, #sum { 1,N,D : gets(E,N,D) } >= Lots*Size.
remainder(E,Left) :- lot_size(E,Size,_), Left = 0..Size-1,
    #sum { 1,N,D : gets(E,N,D); -Size,Lots : lots(E,Lots), Lots > 0 } >= Left.
impossible :- lots(E,Lots), Lots > 0, not lots(E,Lots-1).
impossible :- remainder(E,Left), Left > 0, not remainder(E,Left-1).

% The period's total is at least this.
total_reaches(E,Total) :- rises_at(E,_,_,Total), lot_size(E,Size,_), lots(E,Total/Size+1).
total_reaches(E,Total) :- rises_at(E,_,_,Total), lot_size(E,Size,_), lots(E,Total/Size), remainder(E,Total\Size).

% Her count is K or more beyond the limit that the total gives her.
missed(E,rule,N,K) :- fair_limit(E,N,Sign,Count), step(E,rule,K,_),
    #sum { Sign,day,D : gets(E,N,D); -Sign,total,Total : rises_at(E,N,Sign,Total), total_reaches(E,Total) } >= Sign*Count+K.
