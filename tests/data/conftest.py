"""Reading a log, with all that the user is told about it."""

from types import SimpleNamespace

import pytest
from helpers import BASE

from incentive_bandits.settings.runs import RunBuilder


@pytest.fixture
def read_log(tmp_path):
    """Takes the rows under the header `t,arm,r`, a whole file as bytes, a path or a DataFrame."""

    def read(source, heading="t,arm,r", **settings):
        if isinstance(source, str):
            source = f"{heading}\n{source}\n".encode()
        if isinstance(source, bytes):
            (tmp_path / "log").write_bytes(source)
            source = "log"
        log = {"kind": "log", "time": "t", "arm": "arm", "reward": "r", "steps_per_period": 1}
        log["path"] = source if hasattr(source, "ndim") else str(source)
        rest = {"noise": {"kind": "gaussian", "sd": 1}, "policies": {"p": "ucb1"}}
        builder = RunBuilder(tmp_path)
        table = builder.run(BASE | rest | {"environment": log | settings}, "p").environment
        return SimpleNamespace(
            table=table,
            means=dict(zip(table.names, table.rows.T.tolist(), strict=True)),
            notice=" ".join(builder.notes),
            warning=" ".join(w for w in builder.warnings if "sampling noise" not in w),
            noisy=any("sampling noise" in w and "pool: true" in w for w in builder.warnings),
        )

    return read
