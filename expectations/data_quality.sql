select *,
  sum(recoveries) filter (where topic = 'disposition') over ()
    - (select count(*) from recovery_ledger) as rows_unaccounted
from data_quality
