select * from {{ ref('int_recoveries__release_groups') }}
