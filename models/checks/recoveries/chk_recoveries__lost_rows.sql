with earlier as (
    select * from {{ source('previous', 'recovery_counts') }}
),

own_codes as (
    select * from {{ source('previous', 'own_tag_codes') }}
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
    if(is_of_own_codes, 'recoveries_lost.own', 'recoveries_lost') as check_id,
    'recoveries' as source_file,
    null as source_row,
    json_object(
        'reporting_agency', reporting_agency,
        'run_year', run_year,
        'current_rows', current_rows,
        'earlier_rows', earlier_rows
    ) as details
from losses

union all
select
    'recoveries_lost.all' as check_id,
    'recoveries' as source_file,
    null as source_row,
    json_object('earlier_rows', sum(recoveries)::bigint) as details
from earlier
having sum(recoveries) > 0 and not exists (select 1 from counts)

union all
select
    'releases_lost' as check_id,
    'releases' as source_file,
    null as source_row,
    json_object(
        'count', count(*),
        'tag_codes', first_few(list(own_codes.tag_code order by own_codes.tag_code))
    ) as details
from own_codes
anti join {{ ref('int_stocks__release_groups') }} as releases on own_codes.tag_code = releases.tag_code
having count(*) > 0
