# The second spindle, with a term of its own and the same ambient term.
# Coefficients as printed in the three-spindle study, DOI 10.1115/1.4055047. The paper calls the numerator a and the
# denominator b. Their few digits do not fix the steady gains, so this model is not for a real machine.
format: 1
about: Spindle SP2. Published coefficients; not for a real machine.
inputs:
  T_bearing: {unit: degC}
  T_amb: {unit: degC}
outputs:
  Z:
    unit: um
    terms:
      spindle:
        family: transfer
        gain: {free: 1}
        input: T_bearing
        period: 1s
        numerator: [16.0005, -15.9975]
        denominator: [1, -0.99983]
      ambient:
        family: transfer
        input: T_amb
        period: 1s
        numerator: [-0.0251, 0.0251]
        denominator: [1, -1.9985, 0.9985]
