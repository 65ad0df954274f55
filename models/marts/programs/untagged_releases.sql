{% set tiers = ['stated', 'site', 'basin', 'hatchery', 'neighbor', 'region'] %}

with settings as (
    select * from {{ ref('stg_study__programs') }}
),

selections as (
    select * from {{ ref('int_programs__selections') }}
),

stated as (
    select
        row_id,
        min(label::integer)::varchar as label
    from selections
    where role = 'untagged'
    group by row_id
),

releases as (
    select
        releases.* exclude (mark), -- noqa: RF02
        unnest(['clipped', 'unclipped']) as mark,
        unnest([releases.clipped, releases.released - releases.clipped]) as untagged,
        stated.label,
        stated.label is not null and not list_contains(
            [x['label'] for x in settings.selectors if x['role'] = 'tagged'], stated.label -- noqa: RF02
        ) as adds_no_fish
    from {{ ref('int_programs__releases') }} as releases
    cross join settings
    left join stated on releases.row_id = stated.row_id
    where releases.mark = 'untagged' and not releases.is_wild and releases.brood_year is not null
),

codes as (
    select * from {{ ref('int_programs__codes') }}
    where not is_wild
),

candidates as (
    select
        releases.row_id,
        releases.mark,
        codes.tag_code,
        codes.mark as code_mark,
        codes.tagged,
        case
            when codes.source = releases.source and codes.release_location_code = releases.release_location_code
                then 'site'
            when codes.source = releases.source and codes.release_basin = releases.release_basin then 'basin'
            when codes.source = releases.source then 'hatchery'
            when codes.release_basin = releases.release_basin then 'neighbor'
            when codes.release_region = releases.release_region then 'region'
        end as tier,
        tier in ('site', 'basin') as is_near,
        -- Without both weights, the stages and dates are all that show the size of the fish.
        coalesce(
            codes.weight < releases.weight * {{ threshold('untagged_unlike', 'weight_ratio_below') }},
            (codes.release_stage = 'F') != (releases.release_stage = 'F')
            or abs(codes.release_date - releases.release_date) > {{ threshold('untagged_unlike', 'days_above') }},
            false
        )
        or coalesce('W' in (releases.integrity, codes.integrity), false) as is_unlike
    from releases
    inner join codes
        on
            releases.brood_year = codes.brood_year
            {% for column in ['species', 'run', 'stage'] %}
                and releases.{{ column }} is not distinct from codes.{{ column }}
            {% endfor %}
    where
        releases.untagged > 0 and releases.label is null and not releases.is_egg_or_emergent_fry
        -- Much larger fish survive better, and would overstate the smaller ones.
        and coalesce(
            codes.weight <= releases.weight * {{ threshold('untagged_unmatched', 'weight_ratio_up_to') }}, true
        )
    union all
    select
        releases.row_id,
        releases.mark,
        codes.tag_code,
        codes.mark as code_mark,
        codes.tagged,
        'stated' as tier,
        coalesce(
            codes.release_basin = releases.release_basin,
            codes.release_location_code = releases.release_location_code,
            true
        ) as is_near,
        false as is_unlike
    from releases
    inner join selections on selections.role = 'tagged' and releases.label = selections.label
    inner join codes
        on
            selections.row_id = codes.row_id and releases.brood_year = codes.brood_year
            and releases.species is not distinct from codes.species
    where releases.untagged > 0 and (codes.is_egg_or_emergent_fry or not releases.is_egg_or_emergent_fry)
),

-- The nearest tier, and in it the codes of the same mark. Selective fisheries release unclipped codes, and visual
-- sampling misses them, so they cannot represent clipped fish.
chosen as (
    select
        *,
        list_position({{ tiers }}, tier) as tier_number
    from candidates
    where tier is not null and (mark = 'unclipped' or code_mark = 'clipped')
    qualify dense_rank() over (partition by row_id, mark order by tier_number, code_mark != mark) = 1
),

allowed as (
    select
        chosen.*,
        sum(chosen.tagged) over of_release as all_tagged,
        2 * sum(if(chosen.is_unlike, chosen.tagged, 0)) over of_release > all_tagged as is_mostly_unlike
    from chosen
    inner join settings on chosen.tier_number <= list_position({{ tiers }}, settings.untagged_match)
    window of_release as (partition by chosen.row_id, chosen.mark)
),

nearest as (
    select distinct
        row_id,
        mark,
        tier
    from chosen
)

select
    releases.tag_code as release_id,
    releases.mark,
    allowed.tag_code,
    releases.hatchery_location_code,
    releases.species,
    releases.run,
    releases.brood_year,
    releases.stage,
    releases.site_name as release_site,
    releases.untagged * coalesce(allowed.tagged / allowed.all_tagged, 1) as fish,
    if(releases.adds_no_fish, 'stated', allowed.tier) as tier,
    releases.untagged / allowed.all_tagged as added_weight,
    case
        when allowed.is_near then 'all'
        when not allowed.is_near then 'marine_catch'
    end as applies_to,
    case
        when allowed.is_mostly_unlike then {{ phrase('untagged_unlike') }}
        when allowed.tag_code is not null then null
        when releases.adds_no_fish then {{ phrase('untagged_unmatched.no_fish') }}
        when releases.is_egg_or_emergent_fry then {{ phrase('untagged_unmatched.fry') }}
        when releases.label is not null then {{ phrase('untagged_unmatched.stated') }}
        when nearest.tier is not null
            then fill_in({{ phrase('untagged_unmatched.wider') }}, json_object('tier', nearest.tier))
        else {{ phrase('untagged_unmatched') }}
    end as reason,
    releases.source_file,
    releases.source_row,
    settings.is_simulated
from releases
cross join settings
left join allowed on releases.row_id = allowed.row_id and releases.mark = allowed.mark
left join nearest on releases.row_id = nearest.row_id and releases.mark = nearest.mark
where releases.untagged > 0 and releases.tag_code is not null
order by releases.row_id, releases.mark, allowed.tag_code
