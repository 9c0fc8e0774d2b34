/** Files and wire formats: YAML, worksheets, JSON, ship data standards and reports. */
@NullMarked
package io.fleetrisk.formats;

import org.jspecify.annotations.NullMarked;
