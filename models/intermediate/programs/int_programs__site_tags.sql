with found as (
    select
        site_rows.site_id,
        sites.place_id,
        sites.count_source,
        site_rows.is_in_other_reach,
        site_rows.is_uncounted,
        tags.row_id,
        tags.tag_code,
        codes.stock_location_code,
        -- Agencies give fall Chinook of one stock the codes 3 and 8.
        codes.run is null or (codes.run in ('3', '8') and list_has_any(sites.runs, ['3', '8'])) as is_of_like_run,
        tags.age,
        tags.fate,
        tags.location_code,
        tags.expansion,
        tags.is_unexpanded,
        tags.is_of_release_year,
        tags.exclusion is not null as is_superseded,
        coalesce(tags.selective_flag = 'S', false) as is_selective,
        coalesce(codes.species, tags.recorded_species) as species,
        case
            when tags.omission != 'unknown_tag_code' then tags.omission
            when not tags.is_read then 'unresolved'
            when coalesce(codes.species, tags.recorded_species) != sites.species then 'other_species'
            when tags.omission is not null then tags.omission
            when not list_contains(sites.runs, coalesce(codes.run, '')) then 'other_run'
            when codes.is_wild then 'wild'
            -- A catch/sample record counts every fish that its tags expand to, even those of age 1.
            when sites.count_source = 'site_totals' and tags.age < coalesce(sites.first_age, 2) then 'too_young'
            when tags.is_at_site then 'hatchery'
            when tags.exclusion = 'unclipped_fish' then 'unclipped_fish'
            when tags.is_replacement or tags.exclusion = 'replaced' then 'replaced'
        end as part
    from {{ ref('int_programs__site_rows') }} as site_rows
    inner join {{ ref('int_programs__sites') }} as sites on site_rows.site_id = sites.site_id
    inner join {{ ref('int_recoveries__of_releases') }} as tags on site_rows.row_id = tags.row_id
    left join {{ ref('int_programs__codes') }} as codes on tags.tag_code = codes.tag_code
),

marked as (
    select
        * exclude (part, stock_location_code, is_of_like_run),
        -- No row counts this tag, although it may be of the run that this one counts.
        part = 'other_run' and count_if(part = 'hatchery') over (partition by row_id) = 0 and (
            is_of_like_run
            or (
                stock_location_code is not null
                and bool_or(part = 'hatchery') over (partition by site_id, stock_location_code)
            )
        ) as is_run_in_doubt,
        count_source = 'site_totals'
        and count_if(part = 'hatchery' and count_source = 'site_totals') over (partition by row_id) > 1 as is_shared,
        -- A count that names no species is of that of its hatchery tags.
        if(
            part = 'unknown_tag_code'
            and species != min(if(part = 'hatchery', species, null)) over (partition by site_id)
            and species != max(if(part = 'hatchery', species, null)) over (partition by site_id),
            'other_species',
            part
        ) as part
    from found
)

select
    * exclude (row_id, expansion, is_unexpanded, count_source),
    count(*)::integer as tags,
    count_if(is_unexpanded)::integer as unexpanded_tags,
    {{ exact_sum('expansion') }} as fish,
    {{ exact_sum('expansion * expansion') }} as squares
from marked
group by all
