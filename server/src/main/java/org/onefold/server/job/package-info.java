/**
 * Background jobs. All jobs share the code for schedules, time windows, rate limits, dry runs, progress, reports and
 * metrics.
 */
@NullMarked
package org.onefold.server.job;

import org.jspecify.annotations.NullMarked;
