/**
 * Records the store's figures over time, and takes a census in the background for requests that cannot wait for one.
 */
@NullMarked
package org.onefold.server.history;

import org.jspecify.annotations.NullMarked;
