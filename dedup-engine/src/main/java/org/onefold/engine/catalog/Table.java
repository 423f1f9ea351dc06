package org.onefold.engine.catalog;

import org.onefold.engine.internal.Internal;

/**
 * An ordered set of keys and values in the catalog. The number is part of the stored format.
 *
 * @param number 1 to 127 for the application's tables; 128 to 255 are the engine's, which the application cannot change
 */
public record Table(int number) {
    @Internal
    public static final int LAST_NUMBER = 255;

    public Table {
        if (number < 1 || number > LAST_NUMBER) {
            throw new IllegalArgumentException("a table number must be from 1 to 255, but is " + number);
        }
    }
}
