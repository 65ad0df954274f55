{% set parts = [
    'species', 'species_name', 'run', 'run_name', 'stage', 'release_basin', 'placement', 'mark', 'hatchery_location_code',
    'hatchery_name', 'rearing_type', 'stock_name',
] %}

with codes as (
    select
        codes.program,
        -- A group that the study defines may mix these. It then has a value only where its codes agree.
        {% for part in parts %}
            if(count(distinct {{ part }}) = 1, min({{ part }}), null) as {{ part }},
        {% endfor %}
        count(codes.group_name) > 0 as is_defined,
        bool_or(is_single_code) as is_single_code,
        {{ listing('codes.stock_name') }} as stocks,
        {{ listing('site_name') }} as release_sites
    from {{ ref('int_programs__codes') }} as codes
    where codes.program is not null
    group by codes.program
),

broods as (
    select
        program,
        min(brood_year) as first_brood,
        max(brood_year) as last_brood,
        count(*)::integer as broods,
        count_if(quality = 'sound')::integer as sound_broods,
        sum(tag_codes)::integer as tag_codes,
        sum(tagged) as tagged,
        sum(tags)::integer as tags,
        last_age,
        data_through,
        is_simulated
    from {{ ref('int_programs__broods') }}
    group by all
)

select
    codes.program,
    if(codes.is_defined, codes.program, concat_ws(
        ', ',
        if(codes.is_single_code, codes.program, null),
        concat_ws(
            ' ',
            coalesce(codes.hatchery_name, codes.hatchery_location_code, codes.stock_name, nullif(codes.stocks, '')),
            if(codes.placement = 'wild', if(codes.rearing_type = 'M', 'mixed-origin', 'wild'), null),
            codes.run_name,
            codes.species_name
        ),
        codes.stage,
        case codes.placement
            when 'marine' then concat('released in salt water', ' (' || codes.release_basin || ')')
            when 'out_of_basin' then 'released out of basin (' || codes.release_basin || ')'
            else 'basin ' || codes.release_basin
        end,
        nullif(codes.mark, 'clipped')
    )) as program_name,
    codes.species,
    codes.hatchery_location_code,
    codes.run,
    codes.stage,
    codes.release_basin,
    codes.placement,
    codes.mark,
    codes.stocks,
    codes.release_sites,
    broods.* exclude (program), -- noqa: RF02
    codes.hatchery_name
from codes
inner join broods on codes.program = broods.program
order by codes.program
