/** The HTTP API and the console. */
@NullMarked
package io.fleetrisk.server;

import org.jspecify.annotations.NullMarked;
