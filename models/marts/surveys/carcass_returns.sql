select
    series,
    known_brood as brood_year,
    tag_age as age,
    count(*)::integer as tags,
    is_simulated
from {{ ref('int_surveys__carcass_records') }}
where not is_stray and tag_code is not null and tag_age is not null
group by all
order by all
