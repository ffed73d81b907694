package org.reweave.compute.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reweave.compute.Driver;
import org.reweave.compute.Launcher;
import org.reweave.compute.Resident;
import org.reweave.compute.Shader;
import org.reweave.compute.WorkRange;
import org.reweave.io.Cache;
import org.reweave.testing.Needs;

@Timeout(120)
class ProgramCacheTest {
    private static final Shader SHADER = Shader.of("constant.cl");

    @TempDir
    Path folder;

    @BeforeEach
    void needDevice() {
        Needs.openCl();
    }

    private int run(Shader shader, Path cache) {
        try (Driver driver = ClDevice.all().get(0).open(new Cache(cache))) {
            Resident<int[]> result = Resident.of(new int[1]);
            new Launcher(driver).launch(shader, "give", WorkRange.items(1), result.out());
            return result.read()[0];
        }
    }

    private Path entryAfterBuilding(int value) throws IOException {
        Path cache = folder.resolve("cache" + value);
        assertThat(run(SHADER.define("VALUE", value), cache)).isEqualTo(value);
        try (Stream<Path> files = Files.list(cache)) {
            List<Path> entries = files.toList();
            assertThat(entries).hasSize(1);
            return entries.get(0);
        }
    }

    /** Only a program that is taken from the cache can give another's value. */
    @Test
    void shouldRunWhatIsCachedInPlaceOfBuilding() throws IOException {
        Path entry = entryAfterBuilding(1);
        Files.copy(entryAfterBuilding(2), entry, StandardCopyOption.REPLACE_EXISTING);

        assertThat(run(SHADER.define("VALUE", 1), entry.getParent())).isEqualTo(2);
        assertThat(run(SHADER.define("VALUE", 3), entry.getParent())).isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"empty", "cut", "flipped", "foreign"})
    void shouldBuildADamagedEntryAnew(String damage) throws IOException {
        Cache.Entry entry = new Cache.Entry(entryAfterBuilding(1));
        byte[] bytes = Files.readAllBytes(entry.file());
        bytes[bytes.length / 2] ^= 1;
        switch (damage) {
            case "empty" -> Files.write(entry.file(), new byte[0]);
            case "cut" -> Files.write(entry.file(), Arrays.copyOf(bytes, bytes.length / 2));
            case "flipped" -> Files.write(entry.file(), bytes);
            default -> entry.store(() -> new byte[100]);
        }

        assertThat(run(SHADER.define("VALUE", 1), entry.file().getParent())).isEqualTo(1);
        assertThat(entry.load().orElseThrow()).hasSizeGreaterThan(100);
    }

    @Test
    void shouldRunWhereNothingCanBeCached() throws IOException {
        assertThat(run(SHADER.define("VALUE", 1), Files.createFile(folder.resolve("file"))))
                .isEqualTo(1);
    }
}
