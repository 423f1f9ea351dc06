/** Tests what operators rely on: metrics, alerts, logs and certificate renewal. */
@NullMarked
package org.onefold.it.operations;

import org.jspecify.annotations.NullMarked;
