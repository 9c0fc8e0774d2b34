# The four failures and the ratings of CPP are from a fuzzy evidential reasoning study of collision
# between an FPSO and a shuttle tanker; the weights were recovered from its results. The ratings of
# T, PRS and DP, the signals, their limits and the levels are illustrative: set your own.
# The severities and actions are illustrative too, and no substitute for the ship's own procedures.
name: Collision during tandem offloading
method: fuzzy-er
# A collision is severe whatever its cause, so every index is high and the levels lie close together.
levels: {medium: 0.7, high: 0.925, critical: 0.97}

criteria:
- {id: L, name: Failure likelihood, weight: 0.4, likelihood: true}
- {id: C, name: Consequence severity, weight: 0.4}
- {id: P, name: Consequence probability, weight: 0.2}

experts:
- {id: E1}
- {id: E2}
- {id: E3}
- {id: E4}
- {id: E5}

# What the ship is doing. A gate that a ship never sends inhibits nothing.
context:
- {id: offloading/active}  # 1 from the approach until the ship is clear again
when: {signal: offloading/active, above: 0.5}

hazards:
- id: CPP
  name: Controllable pitch propeller failure
  severity: critical
  action: Start the standby hydraulic pump and go to backup pitch control. Stop the transfer and prepare to disconnect.
  weight: 0.24
  signals:
  - {id: cpp/hydraulic-pressure, unit: bar, normal: 60, alarm: 35, valid: [0, 250], when: always}
- id: T
  name: Thruster failure
  severity: high
  action: Unload or deselect the thruster, and check that the rest can hold position. If they cannot, stop the transfer.
  weight: 0.287
  signals:
  - {id: thruster/winding-temperature, unit: degC, normal: 100, alarm: 140, valid: [-20, 250], samples: 3}
  - {id: thruster/vibration, unit: mm/s, normal: 4.5, alarm: 11, valid: [0, 50], samples: 3}
- id: PRS
  name: Position reference system failure
  severity: high
  action: Deselect the reference that disagrees, and confirm the distance by another. With fewer than two good ones, stop the transfer.
  weight: 0.259
  signals:
  - {id: position-reference/deviation, unit: m, normal: 1, alarm: 5, valid: [0, 500], samples: 3}
- id: DP
  name: Dynamic positioning system failure
  severity: critical
  action: Take manual control and keep clear of the FPSO. Stop the transfer and be ready for an emergency disconnection.
  weight: 0.214
  signals:
  - {id: dp/position-error, unit: m, normal: 3, alarm: 10, valid: [0, 500], samples: 3}
  - {id: dp/controller-fault}
