with broods as (
    select
        series.series,
        releases.brood_year,
        sum(releases.tagged_and_clipped) as tagged_and_clipped,
        sum(releases.released) as counted,
        {% for name, fish in [
            ('represented', 'releases.all_fish'),
            ('unclipped', 'releases.tagged - releases.tagged_and_clipped + releases.untagged_and_unclipped'),
            ('untagged_clipped', 'releases.untagged_and_clipped'),
        ] %}
            sum(if(releases.counted_fish > 0, {{ fish }}, 0)) as {{ name }},
        {% endfor %}
        sum(if(releases.counted_fish > 0, 0, releases.all_fish)) as unrepresented
    from {{ ref('stg_study__natural_series') }} as series
    inner join {{ ref('int_stocks__releases') }} as releases on {{ same_scenario('series', 'releases') }}
    where releases.is_selected
    group by all
)

select
    series,
    brood_year,
    represented,
    -- The fish of groups that have no tagged and clipped fish.
    unrepresented,
    represented / nullif(counted, 0) as fish_per_counted,
    coalesce(unclipped / nullif(represented, 0), 0) as unclipped_share,
    coalesce((represented - tagged_and_clipped - untagged_clipped - unclipped) / nullif(represented, 0), 0)
        as unknown_mark_share,
    sum(tagged_and_clipped) over stock < 0.9 * sum(represented) over stock as has_untagged_releases
from broods
window stock as (partition by series)
