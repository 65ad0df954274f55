select program, min(mean_length) as shortest, max(mean_length) as longest from program_sizes group by all
