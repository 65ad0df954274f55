with locations as (
    select * from {{ ref('stg_rmis__locations') }}
),

selectors as (
    select unnest(selectors, recursive := true) from {{ ref('stg_study__stocks') }}
    union all by name
    select unnest(exclusions, recursive := true) from {{ ref('stg_study__stocks') }}
    union all by name
    select unnest(selectors, recursive := true) from {{ ref('stg_study__programs') }}
),

names as (
    select distinct name from selectors
),

stated as (
    select
        row_id,
        name,
        value,
        date_order
    from {{ ref('stg_inputs__releases_cells') }}
),

-- A web query adds the location columns, and RMIS's bulk files lack them. The last three are ours.
derived as (
    select
        releases.row_id,
        releases.source_file,
        names.name,
        case {{ name_key('names.name') }}
            when 'hatcherylocationname' then hatcheries.hatchery_name
            when 'stocklocationname' then origins.stock_name
            when 'releaselocationname' then sites.release_name
            when 'releaselocationrmisregion' then sites.release_region
            when 'releaselocationrmisbasin' then sites.release_site_basin
            when 'releaselocationstate' then states.state
            when 'stage' then releases.stage
            when 'mark' then releases.mark
            when 'releasewater' then releases.release_water
        end as value
    from {{ ref('int_stocks__release_groups') }} as releases
    cross join names
    left join locations as hatcheries on releases.hatchery_location_code = hatcheries.location_code
    left join locations as origins on releases.stock_location_code = origins.location_code
    left join locations as sites on releases.release_location_code = sites.location_code
    left join {{ ref('rmis_states') }} as states on releases.release_location_code[1] = states.first_character::varchar
),

fillable as (
    select derived.*
    from derived
    left join stated on derived.row_id = stated.row_id and derived.name = stated.name
    -- A file's own column of one of our names means something else, so its blanks stay blank.
    where stated.row_id is null or (stated.value is null and contains(lower(derived.name), 'location'))
    qualify count(derived.value) over (partition by derived.source_file, derived.name) > 0
)

select
    stated.row_id,
    stated.name,
    stated.value,
    read_selector(stated.name, stated.value, stated.date_order) as match_key,
    null as derived_for_file
from stated
anti join fillable on stated.row_id = fillable.row_id and stated.name = fillable.name
union all
select
    row_id,
    name,
    value,
    read_code(value) as match_key,
    source_file as derived_for_file
from fillable
