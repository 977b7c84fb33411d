"""Adapts a model on one hour of a real machine whose readings are scaled, and scores the runs after it: adapt.py LAUNCHER DATA."""
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd

launcher, data = sys.argv[1], Path(sys.argv[2])


def driftless(*words):
    return subprocess.run(["sh", launcher, *map(str, words)], capture_output=True, text=True)


def left(model, logs, output):
    """RMS over all the logs, each from its own first row."""
    squares = []
    for log in logs:
        log.to_csv("scored.csv", index=False)
        Path("predicted.csv").write_text(driftless("predict", model, "scored.csv").stdout)
        squares.append((log[output] - log[output].iloc[0] - pd.read_csv("predicted.csv").iloc[:, 1]) ** 2)
    return np.sqrt(np.mean(np.concatenate(squares)))


days = sorted((data / "lathe-days").glob("winter-*.csv"))
ratios = {factor: [] for factor in (0.7, 1, 1.3)}
for first in range(3, 11):
    driftless("fit", *days[first - 3:first], "--output", "D", "-o", "series.yaml")
    for factor, own in ratios.items():
        test, *later = (pd.read_csv(day).assign(**{"D (um)": lambda log: factor * log["D (um)"]}) for day in days[first:first + 2])
        test[test.iloc[:, 0] <= 3600].to_csv("hour.csv", index=False)
        refused = driftless("fit", "hour.csv", "--adapt", "series.yaml", "-o", "sister.yaml").returncode
        own.append(1 if refused else left("sister.yaml", later, "D (um)") / left("series.yaml", later, "D (um)"))
for factor, own in ratios.items():
    print(f"readings times {factor}: geometric mean {np.exp(np.mean(np.log(own))):.2f}, worst {max(own):.2f}, of {len(own)} trials")
