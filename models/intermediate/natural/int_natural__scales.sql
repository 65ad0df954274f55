select
    sites.series,
    sites.site,
    reads.year as run_year,
    if(series.is_by_sex, reads.sex, 'both') as sex,
    reads.known_age,
    reads.read_age,
    reads.is_untagged and reads.known_age is null as is_sample,
    coalesce(list_contains(series.ages, reads.known_age), false) as is_validation,
    list_contains(series.ages, reads.read_age) as is_of_series_age,
    sum(reads.scales)::integer as scales
from {{ ref('stg_study__natural_sites') }} as sites
inner join {{ ref('stg_study__natural_series') }} as series on sites.series = series.series
inner join {{ ref('stg_inputs__site_scales') }} as reads
    on series.scales_id = reads.input_id and coalesce(list_contains(sites.scales, reads.name), true)
where not sites.is_broodstock and reads.read_age is not null
group by all
