with sources as (
    select distinct
        source_id,
        source_type,
        source,
        scenario,
        data_through,
        is_simulated
    from {{ ref('int_coverage__broods') }}
),

fitted as (
    select
        source_id,
        run_year,
        place,
        {{ exact_sum('tags') }} as tags,
        {{ exact_sum('expected_tags') }} as expected_tags,
        case
            -- One small hatchery's gap is not that of the whole stock.
            when
                bool_or(is_gap or statement = 'unsampled')
                and {{ exact_sum("if(is_gap or statement = 'unsampled', expected_tags, 0)") }}
                >= {{ exact_sum('expected_tags') }} * {{ threshold('gap_in', 'share_of_expected_up_to') }}
                then 'gap'
            else coalesce(max(nullif(nullif(statement, 'given'), 'unsampled')), 'reported')
        end as status
    from {{ ref('int_coverage__fits') }}
    where statement is distinct from 'replaced'
    group by source_id, run_year, place
),

-- A place that is empty in every year has no expected tags.
absent as (
    select distinct
        absences.source_id,
        years.run_year,
        unnest(case absences.absence
            when 'home' then ['own_hatchery']
            when 'catch' then {{ catch_places() }}
        end) as place
    from {{ ref('int_coverage__absences') }} as absences
    inner join fitted as years
        on
            absences.source_id = years.source_id and years.run_year - absences.brood_year between 2 and 5
            and years.status != 'yet_to_come'
    union
    select
        source_id,
        unnest(holes, recursive := true)
    from {{ ref('int_coverage__absences') }}
),

joined as (
    select fitted.* from fitted
    anti join absent
        on fitted.source_id = absent.source_id and fitted.run_year = absent.run_year and fitted.place = absent.place
    union all
    select
        absent.source_id,
        absent.run_year,
        absent.place,
        coalesce(fitted.tags, 0) as tags,
        null as expected_tags,
        coalesce(nullif(stated.statement, 'unsampled'), 'gap') as status
    from absent
    left join fitted
        on absent.source_id = fitted.source_id and absent.run_year = fitted.run_year and absent.place = fitted.place
    left join {{ ref('int_coverage__statements') }} as stated
        on absent.source_id = stated.source_id and absent.run_year = stated.run_year and absent.place = stated.place
),

-- A filled place may never have had a tag.
with_filled as (
    select
        coalesce(joined.source_id, filled.source_id) as source_id,
        coalesce(joined.run_year, filled.run_year) as run_year,
        coalesce(joined.place, filled.place) as place,
        coalesce(joined.tags, 0) as tags,
        joined.expected_tags,
        if(filled.place is not null and coalesce(joined.status, 'reported') = 'reported', 'filled', joined.status)
            as status
    from joined
    full join {{ ref('int_coverage__filled') }} as filled
        on joined.source_id = filled.source_id and joined.run_year = filled.run_year and joined.place = filled.place
)

select
    sources.source_type,
    sources.source,
    sources.scenario,
    with_filled.run_year::integer as run_year,
    with_filled.place,
    round(with_filled.tags)::integer as tags,
    with_filled.expected_tags,
    with_filled.status,
    sources.is_simulated
from with_filled
inner join sources on with_filled.source_id = sources.source_id
order by all
