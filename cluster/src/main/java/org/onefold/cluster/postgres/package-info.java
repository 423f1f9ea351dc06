/**
 * The catalog in PostgreSQL. It uses plain tables and serializable transactions, and none of the locks, notifications
 * or triggers that distributed databases with the same protocol lack.
 */
@NullMarked
package org.onefold.cluster.postgres;

import org.jspecify.annotations.NullMarked;
