# One term for each heat source of a milling centre, after Mareš, Horejš and others, MM Science Journal 2019,
# DOI 10.17973/MMSJ.2019_11_2019065. The paper prints no parameters. These were fitted on the Driftless simulator, and
# fit no real machine until they are refitted:
#   driftless simulate --duty warm-up -o warm-up.csv
#   driftless fit warm-up.csv --refit milling-yz.yaml -o fitted.yaml
format: 1
about: Eight terms for Y and Z, fitted on the simulator.
inputs:
  T_sp: {unit: degC}
  T_base: {unit: degC}
  T_Y: {unit: degC}
  T_Z: {unit: degC}
  T_amb: {unit: degC}
  T_cool_in: {unit: degC}
  T_cool_out: {unit: degC}
outputs:
  Y:
    unit: um
    terms:
      spindle: {family: transfer, input: T_sp - T_base, lags: [{free: 2000}, {free: 8000}], weights: [{free: -1}, {free: -1}]}
      y-axis: {family: transfer, input: T_Y - T_base, lags: [{free: 1500}], weights: [{free: 1}]}
      z-axis: {family: transfer, input: T_Z - T_base, lags: [{free: 1500, min: 300, max: 20000}], weights: [{free: 0.1}]}
      ambient: {family: transfer, input: T_amb, lags: [{free: 3000, min: 300}, {free: 15000, max: 60000}], weights: [{free: 1}, {free: -1}]}
  Z:
    unit: um
    terms:
      spindle: {family: transfer, input: T_sp - T_base, lags: [{free: 800}, {free: 6000}], weights: [{free: -2}, {free: -1}]}
      z-axis: {family: transfer, input: T_Z - T_base, lags: [{free: 1500}], weights: [{free: -1}]}
      coolant: {family: transfer, input: T_cool_out - T_cool_in, lags: [{free: 10000, min: 300, max: 30000}], weights: [{free: 1}]}
      ambient: {family: transfer, input: T_amb, lags: [{free: 3000, min: 300}, {free: 15000, max: 60000}], weights: [{free: -1}, {free: 1}]}
