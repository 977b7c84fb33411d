# sha256 2f9b6e98fa39ab90c5f9f2238653fd57af4dffac6a5078ab8dda9eb953d263f3
format: 2
epoch: 0
channels:
  c1:
    from: plc
    device: daed01c3bfd1
    address: holding:0:i16
    reference: {kind: known, raw: 200, since: '2026-12-25T08:05:24.990731890Z'}
  c2:
    from: plc
    device: daed01c3bfd1
    address: holding:1:i16
    reference: {kind: known, raw: 0, since: '2026-12-25T08:05:24.990748845Z'}
looked-warm: false
accepted: true
references: {}
mode: []
probes: {X: 9, Z: 10}
