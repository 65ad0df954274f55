models:
  - name: history__causes
    description: What differs from the refresh before. `label` is the short form that a revision's cause uses.
  - name: history__estimates
    description: >-
      The headline estimates in one shape. `section` and `owner` say whose settings each follows, and `source_section`
      and `source_name` what else it is computed from. It lists the published tables that have any.
  - name: history__settings
    description: Everything that an estimate depends on apart from RMIS rows, as one row per setting.
  - name: history__owners
    description: The stocks and other things that both this refresh and the one before have, and the programs of either.
  - name: history__rows
    description: The recoveries and releases of those stocks and programs that were added, removed or changed.
  - name: history__sources
    description: The other sections that a limit, a goal or a natural-origin series is computed from, at any remove.
