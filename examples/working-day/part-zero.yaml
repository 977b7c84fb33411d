# A part's zero is set on the warm machine, with no reference. What was right before stays right.
duty: [40min spindle=9000 feed-x=12000 feed-y=9000 feed-z=6000, 5min, 15min spindle=9000 feed-x=12000 feed-y=9000 feed-z=6000]
simulator: {screw: "low,high,low", period: 500ms}
expect:
  - {from: 40min, to: 45min, word: 1}
  - {from: 40min, offset: X, rms: 2um}
  - {from: 40min, offset: Z, rms: 5um}
