% too_close(E,C,Gap,Next)    the shifts Next would start too soon, Gap days after the one shift in C
% rest_after(E,I,C)          the rest is asked only if she had C on the I-th day before that shift
% breaks_into(E,Slot,I,C)    the shifts C, on a week's I-th day, break into one of the times for its long rest

% Her next shift starts too soon.
broken(E,rule,(N,D,Gap)) :- too_close(E,C,Gap,Next), applies(E,N), last_day(Last), D = -Gap..Last,
    takes(N,D,C), takes(N,D+Gap,Next),
    takes(N,D+I,Idle) : idle(E,Idle), I = 1..Gap-1; takes(N,D-I,Before) : rest_after(E,I,Before).

% She has her long rest if nothing breaks into one of the times for it.
rested(E,N,First) :- rest_week(E,First), rest_slot(E,Slot), applies(E,N),
    not takes(N,First+I,C) : breaks_into(E,Slot,I,C).
broken(E,rule,(N,First,0)) :- rest_week(E,First), applies(E,N), not rested(E,N,First).
