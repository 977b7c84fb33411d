# After a crash the first measurement is far off. It is set aside, and moves nothing.
duty: [20min spindle=9000 feed-x=12000 feed-y=9000 feed-z=6000]
simulator: {screw: "low,high,low", period: 500ms}
events:
  - {at: 10min, run: probe Z=120um, says: set aside}
  - {at: 15min, run: forget Z}
expect:
  - {from: 11min, to: 15min, problem: probe-set-aside}
  - {from: 16min, word: 1}
  - {offset: Z, within: 6um}
