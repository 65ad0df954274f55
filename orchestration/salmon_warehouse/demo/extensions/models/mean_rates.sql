select
    stock,
    count(*) as broods,
    avg(spawner_reduction_rate order by brood_year) as exploitation_rate,
    is_simulated
from {{ ref('brood_summary') }}
where scenario = 'baseline' and status = 'complete' and quality = 'sound'
group by stock, is_simulated
order by stock
