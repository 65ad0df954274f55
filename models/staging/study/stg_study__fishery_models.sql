{% set borrow = 'struct(sector varchar, area varchar, month integer, from_month integer)[]' %}
{% set change = 'struct("limit" double, sector varchar, years integer[], area varchar, months integer[])[]' %}

select
    study_file,
    section as analysis,
    scenario,
    concat(section, ', scenario ' || nullif(scenario, 'baseline')) as label,
    {{ setting('stock', 'varchar') }} as stock,
    {{ setting('stock_scenario', 'varchar') }} as stock_scenario,
    {{ setting('age', 'integer') }} as age,
    {{ setting('areas', 'varchar[]') }} as areas,
    {{ setting('effort', 'varchar') }} as effort_input_id,
    {{ setting('years[0]', 'integer') }} as first_year,
    {{ setting('years[1]', 'integer') }} as last_year,
    {{ setting('contact_years[0]', 'integer') }} as first_contact_year,
    {{ setting('contact_years[1]', 'integer') }} as last_contact_year,
    {{ setting('exclude_contact_years', 'integer[]') }} as excluded_contact_years,
    {{ setting('replicates', 'integer') }} as replicates,
    {{ setting('start_month', 'integer') }} as stated_start_month,
    {{ setting('monthly_mortality') }} as monthly_mortality,
    {{ setting('borrow', borrow) }} as borrowings,
    {{ setting('calibrate.sector', 'varchar') }} as calibrated_sector,
    {{ setting('calibrate.months', 'integer[]') }} as calibrated_months,
    {{ setting('calibrate.years[0]', 'integer') }} as first_calibration_year,
    {{ setting('calibrate.years[1]', 'integer') }} as last_calibration_year,
    {{ setting('calibrate.harvest_share') }} as harvest_share,
    {{ setting('size_limits', change) }} as size_limit_changes,
    {{ setting('outside_series', 'varchar[]') }} as outside_series,
    {{ setting('contact_model', 'varchar') }} as contact_model,
    {{ setting('weight_years_by', 'varchar') }} = 'tags' as weighs_years_by_tags,
    {{ setting('contact_year_weight') }} as contact_year_weight,
    {{ setting('cap') }} as cap,
    {{ setting('cap_rule', 'varchar') }} as cap_rule,
    {{ setting('cap_covers', 'varchar') }} = 'all_fisheries' as cap_covers_all
from {{ source('raw', 'settings') }}
where section in ('hindcast', 'forecast')
