# For each table, an update that its suite must catch.
legal_shares: "proportion_legal = 2"
size_fits: "fish = 3"
