/** Reads ordinary FMEA sheets and risk registers, which come with no YAML. */
@NullMarked
package io.fleetrisk.formats.fmea;

import org.jspecify.annotations.NullMarked;
