with graded as (
    select
        {% for name, subject in [('survival', 'survival'), ('stray', 'straying'), ('age', 'age')] %}
            {{ worst_quality("if(affects = 'all' or contains(affects, '" ~ subject ~ "'), quality, null)") }}
                as {{ name }}_quality,
        {% endfor %}
        program,
        brood_year
    from {{ ref('program_cautions') }}
    group by all
)

select
    totals.*,
    coalesce(graded.survival_quality, 'sound') as quality,
    coalesce(graded.stray_quality, 'sound') as stray_quality,
    coalesce(graded.age_quality, 'sound') as age_quality,
    effects.survival_effect,
    effects.stray_share_effect,
    effects.mean_age_effect,
    effects.missing_share,
    effects.partial_fates,
    effects.mean_age_effect is null as lacks_returns,
    coalesce(effects.is_unusable, false) as is_half_missing
from {{ ref('int_programs__brood_totals') }} as totals
left join graded on totals.program = graded.program and totals.brood_year = graded.brood_year
left join {{ ref('int_coverage__effects') }} as effects
    on effects.source_type = 'program' and totals.program = effects.source and totals.brood_year = effects.brood_year
