package io.fleetrisk.risk;

import java.util.List;

/** A hazard that lacks a needed judgement. Its equipment is still watched. */
public record UnratedHazard(String id, String name, String reason, double condition, List<SignalEvidence> evidence) {}
