# promtool test rules alerts-test.yaml
rule_files: [alerts.yaml]
tests:
  - interval: 30s
    input_series:
      - {series: 'driftless_cycles_total{job="driftless",instance="pc:8480",machine="mill-7"}', values: 7x400}
      - {series: 'driftless_state{job="driftless",instance="pc:8480",state="hold"}', values: 1x400}
      - {series: 'driftless_state{job="driftless",instance="pc:8480",state="degraded"}', values: 1x400}
      - {series: 'driftless_offset_obeyed{job="driftless",instance="pc:8480",axis="Z"}', values: 0x400}
      - {series: 'driftless_signal_good{job="driftless",instance="pc:8480",signal="T_sp"}', values: 0x400}
      - {series: 'driftless_probe_wanted{job="driftless",instance="pc:8480",axis="Z"}', values: 1x400}
      - {series: 'up{job="driftless",instance="pc:8480"}', values: 1x400 0x100}
    alert_rule_test:
      - eval_time: 3h
        alertname: DriftlessCycleStopped
        exp_alerts:
          - exp_labels: {job: driftless, instance: "pc:8480", machine: mill-7, severity: critical}
            exp_annotations: {summary: "mill-7 runs no cycles."}
      - eval_time: 3h
        alertname: DriftlessHolds
        exp_alerts:
          - exp_labels: {job: driftless, instance: "pc:8480", machine: mill-7, severity: critical, state: hold}
            exp_annotations: {summary: "mill-7 holds its offsets, and does not compensate."}
      - eval_time: 3h
        alertname: DriftlessOffsetNotApplied
        exp_alerts:
          - exp_labels: {job: driftless, instance: "pc:8480", machine: mill-7, severity: critical, axis: Z}
            exp_annotations: {summary: "The control of mill-7 does not apply the offset Z."}
      - eval_time: 3h
        alertname: DriftlessDegraded
        exp_alerts:
          - exp_labels: {job: driftless, instance: "pc:8480", machine: mill-7, severity: warning, state: degraded}
            exp_annotations: {summary: "mill-7 compensates with a problem."}
      - eval_time: 3h
        alertname: DriftlessSensorBad
        exp_alerts:
          - exp_labels: {job: driftless, instance: "pc:8480", machine: mill-7, severity: warning, signal: T_sp}
            exp_annotations: {summary: "The signal T_sp of mill-7 is not believed."}
      - eval_time: 3h
        alertname: DriftlessProbeDue
        exp_alerts:
          - exp_labels: {job: driftless, instance: "pc:8480", machine: mill-7, severity: info, axis: Z}
            exp_annotations: {summary: "mill-7 has wanted a probe of Z for two hours."}
      - eval_time: 4h
        alertname: DriftlessDown
        exp_alerts:
          - exp_labels: {job: driftless, instance: "pc:8480", machine: mill-7, severity: critical}
            exp_annotations: {summary: "mill-7 does not answer. Its offsets stay as they were."}
