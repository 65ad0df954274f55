select
    read_code(location_code) as location_code,
    arg_max(name, (read_integer(location_type, decimal_mark) = 3, row_id)) as hatchery_name,
    arg_max(name, (read_integer(location_type, decimal_mark) = 5, row_id)) as stock_name,
    arg_max(name, (read_integer(location_type, decimal_mark) = 1, row_id)) as recovery_name,
    arg_max(name, (read_integer(location_type, decimal_mark) = 4, row_id)) as release_name,
    arg_max(upper(rmis_region), (read_integer(location_type, decimal_mark) = 4, row_id)) as release_region,
    arg_max(upper(rmis_basin), (read_integer(location_type, decimal_mark) = 4, row_id)) as release_site_basin,
    arg_max(upper(rmis_basin), row_id) as basin,
    arg_max(
        [read_number(rmis_latitude, decimal_mark), read_number(rmis_longitude, decimal_mark)],
        (read_integer(location_type, decimal_mark) = 1, row_id)
    ) filter (where rmis_latitude is not null and rmis_longitude is not null) as position
from {{ input_rows('locations') }}
group by all
