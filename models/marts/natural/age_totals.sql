with totals as (
    select
        totals.*,
        -- With counts and scales, the run itself is an estimate.
        coalesce(totals.is_from_counts and broods.quality = 'unusable', false) as is_withheld,
        coalesce(
            totals.rate_reason,
            totals.excess_reason,
            totals.older_reason,
            case
                when totals.has_borrowed_rates then {{ phrase('total_of_borrowed_rates') }}
                when
                    totals.is_from_counts and totals.river_run is not null
                    and {{ worst_of('broods.quality', 'ages.quality') }} != 'sound'
                    then {{ phrase('total_of_doubtful_run') }}
                -- Whatever is not known to be clipped is taken as unclipped.
                when
                    totals.depends_on_marks
                    and (totals.ocean_abundance is null or broods.quality is distinct from 'sound')
                    then {{ phrase('total_of_two_marks') }}
            end
        ) as reason
    from {{ ref('int_natural__age_totals') }} as totals
    left join {{ ref('int_natural__broods') }} as broods
        on totals.series = broods.series and totals.brood_year = broods.brood_year
    left join {{ ref('int_natural__ages') }} as ages
        on totals.series = ages.series and totals.brood_year = ages.brood_year and totals.age = ages.age
)

select
    series,
    brood_year + age as year,
    age,
    brood_year,
    if(is_withheld, null, river_run) as river_run,
    {% for name in ['ocean_abundance', 'ocean_harvest', 'maturation_rate'] %}
        {% for end in ['', '_lower', '_upper'] %}
            if(is_withheld, null, {{ name }}{{ end }}) as {{ name }}{{ end }},
        {% endfor %}
    {% endfor %}
    ocean_harvest_rate,
    ocean_harvest_rate_lower,
    ocean_harvest_rate_upper,
    if(is_withheld, null, spawners_per_fish) as spawners_per_fish,
    case
        when ocean_harvest_rate is null then 'unusable'
        when reason is not null then 'doubtful'
        else 'sound'
    end as quality,
    reason,
    is_simulated
from totals
order by all
