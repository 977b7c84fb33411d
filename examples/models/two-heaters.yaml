# Two heaters that warm each other, each with a sensor that lags. The numbers are starting guesses for the step tests
# of APMonitor's Temperature Control Lab (github.com/APMonitor/arduino, Apache-2.0):
#   driftless fit steps-1s.csv --refit two-heaters.yaml -o fitted.yaml
# Only ratios of heat to capacity show in temperatures, so the capacities stay fixed.
format: 1
about: A heat balance of two coupled heaters, to be refitted.
inputs:
  Heater 1: {unit: '%'}
  Heater 2: {unit: '%'}
parts:
  board:
    family: network
    bodies:
      one: {capacity: 2}
      two: {capacity: 2}
    heating:
      - {body: one, input: Heater 1, share: {free: 0.01, min: 0}}
      - {body: two, input: Heater 2, share: {free: 0.0075, min: 0}}
    conduction:
      - {between: [one, two], conductance: {free: 0.003}}
    convection:
      - {body: one, conductance: {free: 0.012}}
      - {body: two, conductance: {free: 0.012}}
    results:
      one: {temperature: one}
      two: {temperature: two}
outputs:
  Temperature 1:
    unit: K
    terms:
      sensor: {family: transfer, input: board.one, lags: [{free: 20}], weights: [1]}
  Temperature 2:
    unit: K
    terms:
      sensor: {family: transfer, input: board.two, lags: [{free: 20}], weights: [1]}
