select format_version from {{ ref('stg_study__refresh') }}
