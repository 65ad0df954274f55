-- The date of a number such as 20150815, or null if it lacks its month or day.
create macro whole_date(digits) as
if(digits % 100 = 0, null, make_date(digits // 10000, greatest(digits // 100 % 100, 1), greatest(digits % 100, 1)));
