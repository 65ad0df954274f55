"""Mirror the files that RMIS publishes by agency and year."""
