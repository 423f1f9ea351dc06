/**
 * The engine's parts. Nothing in this package or below it is for other programs: a type is public only so that its
 * neighbours and Onefold's own modules can reach it, and any release may change it.
 */
@NullMarked
package org.onefold.engine.internal;

import org.jspecify.annotations.NullMarked;
