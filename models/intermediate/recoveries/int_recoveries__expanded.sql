{{ config(materialized='view') }}

-- Each disposition, and for a used ocean recovery the contacts and mortality that each landed fish expands to.
with sized as (
    select
        regulated.*,
        if(
            regulated.needs_limit,
            greatest(legal.proportion_legal, regulated.min_proportion_legal),
            null
        ) as proportion_legal
    from {{ ref('int_recoveries__regulated') }} as regulated
    left join {{ ref('int_stocks__proportion_legal') }} as legal
        on
            regulated.size_input_id = legal.input_id
            -- A size table's age is the calendar year of life, whatever the birthday.
            and regulated.year - regulated.brood_year + 1 = legal.size_age
            and regulated.month = legal.month
            and regulated.size_limit = legal.size_limit
)

select
    row_id,
    file_id,
    source_row,
    replacement_id,
    reporting_agency,
    recovery_id,
    tag_code,
    stock,
    scenario,
    brood_year,
    disposition,
    duplicate_of,
    tag_status,
    override_action,
    override_reason,
    unreadable_values,
    run_year,
    year,
    month,
    fishery,
    fishery_role,
    usual_role,
    is_ocean,
    is_net,
    sector,
    age,
    own_age,
    -- Younger fish are no part of the cohort, and so are not missing from it.
    coalesce(own_age, run_year - brood_year + 1) >= if(omits_jacks, 3, 2) as is_old_enough,
    area,
    area_source,
    location_code,
    fishery_group,
    water,
    release_species,
    counts_unclipped_fish,
    selective_flag,
    coalesce(selective_flag = 'S', false) as is_selective,
    lacks_selective_flag,
    expansion,
    unbounded_expansion,
    selected_by,
    fish_per_tag,
    if(stock is null, null, tagging_weight) as tagging_weight,
    size_limit,
    release_mortality,
    proportion_legal,
    1 / nullif(proportion_legal, 0) as contacts_per_harvest,
    if(
        needs_mortality,
        contacts_per_harvest * {{ release_deaths_per_contact('proportion_legal', 'release_mortality') }},
        0
    ) as release_deaths_per_harvest,
    if(needs_mortality, contacts_per_harvest * dropoff_mortality, 0) as dropoff_deaths_per_harvest,
    is_tag_code_repaired,
    is_run_year_assumed,
    coalesce(is_month_assumed, false) as is_month_assumed,
    coalesce(is_role_assumed, false) as is_role_assumed,
    coalesce(is_partly_clipped and is_clipped is null, false) as is_clip_assumed,
    coalesce(not is_partly_clipped and not is_clipped, false) as is_clip_contradicted,
    coalesce(is_partly_clipped and not is_clipped and override_action is null, false) as is_unclipped_fish,
    stated_expansion is null and expansion is not null as is_expansion_assumed,
    stratum_expansion is not null as is_expansion_of_stratum,
    coalesce(needs_limit and stated_limit is null and sector != 'net', false) as is_size_limit_assumed,
    coalesce(
        needs_mortality and stated_mortality is null and if(sector = 'net', size_limit > 0, imposed_mortality is null),
        false
    ) as is_release_mortality_assumed,
    coalesce(needs_limit and proportion_legal = min_proportion_legal, false) as is_legal_share_raised,
    coalesce(species::varchar != release_species, false) as is_other_species,
    stock is not null and is_simulated as is_simulated,
    estimated_number,
    date_digits,
    length,
    length_code,
    sex,
    recorded_mark,
    detection_method,
    sample_type,
    species,
    catch_sample_id
from sized
