with ledger as (
    select
        stock,
        -- Rows of no stock are not told apart by brood.
        if(stock is null, null, brood_year) as brood_year,
        disposition,
        fishery,
        fishery_role,
        area_source,
        repairs,
        assumptions,
        is_simulated,
        count(*) as recoveries,
        sum(expanded_fish::decimal(18, 6)) as fish
    from {{ ref('recovery_ledger') }}
    group by all
),

-- Catch is every adult that did not reach a hatchery or spawning ground, counted or not.
described as (
    select
        ledger.*,
        concat_ws(' ', ledger.fishery, codes.fishery_name) as fishery_label,
        ledger.disposition in ('used', 'excluded_fishery', 'no_fishery_group', 'no_month', 'age_out_of_range')
        and coalesce(ledger.fishery_role, codes.usual_role, '') not in (
            'hatchery', 'spawning_ground', 'juvenile'
        ) as is_catch,
        sum(ledger.recoveries) over brood as brood_rows,
        sum(ledger.recoveries) filter (where is_catch) over brood as brood_catch_rows,
        sum(ledger.fish) over brood as brood_fish,
        sum(ledger.fish) filter (where is_catch) over brood as brood_catch
    from ledger
    left join {{ ref('fishery_codes') }} as codes on ledger.fishery = codes.fishery
    window brood as (partition by ledger.stock, ledger.brood_year)
),

counts as (
    select
        *,
        unnest(
            [{ 'topic': 'disposition', 'item': disposition }]
            || [{ 'topic': 'repair', 'item': x } for x in string_split(coalesce(repairs, ''), ', ')]
            || [
                { 'topic': 'assumption', 'item': x }
                for x in string_split(if(disposition = 'used', coalesce(assumptions, ''), ''), ', ')
            ]
            || [
                { 'topic': 'area', 'item': if(disposition = 'used', area_source, null) },
                {
                    'topic': 'excluded_fishery',
                    'item': if(disposition = 'excluded_fishery', fishery_label, null)
                },
                {
                    'topic': 'catch',
                    'item': case
                        when not is_catch then null
                        when disposition in ('excluded_fishery', 'no_fishery_group') then 'in_excluded_fisheries'
                        when disposition != 'used' then 'without_month_or_age'
                        when assumptions is not null then 'used_with_assumption'
                        else 'used_as_recorded'
                    end
                }
            ],
            recursive := true
        )
    from described
)

select
    stock,
    brood_year,
    topic,
    item,
    sum(recoveries)::bigint as recoveries,
    coalesce(sum(fish), 0)::double as expanded_fish,
    sum(fish)::double
    / nullif(if(topic = 'catch', any_value(brood_catch), any_value(brood_fish)), 0)::double
        as share,
    is_simulated,
    sum(recoveries) / if(topic = 'catch', any_value(brood_catch_rows), any_value(brood_rows)) as row_share
from counts
where item != ''
group by stock, brood_year, topic, item, is_simulated
order by stock, brood_year, topic, item
