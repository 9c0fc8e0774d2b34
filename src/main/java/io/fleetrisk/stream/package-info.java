/** What a Kafka client needs: the cluster, the topics, a publisher and the embedded broker. */
@NullMarked
package io.fleetrisk.stream;

import org.jspecify.annotations.NullMarked;
