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
        bool_or(recoveries.is_other_species and recoveries.disposition = 'used') as is_other_species
    from {{ ref('int_recoveries__expanded') }} as recoveries
    inner join files on recoveries.file_id = files.file_id
    where
        recoveries.disposition = 'unreadable'
        or recoveries.unreadable_values is not null
        or recoveries.proportion_legal < 0.035
        or recoveries.is_other_species
    group by files.source_file, recoveries.source_row
)

{% set if_needed = "if(is_needed and (select count(*) from stocks) > 0, 'error', 'warning')" %}
select
    {{ problem(if_needed, 'unreadable_recovery', 'source_file', 'source_row') }},
    'cannot read ' || unreadable_values || if(
        is_needed,
        '. A stock may need this row: mend it, or exclude it in `overrides`.' || {{ cure_for('unreadable_values') }},
        '. No stock uses this row.'
    ) as message
from flagged
where is_unreadable

union all
{% set if_impossible = "if(proportion_legal < 1e-12, 'error', 'warning')" %}
select
    {{ problem(if_impossible, 'low_proportion_legal', 'source_file', 'source_row') }},
    format(
        'stock {}: {:.2g} of its fish were of legal size, so {}. See `min_proportion_legal`.',
        stock,
        proportion_legal,
        if(
            proportion_legal < 1e-12,
            'this one cannot have been kept',
            format('each one landed stands for {:,} contacts', try_cast(1 / proportion_legal as bigint))
        )
    ) as message
from flagged
where proportion_legal < 0.035

union all
select
    {{ problem('warning', 'other_species', 'source_file', 'source_row') }},
    format('the species differs from that of the release {}; the row is used', tag_code) as message
from flagged
where is_other_species
