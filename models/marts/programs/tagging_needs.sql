with recent as (
    select
        *,
        -- The variances of log survival and of the log exploitation rate, times the fish tagged.
        tagged * squares / nullif(fish, 0) ** 2 as survival_variance,
        tagged * (escapement_fish / nullif(fish, 0)) ** 2 * (
            (squares - escapement_squares) / nullif(marine_fish + river_fish, 0) ** 2
            + escapement_squares / nullif(escapement_fish, 0) ** 2
        ) as exploitation_rate_variance
    from {{ ref('int_programs__broods') }}
    where is_finished and quality != 'unusable'
    qualify row_number() over (partition by program order by brood_year desc) <= 10
),

-- The plan would have sufficed in three broods of four. A brood with no such tag needs more than any other.
programs as (
    select
        program,
        count(*)::integer as broods,
        median(tagged) as usual_tagged,
        median(tag_codes) as usual_codes,
        {% for measure in ['survival', 'exploitation_rate'] %}
            nullif(quantile_disc(coalesce({{ measure }}_variance, 'inf'::double), 0.75), 'inf'::double)
                as {{ measure }}_variance,
        {% endfor %}
        count_if(quality != 'sound') as doubtful_broods,
        count(*) < {{ threshold('plan_weak', 'broods_below') }}
        or doubtful_broods > {{ threshold('plan_weak', 'doubtful_share_above') }} * count(*) as is_weak,
        is_simulated
    from recent
    group by program, is_simulated
),

targets as (
    select
        programs.*,
        unnest(settings.target_cvs) as target_cv
    from programs
    cross join {{ ref('stg_study__programs') }} as settings
),

plans as (
    select
        *,
        'survival' as measure,
        -- Enough codes that their differences take at most half of the variance allowed.
        ceil(greatest(usual_codes, 2 * {{ variance_between_codes() }} / target_cv ** 2))::integer as tag_codes,
        ceil(survival_variance / (target_cv ** 2 - {{ variance_between_codes() }} / tag_codes)) as fish_to_tag
    from targets
    union all
    select
        *,
        'exploitation_rate' as measure,
        null as tag_codes,
        ceil(exploitation_rate_variance / target_cv ** 2) as fish_to_tag
    from targets
)

select
    program,
    measure,
    target_cv,
    fish_to_tag,
    tag_codes,
    usual_tagged,
    broods,
    case when fish_to_tag is null then 'unusable' when is_weak then 'doubtful' else 'sound' end as quality,
    case
        when fish_to_tag is null then {{ phrase('plan_weak.no_tags') }}
        when is_weak
            then fill_in({{ phrase('plan_weak') }}, json_object('broods', broods, 'doubtful_broods', doubtful_broods))
    end as reason,
    is_simulated
from plans
order by all
