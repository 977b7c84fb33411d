# The computer is off while the machine cools. The control has kept the warm machine's offsets.
duty: [40min spindle=9000 feed-x=12000 feed-y=9000 feed-z=6000, 9h]
simulator: {screw: "low,high,low", period: 500ms}
events:
  - {at: 40min, for: 530min, fault: pc-off}
expect:
  - {from: 572min, word: 1}
  - {from: 572min, offset: X, within: 4um}
  - {from: 572min, offset: Z, within: 4um}
