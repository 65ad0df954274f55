{% set weight = 'codes.released / codes.tagged' %}

with sums as (
    select
        placed.site_code as location_code,
        placed.fishery,
        placed.run_year,
        placed.species,
        placed.program,
        min(placed.site_name) as site,
        min(placed.fate) as fate,
        sum(placed.tags)::integer as tags,
        {{ exact_sum('placed.fish') }} as tagged_fish,
        {{ exact_sum('placed.fish * ' ~ weight) }} as all_fish,
        {{ exact_sum('least(placed.squares * (' ~ weight ~ ') ** 2, 1e11)') }} as squares,
        sum(placed.unexpanded_tags) as unexpanded_tags,
        {{ exact_sum('if(placed.is_counted, 0, placed.fish)') }} as superseded_fish,
        bool_or(codes.lacks_untagged_counts) as lacks_untagged_counts,
        codes.is_simulated
    from {{ ref('int_programs__adult_recoveries') }} as placed
    inner join {{ ref('int_programs__codes') }} as codes on placed.tag_code = codes.tag_code
    where placed.is_at_site
    group by all
)

select
    location_code,
    site,
    fishery,
    fate,
    run_year,
    program,
    tags,
    tagged_fish,
    {{ lognormal_limits('fish', 'all_fish', 'greatest(squares - all_fish, 0) / all_fish ** 2') }},
    all_fish / {{ exact_sum('all_fish', over='(partition by location_code, fishery, run_year, species)') }} as share,
    if(
        tags < {{ threshold('site_few_tags', 'tags_below') }}
        or unexpanded_tags > {{ threshold('program_unexpanded', 'share_above') }} * tags
        or superseded_fish > {{ threshold('site_superseded', 'share_above') }} * tagged_fish
        or lacks_untagged_counts,
        'doubtful',
        'sound'
    ) as quality,
    is_simulated
from sums
qualify program is not null
order by location_code, fishery, run_year, program
