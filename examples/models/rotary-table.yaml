# A tilting rotary table as five bodies, through its location errors to X, Y and Z, after the heat balance in the
# International Journal of Automation Technology 8(4), 2014. The paper prints no masses or dimensions. These were
# fitted on the Driftless simulator, and fit no real machine until they are refitted:
#   driftless simulate --duty table-warm-up --r-test -o r-test.csv
#   driftless evaluate r-test r-test.csv --radius 162.546mm -o errors.csv
#   driftless fit errors.csv --refit rotary-table.yaml -o fitted.yaml
format: 1
about: A heat balance of five bodies with rotary-axis kinematics, fitted on the simulator.
inputs:
  P_C: {unit: W, range: [0, 1044]}
  n_C: {unit: rpm, range: [0, 1200]}
  T_amb: {unit: degC, range: [-1.33, 1.54]}
  pos_X: {unit: mm}
  pos_Y: {unit: mm}
  pos_Z: {unit: mm}
  pos_B: {unit: deg}
parts:
  heat:
    family: network
    bodies:
      drive: {mass: 80, specific-heat: 460}
      table: {mass: {free: 23.80918}, specific-heat: 460}
      front: {mass: {free: 78.76814}, specific-heat: 460}
      back: {mass: {free: 160.1126}, specific-heat: 460}
      bed: {mass: {free: 5000, max: 5000}, specific-heat: 460}
    heating:
      - {body: drive, input: P_C}
    conduction:
      - {between: [drive, table], conductance: {free: 3.627836}}
      - {between: [drive, front], conductance: {free: 7.109856}}
      - {between: [front, back], conductance: {free: 9.561229}}
      - {between: [drive, bed], conductance: {free: 36.67611}}
    convection:
      - {body: table, to: T_amb, area: {free: 0.05416715}, alpha: 3.2, speed: n_C, radius: 0.25}
      - {body: front, to: T_amb, conductance: {free: 3.294968}}
      - {body: back, to: T_amb, conductance: {free: 7.519263}}
      - {body: bed, to: T_amb, conductance: {free: 231.9745, max: 5000}}
    results:
      EY0C:
        growth:
          - {body: front, length: {free: -0.2309427}, expansion: 11.5}
          - {body: back, length: {free: -0.2355499}, expansion: 11.5}
      EZ0T:
        growth:
          - {body: drive, length: {free: 0.1309591}, expansion: 11.5}
          - {body: table, length: {free: 0.155943}, expansion: 11.5}
      ER0T:
        growth: {body: table, length: 0.162546, expansion: 11.5}
      EA0C:
        tilt: {between: [front, back], length: {free: 0.358741}, expansion: 11.5, distance: 0.3}
  tool:
    family: kinematics
    form: rigid
    radius: 162.546
    axes: {X: pos_X, Y: pos_Y, Z: pos_Z, B: pos_B}
    errors: {EY0C: EY0C, EZ0T: EZ0T, ER0T: ER0T, EA0C: EA0C}
outputs:
  EY0C:
    unit: um
    terms:
      table: {from: heat.EY0C}
      ambient: {family: transfer, input: T_amb, lags: [10000], weights: [{free: 6.935682}]}
  EZ0T:
    unit: um
    terms:
      table: {from: heat.EZ0T}
      ambient: {family: transfer, input: T_amb, lags: [10000], weights: [{free: -4.279406}]}
  ER0T:
    unit: um
    terms:
      table: {from: heat.ER0T}
  EA0C:
    unit: um/m
    terms:
      table: {from: heat.EA0C}
  X:
    unit: um
    terms:
      table: {from: tool.X}
  Y:
    unit: um
    terms:
      table: {from: tool.Y}
  Z:
    unit: um
    terms:
      table: {from: tool.Z}
source:
  refitted: 19 parameters
  training-rms: {EY0C: 0.215, EZ0T: 0.3407, ER0T: 0.3763, EA0C: 1.158}
  logs:
    - {file: errors.csv, sha256: 977db5701d496736e8f975630adc554d0d8392691b9684e1428e3b51df3767f3, seconds: 57600}
