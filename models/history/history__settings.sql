with things as (
    select * from {{ ref('stg_study__settings') }}
),

keys as (
    select
        *,
        unnest(json_keys(settings)) as setting
    from things
),

files as (
    select * from {{ ref('stg_inputs__files') }}
),

stacked as (
    select
        keys.section,
        keys.name,
        keys.scenario,
        keys.setting,
        case
            when keys.setting = 'data_through' then stocks.data_through::varchar
            when keys.setting = 'max_age' then stocks.max_age::varchar
            else json_extract(keys.settings, keys.setting)::varchar
        end as value
    from keys
    left join {{ ref('int_stocks__settings') }} as stocks
        on keys.section = 'stocks' and keys.name = stocks.stock and keys.scenario = stocks.scenario
    union all
    select
        things.section,
        things.name,
        things.scenario,
        'file ' || files.source_file as setting,
        files.sha256 as value
    from things
    inner join files
        on
            contains(json(things.settings)::varchar, to_json(files.input_id)::varchar)
            or (things.section in ('hindcast', 'forecast') and files.input_kind in ('size_limits', 'release_mortality'))
            or (
                things.section in ('stocks', 'programs')
                and files.input_kind in ('locations', 'catch_samples', 'outside_escapement', 'overrides')
            )
            or (
                things.section = 'stocks'
                and files.input_kind in ('dam_survival', 'incidental_rates', 'fishery_groups')
            )
    union all
    -- These estimates are medians or shares of replicates, so the seed moves them.
    select
        things.section,
        things.name,
        things.scenario,
        'seed' as setting,
        run.seed::varchar as value
    from things
    cross join {{ ref('stg_study__run') }} as run
    where things.section in ('hindcast', 'forecast')
)

select distinct * from stacked
