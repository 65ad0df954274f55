with counts as (
    select
        recoveries.reporting_agency,
        recoveries.run_year,
        count(*) as recoveries
    from {{ ref('stg_rmis__recoveries') }} as recoveries
    anti join {{ ref('int_recoveries__superseded') }} as superseded on recoveries.row_id = superseded.row_id
    group by all
),

compared as (
    select
        earlier.reporting_agency,
        earlier.run_year,
        earlier.recoveries as earlier_rows,
        coalesce(counts.recoveries, 0) as current_rows
    from {{ ref('stg_history__recovery_counts') }} as earlier
    left join counts on earlier.reporting_agency = counts.reporting_agency and earlier.run_year = counts.run_year
    where earlier.reporting_agency is not null and earlier.run_year is not null
)

select
    {{ problem('recoveries_lost', "'recoveries'", 'null') }},
    format(
        {{ message('recoveries_lost', 'reporting_agency', 'current_rows', 'run_year', 'earlier_rows') }},
        reporting_agency,
        current_rows,
        run_year,
        earlier_rows
    ) as message
from compared
where
    earlier_rows - current_rows >= {{ threshold('recoveries_lost', 'rows_from') }}
    and earlier_rows - current_rows >= {{ threshold('recoveries_lost', 'share_from') }} * earlier_rows

union all
select
    {{ problem('recoveries_lost.all', "'recoveries'", 'null') }},
    format({{ message('recoveries_lost.all', 'earlier_rows') }}, sum(recoveries)::bigint) as message
from {{ ref('stg_history__recovery_counts') }}
having sum(recoveries) > 0 and not exists (select 1 from counts)
