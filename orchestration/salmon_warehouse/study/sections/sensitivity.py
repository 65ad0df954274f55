"""A stock's key `sensitivity`, which stands for a low and a high scenario of each assumption."""

from typing import Any

from salmon_warehouse.study.base import SettingError, listed, require_known


def with_sensitivity_scenarios(stock: dict[str, Any], defaults: dict[str, Any]) -> dict[str, Any]:
    stock = dict(stock)
    ranges = stock.pop("sensitivity")
    if ranges in (True, "true"):
        try:
            ranges = _usual_ranges({**defaults, **stock})
        except (TypeError, ValueError):
            return stock  # the invalid key gets its own message
    if not isinstance(ranges, dict):
        raise SettingError(
            "`sensitivity` is `true`, or gives keys a low and a high value each",
            code="setting_invalid",
        )
    scenarios = {}
    for key, values in ranges.items():
        require_known(key, defaults, "key of a stock for `sensitivity` named")
        if len(listed(values)) != 2:
            raise SettingError(
                f"`sensitivity.{key}` needs a low and a high value", code="setting_invalid"
            )
        for level, value in zip(("low", "high"), values, strict=True):
            scenarios[f"sensitivity: {key} {level}"] = {key: value}
    stated = stock.get("scenarios") or {}
    return {**stock, "scenarios": {**stated, **scenarios}} if isinstance(stated, dict) else stock


def _usual_ranges(stock: dict[str, Any]) -> dict[str, list[Any]]:
    if stock["method"] == "annual":
        survivals = list(map(float, stock["survival_by_age"]))
        return {
            "survival_by_age": [
                [round(survival**by, 4) for survival in survivals] for by in (1.5, 0.5)
            ]
        }
    scaled = ["early_mortality", "later_mortality"]
    month = int(stock["birth_month"])
    ranges: dict[str, list[Any]] = {"birth_month": [max(month - 1, 1), min(month + 1, 12)]}
    if stock["nonlanded_mortality"] not in (False, "false"):
        scaled += ["release_mortality_scale", "dropoff_mortality"]
    if (
        "dropoff_mortality" in scaled
        and stock["size_at_age"]
        and stock["fit_sizes"] in (False, "false")
    ):
        files = [
            entry if isinstance(entry, dict) else {"path": entry}
            for entry in listed(stock["size_at_age"])
        ]
        ranges["size_at_age"] = [[_resized(file, by) for file in files] for by in (0.95, 1.05)]
    return ranges | {key: [round(float(stock[key]) * by, 6) for by in (0.5, 1.5)] for key in scaled}


def _resized(file: dict[str, Any], factor: float) -> dict[str, Any]:
    scale = file.get("scale") or 1
    scales = scale if isinstance(scale, dict) else {"mean": scale, "sd": scale}
    return {**file, "scale": {**scales, "mean": float(scales.get("mean", 1)) * factor}}
