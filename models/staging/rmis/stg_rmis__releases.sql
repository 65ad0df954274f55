{% set counts = ['cwt_1st', 'cwt_2nd', 'non_cwt_1st', 'non_cwt_2nd'] %}
{% set by_clip = [
    'tagged_adclipped', 'tagged_unclipped', 'untagged_adclipped', 'untagged_unclipped', 'untagged_unknown',
] %}

with typed as (
    select
        *,
        {% for count in counts %}
            read_number({{ count }}_mark_count, decimal_mark) as any_{{ count }},
            if(any_{{ count }} >= 0 and any_{{ count }} % 1 = 0, any_{{ count }}, null)
                as {{ count }}_fish,
        {% endfor %}
        {% for count in by_clip %}
            read_number({{ count }}, decimal_mark) as any_{{ count }},
            if(any_{{ count }} >= 0 and any_{{ count }} % 1 = 0, any_{{ count }}, null) as {{ count }}_fish,
        {% endfor %}
        -- Counts by mark code come first where a row has both kinds.
        cwt_1st_mark is null and coalesce({{ by_clip | join(', ') }}) is not null as is_by_clip,
        {% for count in counts %}
            read_mark({{ count }}_mark, decimal_mark) as {{ count }}_code,
        {% endfor %}
        read_tag_code(tag_code) as clean_tag_code,
        read_year(brood_year) as clean_brood_year,
        upper(study_integrity[1]) as integrity,
        coalesce(integrity = 'D', false) as is_destroyed,
        coalesce(read_date(last_release_date, date_order), read_date(first_release_date, date_order))
            as release_digits,
        read_date(submission_date, date_order) as submitted
    from {{ input_rows('releases') }}
)

select
    row_id,
    file_id,
    source_file,
    source_row,
    submitted,
    clean_tag_code as tag_code,
    clean_brood_year as brood_year,
    read_code(species) as species,
    read_code(run) as run,
    read_code(hatchery_location_code) as hatchery_location_code,
    hatchery_location_name,
    read_code(stock_location_code) as stock_location_code,
    stock_location_name,
    read_code(release_location_code) as release_location_code,
    release_location_name,
    upper(release_location_rmis_basin) as release_basin,
    upper(release_location_rmis_region) as release_region,
    upper(rearing_type) as rearing_type,
    if(upper(related_group_type[1]) = 'D', ltrim(upper(related_group_id), '0'), null) as double_index_id,
    coalesce(regexp_matches(upper(release_stage), '^(Z|E)'), false) as is_egg_or_emergent_fry,
    nullif(greatest(read_number(avg_weight, decimal_mark), 0), 0) as weight,
    if(read_number(avg_weight, decimal_mark) is null, avg_weight, null) as unreadable_weight,
    integrity,
    is_destroyed,
    coalesce(upper(tag_reused[1]) = 'Y', false) as is_reused,
    release_digits as release_date,
    whole_date(read_date(first_release_date, date_order)) as first_release_date,
    whole_date(read_date(last_release_date, date_order)) as last_release_date,
    upper(release_stage) as release_stage,
    upper(related_group_type) as related_group_type,
    related_group_id,
    release_digits // 10000 as release_year,
    nullif(release_digits // 100 % 100, 0) as release_month,
    -- A destroyed group has its counts on record, but no fish of it was released.
    case
        when is_destroyed then 0
        when is_by_clip then coalesce(tagged_adclipped_fish, 0)
        else
            if(cwt_1st_code like '5%', coalesce(cwt_1st_fish, 0), 0)
            + if(cwt_2nd_code like '5%', coalesce(cwt_2nd_fish, 0), 0)
    end as tagged_and_clipped,
    case
        when is_destroyed then 0
        when is_by_clip then tagged_and_clipped + coalesce(tagged_unclipped_fish, 0)
        else coalesce(cwt_1st_fish, 0) + coalesce(cwt_2nd_fish, 0)
    end as tagged,
    tagged + if(is_destroyed, 0, coalesce(
        if(is_by_clip, list_sum([untagged_adclipped_fish, untagged_unclipped_fish, untagged_unknown_fish]), null),
        list_sum([non_cwt_1st_fish, non_cwt_2nd_fish]),
        0
    )) as all_fish,
    -- A mark code begins with 5 for an adipose clip, 0 for none and 9 where that is unknown.
    {% for name, first_digit, by_clip_count in [('clipped', 5, 'adclipped'), ('unclipped', 0, 'unclipped')] %}
        case
            when is_destroyed then 0
            when is_by_clip then coalesce(untagged_{{ by_clip_count }}_fish, 0)
            else
                if(non_cwt_1st_code like '{{ first_digit }}%', coalesce(non_cwt_1st_fish, 0), 0)
                + if(non_cwt_2nd_code like '{{ first_digit }}%', coalesce(non_cwt_2nd_fish, 0), 0)
        end as untagged_and_{{ name }},
    {% endfor %}
    file_id in (
        select files.file_id from {{ source('raw', 'files') }} as files
        where not list_has_any(files.columns_found, [
            'non_cwt_1st_mark_count', 'non_cwt_2nd_mark_count',
            'untagged_adclipped', 'untagged_unclipped', 'untagged_unknown'
        ])
    ) as lacks_untagged_counts,
    [cwt_1st_code, cwt_2nd_code] as marks,
    nullif(concat_ws(
        ', ',
        {% for count in counts %}
            {{ unreadable(count ~ '_mark_count', count ~ '_mark_count', count ~ '_fish') }},
        {% endfor %}
        {% for count in counts[:2] %}
            {{ unreadable(count ~ '_mark', count ~ '_mark', count ~ '_code') }},
            if({{ count }}_fish > 0 and {{ count }}_mark is null and not is_by_clip, '{{ count }}_mark (blank)', null),
        {% endfor %}
        {% for count in by_clip %}
            if(is_by_clip, {{ unreadable(count, count, count ~ '_fish') }}, null),
        {% endfor %}
        {{ unreadable('tag_code', "coalesce(tag_code, '')", 'clean_tag_code') }},
        {{ unreadable('brood_year', "coalesce(brood_year, '')", 'clean_brood_year') }},
        {{ unreadable('submission_date', 'submission_date', 'submitted') }}
    ), '') as unreadable_values
from typed
