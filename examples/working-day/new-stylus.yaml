# A new stylus is no drift: the datum is dropped, and the offsets stay.
duty: [20min spindle=9000 feed-x=12000 feed-y=9000 feed-z=6000]
simulator: {screw: "low,high,low", period: 500ms}
measure:
  Z: {every: 5min}
events:
  - {at: 12min, run: datum Z}
expect:
  - {from: 11min, to: 14min, word: 1}
  - {offset: Z, within: 6um}
