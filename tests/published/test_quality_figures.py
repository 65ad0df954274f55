"""Whether a brood that is called sound is near the figure that the agencies publish."""

import pytest

from benchmarks import studies
from support import central_valley as real
from support.running import SHARED, built, needs_shared

pytestmark = needs_shared


@pytest.mark.parametrize("format", [1, 2])
def test_winter_run_as_downloaded_has_no_sound_brood_far_from_pfmc(tmp_path, format):
    study = real.sections("inputs", "stocks") | {"format": format, "replicates": 0}
    study["inputs"] |= {name: f"rmis/winter_{name}.csv" for name in ("releases", "recoveries")}
    study["stocks"] = {"winter": study["stocks"]["sacramento_winter"]}
    del study["stocks"]["winter"]["replace_recoveries"]
    tables = built(real.write_variation(tmp_path, study), "cohort_rates")
    assert (
        tables.one("select quality from cohort_rates where brood_year = 2002 and age = 3")
        == "unusable"
    )
    misses = tables.column(
        "select abs(ours.impact_rate - theirs.impact_rate) from cohort_rates as ours "
        "join read_csv(?) as theirs on ours.brood_year + 2 = theirs.year where age = 3 and quality = 'sound'",
        str(SHARED / "expected" / "winter_age3_published.csv"),
    )
    assert misses
    assert max(misses) <= 0.15


@pytest.mark.slow
def test_sound_broods_of_the_indicator_stocks_are_near_the_commissions_rates(tmp_path):
    tables = built(studies.indicator_stocks(tmp_path), "brood_summary")
    sound, far, highest = tables.one(
        """
        select count_if(quality = 'sound'),
            count_if(quality = 'sound' and abs(spawner_reduction_rate - exploitation_rate) > 0.2),
            max(spawner_reduction_rate)
        from brood_summary join read_csv(?) using (stock, brood_year) where landed + escapement >= 200
        """,
        str(studies.INDICATORS / "expected" / "era2018_broods.csv"),
    )
    print(f"{sound} sound broods, {far} of them over 0.2 off; the highest rate is {highest:.3f}")
    assert sound >= 520
    assert far <= 0.03 * sound
    assert highest < 0.995
