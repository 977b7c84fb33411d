# One term for each heat source of a milling centre, after Mareš, Horejš and others, MM Science Journal 2019,
# DOI 10.17973/MMSJ.2019_11_2019065. The paper prints no parameters. These were fitted on the Driftless simulator, and
# fit no real machine until they are refitted:
#   driftless simulate --duty warm-up -o warm-up.csv
#   driftless fit warm-up.csv --refit milling-yz.yaml -o fitted.yaml
format: 1
about: Eight terms for Y and Z, fitted on the simulator.
inputs:
  T_sp: {unit: degC, range: [-0.45, 16.89]}
  T_base: {unit: degC, range: [-0.85, 1.16]}
  T_Y: {unit: degC, range: [-0.93, 12.43]}
  T_Z: {unit: degC, range: [-0.94, 15.53]}
  T_amb: {unit: degC, range: [-1.55, 1.56]}
  T_cool_in: {unit: degC, range: [-0.79, 2.38]}
  T_cool_out: {unit: degC, range: [-0.76, 4.46]}
outputs:
  Y:
    unit: um
    terms:
      spindle: {family: transfer, input: T_sp - T_base, lags: [{free: 3796.584}, {free: 56686.2}], weights: [{free: -2.436696}, {free: -0.2437813}]}
      y-axis: {family: transfer, input: T_Y - T_base, lags: [{free: 1386.123}], weights: [{free: 1.609759}]}
      z-axis: {family: transfer, input: T_Z - T_base, lags: [{free: 848.5824, min: 300, max: 20000}], weights: [{free: -0.006790644}]}
      ambient: {family: transfer, input: T_amb, lags: [{free: 474.0713, min: 300}, {free: 14821.48, max: 60000}], weights: [{free: 1.416457}, {free: -0.879802}]}
  Z:
    unit: um
    terms:
      spindle: {family: transfer, input: T_sp - T_base, lags: [{free: 695.4427}, {free: 2986.893}], weights: [{free: -2.505686}, {free: -1.291965}]}
      z-axis: {family: transfer, input: T_Z - T_base, lags: [{free: 1290.022}], weights: [{free: -1.332482}]}
      coolant: {family: transfer, input: T_cool_out - T_cool_in, lags: [{free: 17666.41, min: 300, max: 30000}], weights: [{free: 4.431325}]}
      ambient: {family: transfer, input: T_amb, lags: [{free: 881.5076, min: 300}, {free: 4083.692, max: 60000}], weights: [{free: -3.99507}, {free: 3.372701}]}
guard:
  reach: 21.1
  sensors:
    T_sp: {tolerance: 2.06, replaceable: true, moments: [48.8078799, 2.00614426, 15.6880167, 17.383541, 0.376961368, 6.06410208, 12.2052175]}
    T_base: {tolerance: 1, replaceable: true, moments: [2.00614426, 0.490373481, 1.23982534, 1.7716673, 0.500201874, 0.615514335, 0.810759528]}
    T_Y: {tolerance: 18.4, replaceable: false, moments: [15.6880167, 1.23982534, 15.2779077, 7.56810611, 0.93292159, 2.47350496, 4.33426602]}
    T_Z: {tolerance: 21.1, replaceable: true, moments: [17.383541, 1.7716673, 7.56810611, 22.4319745, 0.676849809, 3.14051704, 5.14742315]}
    T_amb: {tolerance: 2.67, replaceable: true, moments: [0.376961368, 0.500201874, 0.93292159, 0.676849809, 1.12772673, 0.466356508, 0.455323186]}
    T_cool_in: {tolerance: 1, replaceable: true, moments: [6.06410208, 0.615514335, 2.47350496, 3.14051704, 0.466356508, 1.10014797, 1.80467876]}
    T_cool_out: {tolerance: 1, replaceable: true, moments: [12.2052175, 0.810759528, 4.33426602, 5.14742315, 0.455323186, 1.80467876, 3.29857091]}
source:
  refitted: 24 parameters
  training-rms: {Y: 0.1586, Z: 0.566}
  logs:
    - {file: warm-up.csv, sha256: 22cc0868199bd9c6b216c555085dd5da80cb778f0ce1a7b5e086ce83f375febd, seconds: 86400}
