package org.onefold.server.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PrintableTextTest {
    @Test
    void controlCharactersInAKeyAreEscaped() {
        assertThat(PrintableText.of("é $1\n\033[2J\\")).isEqualTo("é $1\\u000a\\u001b[2J\\\\");
    }
}
