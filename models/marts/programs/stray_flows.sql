select
    placed.program,
    placed.brood_year,
    placed.run_year,
    placed.site_code as location_code,
    min(placed.site_name) as site,
    min(placed.basin) as basin,
    placed.is_home,
    sum(placed.tags)::integer as tags,
    {{ exact_sum('placed.fish') }} as fish,
    {{ unless_withheld(exact_sum('placed.fish') ~ ' / broods.site_fish', 'broods', 'stray_quality') }} as share,
    -- Fish that are missing at one site raise the shares of all the others.
    {{ worst_of('broods.stray_quality', "if(list_contains(broods.partial_fates, 'escapement'), 'doubtful', null)") }}
        as quality,
    broods.is_simulated
from {{ ref('int_programs__adult_recoveries') }} as placed
inner join {{ ref('int_programs__broods') }} as broods
    on placed.program = broods.program and placed.brood_year = broods.brood_year
where placed.is_escapement and placed.is_at_site
group by
    placed.program, placed.brood_year, placed.run_year, placed.site_code, placed.is_home, broods.site_fish,
    broods.is_half_missing, broods.partial_fates, broods.stray_quality, broods.is_simulated
order by all
