-- Later releases that are like a stock's own, and that a list of tag codes or `brood_years` excludes.
with releases as (
    select
        *,
        (species, coalesce(hatchery_location_code, stock_location_code), run, mark, release_water) as kind,
        12 * (release_year - brood_year) + release_month as months_reared
    from {{ ref('int_stocks__release_groups') }}
    where tagged_and_clipped > 0 and coalesce(hatchery_location_code, stock_location_code) is not null
),

used as (
    select
        selected.stock,
        releases.*
    from {{ ref('int_stocks__releases') }} as selected
    inner join releases on selected.row_id = releases.row_id
    where selected.is_selected and selected.is_in_broods and selected.scenario = 'baseline'
),

kinds as (
    select distinct
        stock,
        kind,
        stage,
        months_reared,
        min(brood_year) over (partition by stock) as first_brood,
        max(brood_year) over (partition by stock) as last_brood,
        max(submitted) over (partition by stock) as last_submitted
    from used
),

alike as (
    select distinct
        kinds.stock,
        releases.source_file,
        releases.source_row,
        releases.tag_code,
        releases.brood_year
    from releases
    inner join kinds
        on
            releases.kind = kinds.kind
            -- A few days can move a release into another stage.
            and (
                releases.stage is not distinct from kinds.stage
                or abs(releases.months_reared - kinds.months_reared) <= 1
            )
    anti join used on releases.row_id = used.row_id
    anti join {{ ref('int_stocks__matches') }} as excluded
        on
            releases.row_id = excluded.row_id
            and kinds.stock = excluded.stock
            and excluded.exclusion > 0
            and excluded.columns_unmet = 0
    where
        releases.brood_year > kinds.last_brood
        or (releases.brood_year >= kinds.first_brood and releases.submitted > kinds.last_submitted)
)

select
    'release_not_in_stock' as check_id,
    source_file,
    min(source_row) as source_row,
    json_object(
        'stock', stock,
        'count', count(*),
        'brood_years', year_ranges(list(distinct brood_year)),
        'tag_codes', first_few(list(tag_code order by brood_year, tag_code))
    ) as details
from alike
group by source_file, stock
