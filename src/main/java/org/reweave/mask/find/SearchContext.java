package org.reweave.mask.find;

import java.util.List;
import java.util.Optional;
import org.reweave.compute.Kernels;
import org.reweave.fault.Warnings;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.image.YccConverter;
import org.reweave.image.YccImage;
import org.reweave.mask.detect.DetectorInput;
import org.reweave.mask.detect.TextDetector;
import org.reweave.mask.detect.TextLine;
import org.reweave.mask.matting.LogoMatting;
import org.reweave.mask.matting.MattingInput;

/** One search of one video: what is wanted, and the means that its parts share. */
public record SearchContext(
        SearchTargets targets,
        VideoFormat format,
        Optional<TextDetector> detector,
        Kernels kernels,
        Warnings warnings) {
    /** In pixels: a smaller window holds no logo with its surroundings. */
    private static final int LEAST_WINDOW = 8;

    SearchContext seeking(SearchTargets others) {
        return new SearchContext(others, format, detector, kernels, warnings);
    }

    YccConverter colours() {
        return new YccConverter(format);
    }

    /** None without a detector. */
    List<TextLine> detect(DetectorInput input) {
        return detector.map(network -> network.detect(input)).orElse(List.of());
    }

    List<YccImage> read(List<Sample> samples, Rect window) {
        return Sample.readAll(samples, window, colours(), kernels.workers());
    }

    MattingInput mattingInput(Proposal proposal, Rect window, List<Sample> samples, List<Sample> backgrounds) {
        Proposal inWindow = proposal.within(window).moved(-window.x(), -window.y());
        return new MattingInput(
                read(samples, window),
                inWindow.lines(),
                inWindow.box(),
                backgrounds.stream()
                        .map(sample -> sample.read(window, colours()))
                        .toList());
    }

    /** A logo's matte, in the pixels of the samples' template. */
    Optional<PlacedLogo> matte(Proposal proposal, Rect wanted, List<Sample> samples, List<Sample> backgrounds) {
        Rect window = wanted.intersect(samples.stream().map(Sample::extent).reduce(Rect.EMPTY, Rect::union));
        if (window.shortSide() < LEAST_WINDOW || !window.overlaps(proposal.box())) {
            return Optional.empty();
        }
        return new LogoMatting(kernels, format)
                .solve(mattingInput(proposal, window, samples, backgrounds))
                .map(matte -> new PlacedLogo(matte, window.x(), window.y()).trimmed());
    }
}
