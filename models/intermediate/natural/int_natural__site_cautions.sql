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
        {{ listing('if(clipped_fish > 0, age, null)') }} as clipped_ages
    from {{ ref('int_natural__estimates') }}
    where level = 'site'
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
        gaps.names as uncounted_names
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
        median(hatchery_fish / nullif(counted, 0)) over (partition by series, site) as usual_hatchery_share
    from joined
),

years as (
    select distinct
        series,
        year,
        all_spawners
    from shares
),

usual as (
    select
        series,
        site,
        avg(share order by year) as share
    from shares
    group by all
),

{% set rules = [
    ('no_scales', 'scales = 0 and counted > 0', 'share',
        "format('Its count of {:,.0f} has no scales of untagged fish, and adds no spawner. Add them to `scales`, '
            || 'or give the site those of a neighbor under `sites`.', counted)"),
    ('few_scales', 'scales between 1 and 19', 'share', "format('Its ages are based on {} scales.', scales)"),
    ('reads_unverified', "matrix = 'none' and scales > 0", 'share',
        "'No known-age scales tell the ages apart, so its reads are not adjusted. Give `scales` a known_age.'"),
    ('more_tags_than_fish', 'hatchery_fish > counted', 'share',
        "format('Tags imply {:,.0f} hatchery fish, and only {:,.0f} fish were counted. Check their expansions in '
            || '`recovery_ledger`: the tagged broods may be too large as well.', hatchery_fish, counted)"),
    ('clipped_at_zero', 'clipped_fish > 0 and hatchery_fish <= counted', 'clipped_fish / (clipped_fish + all_spawners)',
        "format('Tags imply {:,.0f} more hatchery fish of age {} than the scales allow, so the natural ones are set '
            || 'to 0.', clipped_fish, clipped_ages)"),
    ('hatchery_tags_missing', 'usual_hatchery_share > 0.1 and hatchery_fish < 0.1 * usual_hatchery_share * counted',
        'least(usual_hatchery_share * counted / nullif(all_spawners, 0), 1)',
        "'It has almost no tags, unlike its other years, so hatchery fish may be counted as natural. Check the '
            || '`recoveries`, and the `releases` of the stock.'"),
    ('count_incomplete', 'uncounted_share >= 0.04', 'share * uncounted_share',
        "format('Its count lacks {}, usually {:.0f}% of it. Add that row, with 0 if there were no fish.',
            uncounted_names, 100 * uncounted_share)"),
    ('scales_of_other_ages', 'other_age_share >= 0.04', 'share * other_age_share',
        "format('{:.0f}% of its scales are of age {}, which `ages` excludes, so those fish count as of other ages. '
            || 'Add the age to `ages`.', 100 * other_age_share, other_ages)"),
    ('untagged_mark_unknown', 'perhaps_spared_fish > 0.01 * all_spawners', 'perhaps_spared_fish / all_spawners',
        "format('The releases do not say whether their untagged fish were clipped. If they were not, mark-selective '
            || 'fisheries spared {:,.0f} hatchery fish that count as natural. Give `releases` its non_cwt_1st_mark.',
            perhaps_spared_fish)"),
    ('sex_ratio_assumed', 'misplaced_by_sex > 0.01 * all_spawners', 'misplaced_by_sex / all_spawners',
        "format('`by_sex` gives natural fish the sex ratio of the whole count. The hatchery fish are of other ages, '
            || 'so about {:,.0f} natural fish may have the wrong age. Set `sex_ratio: by_age`.', misplaced_by_sex)"),
] %}
found as (
    {% for code, condition, share, message in rules %}
        select
            series,
            site,
            year,
            '{{ code }}' as code,
            {{ share }} as affected,
            {{ message }} as message
        from shares
        where {{ condition }}
        union all
    {% endfor %}
    select
        usual.series,
        usual.site,
        years.year,
        'no_count' as code,
        usual.share as affected,
        'It has no count, as it has in other years, and adds no spawner.' as message
    from usual
    inner join years on usual.series = years.series
    anti join sites on usual.series = sites.series and usual.site = sites.site and years.year = sites.year
    union all
    select
        named.series,
        named.site,
        years.year,
        'site_never_counted' as code,
        1 / count(*) over (partition by named.series, years.year) as affected,
        'It has no count in any year, and adds no spawner. Add it to `counts`, or remove it from `sites`.' as message
    from {{ ref('stg_study__natural_sites') }} as named
    inner join years on named.series = years.series
    left join usual on named.series = usual.series and named.site = usual.site
    qualify usual.site is null
    union all
    select
        years.series,
        null as site,
        years.year,
        unplaced.code,
        unplaced.fish / (years.all_spawners + 1e-9) as affected,
        format(
            case unplaced.code
                when 'outside_escapement_unplaced'
                    then
                        '`outside_escapement` differs by {:,.0f} hatchery fish from the recoveries, which alone say '
                        || 'where they spawned. Add the recoveries of the sites that were counted.'
                when 'tags_without_location'
                    then
                        'Tags that expand to {:,.0f} hatchery fish have no recovery_location_code, so no site loses '
                        || 'them from its count. Add that column to the recoveries.'
                when 'releases_without_tags'
                    then
                        'Release groups with no tagged and clipped fish may have added {:,.0f} fish that count as '
                        || 'natural. If they return elsewhere, `exclude` them from the stock.'
                else
                    'A hatchery brood has no release or no spawner tag, so about {:,.0f} hatchery fish may count as '
                    || 'natural. Add it to `releases` and `recoveries`, if it was released.'
            end,
            unplaced.fish
        ) as message
    from years
    inner join {{ ref('int_natural__unplaced') }} as unplaced
        on years.series = unplaced.series and years.year = unplaced.year
    where unplaced.fish > 0.01 * years.all_spawners
)

select
    * exclude (affected),
    least(coalesce(affected, 0), 1) as share,
    code in ('no_scales', 'no_count') as is_left_out
from found
