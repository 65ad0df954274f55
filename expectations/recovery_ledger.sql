-- The ledger can have millions of rows, so it is validated by its aggregates.
select source_file, stock, disposition, count(*) as rows, min(source_row) as first_row,
  count(*) filter (
    where disposition = 'used'
      and (stock is null or age is null or unreadable_values is not null or (expanded_fish > 0) is not true)
  ) as incomplete_used_rows,
  count(*) filter (where (disposition = 'duplicate') != (duplicate_of_row is not null)) as stray_duplicates,
  count(*) filter (where proportion_legal <= 0 or proportion_legal > 1) as impossible_legal_shares
from recovery_ledger
group by all
