/** What a watch keeps: shelves, the logbook and each hazard's history. */
@NullMarked
package io.fleetrisk.risk.watch;

import org.jspecify.annotations.NullMarked;
