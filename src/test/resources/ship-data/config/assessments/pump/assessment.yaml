name: Engine-driven pump (illustrative)
method: fuzzy-topsis
criteria:
- {id: P, name: Likelihood, likelihood: true}
- {id: C, name: Consequence}
experts:
- {id: chief}
- {id: superintendent}
hazards:
- id: seizure
  name: Loss of lubrication
  signals:
  - id: oil-pressure
    unit: bar
    normal: 3.5
    alarm: 2
    valid: [0, 10]
    aliases: [Oil, /pump/oil/pressure, propulsion.main.oilPressure]
  - {id: trip, aliases: [/pump/trip]}
- id: fire
  name: Hot exhaust
  signals:
  - id: exhaust-temperature
    unit: degC
    normal: 400
    alarm: 500
    samples: 3
    valid: [-40, 800]
    aliases: [t1, propulsion.main.exhaustTemperature]
