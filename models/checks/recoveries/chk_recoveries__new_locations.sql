-- An agency that changes its location codes can move catch to another fishery group or area without any error.
-- A code's first character is its jurisdiction, and its first five are its region.
with catch as (
    select
        recoveries.run_year,
        recoveries.location_code,
        count(*) as tags
    from {{ ref('stg_rmis__recoveries') }} as recoveries
    inner join {{ ref('fishery_codes') }} as codes on recoveries.fishery = codes.fishery
    anti join {{ ref('int_recoveries__superseded') }} as superseded on recoveries.row_id = superseded.row_id
    where codes.fate = 'catch' and recoveries.tag_status = 1 and recoveries.location_code is not null
    group by all
),

flagged as (
    select
        *,
        location_code[1] as jurisdiction,
        run_year = min(run_year) over (partition by location_code[:5]) as is_new_region,
        run_year = min(run_year) over (partition by location_code) as is_new_code
    from catch
),

years as (
    select
        jurisdiction,
        run_year,
        sum(tags) as tags,
        coalesce(sum(tags) filter (where is_new_region), 0) as tags_in_new_regions,
        coalesce(sum(tags) filter (where is_new_code), 0) as tags_with_new_codes,
        list(location_code order by is_new_region desc, tags desc, location_code asc)
        filter (where is_new_code) as new_codes
    from flagged
    group by all
),

compared as (
    select
        *,
        count(*) over earlier as earlier_years,
        sum(tags) over earlier as earlier_tags,
        if(
            tags_with_new_codes >= {{ threshold('new_location_codes', 'share_of_codes_from') }} * tags,
            tags_with_new_codes,
            tags_in_new_regions
        ) as new_tags
    from years
    window earlier as (partition by jurisdiction order by run_year rows between unbounded preceding and 1 preceding)
)

select
    'new_location_codes' as check_id,
    'recoveries' as source_file,
    null as source_row,
    json_object(
        'run_year', run_year,
        'count', new_tags::bigint,
        'total', tags::bigint,
        'jurisdiction', jurisdiction,
        'examples', array_to_string(new_codes[:3], ', ')
    ) as details
from compared
where
    earlier_years >= {{ threshold('new_location_codes', 'earlier_years_from') }}
    and earlier_tags >= {{ threshold('new_location_codes', 'earlier_tags_from') }}
    and new_tags >= {{ threshold('new_location_codes', 'tags_from') }}
    and new_tags >= {{ threshold('new_location_codes', 'share_of_regions_from') }} * tags
