with earlier as (
    select * replace (read_agency(reporting_agency) as reporting_agency)
    from {{ source('previous', 'recovery_counts') }}
),

own_codes as (
    select * from {{ source('previous', 'own_tag_codes') }}
),

counts as (
    select
        recoveries.reporting_agency,
        recoveries.run_year,
        recoveries.fishery,
        count(*) as recoveries,
        count(own_codes.tag_code) as own_recoveries
    from {{ ref('int_recoveries__linked') }} as recoveries
    left join own_codes on recoveries.tag_code = own_codes.tag_code
    where
        recoveries.scenario = 'baseline' and recoveries.duplicate_of is null and not recoveries.is_withdrawn
        and exists (select 1 from earlier)
    group by all
),

stacked as (
    select
        *,
        true as is_earlier
    from earlier
    union all by name
    select
        *,
        false as is_earlier
    from counts
),

-- In a file of a whole agency, other fish would hide a loss of the study's own. A hatchery's many rows would hide
-- that of a fishery whose few rows expand to many fish.
compared as (
    {% for check_id, column, fishery in [
        ('recoveries_lost', 'recoveries', 'null::integer'),
        ('recoveries_lost.own', 'own_recoveries', 'null::integer'),
        ('recoveries_lost.fishery', 'own_recoveries', 'fishery'),
    ] %}
        select
            '{{ check_id }}' as check_id,
            {{ loop.index }} as detail,
            reporting_agency,
            run_year,
            {{ fishery }} as lost_fishery,
            sum(if(is_earlier, {{ column }}, 0))::bigint as earlier_rows,
            sum(if(is_earlier, 0, {{ column }}))::bigint as current_rows
        from stacked
        where reporting_agency is not null and run_year is not null
        group by all
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

losses as (
    select * from compared
    where
        earlier_rows - current_rows >= {{ threshold('recoveries_lost', 'rows_from') }}
        and earlier_rows - current_rows >= {{ threshold('recoveries_lost', 'share_from') }} * earlier_rows
    qualify detail = min(detail) over (partition by reporting_agency, run_year)
)

select
    check_id,
    'recoveries' as source_file,
    null as source_row,
    json_object(
        'reporting_agency', reporting_agency,
        'run_year', run_year,
        'fishery', lost_fishery,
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
