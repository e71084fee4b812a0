% This ward's own rules, for what ward.toml cannot say. docs/own-rules.md lists the predicates.

% Whenever a new hire (新人) has the day shift (日), a team leader (リーダー) should have it too.
leader_on_days(D) :- assigned(N, D, "日"), group(N, "リーダー").
violation(soft, 2, "リーダーのいない日勤", (nurse(N), day(D))) :-
    assigned(N, D, "日"), group(N, "新人"), not leader_on_days(D).

% Nobody who has an evening or a night on the eve of a public holiday should have to work on the holiday too.
violation(soft, 2, "祝日前日の夜勤に続く祝日の勤務", (nurse(N), day(D - 1), day(D))) :-
    holiday(D), assigned(N, D - 1, Eve), shift_group(Eve, "夜勤"), assigned(N, D, S), shift(S, work).
