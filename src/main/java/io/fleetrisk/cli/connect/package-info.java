/** Follows MQTT brokers and Signal K servers for {@code publish}. */
@NullMarked
package io.fleetrisk.cli.connect;

import org.jspecify.annotations.NullMarked;
