select *, coalesce(forecast::varchar, reason) as has_answer from abundance_forecasts
