package org.reweave.exemplar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.reweave.compute.Kernels;
import org.reweave.compute.Norm;
import org.reweave.compute.device.Devices;
import org.reweave.fault.BadInputException;
import org.reweave.image.Mask;
import org.reweave.image.Picture;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.testing.Ground;

/** Each method is made of its own paper's parts, which {@link PaperFormulasTest} pins. */
class MethodCompositionTest {
    private static final VideoFormat FORMAT = Ground.format(96, 80);
    private static final Rect DEEP = new Rect(34, 28, 28, 24);

    @AutoClose
    private final Kernels kernels = Devices.cpu(1);

    private final Completers methods = new Completers(kernels, Completers.Choices.NONE);
    private final List<Double> progress = new ArrayList<>();

    /** A digest of the fill of noise, in which no two ways to search or to compare agree. */
    private int fill(Completer completer, Rect hole) {
        Random random = new Random(1);
        Picture picture = new Picture(FORMAT.layout(), FORMAT.colour())
                .read(Ground.draw(FORMAT, (x, y) -> random.nextInt(40, 220)), FORMAT.bounds());
        Mask mask = new Mask(96, 80).add(hole);
        completer.complete(new InpaintingTask(picture, mask, mask, progress::add));
        return Arrays.hashCode(picture.channels()[0].data());
    }

    private GreedyCompleter greedy(
            int patch, Priority priority, PatchDistance distance, Norm norm, PatchSearch search) {
        return new GreedyCompleter(patch, new SequentialFill(priority, distance, norm, search), kernels.harmonicFill());
    }

    private GreedyCompleter criminisiWith(PatchDistance distance, PatchSearch search) {
        return greedy(9, new IsophotePriority(), distance, Norm.SQUARED, search);
    }

    private PatchSearch within(float reach) {
        return new ExhaustiveSearch(kernels.patchScan(), reach);
    }

    private Completers choosing(Optional<Priority> priority, Norm norm) {
        return new Completers(kernels, new Completers.Choices(OptionalInt.of(5), priority, Optional.of(norm)));
    }

    @Test
    void shouldFillAsItsPapersPartsDoAndAsNoOtherMethodDoes() {
        PatchDistance known = new KnownPixelDistance();
        GreedyCompleter kwok = criminisiWith(known, new DctSearch(kernels.coefficientIndex()));
        GreedyCompleter koochari = criminisiWith(new EnlargedPatchDistance(), within(0.25f));
        record Case(String name, Completer method, Completer parts) {}
        Map<Integer, String> seen = new HashMap<>();

        for (Case each : List.of(
                new Case("criminisi", methods.criminisi(), criminisiWith(known, within(1))),
                new Case("kwok", methods.kwok(), kwok),
                new Case("koochari", methods.koochari(), koochari),
                new Case("dahmen", methods.dahmen(), criminisiWith(known, new ZCurveSearch(kernels.workers()))),
                new Case(
                        "pradhan",
                        methods.pradhan(),
                        greedy(9, new GradientPriority(), known, Norm.LARGEST, within(1))),
                new Case("patchmatch", methods.patchMatch(), new VotingCompleter(7, Optional.empty(), kernels)),
                new Case("careful", methods.autoForPictures(), new VotingCompleter(7, Optional.of(koochari), kernels)),
                new Case(
                        "quick",
                        methods.autoForVideo(),
                        new OffsetCompleter(new DownscaledCompleter(kwok, kernels, 30_000), kernels)))) {
            int result = fill(each.method, DEEP);

            assertThat(result).as(each.name).isEqualTo(fill(each.parts, DEEP));
            assertThat(seen.put(result, each.name)).as("fills as " + each.name).isNull();
        }
    }

    @Test
    void shouldPutTheUsersChoicesInPlaceOfTheMethods() {
        Completer parts = greedy(5, new WeightedSumPriority(), new KnownPixelDistance(), Norm.ABSOLUTE, within(1));

        assertThat(fill(choosing(Optional.of(Priority.anupam()), Norm.ABSOLUTE).pradhan(), DEEP))
                .isEqualTo(fill(parts, DEEP));
    }

    @Test
    void shouldRefuseChoicesThatAMethodCannotFollow() {
        assertThatThrownBy(choosing(Optional.empty(), Norm.ABSOLUTE)::kwok).isInstanceOf(BadInputException.class);
        assertThatThrownBy(choosing(Optional.empty(), Norm.LARGEST)::dahmen).isInstanceOf(BadInputException.class);
        assertThatThrownBy(choosing(Optional.empty(), Norm.ABSOLUTE)::patchMatch)
                .hasMessageContaining("no norm");
        assertThatThrownBy(choosing(Optional.of(Priority.anupam()), Norm.SQUARED)::patchMatch)
                .hasMessageContaining("no priority");
    }

    @Test
    void shouldStartVotingFromAGreedyFillOnlyInAHoleThatIsDeeperThanSixPixels() {
        Rect shallow = new Rect(30, 30, 30, 12);
        Rect deeper = new Rect(30, 30, 30, 13);

        assertThat(fill(methods.autoForPictures(), shallow)).isEqualTo(fill(methods.patchMatch(), shallow));
        assertThat(fill(methods.autoForPictures(), deeper)).isNotEqualTo(fill(methods.patchMatch(), deeper));
    }

    @Test
    void shouldReportProgress() {
        fill(methods.criminisi(), DEEP);
        assertThat(progress)
                .isSorted()
                .doesNotHaveDuplicates()
                .hasSizeGreaterThan(8)
                .endsWith(1.0);

        progress.clear();
        fill(methods.patchMatch(), DEEP);
        // A depth of 12 needs two levels.
        assertThat(progress).containsExactly(0.5);
    }
}
