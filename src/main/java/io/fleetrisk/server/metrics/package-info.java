/** The fleet's risk as Prometheus gauges. */
@NullMarked
package io.fleetrisk.server.metrics;

import org.jspecify.annotations.NullMarked;
