# The 17 failure modes and the weights are from Nguyen, "Fuzzy methods in risk estimation of the ship
# system failures based on the expert judgments", which prints no ratings. So all the ratings, the
# years of experience, the signals, their limits and the levels are illustrative: set your own.
# The severities and actions are illustrative too, and no substitute for the ship's own procedures.
name: Tanker systems (illustrative ratings)
method: if-fmea
levels: {medium: 0.45, high: 0.62, critical: 0.75}

criteria:
- {id: O, name: Occurrence, weight: 0.4, likelihood: true}
- {id: S, name: Severity, weight: 0.35}
- {id: D, name: Detection, weight: 0.25}

experts:
- {id: E1, weight: 0.15, years: 2}
- {id: E2, weight: 0.25, years: 20}
- {id: E3, weight: 0.25, years: 12}
- {id: E4, weight: 0.2, years: 8}
- {id: E5, weight: 0.15, years: 4}

# What the ship is doing. A gate that a ship never sends inhibits nothing.
context:
- {id: main-engine/speed, unit: rpm, valid: [-20, 3000]}
- {id: main-engine/load, unit: '%', valid: [0, 120]}
- {id: inert-gas/delivering}  # 1 while the deck valve is open

hazards:
- id: F1
  name: Auxiliary engine
  severity: high
  action: Put the standby generator on the board and unload this one. Check its cooling water level, pump and cooler.
  signals:
  - {id: generator/cooling-water-temperature, unit: degC, normal: 82, alarm: 95, valid: [0, 150], samples: 3}
- id: F2
  name: Auxiliary machinery
  severity: medium
  action: Run both air compressors and look for leaks. Tell the bridge if manoeuvring is due.
  signals:
  - {id: starting-air/pressure, unit: bar, normal: 25, alarm: 15, valid: [0, 40], samples: 3}
- id: F3
  name: Boiler
  severity: high
  action: Stop firing and check the gauge glass. Do not feed a boiler that has run dry, and purge the furnace before relighting.
  signals:
  - {id: boiler/water-level, unit: '%', normal: 45, alarm: 25, valid: [0, 100], samples: 3}
  - {id: boiler/water-level, unit: '%', normal: 60, alarm: 80, valid: [0, 100], samples: 3}
  - {id: boiler/flame-failure}
- id: F4
  name: Cargo pump
  severity: high
  action: Stop the pump and change to another. Check the pump room for gas before entering, then the bearings and the seal.
  signals:
  - {id: cargo-pump/vibration, unit: mm/s, normal: 2.8, alarm: 7.1, valid: [0, 50], samples: 3}
  - {id: cargo-pump/bearing-temperature, unit: degC, normal: 65, alarm: 90, valid: [-20, 200], samples: 3}
- id: F5
  name: Cargo system
  severity: critical
  action: Stop loading that tank, by emergency stop if need be. Confirm the ullage, and have the scuppers plugged and spill gear ready.
  signals:
  - {id: cargo-tank/level, unit: '%', normal: 95, alarm: 98, valid: [0, 100], samples: 3}
- id: F6
  name: Deck machinery
  severity: medium
  action: Put the brake on and let the motor cool. Check its fan, and that the brake releases fully.
  signals:
  - {id: windlass/motor-temperature, unit: degC, normal: 80, alarm: 130, valid: [-40, 250]}
- id: F7
  name: Electrical system
  severity: high
  action: Shed load from the section. Trace the earth fault or hot joint feeder by feeder, and isolate it before any work.
  signals:
  - {id: switchboard/busbar-temperature, unit: degC, normal: 65, alarm: 100, valid: [-20, 250], samples: 3}
  - {id: switchboard/earth-fault}
- id: F8
  name: Emergency system
  severity: high
  action: Check the charger and the cells, and prove that the emergency generator starts by its second means.
  signals:
  - {id: emergency-generator/battery-voltage, unit: V, normal: 25.5, alarm: 23, valid: [0, 40]}
- id: F9
  name: Hull part
  severity: critical
  action: Sound the tanks and voids nearby, ease speed and heading to reduce stress, and inform the classification society.
- id: F10
  name: Hydraulic system
  severity: medium
  action: Unload the power pack. Check its cooler and oil level, and look for a relief valve that is lifting.
  signals:
  - {id: hydraulic-unit/oil-temperature, unit: degC, normal: 50, alarm: 70, valid: [-20, 150], samples: 3}
- id: F11
  name: Inert gas system
  severity: critical
  action: Stop discharge and tank washing, and send the gas to atmosphere. Resume only with the supply at 5% oxygen or less.
  signals:
  - {id: inert-gas/oxygen, unit: '%', normal: 4, alarm: 8, valid: [0, 25], when: {signal: inert-gas/delivering, above: 0.5}}
- id: F12
  name: Main engine
  severity: critical
  action: Tell the bridge, slow or stop the engine, and start the standby oil pump. Do not open the crankcase until it has cooled.
  signals:
  - {id: main-engine/lube-oil-pressure, unit: bar, normal: 3.5, alarm: 2, valid: [0, 16], frozenAfter: 12h,
     when: {signal: main-engine/speed, above: 20, after: 30s}}
  - {id: main-engine/shutdown}  # never gated: a trip looks like a stop
  - {id: main-engine/exhaust-temperature, unit: degC, normal: 450, alarm: 520, valid: [-20, 800],
     learn: {against: [main-engine/load], step: 1m, side: high}, when: {signal: main-engine/speed, above: 20, after: 10m}}
  - {id: main-engine/bearing-temperature, unit: degC, normal: 60, alarm: 80, valid: [0, 200], samples: 3}
- id: F13
  name: Monitoring system
  severity: high
  action: Man the engine room and take readings locally until the alarm system has been restored and tested.
  signals:
  - {id: alarm-system/network-fault}
- id: F14
  name: Mooring
  severity: high
  action: Keep people out of the snap-back zones. Even out the load on the lines, and check the winch brakes.
  signals:
  - {id: mooring/line-tension, unit: kN, normal: 250, alarm: 450, valid: [0, 1500], samples: 3}
- id: F15
  name: Navigation system
  severity: high
  action: Go to hand steering on the second gyro or the magnetic compass. Check the heading on the radar and the chart display.
  signals:
  - {id: navigation/gyro-fault}
- id: F16
  name: Piping system
  severity: critical
  action: Find the source and shut its valves. Start the bilge pump, and have the emergency suction ready.
  signals:
  - {id: engine-room/bilge-level, unit: '%', normal: 20, alarm: 70, valid: [0, 100], samples: 3}
- id: F17
  name: Steering gear
  severity: critical
  action: Tell the bridge and change to the other power unit. Isolate the leak, top up the oil and man the emergency steering.
  signals:
  - {id: steering-gear/oil-level, unit: '%', normal: 70, alarm: 40, valid: [0, 100], samples: 3}
