models:
  - name: stg_history__estimate_history
    description: '`estimate_history` as the last refresh published it.'
  - name: stg_history__own_tag_codes
    description: The tag codes that the last refresh used.
  - name: stg_history__recovery_counts
    description: The distinct recoveries of each agency and run year at the last refresh.
  - name: stg_history__recovery_ledger
    description: '`recovery_ledger` as the last refresh published it.'
  - name: stg_history__refresh_runs
    description: '`refresh_runs` as the last refresh published it.'
  - name: stg_history__release_groups
    description: '`release_groups` as the last refresh published it.'
  - name: stg_history__revision_causes
    description: '`revision_causes` as the last refresh published it.'
  - name: stg_history__revisions
    description: '`revisions` as the last refresh published it.'
  - name: stg_history__setting_history
    description: '`setting_history` as the last refresh published it.'
