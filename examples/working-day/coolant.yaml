# The chiller is set 2 K colder in the middle of a job. The model reads the coolant's temperature.
duty: [20min spindle=9000 feed-x=12000 feed-y=9000 feed-z=6000, 25min spindle=9000 feed-x=12000 feed-y=9000 feed-z=6000 chiller=-2]
simulator: {screw: "low,high,low", period: 500ms}
expect:
  - {from: 1min, no-problem: signal-crept}
  - {offset: Z, inside-band: 90%}
