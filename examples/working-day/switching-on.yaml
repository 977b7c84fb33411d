# The computer starts late, on a machine that is already cutting.
duty: [5min, 35min spindle=9000 feed-x=12000 feed-y=9000 feed-z=6000]
simulator: {screw: "low,high,low", period: 500ms}
events:
  - {at: 4min, for: 15min, fault: pc-off}
expect:
  - {from: 20min, word: 1}
  - {from: 20min, offset: X, inside-band: 90%}
  - {from: 20min, offset: Z, inside-band: 90%}
