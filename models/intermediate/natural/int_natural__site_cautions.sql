with sites as (
    select
        series,
        site,
        year,
        max(counted) as counted,
        max(hatchery_fish) as hatchery_fish,
        max(perhaps_spared_fish) as perhaps_spared_fish,
        max(misplaced_by_sex) as misplaced_by_sex,
        min(scales) as scales,
        max(matrix) as matrix,
        {{ exact_sum('spawners') }} as spawners,
        {{ exact_sum('clipped_fish') }} as clipped_fish,
        {{ listing('if(clipped_fish > 0, age, null)') }} as clipped_ages,
        list(age order by age) filter (where clipped_fish > 0) as clipped_age_list,
        {{ exact_sum('if(share = 0, share_as_read, 0)') }} / count(distinct sex) as share_at_bound,
        {{ listing('if(share = 0 and share_as_read > 0, age, null)') }} as ages_at_bound,
        list(age order by age) filter (where share = 0 and share_as_read > 0) as bound_age_list
    from {{ ref('int_natural__site_spawners') }}
    group by all
),

other_ages as (
    select
        series,
        site,
        run_year as year,
        sum(if(is_of_series_age, 0, scales)) / nullif(sum(scales), 0) as other_age_share,
        {{ listing('if(is_of_series_age, null, read_age)') }} as other_ages
    from {{ ref('int_natural__scales') }}
    where is_sample
    group by all
),

joined as (
    select
        sites.*,
        other_ages.other_age_share,
        other_ages.other_ages,
        gaps.share as uncounted_share,
        gaps.names as uncounted_names,
        sites.hatchery_fish / nullif(sites.counted, 0) as hatchery_share,
        least(max(hatchery_share) over (partition by sites.series, sites.site), 1) as highest_hatchery_share
    from sites
    left join other_ages
        on sites.series = other_ages.series and sites.site = other_ages.site and sites.year = other_ages.year
    left join {{ ref('int_natural__count_gaps') }} as gaps
        on sites.series = gaps.series and sites.site = gaps.site and sites.year = gaps.year
),

shares as (
    select
        *,
        counted / nullif({{ exact_sum('counted', over='(partition by series, year)') }}, 0) as share,
        coalesce({{ exact_sum('spawners', over='(partition by series, year)') }}, 0) as all_spawners,
        -- Of the years that have tags, since most may lack them.
        median(if(
            hatchery_share >= {{ threshold('hatchery_tags_missing', 'ratio_to_usual_below') }} * highest_hatchery_share,
            hatchery_share,
            null
        )) over (partition by series, site) as usual_hatchery_share
    from joined
),

years as (
    select distinct
        series,
        year,
        all_spawners
    from shares
),

-- A series of river runs has no sites, but hatchery fish that have no tags pass for natural ones in it too.
run_years as (
    select * from years
    union all
    select
        ages.series,
        ages.brood_year + ages.age as year,
        {{ exact_sum('ages.spawners') }} as all_spawners
    from (
        select
            estimates.series,
            unnest(estimates.ages, recursive := true)
        from {{ ref('int_natural__estimates') }} as estimates
    ) as ages
    semi join {{ ref('int_natural__river_runs') }} as runs on ages.series = runs.series
    group by all
),

usual as (
    select
        series,
        site,
        avg(share order by year) as share
    from shares
    group by all
),

zeros as (
    select
        series.series,
        unnest(stocks.true_zeros, recursive := true)
    from {{ ref('stg_study__natural_series') }} as series
    inner join {{ ref('stg_study__stocks') }} as stocks on {{ same_scenario('series', 'stocks') }}
),

-- A site is expected to have tags, unless the stock's `true_zeros` cover all of its roles.
declared as (
    select
        named.series,
        named.site,
        years.year
    from {{ ref('stg_study__natural_sites') }} as named
    inner join years on named.series = years.series
    inner join zeros on named.series = zeros.series and years.year between zeros.run_years[1] and zeros.run_years[2]
    group by named.series, named.site, named.roles, years.year
    having
        {% for role, place in [('hatchery', 'own_hatchery'), ('spawning_ground', 'spawning_grounds')] %}
            {{ 'and' if not loop.first }}
            bool_or(list_contains(zeros.places, '{{ place }}') or not list_contains(named.roles, '{{ role }}'))
        {% endfor %}
),

expecting_tags as (
    select shares.* from shares
    anti join declared
        on shares.series = declared.series and shares.site = declared.site and shares.year = declared.year
),

-- A site that never has a tag is compared with the whole stock, whose tags include those that match no site.
stock_shares as (
    select
        tags.series,
        tags.year,
        least({{ exact_sum('tags.tags * tags.expansion * tags.fish_per_tagged') }} / nullif((
            select {{ exact_sum('sites.counted') }} from sites
            where sites.series = tags.series and sites.year = tags.year
        ), 0), 1) as hatchery_share
    from {{ ref('int_natural__spawner_tags') }} as tags
    group by tags.series, tags.year
),

site_tags as (
    select
        series.series,
        sites.site,
        coalesce(tags.brood_year + tags.own_age, tags.run_year) as year,
        tags.expansion,
        tags.fish_per_tag,
        case
            when tags.disposition in ('used', 'outside_escapement', 'brood_not_in_study') then tags.expansion is null
            when tags.disposition = 'tag_not_read'
                then tags.tag_status in (
                    select statuses.tag_status from {{ ref('rmis_tag_statuses') }} as statuses
                    where statuses.is_unresolved
                )
            else tags.disposition in ('excluded_fishery', 'no_fishery_group', 'no_expansion', 'no_month')
        end as is_excluded,
        {{ exact_sum('tags.expansion', over='of_site') }} / nullif(count(tags.expansion) over of_site, 0)
            as usual_expansion
    from {{ ref('stg_study__natural_series') }} as series
    inner join {{ ref('int_recoveries__of_stocks') }} as tags on {{ same_scenario('series', 'tags') }}
    inner join {{ ref('stg_study__natural_sites') }} as sites
        on
            series.series = sites.series
            and {{ is_at_site('coalesce(tags.fishery_role, tags.usual_role)', 'tags.location_code') }}
    where coalesce(tags.own_age, 2) >= 2 and not tags.is_unclipped_fish
    window of_site as (partition by series.series, sites.site)
),

-- A tag with no expansion is taken to expand as the site's others do.
excluded as (
    select
        series,
        site,
        year,
        count(*) as tags,
        {{ exact_sum('coalesce(expansion, usual_expansion, 1) * coalesce(fish_per_tag, 1)') }} as fish
    from site_tags
    where is_excluded
    group by all
),

found as (
    select
        series,
        site,
        year,
        'no_scales.site' as check_id,
        share as affected,
        json_object('counted', counted) as details
    from shares
    where scales = 0 and counted > 0
    union all
    select
        series,
        site,
        year,
        'few_scales' as check_id,
        share as affected,
        json_object('scales', scales) as details
    from shares
    where scales >= 1 and scales <= {{ threshold('few_scales', 'scales_up_to') }}
    union all
    select
        series,
        site,
        year,
        'reads_unverified' as check_id,
        share as affected,
        json_object() as details
    from shares
    where matrix = 'none' and scales > 0
    union all
    select
        series,
        site,
        year,
        'share_at_bound.site' as check_id,
        share * share_at_bound as affected,
        json_object('share', share_at_bound, 'ages', ages_at_bound) as details
    from shares
    where share_at_bound >= {{ threshold('share_at_bound.site', 'read_share_from') }}
    union all
    select
        series,
        site,
        year,
        'more_tags_than_fish' as check_id,
        share as affected,
        json_object('hatchery_fish', hatchery_fish, 'counted', counted) as details
    from shares
    where hatchery_fish > counted
    union all
    select
        series,
        site,
        year,
        'clipped_at_zero' as check_id,
        clipped_fish / (clipped_fish + all_spawners) as affected,
        json_object('clipped_fish', clipped_fish, 'clipped_ages', clipped_ages) as details
    from shares
    where clipped_fish > 0 and hatchery_fish <= counted
    union all
    select
        series,
        site,
        year,
        'hatchery_tags_missing' as check_id,
        least(usual_hatchery_share * counted / nullif(all_spawners, 0), 1) as affected,
        json_object() as details
    from expecting_tags
    where
        usual_hatchery_share > {{ threshold('hatchery_tags_missing', 'usual_hatchery_share_above') }}
        and hatchery_fish
        < {{ threshold('hatchery_tags_missing', 'ratio_to_usual_below') }} * usual_hatchery_share * counted
    union all
    select
        shares.series,
        shares.site,
        shares.year,
        'hatchery_tags_missing.never' as check_id,
        stock_shares.hatchery_share * shares.counted / nullif(shares.all_spawners, 0) as affected,
        json_object('share', stock_shares.hatchery_share) as details
    from expecting_tags as shares
    inner join stock_shares on shares.series = stock_shares.series and shares.year = stock_shares.year
    semi join {{ ref('stg_study__natural_sites') }} as named
        on shares.series = named.series and shares.site = named.site and len(named.locations) > 0
    where
        shares.highest_hatchery_share = 0 and shares.counted > 0
        and stock_shares.hatchery_share > {{ threshold('hatchery_tags_missing', 'usual_hatchery_share_above') }}
    union all
    select
        shares.series,
        shares.site,
        shares.year,
        'hatchery_tags_missing.excluded' as check_id,
        excluded.fish / (shares.all_spawners + 1e-9) as affected,
        json_object('tags', excluded.tags, 'fish', excluded.fish) as details
    from shares
    inner join excluded
        on shares.series = excluded.series and shares.site = excluded.site and shares.year = excluded.year
    where excluded.fish > {{ threshold('hatchery_tags_missing.excluded', 'share_above') }} * shares.spawners
    union all
    select
        series,
        site,
        year,
        'count_incomplete' as check_id,
        share * uncounted_share as affected,
        json_object('uncounted_names', uncounted_names, 'percent', 100 * uncounted_share) as details
    from shares
    where uncounted_share >= {{ threshold('count_incomplete', 'uncounted_share_from') }}
    union all
    select
        series,
        site,
        year,
        'scales_of_other_ages.site' as check_id,
        share * other_age_share as affected,
        json_object('percent', 100 * other_age_share, 'other_ages', other_ages) as details
    from shares
    where other_age_share >= {{ threshold('scales_of_other_ages.site', 'other_age_share_from') }}
    union all
    select
        series,
        site,
        year,
        'untagged_mark_unknown' as check_id,
        perhaps_spared_fish / all_spawners as affected,
        json_object('perhaps_spared_fish', perhaps_spared_fish) as details
    from shares
    where
        perhaps_spared_fish
        > {{ threshold('untagged_mark_unknown', 'share_above') }} * all_spawners
    union all
    select
        series,
        site,
        year,
        'sex_ratio_assumed' as check_id,
        misplaced_by_sex / all_spawners as affected,
        json_object('misplaced_by_sex', misplaced_by_sex) as details
    from shares
    where misplaced_by_sex > {{ threshold('sex_ratio_assumed', 'share_above') }} * all_spawners
    union all
    select
        usual.series,
        usual.site,
        years.year,
        'no_count' as check_id,
        usual.share as affected,
        json_object() as details
    from usual
    inner join years on usual.series = years.series
    anti join sites on usual.series = sites.series and usual.site = sites.site and years.year = sites.year
    union all
    select
        named.series,
        named.site,
        years.year,
        'site_never_counted' as check_id,
        1 / count(*) over (partition by named.series, years.year) as affected,
        json_object() as details
    from {{ ref('stg_study__natural_sites') }} as named
    inner join years on named.series = years.series
    left join usual on named.series = usual.series and named.site = usual.site
    qualify usual.site is null
    {% for code in [
        'outside_escapement_unplaced', 'tags_without_location', 'releases_without_tags', 'hatchery_brood_missing',
        'hatchery_brood_missing.one_hatchery', 'hatchery_tags_missing.unselected',
    ] %}
        union all
        select
            years.series,
            null as site,
            years.year,
            '{{ code }}' as check_id,
            unplaced.fish / (years.all_spawners + 1e-9) as affected,
            json_object('fish', unplaced.fish) as details
        from run_years as years
        inner join {{ ref('int_natural__unplaced_fish') }} as unplaced
            on years.series = unplaced.series and years.year = unplaced.year
        where unplaced.code = '{{ code }}' and unplaced.fish > {{ threshold(code, 'share_above') }} * years.all_spawners
    {% endfor %}
)

select
    found.* exclude (affected), -- noqa: RF02
    least(coalesce(found.affected, 0), 1) as share,
    found.check_id in ('no_scales.site', 'no_count') as is_left_out,
    -- The ages that all of `fish_at_risk` may be of. Null is any age.
    case
        when is_left_out or found.check_id in ('site_never_counted', 'count_incomplete') then []
        when found.check_id = 'clipped_at_zero' then sites.clipped_age_list
        when found.check_id = 'share_at_bound.site' then sites.bound_age_list
    end as ages,
    case
        -- The standard error of an age's share is at most 1 / (2 sqrt(n)).
        when found.check_id = 'few_scales' then sites.counted / (2 * sqrt(sites.scales))
        when found.check_id = 'clipped_at_zero' then sites.clipped_fish
        -- The tagged brood, and so the rates, may have as many fish too many.
        when found.check_id = 'more_tags_than_fish' then greatest(sites.hatchery_fish - sites.counted, sites.counted)
        -- The site's hatchery fish were all taken out, so every fish that it lacks is a natural one.
        when found.check_id = 'count_incomplete'
            then sites.counted * sites.uncounted_share / greatest(1 - sites.uncounted_share, 0.01)
        when is_left_out or found.check_id = 'site_never_counted'
            then years.all_spawners * found.affected / greatest(1 - found.affected, 0.01)
        else years.all_spawners * least(found.affected, 1)
    end as fish_at_risk,
    fish_at_risk / nullif(years.all_spawners, 0) as share_at_risk
from found
inner join run_years as years on found.series = years.series and found.year = years.year
left join joined as sites on found.series = sites.series and found.site = sites.site and found.year = sites.year
