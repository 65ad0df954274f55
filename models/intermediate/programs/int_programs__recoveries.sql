{{ config(materialized='view') }}

select * from {{ ref('int_recoveries__of_releases') }}
where omission is null
