select * from {{ ref('int_surveys__carcass_escapement') }}
