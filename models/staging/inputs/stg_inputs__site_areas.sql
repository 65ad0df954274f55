select
    source_file,
    source_row,
    upper(sampling_agency) as sampling_agency,
    read_code(sampling_site) as sampling_site,
    {{ read_area('area') }} as area
from {{ input_rows('site_areas') }}
where area is not null
