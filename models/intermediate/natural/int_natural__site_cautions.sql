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
        {{ exact_sum('if(share = 0, share_as_read, 0)') }} / count(distinct sex) as share_at_bound,
        {{ listing('if(share = 0 and share_as_read > 0, age, null)') }} as ages_at_bound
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

found as (
    select
        series,
        site,
        year,
        {{ code_and_quality('no_scales.site') }},
        share as affected,
        format({{ message('no_scales.site', 'counted') }}, counted) as message
    from shares
    where scales = 0 and counted > 0
    union all
    select
        series,
        site,
        year,
        {{ code_and_quality('few_scales') }},
        share as affected,
        format({{ message('few_scales', 'scales') }}, scales) as message
    from shares
    where scales >= 1 and scales <= {{ threshold('few_scales', 'scales_up_to') }}
    union all
    select
        series,
        site,
        year,
        {{ code_and_quality('reads_unverified') }},
        share as affected,
        format({{ message('reads_unverified') }}) as message
    from shares
    where matrix = 'none' and scales > 0
    union all
    select
        series,
        site,
        year,
        {{ code_and_quality('share_at_bound.site') }},
        share * share_at_bound as affected,
        format(
            {{ message('share_at_bound.site', 'share', 'ages') }}, {{ percent('share_at_bound') }}, ages_at_bound
        ) as message
    from shares
    where share_at_bound >= {{ threshold('share_at_bound.site', 'read_share_from') }}
    union all
    select
        series,
        site,
        year,
        {{ code_and_quality('more_tags_than_fish') }},
        share as affected,
        format({{ message('more_tags_than_fish', 'hatchery_fish', 'counted') }}, hatchery_fish, counted) as message
    from shares
    where hatchery_fish > counted
    union all
    select
        series,
        site,
        year,
        {{ code_and_quality('clipped_at_zero') }},
        clipped_fish / (clipped_fish + all_spawners) as affected,
        format(
            {{ message('clipped_at_zero', 'clipped_fish', 'clipped_ages') }},
            clipped_fish,
            clipped_ages
        ) as message
    from shares
    where clipped_fish > 0 and hatchery_fish <= counted
    union all
    select
        series,
        site,
        year,
        {{ code_and_quality('hatchery_tags_missing') }},
        least(usual_hatchery_share * counted / nullif(all_spawners, 0), 1) as affected,
        format({{ message('hatchery_tags_missing') }}) as message
    from shares
    where
        usual_hatchery_share > {{ threshold('hatchery_tags_missing', 'usual_hatchery_share_above') }}
        and hatchery_fish
        < {{ threshold('hatchery_tags_missing', 'ratio_to_usual_below') }} * usual_hatchery_share * counted
    union all
    select
        series,
        site,
        year,
        {{ code_and_quality('count_incomplete') }},
        share * uncounted_share as affected,
        format(
            {{ message('count_incomplete', 'uncounted_names', 'percent') }},
            uncounted_names,
            100 * uncounted_share
        ) as message
    from shares
    where uncounted_share >= {{ threshold('count_incomplete', 'uncounted_share_from') }}
    union all
    select
        series,
        site,
        year,
        {{ code_and_quality('scales_of_other_ages.site') }},
        share * other_age_share as affected,
        format(
            {{ message('scales_of_other_ages.site', 'percent', 'other_ages') }},
            100 * other_age_share,
            other_ages
        ) as message
    from shares
    where other_age_share >= {{ threshold('scales_of_other_ages.site', 'other_age_share_from') }}
    union all
    select
        series,
        site,
        year,
        {{ code_and_quality('untagged_mark_unknown') }},
        perhaps_spared_fish / all_spawners as affected,
        format({{ message('untagged_mark_unknown', 'perhaps_spared_fish') }}, perhaps_spared_fish) as message
    from shares
    where
        perhaps_spared_fish
        > {{ threshold('untagged_mark_unknown', 'share_above') }} * all_spawners
    union all
    select
        series,
        site,
        year,
        {{ code_and_quality('sex_ratio_assumed') }},
        misplaced_by_sex / all_spawners as affected,
        format({{ message('sex_ratio_assumed', 'misplaced_by_sex') }}, misplaced_by_sex) as message
    from shares
    where misplaced_by_sex > {{ threshold('sex_ratio_assumed', 'share_above') }} * all_spawners
    union all
    select
        usual.series,
        usual.site,
        years.year,
        {{ code_and_quality('no_count') }},
        usual.share as affected,
        format({{ message('no_count') }}) as message
    from usual
    inner join years on usual.series = years.series
    anti join sites on usual.series = sites.series and usual.site = sites.site and years.year = sites.year
    union all
    select
        named.series,
        named.site,
        years.year,
        {{ code_and_quality('site_never_counted') }},
        1 / count(*) over (partition by named.series, years.year) as affected,
        format({{ message('site_never_counted') }}) as message
    from {{ ref('stg_study__natural_sites') }} as named
    inner join years on named.series = years.series
    left join usual on named.series = usual.series and named.site = usual.site
    qualify usual.site is null
    {% for code in [
        'outside_escapement_unplaced', 'tags_without_location', 'releases_without_tags', 'hatchery_brood_missing'
    ] %}
        union all
        select
            years.series,
            null as site,
            years.year,
            {{ code_and_quality(code) }},
            unplaced.fish / (years.all_spawners + 1e-9) as affected,
            format({{ message(code, 'fish') }}, unplaced.fish) as message
        from years
        inner join {{ ref('int_natural__unplaced') }} as unplaced
            on years.series = unplaced.series and years.year = unplaced.year
        where unplaced.code = '{{ code }}' and unplaced.fish > {{ threshold(code, 'share_above') }} * years.all_spawners
    {% endfor %}
)

select
    * exclude (affected),
    least(coalesce(affected, 0), 1) as share,
    code in ('no_scales', 'no_count') as is_left_out
from found
