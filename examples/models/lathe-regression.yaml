# A lathe's drift from three temperature rises, as printed by Spur and Heisel in "Automatic compensation of thermal
# disturbances in machine tools". The constant is part of their regression, so Z is -12.9 um in the reference state.
format: 1
about: A published regression for one lathe; not for another machine.
inputs:
  T0: {unit: degC}
  T1: {unit: degC}
  T10: {unit: degC}
outputs:
  Z:
    unit: um
    terms:
      regression: {family: regression, constant: {free: -12.9}, weights: {T0: {free: -5.6}, T1: {free: -16.8}, T10: {free: 26.2}}}
