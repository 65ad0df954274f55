with tags as (
    select * from {{ ref('int_programs__site_tags') }}
),

weights as (
    select * from {{ ref('int_programs__code_weights') }}
),

broods as (
    select
        production.hatchery_location_code,
        production.species,
        production.run,
        production.brood_year,
        {{ production_share('not production.is_untagged') }} as tagged_share
    from {{ ref('int_programs__production') }} as production
    group by all
),

hatchery_fish as (
    select
        tags.site_id,
        list_sort(list_distinct(list(codes.species))) as species_found,
        sum(tags.tags)::integer as tags,
        sum(tags.unexpanded_tags) as unexpanded_tags,
        {{ exact_sum('tags.fish') }} as tagged_fish,
        {{ exact_sum('tags.fish * weights.weight') }} as hatchery_fish,
        {{ exact_sum('tags.fish * weights.weight_with_untagged') }} as hatchery_fish_with_untagged,
        -- Each tag is one of x fish, found with probability 1 / x, and adds x (x - 1).
        {{ exact_sum('least(tags.squares * weights.weight ** 2, 1e11)') }} as squares,
        {% for name, condition in [
            ('superseded', 'tags.is_superseded'),
            ('shared', 'tags.is_shared'),
            ('uncounted', 'tags.is_uncounted'),
            ('unselected', 'codes.program is null'),
            ('jack', 'tags.is_of_release_year'),
            ('unlisted', 'not codes.lists_untagged'),
            ('low_production', 'codes.is_production_low'),
            ('late', 'codes.brood_year + tags.age > reporting.data_through'),
        ] %}
            {{ exact_sum('if(' ~ condition ~ ', tags.fish * weights.weight, 0)') }} / nullif(hatchery_fish, 0)
                as {{ name }}_share,
        {% endfor %}
        {{ exact_sum("if(codes.mark = 'unclipped', tags.fish * weights.weight_with_untagged, 0)") }}
        / nullif(hatchery_fish_with_untagged, 0) as found_unclipped_share,
        {{ exact_sum('tags.fish * weights.basin_weight') }} / nullif(hatchery_fish_with_untagged, 0) as basin_share,
        bool_or(codes.lacks_untagged_counts) as lacks_untagged_counts,
        1 - hatchery_fish / nullif(
            {{ exact_sum('least(tags.fish * weights.weight / coalesce(nullif(broods.tagged_share, 0), 1), 1e11)') }}, 0
        ) as untagged_share
    from tags
    inner join {{ ref('int_programs__codes') }} as codes on tags.tag_code = codes.tag_code
    inner join weights on {{ weights_of('tags', 'weights') }}
    left join broods
        on
            {{ same_hatchery('codes', 'broods') }}
            and codes.run is not distinct from broods.run and codes.brood_year = broods.brood_year
    left join {{ ref('int_programs__reporting') }} as reporting on codes.program = reporting.program
    where tags.part = 'hatchery' and not tags.is_in_other_reach
    group by tags.site_id
),

all_tags as (
    select
        site_id,
        {% set is_unknown = "part in ('unknown_tag_code', 'unresolved') and not is_in_other_reach" %}
        {% set is_beside = "part = 'hatchery' and is_in_other_reach" %}
        sum(if({{ is_unknown }}, tags, 0))::integer as unknown_tags,
        {{ exact_sum('if(' ~ is_unknown ~ ', fish, 0)') }} as unknown_fish,
        {{ exact_sum('if(' ~ is_beside ~ ', fish, 0)') }} as reach_fish,
        {{ exact_sum("if(part = 'other_run' and not is_in_other_reach, fish, 0)") }} as other_run_fish,
        {{ exact_sum('if(is_run_in_doubt and not is_in_other_reach, fish, 0)') }} as like_run_fish,
        {{ listing('if(' ~ is_beside ~ ', read_code(location_code), null)') }} as reach_codes,
        sum(if(part in ('duplicate', 'withdrawn', 'tag_not_read', 'other_species') or is_in_other_reach, 0, tags))
            as decoded_tags_found
    from tags
    group by site_id
)

select
    {% for name in ['unknown', 'reach', 'other_run', 'like_run'] %}
        {% set fish = 'all_tags.' ~ name ~ '_fish' %}
        {{ fish }} / nullif({{ fish }} + coalesce(hatchery_fish.tagged_fish, 0), 0) as {{ name }}_share,
    {% endfor %}
    all_tags.* exclude (unknown_fish, reach_fish, other_run_fish, like_run_fish), -- noqa: RF02
    hatchery_fish.* exclude (site_id) -- noqa: RF02
from all_tags
left join hatchery_fish on all_tags.site_id = hatchery_fish.site_id
