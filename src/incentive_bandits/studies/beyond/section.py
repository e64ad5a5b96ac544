"""The benchmark's tables."""

from incentive_bandits.display.formats import Table, estimate, read_named
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.studies.beyond.names import SETS, scheme


def summaries(files: Outputs) -> dict[str, Table]:
    tables = {}
    header = ["Scheme", "Regret", "Paid", "Sum", "Frontier", "Cheapest", "Worst"]
    for name, part in read_named(files.path("beyond/summary.csv")).groupby("set", sort=False):
        rows = [
            [
                scheme(row["policy"]),
                *(f"{row[column]:.0f}" for column in ("pseudo_regret", "compensation", "cost")),
                *(
                    "" if row["group"] == "yardstick" else str(row[c])
                    for c in ("on_frontier", "cheapest")
                ),
                f"{row['worst']:.1f} ×",
            ]
            for row in part.sort_values("cost").to_dict("records")
        ]
        tables[f"{SETS[str(name)]}: {part['cases'].iloc[0]} cases"] = Table(header, rows, 1)
    return tables


def losses(files: Outputs) -> Table:
    """The cases in which another group's scheme has less regret + compensation than frugal."""
    results = read_named(files.path("beyond/results.csv"))
    results["cost"] = results["pseudo_regret"] + results["compensation"]
    rows = []
    for (kind, problem, slope), case in results.groupby(["set", "problem", "slope"], sort=False):
        ours, rivals = (
            case[case["policy"] == "frugal"],
            case[~case["group"].isin(["ours", "yardstick"])],
        )
        if len(ours) and len(rivals) and rivals["cost"].min() < ours["cost"].iloc[0]:
            own, best = ours.iloc[0], rivals.sort_values("cost").iloc[0]
            name = own["title"] if kind == "named" else f"{problem}: {own['title']}"
            shown = [
                f"{row['pseudo_regret']:.0f} + {row['compensation']:.0f}" for row in (best, own)
            ]
            rows.append([name, scheme(best["policy"]), f"{slope:g}", *shown])
    return Table(["Problem", "Best rival", "Drift slope", "Its regret + paid", "frugal's"], rows, 2)


def besson(files: Outputs) -> Table:
    frame, rows = files.frame("beyond/besson.csv"), []
    for policy, part in frame.groupby("policy", sort=False):
        cells = [
            f"{estimate(row['mean'], row['se'], 0)} ({row['published']:.0f})"
            + " ✗" * (str(row["holds"]) == "False")
            for row in part.to_dict("records")
        ]
        rows.append([scheme(policy), part["expected"].fillna("").iloc[0], *cells])
    return Table(
        ["Scheme", "Should be", *(f"Problem {n}" for n in frame["problem"].unique())], rows, 2
    )
