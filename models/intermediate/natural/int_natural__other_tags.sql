-- The tags at each site that are in no cohort: of other broods, or replaced by an outside escapement.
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
