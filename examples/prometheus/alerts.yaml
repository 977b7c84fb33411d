# Alert rules for consoles that Prometheus scrapes at /metrics, in a job named driftless.
# Only the counters have the machine's name, so each rule takes it from there. alerts-test.yaml fires them all.
groups:
  - name: driftless
    rules:
      - alert: DriftlessDown
        expr: >-
          (up{job="driftless"} == 0) + on (job, instance) group_left (machine) 0 * topk by (job, instance) (1, last_over_time(driftless_cycles_total[7d]))
          or on (job, instance) up{job="driftless"} == 0
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "{{ or $labels.machine $labels.instance }} does not answer. Its offsets stay as they were."}
      - alert: DriftlessCycleStopped
        expr: increase(driftless_cycles_total[2m]) == 0
        for: 1m
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.machine }} runs no cycles."}
      - alert: DriftlessHolds
        expr: (driftless_state{state="hold"} == 1) + on (job, instance) group_left (machine) 0 * driftless_cycles_total
        for: 5m
        labels: {severity: critical}
        annotations: {summary: "{{ $labels.machine }} holds its offsets, and does not compensate."}
      - alert: DriftlessOffsetNotApplied
        expr: (driftless_offset_obeyed == 0) + on (job, instance) group_left (machine) 0 * driftless_cycles_total
        for: 2m
        labels: {severity: critical}
        annotations: {summary: "The control of {{ $labels.machine }} does not apply the offset {{ $labels.axis }}."}
      - alert: DriftlessDegraded
        expr: (driftless_state{state="degraded"} == 1) + on (job, instance) group_left (machine) 0 * driftless_cycles_total
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "{{ $labels.machine }} compensates with a problem."}
      - alert: DriftlessSensorBad
        expr: (driftless_signal_good == 0) + on (job, instance) group_left (machine) 0 * driftless_cycles_total
        for: 10m
        labels: {severity: warning}
        annotations: {summary: "The signal {{ $labels.signal }} of {{ $labels.machine }} is not believed."}
      - alert: DriftlessProbeDue
        expr: (driftless_probe_wanted == 1) + on (job, instance) group_left (machine) 0 * driftless_cycles_total
        for: 2h
        labels: {severity: info}
        annotations: {summary: "{{ $labels.machine }} has wanted a probe of {{ $labels.axis }} for two hours."}
