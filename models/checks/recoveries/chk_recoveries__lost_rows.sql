with earlier as (
    select * from {{ ref('stg_history__recovery_counts') }}
),

own_codes as (
    select * from {{ ref('stg_history__own_tag_codes') }}
),

counts as (
    select
        recoveries.reporting_agency,
        recoveries.run_year,
        count(*) as recoveries,
        count(own_codes.tag_code) as own_recoveries
    from {{ ref('stg_rmis__recoveries') }} as recoveries
    anti join {{ ref('int_recoveries__superseded') }} as superseded on recoveries.row_id = superseded.row_id
    left join own_codes on recoveries.tag_code = own_codes.tag_code
    group by all
),

-- In a file of a whole agency, other fish would hide a loss of the study's own.
compared as (
    {% for column in ['recoveries', 'own_recoveries'] %}
        select
            earlier.reporting_agency,
            earlier.run_year,
            {{ loop.last }} as is_of_own_codes,
            earlier.{{ column }} as earlier_rows,
            coalesce(counts.{{ column }}, 0) as current_rows
        from earlier
        left join counts on earlier.reporting_agency = counts.reporting_agency and earlier.run_year = counts.run_year
        where earlier.reporting_agency is not null and earlier.run_year is not null
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

losses as (
    select * from compared
    where
        earlier_rows - current_rows >= {{ threshold('recoveries_lost', 'rows_from') }}
        and earlier_rows - current_rows >= {{ threshold('recoveries_lost', 'share_from') }} * earlier_rows
    qualify row_number() over (partition by reporting_agency, run_year order by is_of_own_codes) = 1
)

select
    {{ problem('recoveries_lost', "'recoveries'", 'null') }},
    format(
        if(
            is_of_own_codes,
            {{ message('recoveries_lost.own', 'reporting_agency', 'current_rows', 'run_year', 'earlier_rows') }},
            {{ message('recoveries_lost', 'reporting_agency', 'current_rows', 'run_year', 'earlier_rows') }}
        ),
        reporting_agency,
        current_rows,
        run_year,
        earlier_rows
    ) as message
from losses

union all
select
    {{ problem('recoveries_lost.all', "'recoveries'", 'null') }},
    format({{ message('recoveries_lost.all', 'earlier_rows') }}, sum(recoveries)::bigint) as message
from earlier
having sum(recoveries) > 0 and not exists (select 1 from counts)

union all
select
    {{ problem('releases_lost', "'releases'", 'null') }},
    format(
        {{ message('releases_lost', 'count', 'tag_codes') }},
        count(*),
        first_few(list(own_codes.tag_code order by own_codes.tag_code))
    ) as message
from own_codes
anti join {{ ref('int_stocks__release_groups') }} as releases on own_codes.tag_code = releases.tag_code
having count(*) > 0
