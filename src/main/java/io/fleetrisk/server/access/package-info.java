/** Who is calling, and what they may do. */
@NullMarked
package io.fleetrisk.server.access;

import org.jspecify.annotations.NullMarked;
