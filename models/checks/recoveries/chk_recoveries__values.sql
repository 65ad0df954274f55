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
    from {{ ref('int_recoveries__expanded') }} as recoveries
    inner join files on recoveries.file_id = files.file_id
    where
        recoveries.disposition = 'unreadable'
        or recoveries.unreadable_values is not null
        or recoveries.proportion_legal < {{ threshold('low_proportion_legal', 'proportion_legal_below') }}
        or recoveries.is_other_species
    group by files.source_file, recoveries.source_row
)

{% set if_needed = "if(is_needed and (select count(*) from stocks) > 0, 'error', 'warning')" %}
select
    {{ problem('unreadable_recovery', 'source_file', 'source_row', severity=if_needed) }},
    if(
        is_needed,
        format(
            {{ message('unreadable_recovery', 'values', 'advice') }},
            unreadable_values,
            {{ advice_for('unreadable_values') }}
        ),
        format({{ message('unreadable_recovery.unused', 'values') }}, unreadable_values)
    ) as message
from flagged
where is_unreadable

union all
select
    {{ problem('low_proportion_legal.none', 'source_file', 'source_row') }},
    format({{ message('low_proportion_legal.none', 'stock', 'proportion_legal') }}, stock, proportion_legal) as message
from flagged
where is_never_legal

union all
select
    {{ problem('low_proportion_legal', 'source_file', 'source_row') }},
    format(
        {{ message('low_proportion_legal', 'stock', 'proportion_legal', 'contacts') }},
        stock,
        proportion_legal,
        try_cast(1 / proportion_legal as bigint)
    ) as message
from flagged
where proportion_legal < {{ threshold('low_proportion_legal', 'proportion_legal_below') }} and not is_never_legal

union all
select
    {{ problem('other_species', 'source_file', 'source_row') }},
    format({{ message('other_species', 'tag_code') }}, tag_code) as message
from flagged
where is_other_species
