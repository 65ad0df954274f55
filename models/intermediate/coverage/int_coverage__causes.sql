with effects as (
    select * from {{ ref('int_coverage__effects') }}
),

cells as (
    select
        source_id,
        part_id,
        run_year,
        place,
        null::varchar as subset,
        bool_or((is_gap and not is_age_gap) or statement = 'unsampled') as is_missing,
        bool_or(is_year_gap) as is_year_gap,
        -- Other hatcheries of the same source have reported that year.
        place = 'own_hatchery'
        and bool_or(not bool_or(is_gap) and sum(tags) > 0) over (partition by source_id, run_year, place)
            as is_of_one_hatchery,
        -- A count can fill a site only where the year's other spawners give the ages.
        sum(sum(if(is_catch, 0, tags))) over (partition by source_id, run_year)
        >= {{ threshold('site_not_filled.few_tags', 'tags_below') }} as can_be_filled
    from {{ ref('int_coverage__fits') }}
    group by source_id, part_id, run_year, place
    union all by name
    select distinct
        source_id,
        part_id,
        brood_year + age as run_year,
        place,
        subset,
        true as is_missing,
        false as is_year_gap,
        false as is_of_one_hatchery
    from {{ ref('int_coverage__missing_fish') }}
    where subset is not null
),

names as (
    select
        codes.part_id,
        min(releases.origin_name) as origin_name,
        -- An entry under `programs` holds for every program, unless it names a release of one.
        min(if(codes.source_type = 'program', codes.tag_code, null)) as program_code
    from {{ ref('int_coverage__codes') }} as codes
    inner join {{ ref('int_coverage__releases') }} as releases on codes.tag_code = releases.tag_code
    group by codes.part_id
),

described as (
    select
        cells.*,
        names.program_code,
        case
            when cells.subset is not null then cells.subset
            when cells.is_year_gap then {{ phrase('gap_in.year') }}
            when cells.place = 'own_hatchery'
                then fill_in({{ phrase('gap_in.own_hatchery') }}, json_object('hatchery', names.origin_name))
            {% for place in ['spawning_grounds', 'other_escapement', 'river_harvest', 'troll', 'other_marine'] %}
                when cells.place = '{{ place }}' then {{ phrase('gap_in.' ~ place) }}
            {% endfor %}
        end as what
    from cells
    inner join names on cells.part_id = names.part_id
    where cells.is_missing
),

-- A block is a run of years in which the same thing is missing. All the broods that it touches name all of it.
runs as (
    select
        *,
        run_year - dense_rank() over (partition by source_id, what order by run_year) as run
    from described
),

blocks as (
    select
        *,
        fill_in({{ phrase('gap_in') }}, json_object('what', what, 'years', concat(
            min(run_year) over block, '-' || nullif(max(run_year) over block, min(run_year) over block)
        ))) as block,
        fill_in(
            if(program_code is null, {{ phrase('gap_advice.entry') }}, {{ phrase('gap_advice.program_entry') }}),
            json_object(
                'place', place,
                'first', min(run_year) over block,
                'last', max(run_year) over block,
                'tag_code', to_json(min(program_code) over (partition by source_id))::varchar
            )
        ) as entry
    from runs
    window block as (partition by source_id, what, run)
),

missing as (
    select
        missing.*,
        blocks.block,
        blocks.entry,
        blocks.can_be_filled,
        blocks.run_year = effects.newest_run and not blocks.is_of_one_hatchery as is_newest,
        case
            when missing.omission = 'unsampled' and effects.source_type = 'stock' then 'unsampled'
            when missing.omission not in ('year', 'gap', 'unsampled') then missing.omission
            when missing.omission = 'year' then 'run'
            when blocks.is_of_one_hatchery and effects.source_type = 'stock' then 'hatchery'
            when missing.is_escapement then 'run'
            when effects.source_type = 'program' then 'catch'
            else if(missing.place = 'river_harvest', 'river_harvest', 'ocean')
        end as cause
    from {{ ref('int_coverage__missing_fish') }} as missing
    inner join effects on {{ same_brood('missing', 'effects') }}
    left join blocks
        on
            missing.omission in ('year', 'gap', 'unsampled') and missing.part_id = blocks.part_id
            and missing.brood_year + missing.age = blocks.run_year and missing.place = blocks.place
            and missing.subset is not distinct from blocks.subset
    where effects.moves_rate or effects.moves_survival or effects.moves_stray_share or effects.moves_mean_age
),

pieces as (
    select
        source_id,
        brood_year,
        cause,
        block,
        abs({{ exact_sum('fish') }}) as block_fish,
        abs({{ exact_sum('if(is_escapement, fish, 0)') }}) as block_escapement,
        {{ exact_sum('tags') }} as tags,
        bool_and(is_of_all_places) as is_whole_year,
        bool_and(is_newest) as is_newest,
        bool_and(can_be_filled) as can_be_filled,
        min(entry) as entry,
        block_fish >= max(block_fish) over (partition by source_id, brood_year, cause)
        * {{ threshold('gap_effect', 'named_share_from') }} as is_named
    from missing
    group by source_id, brood_year, cause, block
),

causes as (
    select
        source_id,
        brood_year,
        cause,
        {{ exact_sum('block_fish') }} as fish,
        {{ exact_sum('block_escapement') }} as escapement,
        {{ exact_sum('tags') }} as tags,
        string_agg(block, ', and ' order by block) filter (where is_named) as blocks,
        bool_and(is_whole_year) filter (where is_named) as is_whole_year,
        bool_and(is_newest) filter (where is_named) as is_newest,
        bool_or(can_be_filled) filter (where is_named) as can_be_filled,
        string_agg(entry, ', ' order by entry) filter (where is_named and not is_whole_year) as entries
    from pieces
    group by all
),

ranked as (
    select
        causes.*,
        effects.* exclude (source_id, brood_year), -- noqa: RF02
        row_number() over (
            partition by causes.source_id, causes.brood_year
            order by
                -- Only fish that are lost make a brood unusable.
                effects.is_unusable
                and causes.cause in (
                    'unexpanded', 'carcasses', 'clip_unknown', 'ocean_excluded', 'river_excluded', 'tag_code'
                ) asc,
                causes.fish desc,
                causes.cause asc
        ) = 1 as is_largest,
        is_largest or causes.fish >= max(causes.fish) over brood * {{ threshold('gap_effect', 'named_share_from') }}
            as is_large,
        causes.escapement > 0
        and causes.escapement >= max(causes.escapement) over brood * {{ threshold('gap_effect', 'named_share_from') }}
            as is_large_in_escapement
    from causes
    inner join effects on {{ same_brood('causes', 'effects') }}
    window brood as (partition by causes.source_id, causes.brood_year)
),

graded as (
    select
        *,
        is_large and (moves_rate or moves_survival) as affects_survival,
        is_large_in_escapement and moves_stray_share as affects_straying,
        is_large_in_escapement and moves_mean_age as affects_age
    from ranked
)

select
    source_id,
    source_type,
    source,
    brood_year,
    cohort_id,
    cause,
    is_unusable and is_largest as is_unusable,
    affects_survival,
    affects_straying,
    affects_age,
    least(fish / nullif(whole_fish, 0), 1) as share,
    round(tags) as tags,
    blocks as missing,
    coalesce(
        fill_in({{ phrase('gap_effect') }}, json_object('changes', nullif(concat_ws(
            ', and ',
            {% for name, is_shown, size in [
                ('rate', 'moves_rate', 'abs(rate_effect)'),
                (
                    'survival',
                    'affects_survival and moves_survival',
                    'abs(relative_survival_effect / nullif(1 + relative_survival_effect, 0))'
                ),
                ('stray_share', 'affects_straying', 'abs(stray_share_effect)'),
                ('mean_age', 'affects_age', 'abs(mean_age_effect)'),
            ] %}
                fill_in({{ phrase('gap_effect.' ~ name) }}, json_object(
                    'size', if({{ is_shown }}, {{ size }}, null), 'direction', if({{ name }}_effect > 0, 'low', 'high')
                )){{ ',' if not loop.last }}
            {% endfor %}
        ), ''))),
        {{ phrase('gap_effect.unbounded') }}
    ) as effect,
    case
        when is_newest then fill_in({{ phrase('gap_advice.newest') }}, json_object('year', newest_run - 1))
        when is_whole_year then {{ phrase('gap_advice.year') }}
        else fill_in(
            case
                when cause = 'river_harvest' and cohort_id in (
                    select cohorts.cohort_id from {{ ref('int_cohorts__broods') }} as cohorts
                    where not cohorts.is_annual
                ) then {{ phrase('gap_advice.river_harvest') }}
                when escapement = 0 then {{ phrase('gap_advice.catch') }}
                when source_type = 'stock' and can_be_filled then {{ phrase('gap_advice.stock_site') }}
                when source_type = 'stock' then {{ phrase('gap_advice.stock_escapement') }}
                else {{ phrase('gap_advice') }}
            end,
            json_object('entries', entries)
        )
    end as advice
from graded
where affects_survival or affects_straying or affects_age
