/** Who is signed in to the console, and who has guessed too often. */
@NullMarked
package org.onefold.server.session;

import org.jspecify.annotations.NullMarked;
