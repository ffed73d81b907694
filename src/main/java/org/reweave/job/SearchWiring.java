package org.reweave.job;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.reweave.compute.Kernels;
import org.reweave.compute.device.Devices;
import org.reweave.fault.BadInputException;
import org.reweave.fault.Setting;
import org.reweave.image.Frame;
import org.reweave.image.Rect;
import org.reweave.image.VideoFormat;
import org.reweave.mask.detect.TextDetector;
import org.reweave.mask.detect.TextDetectors;
import org.reweave.mask.find.Findings;
import org.reweave.mask.find.KnownLogo;
import org.reweave.mask.find.SearchContext;
import org.reweave.mask.find.SearchTargets;
import org.reweave.mask.overlay.Artwork;
import org.reweave.mask.overlay.Matte;
import org.reweave.mask.overlay.Overlay;
import org.reweave.pipeline.Source;
import org.reweave.project.PhotoBatch;
import org.reweave.project.Pictures;

/** Prepares the search for overlays, and says what it did not find. */
record SearchWiring(OverlaySpec spec, Run run) {
    /**
     * Reads the artwork, and loads the detector, which the run then owns. Finding runs on the CPU whatever fills, so
     * that a project and a direct run agree.
     */
    SearchContext prepare(Source video, int threads) {
        VideoFormat format = video.format();
        Kernels kernels = Devices.cpu(threads);
        run.closeLast(kernels::close);
        run.policy().protect(spec.artworks());
        run.policy().protect(spec.textModel().stream().toList());
        List<SearchTargets.Hint> places = spec.hints().stream()
                .map(hint -> hint.on(format, video.clock()))
                .map(box -> new SearchTargets.Hint(box.rect(), box.span()))
                .toList();
        List<KnownLogo> known = Stream.concat(
                        spec.artworks().stream().map(file -> read(file, format)),
                        spec.learnt().stream().map(mark -> known(mark, format)))
                .toList();
        SearchTargets wanted = new SearchTargets(textArea(format), spec.logos(), places, known);
        Optional<TextDetector> detector = TextDetectors.load(spec.textModel(), run::warn);
        detector.ifPresent(loaded -> run.closeLast(loaded::close));
        return new SearchContext(wanted, format, detector, kernels, run::warn);
    }

    private Optional<Rect> textArea(VideoFormat format) {
        Rect lowerThird = Rect.between(0, 2 * format.height() / 3, format.width(), format.height());
        Rect area = spec.text()
                ? format.bounds()
                : spec.captionArea().map(box -> box.rectOn(format)).orElse(lowerThird);
        return spec.wantsText() ? Optional.of(area) : Optional.empty();
    }

    private KnownLogo read(Path file, VideoFormat format) {
        Frame picture = Pictures.read(file, run::warn);
        Matte matte = Artwork.matteOf(picture, format);
        if (matte.support().isEmpty()) {
            throw new BadInputException("the logo " + file + " is wholly transparent");
        }
        if (!picture.format().layout().alpha()) {
            run.warn("the logo " + file + " has no alpha, so it is sought as an opaque rectangle");
        }
        return new KnownLogo(file.toString(), matte, Optional.empty(), KnownLogo.Scale.ANY);
    }

    private static KnownLogo known(PhotoBatch.Mark mark, VideoFormat format) {
        return new KnownLogo(
                "that was learnt from the batch",
                mark.matte(),
                mark.placeIn(format.bounds()),
                mark.picture().equals(Optional.of(format.bounds())) ? KnownLogo.Scale.OWN : KnownLogo.Scale.ANY);
    }

    /** What to say of the kinds that were sought everywhere, and not found. */
    List<String> noticesOfNothing(Findings findings) {
        Predicate<Overlay.Kind> none = kind -> findings.overlays().stream().noneMatch(found -> found.kind() == kind);
        List<String> notices = new ArrayList<>();
        if (spec.logos() && none.test(Overlay.Kind.LOGO)) {
            notices.add("no logo was found; before a fixed camera, one without letters cannot be told from the scene, "
                    + "so give its box to " + Setting.LOGO + " or " + Setting.BOX);
        }
        if (spec.wantsText() && findings.overlays().isEmpty()) {
            notices.add(
                    spec.text()
                            ? "no text was found"
                            : "no captions were found; if they lie elsewhere, give " + Setting.CAPTION_AREA + " or "
                                    + Setting.TEXT);
        }
        return notices;
    }
}
