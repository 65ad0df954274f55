-- Repeated, unknown and unrecovered codes of the tag list.
with listed as (
    select
        listed.*,
        released.brood_year as released_brood,
        released.tagged_and_clipped,
        row_number() over (partition by listed.stock, listed.tag_code order by listed.row_id) > 1 as is_repeat,
        listed.tag_code in (
            select recoveries.tag_code from {{ ref('stg_rmis__recoveries') }} as recoveries
            where recoveries.tag_code is not null
        ) as is_recovered
    from {{ ref('stg_inputs__tag_list') }} as listed
    left join {{ ref('int_stocks__release_groups') }} as released on listed.tag_code = released.tag_code
)

{% for code, condition in [
    ('repeated_tag_code', 'is_repeat'),
    ('unknown_tag_code', 'released_brood is null'),
    ('other_brood', 'released_brood != brood_year'),
    ('tag_code_never_recovered', 'tagged_and_clipped > 0 and not is_recovered'),
] %}
    select
        '{{ code }}' as check_id,
        source_file,
        source_row,
        json_object('tag_code', tag_code, 'stock', stock, 'released_brood', released_brood) as details
    from listed
    where {{ condition }}
    {{ 'union all' if not loop.last }}
{% endfor %}
