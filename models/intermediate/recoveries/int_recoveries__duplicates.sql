-- Each row that is the same record as a better row.
with repeats as (
    -- One download has a record twice only if an intact id and all else are the same.
    select
        *,
        if(
            recovery_id is null or is_id_damaged,
            row_id,
            min(row_id) over (
                partition by
                    download, reporting_agency, run_year, recovery_id, tag_code, date_digits,
                    fishery, tag_status, sample_type, expansion, sampling_site, location_code,
                    length, sex, unreadable_values, unreadable_fishery, unreadable_expansion
            )
        ) as first_copy
    from {{ ref('int_recoveries__overlapping') }}
),

records as (
    select
        *,
        count(*) over (partition by download, reporting_agency, run_year, recovery_id) > 1
            as is_id_shared
    from repeats
    where row_id = first_copy
),

-- Each way of recognizing a record gives a key. A pair needs a reason, on either side, to use it.
match_keys as (
    select
        row_id,
        'id' as method,
        (reporting_agency, recovery_id)::varchar as match_key,
        true as has_reason
    from records
    where recovery_id is not null and not is_id_damaged and not is_id_shared
    union all
    select
        row_id,
        'id and fish' as method,
        (reporting_agency, read_code(recovery_id), tag_code, date_digits)::varchar as match_key,
        may_lack_zeros or is_id_damaged or is_id_shared as has_reason
    from records
    where recovery_id is not null
    union all
    select
        row_id,
        'damaged id' as method,
        (reporting_agency, tag_code, date_digits, fishery)::varchar as match_key,
        is_id_damaged as has_reason
    from records
    where
        is_id_damaged
        -- The ids that a spreadsheet would damage.
        or regexp_full_match(
            recovery_id, '\d\d?[-/]0*(\d\d?|19\d\d|[2-9]\d{3})|\d+[eE]\d{1,3}|\d{12,}'
        )
    union all
    select
        row_id,
        'no id' as method,
        (tag_code, date_digits, fishery)::varchar as match_key,
        recovery_id is null as has_reason
    from records
    qualify bool_or(has_reason) over (partition by replacement_id, run_year)
),

-- Fish that look alike pair off one to one, so that two in a download never become one.
numbered as (
    select
        records.*,
        match_keys.method,
        match_keys.has_reason,
        (records.replacement_id, records.run_year, match_keys.match_key)::varchar as match_key,
        row_number() over (
            partition by
                records.download, records.replacement_id, records.run_year,
                match_keys.method, match_keys.match_key
            order by records.length, records.sex, records.expansion, records.row_id
        ) as occurrence
    from match_keys
    inner join records on match_keys.row_id = records.row_id
),

codes_held as (
    select distinct
        file_id,
        tag_code
    from records
),

matches as (
    select
        worse.row_id,
        worse.reporting_agency,
        worse.run_year,
        better.row_id as better_row_id,
        better.download,
        coalesce(codes_held.tag_code is null and worse.tag_code != better.tag_code, false) as is_of_other_codes,
        coalesce(worse.date_digits != better.date_digits or worse.length != better.length, false) as differs,
        coalesce(worse.length = better.length, false) as has_same_length
    from numbered as worse
    inner join numbered as better
        on
            worse.method = better.method
            and worse.match_key = better.match_key
            and worse.occurrence = better.occurrence
            and worse.download < better.download
    left join codes_held on better.file_id = codes_held.file_id and worse.tag_code = codes_held.tag_code
    where
        (worse.has_reason or better.has_reason)
        and if(
            worse.method = 'id',
            -- Without its zeros, an id may be that of another fish: 0123 and 123 both exist.
            not (
                (worse.lacks_zeros or better.lacks_zeros)
                and regexp_full_match(worse.recovery_id, '\d+')
                and worse.tag_code is distinct from better.tag_code
                and worse.date_digits is distinct from better.date_digits
            ),
            coalesce(worse.length = better.length, true)
        )
        -- 1-Aug and 2-Aug are different ids, though 1-Aug and a workbook's date may be the same.
        and not (
            worse.method = 'damaged id'
            and regexp_matches(worse.recovery_id, '[a-z]{2}')
            and regexp_matches(better.recovery_id, '[a-z]{2}')
        )
),

-- An agency may renumber its records, and give an id to a fish of another download's tag codes. A tag that was
-- read again looks the same, but keeps its date and length, and is rare.
same_fish as (
    select * from matches
    qualify
        not is_of_other_codes
        or (
            not differs
            and (has_same_length or count_if(is_of_other_codes) over (partition by reporting_agency, run_year) < 3)
        )
),

pairs as (
    select
        row_id,
        arg_max(better_row_id, download) as duplicate_of
    from same_fish
    group by row_id
)

select * from pairs
union all
select
    row_id,
    first_copy as duplicate_of
from repeats
where row_id != first_copy
