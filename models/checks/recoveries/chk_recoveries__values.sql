-- Single recoveries that cannot be read or believed.
with stocks as (
    select * from {{ ref('int_stocks__settings') }}
),

files as (
    select * from {{ ref('stg_inputs__files') }}
),

-- The few rows that have something to report, each once, whatever the number of scenarios.
flagged as (
    select
        files.source_file,
        recoveries.source_row,
        any_value(recoveries.stock) as stock,
        any_value(recoveries.tag_code) as tag_code,
        bool_or(recoveries.disposition = 'unreadable') as is_needed,
        coalesce(
            any_value(recoveries.unreadable_values),
            if(any_value(recoveries.fishery) is null, 'fishery (blank)', 'recovery_date (blank)')
        ) as unreadable_values,
        is_needed or count(recoveries.unreadable_values) > 0 as is_unreadable,
        min(recoveries.proportion_legal) as proportion_legal,
        min(recoveries.proportion_legal) < 1e-12 as is_never_legal,
        bool_or(recoveries.is_other_species and recoveries.disposition = 'used') as is_other_species
    from {{ ref('int_recoveries__of_stocks') }} as recoveries
    inner join files on recoveries.file_id = files.file_id
    where
        recoveries.disposition = 'unreadable'
        or recoveries.unreadable_values is not null
        or recoveries.proportion_legal < {{ threshold('low_proportion_legal', 'proportion_legal_below') }}
        or recoveries.is_other_species
    group by files.source_file, recoveries.source_row
)

select
    case
        when is_needed is not true then 'unreadable_recovery.unused'
        when not exists (from stocks) then 'unreadable_recovery.no_stocks'
        else 'unreadable_recovery'
    end as check_id,
    source_file,
    source_row,
    json_object('values', unreadable_values, 'cell', first_quoted(unreadable_values)) as details
from flagged
where is_unreadable

union all
select
    'low_proportion_legal.none' as check_id,
    source_file,
    source_row,
    json_object('stock', stock, 'proportion_legal', proportion_legal) as details
from flagged
where is_never_legal

union all
select
    'low_proportion_legal' as check_id,
    source_file,
    source_row,
    json_object(
        'stock', stock,
        'proportion_legal', proportion_legal,
        'contacts', try_cast(1 / proportion_legal as bigint)
    ) as details
from flagged
where proportion_legal < {{ threshold('low_proportion_legal', 'proportion_legal_below') }} and not is_never_legal

union all
select
    'other_species' as check_id,
    source_file,
    source_row,
    json_object('tag_code', tag_code) as details
from flagged
where is_other_species
