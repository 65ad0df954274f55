with graded as (
    select
        sets.*,
        -- With no catch in the modeled areas, the rate is 0 whatever the effort.
        if(sets.has_catch and cautions.check_id is null, 'sound', 'doubtful') as quality
    from {{ ref('int_impacts__contact_sets') }} as sets
    left join {{ ref('int_impacts__cautions') }} as cautions on {{ same_model('sets', 'cautions') }}
)

select
    graded.* exclude (cap, has_catch), -- noqa: RF02
    graded.cap as stated_cap,
    limits.allowed_rate as rule_cap,
    least(graded.cap, limits.allowed_rate) as cap,
    {{ worst_of('graded.quality', 'limits.quality') }} as capped_quality
from graded
left join {{ ref('harvest_limits') }} as limits
    on graded.cap_rule = limits.stock and limits.is_coming_year
