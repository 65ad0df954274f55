select * from {{ ref('int_natural__spawners') }}
