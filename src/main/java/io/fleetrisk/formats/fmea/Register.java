package io.fleetrisk.formats.fmea;

import io.fleetrisk.model.Assessment;

/**
 * What an FMEA sheet holds, in two forms with the same ids and ratings.
 *
 * @param plain with no notes, so that its version depends on no remark, and with names that tell all the hazards apart
 * @param described with each hazard's equipment, effect, cause, controls and action
 */
public record Register(Assessment plain, Assessment described) {}
