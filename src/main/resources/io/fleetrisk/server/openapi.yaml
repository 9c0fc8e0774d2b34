openapi: 3.1.0
info:
  title: fleetrisk
  version: "1"
  description: >-
    Ranked hazards, priorities and alerts for a fleet of ships. Any instance answers for the whole fleet. When the monitor
    runs with tokens, each operation's x-roles lists the roles that may use it, and a ship sees only itself. Operations that
    read the fleet answer 503 until it is loaded; after that, the header Fleetrisk-Ready is false while it may be out of date.
    A token that is past its rate of requests gets 429, with Retry-After.
security: [{bearer: []}, {}]
paths:
  /api/v1/conditions:
    post:
      operationId: publishConditions
      summary: Publish readings and equipment events
      description: Also takes ISO 19848 time series and Signal K deltas, and Content-Encoding gzip. An operator may post only FAILURE, REPAIRED and CLEARED.
      x-roles: [ship, operator]
      parameters:
        - {name: vessel, in: query, schema: {type: string}, description: For values that name no vessel.}
        - {name: timeZone, in: query, schema: {type: string}, description: For times that have no offset.}
        - {name: goodQuality, in: query, schema: {type: string}, description: "Quality codes that mean good, separated by commas."}
      requestBody:
        required: true
        content:
          application/json:
            schema: {oneOf: [$ref: "#/components/schemas/Condition", {type: array, items: {$ref: "#/components/schemas/Condition"}}]}
          application/x-ndjson: {schema: {$ref: "#/components/schemas/Condition"}}
      responses:
        "202": {$ref: "#/components/responses/Receipt"}
        "422": {$ref: "#/components/responses/AllRejected"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/judgements:
    post:
      operationId: publishJudgements
      summary: Revise judgements for a vessel
      x-roles: [expert]
      requestBody:
        required: true
        content:
          application/json:
            schema: {oneOf: [$ref: "#/components/schemas/Judgement", {type: array, items: {$ref: "#/components/schemas/Judgement"}}]}
          application/x-ndjson: {schema: {$ref: "#/components/schemas/Judgement"}}
      responses:
        "202": {$ref: "#/components/responses/Receipt"}
        "422": {$ref: "#/components/responses/AllRejected"}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/vessels:
    get:
      operationId: listVessels
      summary: Every registered vessel, with its highest risks and open alerts
      x-roles: [ship, expert, operator, viewer]
      parameters:
        - {name: search, in: query, schema: {type: string, maxLength: 256}, description: "Words that a vessel's names, numbers and class must all have."}
        - {name: limit, in: query, schema: {type: integer, minimum: 0}, description: "Only this many, chosen by their first items on the worklist. All by default."}
      responses:
        "200":
          description: In the order of the vessel list.
          content:
            application/json:
              schema:
                properties:
                  totals:
                    description: Of every vessel that the caller may read, whatever the search and the limit.
                    properties:
                      vessels: {type: integer}
                      withUnseen: {type: integer, description: Vessels with an alert that still needs a look.}
                      unseen: {type: integer, description: Such alerts.}
                      unseenPriority: {enum: [low, medium, high, critical, null], description: The highest of them.}
                      shelves: {type: integer}
                      shelved: {type: integer, description: Alerts that the shelves hold.}
                  vessels: {type: array, items: {$ref: "#/components/schemas/Vessel"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/vessels/{id}:
    get:
      operationId: getVessel
      summary: One line of the vessel list
      x-roles: [ship, expert, operator, viewer]
      parameters: [$ref: "#/components/parameters/Vessel"]
      responses:
        "200": {description: The vessel., content: {application/json: {schema: {$ref: "#/components/schemas/Vessel"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/vessels/{id}/rankings/{assessment}:
    get:
      operationId: getRanking
      summary: A vessel's hazards in rank order
      x-roles: [ship, expert, operator, viewer]
      parameters: [$ref: "#/components/parameters/Vessel", $ref: "#/components/parameters/Assessment"]
      responses:
        "200": {description: The newest ranking., content: {application/json: {schema: {$ref: "#/components/schemas/Ranking"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/vessels/{id}/rankings/{assessment}/explain:
    get:
      operationId: explainRanking
      summary: The judgements, weights, readings and intermediate tables behind a ranking
      description: Answers 409 if the ranking was computed under another version of the model than this instance has.
      x-roles: [ship, expert, operator, viewer]
      parameters: [$ref: "#/components/parameters/Vessel", $ref: "#/components/parameters/Assessment"]
      responses:
        "200": {description: The explanation., content: {application/json: {schema: {$ref: "#/components/schemas/Explanation"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/fleet/priorities/{assessment}:
    get:
      operationId: getPriorities
      summary: The 50 highest vessel-hazard pairs
      x-roles: [expert, operator, viewer]
      parameters: [$ref: "#/components/parameters/Assessment"]
      responses:
        "200": {description: Highest first., content: {application/json: {schema: {$ref: "#/components/schemas/Priorities"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/fleet/windows:
    get:
      operationId: listWindows
      summary: What the fleet's equipment reported, by hour or day
      x-roles: [expert, operator, viewer]
      parameters:
        - {name: assessment, in: query, schema: {type: string}}
        - {name: hazard, in: query, schema: {type: string}}
        - {name: size, in: query, schema: {enum: [1h, 1d], default: 1h}}
        - {name: from, in: query, schema: {$ref: "#/components/schemas/Time"}, description: Windows that start at or after it.}
        - {name: to, in: query, schema: {$ref: "#/components/schemas/Time"}, description: Windows that start before it.}
      responses:
        "200":
          description: Oldest first. A window in which no vessel reported is absent.
          content: {application/json: {schema: {properties: {windows: {type: array, items: {$ref: "#/components/schemas/Window"}}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/fleet/worklist:
    get:
      operationId: getWorklist
      summary: What matters now, over all vessels and assessments
      x-roles: [ship, expert, operator, viewer]
      parameters:
        - $ref: "#/components/parameters/VesselFilter"
        - {name: search, in: query, schema: {type: string, maxLength: 256}, description: "Words that an item, its vessel or its hazard must all have."}
        - {name: limit, in: query, schema: {type: integer, minimum: 0}, description: "How many items. The default and the most is 10,000."}
      responses:
        "200": {description: The most urgent first., content: {application/json: {schema: {$ref: "#/components/schemas/Worklist"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/alerts/acknowledge:
    post:
      operationId: acknowledgeAlerts
      summary: Record that an operator has seen several alerts
      description: If one is unknown (404) or lacks the step (409), none is acknowledged. One that has cleared is no fault.
      x-roles: [operator]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [alerts]
              properties:
                alerts: {type: array, minItems: 1, maxItems: 10000, items: {$ref: "#/components/schemas/Step"}}
                by: {type: string, maxLength: 256}
                note: {type: string, maxLength: 2000}
      responses:
        "202": {description: Kafka has them., content: {application/json: {schema: {properties: {accepted: {type: integer}}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/alerts:
    get:
      operationId: listAlerts
      summary: Alerts with their history
      x-roles: [ship, expert, operator, viewer]
      parameters:
        - name: state
          in: query
          schema: {enum: [open, unacknowledged, acknowledged, unseen, missed, shelved, unshelved, cleared, all], default: open}
          description: >-
            An acknowledged alert is still open. Unseen ones still need a look, whether or not they have cleared, and are not shelved.
            Missed ones are unseen and have cleared. Unshelved ones are open and not shelved.
        - $ref: "#/components/parameters/VesselFilter"
        - {name: limit, in: query, schema: {type: integer, minimum: 0}, description: How many alerts. All by default.}
      responses:
        "200":
          description: Unseen first and cleared last, then by priority, then the newest.
          content:
            application/json:
              schema:
                properties:
                  total: {type: integer, description: "How many there are, whatever the limit."}
                  unseen: {$ref: "#/components/schemas/Texts", description: The ids of those given that still need a look.}
                  alerts: {type: array, items: {$ref: "#/components/schemas/Alert"}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/alerts/{id}:
    get:
      operationId: getAlert
      summary: One alert with its history
      x-roles: [ship, expert, operator, viewer]
      parameters: [$ref: "#/components/parameters/Alert"]
      responses:
        "200": {description: The alert., content: {application/json: {schema: {$ref: "#/components/schemas/Alert"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/alerts/{id}/acknowledge:
    post:
      operationId: acknowledgeAlert
      summary: Record that an operator has seen an alert
      description: Answers 409 if the alert has cleared and needs no look, or lacks the step.
      x-roles: [operator]
      parameters: [$ref: "#/components/parameters/Alert"]
      requestBody:
        content:
          application/json:
            schema:
              properties:
                by: {$ref: "#/components/schemas/Author"}
                step: {type: integer, minimum: 1, description: "The step that was seen. Without it, those made before this request."}
                note: {type: string, maxLength: 2000}
      responses:
        "202":
          description: Kafka has it. The alert's state follows.
          content:
            application/json:
              schema: {properties: {alertId: {type: string}, time: {$ref: "#/components/schemas/Time"}, by: {type: string}, note: {type: string}, step: {type: [integer, "null"]}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/alerts/{id}/notes:
    post:
      operationId: addNote
      summary: Write a note on an alert into the logbook
      description: It does not acknowledge the alert.
      x-roles: [operator]
      parameters: [$ref: "#/components/parameters/Alert"]
      requestBody:
        required: true
        content:
          application/json:
            schema: {required: [note], properties: {note: {type: string, maxLength: 2000}, by: {$ref: "#/components/schemas/Author"}}}
      responses:
        "202":
          description: Kafka has it.
          content:
            application/json:
              schema: {properties: {alertId: {type: string}, time: {$ref: "#/components/schemas/Time"}, by: {type: string}, note: {type: string}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/shelves:
    get:
      operationId: listShelves
      summary: The shelves in force
      x-roles: [ship, expert, operator, viewer]
      parameters: [$ref: "#/components/parameters/VesselFilter"]
      responses:
        "200":
          description: The one that ends soonest comes first.
          content: {application/json: {schema: {properties: {shelves: {type: array, items: {$ref: "#/components/schemas/Shelf"}}}}}}
        default: {$ref: "#/components/responses/Problem"}
    post:
      operationId: shelve
      summary: Keep the alerts of a vessel, an assessment or a hazard off the worklist for a time
      description: Answers 409 if the vessel has 200 shelves.
      x-roles: [operator]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              required: [vesselId, until, reason]
              additionalProperties: false
              properties:
                vesselId: {type: string}
                assessment: {$ref: "#/components/schemas/Text"}
                hazard: {$ref: "#/components/schemas/Text"}
                until: {$ref: "#/components/schemas/Time", description: At most 90 days from now.}
                reason: {type: string, maxLength: 2000}
                by: {$ref: "#/components/schemas/Author"}
      responses:
        "202": {description: Kafka has it., content: {application/json: {schema: {$ref: "#/components/schemas/Shelf"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/shelves/{id}:
    delete:
      operationId: unshelve
      summary: End a shelf now
      x-roles: [operator]
      parameters:
        - {name: id, in: path, required: true, schema: {type: string}}
        - {name: by, in: query, schema: {$ref: "#/components/schemas/Author"}}
      responses:
        "202": {description: Kafka has it., content: {application/json: {schema: {properties: {id: {type: string}}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/logbook:
    get:
      operationId: getLogbook
      summary: What has happened, newest first
      description: Answers 503 while this instance is reading the logbook from Kafka.
      x-roles: [ship, expert, operator, viewer]
      parameters:
        - $ref: "#/components/parameters/VesselFilter"
        - $ref: "#/components/parameters/From"
        - $ref: "#/components/parameters/To"
        - {name: alert, in: query, schema: {type: string}, description: Only the lines of this alert.}
        - {name: assessment, in: query, schema: {type: string}, description: "With vessel and hazard, only the lines that bear on that hazard."}
        - {name: hazard, in: query, schema: {type: string}}
        - {name: limit, in: query, schema: {type: integer, minimum: 1, maximum: 1000, default: 200}}
        - {name: after, in: query, schema: {type: string}, description: The member next of the page before.}
        - {name: format, in: query, schema: {enum: [json, csv], default: json}, description: CSV holds every page.}
      responses:
        "200":
          description: A page.
          content:
            application/json:
              schema: {properties: {entries: {type: array, items: {$ref: "#/components/schemas/LogEntry"}}, next: {$ref: "#/components/schemas/Text"}}}
            text/csv: {schema: {type: string}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/vessels/{id}/history:
    get:
      operationId: getHistory
      summary: One hazard of one vessel, by the hour
      description: Answers 503 while this instance is reading the history from Kafka.
      x-roles: [ship, expert, operator, viewer]
      parameters:
        - $ref: "#/components/parameters/Vessel"
        - {name: assessment, in: query, required: true, schema: {type: string}}
        - {name: hazard, in: query, required: true, schema: {type: string}}
        - $ref: "#/components/parameters/From"
        - $ref: "#/components/parameters/To"
      responses:
        "200":
          description: Oldest first. An hour with no data is absent.
          content:
            application/json:
              schema:
                properties:
                  points:
                    type: array
                    items:
                      properties:
                        start: {$ref: "#/components/schemas/Time"}
                        peak: {type: [number, "null"], description: The greatest degree of the events dated in the hour.}
                        riskIndex: {type: [number, "null"], description: The greatest index published in it.}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/rejections:
    get:
      operationId: listRejections
      summary: The newest inputs that were not applied
      x-roles: [ship, expert, operator, viewer]
      parameters: [$ref: "#/components/parameters/VesselFilter"]
      responses:
        "200":
          description: Newest first.
          content: {application/json: {schema: {properties: {rejections: {type: array, items: {$ref: "#/components/schemas/Rejection"}}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/stream:
    get:
      operationId: subscribe
      summary: Changes as server-sent events
      description: >-
        The data of each event is the newest state of one thing, as its own route gives it. A status event comes first and
        then every 2 s. Nothing is replayed, so subscribe first and then read the routes.
      x-roles: [ship, expert, operator, viewer]
      parameters:
        - name: events
          in: query
          explode: false
          schema: {type: array, items: {enum: [vessel, ranking, priorities, window, alert, rejection]}}
        - $ref: "#/components/parameters/VesselFilter"
      responses:
        "200": {description: The stream., content: {text/event-stream: {schema: {type: string}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/session:
    get:
      operationId: getSession
      summary: Who the caller is, and what they may do
      x-roles: [ship, expert, operator, viewer]
      responses:
        "200":
          description: The role is null when the monitor runs without tokens.
          content:
            application/json:
              schema:
                properties:
                  role: {enum: [ship, expert, operator, viewer, null]}
                  subject: {type: string}
                  permissions: {type: array, items: {enum: [read, read-fleet, report, judge, acknowledge]}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/assessments:
    get:
      operationId: listAssessments
      summary: The model's assessments
      x-roles: [ship, expert, operator, viewer]
      responses:
        "200":
          description: In order of id.
          content: {application/json: {schema: {properties: {assessments: {type: array, items: {$ref: "#/components/schemas/Assessment"}}}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/assessments/{assessment}/questions:
    get:
      operationId: getQuestions
      summary: What an expert can be asked, in the method's terms, and the baseline answers
      x-roles: [expert, operator, viewer]
      parameters: [$ref: "#/components/parameters/Assessment"]
      responses:
        "200": {description: The questions., content: {application/json: {schema: {$ref: "#/components/schemas/Questionnaire"}}}}
        default: {$ref: "#/components/responses/Problem"}
  /api/v1/openapi.json:
    get:
      operationId: getOpenApi
      summary: This document
      security: []
      responses:
        "200": {description: The document., content: {application/json: {schema: {type: object, additionalProperties: true}}}}
  /metrics:
    get:
      operationId: getMetrics
      summary: Risk and health for Prometheus
      x-roles: [expert, operator, viewer]
      responses:
        "200": {description: The Prometheus text format., content: {text/plain: {schema: {type: string}}}}
        default: {$ref: "#/components/responses/Problem"}
  /health/live:
    get:
      operationId: getLiveness
      summary: Whether the process can go on without a restart
      security: []
      responses:
        "200": {description: It can., content: {application/json: {schema: {properties: {live: {type: boolean}}}}}}
        "503": {$ref: "#/components/responses/Problem"}
  /health/ready:
    get:
      operationId: getReadiness
      summary: Whether the stream is processing and the views are caught up
      security: []
      responses:
        "200":
          description: They are.
          content:
            application/json:
              schema:
                properties:
                  ready: {type: boolean}
                  loaded: {type: boolean}
                  caughtUp: {type: boolean}
                  processing: {type: boolean}
                  troubles:
                    type: array
                    items:
                      properties:
                        kind: {type: string, description: "stall, disagreement, notification or registry; more may come."}
                        detail: {type: string}
                  time: {$ref: "#/components/schemas/Time"}
        "503": {$ref: "#/components/responses/Problem"}
  /:
    get:
      operationId: getConsole
      summary: The console
      security: []
      responses:
        "200": {description: Its page., content: {text/html: {schema: {type: string}}}}
  /console/{file}:
    get:
      operationId: getConsoleFile
      summary: A script, style sheet or image of the console
      security: []
      parameters: [{name: file, in: path, required: true, schema: {type: string}}]
      responses:
        "200": {description: The file.}
        default: {$ref: "#/components/responses/Problem"}
components:
  securitySchemes:
    bearer: {type: http, scheme: bearer}
  parameters:
    Vessel: {name: id, in: path, required: true, schema: {type: string}, description: "An id, IMO number or MMSI."}
    VesselFilter: {name: vessel, in: query, schema: {type: string}, description: Only what is about this vessel.}
    Assessment: {name: assessment, in: path, required: true, schema: {type: string}}
    Alert: {name: id, in: path, required: true, schema: {type: string}}
    From: {name: from, in: query, schema: {$ref: "#/components/schemas/Time"}, description: The first time that counts.}
    To: {name: to, in: query, schema: {$ref: "#/components/schemas/Time"}, description: The first time that does not.}
  responses:
    Receipt:
      description: Kafka has every accepted value.
      content: {application/json: {schema: {$ref: "#/components/schemas/Receipt"}}}
    AllRejected:
      description: Every value was rejected.
      content: {application/problem+json: {schema: {allOf: [$ref: "#/components/schemas/Problem", $ref: "#/components/schemas/Receipt"]}}}
    Problem:
      description: The cause is in detail.
      content: {application/problem+json: {schema: {$ref: "#/components/schemas/Problem"}}}
  schemas:
    Time: {type: string, format: date-time}
    Text: {type: [string, "null"]}
    Texts: {type: array, items: {type: string}}
    Figures: {type: object, additionalProperties: {type: number}}
    Level: {enum: [low, medium, high, critical]}
    Levels: {description: The risk index at which each level starts., properties: {medium: {type: number}, high: {type: number}, critical: {type: number}}}
    DataStatus: {enum: [live, never, stale, faulty]}
    Named: {properties: {id: {type: string}, name: {type: string}}}
    Problem:
      properties: {type: {type: string}, title: {type: string}, status: {type: integer}, detail: {type: string}}
    Receipt:
      properties:
        accepted: {type: integer}
        unused: {type: integer, description: Accepted values that feed no signal of the model.}
        missing: {type: integer, description: Values that the sender marked as absent or of bad quality.}
        rejected: {type: array, items: {properties: {index: {type: integer}, reason: {type: string}}}}
        notes: {$ref: "#/components/schemas/Texts", description: "What was inferred in reading the body, if anything."}
    Condition:
      type: object
      required: [vesselId, time, signal]
      properties:
        vesselId: {type: string}
        time: {$ref: "#/components/schemas/Time"}
        signal: {type: string}
        kind: {enum: [READING, WARNING, ALARM, CLEARED, FAILURE, REPAIRED], default: READING}
        value: {type: [number, "null"]}
        unit: {$ref: "#/components/schemas/Text", description: The signal's own if absent.}
        source: {$ref: "#/components/schemas/Text", description: "Which sensor, where a signal has several."}
        by: {$ref: "#/components/schemas/Author"}
        note: {type: string, maxLength: 2000, description: "Of a person's report, for the logbook."}
    Judgement:
      type: object
      description: A rating has a criterion; a comparison has left and right.
      required: [vesselId, time, assessment, expert, value]
      properties:
        vesselId: {type: string}
        time: {$ref: "#/components/schemas/Time"}
        assessment: {type: string}
        expert: {type: string}
        hazard: {$ref: "#/components/schemas/Text"}
        criterion: {$ref: "#/components/schemas/Text"}
        left: {$ref: "#/components/schemas/Text"}
        right: {$ref: "#/components/schemas/Text"}
        value: {$ref: "#/components/schemas/Text", description: Null restores the baseline.}
        reason: {type: string, maxLength: 2000, description: For the logbook.}
    Author: {type: string, maxLength: 256, description: "With a token it is the token's subject, and may be left out."}
    Shelf:
      properties:
        id: {type: string}
        vesselId: {type: string}
        assessment: {$ref: "#/components/schemas/Text"}
        hazard: {$ref: "#/components/schemas/Text"}
        since: {$ref: "#/components/schemas/Time"}
        until: {$ref: "#/components/schemas/Time"}
        reason: {type: string}
        by: {type: string}
    LogEntry:
      properties:
        id: {type: string}
        time: {$ref: "#/components/schemas/Time"}
        vesselId: {$ref: "#/components/schemas/Text", description: Null for a change of model.}
        kind:
          type: string
          description: raised, escalated, acknowledged, eased, cleared, note, shelved, unshelved, report, judgement, withdrawal or model; more may come.
        by: {$ref: "#/components/schemas/Text", description: Null for the monitor and for a ship.}
        text: {type: string}
        assessment: {$ref: "#/components/schemas/Text"}
        hazard: {$ref: "#/components/schemas/Text"}
        signal: {$ref: "#/components/schemas/Text"}
        alertId: {$ref: "#/components/schemas/Text"}
    Vessel:
      properties:
        id: {type: string}
        name: {type: string}
        class: {type: string}
        imo: {$ref: "#/components/schemas/Text"}
        mmsi: {$ref: "#/components/schemas/Text"}
        assessments: {$ref: "#/components/schemas/Texts"}
        riskIndex: {type: [number, "null"], description: The greatest over its rankings.}
        level: {enum: [low, medium, high, critical, null]}
        dataStatus: {$ref: "#/components/schemas/DataStatus"}
        alerts:
          type: array
          description: Those that are open.
          items:
            properties:
              id: {type: string}
              type: {enum: [hazard, data]}
              assessment: {$ref: "#/components/schemas/Text"}
              hazard: {$ref: "#/components/schemas/Text"}
              level: {$ref: "#/components/schemas/Level"}
              state: {enum: [open, acknowledged]}
              grounds: {$ref: "#/components/schemas/Grounds"}
              standing: {$ref: "#/components/schemas/Grounds", description: "Those whose causes have not ended, or all if no cause stands."}
              reason: {type: string}
              priority: {$ref: "#/components/schemas/Level"}
              step: {type: integer}
              seen: {type: boolean}
              since: {$ref: "#/components/schemas/Time"}
              action: {$ref: "#/components/schemas/Text"}
              shelved: {type: boolean}
        priority: {enum: [low, medium, high, critical, null], description: That of its first alert on the worklist.}
        unseen: {type: integer, description: "How many of its alerts still need a look, open or cleared."}
        urgency: {type: integer, description: "Orders vessels as their first items on the worklist are, the greater first. 0 if it has none."}
        unseenPriority: {enum: [low, medium, high, critical, null], description: The highest of the alerts that still need a look.}
        shelves: {type: integer, description: How many are in force on it.}
        shelved: {type: integer, description: How many alerts they keep off the worklist.}
        rankings:
          type: array
          items:
            properties:
              assessment: {type: string}
              modelVersion: {type: string}
              time: {$ref: "#/components/schemas/Time"}
              dataStatus: {$ref: "#/components/schemas/DataStatus"}
              highest: {$ref: "#/components/schemas/Headline"}
              mostRaised: {$ref: "#/components/schemas/Headline", description: The hazard furthest above its baseline.}
              unrated: {type: integer}
              signals: {properties: {live: {type: integer}, stale: {type: integer}, faulty: {type: integer}, never: {type: integer}}}
    Headline:
      type: [object, "null"]
      properties:
        hazard: {type: string}
        name: {type: string}
        riskIndex: {type: number}
        baselineIndex: {type: [number, "null"]}
        level: {$ref: "#/components/schemas/Level"}
    Evidence:
      type: array
      items:
        properties:
          signal: {type: string}
          source: {$ref: "#/components/schemas/Text"}
          kind: {$ref: "#/components/schemas/Text"}
          value: {type: [number, "null"]}
          unit: {$ref: "#/components/schemas/Text"}
          degree: {type: number, description: From 0 (normal) to 1 (alarm).}
          time: {type: [string, "null"], format: date-time}
          status: {$ref: "#/components/schemas/DataStatus"}
    Unrated:
      type: array
      description: Hazards that lack a needed judgement.
      items:
        properties:
          id: {type: string}
          name: {type: string}
          reason: {type: string}
          condition: {type: number}
          evidence: {$ref: "#/components/schemas/Evidence"}
    Standing:
      properties:
        id: {type: string}
        name: {type: string}
        rank: {type: integer}
        riskIndex: {type: number, description: With the vessel's live judgements and the lift.}
        baselineIndex: {type: [number, "null"], description: From the model's files alone.}
        judgedIndex: {type: number, description: With the vessel's live judgements and no lift.}
        lift: {type: number}
        condition: {type: number}
        fleetExperience: {type: number}
        evidence: {$ref: "#/components/schemas/Evidence"}
        reasons: {$ref: "#/components/schemas/Texts"}
    Cell:
      properties:
        expert: {type: string}
        hazard: {$ref: "#/components/schemas/Text"}
        criterion: {$ref: "#/components/schemas/Text"}
        left: {$ref: "#/components/schemas/Text"}
        right: {$ref: "#/components/schemas/Text"}
    Provenance:
      properties:
        vesselId: {type: string}
        assessment: {type: string}
        method: {type: string}
        modelVersion: {type: string}
        time: {$ref: "#/components/schemas/Time"}
        unrated: {$ref: "#/components/schemas/Unrated"}
        warnings: {$ref: "#/components/schemas/Texts"}
    Ranking:
      allOf: [$ref: "#/components/schemas/Provenance"]
      properties:
        dataStatus: {$ref: "#/components/schemas/DataStatus"}
        hazards:
          type: array
          items:
            allOf: [$ref: "#/components/schemas/Standing"]
            properties:
              score: {type: number, description: "The method's own figure, which sets the rank."}
              level: {$ref: "#/components/schemas/Level"}
              details: {$ref: "#/components/schemas/Figures", description: "The method's figures, and expected:SIGNAL and limit:SIGNAL for each learned signal."}
        revisions:
          type: array
          description: The live judgements in force.
          items:
            allOf: [$ref: "#/components/schemas/Cell"]
            properties: {value: {type: string}, time: {$ref: "#/components/schemas/Time"}}
    Explanation:
      allOf: [$ref: "#/components/schemas/Provenance"]
      properties:
        options: {type: object, additionalProperties: {type: string}}
        gain: {type: number}
        levels: {$ref: "#/components/schemas/Levels"}
        expertWeights: {$ref: "#/components/schemas/Figures"}
        criterionWeights: {$ref: "#/components/schemas/Figures"}
        hazards:
          type: array
          items:
            allOf: [$ref: "#/components/schemas/Standing"]
            properties:
              baselineRank: {type: [integer, "null"]}
              byJudgements: {type: [number, "null"]}
              byEvidence: {type: number}
              expected: {$ref: "#/components/schemas/Figures", description: "What each learned signal should read, by its id."}
        judgements:
          type: array
          items:
            allOf: [$ref: "#/components/schemas/Cell"]
            properties: {value: {type: string}, revisedAt: {type: [string, "null"], format: date-time}, replaces: {$ref: "#/components/schemas/Text"}}
        tables:
          type: array
          items:
            properties:
              id: {type: string}
              title: {type: string}
              note: {type: string}
              columns: {$ref: "#/components/schemas/Texts"}
              rows: {type: array, items: {type: array, items: {type: [string, number]}}}
    Priorities:
      properties:
        assessment: {type: string}
        modelVersion: {type: string}
        time: {$ref: "#/components/schemas/Time"}
        dataStatus: {$ref: "#/components/schemas/DataStatus"}
        priorities:
          type: array
          items:
            properties:
              vesselId: {type: string}
              hazard: {type: string}
              name: {type: string}
              riskIndex: {type: number}
              level: {$ref: "#/components/schemas/Level"}
              dataStatus: {$ref: "#/components/schemas/DataStatus"}
        vesselsByLevel:
          properties: {low: {type: integer}, medium: {type: integer}, high: {type: integer}, critical: {type: integer}, unrated: {type: integer}}
    Window:
      properties:
        assessment: {type: string}
        hazard: {type: string}
        size: {enum: [1h, 1d]}
        start: {$ref: "#/components/schemas/Time"}
        vesselsReporting: {type: integer}
        vesselsDegraded: {type: integer, description: Those with a peak of 0.5 or more.}
        meanPeak: {type: number}
        maxPeak: {type: number}
        alarms: {type: integer}
        failures: {type: integer}
    Grounds: {type: array, description: Every ground that has held since the alert was raised., items: {enum: [condition, level, silent, faulty, clock]}}
    Alert:
      properties:
        id: {type: string}
        type: {enum: [hazard, data]}
        vesselId: {type: string}
        assessment: {$ref: "#/components/schemas/Text"}
        hazard: {$ref: "#/components/schemas/Text"}
        level: {$ref: "#/components/schemas/Level"}
        state: {enum: [open, acknowledged, cleared]}
        grounds: {$ref: "#/components/schemas/Grounds"}
        reason: {type: string}
        raisedAt: {$ref: "#/components/schemas/Time"}
        updatedAt: {$ref: "#/components/schemas/Time"}
        history:
          type: array
          items:
            properties:
              time: {$ref: "#/components/schemas/Time"}
              action: {enum: [raised, escalated, acknowledged, eased, cleared]}
              level: {$ref: "#/components/schemas/Level"}
              by: {$ref: "#/components/schemas/Text"}
              note: {type: string}
              step: {type: integer, description: "The step that was made, or the newest that the acknowledgement covered."}
        priority: {$ref: "#/components/schemas/Level", description: "The greater of its level and, once its equipment has been in alarm, the hazard's severity."}
        causes: {$ref: "#/components/schemas/Causes"}
        since: {$ref: "#/components/schemas/Time", description: The event time of its first cause.}
        step: {type: integer, description: "1 at the raising, and one more for each escalation."}
        steppedAt: {$ref: "#/components/schemas/Time"}
        seen: {type: boolean, description: Whether someone has acknowledged the newest step.}
        clearedAt: {type: [string, "null"], format: date-time}
        action: {$ref: "#/components/schemas/Text"}
        shelved: {type: boolean}
        unshelvedAt: {type: [string, "null"], format: date-time, description: When it last came back from a shelf.}
        failedAt: {type: [string, "null"], format: date-time, description: When the monitor last added a failure to its causes.}
    Causes:
      type: array
      items:
        properties:
          signal: {$ref: "#/components/schemas/Text"}
          source: {$ref: "#/components/schemas/Text"}
          kind: {type: string, description: "READING, ALARM, FAILURE, LEARNED, FAULTY, FROZEN, SILENT or CLOCK."}
          since: {$ref: "#/components/schemas/Time"}
          until: {type: [string, "null"], format: date-time, description: Null while it stands.}
    Step: {required: [id], properties: {id: {type: string}, step: {type: integer, minimum: 1}}}
    Worklist:
      properties:
        total: {type: integer}
        items:
          type: array
          items:
            properties:
              type: {enum: [hazard, data, rising]}
              vesselId: {$ref: "#/components/schemas/Text", description: Null on the item of the silent vessels.}
              assessment: {$ref: "#/components/schemas/Text"}
              hazard: {$ref: "#/components/schemas/Text"}
              priority: {$ref: "#/components/schemas/Level", description: "For a rising hazard, its severity."}
              state: {enum: [open, acknowledged, cleared, null]}
              seen: {type: boolean}
              since: {type: [string, "null"], format: date-time}
              reason: {type: string}
              action: {$ref: "#/components/schemas/Text"}
              count: {type: integer, description: How many alerts it stands for.}
              alertIds: {$ref: "#/components/schemas/Texts", description: "The first 1,000."}
              unseen: {type: array, description: "The first 1,000 that nobody has seen.", items: {$ref: "#/components/schemas/Step"}}
              causes: {$ref: "#/components/schemas/Causes", description: "The newest of each sensor and kind, failures first and at most ten."}
              condition: {type: [number, "null"], description: Of a rising hazard.}
    Rejection:
      properties:
        time: {$ref: "#/components/schemas/Time"}
        cause: {type: string}
        reason: {type: string}
        vesselId: {$ref: "#/components/schemas/Text"}
        topic: {type: string}
        origin: {type: string}
        size: {type: integer, description: "Of the whole input, in bytes."}
        bytes: {type: string, contentEncoding: base64, description: The first 2 KiB of the input.}
        text: {type: string, description: The same bytes read as UTF-8.}
        truncated: {type: boolean}
    Assessment:
      allOf: [$ref: "#/components/schemas/Named"]
      properties:
        method: {type: string}
        modelVersion: {type: string}
        levels: {$ref: "#/components/schemas/Levels"}
        criteria: {type: array, items: {$ref: "#/components/schemas/Named"}}
        experts: {type: array, items: {$ref: "#/components/schemas/Named"}}
        hazards:
          type: array
          items:
            allOf: [$ref: "#/components/schemas/Named"]
            properties:
              title: {type: string, description: Its name with its equipment.}
              severity: {$ref: "#/components/schemas/Level"}
              equipment: {$ref: "#/components/schemas/Text"}
              effect: {$ref: "#/components/schemas/Text"}
              cause: {$ref: "#/components/schemas/Text"}
              controls: {$ref: "#/components/schemas/Text"}
              action: {$ref: "#/components/schemas/Text"}
              signals:
                type: array
                items:
                  properties:
                    id: {type: string}
                    unit: {$ref: "#/components/schemas/Text"}
                    limits: {type: array, items: {properties: {normal: {type: number}, alarm: {type: number}}}}
    Questionnaire:
      properties:
        questions:
          type: array
          items:
            properties:
              label: {type: string}
              criterion: {$ref: "#/components/schemas/Text", description: Null for a comparison.}
              items: {$ref: "#/components/schemas/Texts", description: What a comparison sets in pairs.}
              perHazard: {type: boolean}
              terms: {type: array, items: {properties: {code: {type: string}, name: {type: string}, value: {type: string}}}}
              hint: {type: string}
        baseline: {type: array, items: {properties: {cell: {$ref: "#/components/schemas/Cell"}, value: {type: string}}}}
