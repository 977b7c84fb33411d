# The position leaps while the axis is homed. That is no travel, so it warms nothing.
duty: [15min]
simulator: {screw: "low,high,low", period: 500ms}
events:
  - {at: 5min, for: 1s, set: {pos_X: 99999}}
  - {at: 8min, for: 1s, set: {pos_X: -3000}}
expect:
  - {offset: X, within: 1.5um}
  - {from: 9min, word: 1}
