select
    samples.year as run_year,
    read_code(samples.location_code) as code,
    samples.fishery,
    samples.species::varchar as species,
    min(samples.location_name) as location_name,
    {{ exact_sum('samples.caught') }} as counted,
    {{ exact_sum('if(samples.is_unsampled, samples.caught, 0)') }} / counted as unsampled_share,
    {{ exact_sum('samples.caught * if(samples.clipped_share > 1, 1, samples.clipped_share)') }} / counted
        as clipped_share,
    {{ exact_sum('samples.decoded_tags') }} as decoded_tags,
    count(samples.caught) = count(*) as is_whole
from {{ ref('stg_rmis__catch_samples') }} as samples
semi join {{ ref('fishery_codes') }} as fisheries
    on samples.fishery = fisheries.fishery and fisheries.fate not in ('catch', 'juvenile')
where exists (select 1 from {{ ref('stg_study__programs') }})
group by all
having counted > 0
