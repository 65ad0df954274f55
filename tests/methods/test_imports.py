"""SciPy is slow to import, so an estimate that needs none of it must not import it."""

import subprocess
import sys

from support.five_broods import five_broods, study

ESTIMATE = """
import sys
import salmon_warehouse
statuses = salmon_warehouse.estimate(sys.argv[1], "select distinct status from brood_summary order by 1")
print(*statuses["status"], "scipy" in sys.modules)
"""


def test_an_estimate_with_no_intervals_and_no_sizes_does_not_import_scipy(tmp_path):
    folder = study(
        tmp_path, five_broods(), sections={"replicates": 0}, size_at_age=None, data_through=2007
    )
    command = [sys.executable, "-c", ESTIMATE, str(folder)]
    printed = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    assert printed.split() == ["complete", "projected", "False"]
