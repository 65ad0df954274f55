{{ config(materialized='view') }}

select * from {{ input_rows('carcass_covariates') }}
