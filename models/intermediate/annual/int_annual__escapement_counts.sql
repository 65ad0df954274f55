select
    stock,
    scenario,
    brood_year,
    age,
    sum(spawners order by tag_code) as spawners
from {{ ref('int_annual__escapement_rows') }}
group by all
