-- Age shares that the adjustment for reading error has set to 0.
with known as (
    select
        series,
        known_age as age,
        sum(scales) as scales
    from {{ ref('int_surveys__scale_counts') }}
    where is_validation
    group by all
)

select
    'share_at_bound' as check_id,
    run.study_file as source_file,
    null as source_row,
    json_object(
        'series', shares.series,
        'age', shares.age,
        'years', year_ranges(list(shares.run_year)),
        'known_scales', coalesce(max(known.scales), 0)
    ) as details
from {{ ref('scale_compositions') }} as shares
left join known on shares.series = known.series and shares.age = known.age
cross join {{ ref('stg_study__run') }} as run
where shares.share = 0 and shares.reason is not null
group by run.study_file, shares.series, shares.age
