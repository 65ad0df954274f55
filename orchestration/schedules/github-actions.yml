# Copy to .github/workflows/refresh.yml of a repository that has study.yml at its top, and a
# requirements.txt that says where to install salmon-warehouse from. To fetch from the API, add the secret
# RMIS_API_KEY. A runner keeps no downloads, so `fetch: {source: bulk}` gets every file each time.
#
# The warehouse holds its own history and a runner keeps nothing, so each refresh is kept as a release
# of its own, named `warehouse-` and its time. None is ever replaced or deleted.
#
# GitHub turns off the schedule of a public repository after 60 days without activity. The first step
# turns this workflow on again, to start that count afresh. Check now and then that it still runs.
name: Refresh

on:
  schedule:
    - cron: "0 3 1 * *"
  workflow_dispatch:

concurrency: refresh

permissions:
  actions: write
  contents: write

jobs:
  refresh:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v7
      - name: Keep the schedule on
        continue-on-error: true
        env:
          GH_TOKEN: ${{ github.token }}
        run: gh workflow enable refresh.yml
      - uses: actions/setup-python@v7
        with:
          python-version: "3.14"
      - run: pip install -r requirements.txt
      - name: Bring back the last warehouse
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          releases=$(gh release list --exclude-drafts --limit 1000 --json tagName --jq '.[].tagName')
          last=$(grep -E '^warehouse(-[0-9T]+)?$' <<< "$releases" | sort | tail -n 1 || true)
          if [ -n "$last" ]; then
            gh release download "$last" --pattern warehouse.duckdb --dir output
          fi
      - name: Fetch
        env:
          RMIS_API_KEY: ${{ secrets.RMIS_API_KEY }}
        run: salmon-warehouse fetch .
      - name: Refresh
        run: salmon-warehouse refresh .
      - name: Keep the new one
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          tar --dereference -czf results.tar.gz -C output report exports
          gh release create "warehouse-$(date -u +%Y%m%dT%H%M%S)" output/warehouse.duckdb results.tar.gz \
            --notes "A scheduled refresh."
