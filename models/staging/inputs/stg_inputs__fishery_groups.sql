with own as (
    select
        row_id as priority,
        location_pattern,
        lower(gear) as gear,
        fishery_group,
        region,
        lower(timing) as timing,
        coalesce(group_name, replace(fishery_group, '_', ' ')) as group_name,
        source_file,
        source_row
    from {{ input_rows('fishery_groups') }}
)

select * from own
union all by name
select * from {{ ref('fishery_groups') }}
where not exists (select 1 from own)
