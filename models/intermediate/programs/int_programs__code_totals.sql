{% set parts = {
    '': 'is_counted',
    'marine_': "is_counted and fate = 'marine_catch'",
    'river_': "is_counted and fate = 'river_catch'",
    'escapement_': 'is_counted and is_escapement',
    'home_': 'is_home',
    'stray_': 'not is_home',
} %}
{% set ages = {'age_sum': 'fish * age', 'age_squares': 'squares * age', 'age_squared_squares': 'squares * age * age'} %}

with recovered as (
    select
        -- Tags that an outside escapement supersedes were still recovered.
        sum(tags) filter (where is_counted or exclusion = 'outside_escapement') as all_tags,
        sum(tags) filter (where (is_counted or exclusion = 'outside_escapement') and is_escapement)
            as all_escapement_tags,
        sum(tags) filter (where exclusion = 'unresolved') as all_unresolved_tags,
        sum(unexpanded_tags) filter (where is_counted) as all_unexpanded_tags,
        {{ exact_sum('if(is_escapement and is_at_site, fish, 0)') }} as all_site_fish,
        {{ exact_sum('if(is_shared_by_codes, fish, 0)') }} as all_fish_shared_by_codes,
        {{ exact_sum('if(is_shared_by_programs, fish, 0)') }} as all_fish_shared_by_programs,
        sum(if(is_home and fate = 'hatchery', tags, 0)) as all_home_hatchery_tags,
        {% for part, condition in parts.items() %}
            {{ exact_sum('if(' ~ condition ~ ', fish, 0)') }} as all_{{ part }}fish,
            {{ exact_sum('if(' ~ condition ~ ', squares, 0)') }} as all_{{ part }}squares,
        {% endfor %}
        {% for name, value in ages.items() %}
            {{ exact_sum('if(is_counted and is_escapement, ' ~ value ~ ', 0)') }} as all_{{ name }},
        {% endfor %}
        tag_code
    from {{ ref('int_programs__adult_recoveries') }}
    where program is not null
    group by tag_code
),

early as (
    select
        tag_code,
        sum(tags) as tags,
        {{ exact_sum('if(is_escapement and age = 2, fish, 0)') }} as spawners
    from {{ ref('int_programs__recovery_sums') }}
    where is_of_release_year and exclusion is null
    group by tag_code
)

select
    codes.*,
    {% for name in ['tags', 'unexpanded_tags', 'unresolved_tags', 'escapement_tags', 'home_hatchery_tags'] %}
        coalesce(recovered.all_{{ name }}, 0)::integer as {{ name }},
    {% endfor %}
    {% for part in parts %}
        coalesce(recovered.all_{{ part }}fish, 0) as {{ part }}fish, -- noqa: RF02
        coalesce(recovered.all_{{ part }}squares, 0) as {{ part }}squares, -- noqa: RF02
    {% endfor %}
    {% for name in ages | list + ['site_fish', 'fish_shared_by_codes', 'fish_shared_by_programs'] %}
        coalesce(recovered.all_{{ name }}, 0) as {{ name }},
    {% endfor %}
    coalesce(early.tags, 0)::integer as release_year_tags,
    if(codes.usual_last_age = 3, coalesce(early.spawners, 0), 0) as jacks,
    {{ exact_sum('recovered.all_squares', over='(partition by codes.program)') }}
    / nullif({{ exact_sum('recovered.all_fish', over='(partition by codes.program)') }}, 0) as usual_expansion,
    {{ exact_sum('recovered.all_stray_squares', over='(partition by codes.program)') }}
    / nullif({{ exact_sum('recovered.all_stray_fish', over='(partition by codes.program)') }}, 0) as stray_expansion
from {{ ref('int_programs__codes') }} as codes
left join recovered on codes.tag_code = recovered.tag_code
left join early on codes.tag_code = early.tag_code
where codes.program is not null
