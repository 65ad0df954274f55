-- The counts and rates that fill a stock's river run.
with stocks as (
    select * from {{ ref('stg_study__stocks') }}
),

counts as (
    select * from {{ ref('int_cohorts__site_counts') }}
),

compared as (
    select
        counts.*,
        sum(tags.tags) as tags,
        {{ exact_sum('tags.fish') }} as fish
    from counts
    inner join {{ ref('int_cohorts__spawner_tags') }} as tags
        on {{ same_scenario('counts', 'tags') }} and counts.run_year = tags.run_year
    where list_contains(tags.site_ids, counts.site_id) and tags.own_age >= coalesce(counts.first_age, 2)
    group by all
),

codes as (
    select
        *,
        unnest(list_distinct(location_codes)) as code
    from counts
)

select distinct
    'site_counted_twice' as check_id,
    later.source_file,
    later.source_row,
    json_object('stock', later.stock, 'code', later.code, 'year', later.run_year) as details
from codes as later
semi join codes as earlier
    on
        {{ same_scenario('later', 'earlier') }} and later.run_year = earlier.run_year and later.code = earlier.code
        and later.row_id > earlier.row_id and coalesce(later.fishery = earlier.fishery, true)

union all
select
    if(stocks.expand_for_tagging, 'site_share_of_whole_release.scenario', 'site_share_of_whole_release') as check_id,
    arg_min(counts.source_file, counts.row_id) as source_file,
    arg_min(counts.source_row, counts.row_id) as source_row,
    json_object('stock', {{ stock_label('stocks') }}) as details
from counts
inner join stocks on {{ same_scenario('counts', 'stocks') }}
inner join stocks as baseline on stocks.stock = baseline.stock and baseline.scenario = 'baseline'
where
    counts.hatchery_share > 0
    and (
        not stocks.expand_for_tagging
        or (
            stocks.site_totals_id = baseline.site_totals_id
            and (stocks.selectors, stocks.exclusions) is distinct from (baseline.selectors, baseline.exclusions)
        )
    )
group by stocks.stock, stocks.scenario, stocks.expand_for_tagging

union all
select
    'site_count_below_tags' as check_id,
    arg_min(source_file, row_id) as source_file,
    arg_min(source_row, row_id) as source_row,
    json_object(
        'stock', stock, 'site', min(site), 'ratio', {{ exact_sum('fish') }} / nullif({{ exact_sum('counted') }}, 0)
    ) as details
from compared
group by stock, scenario, site_id
having
    sum(tags) >= {{ threshold('site_count_below_tags', 'tags_from') }}
    and {{ exact_sum('fish') }} > {{ exact_sum('counted') }} * {{ threshold('site_count_below_tags', 'ratio_above') }}

{% for key, model in [('site_totals', 'site_counts'), ('river_harvest_rates', 'river_rates')] %}
    union all
    select
        'filling_unused' as check_id,
        stocks.study_file as source_file,
        null as source_row,
        json_object('stock', {{ stock_label('stocks') }}, 'key', '{{ key }}') as details
    from stocks
    anti join {{ ref('int_cohorts__' ~ model) }} as used on {{ same_scenario('stocks', 'used') }}
    where stocks.{{ key }}_id is not null
{% endfor %}
