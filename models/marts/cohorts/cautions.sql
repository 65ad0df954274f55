select * from {{ ref('int_quality__published_cautions') }}
