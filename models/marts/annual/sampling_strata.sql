select * from {{ ref('int_annual__sampling_strata') }}
