/** What an operator relies on: metrics, alerts, logs and the renewal of certificates. */
@NullMarked
package org.onefold.it.operations;

import org.jspecify.annotations.NullMarked;
