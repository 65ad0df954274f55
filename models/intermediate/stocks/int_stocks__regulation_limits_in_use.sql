{{ config(materialized='view') }}

select size_limit from {{ ref('int_stocks__regulation_rules') }}
where size_limit is not null
union distinct
select unnest([0, commercial_size_limit, recreational_size_limit]) as size_limit
from {{ ref('stg_study__stocks') }}
union distinct
select unnest([x['limit'] for x in size_limit_changes]) as size_limit from {{ ref('stg_study__fishery_models') }}
union distinct
select size_limit from {{ ref('stg_inputs__seasons') }}
where size_limit is not null
