models:
  - name: stg_rmis__catch_samples
    description: The rows of the catch and sample files, typed.
  - name: stg_rmis__locations
    description: >-
      RMIS locations. A code has one record for each use (1 a recovery site, 3 a hatchery, 4 a release site, 5 a
      stock). Where the file lacks the use that is wanted, the name of another serves.
  - name: base_rmis__recoveries
    description: >-
      Each recovery row, typed. It is incremental by file: it adds the files that it lacks, and drops those that have
      gone.
  - name: stg_rmis__recoveries
    description: Each typed recovery with its file's position, which shifts as files are added and decides among duplicates.
  - name: stg_rmis__releases
    description: The rows of the release files, typed.
