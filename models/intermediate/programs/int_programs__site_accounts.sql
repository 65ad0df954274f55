with expected as (
    select
        site_id,
        count(*) as tags
    from {{ ref('int_programs__site_rows') }}
    where not is_in_other_reach
    group by site_id
),

parts as (
    select
        site_id,
        part,
        sum(tags) as tags
    from {{ ref('int_programs__site_tags') }}
    where part != 'hatchery' and not is_in_other_reach
    group by site_id, part
),

named as (
    select
        site_id,
        sum(tags) as tags,
        string_agg(format('{} {:+}', part, tags::bigint), ', ' order by part) as differences
    from parts
    group by site_id
)

select
    'every_tag_at_site_is_accounted_for' as account,
    array_to_string(sites.location_codes, ';') as name,
    concat_ws(
        ', ',
        sites.site,
        'fishery ' || sites.fishery,
        'species ' || sites.species,
        'runs ' || array_to_string(sites.runs, ' ')
    ) as detail,
    sites.run_year as year,
    expected.tags as expected_fish,
    (coalesce(found.tags, 0) + coalesce(named.tags, 0))::double as accounted_fish,
    named.differences
from {{ ref('int_programs__sites') }} as sites
inner join expected on sites.site_id = expected.site_id
left join {{ ref('int_programs__site_fish') }} as found on sites.site_id = found.site_id
left join named on sites.site_id = named.site_id
where sites.count_source = 'site_totals' or found.tags > 0
