select * from {{ ref('int_management__harvest_limits') }}
