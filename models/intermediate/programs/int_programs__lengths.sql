select
    codes.program,
    codes.brood_year,
    recoveries.age,
    if(recoveries.is_escapement, 'escapement', 'catch') as sampled_in,
    case upper(recoveries.sex[1]) when 'F' then 'female' when 'M' then 'male' else 'unknown' end as sex,
    recoveries.length_code::integer as length_code,
    count(*)::integer as fish_measured,
    {{ exact_sum('recoveries.length') }} / count(*) as mean_length,
    {{ exact_sum('recoveries.length::double ** 2') }} / count(*) as mean_square
from {{ ref('int_programs__recoveries') }} as recoveries
inner join {{ ref('int_programs__codes') }} as codes on recoveries.tag_code = codes.tag_code
-- Millimeters. A length outside this range is in another unit, or a code for none.
where
    recoveries.length between 150 and 1600
    and codes.program is not null
    and not recoveries.is_of_release_year
    and not recoveries.is_replacement
    and recoveries.exclusion is distinct from 'unresolved'
group by all
