package org.reweave.compute.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.reweave.compute.Simulation;
import org.reweave.testing.Needs;
import org.reweave.testing.Outcome;

/** Runs kernels on the Oclgrind simulator, which sees every access. Each run is a JVM whose only driver is that one. */
@Timeout(240)
class OclgrindTest {
    private static final Path DRIVER = Path.of("/usr/lib/oclgrind/liboclgrind-rt-icd.so");

    @TempDir
    Path folder;

    private record Findings(String faults, List<String> kernels) {}

    @Test
    void shouldFindNoFaultInAnyKernel() throws IOException {
        Findings findings = simulate(Simulation.class);
        assertThat(findings.faults()).isEmpty();
        StringBuilder shaders = new StringBuilder();
        try (Stream<Path> files = Files.list(Path.of("shaders"))) {
            for (Path file : files.toList()) {
                shaders.append(Files.readString(file));
            }
        }
        assertThat(findings.kernels()).hasSameElementsAs(names("kernel void (\\w+)", shaders));
    }

    @Test
    void shouldFindEachKindOfFaultInAKernelThatHasThem() throws IOException {
        assertThat(simulate(Faulty.class).faults()).contains("data race", "Invalid write", "uninitialized value");
    }

    private Findings simulate(Class<?> program) throws IOException {
        Needs.file(DRIVER);
        Path vendors = Files.createDirectory(folder.resolve("vendors"));
        Files.writeString(vendors.resolve("oclgrind.icd"), DRIVER + "\n");
        ProcessBuilder java = new ProcessBuilder(Outcome.java("-Dreweave.opencl.exactBuffers=true", program.getName()));
        java.environment()
                .putAll(Map.of(
                        "OCL_ICD_VENDORS",
                        vendors.toString(),
                        // Optimised code hides faults, and crashes Oclgrind 21.10's check of uninitialised values.
                        "OCLGRIND_BUILD_OPTIONS",
                        "-cl-opt-disable",
                        "OCLGRIND_DATA_RACES",
                        "1",
                        "OCLGRIND_UNINITIALIZED",
                        "1",
                        "OCLGRIND_CHECK_API",
                        "1",
                        "OCLGRIND_INST_COUNTS",
                        "1"));
        Outcome outcome = Outcome.of(java).succeeded();
        return new Findings(outcome.err(), names("Instructions executed for kernel '(\\w+)'", outcome.out()));
    }

    private static List<String> names(String pattern, CharSequence text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .distinct()
                .toList();
    }

    static final class Faulty {
        public static void main(String[] args) {
            try (ClContext context = new ClContext(ClDevice.all().get(0))) {
                ClQueue queue = context.newQueue();
                ClBuffer unwritten = queue.newBuffer().reserve(2);
                queue.function("faulty.cl", "faulty").with(unwritten).runGroups(1);
                unwritten.getInts(1);
            }
        }
    }
}
