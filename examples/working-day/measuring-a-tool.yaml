# The PLC holds the offsets while a tool is measured on the warm machine.
duty: [25min spindle=9000 feed-x=12000 feed-y=9000 feed-z=6000, 2min, 8min spindle=9000 feed-x=12000 feed-y=9000 feed-z=6000]
simulator: {screw: "low,high,low", period: 500ms}
events:
  - {at: 25min, for: 1min, set: {plc.hold: 1}}
expect:
  - {from: 1502s, to: 26min, state: hold, no-problem: any}
  - {from: 27min, word: 1}
  - {from: 27min, offset: Z, rms: 5um}
