select
    series,
    site,
    year,
    age,
    expansion,
    fish_per_tagged,
    sum(tags)::integer as tags
from {{ ref('int_natural__spawner_tags') }}
where site is not null and disposition != 'used'
group by all
