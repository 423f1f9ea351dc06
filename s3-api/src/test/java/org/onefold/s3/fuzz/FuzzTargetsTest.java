package org.onefold.s3.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.onefold.s3.payload.ChunkFuzz;

/** Runs each target on its seeds, on the inputs that Jazzer has found to fail, and on small changes to both. */
class FuzzTargetsTest {
    static Stream<Arguments> targets() {
        return Stream.of(
                target("ChunkFuzz", ChunkFuzz::accepts),
                target("AuthorizationFuzz", AuthorizationFuzz::accepts),
                target("RangeFuzz", RangeFuzz::accepts),
                target("PolicyFuzz", PolicyFuzz::accepts),
                target("FormFuzz", FormFuzz::accepts),
                target("PushFuzz", PushFuzz::accepts));
    }

    private static Arguments target(String name, Predicate<byte[]> accepts) {
        return Arguments.of(name, accepts);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("targets")
    void badInputIsRefusedWithAnS3ErrorAndNothingElse(String name, Predicate<byte[]> accepts) throws IOException {
        var random = new Random(1);
        try (Stream<Path> files = Files.list(Path.of("src/test/fuzz", name))) {
            List<Path> inputs = files.sorted().toList();
            assertThat(inputs).isNotEmpty();
            for (Path file : inputs) {
                byte[] input = Files.readAllBytes(file);
                assertThat(accepts.test(input) || file.getFileName().toString().startsWith("found-"))
                        .as("%s is accepted", file)
                        .isTrue();
                for (int round = 0; round < 500; round++) {
                    byte[] changed = input.clone();
                    changed[random.nextInt(changed.length)] = input[random.nextInt(input.length)];
                    assertThatCode(() -> accepts.test(changed))
                            .as("%s", new String(changed, ISO_8859_1))
                            .doesNotThrowAnyException();
                }
            }
        }
    }
}
