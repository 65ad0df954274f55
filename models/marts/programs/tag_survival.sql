with codes as (
    select
        *,
        1 as tag_codes
    from {{ ref('int_programs__code_totals') }}
),

estimates as (
    select
        codes.tag_code,
        codes.program,
        codes.brood_year,
        codes.site_name as release_site,
        codes.released,
        {{ program_estimates('codes') }},
        codes.is_simulated
    from codes
)

select
    estimates.* exclude (is_simulated), -- noqa: RF02
    {% for column, tags, check in [
        ('quality', 'tags', 'program_few_tags'),
        ('stray_quality', 'escapement_tags', 'program_few_spawners'),
        ('age_quality', 'escapement_tags', 'program_few_spawners'),
    ] %}
        {{ worst_of(
            'broods.' ~ column,
            'if(estimates.' ~ tags ~ ' < ' ~ threshold(check, 'tags_below') ~ ", 'doubtful', null)",
            'if(estimates.survival > ' ~ threshold('program_impossible_survival', 'survival_above') ~ ", 'unusable', null)"
        ) }} as {{ column }},
    {% endfor %}
    estimates.is_simulated
from estimates
inner join {{ ref('int_programs__broods') }} as broods
    on estimates.program = broods.program and estimates.brood_year = broods.brood_year
order by estimates.program, estimates.brood_year, estimates.tag_code
