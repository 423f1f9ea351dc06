/** Measures Onefold's speed: compared with other servers, as its store grows, and over time. */
@NullMarked
package org.onefold.benchmark.speed;

import org.jspecify.annotations.NullMarked;
