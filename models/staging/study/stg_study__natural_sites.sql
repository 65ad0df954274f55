with series as (
    select * from {{ ref('stg_study__natural_series') }}
),

named as (
    select
        series,
        counts_id,
        unnest(sites, max_depth := 2)
    from series
)

select
    series,
    site,
    counts_id,
    surveys,
    {% for key in ['counts', 'scales'] %}
        [read_code(x) for x in if(len({{ key }}) = 0, [site], {{ key }})] as {{ key }},
    {% endfor %}
    [read_code(x) for x in locations] as locations,
    roles,
    false as is_broodstock
from named
union all by name
select
    series,
    'river' as site,
    counts_id,
    surveys,
    ['spawning_ground'] as roles,
    false as is_broodstock
from series
where len(sites) = 0
union all by name
select
    series,
    'broodstock' as site,
    broodstock_id as counts_id,
    ['hatchery'] as roles,
    true as is_broodstock
from series
where broodstock_id is not null
