-- No join between the files and the ledger may add or drop a row.
with in_files as (
    select coalesce(sum(data_rows), 0) as file_rows from {{ ref('stg_inputs__files') }}
    where input_kind in ('recoveries', 'replacement_recoveries')
),

in_ledger as (
    select count(*) as ledger_rows from {{ ref('recovery_ledger') }}
)

select
    in_files.file_rows,
    in_ledger.ledger_rows
from in_files
cross join in_ledger
where in_files.file_rows != in_ledger.ledger_rows
