"""Table 1: the five schemes, and the orders that the paper claims for them."""

import pandas as pd

from incentive_bandits.display.formats import Cell, Math, Table, csv_bytes
from incentive_bandits.display.names import title
from incentive_bandits.paper import showing, tabular
from incentive_bandits.paper.outputs import Outputs
from incentive_bandits.paper.theorems import BOUNDS, METRICS, SCHEMES

TITLE = "The bounds that the paper claims"
VERDICT = "This table only restates the paper's theorems, so it is no evidence that they hold."
_KEY = "AC and CC are abrupt and continuous change, and TS is Thompson sampling."
CAPTION = (
    f"How regret and compensation grow with the horizon T, apart from logarithms. {_KEY} "
    "DUCB is discounted UCB, and SWUCB is sliding-window UCB."
)
_HEADER = ["Env.", "Algo. Scheme", "Theorem", "Regret", "Compensation"]
_ENVIRONMENTS = {"abrupt": "AC", "continuous": "CC"}
_NAMES = {"epsilon_greedy": "ε-Greedy", "thompson": "TS"}


def schemes() -> pd.DataFrame:
    return pd.DataFrame(
        {
            "environment": family,
            "policy": policy,
            "algorithm": 3 if family == "abrupt" else 4,
            "theorems": " and ".join(str(BOUNDS[policy, metric].theorem) for metric in METRICS),
            **{metric: f"T^({BOUNDS[policy, metric].horizon})" for metric in METRICS},
        }
        for policy, family in SCHEMES.items()
    )


def layout() -> Table:
    rows: list[list[Cell]] = []
    for row in schemes().to_dict("records"):
        powers = [BOUNDS[row["policy"], metric].horizon for metric in METRICS]
        orders = [Math(f"Õ(T<sup>{p}</sup>)", rf"$\tilde{{O}}(T^{{{p}}})$") for p in powers]
        scheme = f"Alg. {row['algorithm']} + {_NAMES.get(row['policy'], title(row['policy']))}"
        theorems = row["theorems"].replace(" and", ",")
        rows.append([_ENVIRONMENTS[row["environment"]], scheme, theorems, *orders])
    return Table(_HEADER, rows, text_columns=len(_HEADER))


def render() -> dict[str, bytes]:
    return {
        "csv": csv_bytes(schemes()),
        "tex": tabular.latex([layout()], CAPTION),
        "md": f"{layout().markdown()}\n{CAPTION}\n".encode(),
    }


def shown(files: Outputs, config: showing.Config) -> showing.Item:
    version = showing.version(files, "table1", "", f"Õ hides logarithms. {_KEY}", layout())
    return showing.Item("table1", TITLE, VERDICT, [version])
