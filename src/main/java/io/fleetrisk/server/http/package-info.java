/** What the routes share: the form of an error. */
@NullMarked
package io.fleetrisk.server.http;

import org.jspecify.annotations.NullMarked;
