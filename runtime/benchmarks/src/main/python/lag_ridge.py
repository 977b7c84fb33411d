"""The baseline for fit: ridge regression on lags of every input, with the penalty chosen on four held-out blocks."""
import sys

import numpy as np

with open(sys.argv[1]) as file:
    names = [title.split("(")[0].strip() for title in file.readline().split(",")]
    table = np.loadtxt(file, delimiter=",")
table -= table[0]
outputs = table[:, [names.index(name) for name in ("ch1", "ch3", "ch5")]]
inputs = table[:, [i for i, name in enumerate(names) if i > 0 and not name.startswith("ch")]]

shares = -np.expm1(-15 / (60 * np.array([1e-9, 5, 15, 45, 135])))[:, None]
lags = np.zeros((len(table), len(shares), inputs.shape[1]))
for row in range(1, len(table)):
    lags[row] = lags[row - 1] + shares * (inputs[row] - lags[row - 1])
split = int(32.13 * 3600 / 15)
features = lags.reshape(len(table), -1)
features /= features[:split].std(axis=0) + 1e-12


def weights(rows, penalty):
    x = features[rows]
    return np.linalg.solve(x.T @ x + penalty * len(x) * np.eye(x.shape[1]), x.T @ outputs[rows])


training = np.arange(split)
penalties = np.logspace(-7, 0.5, 16)
errors = [
    sum(((features[block] @ weights(np.setdiff1d(training, block), penalty) - outputs[block]) ** 2).sum(axis=0)
        for block in np.array_split(training, 4))
    for penalty in penalties
]
for output, best in enumerate(np.argmin(errors, axis=0)):
    left = features[split:] @ weights(training, penalties[best])[:, output] - outputs[split:, output]
    print(np.sqrt(np.mean(left ** 2)))
