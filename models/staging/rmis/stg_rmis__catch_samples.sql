with typed as (
    select
        row_id,
        source_file,
        source_row,
        read_date(submission_date, date_order) as submitted,
        read_agency(reporting_agency) as reporting_agency,
        read_year(catch_year) as year,
        ltrim(catch_sample_id, '0') as catch_sample_id,
        replace(catch_location_code, '^', ' ') as location_code,
        catch_location_name as location_name,
        {% for name in ['species', 'fishery', 'period_type', 'period', 'first_period'] %}
            read_integer({{ name }}, decimal_mark) as {{ name }},
        {% endfor %}
        read_number(number_caught, decimal_mark) as caught,
        coalesce(read_number(number_sampled, decimal_mark), 0) as sampled,
        read_number(number_recovered_decoded, decimal_mark) as decoded_tags,
        -- Electronic sampling divides the fish into those with and without a signal, and checks each part for clips.
        {% for part in ['1st', '2nd'] %}
            coalesce(read_number(mr_{{ part }}_partition_size, decimal_mark), 0) as fish_of_{{ part }},
            fish_of_{{ part }} * read_number(mr_{{ part }}_sample_obs_adclips, decimal_mark)
            / nullif(read_number(mr_{{ part }}_sample_known_ad_status, decimal_mark), 0) as clipped_of_{{ part }},
        {% endfor %}
        coalesce(
            read_number(mark_rate, decimal_mark),
            (coalesce(clipped_of_1st, 0) + coalesce(clipped_of_2nd, 0))
            / if(fish_of_1st + fish_of_2nd > 0, greatest(fish_of_1st + fish_of_2nd, sampled), null)
        ) as clipped_share,
        nullif(read_number(number_estimated, decimal_mark), 0) as stated_expansion
    from {{ input_rows('catch_samples') }}
),

-- A newer file replaces a whole agency and year, or only the species, fisheries and places that it has of them.
scoped as (
    select
        typed.*,
        run.newer_files,
        (
            typed.reporting_agency,
            typed.year,
            if(run.newer_files = 'replace_years', null, (typed.species, typed.fishery, typed.location_code))
        ) as scope,
        max(typed.submitted) over (partition by typed.source_file, scope) as file_submitted
    from typed
    cross join {{ ref('stg_study__run') }} as run
),

kept as (
    select
        * exclude (newer_files, scope, file_submitted),
        coalesce(file_submitted < max(file_submitted) over (partition by scope), false) as is_outdated
    from scoped
    qualify newer_files = 'add' or not is_outdated
)

select
    * exclude (submitted, stated_expansion, first_period),
    -- The month of the period's middle day. Type 2 is a fortnight, 3 half a month, 4 and 5 a month, the rest weeks.
    case
        when period not between 1 and 54 then null
        when period_type = 3 and period <= 24 then (period + 1) // 2
        when period_type in (4, 5) and period <= 12 then period
        when period_type = 2 then month(make_date(year, 1, 1) + least(period * 14 - 7, 364)::integer)
        when period_type in (6, 7, 10, 11) then month(make_date(year, 1, 1) + least(period * 7 - 6, 364)::integer)
    end::integer as month,
    coalesce(stated_expansion, nullif(caught, 0) / nullif(sampled, 0)) as expansion,
    -- One that was pooled with other periods, or expands the heads that anglers sent in, is not unsampled.
    coalesce(caught > 0 and sampled = 0 and first_period is null and stated_expansion is null, false) as is_unsampled
from kept
qualify
    row_number() over (
        partition by reporting_agency, year, catch_sample_id order by submitted desc nulls last, row_id asc
    ) = 1
