-- The first items of a list as text, and how many more there are.
create macro first_few(items) as
concat(array_to_string(items[:12], ', '), if(len(items) > 12, format(' and {:,} more', len(items) - 12), ''));
