-- The pairs that a stock or a program has a tag code of, and the selective flags.
with selected as (
    select row_id from {{ ref('int_stocks__releases') }}
    where is_selected and is_in_broods
    union distinct
    select row_id from {{ ref('int_programs__codes') }}
    where program is not null
),

recovered as (
    select
        pair_id,
        min(side) as side,
        sum(tags) as tags
    from {{ ref('int_double_index__recoveries') }}
    group by pair_id
    having count(distinct side) = 1
),

pairs as (
    select
        codes.pair_id,
        codes.pair_name,
        codes.brood_year,
        codes.release_ratio,
        recovered.tags,
        if(bool_or(coalesce(recovered.side, codes.side) = 'clipped'), 'unclipped', 'clipped') as lacking,
        {{ listing('if(codes.side != recovered.side, codes.tag_code, null)') }} as unrecovered_codes,
        arg_min(codes.source_file, codes.row_id) as source_file,
        arg_min(codes.source_row, codes.row_id) as source_row
    from {{ ref('int_double_index__codes') }} as codes
    left join recovered on codes.pair_id = recovered.pair_id
    left join selected on codes.row_id = selected.row_id
    group by codes.pair_id, codes.pair_name, codes.brood_year, codes.release_ratio, recovered.tags
    having count(selected.row_id) > 0
)

select
    if(release_ratio is null, 'pair_one_sided', 'pair_side_unrecovered') as check_id,
    source_file,
    source_row,
    json_object(
        'pair', pair_name, 'brood_year', brood_year, 'lacking', lacking, 'tags', tags, 'tag_codes', unrecovered_codes
    ) as details
from pairs
where release_ratio is null or tags >= {{ threshold('pair_side_unrecovered', 'tags_from') }}

union all
select
    'selective_flag_contradicted' as check_id,
    files.source_file,
    strata.first_row['source_row'] as source_row,
    json_object(
        'agency', strata.reporting_agency,
        'fishery', strata.fishery,
        'water', strata.water,
        'run_year', strata.run_year,
        'flag', strata.selective_flag,
        'species', species.species_name,
        'retention', strata.retention
    ) as details
from {{ ref('int_double_index__strata') }} as strata
inner join {{ ref('stg_inputs__files') }} as files on strata.first_row['file_id'] = files.file_id
left join {{ ref('rmis_species') }} as species on strata.species = species.species::varchar
where strata.is_contradicted

union all
select
    'mixed_selective_catch' as check_id,
    stocks.study_file as source_file,
    null as source_row,
    json_object('stock', {{ stock_label('stocks') }}, 'tags', count(*)) as details
from {{ ref('int_recoveries__of_stocks') }} as tags
inner join {{ ref('stg_study__stocks') }} as stocks on {{ same_scenario('tags', 'stocks') }}
where
    tags.disposition = 'used' and tags.fishery_group is not null and tags.selective_flag = 'M'
    and stocks.mixed_selective_retention is null and stocks.scenario = 'baseline'
group by stocks.study_file, stocks.stock, stocks.scenario
having count(*) >= {{ threshold('mixed_selective_catch', 'tags_from') }}
