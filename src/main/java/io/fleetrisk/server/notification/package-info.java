/** Tells people of unseen alerts, through Alertmanager. */
@NullMarked
package io.fleetrisk.server.notification;

import org.jspecify.annotations.NullMarked;
