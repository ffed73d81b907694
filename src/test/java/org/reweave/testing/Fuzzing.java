package org.reweave.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;

/**
 * A seeded run of Jazzer, in a JVM of its own. Its small heap makes a failure of any allocation that a false length
 * could cause.
 *
 * @param runs unless the property {@code fuzz.runs} asks for others
 */
public record Fuzzing(Class<?> target, int longestInput, int runs) {
    /** It works in the corpus's parent folder, and must find nothing. */
    public void survives(Path corpus, String... jvmOptions) {
        ProcessBuilder jazzer = new ProcessBuilder(Outcome.java(
                String.join(" ", jvmOptions),
                "-Xmx200m com.code_intelligence.jazzer.Jazzer --instrumentation_includes=org.reweave.**",
                "--target_class=" + target.getName(),
                "-seed=1 -timeout=20 -max_len=" + longestInput,
                "-runs=" + Integer.getInteger("fuzz.runs", runs),
                corpus));
        jazzer.environment().remove("LD_PRELOAD");
        // A child inherits its parent's peak memory, which libFuzzer would count. A small shell stands between them.
        jazzer.command().addAll(0, List.of("sh", "-c", "\"$@\"; exit", "sh"));

        assertThat(Outcome.of(jazzer.directory(corpus.getParent().toFile()))
                        .succeeded()
                        .err())
                .contains("DONE");
    }
}
