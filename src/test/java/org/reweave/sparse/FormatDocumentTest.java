package org.reweave.sparse;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.reweave.image.Rect;
import org.reweave.image.Samples;

/** The test vectors in the format's document were worked out from its text, not by this code. */
class FormatDocumentTest {
    @Test
    void shouldDrawTheDocumentedLattice() throws IOException {
        Pattern row = Pattern.compile("\\| (\\d+)×(\\d+) \\| (\\d+) \\| (-?\\d+) \\| (\\d+) \\| [^|]* \\| (.*) \\|");
        List<MatchResult> vectors = row.matcher(Files.readString(Path.of("docs/sparse-format.md")))
                .results()
                .toList();
        assertThat(vectors).hasSize(4);
        for (MatchResult vector : vectors) {
            IntUnaryOperator number = group -> Integer.parseInt(vector.group(group));
            SamplePattern pattern = PatternKind.LATTICE.create(
                    Rect.ofSize(number.applyAsInt(1), number.applyAsInt(2)),
                    new Share(number.applyAsInt(3)),
                    Long.parseLong(vector.group(4)));
            assertThat(threePlaces(pattern, number.applyAsInt(5))).isEqualTo(vector.group(6));
        }
    }

    private static String threePlaces(SamplePattern pattern, long frame) {
        Samples samples = new Samples();
        samples.reshape(pattern.count(), 1);
        pattern.place(frame, samples);
        return IntStream.of(0, 1, pattern.count() - 1)
                .mapToObj(i -> "(%d, %d)".formatted(samples.x(i), samples.y(i)))
                .collect(Collectors.joining(" "));
    }

    @Test
    void shouldDrawTheDocumentedPlaces() throws IOException {
        Pattern row = Pattern.compile("\\| (-?\\d+) \\| `(\\w{8})` \\| (\\d+) \\| (.*) \\|");
        List<MatchResult> vectors = row.matcher(Files.readString(Path.of("docs/sparse-format.md")))
                .results()
                .toList();
        assertThat(vectors).hasSize(3);
        for (MatchResult vector : vectors) {
            long seed = Long.parseLong(vector.group(1));
            SamplePattern pattern = PatternKind.RANDOM.create(Rect.ofSize(640, 360), Share.of(0.01), seed);

            assertThat("%08X".formatted(PatternHash.seedCheck(seed))).isEqualTo(vector.group(2));
            assertThat(threePlaces(pattern, Long.parseLong(vector.group(3)))).isEqualTo(vector.group(4));
        }
    }
}
