with codes as (
    select * from {{ ref('fishery_codes') }}
),

stocks as (
    select * from {{ ref('stg_study__stocks') }}
),

listed as (
    select
        stock,
        scenario,
        unnest(fisheries, recursive := true)
    from stocks
),

candidates as (
    select
        stocks.stock,
        stocks.scenario,
        codes.fishery
    from stocks
    cross join codes
    union distinct
    select
        stock,
        scenario,
        code as fishery
    from listed
),

described as (
    select
        candidates.*,
        waters.water,
        listed.code is not null as is_listed,
        listed.role as stated_role,
        listed.code is not null or stocks.fisheries is null as is_counted,
        -- A code that the study lists keeps its usual role wherever it was fished.
        coalesce(
            listed.role,
            if(is_listed, codes.usual_role, null),
            case waters.water when 'marine' then codes.marine_role when 'fresh' then codes.fresh_role end,
            codes.usual_role
        ) as known_role,
        coalesce(known_role, codes.marine_role) as usual_role,
        coalesce(codes.gear = 'net', false) as is_net,
        stocks.nets_as_troll
    from candidates
    cross join (values ('marine'), ('fresh'), ('unknown')) as waters (water)
    inner join stocks on {{ same_scenario('candidates', 'stocks') }}
    left join listed on {{ same_scenario('candidates', 'listed') }} and candidates.fishery = listed.code
    left join codes on candidates.fishery = codes.fishery
)

select
    stock,
    scenario,
    fishery,
    water,
    is_listed,
    stated_role,
    is_net,
    -- What it would count as, were it counted.
    usual_role,
    if(is_counted, nullif(usual_role, 'juvenile'), null) as fishery_role,
    fishery_role in ('commercial', 'recreational') as is_ocean,
    if(is_ocean, if(is_net and not nets_as_troll, 'net', fishery_role), null) as sector,
    fishery_role is not null and known_role is null as is_role_assumed
from described
