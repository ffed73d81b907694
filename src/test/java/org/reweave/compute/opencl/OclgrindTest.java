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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.compute.Driver;
import org.reweave.compute.Launcher;
import org.reweave.compute.Resident;
import org.reweave.compute.Shader;
import org.reweave.compute.Simulation;
import org.reweave.compute.WorkRange;
import org.reweave.io.Cache;
import org.reweave.testing.Needs;
import org.reweave.testing.Outcome;

/** Runs kernels on the Oclgrind simulator, which sees every access. Each run is a JVM whose only driver is that one. */
@Timeout(240)
class OclgrindTest {
    private static final Path DRIVER = Path.of("/usr/lib/oclgrind/liboclgrind-rt-icd.so");

    @TempDir
    Path folder;

    private record Findings(String faults, List<String> kernels) {}

    /** OpenCL 1.2 allows groups of one work item, and 32 KB of local memory. */
    @ParameterizedTest
    @ValueSource(ints = {1, 1024})
    void shouldFindNoFaultInAnyKernel(int largestGroup) throws IOException {
        Findings findings = simulate(Simulation.class, largestGroup);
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
        assertThat(simulate(Faulty.class, 1024).faults()).contains("data race", "Invalid write", "uninitialized value");
    }

    private Findings simulate(Class<?> program, int largestGroup) throws IOException {
        Needs.file(DRIVER);
        Path vendors = Files.createDirectory(folder.resolve("vendors"));
        Files.writeString(vendors.resolve("oclgrind.icd"), DRIVER + "\n");
        ProcessBuilder java = new ProcessBuilder(Outcome.java("-Dreweave.opencl.simulated=true", program.getName()));
        java.environment()
                .putAll(Map.of(
                        "OCL_ICD_VENDORS",
                        vendors.toString(),
                        "REWEAVE_CACHE",
                        folder.toString(),
                        "OCLGRIND_MAX_WGSIZE",
                        String.valueOf(largestGroup),
                        "OCLGRIND_LOCAL_MEM_SIZE",
                        "32768",
                        // Optimised code hides faults, and crashes Oclgrind 21.10's check of uninitialised values.
                        "OCLGRIND_BUILD_OPTIONS",
                        "-cl-opt-disable",
                        "OCLGRIND_DATA_RACES",
                        "1",
                        "OCLGRIND_UNINITIALIZED",
                        "1",
                        "OCLGRIND_CHECK_API",
                        "1"));
        Outcome outcome = Outcome.of(java).succeeded();
        return new Findings(outcome.err(), names("launched (\\w+)", outcome.out()));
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
            try (Driver driver = ClDevice.all().get(0).open(Cache.ofUser())) {
                Resident<int[]> unwritten = Resident.of(new int[2]);
                new Launcher(driver).launch(Shader.of("faulty.cl"), "faulty", WorkRange.groups(1), unwritten.out());
                unwritten.read();
            }
        }
    }
}
