with records as (
    select
        *,
        read_date(recovery_date, date_order) as date_digits,
        unnest(range(coalesce(read_integer(count, decimal_mark), 1))) as carcass_of_row
    from {{ input_rows('carcasses') }}
)

select
    records.input_id,
    records.source_file,
    records.source_row,
    coalesce(read_year(records.run_year), records.date_digits // 10000) as run_year,
    try_strptime(records.date_digits::varchar, '%Y%m%d')::date as recovery_date,
    coalesce(
        nullif(lower(records.origin), 'unknown'),
        case lower(records.adipose_fin) when 'absent' then 'hatchery' when 'present' then 'natural' end,
        if(records.tag_code is null, 'unknown', 'hatchery')
    ) as origin,
    case lower(records.sex[1]) when 'f' then 'female' when 'm' then 'male' else 'unknown' end as sex,
    coalesce(lower(records.condition) = 'fresh', not list_contains(files.columns_found, 'condition'))
        as is_fresh,
    nullif(lower(records.spawn_status), 'unknown') != 'spawned' as is_not_fully_spawned,
    read_number(records.fork_length, records.decimal_mark) as fork_length,
    read_number(records.river_mile, records.decimal_mark) as river_mile,
    read_tag_code(records.tag_code) as tag_code,
    read_year(records.brood_year) as brood_year
from records
inner join {{ source('raw', 'files') }} as files on records.file_id = files.file_id
