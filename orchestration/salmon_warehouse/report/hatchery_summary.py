"""The paragraph that states a hatchery's results. Each figure is of its last sound years, or says that it is not."""

from statistics import fmean

from salmon_warehouse.common.errors import ranges
from salmon_warehouse.report.hatchery_evaluation import RECENT_YEARS, Evaluation, recent
from salmon_warehouse.report.wording import Row, estimate, percent, roughly


def summary(one: Evaluation) -> str:
    sentences = (_releases, _survival, _contribution, _straying, _share, _pairs, _needs)
    return " ".join(filter(None, (sentence(one) for sentence in sentences)))


def _when(rows: list[Row], year: str, quality: str = "quality") -> str:
    years = ranges(row[year] for row in rows)
    if year == "brood_year":
        years = f"brood{'s' if len(rows) > 1 else ''} {years}"
    return years + ("" if rows[0].get(quality, "sound") == "sound" else " (doubtful)")


def _mean(rows: list[Row], column: str) -> float:
    return fmean(row[column] for row in rows)


def _releases(one: Evaluation) -> str:
    rows = [row for row in one.releases if row["brood_year"] <= one.last_brood][-RECENT_YEARS:]
    tagged = _mean(rows, "tagged")
    released = tagged + sum(
        _mean(rows, part) for part in ("beside_tags", "represented", "unrepresented")
    )
    text = (
        f"For {_when(rows, 'brood_year')}, {one.name} released about {roughly(released)} {one.species_name} a year, "
        f"and tagged {percent(tagged / released)} of them."
    )
    if one.years_without_untagged and not any(
        row["represented"] or row["unrepresented"] for row in rows
    ):
        return f"{text} The files list no release without tags for those broods, so any such fish are omitted here."
    unrepresented = _mean(rows, "unrepresented") / released
    if unrepresented >= 0.01:
        return f"{text} No tag code represents {percent(unrepresented)}."
    return text


def _main_broods(one: Evaluation, column: str, quality: str) -> list[Row]:
    broods = [
        row
        for row in one.broods
        if row["program"] == one.current_programs[0]
        and row["is_finished"]
        and row[column] is not None
    ]
    return recent(broods, quality)


def _survival(one: Evaluation) -> str:
    label = one.labels[one.current_programs[0]]
    rows = _main_broods(one, "survival", "quality")
    if not rows:
        return f"Its main program ({label}) has no finished brood with a survival."
    return (
        f"In its main program ({label}), survival to catch or escapement averaged "
        f"{percent(_mean(rows, 'survival'))} for {_when(rows, 'brood_year')}."
    )


def _straying(one: Evaluation) -> str:
    rows = _main_broods(one, "stray_share", "stray_quality")
    if not rows:
        return "Its straying is unknown."
    return (
        f"Of the main program's sampled escapement, {percent(_mean(rows, 'stray_share'))} strayed for "
        f"{_when(rows, 'brood_year', 'stray_quality')}."
    )


def _contribution(one: Evaluation) -> str:
    if not one.fisheries:
        return "None of its tags was found in a catch."
    largest = one.fisheries[0]
    later = [row for row in one.catch_years if row["run_year"] > one.recent_catch[-1]["run_year"]]
    # The newest year is usually reported in part.
    later = later[:-1][-RECENT_YEARS:]
    text = (
        f"Fisheries landed about {roughly(_mean(one.recent_catch, 'fish'))} of its fish a year in "
        f"{_when(one.recent_catch, 'run_year')}. The largest part, {percent(largest['share'])}, "
        f"was in the fishery group {largest['fishery']}."
    )
    if len(later) < 2:
        return text
    return f"{text} For {_when(later, 'run_year')}, tags account for about {roughly(_mean(later, 'fish'))} a year."


def _share(one: Evaluation) -> str:
    if not one.shares:
        return "The hatchery share needs the counts of `site_totals` or `catch_samples`."
    rows = recent([row for row in one.shares if row["place"] == one.shares[0]["place"]])
    if not rows:
        return ""
    return (
        f"At least {percent(_mean(rows, 'share'))} of the fish counted at {rows[0]['site']} were hatchery fish in "
        f"{_when(rows, 'run_year')}."
    )


def _pairs(one: Evaluation) -> str:
    mean = next((row for row in one.pairs if row["brood_year"] is None), None)
    if mean is None:
        return (
            "Its double-index pairs have too few finished broods for a mean." if one.pairs else ""
        )
    text = (
        f"In {mean['broods']} broods of double-index tags ({mean['series_name'].removeprefix(f'{one.name} ')}), "
        f"unclipped fish returned {estimate(mean, 'relative_return', is_percent=False)} times as well as clipped ones, "
        f"where the selective flags predict {mean['expected_relative_return']:.2f}. "
        f"The exploitation rate averaged {percent(mean['clipped_rate'])} for clipped fish. For unclipped ones it was "
        f"{percent(mean['flag_rate'])} from the flags, and {estimate(mean, 'return_rate')} from their return."
    )
    return f"{text} That is doubtful: {mean['reason']}" if mean["reason"] else text


def _needs(one: Evaluation) -> str:
    plans = [
        row
        for row in one.needs
        if row["program"] == one.current_programs[0] and row["measure"] == "survival"
    ]
    if not plans:
        return ""
    plan = plans[-1]
    return (
        f"Estimating the main program's survival with a CV of {percent(plan['target_cv'])} takes about "
        f"{roughly(plan['fish_to_tag'])} tagged fish in {plan['tag_codes']} codes"
        f"{'' if plan['quality'] == 'sound' else ' (doubtful)'}, and it usually tags {roughly(plan['usual_tagged'])}."
    )
