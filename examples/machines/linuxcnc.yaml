# LinuxCNC on this computer. driftless.ini and driftless.hal, beside this file, have the lines for LinuxCNC's own files.
# Run Driftless as the user who runs LinuxCNC. docs/linuxcnc.md explains the rest.
format: 1
name: linuxcnc-mill
cycle: 100ms
mode: shadow                             # change to active once 'driftless check' and a run in shadow look right
console: {port: 8480}

adapters:
  cnc: {type: linuxcnc}

signals:                                 # any HAL pin or signal
  T_spindle: {from: cnc, address: "hal:temp-spindle", unit: degC}
  T_base:    {from: cnc, address: "hal:temp-base", unit: degC}
  spindle:   {from: cnc, address: "hal:spindle.0.speed-out", unit: rpm}
  pos_X:     {from: cnc, address: "hal:axis.x.pos-cmd", unit: mm}     # on an inch machine add scale: 25.4, also below
  feed_X:    {from: cnc, address: "hal:joint.0.vel-cmd", unit: mm/s}
  X_left:    {from: cnc, address: "hal:driftless-x-left", scale: 0.01, unit: um, range: [-5, 5]}   # X does not apply its table
# count:     {from: cnc, address: "hal:part-counter.count"}          # for a tool, with the other lines that say so

offsets:                                 # on an inch machine the scale is 1in
  Z: {to: cnc, address: "axis:Z", scale: 1mm, limit: 150um, rate: 2um/s, deadband: 0.3um}
  # A table, with the knots of driftless.hal. Remove it if your model has no X.
  X: {to: cnc, over: {pos_X: [0mm, 100mm, 200mm, 300mm, 400mm, 500mm, 600mm, 700mm, 800mm]},
      addresses: "hal:x-table.y-val-{00..08}", scale: 0.01um, limit: 150um, rate: 2um/s}
# T1: {to: cnc, address: "hal:motion.analog-in-00", scale: 1mm, limit: 60um, rate: 20um/s, tool: {parts: count}}   # for a tool

#sizes: {H: {offsets: [Z, T1], nominal: 20mm, tolerance: [-10um, 10um]}}   # for a tool

probes:                                  # driftless_probe.ngc gives millimetres on every machine
  Z: {from: cnc, address: "hal:motion.analog-out-00", counter: "hal:motion.analog-out-01", scale: 1mm, max-correction: 30um}
  X: {from: cnc, address: "hal:motion.analog-out-02", counter: "hal:motion.analog-out-03",   # driftless_probe_x.ngc
      scale: 1mm, max-correction: 30um}

heartbeat: {to: cnc, address: "hal:driftless-heartbeat"}
plc:
  status: {to: cnc, address: "hal:driftless-status"}
  hold: {from: cnc, address: "hal:motion.digital-out-00"}    # M64 P0 holds the offsets, and M65 P0 frees them
