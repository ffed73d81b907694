package org.reweave.project;

import static org.assertj.core.api.Assertions.assertThat;
import static org.reweave.testing.Outcome.reweave;
import static org.reweave.testing.Scenes.PAN;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.reweave.Report;
import org.reweave.Reweave;
import org.reweave.image.Blob;
import org.reweave.image.Frame;
import org.reweave.image.Mask;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.io.MediaFolder;
import org.reweave.mask.Marking;
import org.reweave.testing.Ground;
import org.reweave.testing.Outcome;
import org.reweave.testing.Scenes;
import org.reweave.testing.Videos;
import org.reweave.testing.Word;

class ProjectTest {
    private static final Path SAMPLE = Path.of("src/test/resources/formats/project-1");
    private static final Word MARK = new Word("NORD TV", 250, 24, 20);
    private static final Word LINE = new Word("SEND THEM HOME", 96, 186, 15);
    private static final List<Frame> SCENE = PAN.subList(0, 50);
    private static final String WHAT = "--logo auto --captions --box 10,100,20,20@0.4-1";

    @TempDir
    static Path shared;

    private static Path input;
    private static Path project;
    private static Outcome found;

    @TempDir
    Path folder;

    @BeforeAll
    static void find() {
        input = Videos.write(
                shared.resolve("in.y4m"),
                Scenes.with(
                        SCENE,
                        (frame, t) -> MARK.on(t >= 10 && t < 30 ? LINE.outlinedOn(frame) : frame, 0.5, Word.WHITE)));
        project = shared.resolve("job.json");
        found = reweave(
                        "find",
                        input,
                        WHAT,
                        "-o",
                        project,
                        "--sheet",
                        shared.resolve("sheet.png"),
                        "--logos",
                        shared.resolve("logos"))
                .succeeded();
    }

    private List<Frame> removed(Object... arguments) {
        Path output = folder.resolve("out.y4m");
        reweave(Stream.concat(Stream.of("remove", "--overwrite -o", output), Stream.of(arguments))
                        .toArray())
                .succeeded();
        return Videos.read(output);
    }

    private Path edited(String from, String to) throws IOException {
        String text = Files.readString(project);
        assertThat(text).containsPattern(from);
        return Files.writeString(Files.createTempFile(shared, "edited", ".json"), text.replaceFirst(from, to));
    }

    @Test
    void shouldPrintALineForEachItem() {
        assertThat(found.out().lines()).hasSize(3);
        assertThat(found.out())
                .contains("box 1: --box 10,100,20,20@0:00.40-0:01.00")
                .containsPattern("logo 2: --box 2[34]\\d,[12]\\d,\\d+,\\d+@0:00.00-0:02.00")
                .containsPattern("text 3: --box [89]\\d,1[78]\\d,\\d+,\\d+@0:00.40-0:01.20");
    }

    @Test
    void shouldOutlineEachOverlayOnTheSheet() {
        Frame sheet = Videos.read(shared.resolve("sheet.png")).get(0);
        Mask magenta = new Mask(sheet.format().width(), sheet.format().height());
        IntStream.range(0, magenta.size()).forEach(i -> {
            int x = i % magenta.width();
            int y = i / magenta.width();
            magenta.set(x, y, sheet.plane(0).get(x, y) == 255 && sheet.plane(1).get(x, y) == 40);
        });

        // The tiles are 480 wide, and so 1.2 times as large as the frames.
        List<Rect> outlines = Blob.allIn(magenta).stream()
                .map(Blob::extent)
                .filter(box -> box.width() > 100)
                .toList();
        assertThat(outlines).hasSize(2);
        assertThat(outlines.get(0).contains(4 + 6 * 310 / 5, 4 + 6 * 34 / 5)).isTrue();
        assertThat(outlines.get(1).contains(488 + 6 * 200 / 5, 4 + 6 * 193 / 5)).isTrue();
    }

    @Test
    void shouldGiveTheSameFramesAsTheDirectRunAtAnyThreadCount() {
        List<Frame> direct = removed(input, WHAT, "--threads 1");

        assertThat(Videos.error(direct.get(20), SCENE.get(20), 0, MARK.box())).isLessThan(4);
        Videos.assertSame(removed("--project", project), direct);
        Videos.assertSame(removed(input, "--project", project, "--threads 3"), direct);
    }

    @Test
    void shouldSaveALogoThatClearsAnotherVideo() {
        Word elsewhere = MARK.at(30, 120);
        List<Frame> scene = Scenes.STILL.subList(0, 10);

        Scenes.Restored result = Scenes.remove(
                folder,
                Scenes.with(scene, (frame, t) -> elsewhere.on(frame, 0.5, Word.WHITE)),
                "--logo",
                shared.resolve("logos/logo-2.png"));

        assertThat(result.worstError(scene, t -> elsewhere.box())).isLessThan(4);
    }

    @Test
    void shouldLeaveAnItemThatIsSwitchedOffAndAddOtherOptions() throws IOException {
        Path withoutLogo = edited("(\"kind\": \"logo\",\\s+\"enabled\": )true", "$1false");

        List<Frame> result = removed("--project", withoutLogo, "--box 380,200,20,24@0-0.04 --lookahead 0");

        List<Frame> given = Videos.read(input);
        assertThat(Videos.error(result.get(0), given.get(0), 0, MARK.box())).isZero();
        assertThat(Videos.error(result.get(0), given.get(0), 0, new Rect(380, 200, 20, 24)))
                .isPositive();
        assertThat(Videos.error(result.get(20), SCENE.get(20), 0, LINE.box()))
                .isLessThan(Videos.error(given.get(20), SCENE.get(20), 0, LINE.box()) / 3);
    }

    @Test
    void shouldServeAnExcerptAndACopyThatWasEncodedAgain() {
        Path copy = folder.resolve("copy.mp4");
        reweave("remove", input, "--box 0,0,2,2 -o", copy).succeeded();

        List<Frame> result = removed(copy, "--project", project, "--from 0.8 --to 1");

        assertThat(result).hasSize(5);
        assertThat(Videos.error(result.get(0), SCENE.get(20), 0, MARK.box())).isLessThan(7);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "(?s)\"appearances.* | '' | cut off, or is not valid JSON, at line",
                "\"version\": 1 | \"version\": 2 | has version 2",
                "reweave project | shopping list | is not a reweave project",
                "\"enabled\" | \"enabeld\" | items[0].enabeld is not a key",
                "\"enabled\": true | \"enabled\": \"no\" | items[0].enabled must be true or false",
                "\"kind\": \"box\" | \"kind\": \"circle\" | items[0].kind must be box, drawing",
                "\"width\": 20 | \"width\": -3 | items[0].width must be from 1",
                "\"x\": 10 | \"x\": 4000 | lies outside the 400x224 picture",
                "\"opacity\": 1.0 | \"opacity\": 7 | items[1].appearances[0].keys[0].opacity must be from 0 to 1",
                "hole-\\w+ | hole-gone | items[1].hole cannot be used",
                "blend-\\w+.png | ../sheet.png | items[1].blend must be a picture of 16 bits",
                "\"to\": 1.0 | \"to\": 0.1 | items[0].to must not be before from",
                "\"width\": 400 | \"width\": 640 | for another video: it is for 640x224",
                "\"frames\": 50 | \"frames\": 500 | for another video: it is for 500 frames"
            })
    void shouldRefuseADamagedProjectWithTheCause(String from, String to, String cause) throws IOException {
        reweave("remove", input, "--project", edited(from, to), "-o", folder.resolve("out.y4m"))
                .refused(cause);

        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void shouldRefuseAnotherVideoOfTheSameSizeAndLength() {
        Path other = Videos.write(folder.resolve("other.y4m"), PAN.subList(25, 75));

        reweave("remove", other, "--project", project, "-o", folder.resolve("out.y4m"))
                .refused("is for another video", "other pictures");
    }

    @Test
    void shouldReplaceNothingWithoutLeaveAndNothingThatItReads() {
        reweave("find", input, "--text -o", project).refused("already exists");
        reweave("find", input, "--logo auto --logos", shared.resolve("logos")).refused("logo-2.png already exists");
        reweave("find", input, "--text --overwrite -o", input).refused("is an input");
        reweave("remove", "--project", project, "--overwrite --stats", project, "-o", folder.resolve("out.y4m"))
                .refused("is an input");
    }

    @Test
    void shouldKeepAHoleThatWasPaintedOn() throws IOException {
        Object[] find = {"find", input, "--captions --overwrite -o", folder.resolve("job.json")};
        reweave(find).succeeded();
        Path hole = MediaFolder.list(folder.resolve("job.masks")).get(0);
        byte[] painted = Files.readAllBytes(
                Videos.write(hole, List.of(Videos.covered(Videos.read(hole).get(0), new Rect(0, 0, 9, 9), 255))));

        reweave(find).succeeded();

        assertThat(hole).hasBinaryContent(painted);
        assertThat(folder.resolve("job.json")).content().contains("-2.png");
    }

    /** The sample has an item of every kind, and is never rewritten. */
    @Test
    void shouldOpenVersionOneWhole() throws Exception {
        VideoFormat format = Ground.format(64, 48);
        Frame grey = Ground.draw(format, (x, y) -> 128);
        Path video = Videos.write(folder.resolve("grey.y4m"), Collections.nCopies(10, grey));

        Report report = Reweave.remove(video)
                .project(SAMPLE.resolve("job.json"))
                .output(folder.resolve("out.y4m"))
                .run();

        assertThat(report.removed().stream().map(region -> region.name() + " " + region))
                .containsExactly(
                        "date stamp 2,2,10,6@0:00.08-0:00.20",
                        "smudge 40,4,6,6@0:00.00-0:00.40",
                        "channel 24,24,8,8@0:00.00-0:00.20",
                        "channel 44,34,8,8@0:00.20-0:00.40",
                        "ticker 4,38,18,4@0:00.00-0:00.40");
        // Under a quarter of white, 128 was (128 − 235 / 4) × 4 / 3; and the same under an eighth.
        List<Frame> result = Videos.read(folder.resolve("out.y4m"));
        assertThat(result.get(0).plane(0).get(28, 28)).isEqualTo(92);
        assertThat(result.get(9).plane(0).get(48, 38)).isEqualTo(113);
        assertThat(new ProjectReader(SAMPLE.resolve("job.json")).read().items())
                .extracting(Item::kind)
                .containsOnly(Marking.Kind.values());
    }
}
