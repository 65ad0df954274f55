select *,
  (select count(*) from brood_summary as broods
    where (broods.stock, broods.scenario, broods.brood_year) = (cautions.stock, cautions.scenario, cautions.brood_year)
      and broods.quality in (cautions.quality, 'unusable')) as marked_broods
from cautions
