# A tilting rotary table as five bodies, through its location errors to X, Y and Z, after the heat balance in the
# International Journal of Automation Technology 8(4), 2014. The paper prints no masses or dimensions. These were
# fitted on the Driftless simulator, and fit no real machine until they are refitted:
#   driftless simulate --duty table-warm-up --r-test -o r-test.csv
#   driftless evaluate r-test r-test.csv --radius 162.546mm -o errors.csv
#   driftless fit errors.csv --refit rotary-table.yaml -o fitted.yaml
format: 1
about: A heat balance of five bodies with rotary-axis kinematics, fitted on the simulator.
inputs:
  P_C: {unit: W}
  n_C: {unit: rpm}
  T_amb: {unit: degC}
  pos_X: {unit: mm}
  pos_Y: {unit: mm}
  pos_Z: {unit: mm}
  pos_B: {unit: deg}
parts:
  heat:
    family: network
    bodies:
      drive: {mass: 80, specific-heat: 460}
      table: {mass: {free: 120}, specific-heat: 460}
      front: {mass: {free: 120}, specific-heat: 460}
      back: {mass: {free: 120}, specific-heat: 460}
      bed: {mass: {free: 2000}, specific-heat: 460}
    heating:
      - {body: drive, input: P_C}
    conduction:
      - {between: [drive, table], conductance: {free: 12}}
      - {between: [drive, front], conductance: {free: 12}}
      - {between: [front, back], conductance: {free: 12}}
      - {between: [drive, bed], conductance: {free: 20}}
    convection:
      - {body: table, to: T_amb, area: {free: 0.3}, alpha: {free: 3.2}, speed: n_C, radius: 0.25}
      - {body: front, to: T_amb, conductance: {free: 5}}
      - {body: back, to: T_amb, conductance: {free: 5}}
      - {body: bed, to: T_amb, conductance: {free: 300, max: 5000}}
    results:
      EY0C: {growth: [{body: front, length: {free: -0.2}, expansion: 11.5}, {body: back, length: {free: -0.1}, expansion: 11.5}]}
      EZ0T: {growth: [{body: drive, length: {free: 0.1}, expansion: 11.5}, {body: table, length: {free: 0.1}, expansion: 11.5}]}
      ER0T: {growth: {body: table, length: 0.162546, expansion: 11.5}}
      EA0C: {tilt: {between: [front, back], length: {free: 0.3}, expansion: 11.5, distance: 0.3}}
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
      ambient: {family: transfer, input: T_amb, lags: [10000], weights: [{free: 1}]}
  EZ0T:
    unit: um
    terms:
      table: {from: heat.EZ0T}
      ambient: {family: transfer, input: T_amb, lags: [10000], weights: [{free: 1}]}
  ER0T: {unit: um, terms: {table: {from: heat.ER0T}}}
  EA0C: {unit: um/m, terms: {table: {from: heat.EA0C}}}
  X: {unit: um, terms: {table: {from: tool.X}}}
  Y: {unit: um, terms: {table: {from: tool.Y}}}
  Z: {unit: um, terms: {table: {from: tool.Z}}}
