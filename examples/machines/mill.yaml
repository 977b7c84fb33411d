# A simulated mill with a spindle and three ball screws. examples/models/mill-xyz.yaml was fitted on it, and
# docs/working-day.md plays a week's events on it.
format: 1
name: simulated-mill
cycle: 500ms
mode: active
console: {port: 8480}
updates: {allow-unsigned: true}          # for a test bench only

adapters:
  sim:
    type: simulator
    duty: mill-production
    screw: low,high,low
    tables: [X pos_X=0/200/400/600/800, Y pos_Y=0/125/250/375/500, Z pos_Z=0/150/300/450/600]

signals:
  T_sp:       {from: sim, address: T_sp, unit: degC}
  T_base:     {from: sim, address: T_base, unit: degC}
  T_Y:        {from: sim, address: T_Y, unit: degC}
  T_Z:        {from: sim, address: T_Z, unit: degC}
  T_amb:      {from: sim, address: T_amb, unit: degC}
  T_cool_in:  {from: sim, address: T_cool_in, unit: degC}
  spindle:    {from: sim, address: spindle, unit: rpm}
  pos_X:      {from: sim, address: pos_X, unit: mm}
  pos_Y:      {from: sim, address: pos_Y, unit: mm}
  pos_Z:      {from: sim, address: pos_Z, unit: mm}
  feed_X:     {from: sim, address: feed_X, unit: mm/min}
  feed_Y:     {from: sim, address: feed_Y, unit: mm/min}
  feed_Z:     {from: sim, address: feed_Z, unit: mm/min}

offsets:                                 # a table for each axis, which the control looks up by position
  X: {to: sim, over: {pos_X: [0mm, 200mm, 400mm, 600mm, 800mm]}, addresses: "table:X:{0..4}", scale: 1um, limit: 150um, rate: 2um/s}
  Y: {to: sim, over: {pos_Y: [0mm, 125mm, 250mm, 375mm, 500mm]}, addresses: "table:Y:{0..4}", scale: 1um, limit: 150um, rate: 2um/s}
  Z: {to: sim, over: {pos_Z: [0mm, 150mm, 300mm, 450mm, 600mm]}, addresses: "table:Z:{0..4}", scale: 1um, limit: 150um, rate: 2um/s}

heartbeat: {to: sim, address: heartbeat}
plc:
  status: {to: sim, address: status}     # 1 allows a cycle start
  hold:   {from: sim, address: hold}
