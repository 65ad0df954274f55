{{ config(materialized='view') }}

select
    estimates.*,
    fits.is_mean_corrected,
    fits.is_simulated,
    fits.quality
from {{ ref('int_goals__posteriors') }} as estimates
inner join {{ ref('int_goals__state_space_fits') }} as fits
    on estimates.series = fits.series and estimates.model = fits.model and fits.quality != 'unusable'
