package org.onefold.server.cli;

import org.onefold.server.text.ByteSizes;

/** Reads a flag's size. */
final class SizeConverter extends TextConverter<Long> {
    SizeConverter() {
        super(ByteSizes::parse);
    }
}
