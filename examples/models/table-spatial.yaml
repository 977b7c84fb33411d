# Two terms, each calibrated at one datum ball and scaled over the table by a plane. Coefficients and planes are from
# Divíšek, Mareš, Horejš and Jeong, euspen 2023. Their few digits do not fix X2's gain: not for a real machine.
# The paper's text gives neither the border between the regions nor the sample period. This file assumes the border
# at X = 0, blended within 20 mm of it, and 1 s.
format: 1
about: A rotary table's X drift over its surface. Published coefficients; not for a real machine.
inputs:
  T_table: {unit: degC}
  pos_X: {unit: mm}
  pos_Y: {unit: mm}
parts:
  X1: {family: transfer, input: T_table, period: 1s, numerator: [0.0186, -0.0186], denominator: [1, -1.9933, 0.9933]}
  X2: {family: transfer, input: T_table, period: 1s, numerator: [-4.2e-7], denominator: [1, -0.9996, -0.5, -1.9e-4, 0.4998]}
outputs:
  X:
    unit: um
    terms:
      table:
        family: spatial
        x: pos_X
        y: pos_Y
        blend: 20
        regions:
          right: {from: X1, x: [0, 135], y: [-158, 158], plane: {x: 255.644, y: 47.25, constant: 682.56, divisor: 42660}}
          left: {from: X2, x: [-135, 0], y: [-158, 158], plane: {x: -386.784, y: 64.8, constant: 682.56, divisor: 42660}}
