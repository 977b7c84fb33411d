"""Real days of a lathe with simulated wear on two tools, against the best shop rule in hindsight: parts.py LAUNCHER DATA."""
import itertools
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pandas as pd

launcher, data = sys.argv[1], Path(sys.argv[2])
days = sorted((data / "lathe-days").glob("winter-*.csv"))
random = np.random.default_rng(1)
TOOLS = {"OD": ("K1", 60, 18), "ID": ("K2", 85, -12)}  # the tool, its life in parts, and the µm of diameter that it wears by
MODES = {"every part": (1, 0), "every fifth": (5, 0), "every fifth, 40 min late": (5, 2400)}
NOISE = 0.5
NIGHT = 4 * 3600
MACHINE = """
cycle: 10s
mode: active
updates: {allow-unsigned: true}
adapters: {plc: {type: modbus, host: 127.0.0.1, port: 502}}
signals:
%s
  count: {from: plc, address: 'input:10:u16'}
  edge_OD: {from: plc, address: 'input:11:u16'}
  edge_ID: {from: plc, address: 'input:12:u16'}
offsets:
  X: {to: plc, address: 'holding:0:i16', scale: 0.1um, diameter: true, limit: 150um, rate: 2um/s}
  K1: {to: plc, address: 'holding:1:i16', scale: 0.1um, diameter: true, limit: 100um, rate: 20um/s, tool: {parts: count, edge: edge_OD}}
  K2: {to: plc, address: 'holding:2:i16', scale: 0.1um, diameter: true, limit: 100um, rate: 20um/s, tool: {parts: count, edge: edge_ID}}
sizes:
  OD: {offsets: [X, K1], tolerance: [-15um, 15um], diameter: true}
  ID: {offsets: [X, K2], tolerance: [-15um, 15um], diameter: true}
""" % "\n".join(f"  T{i}: {{from: plc, address: 'input:{i}:i16', scale: 0.01, unit: degC}}" for i in range(1, 7))


def driftless(*words):
    return subprocess.run(["sh", launcher, *map(str, words)], capture_output=True, text=True, check=True).stdout


def read(day):
    """Each row is a part. X is the radius, from the day's first part."""
    log = pd.read_csv(day).rename(columns={"time (s)": "time"})
    drift = log.pop("D (um)")
    return log.assign(**{"X (um)": (drift - drift.iloc[0]) / 2})


def model_error(model, logs):
    squares = []
    for log in logs:
        log.to_csv("day.csv", index=False)
        Path("predicted.csv").write_text(driftless("predict", model, "day.csv", "--time-unit", "s"))
        squares.append((log["X (um)"] - pd.read_csv("predicted.csv").iloc[:, 1]) ** 2)
    return np.sqrt(np.mean(np.concatenate(squares)))


def shop_rule(time, size, read_off, gauged, delay, edge, gain, resets):
    """Takes a share of each result off. It knows what was applied to that part, and may give a new edge the usual wear back.

    Each morning it is handed a perfect set-up."""
    offset, applied, waiting = 0.0, np.zeros(len(size)), []
    for part in range(len(size)):
        while waiting and time[waiting[0]] + delay < time[part]:
            done = waiting.pop(0)
            if edge[done] == edge[part] or not resets:
                offset -= gain * (read_off[done] + offset)
        if resets and part and edge[part] != edge[part - 1]:
            offset += resets
        if part == 0 or time[part] - time[part - 1] > NIGHT:
            offset, waiting = -size[part], []
        applied[part] = offset
        if gauged[part]:
            waiting.append(part)
    return size + applied


ratios, model_ratios = {mode: [] for mode in MODES}, []
for trained, played, unseen in ((0, 6, 9), (0, 9, 6), (6, 0, 3), (6, 3, 0)):
    for number in range(6):
        read(days[trained + number]).to_csv(f"t{number}.csv", index=False)
    driftless("fit", *(f"t{number}.csv" for number in range(6)), "--time-unit", "s", "--output", "X", "-o", "m.yaml")
    shutil.rmtree("home", ignore_errors=True)
    Path("home/deploy").mkdir(parents=True)
    Path("home/machine.yaml").write_text(MACHINE)
    driftless("pack", "m.yaml", "--name", "lathe", "--version", "1", "-o", "home/deploy/m.jar")
    shifts = [read(day).assign(time=lambda log: log.time + 86400 * i) for i, day in enumerate(days[played:played + 3])]
    week = pd.concat(shifts, ignore_index=True)
    heat = 2 * week.pop("X (um)")
    week["count"] = np.arange(len(week))
    true = {}
    for name, (_, life, wear) in TOOLS.items():
        week["edge_" + name] = np.maximum(0, week["count"] - 1) // life
        age = (week["count"] - life * week["edge_" + name]) / life
        pace = random.normal(1, 0.15, len(week))[week["edge_" + name]]
        true[name] = (heat + wear * pace * (0.3 * np.sqrt(age) + 0.7 * age)).to_numpy()
    read_off = {name: size + random.normal(0, NOISE, len(size)) for name, size in true.items()}
    nights = "".join(f"  - {{at: {shift.time.iloc[-1] + 2500}s, for: {later.time.iloc[0] - shift.time.iloc[-1] - 2560}s, fault: pc-off}}\n"
                     for shift, later in zip(shifts, shifts[1:]))
    week.to_csv("week.csv", index=False)
    Path("predicted.csv").write_text(driftless("predict", "m.yaml", "week.csv", "--time-unit", "s"))
    # The rule may work on top of the same thermal model, if that suits it.
    heats = (0, 2 * pd.read_csv("predicted.csv").iloc[:, 1].to_numpy())
    for mode, (every, delay) in MODES.items():
        gauged = week["count"].to_numpy() % every == 0
        week.assign(**{f"{name} (um)": np.where(gauged, values, np.nan) for name, values in read_off.items()}).to_csv("week.csv", index=False)
        after = f"after: {delay}s" if delay else ""
        Path("s.yaml").write_text(f"log: week.csv\nlog-options: {{time-unit: s}}\nmeasure: {{OD: {{{after}}}, ID: {{{after}}}}}\nevents:\n{nights}"
                                  f"  - {{at: {week.time.iloc[-1]}s, run: export -o learnt.yaml}}\n")
        driftless("test", "home", "s.yaml", "--trace", "trace.csv")
        trace = pd.read_csv("trace.csv")
        ours = np.sqrt(np.mean([(true[name] + 2 * (trace["X"] + trace[tool])) ** 2 for name, (tool, _, _) in TOOLS.items()]))
        rule = np.sqrt(np.mean([
            min(np.mean(shop_rule(week.time.to_numpy(), true[name] - known, read_off[name] - known, gauged, delay,
                                  week["edge_" + name].to_numpy(), gain, resets) ** 2)
                for gain, resets, known in itertools.product(np.arange(0.1, 1.05, 0.1), (0, wear), heats))
            for name, (_, _, wear) in TOOLS.items()]))
        ratios[mode].append(ours / rule)
        later = [read(day) for day in days[unseen:unseen + 3]]
        if every == 1:
            model_ratios.append(model_error("learnt.yaml", later) / model_error("m.yaml", later))
        print(f"days {played + 1} to {played + 3}, {mode}: {ours:.2f} um of diameter, the rule {rule:.2f}", flush=True)
for mode, own in [*ratios.items(), ("all", sum(ratios.values(), [])), ("the model's own error afterwards", model_ratios)]:
    print(f"{mode}: geometric mean {np.exp(np.mean(np.log(own))):.2f}, worst {max(own):.2f}")
