select *, avg(residual) over (partition by series, model) as mean_residual from spawner_recruit_residuals
anti join (from spawner_recruit_fits where autocorrelation is not null) using (series, model)
